// Takes the echo of a live query, its answer and the prompt after it out of the program's output. Pure.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/ascii.h"
#include "text/echo_matcher.h"

namespace keyline::wrapper {

// Each row of an answer is the mark, a blank and a word. The mark alone ends it.
class LiveAnswer {
 public:
  // `echo` is empty if the pty will show none. `prompt` is the one on the screen.
  LiveAnswer(std::string mark, std::string echo, std::string prompt);

  // The program's own output. What may yet turn out to be part of the answer is held back.
  std::string pass(std::string_view output);
  bool holdsOutput() const {
    return held_.size() + echo_.getBufferedSize() > 0 && (isComplete_ || !held_.starts_with(mark_));
  }
  // Gives up on what is held, but not on an answer that may still come.
  std::string release();

  bool isComplete() const { return isComplete_; }
  // The prompt that follows the answer has yet to come.
  bool awaitsPrompt() const { return !text::trim(prompt_).empty(); }
  const std::vector<std::string>& words() const { return words_; }

 private:
  bool takeNext(std::string& own);
  void takeRow(std::string_view row);
  void takePrompt(std::string& own);

  std::string mark_;
  text::EchoMatcher echo_;
  // Empty once it cannot be a mere repetition.
  std::string prompt_;
  std::string held_;
  std::vector<std::string> words_;
  bool hasBegun_ = false;
  bool isComplete_ = false;
};

}  // namespace keyline::wrapper
