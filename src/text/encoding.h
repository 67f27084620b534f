// Users' text files are UTF-8, with or without a byte order mark (BOM), with LF, CRLF or CR line ends.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace keyline::text {

inline constexpr std::string_view kUtf8Bom = "\xEF\xBB\xBF";

struct CommentSyntax {
  std::string_view lineMarkers;  // each starts a comment if it is the first non-blank character of a line
  bool allowsTrailing = false;   // an unquoted '#' after a blank starts a comment too
};

struct NormalizedText {
  std::string text;
  std::optional<std::string> encodingError;  // "PATH: cause", with the command that converts the file
};

// Removes BOMs and converts line ends to LF. Invalid bytes stay, and are an error unless they are in a comment.
// A file for which hasWideEncoding() is true yields the error and no text.
NormalizedText normalizeText(std::string bytes, std::string_view path, CommentSyntax comments = {});

// Whether a file that starts with `head` has multi-byte code units, so that none of its lines is readable as UTF-8.
// ASCII in UTF-16 is valid UTF-8, so without this test such a history would be appended to and could not be converted.
bool hasWideEncoding(std::string_view head);

// The cause for a file that starts with `head` and is not UTF-8. Ends with the shell command that converts `path`.
std::string describeEncodingError(std::string_view path, std::string_view head);

}  // namespace keyline::text
