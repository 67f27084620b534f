// What both back ends must do alike.
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "os/poller.h"
#include "os/session_leader.h"
#include "os/signals.h"
#include "os/subprocess.h"

namespace keyline::os {
namespace {

TEST(BackEnd, QueuesASignalWithItsSenderAndLeavesAnIgnoredOneIgnoredInHelpers) {
  const auto holds = [] {
    std::signal(SIGHUP, SIG_IGN);
    SignalQueue queue;
    Poller poller;
    poller.watch(0, queue.descriptor(), Poller::Interest::Readable);
    kill(getpid(), SIGUSR1);
    const std::optional<Signal> signal = poller.wait(std::nullopt)[0] ? queue.next() : std::nullopt;
    return signal && signal->number == SIGUSR1 && signal->sender == Signal::Sender::Keyline &&
           Subprocess({.arguments = {"sh", "-c", "kill -HUP $$"}}).wait().value_or(ExitStatus{1}).succeeded();
  };
  EXPECT_EXIT(_exit(holds() ? 0 : 1), testing::ExitedWithCode(0), "");
}

TEST(BackEnd, RunsAProgramOnAPtyAndReportsItsEnd) {
  SessionPlan plan{.command = {"sh", "-c", "test -t 0 && read status && exit $status"}};
  plan.mode.settings.c_cflag = CS8 | CREAD | B38400;
  plan.mode.settings.c_lflag = ICANON;
  const PtySession session = startSession(plan);
  ASSERT_TRUE(writeAll(session.master.get(), "7\n"));
  Report last{};
  while (const std::optional<Report> report = readReport(session.reports.get())) last = *report;
  waitpid(session.leader, nullptr, 0);
  EXPECT_EQ(last.kind, Report::Kind::Ended);
  EXPECT_EQ(ExitStatus::fromWait(last.value).code, 7);
}

}  // namespace
}  // namespace keyline::os
