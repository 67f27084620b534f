#include "os/deadline.h"

#include <gtest/gtest.h>

namespace keyline::os {
namespace {

using namespace std::chrono_literals;

TEST(Deadline, TheEarliestSkipsThoseThatAreNotSet) {
  EXPECT_EQ(earliest({std::nullopt, Time(2s), Time(1s)}), Time(1s));
  EXPECT_EQ(earliest({std::nullopt}), std::nullopt);
}

TEST(Deadline, ExpiresOnce) {
  Deadline deadline = Time(2s);
  EXPECT_FALSE(expire(deadline, Time(1s)));
  EXPECT_TRUE(expire(deadline, Time(2s)));
  EXPECT_FALSE(expire(deadline, Time(3s)));
}

}  // namespace
}  // namespace keyline::os
