#include "os/descriptor.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/select.h>
#include <unistd.h>

#include <algorithm>

#include "os/back_end.h"
#include "os/deadline.h"

namespace keyline::os {
namespace {

bool fitsSelect(const pollfd& request) { return request.fd < FD_SETSIZE; }

// poll counts in milliseconds and takes no mask, and that of macOS refuses /dev/tty. So it serves only where this
// cannot.
int selectEvents(std::span<pollfd> requests, Deadline deadline, const sigset_t* mask) {
  fd_set readable{};
  fd_set writable{};
  const auto setFor = [&](const pollfd& request) { return request.events == POLLIN ? &readable : &writable; };
  int end = 0;
  for (const pollfd& request : requests) {
    if (request.fd >= 0) FD_SET(request.fd, setFor(request));
    end = std::max(end, request.fd + 1);
  }
  const timespec left = timeUntil(deadline.value_or(Time()));
  const int count = pselect(end, &readable, &writable, nullptr, deadline ? &left : nullptr, mask);
  for (pollfd& request : requests) {
    request.revents = 0;
    if (count > 0 && request.fd >= 0 && FD_ISSET(request.fd, setFor(request))) request.revents = request.events;
  }
  return count;
}

}  // namespace

bool openPipe(std::array<int, 2>& ends) {
  if (pipe(ends.data()) != 0) return false;
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return true;
}

void closeFrom(int first) { closeEachFrom(first); }

int awaitEvents(std::span<pollfd> requests, Deadline deadline) {
  if (std::ranges::all_of(requests, fitsSelect)) {
    const int count = selectEvents(requests, deadline, nullptr);
    if (count >= 0 || errno != EBADF) return count;
  }
  return poll(requests.data(), static_cast<nfds_t>(requests.size()), millisecondsUntil(deadline));
}

int waitReadableUnder(const sigset_t& mask, int descriptor, Deadline deadline) {
  pollfd request{descriptor, POLLIN, 0};
  if (fitsSelect(request)) {
    const int count = selectEvents({&request, 1}, deadline, &mask);
    return count < 0 && errno == EBADF ? 1 : count;
  }
  sigset_t before;
  pthread_sigmask(SIG_SETMASK, &mask, &before);
  const int count = poll(&request, 1, millisecondsUntil(deadline));
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return count;
}

}  // namespace keyline::os
