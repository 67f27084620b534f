#include "inputrc/syntax.h"

#include <initializer_list>
#include <utility>

#include "editor/key_notation.h"
#include "text/ascii.h"
#include "text/utf8.h"

namespace keyline::inputrc {
namespace {

constexpr std::pair<std::string_view, char> kKeyNames[] = {
    {"DEL", '\177'},  {"ESC", '\033'},    {"ESCAPE", '\033'}, {"LFD", '\n'}, {"NEWLINE", '\n'}, {"RET", '\r'},
    {"RETURN", '\r'}, {"RUBOUT", '\177'}, {"SPACE", ' '},     {"SPC", ' '},  {"TAB", '\t'},
};

std::string_view takeUntil(std::string_view& rest, std::string_view stops) {
  const std::string_view taken = rest.substr(0, rest.find_first_of(stops));
  rest.remove_prefix(taken.size());
  return taken;
}

// `rest` starts with the opening quote. Backslashes stay in the result.
std::optional<std::string_view> takeQuoted(std::string_view& rest) {
  for (std::size_t at = 1; at < rest.size(); at += rest[at] == '\\' ? 2 : 1) {
    if (rest[at] != rest.front()) continue;
    const std::string_view inside = rest.substr(1, at - 1);
    rest.remove_prefix(at + 1);
    return inside;
  }
  return std::nullopt;
}

bool takeModifier(std::string_view& name, std::initializer_list<std::string_view> spellings) {
  for (const std::string_view spelling : spellings) {
    if (name.size() >= spelling.size() && text::equalsIgnoreCase(name.substr(0, spelling.size()), spelling)) {
      name.remove_prefix(spelling.size());
      return true;
    }
  }
  return false;
}

// "Meta-Control-h", "TAB", "x".
std::string parseKeyName(std::string_view written, editor::MetaAs metaAs, std::string& remark) {
  std::string_view name = written;
  bool control = false;
  bool meta = false;
  for (;;) {
    if (takeModifier(name, {"Control-", "Ctrl-", "C-", "\\C-"})) {
      control = true;
    } else if (takeModifier(name, {"Meta-", "M-", "\\M-"})) {
      meta = true;
    } else {
      break;
    }
  }
  std::string key(name);
  for (const auto& [spelling, byte] : kKeyNames) {
    if (text::equalsIgnoreCase(name, spelling)) key = {byte};
  }
  const bool oneCharacter = !key.empty() && text::characterAt(key).size == sizeOf(key);
  if (!oneCharacter || (control && key == "-")) {
    // Readline takes the first character after the last hyphen, and NUL if there is none.
    if (name.contains('-') && !control && !meta) throw Malformed{"unknown key name '" + std::string(written) + "'"};
    const std::string_view last = name.substr(name.rfind('-') + 1);
    key = last.empty() ? std::string(1, '\0') : std::string(slice(last, 0_bytes, text::characterAt(last).size));
    remark = "unknown key name '" + std::string(written) + "', of which only the first character counts";
  }
  if (control && key.size() > 1) throw Malformed{"unknown key name '" + std::string(written) + "'", true};
  if (control) key = {editor::withControl(key.front())};
  return meta ? editor::withMeta(key, metaAs) : key;
}

std::string takeKeys(std::string_view& rest, editor::MetaAs metaAs, std::string& remark) {
  if (rest.starts_with(':')) throw Malformed{"no key before the colon"};
  if (!rest.starts_with('"')) return parseKeyName(takeUntil(rest, ": \t"), metaAs, remark);
  const auto notation = takeQuoted(rest);
  if (!notation) throw Malformed{"no closing quote after the key sequence"};
  if (notation->empty()) throw Malformed{"the key sequence is empty", true};
  takeUntil(rest, ": \t");
  return editor::parseKeyNotation(*notation, metaAs);
}

}  // namespace

std::string_view takeWord(std::string_view& rest) {
  rest = text::trimLeft(rest);
  const std::string_view word = takeUntil(rest, text::kWhitespace);
  rest = text::trimLeft(rest);
  return word;
}

BindingLine parseBinding(std::string_view line, editor::MetaAs metaAs) {
  BindingLine binding;
  binding.keys = takeKeys(line, metaAs, binding.remark);
  // Readline lets a blank stand for the colon.
  const bool blankFollows = !line.empty() && text::isBlank(line.front());
  line = text::trimLeft(line);
  if (line.starts_with(':')) {
    line = text::trimLeft(line.substr(1));
  } else if (!blankFollows) {
    throw Malformed{"no colon after the key"};
  }
  if (line.starts_with('"') || line.starts_with('\'')) {
    const auto notation = takeQuoted(line);
    if (!notation) throw Malformed{"no closing quote after the macro"};
    binding.macro = editor::parseKeyNotation(*notation, metaAs);
  } else if (!line.starts_with('#')) {
    binding.command = takeWord(line);
  }
  return binding;
}

std::string parseValue(std::string_view written, editor::VariableKind kind) {
  using enum editor::VariableKind;
  if (kind != Switch && written.starts_with('"')) {
    std::string_view rest = written;
    written = takeQuoted(rest).value_or(written.substr(1));
  } else if (kind == Switch || kind == Word) {
    written = takeWord(written);
  }
  return kind == Keys ? editor::parseKeyNotation(written) : std::string(written);
}

}  // namespace keyline::inputrc
