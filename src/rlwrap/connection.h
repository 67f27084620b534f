// The filter's process and the two pipes to it.
#pragma once

#include <string>
#include <string_view>

#include "os/descriptor.h"
#include "os/process_tree.h"
#include "rlwrap/filter.h"
#include "rlwrap/message.h"

namespace keyline::rlwrap {

class Connection {
 public:
  // Throws os::Error if the filter cannot be started.
  explicit Connection(const Launch& launch);
  ~Connection();

  // Only queues the message. receive() writes it, reading all the while, so that two full pipes cannot deadlock.
  void send(Tag tag, std::string_view text);
  // Both throw ProtocolError if the filter ends, sends nonsense or is interrupted. False if the deadline came first.
  bool waitForMessage(os::Deadline deadline);
  Message receive();
  // Readable when the filter has written, or ended.
  int descriptor() const { return replies_.reader.get(); }
  // Keeps what it has written for the next exchange. Throws ProtocolError if it has ended.
  void readUnasked();

 private:
  void transfer();
  void read(std::string_view circumstance);
  [[noreturn]] void reportEnd(std::string_view circumstance);

  // The reading end stays open here too: writing to a dead filter then raises no SIGPIPE.
  os::Pipe requests_ = os::makePipe();
  os::Pipe replies_ = os::makePipe();
  os::ProcessTree process_;
  std::string request_;
  std::size_t written_ = 0;
  os::Clock::time_point interruptibleFrom_;
  std::string readBuffer_;
  MessageDecoder decoder_;
  std::optional<Message> received_;
};

}  // namespace keyline::rlwrap
