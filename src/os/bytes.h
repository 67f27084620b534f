#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace keyline::os {

// As rfind, which looks at one byte at a time and is many times slower.
inline std::size_t findLast(std::string_view bytes, char byte) {
#ifdef __APPLE__
  return bytes.rfind(byte);
#else
  const void* found = bytes.empty() ? nullptr : memrchr(bytes.data(), byte, bytes.size());
  return found == nullptr ? std::string_view::npos : static_cast<const char*>(found) - bytes.data();
#endif
}

// Faulting in a large buffer page by page takes longer than reading a file into it, so this asks for huge pages.
inline void growToBeFilled(std::string& buffer, std::size_t size) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  buffer.reserve(size);
  if (size >= 2 * kHugePage) {
    const std::size_t intoPage = reinterpret_cast<std::uintptr_t>(buffer.data()) % getpagesize();
    madvise(buffer.data() - intoPage, size + intoPage, MADV_HUGEPAGE);
  }
#endif
  buffer.resize(size);
}

}  // namespace keyline::os
