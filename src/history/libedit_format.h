// libedit's history file: a header line, then one line per entry in the notation of vis(3).
#pragma once

#include <string>
#include <string_view>

namespace keyline::history {

inline constexpr std::string_view kLibeditHeaderLine = "_HiStOrY_V2_\n";
inline constexpr std::string_view kLibeditHeader = kLibeditHeaderLine.substr(0, kLibeditHeaderLine.size() - 1);

// Escapes ASCII as libedit does. Invalid UTF-8, U+FEFF and an entry equal to the header also get octal escapes,
// which libedit decodes, because decodeEntry() would not return them unchanged.
std::string encodeLibeditLine(std::string_view entry);
// Decodes as libedit does. An escape that unvis(3) rejects is kept literally.
std::string decodeLibeditLine(std::string_view line);

}  // namespace keyline::history
