#include "dialogue/pending_line_queue.h"

#include <algorithm>
#include <utility>

namespace keyline::dialogue {

void PendingLineQueue::add(Entry entry) {
  const Bytes size = sizeOf(entry.text);
  queued_.push_back({std::make_shared<Entry>(std::move(entry)), 0_bytes, size});
}

void PendingLineQueue::replaceNextRow(std::string_view text) {
  Line& rest = queued_.front();
  Entry& entry = *rest.entry;
  entry.text.replace(rest.from.count(), rest.firstRow().size(), text);
  entry.filteredSize = rest.from + sizeOf(text) + 1_bytes;
  rest.to = sizeOf(entry.text);
  if (text.contains('\n')) entry.turn = Turn::Confirmed;
}

Line& PendingLineQueue::sendRow() {
  Line& rest = queued_.front();
  const Bytes size = sizeOf(rest.firstRow());
  Line& row = sent_.emplace_back(Line{.entry = rest.entry, .from = rest.from, .to = rest.from + size});
  row.unread = size + 1_bytes;
  ++unclassifiedCount_;
  if (row.endsEntry()) {
    queued_.pop_front();
  } else {
    rest.from = row.to + 1_bytes;
    ++rest.entry->openRecords;
  }
  return row;
}

void PendingLineQueue::abandon(const std::function<bool(const Entry&)>& isPicked) {
  std::erase_if(queued_, [&](const Line& line) {
    if (!isPicked(*line.entry)) return false;
    if (line.entry->kind != Entry::Kind::Lines) return true;
    sent_.emplace_back(line).consumption = Line::Consumption::Discarded;
    ++unclassifiedCount_;
    return true;
  });
}

Line* PendingLineQueue::findOldestUnclassified() {
  const auto found = std::ranges::find_if(sent_, [](const Line& line) { return !line.classification; });
  return found != sent_.end() ? &*found : nullptr;
}

void PendingLineQueue::classify(Line& line, Classification classification) {
  line.classification = classification;
  --unclassifiedCount_;
  ++unclosedCount_;
}

bool PendingLineQueue::close(Line& line) {
  if (std::exchange(line.isClosed, true)) return false;
  --unclosedCount_;
  --line.entry->openRecords;
  return true;
}

void PendingLineQueue::closeClassified(const std::function<void(Line&)>& closeLine) {
  for (auto line = sent_.begin(); unclosedCount_ > 0 && line != sent_.end(); ++line) {
    if (line->classification && !line->isClosed) closeLine(*line);
  }
  // One behind an unclassified line stays, as it takes up room in the program's input.
  while (!sent_.empty() && sent_.front().isClosed) sent_.pop_front();
}

}  // namespace keyline::dialogue
