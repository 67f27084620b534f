// Writes the pending lines to the program, a little at a time and never with a wait, because the kernel drops
// the echo of input that is written faster than the pty's output is read.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "child/port.h"
#include "dialogue/pending_line_queue.h"
#include "os/deadline.h"

namespace keyline::child {

enum class Sending { AtOnce, Paced, Streamed };

// Says when the program is ready for a line that waits for its turn.
class Pace {
 public:
  enum class Answer { Wait, Go, Stream };

  virtual ~Pace() = default;
  virtual Answer nextRow() = 0;
  // When to ask again after Wait. Empty: when the program has read its input.
  virtual os::Deadline nextCheck() const = 0;
};

class InputQueue {
 public:
  // Called just before each line is written, to take it from the PendingLineQueue with sendRow().
  using TakeLine = std::function<const dialogue::Line&(Sending)>;

  InputQueue(InputPort& port, dialogue::PendingLineQueue& pendingLines) : port_(port), pendingLines_(pendingLines) {}

  const InputPort& port() const { return port_; }
  dialogue::PendingLineQueue& pendingLines() { return pendingLines_; }

  void add(dialogue::Entry entry);
  void addEndOfFile(dialogue::Turn turn);
  // Bytes for the line discipline to act on as if typed.
  void addKeys(std::string_view keys);
  // The terminal's answer to a query. It passes the lines that wait, as the program may be waiting for it.
  void addReply(std::string_view reply);

  // After a flush: the rest of a line whose start is gone would arrive as another line.
  void dropRestOfLine();
  void dropUnwritten() { encoded_.resize(written_); }

  bool empty() const { return !pendingLines_.hasQueued() && written_ == encoded_.size(); }

  // Writes what may be written now. Call it again after reading the program's output. Returns whether it has begun
  // a line that is not streamed.
  bool pump(os::Time now, Pace& pace, const TakeLine& takeLine);
  // When pump() has more to do. Empty: when the program has read its input.
  os::Deadline nextPump() const { return nextPump_; }

 private:
  bool encodeMore(Pace& pace, const TakeLine& takeLine);
  void encodeNext(Sending how, const TakeLine& takeLine);

  InputPort& port_;
  dialogue::PendingLineQueue& pendingLines_;
  std::string encoded_;
  std::size_t written_ = 0;
  std::size_t maybeUnread_ = 0;
  os::Deadline nextPump_;
};

}  // namespace keyline::child
