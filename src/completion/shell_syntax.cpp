#include "completion/shell_syntax.h"

#include <algorithm>
#include <cctype>
#include <optional>

#include "completion/file_finder.h"
#include "text/ascii.h"
#include "text/utf8.h"

namespace keyline::completion {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::size_t kBraceWordLimit = 100'000;
constexpr std::size_t kBraceTextLimit = 16 << 20;

bool startsSubstitution(std::string_view text) {
  return text.starts_with('`') || text.starts_with("$(") || text.starts_with("${");
}

// The size of the escape, quoted string or substitution that starts the text; 1 for a plain byte.
std::size_t unitSize(std::string_view text) {
  std::string closers;
  std::size_t offset = 0;
  do {
    if (offset >= text.size()) throw SyntaxError(std::string("no closing ") + closers.back());
    const std::string_view rest = text.substr(offset++);
    const char inside = closers.empty() ? ' ' : closers.back();
    if (!closers.empty() && rest[0] == inside) {
      closers.pop_back();
    } else if (inside == '\'') {
      continue;
    } else if (rest[0] == '\\') {
      offset = std::min(offset + 1, text.size());
    } else if (rest.starts_with("$(") || rest.starts_with("${")) {
      closers += text[offset++] == '(' ? ')' : '}';
    } else if (rest[0] == '`' || (inside != '"' && std::string_view("\"'").contains(rest[0]))) {
      closers += rest[0];
    } else if (inside == ')' && rest[0] == '(') {
      closers += ')';
    }
  } while (!closers.empty());
  return offset;
}

std::size_t wordSize(std::string_view text, std::string_view enders) {
  std::size_t size = 0;
  while (size < text.size() && !enders.contains(text[size])) size += unitSize(text.substr(size));
  return size;
}

std::string removeQuotes(std::string_view word) {
  std::string text;
  bool quoted = false;
  while (!word.empty()) {
    std::size_t size = 1;
    if (word[0] == '"') {
      quoted = !quoted;
    } else if (word[0] == '\\' && word.size() > 1 && (!quoted || std::string_view("$`\"\\\n").contains(word[1]))) {
      size = 2;
      if (word[1] != '\n') text += word[1];
    } else if (word[0] == '\'' && !quoted) {
      size = unitSize(word);
      text += word.substr(1, size - 2);
    } else if (word.starts_with("$'") && !quoted) {
      throw SyntaxError("$'...' is not supported; use plain quotes");
    } else {
      if (startsSubstitution(word)) size = unitSize(word);
      text += word.substr(0, size);
    }
    word.remove_prefix(size);
  }
  return text;
}

bool needsShell(std::string_view word) {
  bool quoted = false;
  while (!word.empty()) {
    const bool variable = word.size() > 1 && word[0] == '$' && (std::isalpha(word[1] & 0xFF) != 0 || word[1] == '_');
    if (variable || startsSubstitution(word)) return true;
    if (word[0] == '"') quoted = !quoted;
    word.remove_prefix(word[0] == '"' || (quoted && word[0] == '\'') ? 1 : unitSize(word));
  }
  return false;
}

std::optional<Count> wholeNumber(std::string_view digits) {
  constexpr std::size_t kDigitsWithoutOverflow = 18;
  return digits.size() <= kDigitsWithoutOverflow ? text::parseInteger(digits) : std::nullopt;
}

// The members of 1..5, 01..10, 10..0..2 or a..e; nothing for other text.
std::vector<std::string> sequence(std::string_view text) {
  const std::size_t dots = text.find("..");
  if (dots == kNowhere) return {};
  const std::size_t moreDots = std::min(text.find("..", dots + 2), text.size());
  const std::string_view from = text.substr(0, dots);
  const std::string_view to = text.substr(dots + 2, moreDots - dots - 2);
  const auto isLetter = [](std::string_view end) { return end.size() == 1 && std::isalpha(end[0] & 0xFF) != 0; };
  const bool letters = isLetter(from) && isLetter(to) && (from[0] < 'a') == (to[0] < 'a');
  const std::optional<Count> first = letters ? from[0] : wholeNumber(from);
  const std::optional<Count> last = letters ? to[0] : wholeNumber(to);
  const std::optional<Count> step = moreDots < text.size() ? wholeNumber(text.substr(moreDots + 2)) : 1;
  if (!first || !last || !step) return {};

  const auto isPadded = [](std::string_view end) { return end.size() > 1 && end[0] == '0'; };
  const std::size_t width = isPadded(from) || isPadded(to) ? std::max(from.size(), to.size()) : 0;
  const Count stride = std::max(std::abs(*step), Count{1}) * (*first <= *last ? 1 : -1);
  std::vector<std::string> members;
  for (Count count = 0; count <= (*last - *first) / stride && members.size() <= kBraceWordLimit; ++count) {
    const Count value = *first + count * stride;
    std::string member = letters ? text::toUtf8(value & 0x7F) : std::to_string(value);
    member.insert(0, width - std::min(width, member.size()), '0');
    members.push_back(std::move(member));
  }
  return members;
}

struct BraceGroup {
  std::size_t open;
  std::size_t close;
  std::vector<std::string> members;
};

// The first group to close that expands.
std::optional<BraceGroup> findBraceGroup(std::string_view word) {
  // For each open brace: where it and its commas are.
  std::vector<std::vector<std::size_t>> open;
  for (std::size_t offset = 0; offset < word.size(); offset += unitSize(word.substr(offset))) {
    if (word[offset] == '{') open.push_back({offset});
    if (open.empty() || !std::string_view(",}").contains(word[offset])) continue;
    std::vector<std::size_t>& marks = open.back();
    marks.push_back(offset);
    if (word[offset] == ',') continue;
    BraceGroup group{marks.front(), offset, {}};
    const auto part = [&](std::size_t index) {
      return word.substr(marks[index] + 1, marks[index + 1] - marks[index] - 1);
    };
    if (marks.size() > 2) {
      for (std::size_t index = 0; index + 1 < marks.size(); ++index) group.members.emplace_back(part(index));
    } else if (part(0).size() < 40) {
      group.members = sequence(part(0));
    }
    if (!group.members.empty()) return group;
    open.pop_back();
  }
  return std::nullopt;
}

std::vector<std::string> expandBraces(std::string_view word, std::size_t& textMade) {
  std::vector<std::string> done;
  std::vector<std::string> waiting{std::string(word)};
  while (!waiting.empty()) {
    const std::string next = std::move(waiting.back());
    waiting.pop_back();
    const auto group = findBraceGroup(next);
    if (!group) {
      done.push_back(next);
      continue;
    }
    for (auto member = group->members.rbegin(); member != group->members.rend(); ++member) {
      waiting.push_back(next.substr(0, group->open) + *member + next.substr(group->close + 1));
      textMade += waiting.back().size() + sizeof(std::string);
      if (textMade > kBraceTextLimit || waiting.size() + done.size() > kBraceWordLimit) {
        throw SyntaxError("the braces expand to more than 100,000 words or 16 MB");
      }
    }
  }
  return done;
}

}  // namespace

