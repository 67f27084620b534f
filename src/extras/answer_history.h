// The source of suggestions. At an interpreter's input prompt it has only those entries of the history that were
// entered at that prompt in this session, so that no statement is suggested as an answer. At other prompts it lacks
// them.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>

#include "history/source.h"

namespace keyline::extras {

class AnswerHistory final : public history::Source {
 public:
  // Identifies the current prompt if it is an input prompt.
  using FindInputPrompt = std::function<std::optional<std::string>()>;

  // `findInputPrompt` is empty for a program that is no interpreter.
  AnswerHistory(history::Source& history, FindInputPrompt findInputPrompt)
      : history_(history), findInputPrompt_(std::move(findInputPrompt)) {}

  void recordAcceptedLine(std::string_view line);

  std::optional<history::Entry> find(history::Position from, history::Direction direction,
                                     const history::Query& query) override;
  std::optional<history::EntryId> scan(history::Position from, Bytes budget, const history::Query& query,
                                       const Visitor& visit) override;
  void limitTo(std::optional<Count> entries) override { history_.limitTo(entries); }

 private:
  using Hashes = std::unordered_set<std::size_t>;

  std::optional<std::string> findInputPrompt() const { return findInputPrompt_ ? findInputPrompt_() : std::nullopt; }
  bool belongsTo(const std::optional<std::string>& inputPrompt, std::string_view entry);

  history::Source& history_;
  FindInputPrompt findInputPrompt_;
  std::map<std::string, Hashes> answersByPrompt_;
  // Those that have not also been entered as a statement.
  Hashes answers_;
};

}  // namespace keyline::extras
