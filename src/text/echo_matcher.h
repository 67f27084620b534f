// Finds the echo of a text in a program's output, across chunk boundaries. Pure.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace keyline::text {

// A pty's echo of `text`: a line feed as CR LF, a tab unchanged, other control characters as ^X.
std::string renderEcho(std::string_view text);
// The first offset at which `pattern` occurs, complete or truncated by the end of `text`; else the size of `text`.
std::size_t findPartialMatch(std::string_view text, std::string_view pattern);

class EchoMatcher {
 public:
  enum class Mode {
    Anchored,     // The echo is the next output, line by line. A mismatch cancels the remaining lines.
    First,        // Its first occurrence.
    All,          // Every occurrence.
    Interleaved,  // As First, or else byte by byte among other output. A chunk with none of it cancels it.
  };
  struct Span {
    bool isEcho;
    std::string_view bytes;
  };

  // `echo` is the result of renderEcho(), or a program's own copy of a line.
  explicit EchoMatcher(Mode mode, std::string echo = {}) : mode_(mode), echo_(std::move(echo)) {}
  void expect(std::string_view echo) { echo_.erase(0, std::exchange(offset_, 0)).append(echo); }
  bool isActive() const { return offset_ < echo_.size(); }

  // Non-empty views of `chunk` or of this object. A partial match at the end is buffered until a later call.
  std::vector<Span> split(std::string_view chunk);
  std::string removeEcho(std::string_view chunk);
  std::size_t getBufferedSize() const { return bufferedSize_; }
  // Both return the buffered bytes. After flush() the echo is still expected.
  std::string flush() { return echo_.substr(offset_, std::exchange(bufferedSize_, 0)); }
  std::string cancel() { return std::exchange(*this, EchoMatcher(mode_)).flush(); }

 private:
  Mode mode_;
  std::string echo_;
  // The output has matched `echo_` up to `offset_`, and ends with the next `bufferedSize_` bytes of it.
  std::size_t offset_ = 0;
  std::size_t bufferedSize_ = 0;
};

}  // namespace keyline::text
