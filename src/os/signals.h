// Signals as events on a descriptor, and the few things that keyline does to itself with them.
#pragma once

#include <csignal>
#include <optional>

#include "os/descriptor.h"

namespace keyline::os {

struct Signal {
  enum class Sender { Kernel, Keyline, Other };
  int number;
  Sender sender;
};

// What keyline was started with, and what the program must start with.
struct SignalState {
  sigset_t blocked{};
  bool ignoresChildren = false;

  void restore() const;
};

// Blocks every signal but those of a crash and of using the terminal from the background.
class SignalQueue {
 public:
  SignalQueue();

  int descriptor() const { return queue_.get(); }
  const SignalState& inherited() const { return inherited_; }
  std::optional<Signal> next();

 private:
  SignalState inherited_;
  Descriptor queue_;
};

enum class Target { Keyline, WholeJob };

// Returns once continued, or at once where no shell could continue the job.
void stopWith(int signal, Target target);
// Signals keyline's process group, if that is the foreground job of this terminal.
void signalOwnJob(int terminal, int signal);
// Leaves no core file: the program has left its own.
[[noreturn]] void dieOf(int signal);

// Runs `cleanUp` when keyline itself crashes, a stack overflow too, and then lets the signal take its course.
void onCrash(void (*cleanUp)());

}  // namespace keyline::os
