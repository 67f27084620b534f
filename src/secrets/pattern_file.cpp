#include "secrets/pattern_file.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

#include "secrets/word_index.h"
#include "text/ascii.h"
#include "text/encoding.h"
#include "text/replace.h"
#include "text/utf8.h"

namespace keyline::secrets {
namespace {

using Definitions = std::map<std::string, std::string, std::less<>>;

constexpr std::size_t kLongestRegex = std::size_t{64} * 1024;

std::string_view takeFirstWord(std::string_view& row) {
  const std::string_view word = row.substr(0, row.find_first_of(" \t"));
  row = text::trimLeft(row.substr(word.size()));
  return word;
}

bool isDefinableName(std::string_view name) {
  return !name.empty() && name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == std::string_view::npos;
}

bool isQuoted(std::string_view value) {
  return value.size() > 2 && (value[0] == '"' || value[0] == '\'') && value.find(value[0], 1) == value.size() - 1;
}

// Returns a warning if `pattern` uses the syntax of the config file or of another tool, which a pattern file takes
// literally.
std::optional<std::string> findConfigSyntax(std::string_view pattern) {
  const auto warn = [](std::string_view subject, char literal) {
    return std::string(subject) + " part of the pattern; remove it, or write [" + literal + "] to match it";
  };
  if (isQuoted(pattern)) return warn("each enclosing quote is", pattern[0]);
  const bool allowsComments = pattern.contains("(?x");
  if (!allowsComments && (pattern.contains(" #") || pattern.contains("\t#"))) return warn("a trailing comment is", '#');
  if (pattern.size() > 2 && pattern.starts_with('/') && (pattern.ends_with('/') || pattern.ends_with("/i")))
    return warn("each enclosing slash is", '/');
  if (pattern.contains("\\<") || pattern.contains("\\>"))
    return "'\\<' and '\\>' match '<' and '>'; a word boundary is \\b";
  if (pattern.starts_with('=')) return warn("the leading '=' is", '=');
  return std::nullopt;
}

// Returns a warning if `regex` has a {NAME} that is not in `definitions`. \p{L} and ${NAME} are not references.
std::optional<std::string> findUndefinedName(std::string_view regex, const Definitions& definitions) {
  for (std::size_t open = regex.find('{'); open != std::string_view::npos; open = regex.find('{', open + 1)) {
    const std::size_t close = regex.find_first_of("{}", open + 1);
    if (close == std::string_view::npos || regex[close] != '}') continue;
    const std::string_view name = regex.substr(open + 1, close - open - 1);
    const auto isPrecededBy = [&](const char* prefix) { return regex.substr(0, open).ends_with(prefix); };
    if (!definitions.contains(name) && isDefinableName(name) &&
        std::ranges::none_of(std::array{"\\", "$", "{", "\\p", "\\P", "\\x", "\\g", "\\k"}, isPrecededBy)) {
      return "{" + std::string(name) + "} is not defined; write \\{ to match a brace";
    }
  }
  return std::nullopt;
}

class PatternParser {
 public:
  explicit PatternParser(bool hasInvalidUtf8) : hasInvalidUtf8_(hasInvalidUtf8) {}

  void readRow(std::string_view row, const std::string& origin) {
    const std::string_view key = takeFirstWord(row);
    if (const auto mistake = apply(key, row, origin)) file_.mistakes.push_back(origin + ": " + *mistake);
  }

  PatternFile finish() { return std::move(file_); }

 private:
  std::optional<std::string> apply(std::string_view key, std::string_view rest, const std::string& origin) {
    if (text::equalsIgnoreCase(key, "near")) return setWords(rest);
    const bool defines = text::equalsIgnoreCase(key, "define");
    const bool isCondition = text::equalsIgnoreCase(key, "when");
    if (!defines && !isCondition && !text::equalsIgnoreCase(key, "secret"))
      return "a row starts with 'secret', 'near', 'when' or 'define'";
    if (isCondition && words_.empty()) return "'when' needs the words of a 'near' before it";
    const std::string name(defines ? takeFirstWord(rest) : "");
    if (defines && !isDefinableName(name)) return "'define' takes a name in capitals and a pattern";
    if (rest.empty()) return "the pattern is missing";
    std::string regex = expanded(rest);
    if (regex.size() > kLongestRegex) return "the pattern is longer than 64 KB";
    // The row still applies as written, so that a warning does not change the meaning of an existing file.
    std::optional<std::string> warning =
        findConfigSyntax(rest).or_else([&] { return findUndefinedName(rest, definitions_); });
    if (defines) {
      definitions_[name] = "(?:" + regex + ")";
    } else if (!hasInvalidUtf8_ || text::isValidUtf8(regex)) {  // The encoding error reports any other pattern.
      file_.patterns.push_back({origin, std::move(regex), words_, isCondition, hasCondition_});
      hasCondition_ = hasCondition_ || isCondition;
    }
    return warning;
  }

  // After a mistake the patterns are tried everywhere, which loses none.
  std::optional<std::string> setWords(std::string_view row) {
    std::vector<std::string> words;
    for (const std::string_view word : text::splitWords(row)) words.push_back(text::replaceAll(word, "\\s", " "));
    words_.clear();
    hasCondition_ = false;
    if (std::ranges::any_of(words, [](std::string_view word) { return word.size() < WordIndex::kShortestWord; }))
      return "each word of 'near' needs three characters";
    if (std::ranges::any_of(words, isQuoted) || isQuoted(row)) return "the words of 'near' take no quotes";
    if (std::ranges::any_of(words, [](std::string_view word) { return word.ends_with(','); }))
      return "the words of 'near' are separated by blanks, not commas";
    // The index ignores the case of ASCII letters only, so such patterns are tried everywhere.
    if (std::ranges::all_of(row, [](char byte) { return text::isAscii(byte); })) words_ = std::move(words);
    return std::nullopt;
  }

  std::string expanded(std::string_view written) const {
    std::string regex;
    while (regex.size() <= kLongestRegex && written.contains('{')) {
      regex += written.substr(0, written.find('{'));
      written.remove_prefix(written.find('{'));
      const std::size_t close = written.find_first_of("{}", 1);
      const bool isClosed = close != std::string_view::npos && written[close] == '}';
      const auto defined = isClosed ? definitions_.find(written.substr(1, close - 1)) : definitions_.end();
      const bool isDefined = defined != definitions_.end();
      regex += isDefined ? std::string_view(defined->second) : "{";
      written.remove_prefix(isDefined ? close + 1 : 1);
    }
    return regex.append(written);
  }

  PatternFile file_;
  std::vector<std::string> words_;
  bool hasCondition_ = false;
  Definitions definitions_;
  // Expanded patterns are long, so they are validated only in a file that has invalid UTF-8.
  bool hasInvalidUtf8_;
};

}  // namespace

PatternFile parsePatternFile(const std::string& name, std::string bytes) {
  const auto [content, encodingError] = text::normalizeText(std::move(bytes), name, {.lineMarkers = "#"});
  PatternParser parser(encodingError.has_value());
  Count number = 0;
  for (std::string_view row : text::splitLines(content)) {
    ++number;
    row = text::trim(row);
    if (!row.empty() && !row.starts_with('#')) parser.readRow(row, name + ":" + std::to_string(number));
  }
  PatternFile file = parser.finish();
  if (encodingError) file.mistakes.insert(file.mistakes.begin(), *encodingError);
  return file;
}

}  // namespace keyline::secrets
