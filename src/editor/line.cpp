#include "editor/line.h"

#include <algorithm>
#include <ranges>
#include <utility>

#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::editor {
namespace {

// Readline undoes typing in steps of this size.
constexpr Bytes kTypingStep{20};

}  // namespace

std::string repeatedText(std::string_view text, Count times) {
  if (sizeOf(text).count() * times > kMaxLineSize.count()) throw LineTooLong{};
  std::string repeated;
  for (; times > 0; --times) repeated += text;
  return repeated;
}

std::string_view Line::text(Bytes from, Bytes to) const {
  return slice(text_.upTo(clamp(std::max(from, to))), clamp(std::min(from, to)));
}

char Line::at(Bytes position) const { return position >= 0_bytes && position < end() ? text_.at(position) : '\0'; }

char32_t Line::codeAt(Bytes position) const {
  return position < end() ? charset_.characterAt(throughCharacterAt(position), position).code : 0;
}

Bytes Line::next(Bytes position) const {
  if (byteOriented_) return clamp(position + 1_bytes);
  position = clamp(position);
  // A grapheme may be of any length, and only a whole character after it shows that it has ended.
  for (Bytes reach = text::kLongestCharacter + text::kLongestCharacter;; reach += reach) {
    const std::string_view seen = text_.upTo(position + reach);
    const Bytes boundary = text::nextGrapheme(seen, position);
    if (boundary + text::kLongestCharacter <= sizeOf(seen) || sizeOf(seen) == end()) return boundary;
  }
}

Bytes Line::previous(Bytes position) const {
  if (byteOriented_) return clamp(position - 1_bytes);
  return text::previousGrapheme(throughCharacterAt(position), clamp(position));
}

Bytes Line::findBackspaceTarget(Count count, Bytes limit) const {
  Bytes position = cursor_;
  for (; count > 0 && position > limit; --count)
    position = byteOriented_ ? previous(position) : text::findBackspaceBoundary(throughCharacterAt(position), position);
  return std::max(position, limit);
}

void Line::alignCursor() {
  if (byteOriented_ || atEnd()) return;
  if (const Bytes start = text::graphemeStart(throughCharacterAt(cursor_), cursor_); start != cursor_)
    cursor_ = next(start);
}

Bytes Line::advance(Bytes position, Count graphemes) const {
  for (; graphemes > 0 && position < end(); --graphemes) position = next(position);
  for (; graphemes < 0 && position > 0_bytes; ++graphemes) position = previous(position);
  return clamp(position);
}

void Line::insert(std::string_view text) {
  if (text.empty()) return;
  checkRoomFor(sizeOf(text));
  recordInsertion(cursor_, sizeOf(text));
  replaceText(cursor_, cursor_, text);
  cursor_ += sizeOf(text);
}

void Line::insertTyped(std::string_view text) {
  checkRoomFor(sizeOf(text));
  for (Bytes done; done < sizeOf(text);) {
    const Bytes size = text::characterAt(text, done).size;
    recordInsertion(cursor_ + done, size);
    done += size;
  }
  replaceText(cursor_, cursor_, text);
  cursor_ += sizeOf(text);
}

void Line::erase(Bytes from, Bytes to) {
  const Bytes first = clamp(std::min(from, to));
  const Bytes last = clamp(std::max(from, to));
  if (first == last) return;
  recordErasure(first, text(first, last));
  replaceText(first, last, "");
  cursor_ = cursor_ >= last ? cursor_ - (last - first) : std::min(cursor_, first);
  mark_ = clamp(mark_);
}

void Line::replace(Bytes from, Bytes to, std::string_view text) {
  checkRoomFor(sizeOf(text) - sizeOf(this->text(from, to)));
  const Bytes start = clamp(std::min(from, to));
  const std::string_view old = this->text(from, to);
  const UndoGroup group(*this);
  if (!old.empty()) recordErasure(start, old);
  if (!text.empty()) recordInsertion(start, sizeOf(text));
  replaceText(start, start + sizeOf(old), text);
  cursor_ = start + sizeOf(text);
  mark_ = clamp(mark_);
}

// Recorded as an insertion and then an erasure.
void Line::typeOver(std::string_view text, Count graphemes) {
  const std::string_view old = this->text(cursor_, advance(cursor_, graphemes));
  checkRoomFor(sizeOf(text) - sizeOf(old));
  const Bytes after = cursor_ + sizeOf(text);
  const UndoGroup group(*this);
  if (!text.empty()) recordInsertion(cursor_, sizeOf(text));
  if (!old.empty()) recordErasure(after, old);
  replaceText(cursor_, cursor_ + sizeOf(old), text);
  cursor_ = after;
  mark_ = clamp(mark_);
}

