#include "os/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <utility>
#include <vector>

#include "os/descriptor.h"

namespace keyline::os {
namespace {

PCRE2_SPTR unitsOf(std::string_view text) { return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data()); }

// Of the well-formed character at the start; 0 if there is none.
std::size_t characterSize(std::string_view bytes) {
  utf8proc_int32_t code = 0;
  return std::max<utf8proc_ssize_t>(utf8proc_iterate(unitsOf(bytes), std::ssize(bytes), &code), 0);
}

std::string asValidUtf8(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::size_t size = characterSize(bytes);
    text += bytes.substr(0, size);
    if (size == 0) text += {static_cast<char>(0xC0 | (bytes[0] & 0xFF) >> 6), static_cast<char>(bytes[0] & 0xBF)};
    bytes.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return text;
}

char inUpperCase(char letter) {
  return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
}

// Takes a range of ASCII off the pattern, with its ends in upper case. Empty if there is none, or it would be reversed.
std::string takeFoldedRange(std::string_view& pattern) {
  if (pattern.size() < 3 || pattern[1] != '-' || pattern[2] == ']' || pattern[2] == '[') return {};
  const char from = inUpperCase(pattern[0]);
  const char to = inUpperCase(pattern[2]);
  if (((from | to) & 0x80) != 0 || from > to) return {};
  pattern.remove_prefix(3);
  const auto quoted = [](char end) { return std::ispunct(end) != 0 ? std::string{'\\', end} : std::string{end}; };
  return quoted(from) + '-' + quoted(to);
}

// Takes a bracket expression, after its '[', off the pattern. A backslash in one stands for itself.
std::string takeBrackets(std::string_view& pattern, Regex::Case letters) {
  const bool folds = letters == Regex::Case::Ignored;
  std::string perl = pattern.starts_with('^') ? "[^" : "[";
  pattern.remove_prefix(perl.size() - 1);
  for (bool first = true; !pattern.empty() && (first || pattern[0] != ']'); first = false) {
    if (const std::string range = folds ? takeFoldedRange(pattern) : ""; !range.empty()) {
      perl += range;
      continue;
    }
    const bool isNamed = pattern.starts_with("[:") || pattern.starts_with("[=") || pattern.starts_with("[.");
    const std::size_t end = isNamed ? pattern.find(std::string{pattern[1], ']'}, 2) : std::string_view::npos;
    const std::string_view item = pattern.substr(0, end == std::string_view::npos ? 1 : end + 2);
    const std::string_view meant = item.size() == 1 || item[1] == ':' ? item : item.substr(2, item.size() - 4);
    if (meant.size() == 1 && item != "-" && std::ispunct(meant[0] & 0xFF) != 0) perl += '\\';
    perl += folds && (meant == "[:upper:]" || meant == "[:lower:]") ? "[:alpha:]" : meant;
    pattern.remove_prefix(item.size());
  }
  if (!pattern.empty()) perl += ']';
  pattern.remove_prefix(pattern.empty() ? 0 : 1);
  return perl;
}

std::string escapeInPerlSyntax(char escaped, Regex::Case letters) {
  if (escaped == '<') return "\\b(?=\\w)";
  if (escaped == '>') return "\\b(?<=\\w)";
  if (escaped == '`') return "\\A";
  if (escaped == '\'') return "\\z";
  if (escaped >= '1' && escaped <= '9') return std::string("\\g{") + escaped + "}";
  const bool keepsMeaning = std::string_view("wWsSbB").contains(escaped);
  // Whoever writes \d does not mean the letter, and glibc finds it nowhere when it ignores case.
  if (!keepsMeaning && letters == Regex::Case::Ignored && inUpperCase(escaped) != escaped) return "[^\\s\\S]";
  return keepsMeaning || std::ispunct(escaped & 0xFF) != 0 ? std::string{'\\', escaped} : std::string{escaped};
}

enum class Matcher { Backtracking, OnePass };

std::string inPerlSyntax(std::string_view pattern, Regex::Case letters, Matcher matcher) {
  std::string perl;
  std::vector<std::size_t> groups;
  std::size_t atom = 0;
  bool repeated = false;
  while (!pattern.empty()) {
    const char next = pattern[0];
    pattern.remove_prefix(1);
    if (next == '*' || next == '+' || next == '?' || next == '{') {
      // In POSIX "a+?" is "(a+)?", and "(?" and "(*" mean nothing.
      // The one-pass matcher keeps a state for each length that "a+" has matched, but only one for "(?:a)+".
      const bool isCounted = matcher == Matcher::OnePass && next == '+';
      if (std::exchange(repeated, true) || isCounted) perl.insert(atom, "(?:") += ')';
      if (!groups.empty() && groups.back() + 1 == perl.size()) perl += '|';
      perl += next == '{' && pattern.starts_with(',') ? "{0" : std::string{next};
      const std::size_t bounds = next == '{' ? pattern.find('}') + 1 : 0;
      perl += pattern.substr(0, bounds);
      pattern.remove_prefix(bounds);
      continue;
    }
    repeated = false;
    if ((next & 0xC0) != 0x80) atom = perl.size();
    if (next == '[') {
      perl += takeBrackets(pattern, letters);
    } else if (next == '\\' && !pattern.empty()) {
      perl += escapeInPerlSyntax(pattern[0], letters);
      pattern.remove_prefix(1);
    } else {
      if (next == '(') groups.push_back(atom);
      if (next == ')' && groups.empty()) perl += '\\';
      if (next == ')' && !groups.empty()) {
        atom = groups.back();
        groups.pop_back();
      }
      perl += next;
    }
  }
  return perl;
}

// A lexer asks at each token, and most questions end here.
std::bitset<256> firstBytesOf(const pcre2_code* code) {
  const std::uint8_t* bitmap = nullptr;
  std::uint32_t hasFixedByte = 0;
  std::uint32_t fixedByte = 0;
  pcre2_pattern_info(code, PCRE2_INFO_FIRSTBITMAP, static_cast<void*>(&bitmap));
  pcre2_pattern_info(code, PCRE2_INFO_FIRSTCODETYPE, &hasFixedByte);
  pcre2_pattern_info(code, PCRE2_INFO_FIRSTCODEUNIT, &fixedByte);
  std::bitset<256> bytes;
  for (unsigned byte = 0; byte < bytes.size(); ++byte) {
    const bool isLikeFixed = byte >= 0x80 || (byte | 0x20) == (fixedByte | 0x20);
    bytes[byte] = hasFixedByte == 1 ? isLikeFixed : bitmap == nullptr || (bitmap[byte / 8] >> byte % 8 & 1) != 0;
  }
  return bytes;
}

using MatchData = std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)>;
using MatchContext = std::unique_ptr<pcre2_match_context, void (*)(pcre2_match_context*)>;

