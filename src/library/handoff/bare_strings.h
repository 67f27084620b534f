// C strings, for code that runs inside the loader and so has no C library.
#pragma once

#include <cstddef>

namespace keyline::library::bare {

// Up to `stop`, or to the end.
inline std::size_t length(const char* text, char stop = '\0') {
  std::size_t size = 0;
  while (text[size] != '\0' && text[size] != stop) ++size;
  return size;
}

inline bool startsWith(const char* text, const char* start, std::size_t size) {
  for (std::size_t at = 0; at < size; ++at) {
    if (text[at] != start[at]) return false;
  }
  return true;
}

inline bool startsWith(const char* text, const char* start) { return startsWith(text, start, length(start)); }

inline bool equal(const char* left, const char* right) { return startsWith(left, right, length(right) + 1); }

inline const char* baseName(const char* path) {
  const char* name = path;
  for (; *path != '\0'; ++path) {
    if (*path == '/') name = path + 1;
  }
  return name;
}

// Returns the new end, where the terminator is.
inline char* append(char* end, const char* text) {
  while ((*end = *text++) != '\0') ++end;
  return end;
}

// In a list between colons. Null after the last.
template <typename Char>
Char* nextItem(Char* item) {
  item += length(item, ':');
  return *item == '\0' ? nullptr : item + 1;
}

}  // namespace keyline::library::bare
