#include "history/modifiers.h"

#include "text/ascii.h"
#include "text/shell_words.h"
#include "text/utf8.h"

namespace keyline::history {
namespace {

enum class Scope { First, Everywhere, FirstInEachWord };
enum class Quoting { None, Whole, EachWord };

std::string_view takeWholeCharacter(std::string_view& rest) {
  const std::string_view character = rest.empty() ? rest : slice(rest, 0_bytes, text::characterAt(rest).size);
  rest.remove_prefix(character.size());
  return character;
}

// Up to the delimiter or the end of the line; a backslash makes the delimiter ordinary.
std::string takeDelimited(std::string_view& rest, std::string_view delimiter) {
  std::string text;
  while (!rest.empty()) {
    const bool escaped = rest[0] == '\\' && rest.substr(1).starts_with(delimiter);
    if (escaped) rest.remove_prefix(1);
    const std::string_view character = takeWholeCharacter(rest);
    if (character == delimiter && !escaped) break;
    text += character;
  }
  return text;
}

void readSubstitution(std::string_view& rest, ExpansionMemory& memory) {
  const std::string_view delimiter = takeWholeCharacter(rest);
  if (std::string pattern = takeDelimited(rest, delimiter); !pattern.empty()) memory.pattern = std::move(pattern);
  if (memory.pattern.empty()) memory.pattern = memory.searched;
  const std::string replacement = takeDelimited(rest, delimiter);
  memory.replacement.clear();
  for (std::size_t i = 0; i < replacement.size(); ++i) {
    if (replacement[i] == '&') {
      memory.replacement += memory.pattern;
      requireWithinLimit(sizeOf(memory.replacement));
    } else {
      if (replacement.compare(i, 2, "\\&") == 0) ++i;
      memory.replacement += replacement[i];
    }
  }
}

std::string substituted(std::string_view text, Scope scope, const text::ShellWordRules& words,
                        const ExpansionMemory& memory) {
  if (memory.pattern.empty()) throw ExpansionFailure{Fault::NoEarlierSubstitution};
  std::string result;
  std::size_t copied = 0;
  for (std::string_view part :
       scope == Scope::FirstInEachWord ? text::splitShellWords(text, words) : std::vector{text}) {
    for (std::size_t found = 0; (found = part.find(memory.pattern)) != std::string_view::npos;) {
      const std::size_t start = part.data() - text.data() + found;
      result.append(text.substr(copied, start - copied)).append(memory.replacement);
      requireWithinLimit(sizeOf(result));
      copied = start + memory.pattern.size();
      part.remove_prefix(scope == Scope::Everywhere ? found + memory.pattern.size() : part.size());
    }
  }
  if (copied == 0) throw ExpansionFailure{Fault::NothingToReplace};
  return result.append(text.substr(copied));
}

std::string singleQuoted(std::string_view text, Quoting quoting) {
  std::string result = "'";
  for (const char byte : text) {
    if (byte == '\'') {
      result += "'\\''";
    } else if (quoting == Quoting::EachWord && std::string_view(" \t\n").contains(byte)) {
      result += {'\'', byte, '\''};
    } else {
      result += byte;
    }
  }
  return result + '\'';
}

void keepBeforeLast(std::string& text, char mark) { text.resize(std::min(text.rfind(mark), text.size())); }

void keepFromLast(std::string& text, char mark, std::size_t skipped) {
  if (const std::size_t found = text.rfind(mark); found != std::string::npos) text.erase(0, found + skipped);
}

}  // namespace

void requireWithinLimit(Bytes size) {
  if (size > Bytes(64 << 20)) throw ExpansionFailure{Fault::TooLong};
}

bool takeCharacter(std::string_view& rest, char wanted) {
  if (!rest.starts_with(wanted)) return false;
  rest.remove_prefix(1);
  return true;
}

bool applyModifiers(std::string_view& rest, std::string& text, const text::ShellWordRules& words,
                    ExpansionMemory& memory) {
  const auto take = [&](char wanted) { return takeCharacter(rest, wanted); };
  bool printOnly = false;
  Quoting quoting = Quoting::None;
  while (take(':')) {
    const Scope scope = take('g') || take('a') ? Scope::Everywhere : take('G') ? Scope::FirstInEachWord : Scope::First;
    if (take('h')) {
      keepBeforeLast(text, '/');
    } else if (take('t')) {
      keepFromLast(text, '/', 1);
    } else if (take('r')) {
      keepBeforeLast(text, '.');
    } else if (take('e')) {
      keepFromLast(text, '.', 0);
    } else if (take('p')) {
      printOnly = true;
    } else if (take('q')) {
      quoting = Quoting::Whole;
    } else if (take('x')) {
      quoting = Quoting::EachWord;
    } else if (take('s')) {
      if (rest.empty()) break;
      readSubstitution(rest, memory);
      text = substituted(text, scope, words, memory);
    } else if (take('&')) {
      text = substituted(text, scope, words, memory);
    } else {
      throw ExpansionFailure{Fault::UnknownModifier, takeWholeCharacter(rest)};
    }
  }
  if (quoting != Quoting::None) text = singleQuoted(text, quoting);
  return printOnly;
}

}  // namespace keyline::history
