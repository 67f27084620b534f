// The history file, format version 1: an entry a line, in UTF-8. Only an entry that would be misread is encoded, as
// "#keyline1 " and its text with \\, \n, \r and \xHH. Files of other programs are appended to in their own form.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "text/units.h"

namespace keyline::history {

// How much of a file's start detectForm() wants to see.
inline constexpr Count kHeadSize = 4096;

struct FileForm {
  Bytes markSize;
  std::string_view lineEnd = "\n";
  bool libedit = false;
  bool timestamps = false;

  // Whether lines can be found and searched in the file's bytes as they are.
  bool isNative() const { return lineEnd != "\r" && !libedit; }
};

FileForm detectForm(std::string_view head);
// Throws os::Error if `head`, the start of the file at `path`, is UTF-16 or UTF-32. Stray invalid bytes are accepted.
void requireUtf8(const std::string& path, std::string_view head);

// The entry on a line, given with its line feed; nothing for an empty line, a timestamp or what a crash has left.
// The result points into the line or into `storage`.
std::optional<std::string_view> decodeEntry(std::string_view line, std::string& storage, bool libedit = false);
// `entry` with a line feed for each `lineBreak`. The result points into `entry` or into `storage`.
std::string_view decodeLineBreaks(std::string_view entry, std::optional<char> lineBreak, std::string& storage);
bool isTimestamp(std::string_view line);

// The bytes to append for an entry, with the line end.
std::string encodeRecord(std::string_view entry, const FileForm& form = {});

// A whole file with no byte order mark, and line feeds for lone CRs if those end its lines; and back.
std::string toLines(std::string bytes, const FileForm& form);
std::string fromLines(std::string lines, const FileForm& form);
// A whole file in the native form.
std::string toNative(std::string bytes, const FileForm& form);

// Whether an entry's text can begin right after these raw lines, or this part of one.
bool mayStartEntry(std::string_view before);

// The longest part of the needle that is found as it is in the line of each entry that holds the needle.
std::string_view literalPart(std::string_view needle, bool asciiOnly);

}  // namespace keyline::history