constexpr std::size_t kFewSteps = 100'000;
// And one more for each byte of the text, which ".*" takes.
constexpr std::size_t kManySteps = 1'000'000;
constexpr std::uint32_t kKilobytesForBacktracking = 32 * 1024;
constexpr std::size_t kLongestForOnePass = 1 << 20;
constexpr std::size_t kRoomForStates = 2000;

// Null, with the cause in `failure`, if the pattern is wrong.
std::shared_ptr<pcre2_code> compilePattern(const std::string& pattern, Regex::Case letters, Matcher matcher,
                                           int& failure) {
  std::string perl = inPerlSyntax(asValidUtf8(pattern), letters, matcher);
  std::uint32_t flags = PCRE2_UTF | PCRE2_UCP | PCRE2_DOTALL | PCRE2_DOLLAR_ENDONLY;
  if (letters == Regex::Case::Ignored) flags |= PCRE2_CASELESS;
  if (matcher == Matcher::OnePass) {
    perl = ".*(?:" + perl + ")";  // or it would start anew at each character
    flags |= PCRE2_ANCHORED | PCRE2_NO_AUTO_POSSESS;
  }
  PCRE2_SIZE place = 0;
  return {pcre2_compile(unitsOf(perl), perl.size(), flags, &failure, &place, nullptr), pcre2_code_free};
}

