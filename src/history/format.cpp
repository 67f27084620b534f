#include "history/format.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <ctime>

#include "history/libedit_format.h"
#include "os/descriptor.h"
#include "text/ascii.h"
#include "text/encoding.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::history {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kEncodedMark = "#keyline1 ";

bool wouldBeMisread(std::string_view entry) {
  return entry.contains('\n') || entry.contains('\r') || entry.contains('\0') || entry.starts_with(kEncodedMark) ||
         entry.starts_with(text::kUtf8Bom) || entry == kLibeditHeader || isTimestamp(entry) ||
         !text::isValidUtf8(entry);
}

std::string escapeByte(char byte) {
  if (byte == '\n') return "\\n";
  if (byte == '\r') return "\\r";
  if (byte == '\\') return "\\\\";
  std::array<char, 8> digits{};
  std::snprintf(digits.data(), digits.size(), "\\x%02X", byte & 0xFF);
  return digits.data();
}

std::string escapeEntry(std::string_view entry) {
  std::string line;
  for (Bytes at; at < sizeOf(entry);) {
    const auto [code, size] = text::characterAt(entry, at);
    const bool special = code == '\\' || code == '\n' || code == '\r' || code == 0 || text::isInvalidByte(code);
    if (special) {
      for (const char byte : slice(entry, at, at + size)) line += escapeByte(byte);
    } else {
      line += slice(entry, at, at + size);
    }
    at += size;
  }
  return line;
}

struct Escape {
  char byte = '\\';
  std::size_t size = 0;  // after the backslash
};

std::optional<char> byteOf(std::string_view digits, std::size_t wanted, int base) {
  digits = digits.substr(0, wanted);
  if (digits.size() != wanted || std::string_view("+-").contains(digits[0])) return std::nullopt;
  const std::optional<Count> value = text::parseInteger(digits, base);
  if (!value || *value > 0xFF) return std::nullopt;
  return std::char_traits<char>::to_char_type(*value & 0xFF);
}

Escape readOwnEscape(std::string_view rest) {
  if (rest.starts_with('n')) return {'\n', 1};
  if (rest.starts_with('r')) return {'\r', 1};
  if (rest.starts_with('\\')) return {'\\', 1};
  if (const auto byte = rest.starts_with('x') ? byteOf(rest.substr(1), 2, 16) : std::nullopt) return {*byte, 3};
  return {};
}

std::string unescapeEntry(std::string_view line) {
  std::string entry;
  for (std::size_t backslash = 0; (backslash = line.find('\\')) != std::string_view::npos;) {
    entry += line.substr(0, backslash);
    line.remove_prefix(backslash + 1);
    const Escape escape = readOwnEscape(line);
    entry += escape.byte;
    line.remove_prefix(escape.size);
  }
  return entry += line;
}

}  // namespace

void requireUtf8(const std::string& path, std::string_view head) {
  if (text::hasWideEncoding(head)) throw os::Error(path, text::describeEncodingError(path, head));
}

FileForm detectForm(std::string_view head) {
  // A run of NULs is what a crash leaves.
  head = head.substr(0, head.find("\0\0\0\0\0\0\0\0"sv));
  FileForm form{head.starts_with(text::kUtf8Bom) ? sizeOf(text::kUtf8Bom) : 0_bytes};
  const std::string_view start = slice(head, form.markSize);
  const std::size_t lineFeed = start.find('\n');
  if (lineFeed == std::string::npos) {
    // A CR at the very end of a full head may be the first half of a CRLF.
    const std::size_t undecided = sizeOf(head).count() >= kHeadSize ? 1 : 0;
    if (start.substr(0, start.size() - undecided).contains('\r')) form.lineEnd = "\r";
  } else if (lineFeed > 0 && start[lineFeed - 1] == '\r') {
    form.lineEnd = "\r\n";
  }
  const std::string_view firstLine = start.substr(0, start.find_first_of("\r\n"));
  form.libedit = firstLine == kLibeditHeader;
  form.timestamps = isTimestamp(firstLine);
  return form;
}

