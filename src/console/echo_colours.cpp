#include "console/echo_colours.h"

#include <algorithm>
#include <utility>

#include "text/utf8.h"

namespace keyline::console {

void EchoColours::expect(text::StyledLine row) {
  row_ = std::move(row);
  matcher_.cancel();
  matcher_.expect(row_.text);
}

std::string EchoColours::pass(std::string_view output, std::string_view pen) {
  const Bytes start(matcher_.getBufferedSize());
  if (const auto spans = matcher_.split(output); !spans.empty() && !spans.front().isEcho) return std::string(output);
  const std::string_view row = row_.text;
  const Bytes end = std::min(start + sizeOf(output), sizeOf(row));
  // A read may end inside a character, into which no sequence may come.
  const auto isInCharacter = [&](Bytes at) { return at < sizeOf(row) && text::isContinuation(row[at.count()]); };
  std::string bytes;
  Bytes done = start;
  for (const text::Span& span : row_.spans) {
    Bytes from = std::max(span.from, done);
    Bytes to = std::min(span.to, end);
    while (from < to && isInCharacter(from)) from += 1_bytes;
    while (from < to && isInCharacter(to)) to -= 1_bytes;
    if (from >= to) continue;
    bytes.append(slice(row, done, from)).append("\033[").append(span.style).append("m").append(slice(row, from, to));
    bytes.append(pen.empty() ? "\033[0" : "\033[0;").append(pen).append("m");
    done = to;
  }
  return bytes.append(slice(output, done - start));
}

}  // namespace keyline::console
