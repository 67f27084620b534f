#include "wrapper/censor.h"

#include <utility>

#include "text/ascii.h"
#include "text/echo_matcher.h"
#include "text/escapes.h"

namespace keyline::wrapper {
namespace {

constexpr std::size_t kLongestHeldRow = std::size_t{64} * 1024;

}  // namespace

void Censor::expect(const std::vector<std::string>& values) {
  for (const std::string& value : values) {
    for (const std::string_view row : text::splitLines(value)) {
      values_.add(row);
      values_.add(text::renderEcho(row));
    }
  }
}

bool Censor::isSuspect(std::string_view row) const {
  const std::string plain = text::stripEscapes(row);
  return values_.isIncomplete() || !values_.findAll(plain).empty() || patterns_.foundIn(plain);
}

std::string Censor::pass(std::string_view output) {
  std::string passed;
  for (const char byte : output) {
    unfinished_ += byte;
    if (byte != '\n' && unfinished_.size() < kLongestHeldRow) continue;
    passed += isSuspect(unfinished_) ? "\r\n" : unfinished_;
    unfinished_.clear();
  }
  return passed;
}

std::string Censor::finish() {
  if (isActive() && isSuspect(unfinished_)) unfinished_.clear();
  values_ = {};
  expectsUnknown_ = false;
  return std::exchange(unfinished_, {});
}

}  // namespace keyline::wrapper
