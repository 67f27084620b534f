#include "history/forget_pattern.h"

#include <utility>

#include "text/ascii.h"
#include "text/replace.h"

namespace keyline::history {

ForgetPattern::ForgetPattern(const std::string& pattern, std::optional<std::string> newlineSubstitute)
    : pattern_(pattern, os::Regex::Case::Ignored), newlineSubstitute_(std::move(newlineSubstitute)) {}

ForgetPattern::Verdict ForgetPattern::judge(std::string_view text) const {
  // Each search that is given up has taken its full time, and a paste can have thousands of rows.
  constexpr int kMostSearchesGivenUp = 4;
  int givenUp = 0;
  const auto matches = [&](std::string_view part) {
    const os::Regex::Finding finding = pattern_.search(part);
    if (finding == os::Regex::Finding::Undecided) ++givenUp;
    return finding == os::Regex::Finding::Found;
  };

  if (matches(text)) return Verdict::Forget;
  const bool substitutes = newlineSubstitute_ && !newlineSubstitute_->empty();
  const std::string rows = substitutes ? text::replaceAll(text, *newlineSubstitute_, "\n") : std::string(text);
  if (rows.contains('\n')) {
    for (const std::string_view row : text::splitLines(rows)) {
      if (matches(row)) return Verdict::Forget;
      if (givenUp == kMostSearchesGivenUp) break;
    }
  }
  return givenUp > 0 ? Verdict::Undecided : Verdict::Keep;
}

}  // namespace keyline::history
