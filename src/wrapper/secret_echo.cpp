#include "wrapper/secret_echo.h"

#include "text/ascii.h"

namespace keyline::wrapper {

void SecretEcho::expect(std::string_view secret) {
  // The echo of control characters depends on the pty's settings, so only the last bytes without any are matched.
  constexpr std::size_t kMaxSuffixSize = 16;
  while (!secret.empty() && text::isAsciiControl(secret.back())) secret.remove_suffix(1);
  std::size_t start = secret.size();
  while (start > 0 && secret.size() - start < kMaxSuffixSize && !text::isAsciiControl(secret[start - 1])) --start;
  suffix_.cancel();
  suffix_.expect(secret.substr(start));
  isExpected_ = true;
}

std::string_view SecretEcho::privatePart(std::string_view output) {
  if (!isExpected_ || output.empty()) return {};
  const auto spans = suffix_.split(output);
  if (suffix_.isActive() || spans.back().isEcho) return output;
  const std::size_t lineFeed = output.find('\n', output.size() - spans.back().bytes.size());
  isExpected_ = lineFeed == std::string_view::npos;
  return isExpected_ ? output : output.substr(0, lineFeed + 1);
}

}  // namespace keyline::wrapper
