// Asks the program itself, unseen, for completions and for what it knows of a name. One query is under way at a time.
#pragma once

#include <optional>
#include <string>

#include "child/input_queue.h"
#include "child/port.h"
#include "cli/options.h"
#include "completion/sources.h"
#include "extras/descriptions.h"
#include "language/language.h"
#include "wrapper/live_answer.h"
#include "wrapper/program_watch.h"

namespace keyline::wrapper {

// The word goes in as numbers, which no language can take for code.
std::string liveQueryFor(std::string_view pattern, std::string_view mark, std::string_view word);

class LiveCompletion final : public completion::LiveSource, public child::Pace {
 public:
  LiveCompletion(const cli::Options& options, child::Port& program, child::InputQueue& queue, ProgramWatch& watch);

  bool completes() const { return !pattern_.empty(); }
  // Null without a query for them.
  extras::Descriptions* descriptions() { return describingPattern_.empty() ? nullptr : &descriptions_; }

  bool ask(std::string_view word) override;
  std::optional<std::vector<std::string>> answer() override;
  os::Time deadline() const override;

  // Queues the query for the description that is wanted, if it can, and says whether it has. A Tab goes first.
  bool askForDescription(bool tabWaits);
  // Returns whether a description has come.
  bool takeDescription();
  // When to try again with one that was put off.
  os::Deadline nextAttempt() const { return nextAttempt_; }

  // A line that is sent before the program waits again would be echoed among the answer, or in front of the prompt.
  bool occupiesProgram();
  Answer nextRow() override { return isAnswerDue() ? Answer::Wait : watch_.nextRow(); }
  os::Deadline nextCheck() const override { return isAnswerDue() ? sentAnswerDue_ : watch_.nextCheck(); }

  // What is left of the output without the answer.
  std::string_view pass(std::string_view output);
  // What pass() has held back is the program's own if nothing follows by then.
  os::Deadline holdsUntil() const { return holdsUntil_; }
  std::string release();

  // No query may follow the first half of a text.
  void noteEntry(std::string_view text, const language::Language* language);
  void noteFlush();

 private:
  enum class Query { Impossible, PutOff, Sent };

  bool isUnanswered() const { return answer_ && !answer_->isComplete(); }
  bool isAnswerDue() const;
  Query tryToComplete();
  Query tryToSend(std::string_view pattern, std::string_view word);

  std::string pattern_;
  std::string describingPattern_;
  child::Port& program_;
  child::InputQueue& queue_;
  ProgramWatch& watch_;
  std::string word_;
  Query query_ = Query::Impossible;
  std::optional<LiveAnswer> answer_;
  // For the Tab that waits, and for the query that was last sent.
  os::Time answerDue_;
  os::Time sentAnswerDue_;
  // The program has not been seen to wait since that query.
  bool isOccupied_ = false;
  bool isProgramUnseen_ = false;
  extras::Descriptions descriptions_;
  // The name that the answer is about, if it is a description that is still of use.
  std::string described_;
  os::Deadline nextAttempt_;
  os::Deadline holdsUntil_;
  std::string passed_;
  std::string halfRead_;
  // A query has been given up on, and the program has been sent a line since.
  bool isOverdue_ = false;
};

}  // namespace keyline::wrapper
