#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <string>

#include "end_to_end/fixture.h"
#include "os/descriptor.h"

namespace keyline::support {
namespace {

// Does not read its input, so only a signal terminates it.
const Command kRecordsPid = sh("echo $$ >pid; exec sleep 60");

class StartupInterrupt : public EndToEnd, public testing::WithParamInterface<int> {
 protected:
  void createFifo(const std::string& name) {
    unlink(path(name).c_str());
    ASSERT_EQ(mkfifo(path(name).c_str(), S_IRUSR | S_IWUSR), 0);
  }

  // With this descriptor open, open() on the FIFO returns and read() blocks.
  os::Descriptor openBothEnds(const std::string& name) {
    return os::Descriptor(open(path(name).c_str(), O_RDWR | O_CLOEXEC));
  }

  void waitForPidFile(Terminal& terminal, const std::string& name) {
    terminal.until([&] { return read(name).ends_with('\n'); }, "a process ID in " + name);
  }

  void waitForExit(Terminal& terminal, const std::string& pidFile) {
    const std::string statusPath = "/proc/" + std::to_string(std::stoi(read(pidFile))) + "/stat";
    const auto hasExited = [&] {
      const std::string status = contentOf(statusPath);
      return status.empty() || status.contains(") Z ");
    };
    terminal.until(hasExited, "the exit of the process in " + pidFile);
  }

  static void expectTermination(Terminal& terminal) {
    const int signal = GetParam();
    if (signal == SIGINT) terminal.send("\x03");
    if (signal == SIGTERM) terminal.process().signal(SIGTERM);
    if (signal == SIGHUP) terminal.process().hangUp();
    EXPECT_EQ(terminal.status(), -signal);
    if (signal != SIGHUP) {
      EXPECT_TRUE(terminal.isRestored());
    }
  }

  void expectStartupTermination(const Command& flags, const Command& command = kRecordsPid) {
    SCOPED_TRACE(testing::PrintToString(flags));
    write("pid", "");
    Terminal& terminal = start(flags, command);
    waitForPidFile(terminal, "pid");
    expectTermination(terminal);
    waitForExit(terminal, "pid");
  }

  static void waitForInterruptKey(Terminal& terminal) {
    terminal.until([&] { return (terminal.process().mode().c_lflag & ISIG) != 0; }, "ISIG to be set");
  }
};

TEST_P(StartupInterrupt, AbortsOpeningAFifo) {
  createFifo("fifo");
  for (const char* flag : {"-f", "--completion-rules", "--init", "-l"}) expectStartupTermination({flag, "fifo"});
}

TEST_P(StartupInterrupt, AbortsReadingAFifo) {
  createFifo("fifo");
  const os::Descriptor writer = openBothEnds("fifo");
  for (const char* flag : {"-f", "--completion-rules", "--init"}) expectStartupTermination({flag, "fifo"});
}

TEST_P(StartupInterrupt, AbortsReadingTheInputrc) {
  createFifo(".inputrc");
  expectStartupTermination({});
}

TEST_P(StartupInterrupt, AbortsReadingAPatternFile) {
  makeFolder(".config/keyline");
  createFifo(".config/keyline/secrets");
  expectStartupTermination({});
}

TEST_P(StartupInterrupt, AbortsReadingALanguageFile) {
  makeFolder(".config/keyline");
  createFifo(".config/keyline/mine.language");
  expectStartupTermination({"--language", "mine"});
}

TEST_P(StartupInterrupt, AbortsReadingTheConfigFile) {
  makeFolder(".config/keyline");
  createFifo(".config/keyline/config");
  Terminal& terminal = start({}, kRecordsPid);
  os::Descriptor writer;
  const auto openWriter = [&] {
    writer = os::Descriptor(open(path(".config/keyline/config").c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC));
    return static_cast<bool>(writer);
  };
  expectTermination(terminal.until([&] { return writer || openWriter(); }, "a reader of the config file"));
  EXPECT_FALSE(exists("pid"));
}

TEST_P(StartupInterrupt, TerminatesAProgramThatIgnoresHangUps) {
  if (GetParam() == SIGHUP) GTEST_SKIP() << "the program ignores this signal";
  createFifo("fifo");
  expectStartupTermination({"-f", "fifo"}, sh("trap '' HUP; echo $$ >pid; exec sleep 60"));
}

TEST_P(StartupInterrupt, AbortsWaitingForAFilterGreeting) {
  const std::string filter = writeExecutable("silent", "#!/bin/sh\necho $$ >filter_pid\nexec sleep 60\n");
  Terminal& terminal = start({"-z", filter}, kRecordsPid);
  waitForPidFile(terminal, "pid");
  waitForPidFile(terminal, "filter_pid");
  expectTermination(terminal);
  waitForExit(terminal, "pid");
  waitForExit(terminal, "filter_pid");
}

TEST_P(StartupInterrupt, AbortsRereadingTheInputrc) {
  Terminal& terminal = wrap({}, sh("echo $$ >pid; " + answeringScript()));
  createFifo(".inputrc");
  waitForInterruptKey(terminal.type("<C-x><C-r>"));
  expectTermination(terminal);
  waitForExit(terminal, "pid");
}

TEST_P(StartupInterrupt, AbortsWritingToAFullLogPipe) {
  createFifo("fifo");
  const os::Descriptor reader = openBothEnds("fifo");
  Terminal& terminal = wrap({"-l", "fifo"}, sh("echo $$ >pid; printf 'in> '; read line; exec yes"));
  waitForInterruptKey(terminal.stopEmulating().send("\r"));
  expectTermination(terminal);
  waitForExit(terminal, "pid");
}

INSTANTIATE_TEST_SUITE_P(Signals, StartupInterrupt, testing::Values(SIGINT, SIGTERM, SIGHUP));

using StartupWait = EndToEnd;

TEST_F(StartupWait, DoesNotBlockOnAHistoryFifo) {
  ASSERT_EQ(mkfifo(path("fifo").c_str(), S_IRUSR | S_IWUSR), 0);
  wrap({"-H", "fifo"}).type("line<RET>").see("got [line]");
}

TEST_F(StartupWait, ContinuesAfterAnIgnoredSignal) {
  ASSERT_EQ(mkfifo(path("fifo").c_str(), S_IRUSR | S_IWUSR), 0);
  os::Descriptor writer(open(path("fifo").c_str(), O_RDWR | O_CLOEXEC));
  write("program", "echo started >marker; " + answeringScript());
  Terminal& terminal = bare(sh("trap '' TERM; exec \"$KEYLINE\" --init fifo sh program"));
  fileBecomes(terminal, "marker", "started\n");
  terminal.settle().process().signal(SIGTERM);
  ASSERT_TRUE(os::writeAll(writer.get(), "first\n"));
  writer.close();
  terminal.see("got [first]");
}

}  // namespace
}  // namespace keyline::support
