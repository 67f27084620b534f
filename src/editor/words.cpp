#include "editor/words.h"

#include <algorithm>
#include <vector>

#include "text/ascii.h"
#include "text/unicode.h"

namespace keyline::editor {
namespace {

struct ShellWordEdges {
  std::vector<Bytes> starts;
  std::vector<Bytes> ends;
};

// Only a scan from the start of the line can tell what is quoted.
ShellWordEdges findShellWords(const Row& row) {
  ShellWordEdges words;
  bool inWord = false;
  bool escaped = false;
  char quote = '\0';
  for (Bytes position = row.start(); position < row.end(); position += 1_bytes) {
    const char byte = row.at(position);
    const bool isWordByte = escaped || quote != '\0' || !std::string_view("|&;()<> \t\n").contains(byte);
    if (isWordByte != inWord) (isWordByte ? words.starts : words.ends).push_back(position);
    inWord = isWordByte;
    if (escaped) {
      escaped = false;
    } else if (byte == '\\' && quote != '\'') {
      escaped = true;
    } else if (byte == quote) {
      quote = '\0';
    } else if (quote == '\0' && (byte == '"' || byte == '\'')) {
      quote = byte;
    }
  }
  return words;
}

}  // namespace

bool isWordAt(const Row& row, Bytes position) {
  return position < row.end() && text::isAlphanumeric(row.codeAt(position));
}

Bytes moveByWords(const Row& row, Bytes from, Count count) {
  for (; count > 0 && from < row.end(); --count) {
    while (from < row.end() && !isWordAt(row, from)) from = row.next(from);
    while (isWordAt(row, from)) from = row.next(from);
  }
  for (; count < 0 && from > row.start(); ++count) {
    while (from > row.start() && !isWordAt(row, row.previous(from))) from = row.previous(from);
    while (from > row.start() && isWordAt(row, row.previous(from))) from = row.previous(from);
  }
  return from;
}

Bytes moveByShellWords(const Row& row, Bytes from, Count count) {
  if (count == 0) return from;
  const auto [starts, ends] = findShellWords(row);
  if (count > 0) {
    const auto first = std::upper_bound(ends.begin(), ends.end(), from);
    return count <= ends.end() - first ? first[count - 1] : row.end();
  }
  const auto past = std::lower_bound(starts.begin(), starts.end(), from);
  return -count <= past - starts.begin() ? past[count] : row.start();
}

}  // namespace keyline::editor
