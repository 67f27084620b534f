// Changing the list, looking at it and moving in it.
#include <algorithm>
#include <climits>
#include <cstring>
#include <utility>

#include "library/handoff/arrival.h"
#include "library/history/entry.h"
#include "library/history/entry_list.h"
#include "library/history/stifling.h"
#include "library/state.h"

namespace keyline::library::history_api {
namespace {

HIST_ENTRY* entryOrNull(Count offset) {
  return unlessOutOfMemory<HIST_ENTRY*>(nullptr, [&] { return entryList().entry(offset); });
}

}  // namespace

extern "C" {

int history_base = 1;
int history_length = 0;
int history_offset = 0;

void using_history() { history_offset = history_length; }

HISTORY_STATE* history_get_history_state() {
  return unlessOutOfMemory<HISTORY_STATE*>(nullptr, [] {
    const HISTORY_STATE now = {entryList().allEntries(), history_offset, history_length, entryList().capacity(),
                               history_is_stifled() != 0 ? HS_STIFLED : 0};
    auto* state = static_cast<HISTORY_STATE*>(std::malloc(sizeof now));
    if (state != nullptr) *state = now;
    // libedit's has one member, the length.
    if (state != nullptr && standsInForLibedit()) std::memcpy(state, &now.length, sizeof now.length);
    return state;
  });
}

void history_set_history_state(HISTORY_STATE* state) {
  if (state == nullptr) return;
  unlessOutOfMemory([&] {
    entryList().adopt(state->entries, state->length, state->size);
    history_offset = state->offset;
    if ((state->flags & HS_STIFLED) != 0) markStifled();
  });
}

void add_history(const char* line) {
  if (!acceptsEntries()) return;
  unlessOutOfMemory([&] {
    entryList().append(line);
    dropEntriesBeyondLimit();
    lasting().statementRecorder.recordNewestEntry();
  });
}

void add_history_time(const char* timestamp) {
  HIST_ENTRY* newest = entryOrNull(entryList().size() - 1);
  if (timestamp == nullptr || newest == nullptr) return;
  unlessOutOfMemory([&] { std::free(std::exchange(newest->timestamp, copyTimestamp(timestamp))); });
}

HIST_ENTRY* remove_history(int offset) {
  HIST_ENTRY* removed = nullptr;
  if (!entryList().has(offset)) return nullptr;
  lasting().historyOwnership.recordRemoval(offset, 1);
  unlessOutOfMemory([&] { entryList().remove(offset, 1, &removed); });
  return removed;
}

HIST_ENTRY** remove_history_range(int first, int last) {
  if (!entryList().has(first) || !entryList().has(last) || first > last) return nullptr;
  return unlessOutOfMemory<HIST_ENTRY**>(nullptr, [&] {
    std::unique_ptr<HIST_ENTRY*, decltype(&std::free)> removed(makeArray<HIST_ENTRY>(last - first + 1), std::free);
    lasting().historyOwnership.recordRemoval(first, last - first + 1);
    entryList().remove(first, last - first + 1, removed.get());
    return removed.release();
  });
}

HIST_ENTRY* replace_history_entry(int offset, const char* line, histdata_t data) {
  if (!entryList().has(offset)) return nullptr;
  return unlessOutOfMemory<HIST_ENTRY*>(nullptr, [&] {
    HIST_ENTRY* replaced = entryList().replace(offset, line, data);
    if (offset == entryList().size() - 1) lasting().statementRecorder.recordNewestEntry();
    return replaced;
  });
}

void clear_history() {
  lasting().historyOwnership.recordClearing();
  entryList().remove(0, entryList().size());
  history_offset = 0;
  history_base = 1;
}

HIST_ENTRY** history_list() {
  return unlessOutOfMemory<HIST_ENTRY**>(nullptr, [] { return entryList().allEntries(); });
}

HIST_ENTRY* history_get(int number) { return entryOrNull(Count{number} - history_base); }

int history_total_bytes() {
  const EntryList& list = entryList();
  std::size_t total = 0;
  for (int offset = 0; offset < list.size(); ++offset)
    total += list.line(offset).size() + list.timestamp(offset).size();
  return static_cast<int>(std::min<std::size_t>(total, INT_MAX));
}

int where_history() { return history_offset; }

int history_set_pos(int offset) {
  if (offset < 0 || offset > history_length || entryList().capacity() == 0) return 0;
  history_offset = offset;
  return 1;
}

HIST_ENTRY* current_history() { return entryOrNull(history_offset); }

HIST_ENTRY* previous_history() { return history_offset > 0 ? entryOrNull(--history_offset) : nullptr; }

HIST_ENTRY* next_history() { return history_offset < history_length ? entryOrNull(++history_offset) : nullptr; }

}  // extern "C"

}  // namespace keyline::library::history_api
