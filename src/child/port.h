// The program and its pty, as far as the conversation with it needs them. Tests put a simulated one behind this.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "os/descriptor.h"
#include "os/job_survey.h"
#include "os/settings_change.h"
#include "os/tty.h"

namespace keyline::child {

class InputPort {
 public:
  virtual ~InputPort() = default;
  // As of the last refreshMode().
  virtual const os::TtyMode& mode() const = 0;
  virtual os::Transfer write(std::string_view bytes) = 0;
  virtual std::size_t unreadInput() const = 0;
};

class Port : public InputPort {
 public:
  virtual pid_t id() const = 0;
  virtual int master() const = 0;
  // Of the foreground job. Empty when unknown.
  virtual std::string workingDirectory() const = 0;

  // True when the settings have changed.
  virtual bool refreshMode() = 0;
  // Whether the program has set its terminal since the last call, if only for a moment.
  virtual os::SettingsChange takeSettingsChange() = 0;
  virtual void discardSettingsChanges() = 0;
  // The last takeSettingsChange() was deferred, because the program was in the middle of a write.
  virtual bool wasWriting() const { return false; }

  // Returns the size of the output that it has put into the buffer.
  virtual std::size_t read(std::span<char> buffer) = 0;
  virtual bool hasUnreadOutput() const = 0;
  // Whether the program has discarded its input since the last call. read() finds that out.
  virtual bool takeFlush() = 0;
  // While on, the master gives nothing but output: for a filter, which may read it.
  virtual void lendToHelper(bool lent) = 0;
  // Until the kernel has handed over what was written.
  virtual void awaitHandOver() const = 0;

  virtual bool blockedInRead() const = 0;
  virtual os::JobSurvey survey() const = 0;
  virtual bool waitsForChild() const = 0;
};

}  // namespace keyline::child
