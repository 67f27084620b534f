// Decides which source answers a request: a rule, else the lists and file names, else the learned words.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "completion/completer_command.h"
#include "completion/recent_text.h"
#include "completion/results.h"
#include "completion/rules.h"
#include "completion/sources.h"
#include "completion/vocabulary.h"

namespace keyline::completion {

class Completer {
 public:
  using Hook = std::function<std::vector<std::string>(std::string_view line, std::string_view prefix,
                                                      std::vector<std::string> candidates)>;

  Completer(Sources sources, const Warn& warn);

  // Nothing means that a command runs or the program was asked: call resume() at output and at the deadline.
  std::optional<Result> complete(const Request& request);
  bool pending() const { return command_ || awaitsProgram_; }
  int descriptor() const { return command_ ? command_->descriptor() : -1; }
  os::Clock::time_point deadline() const;
  std::optional<Result> resume();
  Result cancel();

  void learn(std::string_view bytes);
  Vocabulary& vocabulary() { return vocabulary_; }
  // For filters, which change the breaks, the quotes and whether file names complete.
  Sources& sources() { return sources_; }
  // Whether initials and parts of words find candidates where none starts with the word.
  bool& matchesLoosely() { return matchesLoosely_; }
  void setWorkingFolder(std::function<std::string()> folder) { workingFolder_ = std::move(folder); }
  // From now on words break where rlwrap breaks them, which is what a filter was written for.
  void setHook(Hook hook);

 private:
  struct Attempt;

  std::optional<Result> answer(std::optional<std::string_view> scriptOutput);
  std::optional<Result> answerByRule(const Rule& rule, const Attempt& attempt,
                                     std::optional<std::string_view> scriptOutput);
  bool asksProgram();
  bool asksProgramAgain();
  bool listsOutrankRule(const Attempt& attempt);
  const Rule* ruleFor(const Attempt& attempt) const;
  Result fromUsualSources(const Attempt& attempt);
  Result fromWords(const Attempt& attempt, Reach reach, std::string_view learned);
  bool mayMatchLoosely(const Attempt& attempt) const;
  std::optional<Result> fromLooseMatches(const Attempt& attempt);
  std::string learnedText(const Attempt& attempt) const;
  void consultHook(const Attempt& attempt, Result& result) const;
  bool hasOwnSource() const;
  bool rulesApply() const;
  Learning learning() const;
  bool hasSource(const Attempt& attempt) const;
  Result failure(std::optional<std::string> cause);

  Sources sources_;
  Vocabulary vocabulary_;
  Rules rules_;
  RecentText recent_;
  std::function<std::string()> workingFolder_ = [] { return std::string(); };
  Hook hook_;
  Request request_;
  // It is for data or for a macro: nothing that is bundled, learned or asked of the program applies.
  bool onlyOwnSources_ = false;
  std::optional<CompleterCommand> command_;
  bool matchesLoosely_ = false;
  bool awaitsProgram_ = false;
  bool hasAskedAgain_ = false;
  // The words of the program, for this request.
  std::vector<std::string> liveWords_;
};

}  // namespace keyline::completion
