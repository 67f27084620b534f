#include "text/question.h"

#include "text/ascii.h"

namespace keyline::text {

bool isQuestion(std::string_view tail) {
  tail = trimRight(tail);
  if (tail.ends_with(']') || tail.ends_with(')')) {
    const std::size_t hint = tail.find_last_of("[(");
    if (hint == std::string_view::npos || hint == 0) return false;
    return tail.substr(hint).contains('/') || tail.substr(0, hint).contains('?');
  }
  return tail.ends_with(':') || tail.ends_with('?') || tail.ends_with("：") || tail.ends_with("？") ||
         tail.ends_with("؟");
}

}  // namespace keyline::text
