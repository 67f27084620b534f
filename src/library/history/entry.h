// Entries and strings as clients get them: each part is a block from malloc, since some free them one by one.
#pragma once

#include <readline/history.h>

#include <cstdlib>
#include <new>
#include <optional>
#include <string>
#include <string_view>

namespace keyline::library::history_api {

inline std::string_view textOrEmpty(const char* text) { return text != nullptr ? text : ""; }

// These throw std::bad_alloc.
char* copyForClient(std::string_view text);
char* copyTimestamp(std::string_view timestamp);
// The line may be null.
HIST_ENTRY* makeEntry(const char* line, std::optional<std::string_view> timestamp, histdata_t data = nullptr);

std::optional<std::string_view> timestampOf(const HIST_ENTRY& entry);

// Zeroed, with a slot for the final null.
template <typename Element>
Element** makeArray(std::size_t count) {
  void* array = std::calloc(count + 1, sizeof(void*));
  if (array == nullptr) throw std::bad_alloc();
  return static_cast<Element**>(array);
}

// It starts with history_comment_char even if that is 0. Then it reads as empty, and is not written to files.
std::string timestampForNow();

// Lack of memory is the only failure that the list knows. What a client's hook throws passes through.
template <typename Result, typename Work>
Result unlessOutOfMemory(Result failure, const Work& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    return failure;
  }
}

template <typename Work>
void unlessOutOfMemory(const Work& work) {
  unlessOutOfMemory(false, [&] { return work(), true; });
}

}  // namespace keyline::library::history_api
