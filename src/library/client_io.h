// Where the client reads and writes, and whether it draws: all that its own variables say.
#pragma once

#include <sys/ioctl.h>

#include "library/interface.h"

namespace keyline::library {

inline FILE* inputStream() { return rl_instream != nullptr ? rl_instream : stdin; }
inline FILE* outputStream() { return rl_outstream != nullptr ? rl_outstream : stdout; }
inline int inputDescriptor() { return fileno(inputStream()); }

inline int bytesWaiting() {
  int count = 0;
  return ioctl(inputDescriptor(), FIONREAD, &count) == 0 ? count : 0;
}

// Whether the client draws the line by itself.
inline bool clientDraws() { return rl_redisplay_function != nullptr && rl_redisplay_function != rl_redisplay; }

}  // namespace keyline::library
