#include "os/process_tree.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <vector>

#include "os/back_end.h"
#include "os/process.h"

namespace keyline::os {
namespace {

constexpr auto kGrace = std::chrono::milliseconds(500);
constexpr auto kTimeToDie = std::chrono::milliseconds(200);

// Not one that a user would send to the whole process group.
int endSignal() {
#ifdef SIGRTMIN
  return SIGRTMIN;
#else
  return SIGVTALRM;
#endif
}

// The keeper reports errno's value for the launch, and later the helper's wait status.
void writeReport(int descriptor, int value) {
  writeAll(descriptor, {reinterpret_cast<const char*>(&value), sizeof value});
}

std::optional<int> readKeepersReport(int descriptor) {
  int value = 0;
  if (readSome(descriptor, {reinterpret_cast<char*>(&value), sizeof value}).size != sizeof value) return std::nullopt;
  return value;
}

class Keeper {
 public:
  [[noreturn]] static void run(Launch launch, pid_t parent, int reports) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, nullptr);
    // Some systems drop a signal that has no handler and no effect, even while it is blocked.
    std::signal(SIGCHLD, [](int) {});
    adoptOrphans();
    signalAtParentsDeath(endSignal());
    if (getppid() != parent) _exit(1);
    // They may hold a secret that the program wipes from its own.
    hideOwnArguments();
    moveOutOfTheWay(launch);
    try {
      const Subprocess helper(launch);
      // Holding the pty or a pipe would keep the other side from seeing it closed.
      dup2(reports, kReports);
      closeFrom(kReports + 1);
      writeReport(kReports, 0);
      Keeper(helper.id()).keep();
      _exit(0);
    } catch (const Error& error) {
      writeReport(reports, error.code());
      _exit(1);
    }
  }

 private:
  static constexpr int kReports = 0;

  explicit Keeper(pid_t helper) : helper_(helper) {}

  // Takes the numbers that the helper will get, so that neither a source nor Subprocess's own pipe has one of them.
  static void moveOutOfTheWay(Launch& launch) {
    int firstFree = 0;
    for (const auto& [ours, theirs] : launch.descriptors) firstFree = std::max(firstFree, theirs + 1);
    for (auto& [ours, theirs] : launch.descriptors) ours = fcntl(ours, F_DUPFD_CLOEXEC, firstFree);
    for (const auto& [ours, theirs] : launch.descriptors) {
      if (fcntl(theirs, F_GETFD) < 0) dup2(ours, theirs);
    }
  }

  void keep() {
    while (reap() && !status_ && waitForSignal(std::nullopt) != endSignal()) {
    }
    bool allGone = waitForAll(kGrace);
    if (status_) writeReport(kReports, *status_);
    // Again for what was forked meanwhile, but not for ever: another user's process cannot be killed.
    for (const int signal : {SIGTERM, SIGKILL, SIGKILL, SIGKILL}) {
      if (allGone) return;
      std::vector<pid_t> left = descendantsOf(getpid());
      if (left.empty() && !status_) left.push_back(helper_);
      for (const pid_t process : left) kill(process, signal);
      allGone = waitForAll(kTimeToDie);
    }
  }

  // False once no child is left.
  bool reap() {
    int status = 0;
    pid_t ended = 0;
    while ((ended = waitpid(-1, &status, WNOHANG)) > 0) {
      if (ended == helper_) status_ = status;
    }
    return ended == 0;
  }

  bool waitForAll(std::chrono::milliseconds patience) {
    const auto deadline = Clock::now() + patience;
    while (reap()) {
      if (Clock::now() >= deadline) return false;
      waitForSignal(deadline);
    }
    return true;
  }

  static int waitForSignal(Deadline deadline) { return awaitSignal(setOfSignals({SIGCHLD, endSignal()}), deadline); }

  pid_t helper_;
  std::optional<int> status_;
};

}  // namespace

ProcessTree::ProcessTree(const Launch& launch) {
  Pipe reports = makePipe();
  const pid_t parent = getpid();
  keeper_ = fork();
  if (keeper_ < 0) throw Error(launch.arguments.front());
  if (keeper_ == 0) Keeper::run(launch, parent, reports.writer.get());
  reports.writer.close();
  reports_ = std::move(reports.reader);
  if (const int code = readKeepersReport(reports_.get()).value_or(ECHILD)) {
    end();
    throw Error(launch.arguments.front(), code);
  }
}

std::optional<ExitStatus> ProcessTree::end() {
  if (keeper_ < 0) return std::nullopt;
  kill(keeper_, endSignal());
  uninterrupted([&] { return waitpid(keeper_, nullptr, 0); });
  keeper_ = -1;
  const std::optional<int> status = readKeepersReport(reports_.get());
  return status ? std::optional(ExitStatus::fromWait(*status)) : std::nullopt;
}

}  // namespace keyline::os