Regex::Finding findingOf(int result) {
  if (result >= 0) return Regex::Finding::Found;
  return result == PCRE2_ERROR_NOMATCH ? Regex::Finding::Absent : Regex::Finding::Undecided;
}

Regex::Finding searchByBacktracking(const pcre2_code* code, std::string_view subject, std::size_t steps) {
  const MatchData found(pcre2_match_data_create(1, nullptr), pcre2_match_data_free);
  const MatchContext limits(pcre2_match_context_create(nullptr), pcre2_match_context_free);
  if (!limits) return Regex::Finding::Undecided;
  pcre2_set_match_limit(limits.get(), static_cast<std::uint32_t>(std::min<std::size_t>(steps, UINT32_MAX)));
  pcre2_set_heap_limit(limits.get(), kKilobytesForBacktracking);
  return findingOf(
      pcre2_match(code, unitsOf(subject), subject.size(), 0, PCRE2_NO_UTF_CHECK, found.get(), limits.get()));
}

// Its time is linear in the text, but slow for each character, and it knows no back references.
Regex::Finding searchInOnePass(const std::string& pattern, Regex::Case letters, std::string_view subject) {
  int failure = 0;
  const auto code = compilePattern(pattern, letters, Matcher::OnePass, failure);
  if (!code || subject.size() > kLongestForOnePass) return Regex::Finding::Undecided;
  const MatchData found(pcre2_match_data_create(1, nullptr), pcre2_match_data_free);
  std::vector<int> states(kRoomForStates);
  return findingOf(pcre2_dfa_match(code.get(), unitsOf(subject), subject.size(), 0,
                                   PCRE2_NO_UTF_CHECK | PCRE2_DFA_SHORTEST, found.get(), nullptr, states.data(),
                                   states.size()));
}

}  // namespace

Regex::Regex(const std::string& pattern, Case letters) : pattern_(pattern), letters_(letters) {
  int failure = 0;
  compiled_ = compilePattern(pattern, letters, Matcher::Backtracking, failure);
  if (compiled_) {
    firstBytes_ = firstBytesOf(compiled_.get());
    return;
  }
  std::array<PCRE2_UCHAR, 128> cause{};
  pcre2_get_error_message(failure, cause.data(), cause.size());
  throw Error("'" + pattern + "'", reinterpret_cast<const char*>(cause.data()));
}

Regex::Finding Regex::search(std::string_view text) const {
  const std::string subject = asValidUtf8(text);
  Finding finding = searchByBacktracking(compiled_.get(), subject, kFewSteps);
  if (finding == Finding::Undecided) finding = searchInOnePass(pattern_, letters_, subject);
  if (finding == Finding::Undecided)
    finding = searchByBacktracking(compiled_.get(), subject, kManySteps + subject.size());
  return finding;
}

std::optional<Regex::Match> Regex::matchAtStart(std::string_view text) const {
  constexpr std::size_t kReach = 256;
  if (text.empty() || !firstBytes_[text[0] & 0xFF]) return std::nullopt;
  std::size_t valid = 0;
  while (valid < std::min(text.size(), kReach) && characterSize(text.substr(valid)) > 0)
    valid += characterSize(text.substr(valid));
  const MatchData found(pcre2_match_data_create(2, nullptr), pcre2_match_data_free);
  const std::uint32_t flags = PCRE2_NO_UTF_CHECK | PCRE2_ANCHORED | PCRE2_NOTEMPTY;
  const int groups = pcre2_match(compiled_.get(), unitsOf(text), valid, 0, flags, found.get(), nullptr);
  if (groups < 0) return std::nullopt;
  const PCRE2_SIZE* places = pcre2_get_ovector_pointer(found.get());
  const bool hasGroup = groups != 1 && places[2] != PCRE2_UNSET;
  return Match{places[1], hasGroup ? text.substr(places[2], places[3] - places[2]) : text.substr(0, 0)};
}

}  // namespace keyline::os
