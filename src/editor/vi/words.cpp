#include "editor/vi/words.h"

#include <algorithm>

#include "text/ascii.h"
#include "text/unicode.h"

namespace keyline::editor::vi {
namespace {

enum class CharacterClass { Blank, Word, Punctuation };

CharacterClass classAt(const Row& row, Bytes position, WordSize size) {
  if (isBlankAt(row, position)) return CharacterClass::Blank;
  const char32_t code = row.codeAt(position);
  const bool inWord = size == WordSize::Big || code == '_' || text::isAlphanumeric(code);
  return inWord ? CharacterClass::Word : CharacterClass::Punctuation;
}

}  // namespace

Bytes startOfRun(const Row& row, Bytes position, WordSize size) {
  const CharacterClass word = classAt(row, position, size);
  while (position > row.start() && classAt(row, row.previous(position), size) == word)
    position = row.previous(position);
  return position;
}

Bytes endOfRun(const Row& row, Bytes position, WordSize size) {
  const CharacterClass word = classAt(row, position, size);
  while (position < row.end() && classAt(row, position, size) == word) position = row.next(position);
  return position;
}

bool isBlankAt(const Row& row, Bytes position) {
  return position >= row.end() || text::isBlank(row.at(position)) || row.at(position) == '\n';
}

Bytes skipBlanks(const Row& row, Bytes position) {
  while (position < row.end() && isBlankAt(row, position)) position = row.next(position);
  return position;
}

Bytes skipBlanksBackward(const Row& row, Bytes position) {
  while (position > row.start() && isBlankAt(row, row.previous(position))) position = row.previous(position);
  return position;
}

Bytes nextWordStart(const Row& row, Bytes position, WordSize size) {
  return skipBlanks(row, endOfRun(row, position, size));
}

Bytes previousWordStart(const Row& row, Bytes position, WordSize size) {
  position = startOfRun(row, row.previous(skipBlanksBackward(row, position)), size);
  // Readline never stops between the first two characters, as in "-v".
  return row.previous(position) == row.start() ? row.start() : position;
}

Bytes nextWordEnd(const Row& row, Bytes position, WordSize size) {
  return std::max(position, row.previous(endOfRun(row, skipBlanks(row, row.next(position)), size)));
}

}  // namespace keyline::editor::vi
