// 32-bit FNV-1a. Unlike std::hash it is the same in every build, so it may be stored.
#pragma once

#include <cstdint>
#include <string_view>

namespace keyline::text {

inline constexpr std::uint32_t kEmptyChecksum = 2'166'136'261;

// `checksum` is that of the bytes that precede `bytes`.
constexpr std::uint32_t computeChecksum(std::string_view bytes, std::uint32_t checksum = kEmptyChecksum) {
  for (const char byte : bytes) checksum = (checksum ^ (byte & 0xFFU)) * 16'777'619U;
  return checksum;
}

}  // namespace keyline::text