void Line::beginUndoGroup() {
  changes_.push_back({Change::Kind::GroupBegin});
  ++openGroups_;
}

void Line::endUndoGroup() {
  if (openGroups_ == 0) return;
  changes_.push_back({Change::Kind::GroupEnd});
  --openGroups_;
}

bool Line::undo() {
  if (!isModified()) return false;
  Count depth = 0;
  do {
    const Change change = std::move(changes_.back());
    changes_.pop_back();
    switch (change.kind) {
      case Change::Kind::Insertion:
        replaceText(change.from, change.to, "");
        cursor_ = clamp(change.from);
        mark_ = clamp(mark_);
        break;
      case Change::Kind::Erasure:
        replaceText(change.from, change.from, change.erased);
        cursor_ = clamp(change.from + sizeOf(change.erased));
        break;
      case Change::Kind::GroupEnd:
        ++depth;
        break;
      case Change::Kind::GroupBegin:
        if (depth > 0) {
          --depth;
        } else if (openGroups_ > 0) {
          --openGroups_;
        }
        break;
    }
  } while (depth > 0 && isModified());
  return true;
}

void Line::undoAll() {
  while (isModified()) undo();
}

void Line::forgetUndo() {
  changes_.clear();
  openGroups_ = 0;
}

void Line::overwrite(std::string_view text) {
  const std::string_view old = text_.whole();
  const auto prefixSize = std::ranges::mismatch(old, text).in1 - old.begin();
  const auto oldTail = old.substr(prefixSize) | std::views::reverse;
  const auto suffixSize =
      std::ranges::mismatch(oldTail, text.substr(prefixSize) | std::views::reverse).in1 - oldTail.begin();
  replaceText(Bytes(prefixSize), end() - Bytes(suffixSize),
              slice(text, Bytes(prefixSize), sizeOf(text) - Bytes(suffixSize)));
  cursor_ = clamp(cursor_);
  mark_ = clamp(mark_);
}

void Line::record(Change change) {
  if (change.kind == Change::Kind::GroupBegin) ++openGroups_;
  if (change.kind == Change::Kind::GroupEnd && openGroups_ > 0) --openGroups_;
  changes_.push_back(std::move(change));
}

void Line::setChanges(std::vector<Change> changes) {
  forgetUndo();
  for (Change& change : changes) record(std::move(change));
}

Draft Line::exchange(Draft draft) {
  while (openGroups_ > 0) endUndoGroup();
  extendPendingChange(0_bytes, end(), sizeOf(draft.text));
  draft.text = text_.exchange(std::move(draft.text));
  changes_.swap(draft.changes);
  cursor_ = end();
  mark_ = clamp(mark_);
  return draft;
}

void Line::replaceText(Bytes from, Bytes to, std::string_view text) {
  extendPendingChange(clamp(std::min(from, to)), clamp(to), sizeOf(text));
  text_.replace(from, to, text);
}

// Reads byte by byte: moving the gap would invalidate a view of the text that is about to be inserted.
void Line::extendPendingChange(Bytes from, Bytes to, Bytes insertedSize) {
  const auto copyRange = [this](Bytes first, Bytes last) {
    std::string bytes;
    for (; first < last; first += 1_bytes) bytes += text_.at(first);
    return bytes;
  };
  if (!pendingChange_) pendingChange_ = Replacement{{from, from}, {}};
  auto& [range, removedText] = *pendingChange_;
  if (from < range.from) removedText.insert(0, copyRange(from, range.from));
  removedText += copyRange(range.to, to);
  range = {std::min(range.from, from), std::max(range.to, to) - (to - from) + insertedSize};
}

Bytes Line::clamp(Bytes position) const { return std::clamp(position, 0_bytes, end()); }

std::string_view Line::throughCharacterAt(Bytes position) const {
  return text_.upTo(clamp(position) + text::kLongestCharacter);
}

void Line::checkRoomFor(Bytes growth) const {
  if (growth > 0_bytes && end() + growth > kMaxLineSize) throw LineTooLong{};
}

void Line::recordErasure(Bytes from, std::string_view erased) {
  changes_.push_back({Change::Kind::Erasure, from, from + sizeOf(erased), std::string(erased)});
}

void Line::recordInsertion(Bytes from, Bytes size) {
  if (size == 1_bytes && isModified()) {
    Change& last = changes_.back();
    if (last.kind == Change::Kind::Insertion && last.to == from && last.to - last.from < kTypingStep) {
      last.to += size;
      return;
    }
  }
  changes_.push_back({Change::Kind::Insertion, from, from + size});
}

}  // namespace keyline::editor
