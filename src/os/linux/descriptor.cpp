#include "os/descriptor.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "os/back_end.h"
#include "os/deadline.h"

namespace keyline::os {

bool openPipe(std::array<int, 2>& ends) { return pipe2(ends.data(), O_CLOEXEC) == 0; }

void closeFrom(int first) {
  // The same on all architectures, and missing from the headers of older systems.
  constexpr long kCloseRange = 436;
  if (syscall(kCloseRange, first, ~0U, 0) != 0) closeEachFrom(first);
}

int awaitEvents(std::span<pollfd> requests, Deadline deadline) {
  return poll(requests.data(), requests.size(), millisecondsUntil(deadline));
}

int waitReadableUnder(const sigset_t& mask, int descriptor, Deadline deadline) {
  const timespec left = timeUntil(deadline.value_or(Time()));
  pollfd request{descriptor, POLLIN, 0};
  return ppoll(&request, 1, deadline ? &left : nullptr, &mask);
}

}  // namespace keyline::os
