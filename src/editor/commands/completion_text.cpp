#include "editor/commands/completion_text.h"

#include <algorithm>
#include <utility>

#include "editor/editor.h"
#include "text/ascii.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::editor {
namespace {

using completion::Candidate;
using completion::FileType;
using completion::Quoting;
using completion::Spelling;

std::string withQuoting(std::string_view candidate, Quoting quoting, std::string_view alsoSpecial = "") {
  if (quoting == Quoting::None) return std::string(candidate);
  std::string quoted;
  for (const char byte : candidate) {
    if (std::string_view(" \t\\\"'`<>;|&()#$?*[!{").contains(byte) || alsoSpecial.contains(byte)) quoted += '\\';
    // After a backslash, a line feed would vanish.
    quoted += byte == '\n' ? std::string_view("'\n'") : std::string_view(&byte, 1);
  }
  return quoted;
}

void appendAfterCandidate(Editor& editor, const completion::Result& result, const Candidate& candidate,
                          std::string_view ending) {
  Line& line = editor.line();
  const Settings& settings = editor.settings();
  if (candidate.type != FileType::Folder && candidate.type != FileType::LinkToFolder) {
    if (line.atEnd()) line.insert(ending);
    return;
  }
  // The link itself may be meant: it gets its slash only when completed a second time.
  const bool entered = candidate.type == FileType::Folder ||
                       result.marksLinks.value_or(settings.markSymlinkedDirectories) || candidate.text == result.word;
  const bool hasSlash = line.at(line.cursor()) == '/' || candidate.text.ends_with('/');
  if (entered && settings.markDirectories && !hasSlash) line.insert("/");
}

}  // namespace

Bytes sharedStart(std::string_view text, std::string_view other, bool ignoreCase, bool mapCase) {
  const auto fold = [&](char32_t code) {
    return !ignoreCase ? code : mapCase && code == '-' ? U'_' : text::foldCase(code);
  };
  Bytes inText;
  Bytes inOther;
  while (inText < sizeOf(text) && inOther < sizeOf(other)) {
    const text::Character left = text::characterAt(text, inText);
    const text::Character right = text::characterAt(other, inOther);
    if (fold(left.code) != fold(right.code)) break;
    inText += left.size;
    inOther += right.size;
  }
  return inOther;
}

std::string commonPrefix(const completion::Result& result, bool mapCase) {
  return commonPrefixOf(result.candidates, &Candidate::text, result.word, result.ignoredCase, mapCase);
}

completion::CommonPart commonPartOf(const completion::Result& result, bool mapCase) {
  if (result.common) return *result.common;
  std::string common = commonPrefix(result, mapCase);
  const Count growth = text::countGraphemes(common) - text::countGraphemes(result.word);
  // A pattern, or what a completer printed, may have less in common than was typed.
  if (growth < 0) common = result.word;
  return {common, {withQuoting(common, result.quoting)}, growth > 0};
}

Spelling spellingOfWord(const Editor& editor, const completion::Result& result) {
  if (result.spellings.empty()) return {withQuoting(result.word, result.quoting)};
  return {std::string(editor.line().text(result.from, result.to))};
}

Spelling spellingOfCandidate(const completion::Result& result, std::size_t index) {
  if (!result.spellings.empty()) return result.spellings[index];
  return {.text = withQuoting(result.candidates[index].text, result.quoting),
          .ending = result.closingQuote + result.suffix};
}

void insertSpelling(Editor& editor, const completion::Result& result, const Spelling& spelling) {
  if (!spelling.text) return;
  Line& line = editor.line();
  const std::string& quoted = *spelling.text;
  const bool doublesQuote = quoted.ends_with(spelling.quote) && line.at(line.cursor()) == spelling.quote;
  const Bytes to = line.cursor() + Bytes(doublesQuote ? 1 : 0);
  const Bytes present =
      editor.settings().skipCompletedText ? sharedStart(slice(line.text(), result.from), quoted, false) : 0_bytes;
  const Bytes from = result.from + present;
  if (from < to || present < sizeOf(quoted)) line.replace(from, std::max(from, to), slice(quoted, present));
  line.moveTo(result.from + sizeOf(quoted));
}

void insertCandidate(Editor& editor, const completion::Result& result, std::size_t index) {
  const Spelling spelling = spellingOfCandidate(result, index);
  insertSpelling(editor, result, spelling);
  appendAfterCandidate(editor, result, result.candidates[index], spelling.ending);
}

void insertAllCandidates(Editor& editor, const completion::Result& result) {
  // Inside an open quote, each candidate gets quotes of its own.
  const bool quoted = editor.line().text(0_bytes, result.from).ends_with(result.closingQuote);
  const std::string quote = quoted ? result.closingQuote : "";
  std::string all;
  for (std::size_t index = 0; index < result.candidates.size(); ++index) {
    const std::string spelt = result.spellings.empty() ? withQuoting(result.candidates[index].text, result.quoting)
                                                       : result.spellings[index].text.value_or("");
    all.append(quote).append(spelt).append(quote).push_back(' ');
  }
  editor.line().replace(result.from - sizeOf(quote), result.to, all);
}

void insertCandidatesInBraces(Editor& editor, const completion::Result& result) {
  completion::Result exact = result;
  exact.ignoredCase = false;
  const std::string common = commonPrefix(exact);
  std::string all = withQuoting(common, Quoting::Backslash);
  char separator = '{';
  for (const Candidate& candidate : result.candidates) {
    all += std::exchange(separator, ',') + withQuoting(candidate.text.substr(common.size()), Quoting::Backslash, ",}");
  }
  Line& line = editor.line();
  line.replace(result.from - sizeOf(result.closingQuote), result.to, all + '}' + (line.atEnd() ? result.suffix : ""));
}

}  // namespace keyline::editor
