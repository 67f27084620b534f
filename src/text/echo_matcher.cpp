#include "text/echo_matcher.h"

#include <algorithm>

#include "text/ascii.h"

namespace keyline::text {

std::string renderEcho(std::string_view text) {
  std::string echo;
  for (const char byte : text) {
    const bool usesCaret = isAsciiControl(byte) && byte != '\t' && byte != '\n';
    if (usesCaret || byte == '\n') echo += usesCaret ? '^' : '\r';
    echo += usesCaret ? static_cast<char>(byte ^ 0x40) : byte;
  }
  return echo;
}

std::size_t findPartialMatch(std::string_view text, std::string_view pattern) {
  std::size_t offset = text.find(pattern.substr(0, 1));
  while (offset < text.size() && !pattern.starts_with(text.substr(offset, pattern.size())))
    offset = text.find(pattern.front(), offset + 1);
  return std::min(offset, text.size());
}

std::vector<EchoMatcher::Span> EchoMatcher::split(std::string_view chunk) {
  std::vector<Span> spans;
  const bool isBytewise = mode_ == Mode::Interleaved && !chunk.contains(std::string_view(echo_).substr(offset_));
  while (isActive() && !chunk.empty()) {
    std::string_view pattern = std::string_view(echo_).substr(offset_, isBytewise ? 1 : std::string_view::npos);
    if (mode_ == Mode::Anchored) pattern = pattern.substr(0, std::min(pattern.find('\n'), pattern.size()) + 1);
    const std::string_view suffix = pattern.substr(bufferedSize_);
    if (suffix.starts_with(chunk.substr(0, suffix.size()))) {
      bufferedSize_ += std::min(chunk.size(), suffix.size());
      chunk.remove_prefix(std::min(chunk.size(), suffix.size()));
      if (bufferedSize_ < pattern.size()) break;
      spans.emplace_back(true, pattern);
      bufferedSize_ = 0;
      if (mode_ != Mode::All) offset_ += pattern.size();
    } else if (bufferedSize_ > 0) {
      // Another match may start inside the buffered bytes.
      const std::size_t size =
          mode_ == Mode::Anchored ? bufferedSize_ : 1 + findPartialMatch(pattern.substr(1, bufferedSize_ - 1), pattern);
      spans.emplace_back(false, pattern.substr(0, size));
      bufferedSize_ -= size;
      if (mode_ == Mode::Anchored) offset_ = echo_.size();
    } else if (mode_ == Mode::Anchored) {
      offset_ = echo_.size();
    } else {
      spans.emplace_back(false, chunk.substr(0, findPartialMatch(chunk, pattern)));
      chunk.remove_prefix(spans.back().bytes.size());
    }
  }
  if (isBytewise && spans.size() == 1 && !spans.front().isEcho) offset_ = echo_.size();
  if (!chunk.empty()) spans.emplace_back(false, chunk);
  return spans;
}

std::string EchoMatcher::removeEcho(std::string_view chunk) {
  std::string output;
  for (const auto [isEcho, bytes] : split(chunk)) output += isEcho ? "" : bytes;
  return output;
}

}  // namespace keyline::text
