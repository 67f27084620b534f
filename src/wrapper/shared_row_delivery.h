// Delivers a row that the library has queued to a reader that bypasses the library, such as sys.stdin.readline().
//
// Without keyline the paste would be in the terminal's input queue. It cannot be put there in advance, because the
// library would take it for keys, so each row is written only when a thread is blocked on the terminal. No event
// reports that, hence the polling.
#pragma once

#include <chrono>

#include "child/input_queue.h"
#include "child/port.h"
#include "os/deadline.h"
#include "wrapper/library_reads.h"

namespace keyline::wrapper {

class SharedRowDelivery {
 public:
  SharedRowDelivery(child::Port& program, child::InputQueue& queue, LibraryReads& libraryReads)
      : program_(program), queue_(queue), libraryReads_(libraryReads) {}

  // Call it in each iteration of the loop, before the input queue is pumped.
  void advance(os::Time now);
  os::Deadline getNextPollTime() const { return nextPoll_; }

 private:
  bool isReaderBlocked();

  child::Port& program_;
  child::InputQueue& queue_;
  LibraryReads& libraryReads_;
  os::Deadline nextPoll_;
  std::chrono::microseconds pollInterval_ = {};
};

}  // namespace keyline::wrapper