std::vector<std::string> CommandReader::next() {
  const std::size_t start = offset_;
  try {
    std::vector<std::string> words = readWords();
    for (const char byte : text_.substr(start, offset_ - start)) line_ += byte == '\n';
    return words;
  } catch (const SyntaxError&) {
    offset_ = start;
    skipToLineEnd();
    ++offset_;
    ++line_;
    throw;
  }
}

std::vector<std::string> CommandReader::readWords() {
  std::vector<std::string> words;
  while (!atEnd()) {
    const std::string_view rest = text_.substr(offset_);
    if (std::string_view("\n;").contains(rest[0])) {
      ++offset_;
      break;
    }
    if (rest.starts_with("\\\n")) {
      offset_ += 2;
    } else if (text::kWhitespace.contains(rest[0])) {
      ++offset_;
    } else if (rest[0] == '#') {
      skipToLineEnd();
    } else {
      const std::size_t size = wordSize(rest, " \t\n\r\f\v;");
      words.push_back(removeQuotes(rest.substr(0, size)));
      offset_ += size;
    }
  }
  return words;
}

void CommandReader::skipToLineEnd() { offset_ = std::min(text_.find('\n', offset_), text_.size()); }

ExpandedWords expandWordList(std::string_view list) {
  ExpandedWords expanded;
  std::size_t textMade = 0;
  while (!list.empty()) {
    const std::size_t size = wordSize(list, text::kWhitespace);
    for (const std::string& word : expandBraces(list.substr(0, size), textMade)) {
      if (needsShell(word)) {
        expanded.forShell.push_back(word);
      } else if (std::string plain = removeQuotes(word); !plain.empty()) {
        expanded.literal.push_back(word.starts_with('~') ? expandTilde(plain) : std::move(plain));
      }
    }
    list.remove_prefix(std::min(size + 1, list.size()));
  }
  return expanded;
}

}  // namespace keyline::completion
