#include "os/subprocess.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "os/back_end.h"
#include "os/process.h"

namespace keyline::os {
namespace {

// keyline has one thread, so the child of fork may allocate.
int becomeHelper(const Launch& launch) {
  signalAtParentsDeath(SIGKILL);
  restoreAllActions();
  if (launch.ownSession) setsid();
  for (const int ignored : launch.ignoredSignals) std::signal(ignored, SIG_IGN);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  for (const auto& [ours, theirs] : launch.descriptors) {
    if (dup2(ours, theirs) < 0 || fcntl(theirs, F_SETFD, 0) < 0) return errno;
  }
  if (!launch.directory.empty() && chdir(launch.directory.c_str()) != 0) return errno;
  setEnvironment(launch.environment);
  return execute(launch.arguments);
}

}  // namespace

ExitStatus ExitStatus::fromWait(int status) {
  return WIFSIGNALED(status) ? ExitStatus{0, WTERMSIG(status)} : ExitStatus{WEXITSTATUS(status), 0};
}

ArgumentVector::ArgumentVector(const std::vector<std::string>& words) {
  pointers_.reserve(words.size() + 1);
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): exec does not write to its arguments
  for (const std::string& word : words) pointers_.push_back(const_cast<char*>(word.c_str()));
  pointers_.push_back(nullptr);
}

int ArgumentVector::execute() const {
  execvp(pointers_[0], pointers_.data());
  return errno;
}

Subprocess::Subprocess(const Launch& launch) : ownSession_(launch.ownSession) {
  Pipe failure = makePipe();
  id_ = fork();
  if (id_ < 0) throw Error(launch.arguments.front());
  char code = 0;
  if (id_ == 0) {
    code = static_cast<char>(becomeHelper(launch));
    writeAll(failure.writer.get(), {&code, 1});
    _exit(127);
  }
  failure.writer.close();
  if (readSome(failure.reader.get(), {&code, 1}).size == 0) return;
  wait();
  throw Error(launch.arguments.front(), code & 0xFF);
}

std::optional<ExitStatus> Subprocess::wait(Deadline deadline) {
  constexpr auto kNap = std::chrono::milliseconds(2);
  while (!status_) {
    int status = 0;
    if (uninterrupted([&] { return waitpid(id_, &status, deadline ? WNOHANG : 0); }) != 0) {
      status_ = ExitStatus::fromWait(status);
    } else if (Clock::now() >= deadline) {
      break;
    } else {
      const Descriptor watch = watchExit(id_);
      waitReadable(watch.get(), watch ? deadline : Clock::now() + kNap);
    }
  }
  return status_;
}

void Subprocess::kill() {
  if (status_) return;
  const std::vector<pid_t> victims = ownSession_ ? std::vector<pid_t>{-id_} : descendantsOf(id_);
  ::kill(id_, SIGKILL);
  for (const pid_t victim : victims) ::kill(victim, SIGKILL);
  wait();
}

}  // namespace keyline::os
