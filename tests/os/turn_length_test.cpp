#include "os/turn_length.h"

#include <gtest/gtest.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

namespace keyline::os {
namespace {

// In a process of its own, since a lowered priority cannot be taken back.
void expectKeptThroughBothWishes(int policy) {
  const auto keepsItsPlace = [policy] {
    const sched_param noPriority{};
    const int niceness = nice(5);
    if (sched_setscheduler(0, policy, &noPriority) != 0) return false;
    TurnLength turns;
    turns.ask(TurnLength::Wish::Short);
    turns.ask(TurnLength::Wish::Usual);
    return getpriority(PRIO_PROCESS, 0) == niceness && (sched_getscheduler(0) & ~SCHED_RESET_ON_FORK) == policy;
  };
  EXPECT_EXIT(_exit(keepsItsPlace() ? 0 : 1), testing::ExitedWithCode(0), "");
}

TEST(TurnLength, LeavesThePriorityAsTheUserSetIt) { expectKeptThroughBothWishes(SCHED_OTHER); }

TEST(TurnLength, LeavesAnotherPolicyAlone) { expectKeptThroughBothWishes(SCHED_BATCH); }

}  // namespace
}  // namespace keyline::os
