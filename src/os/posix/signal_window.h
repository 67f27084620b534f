#pragma once

#include <csignal>

namespace keyline::os {

// Queued signals stay blocked, so that they interrupt no call. They reach their queue only while one of these lives.
class SignalWindow {
 public:
  SignalWindow();
  SignalWindow(const SignalWindow&) = delete;
  SignalWindow& operator=(const SignalWindow&) = delete;
  ~SignalWindow();

 private:
  sigset_t before_{};
};

}  // namespace keyline::os
