#include <gtest/gtest.h>

#include "library/libraries.h"

namespace keyline::library_testing {
namespace {

TEST(CallbackInterface, ACtrlCDuringTheWaitAfterEscapeReachesTheProgramOnceItWaits) {
  const Outcome outcome = runToEnd({LIBRARY_TEST_PROGRAMS "/programs/escape_wait"}, with(Library::Ours));
  EXPECT_EQ(outcome.output, "interrupted 1, 1 times\n") << outcome.errors;
}

}  // namespace
}  // namespace keyline::library_testing
