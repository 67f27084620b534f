#include "support/pty_process.h"

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

#include <algorithm>
#include <csignal>
#include <thread>

namespace keyline::support {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kReadSize = 65536;
constexpr auto kTimeToHangUp = 500ms;

std::vector<char*> pointersTo(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

void setLimit(int resource, rlim_t value) {
  const rlimit limit{value, value};
  setrlimit(resource, &limit);
}

[[noreturn]] void becomeProgram(Command command, const std::string& folder, const Launch& launch, int terminal) {
  std::vector<std::string> variables;
  for (const auto& [name, value] : launch.environment) {
    if (value) variables.push_back(name + "=" + *value);
  }
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
  setLimit(RLIMIT_CORE, 0);
  if (launch.memoryCap) setLimit(RLIMIT_AS, *launch.memoryCap);
  if (login_tty(terminal) == 0 && chdir(folder.c_str()) == 0) {
    closefrom(STDERR_FILENO + 1);
    execvpe(command.front().c_str(), pointersTo(command).data(), pointersTo(variables).data());
  }
  perror(command.front().c_str());
  _exit(127);
}

}  // namespace

PtyProcess::PtyProcess(const Command& command, const std::string& folder, const Launch& launch)
    : buffer_(kReadSize, '\0') {
  int master = -1;
  int slave = -1;
  if (openpty(&master, &slave, nullptr, nullptr, nullptr) != 0) throw os::Error("openpty");
  master_ = os::Descriptor(master);
  slave_ = os::Descriptor(slave);
  os::makeNonBlocking(master);
  reportSize(launch.reportedSize.value_or(launch.size));

  initialMode_ = mode();
  initialMode_.c_iflag |= IUTF8;
  if (!launch.flowControl) initialMode_.c_iflag &= ~IXON;
  tcsetattr(slave, TCSANOW, &initialMode_);

  id_ = fork();
  if (id_ < 0) throw os::Error("fork");
  if (id_ == 0) becomeProgram(command, folder, launch, slave);
}

PtyProcess::~PtyProcess() {
  // A pidfd still identifies a descendant after it is orphaned, and never a process that reuses its ID.
  std::vector<os::Descriptor> descendants;
  for (const pid_t id : exitStatus() ? std::vector<pid_t>{} : listDescendants(id_)) {
    os::Descriptor pidfd(static_cast<int>(syscall(SYS_pidfd_open, id, 0)));
    if (pidfd) descendants.push_back(std::move(pidfd));
  }
  hangUp();
  const auto deadline = os::Clock::now() + kTimeToHangUp;
  for (const os::Descriptor& pidfd : descendants) {
    if (!os::waitReadable(pidfd.get(), deadline)) syscall(SYS_pidfd_send_signal, pidfd.get(), SIGKILL, nullptr, 0);
  }
  while (!exitStatus() && os::Clock::now() < deadline) std::this_thread::sleep_for(1ms);
  if (status_) return;
  kill(-id_, SIGKILL);
  kill(id_, SIGKILL);
  waitpid(id_, nullptr, 0);
}

std::string_view PtyProcess::read(std::chrono::milliseconds patience) {
  if (!master_) {
    std::this_thread::sleep_for(patience);
    return {};
  }
  if (!os::waitReadable(master_.get(), os::Clock::now() + patience)) return {};
  return {buffer_.data(), os::readSome(master_.get(), buffer_).size};
}

void PtyProcess::writeSome(std::string_view& bytes) { bytes.remove_prefix(os::writeSome(master_.get(), bytes).size); }

void PtyProcess::waitUntilReady(std::chrono::milliseconds patience) const {
  pollfd watch{master_.get(), POLLIN | POLLOUT, 0};
  poll(&watch, 1, os::millisecondsUntil(os::Clock::now() + patience));
}

void PtyProcess::reportSize(Size size) {
  winsize window{};
  window.ws_row = static_cast<unsigned short>(size.rows);
  window.ws_col = static_cast<unsigned short>(size.columns);
  ioctl(master_.get(), TIOCSWINSZ, &window);
}

void PtyProcess::signal(int number) const {
  if (!status_) kill(id_, number);
}

std::optional<int> PtyProcess::exitStatus() {
  int status = 0;
  if (!status_ && waitpid(id_, &status, WNOHANG) == id_) {
    status_ = WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
  }
  return status_;
}

Activity PtyProcess::activity() const {
  awaitHandOver(slave_.get());
  return status_ ? Activity{} : activityOf(id_);
}

termios PtyProcess::mode() const {
  termios now{};
  if (tcgetattr(master_.get(), &now) != 0) throw os::Error("tcgetattr");
  return now;
}

bool PtyProcess::modeIsAsAtStart() const {
  const termios now = mode();
  return now.c_iflag == initialMode_.c_iflag && now.c_oflag == initialMode_.c_oflag &&
         now.c_lflag == initialMode_.c_lflag && std::equal(now.c_cc, now.c_cc + NCCS, initialMode_.c_cc);
}

}  // namespace keyline::support
