#include "os/perl_regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>
#include <utility>

#include "os/descriptor.h"

namespace keyline::os {
namespace {

using Finding = Regex::Finding;

enum class Encoding { Bytes, Utf8 };

bool isAscii(std::string_view text) {
  unsigned char allBits = 0;
  for (const char byte : text) allBits |= static_cast<unsigned char>(byte);
  return allBits < 0x80;
}

bool usesLetterClass(std::string_view pattern) {
  return std::ranges::any_of(std::array{"\\w", "\\W", "\\b", "\\B", "[:", "\\p", "\\P"},
                             [&](const char* syntax) { return pattern.contains(syntax); });
}

// Returns the size of the escape sequence, bracket expression or byte that starts `pattern`.
std::size_t getTokenSize(std::string_view pattern, bool bracketsHaveEscapes) {
  if (pattern.starts_with('\\')) return std::min<std::size_t>(2, pattern.size());
  if (!pattern.starts_with('[')) return 1;
  const std::size_t first = pattern.starts_with("[^") ? 2 : 1;
  for (std::size_t index = first; index < pattern.size(); ++index) {
    if (pattern[index] == ']' && index > first) return index + 1;
    const std::size_t classEnd = pattern.substr(index).starts_with("[:") ? pattern.find(":]", index) : pattern.npos;
    if (classEnd != std::string_view::npos) {
      index = classEnd + 1;
    } else if (bracketsHaveEscapes && pattern[index] == '\\') {
      ++index;
    }
  }
  return pattern.size();
}

// Makes \< and \> match at a word boundary, as in GNU's syntax, besides matching the character, as in Perl's.
std::string translateWordBoundaries(std::string_view pattern) {
  std::string translated;
  while (!pattern.empty()) {
    std::string_view token = pattern.substr(0, getTokenSize(pattern, true));
    pattern.remove_prefix(token.size());
    if (token == "\\<") token = R"((?:<|\b(?=\w)))";
    if (token == "\\>") token = R"((?:>|\b(?<=\w)))";
    translated += token;
  }
  return translated;
}

// Regex accepts an escape such as \d, which POSIX does not define, but never matches it when it ignores case.
bool hasUndefinedPosixEscape(std::string_view pattern) {
  for (; !pattern.empty(); pattern.remove_prefix(getTokenSize(pattern, false))) {
    const char escaped = pattern.size() > 1 && pattern[0] == '\\' ? pattern[1] : '\0';
    if (escaped >= 'a' && escaped <= 'z' && !std::string_view("bsw").contains(escaped)) return true;
  }
  return false;
}

}  // namespace

// A pattern compiled for one encoding.
class EncodedPattern {
 public:
  EncodedPattern(const std::string& pattern, Encoding encoding) {
    constexpr std::uint32_t kStepsAtOneStart = 50'000;
    std::uint32_t flags = PCRE2_CASELESS | PCRE2_MULTILINE | PCRE2_USE_OFFSET_LIMIT;
    if (encoding == Encoding::Utf8) flags |= PCRE2_UTF | PCRE2_UCP | PCRE2_MATCH_INVALID_UTF;
    int errorCode = 0;
    PCRE2_SIZE errorOffset = 0;
    code_.reset(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern.data()), pattern.size(), flags, &errorCode,
                              &errorOffset, nullptr));
    if (!code_) {
      std::array<PCRE2_UCHAR, 128> cause{};
      pcre2_get_error_message(errorCode, cause.data(), cause.size());
      throw Error("'" + pattern + "'", reinterpret_cast<const char*>(cause.data()));
    }
    matchData_.reset(pcre2_match_data_create_from_pattern(code_.get(), nullptr));
    limits_.reset(pcre2_match_context_create(nullptr));
    if (!matchData_ || !limits_) throw std::bad_alloc();
    pcre2_set_match_limit(limits_.get(), kStepsAtOneStart);
  }

  PerlRegex::Result find(std::string_view text, std::size_t firstStart, std::size_t lastStart) {
    constexpr std::size_t kLongestMatch = std::size_t{16} * 1024;
    constexpr std::size_t kJitThreshold = 500;
    // If JIT compilation fails, PCRE2 continues with its interpreter.
    if (++searchCount_ == kJitThreshold) pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE);
    const std::size_t end = std::min(text.size(), lastStart + kLongestMatch);
    pcre2_set_offset_limit(limits_.get(), lastStart);
    const auto match = [&](std::uint32_t flags) {
      return pcre2_match(code_.get(), reinterpret_cast<PCRE2_SPTR>(text.data()), end, firstStart,
                         flags | PCRE2_NOTEMPTY, matchData_.get(), limits_.get());
    };
    int groupCount = match(0);
    if (groupCount == PCRE2_ERROR_JIT_STACKLIMIT) groupCount = match(PCRE2_NO_JIT);
    if (groupCount == PCRE2_ERROR_NOMATCH) return {};
    const PCRE2_SIZE* offsets = pcre2_get_ovector_pointer(matchData_.get());
    if (groupCount <= 0 || offsets[0] > offsets[1]) return {Finding::Undecided};
    const auto getGroup = [&](std::size_t group) {
      return text.substr(offsets[2 * group], offsets[2 * group + 1] - offsets[2 * group]);
    };
    for (int group = 1; group < groupCount; ++group) {
      if (offsets[std::size_t{2} * group] != PCRE2_UNSET) return {Finding::Found, getGroup(0), getGroup(group)};
    }
    return {Finding::Found, getGroup(0), getGroup(0)};
  }

 private:
  std::unique_ptr<pcre2_code, void (*)(pcre2_code*)> code_{nullptr, pcre2_code_free};
  std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> matchData_{nullptr, pcre2_match_data_free};
  std::unique_ptr<pcre2_match_context, void (*)(pcre2_match_context*)> limits_{nullptr, pcre2_match_context_free};
  std::size_t searchCount_ = 0;
};

