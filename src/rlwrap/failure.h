#pragma once

#include <stdexcept>

namespace keyline::rlwrap {

// The filter died, reported an error, broke the protocol or was interrupted. This ends the run.
// what() is printable and names the filter and the cause.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace keyline::rlwrap
