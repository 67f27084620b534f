#include "library/history/entry_list.h"

#include <algorithm>
#include <climits>
#include <cstring>
#include <utility>

#include "library/history/entry.h"

namespace keyline::library::history_api {

int EntryList::size() const { return std::clamp(history_length, 0, capacity_); }

std::string_view EntryList::line(int offset) const {
  if (isUnmade(offset)) return file_->line(offset - fileStart_);
  return textOrEmpty(slots_[offset] != nullptr ? slots_[offset]->line : nullptr);
}

std::string_view EntryList::timestamp(int offset) const {
  if (isUnmade(offset)) return textOrEmpty(file_->timestamp(offset - fileStart_).data());
  return textOrEmpty(slots_[offset] != nullptr ? slots_[offset]->timestamp : nullptr);
}

std::optional<int> EntryList::find(int offset, history::Direction direction, const history::Query& query) const {
  constexpr int kLongestStretch = 4096;
  const history::Matcher matcher(query);
  // Rules out most entries in one pass over them, where the matcher needs two.
  const std::string literal(query.letterCase == history::Case::Sensitive ? query.needle : "");
  const int step = direction == history::Direction::Older ? -1 : 1;
  const int length = size();
  // Stretches start short, so that a near match costs little.
  for (int stretch = 1; offset >= 0 && offset < length; offset += step) {
    if (!isUnmade(offset)) {
      const char* text = slots_[offset] != nullptr ? slots_[offset]->line : nullptr;
      if (text == nullptr || *text == '\0' || std::strstr(text, literal.c_str()) == nullptr) continue;
      if (matcher.matches(text)) return offset;
      continue;
    }
    const int from = offset;
    const int limit = std::clamp(from + step * stretch, unmadeFrom_, std::min(unmadeTo_, length) - 1);
    while (offset != limit && slots_[offset + step] == nullptr) offset += step;
    if (const auto index = file_->find(from - fileStart_, offset - fileStart_, matcher)) return *index + fileStart_;
    stretch = std::min(2 * stretch, kLongestStretch);
  }
  return std::nullopt;
}

HIST_ENTRY* EntryList::entry(Count offset) {
  if (!has(offset)) return nullptr;
  makeEntries(static_cast<int>(offset), static_cast<int>(offset) + 1);
  return slots_[offset];
}

HIST_ENTRY** EntryList::allEntries() {
  makeEntries(unmadeFrom_, std::min(unmadeTo_, size()));
  keepUnmade(0, 0);
  return slots_;
}

void EntryList::append(const char* line) {
  const int length = size();
  reserve(Count{length} + 1);
  slots_[length] = makeEntry(line, timestampForNow());
  setSize(length + 1);
}

void EntryList::append(std::unique_ptr<LoadedFile> file) {
  const int length = size();
  if (HIST_ENTRY* newest = file->continuation().empty() ? nullptr : entry(length - 1)) {
    std::free(std::exchange(newest->line, copyForClient(std::string(line(length - 1)) + file->continuation())));
    ++revision_;
  }
  const int count = file->size();
  if (count == 0) return;
  if (sessionStart_ == length) sessionStart_ = length + count;
  reserve(Count{length} + count);
  std::fill_n(slots_ + length, count, nullptr);
  // Only one file is kept: the one that saves more.
  if (count > unmadeTo_ - unmadeFrom_) {
    allEntries();
    file_ = std::move(file);
    fileStart_ = length;
    keepUnmade(length, length + count);
    return setSize(length + count);
  }
  for (int index = 0; index < count; ++index) {
    slots_[length + index] = makeEntry(file->line(index), file->timestamp(index));
    setSize(length + index + 1);
  }
}

HIST_ENTRY* EntryList::replace(int offset, const char* line, histdata_t data) {
  HIST_ENTRY* old = entry(offset);
  slots_[offset] = makeEntry(line, old != nullptr ? timestampOf(*old) : std::nullopt, data);
  ++revision_;
  return old;
}

void EntryList::remove(int offset, int count, HIST_ENTRY** taken) {
  if (count == 0) return;
  const int end = offset + count;
  if (taken != nullptr) makeEntries(offset, end);
  // The file can stand for the entries on one side of the gap only.
  if (offset - unmadeFrom_ >= unmadeTo_ - end) {
    makeEntries(end, unmadeTo_);
    keepUnmade(unmadeFrom_, std::min(unmadeTo_, offset));
  } else {
    makeEntries(unmadeFrom_, offset);
    fileStart_ -= count;
    keepUnmade(std::max(unmadeFrom_, end) - count, unmadeTo_ - count);
  }
  if (taken != nullptr) {
    std::copy_n(slots_ + offset, count, taken);
  } else {
    std::for_each_n(slots_ + offset, count, free_history_entry);
  }
  std::copy(slots_ + end, slots_ + size(), slots_ + offset);
  setSize(size() - count);
  if (sessionStart_) *sessionStart_ -= std::clamp(*sessionStart_ - offset, 0, count);
  if (offset == 0) {
    departed_ += count;
  } else {
    ++revision_;
  }
}

void EntryList::adopt(HIST_ENTRY** entries, int length, int capacity) {
  allEntries();
  slots_ = entries;
  history_length = entries != nullptr ? std::max(length, 0) : 0;
  capacity_ = entries != nullptr ? std::max(capacity, history_length) : 0;
  ++revision_;
}

void EntryList::makeEntries(int from, int to) {
  for (int offset = std::max(from, unmadeFrom_); offset < std::min(to, unmadeTo_); ++offset) {
    const int index = offset - fileStart_;
    if (slots_[offset] == nullptr) slots_[offset] = makeEntry(file_->line(index), file_->timestamp(index));
  }
}

void EntryList::keepUnmade(int from, int to) {
  if (from >= to) {
    from = to = fileStart_ = 0;
    file_.reset();
  }
  unmadeFrom_ = from;
  unmadeTo_ = to;
}

void EntryList::reserve(Count length) {
  if (length < capacity_) return;
  if (length >= INT_MAX / 2) throw std::bad_alloc();
  const Count capacity = length + length / 2 + 64;
  void* grown = std::realloc(slots_, capacity * sizeof(void*));
  if (grown == nullptr) throw std::bad_alloc();
  history_length = size();
  slots_ = static_cast<HIST_ENTRY**>(grown);
  capacity_ = static_cast<int>(capacity);
}

void EntryList::setSize(int length) {
  history_length = length;
  slots_[length] = nullptr;
}

}  // namespace keyline::library::history_api
