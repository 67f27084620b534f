#include "os/session_leader.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "os/back_end.h"
#include "os/process.h"
#include "os/subprocess.h"

namespace keyline::os {
namespace {

constexpr int kKeylineDied = SIGUSR1;
constexpr int kContinueProgram = SIGUSR2;
// As a wait status.
constexpr int kEndedByHangUp = SIGHUP;

struct Redirection {
  int number;
  Descriptor target;
  bool closed;
};

// forkOnPty puts the pty on all three standard descriptors, so those that led elsewhere are set aside first.
std::vector<Redirection> saveRedirections() {
  std::vector<Redirection> saved;
  for (const int number : {STDOUT_FILENO, STDERR_FILENO}) {
    if (isSameTerminal(STDIN_FILENO, number)) continue;
    saved.push_back({number, duplicate(number), (fcntl(number, F_GETFD) & FD_CLOEXEC) != 0});
  }
  return saved;
}

class Leader {
 public:
  // Made before the fork, after which each page that is touched costs a fault.
  Leader(const SessionPlan& plan, int reports) : plan_(plan), reports_(reports) {}

  [[noreturn]] void run() {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, nullptr);
    signalAtParentsDeath(kKeylineDied);
    // Under a script the program would not lead its group, and a shell would then move to a group of its own, out of
    // the script's signals. An unreaped child holds such a group for it.
    if (!leadsGroup_) groupHolder_ = makeHeldGroup();
    start();
    redirections_.clear();
    supervise();
  }

 private:
  void report(Report::Kind kind, int value) const {
    const Report message{kind, value};
    writeAll(reports_, {reinterpret_cast<const char*>(&message), sizeof message});
  }

  int becomeProgram() const {
    setpgid(0, groupHolder_);
    tcsetpgrp(STDIN_FILENO, getpgrp());
    for (const Redirection& each : redirections_) {
      each.closed ? close(each.number) : dup2(each.target.get(), each.number);
    }
    plan_.signals.restore();
    return command_.execute();
  }

  void assignInCommand() {
    std::vector<std::string> assignments;
    assignments.reserve(plan_.repeated.names.size());
    for (const std::string& name : plan_.repeated.names)
      assignments.push_back(name + "=" + environmentVariable(name).value_or(""));
    longerCommand_ = plan_.command;
    longerCommand_.insert(longerCommand_.begin() + static_cast<std::ptrdiff_t>(plan_.repeated.at), assignments.begin(),
                          assignments.end());
    command_ = ArgumentVector(longerCommand_);
  }

  void start() {
    setEnvironment(plan_.environment);
    for (const auto& [name, start] : plan_.variablesNamingPty) {
      if (const char* path = ttyname(STDIN_FILENO)) setenv(name.c_str(), (start + path).c_str(), 1);
    }
    if (!plan_.repeated.names.empty()) assignInCommand();
    // Not through the borrowed memory: under an emulator, vfork is a fork.
    std::array<int, 2> ends{};
    if (!openPipe(ends)) leave(Report::Kind::NotStarted, errno);
    const Descriptor failures(ends[0]);
    program_ = spawn([&] {
      const Report failure{Report::Kind::NotStarted, becomeProgram()};
      return static_cast<int>(write(ends[1], &failure, sizeof failure));
    });
    if (program_ < 0) leave(Report::Kind::NotStarted, errno);
    close(ends[1]);
    if (const std::optional<Report> failure = os::readReport(failures.get())) {
      waitpid(program_, nullptr, 0);
      leave(failure->kind, failure->value);
    }
    report(Report::Kind::Group, groupHolder_ != 0 ? groupHolder_ : program_);
    report(Report::Kind::Started, program_);
  }

  [[noreturn]] void supervise() {
    const sigset_t awaited = setOfSignals({SIGCHLD, SIGHUP, kKeylineDied, kContinueProgram});
    bool stopped = false;
    while (true) {
      const int signal = awaitSignal(awaited, std::nullopt);
      if (signal == SIGHUP) hangUpProgram();
      if (signal == kContinueProgram) signalProgram(SIGCONT);
      noticeKeylinesDeath();
      int status = 0;
      while (waitpid(program_, &status, WNOHANG | WUNTRACED | WCONTINUED) > 0) {
        if (WIFSTOPPED(status)) {
          stopped = true;
          report(Report::Kind::Stopped, WSTOPSIG(status));
          continue;
        }
        // keyline stops when the program does, so it must go on when someone else continues or kills the program.
        if (std::exchange(stopped, false) && getppid() == keyline_) kill(keyline_, SIGCONT);
        if (!WIFCONTINUED(status)) leave(Report::Kind::Ended, status);
      }
    }
  }

  void signalProgram(int signal) const {
    const pid_t group = getpgid(program_);
    kill(group > 0 ? -group : program_, signal);
  }

  void hangUpProgram() {
    const bool isOthers = kill(program_, 0) != 0 && errno == EPERM;
    for (const int signal : {SIGHUP, SIGCONT}) signalProgram(signal);
    // Then only the kernel may, and it does so when the leader exits.
    if (isOthers) leave(Report::Kind::Ended, kEndedByHangUp);
  }

  void noticeKeylinesDeath() {
    if (keyline_ == 0 || getppid() == keyline_) return;
    keyline_ = 0;
    if (plan_.afterKeylineIsKilled) plan_.afterKeylineIsKilled();
  }

  [[noreturn]] void leave(Report::Kind kind, int value) {
    // At the leader's exit the foreground group is hung up, so that must be the leader's own.
    const bool hungUp = tcsetpgrp(STDIN_FILENO, getpgrp()) != 0;
    if (groupHolder_ != 0) waitpid(groupHolder_, nullptr, 0);
    report(kind, value);
    // A dying keyline closes the pty just before it is known to be dead.
    if (hungUp && keyline_ != 0) {
      waitReadable(watchExit(keyline_).get(), Clock::now() + std::chrono::milliseconds(50));
      noticeKeylinesDeath();
    }
    _exit(0);
  }

  const SessionPlan& plan_;
  int reports_;
  std::vector<std::string> longerCommand_;
  ArgumentVector command_{plan_.command};
  std::vector<Redirection> redirections_ = saveRedirections();
  pid_t keyline_ = getpid();
  bool leadsGroup_ = getpgrp() == keyline_;
  pid_t groupHolder_ = 0;
  pid_t program_ = -1;
};

}  // namespace

PtySession startSession(const SessionPlan& plan) {
  Pipe reports = makePipe();
  Leader futureLeader(plan, reports.writer.get());
  int master = -1;
  const pid_t leader = forkOnPty(master, plan.mode, plan.size);
  if (leader < 0) throw Error("cannot open a pseudo-terminal");
  if (leader == 0) {
    reports.reader.close();
    futureLeader.run();
  }
  fcntl(master, F_SETFD, FD_CLOEXEC);
  makeNonBlocking(master);
  return {Descriptor(master), std::move(reports.reader), leader};
}

void continueProgram(const PtySession& session) { kill(session.leader, kContinueProgram); }

std::optional<Report> readReport(int reports) {
  Report report{};
  if (readSome(reports, {reinterpret_cast<char*>(&report), sizeof report}).size != sizeof report) return std::nullopt;
  return report;
}

}  // namespace keyline::os
