#include "child/program.h"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "os/process.h"

namespace keyline::child {

NotStarted::NotStarted(const std::string& command, int code)
    : os::Error(code == ENOENT && !command.contains('/') ? os::Error(command, "command not found")
                                                         : os::Error(command, code)),
      exitStatus_(code == ENOENT || code == ENOTDIR ? 127 : 126) {}

// Holding the slave open also keeps the pty alive while the program has closed it.
Program::Program(const os::SessionPlan& plan)
    : session_(os::startSession(plan)),
      packetMode_(os::setPacketMode(master(), true)),
      slave_(os::openSlaveOf(master())),
      masterCopy_(os::duplicate(master())),
      slaveCopy_(os::duplicate(slave_.get())),
      slavePath_(os::slavePathOf(master())),
      mode_(plan.mode) {
  awaitStart(plan.command.front());
}

void Program::awaitStart(const std::string& command) {
  while (id_ == 0) {
    const os::Report report = os::readReport(changes()).value_or(os::Report{os::Report::Kind::NotStarted, ECHILD});
    if (report.kind == os::Report::Kind::NotStarted) throw NotStarted(command, report.value);
    (report.kind == os::Report::Kind::Group ? group_ : id_) = report.value;
  }
}

Change Program::nextChange() {
  const std::optional<os::Report> report = os::readReport(changes());
  if (report && report->kind == os::Report::Kind::Stopped) return Stopped{report->value};
  // With no report the leader was killed, which hung up the program; the leader's status stands for it.
  id_ = 0;
  ended_ = true;
  return os::ExitStatus::fromWait(report ? report->value : reapLeader());
}

int Program::reapLeader() {
  int status = 0;
  if (std::exchange(ended_, false)) waitpid(session_.leader, &status, 0);
  return status;
}

bool Program::refreshMode() {
  const std::optional<os::TtyMode> mode = os::ttyMode(master());
  if (!mode || *mode == mode_) return false;
  mode_ = *mode;
  return true;
}

os::SettingsChange Program::takeSettingsChange() {
  if (!slave_) return os::SettingsChange::None;
  if (!touches_) touches_.emplace(slave_.get(), master());
  return touches_->take();
}

void Program::discardSettingsChanges() {
  if (touches_) {
    touches_->reset();
  } else if (slave_) {
    touches_.emplace(slave_.get(), master());
  }
}

std::size_t Program::read(std::span<char> buffer) {
  if (!packetMode_) return os::readSome(master(), buffer).size;
  char news = 0;
  const std::size_t size = os::readPacket(master(), news, buffer);
  flushed_ = flushed_ || os::tellsOfFlushedInput(news);
  return size;
}

bool Program::takeNewsOfFlush() const {
  char news = 0;
  if (packetMode_) os::readSome(master(), {&news, 1});
  return os::tellsOfFlushedInput(news);
}

void Program::lendToHelper(bool lent) {
  flushed_ = takeNewsOfFlush() || flushed_;
  packetMode_ = os::setPacketMode(master(), !lent) && !lent;
}

// keyline's own flush must not pass for the program's.
void Program::discardUnreadInput() {
  tcflush(slave_.get(), TCIFLUSH);
  takeNewsOfFlush();
}

void Program::typeSignalKey(char key) {
  if (unreadInput() > 0 || write({&key, 1}).size == 0) signalForeground(mode_.signalOf(key));
  // This makes the kernel act on the key now, before anything that is typed after it can be flushed with it.
  awaitHandOver();
  takeNewsOfFlush();
}

void Program::signalForeground(int signal) const {
  const pid_t group = foregroundGroup();
  const bool fromKey = signal == SIGINT || signal == SIGQUIT || signal == SIGTSTP;
  // Only the terminal may signal a job that runs as another user.
  if (fromKey && os::signalForeground(master(), signal)) return;
  if (group > 0) kill(-group, signal);
}

bool Program::signalProcess(int signal) const { return id_ <= 0 || kill(id_, signal) == 0 || errno != EPERM; }

// Some kernels tell that to the slave only, or to nobody outside the session.
pid_t Program::foregroundGroup() const {
  const pid_t group = tcgetpgrp(master());
  return group < 0 && errno != EBADF ? group_ : group;
}

void Program::signalGroup(int signal) const {
  if (signal == SIGCONT && id_ > 0) return os::continueProgram(session_);
  const pid_t current = id_ > 0 ? getpgid(id_) : 0;
  if (const pid_t group = current > 0 ? current : group_; group > 0) kill(-group, signal);
}

bool Program::freeFromVfork() const {
  if (!os::isWaitingInVfork(id_)) return false;
  for (const pid_t each : os::descendantsOf(id_)) {
    if (getpgid(each) == group_) kill(each, SIGCONT);
  }
  return true;
}

bool Program::ownGroupInForeground() const { return foregroundGroup() == group_; }

bool Program::waitsForChild() const { return os::isWaitingForChild(id_); }

std::string Program::workingDirectory() const {
  // A launcher script stays where it was; the process that it waits for is the one that reads.
  const pid_t group = foregroundGroup();
  pid_t reader = group == group_ || group <= 0 ? id_ : group;
  if (os::isWaitingForChild(reader)) {
    for (const pid_t each : os::descendantsOf(reader)) {
      if (getpgid(each) != group) continue;
      reader = each;
      if (!os::isWaitingForChild(each)) break;
    }
  }
  const std::string directory = os::workingDirectoryOf(reader);
  return directory.empty() ? os::workingDirectoryOf(id_) : directory;
}

void Program::hangUp() {
  touches_.reset();
  slave_.close();
  slaveCopy_.close();
  masterCopy_.close();
  session_.master.close();
}

}  // namespace keyline::child