bool isTimestamp(std::string_view line) {
  if (!line.starts_with('#')) return false;
  const std::string_view digits = text::trimRight(line.substr(1), "\r\n");
  return digits.size() >= 9 && digits.size() <= 11 && std::all_of(digits.begin(), digits.end(), text::isDigit);
}

std::optional<std::string_view> decodeEntry(std::string_view line, std::string& storage, bool libedit) {
  if (line.empty() || line.back() == '\0') return std::nullopt;
  while (!line.empty() && (line.back() == '\n' || line.back() == '\r' || line.back() == '\0')) line.remove_suffix(1);
  if (line.starts_with('\0')) line = text::trimLeft(line, "\0"sv);
  // Not only at the start: files get concatenated.
  if (line.starts_with(text::kUtf8Bom)) line.remove_prefix(text::kUtf8Bom.size());
  if (libedit ? line == kLibeditHeader : isTimestamp(line)) return std::nullopt;
  if (libedit) {
    line = storage = decodeLibeditLine(line);
  } else if (line.starts_with(kEncodedMark)) {
    line = storage = unescapeEntry(line.substr(kEncodedMark.size()));
  }
  if (line.empty()) return std::nullopt;
  return line;
}

std::string_view decodeLineBreaks(std::string_view entry, std::optional<char> lineBreak, std::string& storage) {
  if (!lineBreak || !entry.contains(*lineBreak)) return entry;
  storage = std::string(entry);
  std::ranges::replace(storage, *lineBreak, '\n');
  return storage;
}

std::string encodeRecord(std::string_view entry, const FileForm& form) {
  std::string record;
  // Bash takes a line with no timestamp of its own for a part of the entry before it.
  if (form.timestamps) record.append("#").append(std::to_string(std::time(nullptr))).append(form.lineEnd);
  if (form.libedit) {
    record += encodeLibeditLine(entry);
  } else if (wouldBeMisread(entry)) {
    record.append(kEncodedMark).append(escapeEntry(entry));
  } else {
    record += entry;
  }
  record += form.lineEnd;
  return record;
}

std::string toLines(std::string bytes, const FileForm& form) {
  bytes.erase(0, form.markSize.count());
  if (form.lineEnd == "\r") std::replace(bytes.begin(), bytes.end(), '\r', '\n');
  return bytes;
}

std::string fromLines(std::string lines, const FileForm& form) {
  if (form.lineEnd == "\r") std::replace(lines.begin(), lines.end(), '\n', '\r');
  if (form.markSize > 0_bytes) lines.insert(0, text::kUtf8Bom);
  return lines;
}

std::string toNative(std::string bytes, const FileForm& form) {
  std::string lines = toLines(std::move(bytes), form);
  if (!form.libedit) return lines;
  std::string native;
  std::string storage;
  for (const std::string_view line : text::splitLines(lines)) {
    if (const auto entry = decodeEntry(line, storage, true)) native += encodeRecord(*entry);
  }
  return native;
}

bool mayStartEntry(std::string_view before) {
  return before.empty() || before.back() == '\n' || before.back() == '\0' || before.ends_with(kEncodedMark) ||
         before.ends_with(text::kUtf8Bom);
}

std::string_view literalPart(std::string_view needle, bool asciiOnly) {
  std::string_view longest;
  Bytes start;
  for (Bytes at; at < sizeOf(needle);) {
    const auto [code, size] = text::characterAt(needle, at);
    at += size;
    const bool literal =
        code < 0x80 ? code != '\\' && !text::isControl(code) : !asciiOnly && !text::isInvalidByte(code);
    if (!literal) start = at;
    if (at - start > sizeOf(longest)) longest = slice(needle, start, at);
  }
  return longest;
}

}  // namespace keyline::history