// Matching bytes is faster, so an ASCII pattern is compiled for UTF-8 only when a text first needs that.
struct PerlRegex::Compiled {
  EncodedPattern primary;
  // Empty if the pattern needs no UTF-8 variant, or if that has been compiled.
  std::string pendingUtf8Pattern = {};
  std::optional<EncodedPattern> utf8 = {};
};

PerlRegex::PerlRegex(const std::string& pattern)
    : compiled_(
          std::make_shared<Compiled>(EncodedPattern(pattern, isAscii(pattern) ? Encoding::Bytes : Encoding::Utf8))) {
  if (isAscii(pattern) && usesLetterClass(pattern)) compiled_->pendingUtf8Pattern = pattern;
}

PerlRegex::Result PerlRegex::find(std::string_view text, std::size_t firstStart, std::size_t lastStart) const {
  // How many bytes after `lastStart` are checked for characters beyond ASCII.
  constexpr std::size_t kLookahead = 512;
  if (firstStart >= text.size()) return {};
  auto& [primary, pendingUtf8Pattern, utf8] = *compiled_;
  const Result result = primary.find(text, firstStart, lastStart);
  if (result.finding == Finding::Undecided || (!utf8 && pendingUtf8Pattern.empty())) return result;
  if (isAscii(text.substr(0, lastStart + kLookahead).substr(firstStart))) return result;
  try {
    if (!utf8) utf8.emplace(std::exchange(pendingUtf8Pattern, {}), Encoding::Utf8);
  } catch (const Error&) {
    return result;  // The pattern is valid only for bytes, as with \C in a lookbehind.
  }
  const Result utf8Result = utf8->find(text, firstStart, lastStart);
  if (result.finding == Finding::Absent) return utf8Result;
  return utf8Result.finding == Finding::Found && utf8Result.match.data() <= result.match.data() ? utf8Result : result;
}

DualSyntaxRegex::DualSyntaxRegex(const std::string& pattern) {
  try {
    posix_.emplace(pattern, Regex::Case::Ignored);
  } catch (const Error&) {
    posix_.reset();  // The Perl syntax decides whether the pattern is valid.
  }
  try {
    perl_.emplace(translateWordBoundaries(pattern));
  } catch (const Error&) {
    // This throws an error that quotes the pattern as the user wrote it.
    if (!posix_ || hasUndefinedPosixEscape(pattern)) perl_.emplace(pattern);
  }
}

bool DualSyntaxRegex::foundIn(std::string_view text) const {
  return (posix_ && posix_->foundIn(text)) || (perl_ && perl_->find(text, 0, text.size()).finding != Finding::Absent);
}

}  // namespace keyline::os
