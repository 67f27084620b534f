// The wrapped program and its pty.
#pragma once

#include <unistd.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "child/port.h"
#include "os/job_survey.h"
#include "os/session_leader.h"
#include "os/settings_watch.h"
#include "os/subprocess.h"
#include "os/tty.h"

namespace keyline::child {

// The command could not be executed.
class NotStarted : public os::Error {
 public:
  NotStarted(const std::string& command, int code);
  // As in the shell: 127 when it was not found, else 126.
  int exitStatus() const { return exitStatus_; }

 private:
  int exitStatus_;
};

struct Stopped {
  int signal;
};
using Change = std::variant<Stopped, os::ExitStatus>;

class Program : public Port {
 public:
  // Throws NotStarted. Returns when the program has been executed: until then keyline's own start-up would compete
  // with the leader for a processor, and from then on it runs beside the program's.
  explicit Program(const os::SessionPlan& plan);
  // Reaps the leader only now, so that its exit runs beside keyline's.
  ~Program() override { reapLeader(); }

  pid_t id() const override { return id_; }
  int master() const override { return session_.master.get(); }
  // Wakes a poller when the program changes the pty's settings.
  int settingsWatch() const { return slaveCopy_.get(); }
  // The same for a second watch.
  int closeSettingsWatch() const { return slave_.get(); }
  // Woken when the program has read its input, and at other times.
  int readWatch() const { return masterCopy_.get(); }
  int changes() const { return session_.reports.get(); }
  // Waits unless changes() is readable.
  Change nextChange();

  const os::TtyMode& mode() const override { return mode_; }
  bool refreshMode() override;
  os::SettingsChange takeSettingsChange() override;
  void discardSettingsChanges() override;
  bool wasWriting() const override { return touches_ && touches_->isDeferred(); }

  std::size_t read(std::span<char> buffer) override;
  bool takeFlush() override { return std::exchange(flushed_, false); }
  void lendToHelper(bool lent) override;
  os::Transfer write(std::string_view bytes) override { return os::writeSome(master(), bytes); }
  void awaitHandOver() const override { os::awaitHandOver(slave_.get()); }
  std::size_t unreadInput() const override { return os::unreadInput(slave_.get()); }
  bool blockedInRead() const override { return os::hasBlockedReader(slave_.get()); }
  bool hasUnreadOutput() const override { return flushed_ || os::waitReadable(master(), os::Clock::now()); }
  os::JobSurvey survey() const override { return os::surveyJob(session_.leader, foregroundGroup(), slavePath_); }
  void resize(const winsize& size) const { os::setWindowSize(master(), size); }

  void discardUnreadInput();
  // Types a signal key, or sends its signal if unread input would keep the key from the line discipline.
  void typeSignalKey(char key);
  void signalForeground(int signal) const;
  // False if the program is another user's.
  bool signalProcess(int signal) const;
  void signalGroup(int signal) const;
  // A stop that catches a child between vfork and exec keeps the program from ever stopping. This continues such a
  // child, and returns whether there was one.
  bool freeFromVfork() const;
  // False while a job of a wrapped shell, or a shell that made a group for itself, has the pty.
  bool ownGroupInForeground() const;
  bool waitsForChild() const override;
  std::string workingDirectory() const override;

  // Closes the pty, as closing a window would.
  void hangUp();

 private:
  void awaitStart(const std::string& command);
  int reapLeader();
  pid_t foregroundGroup() const;
  bool takeNewsOfFlush() const;

  os::PtySession session_;
  bool packetMode_;
  os::Descriptor slave_;
  os::Descriptor masterCopy_;
  os::Descriptor slaveCopy_;
  std::string slavePath_;
  os::TtyMode mode_;
  // Made when it is first asked for.
  std::optional<os::SettingsWatch> touches_;
  bool flushed_ = false;
  pid_t id_ = 0;
  pid_t group_ = 0;
  bool ended_ = false;
};

}  // namespace keyline::child
