// Transposing, and changing case.
#include <algorithm>

#include "editor/commands/families.h"
#include "editor/editor.h"
#include "editor/row.h"
#include "editor/words.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::editor {
namespace {

void transposeChars(Editor& editor, const Invocation& invocation) {
  Line& line = editor.line();
  if (invocation.count == 0) return;
  const Row row(editor);
  if (row.atStart() || row.next(row.start()) == row.end()) return editor.ringBell();
  const Count distance = row.atEnd() ? 1 : std::max<Count>(invocation.count, 0);
  const Bytes end = row.atEnd() ? row.previous(row.end()) : row.cursor();
  const Bytes start = row.previous(end);
  const Bytes target = row.advance(end, distance);
  const std::string dragged(line.text(start, end));
  const UndoGroup group(line);
  line.erase(start, end);
  line.moveTo(target - sizeOf(dragged));
  line.insert(dragged);
}

void replaceWord(Line& line, Bytes from, Bytes to, std::string_view word) {
  line.erase(from, to);
  line.moveTo(from);
  line.insert(word);
}

template <WordMotion kMotion>
void transposeWords(Editor& editor, const Invocation& invocation) {
  if (invocation.count == 0) return;
  Line& line = editor.line();
  const Row row(editor);
  const Bytes secondEnd = kMotion(row, line.cursor(), invocation.count);
  const Bytes secondStart = kMotion(row, secondEnd, -1);
  const Bytes firstStart = kMotion(row, secondStart, -invocation.count);
  const Bytes firstEnd = kMotion(row, firstStart, 1);
  if (firstStart == secondStart || secondStart < firstEnd) return editor.ringBell();
  const std::string first(line.text(firstStart, firstEnd));
  const std::string second(line.text(secondStart, secondEnd));
  const UndoGroup group(line);
  replaceWord(line, secondStart, secondEnd, first);
  replaceWord(line, firstStart, firstEnd, second);
  line.moveTo(secondEnd);
}

enum class WordCase { Upper, Lower, Capital };

std::string inCase(std::string_view words, WordCase wanted, text::Charset charset) {
  bool inWord = false;
  return charset.transformed(words, [&](char32_t code) {
    const bool upper = wanted == WordCase::Upper || (wanted == WordCase::Capital && !inWord);
    inWord = text::isAlphanumeric(code);
    return !inWord ? code : upper ? text::toUpper(code) : text::toLower(code);
  });
}

template <WordCase kCase>
void changeCase(Editor& editor, const Invocation& invocation) {
  Line& line = editor.line();
  const Bytes other = moveByWords(Row(editor), line.cursor(), invocation.count);
  if (other != line.cursor())
    line.replace(line.cursor(), other, inCase(line.text(line.cursor(), other), kCase, editor.settings().charset));
}

}  // namespace

void registerRearrangingCommands(Configuration& configuration) {
  configuration.commands.add({
      {"transpose-chars", transposeChars, "Drags the character before the cursor over the next one."},
      {"transpose-words", transposeWords<moveByWords>, "Swaps the words before and after the cursor."},
      {"shell-transpose-words", transposeWords<moveByShellWords>, "Swaps the shell words before and after the cursor."},
      {"upcase-word", changeCase<WordCase::Upper>, "Turns the text up to the end of the word into upper case."},
      {"downcase-word", changeCase<WordCase::Lower>, "Turns the text up to the end of the word into lower case."},
      {"capitalize-word", changeCase<WordCase::Capital>, "Capitalizes the text up to the end of the word."},
  });
  configuration.bindDefaults(KeymapId::Emacs, {
                                                  {"\024", "transpose-chars"},
                                                  {"\033t", "transpose-words"},
                                                  {"\033\024", "shell-transpose-words"},
                                                  {"\033u", "upcase-word"},
                                                  {"\033l", "downcase-word"},
                                                  {"\033c", "capitalize-word"},
                                              });
}

}  // namespace keyline::editor
