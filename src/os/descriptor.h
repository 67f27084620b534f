// Owned descriptors, and reads and writes that deal with EINTR, EAGAIN and short counts.
#pragma once

#include <cerrno>
#include <chrono>
#include <csignal>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace keyline::os {

// what() is "SUBJECT: cause", ready to be shown.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& subject, int code = errno);
  Error(const std::string& subject, const std::string& cause);
  int code() const { return code_; }

 private:
  int code_ = 0;
};

// Makes a system call again for as long as signals interrupt it.
template <typename Call>
auto uninterrupted(Call call) {
  for (;;) {
    const auto result = call();
    if (result != -1 || errno != EINTR) return result;
  }
}

class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }
  void close();

 private:
  int number_ = -1;
};

// Both ends are closed on exec.
struct Pipe {
  Descriptor reader;
  Descriptor writer;
};
Pipe makePipe();
void makeNonBlocking(int descriptor);
// The copy is closed on exec.
Descriptor duplicate(int descriptor);

void closeFrom(int first);
// Keeps files that are opened later off descriptors 0 to 2. The stand-ins are closed on exec.
void reserveStandardDescriptors();

enum class IoStatus { Done, WouldBlock, Closed };

// Closed is end of file or any lasting error.
struct Transfer {
  IoStatus status;
  std::size_t size;
};
Transfer readSome(int descriptor, std::span<char> buffer);
Transfer writeSome(int descriptor, std::string_view bytes);
// Waits where the descriptor is non-blocking. False on an error, with errno set: EINTR as in os/interrupt.h.
bool writeAll(int descriptor, std::string_view bytes);

using Clock = std::chrono::steady_clock;
using Deadline = std::optional<Clock::time_point>;
// For poll: rounded up, and -1 for no deadline.
int millisecondsUntil(Deadline deadline);
// False when the deadline came first. A closed peer counts as ready.
bool waitReadable(int descriptor, Deadline deadline);
bool waitWritable(int descriptor, Deadline deadline);
// With this signal mask for the time of the wait alone. Returns what poll does.
int waitReadableUnder(const sigset_t& mask, int descriptor, Deadline deadline);

}  // namespace keyline::os
