#include "library/history/entry.h"

#include <cerrno>
#include <ctime>
#include <memory>

namespace keyline::library::history_api {

char* copyForClient(std::string_view text) {
  auto* copy = static_cast<char*>(std::malloc(text.size() + 1));
  if (copy == nullptr) throw std::bad_alloc();
  copy[text.copy(copy, text.size())] = '\0';
  return copy;
}

// The seconds follow the first byte even where that is 0, so each timestamp of ours has a string there.
char* copyTimestamp(std::string_view timestamp) {
  return copyForClient(timestamp.empty() ? std::string_view("\0", 1) : timestamp);
}

std::optional<std::string_view> timestampOf(const HIST_ENTRY& entry) {
  if (entry.timestamp == nullptr) return std::nullopt;
  return entry.timestamp;
}

HIST_ENTRY* makeEntry(const char* line, std::optional<std::string_view> timestamp, histdata_t data) {
  std::unique_ptr<HIST_ENTRY, decltype(&free_history_entry)> entry(
      static_cast<HIST_ENTRY*>(std::calloc(1, sizeof(HIST_ENTRY))), free_history_entry);
  if (!entry) throw std::bad_alloc();
  if (line != nullptr) entry->line = copyForClient(line);
  if (timestamp) entry->timestamp = copyTimestamp(*timestamp);
  entry->data = data;
  return entry.release();
}

std::string timestampForNow() { return history_comment_char + std::to_string(std::time(nullptr)); }

extern "C" {

HIST_ENTRY* alloc_history_entry(char* line, char* timestamp) {
  return unlessOutOfMemory<HIST_ENTRY*>(nullptr, [&] {
    HIST_ENTRY* entry = makeEntry(line, std::nullopt);
    entry->timestamp = timestamp;
    return entry;
  });
}

HIST_ENTRY* copy_history_entry(HIST_ENTRY* entry) {
  if (entry == nullptr) return nullptr;
  return unlessOutOfMemory<HIST_ENTRY*>(nullptr,
                                        [&] { return makeEntry(entry->line, timestampOf(*entry), entry->data); });
}

histdata_t free_history_entry(HIST_ENTRY* entry) {
  if (entry == nullptr) return nullptr;
  histdata_t data = entry->data;
  std::free(entry->line);
  std::free(entry->timestamp);
  std::free(entry);
  return data;
}

time_t history_get_time(HIST_ENTRY* entry) {
  if (entry == nullptr || entry->timestamp == nullptr || entry->timestamp[0] != history_comment_char) return 0;
  errno = 0;
  const long seconds = std::strtol(entry->timestamp + 1, nullptr, 10);
  return errno == ERANGE ? 0 : seconds;
}

}  // extern "C"

}  // namespace keyline::library::history_api
