#include "wrapper/transcript.h"

#include <ranges>
#include <utility>

#include "text/ascii.h"

namespace keyline::wrapper {
namespace {

// Past this, the log goes without the echo of the lines that are still in doubt.
constexpr std::size_t kMostHeld = std::size_t{256} * 1024;

}  // namespace

void Transcript::output(std::string_view bytes) {
  if (!skippedEcho_.isActive() && !censor_.isActive()) return hold(bytes);
  const std::string remaining = skippedEcho_.removeEcho(bytes);
  hold(censor_.isActive() ? censor_.pass(remaining) : remaining);
}

bool Transcript::noteEntry(std::string_view text) {
  const std::vector<std::string> values = guard_.enter(text);
  censor_.expect(values);
  return !values.empty();
}

void Transcript::endCensoring() {
  if (censor_.isActive()) hold(censor_.finish());
}

void Transcript::hold(std::string_view bytes) {
  if (held_.empty() && pendingLines_.sent().empty()) return keep_(bytes);
  held_ += bytes;
  if (held_.size() < kMostHeld) return;
  for (dialogue::Line& line : pendingLines_.sent()) {
    if (line.classification.value_or(dialogue::Classification::Secret) == dialogue::Classification::Secret)
      strike(line);
  }
  releaseUpTo(released_ + sizeOf(held_));
}

void Transcript::recordClassification(dialogue::Line& line) {
  using enum dialogue::Classification;
  if (line.classification != Ordinary && line.classification != ReadByLibrary) strike(line);
}

void Transcript::release() {
  const dialogue::Line* doubt = pendingLines_.findOldestUnclassified();
  releaseUpTo(doubt != nullptr ? doubt->logPosition : released_ + sizeOf(held_));
}

// Stars keep the places of the later lines as they are.
void Transcript::strike(dialogue::Line& line) {
  if (line.isStruck || held_.empty()) return;
  // The echo of a control character depends on the pty's settings, so the runs between them are matched.
  const auto isSameRun = [](char left, char right) {
    return text::isAsciiControl(left) == text::isAsciiControl(right);
  };
  for (const auto run : line.firstRow() | std::views::chunk_by(isSameRun)) {
    text::EchoMatcher matcher(text::EchoMatcher::Mode::All, text::renderEcho(std::string_view(run)));
    for (std::size_t offset = 0; const auto [isEcho, bytes] : matcher.split(held_)) {
      if (isEcho) held_.replace(offset, bytes.size(), bytes.size(), '*');
      line.isStruck |= isEcho;
      offset += bytes.size();
    }
  }
}

void Transcript::releaseUpTo(Bytes position) {
  if (position <= released_) return;
  const Bytes size = position - std::exchange(released_, position);
  keep_(slice(held_, 0_bytes, size));
  held_.erase(0, size.count());
}

}  // namespace keyline::wrapper
