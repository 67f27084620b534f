#include "text/encoding.h"

#include <algorithm>
#include <utility>

#include "text/ascii.h"
#include "text/escapes.h"
#include "text/replace.h"
#include "text/utf8.h"

namespace keyline::text {
namespace {

using namespace std::string_view_literals;

// Returns iconv's name of the encoding. UTF-32 is tested first: its little-endian BOM starts with that of UTF-16.
std::optional<std::string_view> getBomEncoding(std::string_view head) {
  if (head.starts_with("\xFF\xFE\0\0"sv) || head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF")) return "UTF-16";
  return std::nullopt;
}

// The result is printable, so it can be copied from the terminal.
std::string quoteForShell(std::string_view path) {
  if (printable(path) == path) return "'" + replaceAll(path, "'", R"('\'')") + "'";
  std::string escapes;
  for (const char byte : path) {
    escapes += '\\';
    for (const int shift : {6, 3, 0}) escapes += std::to_string((byte & 0xFF) >> shift & 7);
  }
  return "\"$(printf '" + escapes + "')\"";
}

std::string_view stripComment(std::string_view line, CommentSyntax comments) {
  line = trimLeft(line);
  if (line.empty() || comments.lineMarkers.contains(line.front())) return {};
  for (std::size_t index = 1; comments.allowsTrailing && index < line.size(); ++index) {
    if (line[index] == '#' && isBlank(line[index - 1])) return line.substr(0, index);
    const bool opensQuote = "\"'"sv.contains(line[index]) && " \t="sv.contains(line[index - 1]);
    if (opensQuote && line.substr(index + 1).contains(line[index])) index = line.find(line[index], index + 1);
  }
  return line;
}

}  // namespace

bool hasWideEncoding(std::string_view head) {
  if (getBomEncoding(head)) return true;
  // UTF-16 and UTF-32 have short runs of NULs, one of them beside each line end. A crash leaves one run, or long ones.
  int runCount = 0;
  for (std::size_t index = 0; (index = head.find_first_of("\0\r\n"sv, index)) != std::string_view::npos;) {
    const std::size_t runSize = std::min(head.find_first_not_of('\0', index), head.size()) - index;
    if (runSize == 0 && !head.substr(index == 0 ? 0 : index - 1, index == 0 ? 2 : 3).contains('\0')) return false;
    if (runSize >= 8) return false;
    if (runSize >= 1 && runSize <= 3 && ++runCount == 2) return true;
    index += std::max(runSize, 1UZ);
  }
  return false;
}

std::string describeEncodingError(std::string_view path, std::string_view head) {
  const std::optional<std::string_view> bomEncoding = getBomEncoding(head);
  const std::string encoding(bomEncoding.value_or(hasWideEncoding(head) ? "UTF-16LE" : "WINDOWS-1252"));
  const std::string cause = bomEncoding ? "not UTF-8 but " + encoding + "; convert it with"
                                        : "not UTF-8; convert it with its encoding in place of " + encoding;
  // A second run, which would garble the file, fails because the backup exists. The file is written only after iconv
  // has succeeded, and by cp, which preserves its mode and links to it.
  return cause + ": (f=" + quoteForShell(path) + R"(; umask 077; set -C; cat <"$f" >"$f.orig" && iconv -f )" +
         encoding + R"( -t UTF-8 <"$f" >|"$f.utf8" && cp -- "$f.utf8" "$f" && rm -- "$f.utf8"))";
}

NormalizedText normalizeText(std::string bytes, std::string_view path, CommentSyntax comments) {
  const auto formatError = [&] { return printable(path) + ": " + describeEncodingError(path, bytes); };
  if (hasWideEncoding(bytes)) return {"", formatError()};
  if (!bytes.contains('\r') && (isAscii(bytes) || (isValidUtf8(bytes) && !bytes.contains(kUtf8Bom))))
    return {std::move(bytes), std::nullopt};

  NormalizedText result;
  result.text.reserve(bytes.size());
  std::optional<std::string_view> invalidLine;
  bool hasUtf8Line = false;
  for (std::string_view remaining = bytes; !remaining.empty();) {
    if (remaining.starts_with(kUtf8Bom)) remaining.remove_prefix(kUtf8Bom.size());  // Concatenated files have several.
    const std::string_view line(
        remaining.begin(), std::ranges::find_if(remaining, [](char byte) { return byte == '\n' || byte == '\r'; }));
    if (!invalidLine && !isValidUtf8(stripComment(line, comments))) invalidLine = line;
    hasUtf8Line = hasUtf8Line || (!isAscii(line) && isValidUtf8(line));
    result.text += line;
    remaining.remove_prefix(line.size());
    if (remaining.empty()) break;
    result.text += '\n';
    remaining.remove_prefix(remaining.starts_with("\r\n") ? 2 : 1);
  }
  // Converting the whole file would garble its UTF-8 lines.
  if (invalidLine && hasUtf8Line) {
    result.encodingError = printable(path) + ": not UTF-8 in some lines only, such as '" +
                           printable(invalidLine->substr(0, 40)) +
                           "'; retype those, or pipe them through iconv -f WINDOWS-1252 -t UTF-8";
  } else if (invalidLine) {
    result.encodingError = formatError();
  }
  return result;
}

}  // namespace keyline::text
