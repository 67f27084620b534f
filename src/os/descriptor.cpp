#include "os/descriptor.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cstring>

#include "os/back_end.h"
#include "os/interrupt.h"

namespace keyline::os {
namespace {

Transfer transferOf(ssize_t result) {
  if (result > 0) return {IoStatus::Done, static_cast<std::size_t>(result)};
  return {result < 0 && errno == EAGAIN ? IoStatus::WouldBlock : IoStatus::Closed, 0};
}

bool waitForEvent(pollfd request, Deadline deadline) {
  return uninterrupted([&] { return awaitEvents({&request, 1}, deadline); }) > 0;
}

// Returns false if interrupted. While the reader is merely slow, signals stay queued for the program.
bool waitForReader(int descriptor) {
  constexpr auto kStallTimeout = std::chrono::seconds(1);
  return waitWritable(descriptor, Clock::now() + kStallTimeout) ||
         runInterruptibly([descriptor] { waitWritable(descriptor, std::nullopt); });
}

}  // namespace

Error::Error(const std::string& subject, int code) : Error(subject, std::strerror(code)) { code_ = code; }

Error::Error(const std::string& subject, const std::string& cause) : std::runtime_error(subject + ": " + cause) {}

void Descriptor::close() {
  if (number_ >= 0) ::close(std::exchange(number_, -1));
}

Pipe makePipe() {
  std::array<int, 2> ends{};
  if (!openPipe(ends)) throw Error("cannot make a pipe");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

void makeNonBlocking(int descriptor) { fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL) | O_NONBLOCK); }

Descriptor duplicate(int descriptor) { return Descriptor(fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)); }

void closeEachFrom(int first) {
  constexpr long kMostTried = 65536;
  const long limit = std::min(sysconf(_SC_OPEN_MAX), kMostTried);
  for (int number = first; number < limit; ++number) ::close(number);
}

void reserveStandardDescriptors() {
  for (int number = 0; number <= STDERR_FILENO; ++number) {
    if (fcntl(number, F_GETFD) < 0) open("/dev/null", O_RDWR | O_CLOEXEC);
  }
}

Transfer readSome(int descriptor, std::span<char> buffer) {
  return transferOf(uninterrupted([&] { return read(descriptor, buffer.data(), buffer.size()); }));
}

Transfer writeSome(int descriptor, std::string_view bytes) {
  if (bytes.empty()) return {IoStatus::Done, 0};
  return transferOf(uninterrupted([&] { return write(descriptor, bytes.data(), bytes.size()); }));
}

bool writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const Transfer written = writeSome(descriptor, bytes);
    if (written.status == IoStatus::Closed) return false;
    if (written.status == IoStatus::WouldBlock && !waitForReader(descriptor)) return false;
    bytes.remove_prefix(written.size);
  }
  return true;
}

int millisecondsUntil(Deadline deadline) {
  if (!deadline) return -1;
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(*deadline - Clock::now()).count();
  return static_cast<int>(std::clamp<long long>(left, 0, INT_MAX));
}

bool waitReadable(int descriptor, Deadline deadline) { return waitForEvent({descriptor, POLLIN, 0}, deadline); }

bool waitWritable(int descriptor, Deadline deadline) { return waitForEvent({descriptor, POLLOUT, 0}, deadline); }

}  // namespace keyline::os
