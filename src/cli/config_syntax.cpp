#include "cli/config_syntax.h"

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "cli/values.h"
#include "text/ascii.h"
#include "text/encoding.h"
#include "text/unicode.h"

namespace keyline::cli {
namespace {

// A file that is no config at all must not fill the screen with complaints.
constexpr std::size_t kMostMistakes = 10;

// Text copied from a web page has no-break spaces.
std::string_view trimSpaces(std::string_view field) {
  constexpr std::string_view kNoBreak = "\u00A0";
  field = text::trim(field);
  while (field.starts_with(kNoBreak)) field = text::trimLeft(field.substr(kNoBreak.size()));
  while (field.ends_with(kNoBreak)) field = text::trimRight(field.substr(0, field.size() - kNoBreak.size()));
  return field;
}

// Only a '#' after a blank starts a comment, so that a value may hold one, or be one.
std::string_view withoutComment(std::string_view line) {
  return text::trimRight(line.substr(0, std::min(line.find(" #"), line.find("\t#"))));
}

struct ConfigValue {
  std::string_view text;
  bool quoted;
};

ConfigValue readValue(std::string_view value) {
  if (value.starts_with('"') || value.starts_with('\'')) {
    for (std::size_t end = value.find(value[0], 1); end != std::string_view::npos;
         end = value.find(value[0], end + 1)) {
      if (withoutComment(value.substr(end + 1)).empty()) return {value.substr(1, end - 1), true};
    }
  }
  return {withoutComment(value), false};
}

NamedOption readName(std::string_view name, std::span<const std::string_view> otherKeys) {
  if (name.empty()) throw BadValue("there is no option's name before the '='");
  const auto option = findOption(text::toLower(text::trimLeft(name, "-")));
  if (option && option->spec->repeat == Repeat::Exclusive) throw BadValue(name, "is for the command line only");
  if (option) return *option;

  const std::string_view firstWord = text::trimLeft(name.substr(0, name.find_first_of(" \t:")), "-");
  if (findOption(text::toLower(firstWord)) || std::ranges::contains(otherKeys, text::toLower(firstWord)))
    throw BadValue("write '=' between " + quotedValue(firstWord) + " and its value");
  const OptionSpec* byLetter = firstWord.size() == 1 ? findOption(firstWord.front()) : nullptr;
  const std::string_view nearest = byLetter != nullptr ? byLetter->name : nearestOptionName(firstWord, otherKeys);
  throw BadValue("unknown option " + quotedValue(name) + "; did you mean " + quotedValue(nearest) + "?");
}

std::size_t indentationOf(std::string_view row) { return row.find(trimSpaces(row)); }

// Lisps start code with "#." and "#_".
bool isCommentInCode(std::string_view code) { return code == "#" || code.starts_with("# ") || code.starts_with("#\t"); }

}  // namespace

Entry readEntry(std::string_view line) {
  const std::size_t equals = withoutComment(line).find('=');
  const std::string name(trimSpaces(withoutComment(line).substr(0, equals)));
  if (equals == std::string_view::npos) return {name};
  const ConfigValue value = readValue(trimSpaces(line.substr(equals + 1)));
  return {name, std::string(value.text), value.quoted};
}

std::optional<bool> readSwitch(std::string_view value) {
  const auto isOneOf = [value](std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(), [value](auto word) { return text::equalsIgnoreCase(word, value); });
  };
  if (isOneOf({"on", "yes", "true", "1"})) return true;
  if (isOneOf({"off", "no", "false", "0"})) return false;
  return std::nullopt;
}

bool isNothingButComment(std::string_view rest) {
  rest = text::trimLeft(rest);
  return rest.empty() || rest.front() == '#' || rest.front() == ';';
}

Choice choiceOf(const Entry& entry, std::span<const std::string_view> otherKeys) {
  Choice choice{readName(entry.name, otherKeys)};
  const Argument argument = choice.option.off ? Argument::None : choice.option.spec->argument;
  if (!entry.value) {
    if (!choice.option.off && choice.option.spec->needsValue()) throw BadValue(entry.name, "needs '=' and a value");
    return choice;
  }

  const std::optional<bool> on = readSwitch(*entry.value);
  if (argument == Argument::None && !on) {
    throw BadValue(entry.name + ": " + quotedValue(*entry.value) + " is neither on nor off");
  }
  if (on && (argument == Argument::None || (argument == Argument::Optional && !entry.isQuoted))) {
    if (choice.option.off && !*on && choice.option.spec->needsValue()) throw BadValue(entry.name, "cannot be off");
    choice.option.off = choice.option.off == *on;
  } else {
    choice.value = entry.value;
  }
  return choice;
}

ConfigLines::ConfigLines(const std::string& bytes, std::string file, std::vector<std::string>& mistakes)
    : file_(std::move(file)), mistakes_(mistakes) {
  auto [content, encodingError] = text::normalizeText(bytes, file_, {.lineMarkers = "#;", .allowsTrailing = true});
  if (encodingError) mistakes_.push_back(std::move(*encodingError));
  content_ = std::move(content);
  rows_ = text::splitLines(content_);
}

std::optional<std::string_view> ConfigLines::next() {
  while (taken_ < rows_.size()) {
    const std::string_view line = trimSpaces(rows_[taken_]);
    number_ = ++taken_;
    if (isNothingButComment(line)) continue;
    if (!line.contains('\0')) return line;
    complain("the line holds a NUL byte");
  }
  return std::nullopt;
}

std::string ConfigLines::takeIndentedRows() {
  std::string joined;
  for (; taken_ < rows_.size(); ++taken_) {
    const std::string_view code = trimSpaces(rows_[taken_]);
    if (code.empty() || isCommentInCode(code)) continue;
    if (indentationOf(rows_[taken_]) <= indentationOf(rows_[number_ - 1]) || code.contains('\0')) break;
    joined.append(joined.empty() ? "" : " ").append(code);
  }
  return joined;
}

std::string ConfigLines::origin() const { return file_ + ":" + std::to_string(number_); }

void ConfigLines::complain(std::string_view cause) {
  if (mistakes_.size() > kMostMistakes) return;
  if (mistakes_.size() == kMostMistakes) cause = "more mistakes from here on are not listed";
  mistakes_.push_back(origin().append(": ").append(cause));
}

}  // namespace keyline::cli
