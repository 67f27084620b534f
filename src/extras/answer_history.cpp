#include "extras/answer_history.h"

namespace keyline::extras {
namespace {

constexpr std::hash<std::string_view> kHashOfAnswer;

}  // namespace

bool AnswerHistory::belongsTo(const std::optional<std::string>& inputPrompt, std::string_view entry) {
  if (inputPrompt) return answersByPrompt_[*inputPrompt].contains(kHashOfAnswer(entry));
  return answers_.empty() || !answers_.contains(kHashOfAnswer(entry));
}

void AnswerHistory::recordAcceptedLine(std::string_view line) {
  if (const std::optional<std::string> inputPrompt = findInputPrompt()) {
    answersByPrompt_[*inputPrompt].insert(kHashOfAnswer(line));
    answers_.insert(kHashOfAnswer(line));
  } else {
    answers_.erase(kHashOfAnswer(line));
  }
}

std::optional<history::Entry> AnswerHistory::find(history::Position from, history::Direction direction,
                                                  const history::Query& query) {
  const std::optional<std::string> inputPrompt = findInputPrompt();
  std::optional<history::Entry> entry = history_.find(from, direction, query);
  while (entry && !belongsTo(inputPrompt, entry->text)) entry = history_.find(entry->id, direction, query);
  return entry;
}

std::optional<history::EntryId> AnswerHistory::scan(history::Position from, Bytes budget, const history::Query& query,
                                                    const Visitor& visit) {
  const std::optional<std::string> inputPrompt = findInputPrompt();
  if (inputPrompt && !answersByPrompt_.contains(*inputPrompt)) return std::nullopt;
  history::Query filteredQuery = query;
  filteredQuery.isWanted = [&](std::string_view text) {
    return belongsTo(inputPrompt, text) && (!query.isWanted || query.isWanted(text));
  };
  return history_.scan(from, budget, filteredQuery, [&](history::EntryId id, std::string_view text) {
    return !filteredQuery.isWanted(text) || visit(id, text);
  });
}

}  // namespace keyline::extras
