// The real conversation, with a simulated program on a simulated pty and a clock that the test moves.
#pragma once

#include <gtest/gtest.h>
#include <pty.h>
#include <sys/ttydefaults.h>

#include <deque>
#include <string>

#include "support/scratch_folder.h"
#include "support/screen.h"
#include "text/ascii.h"
#include "wrapper/conversation.h"

namespace keyline::wrapper {

// It is the kernel's side too: the line discipline, and what /proc would say.
class SimulatedProgram final : public child::Port {
 public:
  enum class Doing { Running, Sleeping, Reading };

  SimulatedProgram() {
    settings_.settings.c_lflag = ICANON | ECHO | ISIG;
    settings_.settings.c_iflag = ICRNL;
    settings_.settings.c_cc[VEOF] = CEOF;
    settings_.settings.c_cc[VINTR] = CINTR;
    mode_ = settings_;
  }

  void print(std::string_view text) { output_ += text::withCarriageReturns(text); }
  void set(tcflag_t flags, bool on) {
    settings_.settings.c_lflag = on ? settings_.settings.c_lflag | flags : settings_.settings.c_lflag & ~flags;
    isTouched_ = true;
  }
  bool hasLine() const { return input.contains('\n'); }
  std::string readLine() {
    std::string line = input.substr(0, input.find('\n'));
    input.erase(0, line.size() + 1);
    return line;
  }
  void flush() {
    input.clear();
    isFlushed_ = true;
  }

  Doing doing = Doing::Reading;
  // It passes lines on over a socket.
  bool relays = false;
  // It holds the terminal, though all that it has written has been read.
  bool isWriting = false;
  std::string input;
  mutable Count looks = 0;

  const os::TtyMode& mode() const override { return mode_; }
  os::Transfer write(std::string_view bytes) override {
    for (const char key : bytes) {
      const char byte = key == '\r' && settings_.canonical() ? '\n' : key;
      input += byte;
      if (settings_.echoes()) print(byte == '\n' ? "\n" : text::renderEcho({&byte, 1}));
    }
    return {os::IoStatus::Done, bytes.size()};
  }
  std::size_t unreadInput() const override {
    ++looks;
    return settings_.canonical() ? input.rfind('\n') + 1 : input.size();
  }
  pid_t id() const override { return 0; }
  int master() const override { return -1; }
  std::string workingDirectory() const override { return {}; }
  bool refreshMode() override { return std::exchange(mode_, settings_) != settings_; }
  os::SettingsChange takeSettingsChange() override {
    const bool hasChanged = output_.empty() && !isWriting && std::exchange(isTouched_, false);
    return hasChanged ? os::SettingsChange::Changed : os::SettingsChange::None;
  }
  void discardSettingsChanges() override { isTouched_ = false; }
  bool wasWriting() const override { return isWriting; }
  std::size_t read(std::span<char> buffer) override {
    const std::size_t size = output_.copy(buffer.data(), buffer.size());
    output_.erase(0, size);
    return size;
  }
  bool hasUnreadOutput() const override { return !output_.empty() || isFlushed_; }
  bool takeFlush() override { return std::exchange(isFlushed_, false); }
  void lendToHelper(bool) override {}
  void awaitHandOver() const override {}
  bool blockedInRead() const override { return doing == Doing::Reading && !hasLine(); }
  os::JobSurvey survey() const override { return {.runs = doing == Doing::Running, .awaitsMore = relays}; }
  bool waitsForChild() const override { return false; }

 private:
  os::TtyMode settings_;
  os::TtyMode mode_;
  std::string output_;
  bool isTouched_ = false;
  bool isFlushed_ = false;
};

class SimulatedRun : KeyRouter::Jobs {
 public:
  explicit SimulatedRun(cli::Options options = {}) : options_(std::move(options)) {
    options_.history.file = home_.path("history");
    options_.program.logFile = home_.path("log");
    int master = -1;
    int slave = -1;
    const winsize size{24, 80};
    EXPECT_EQ(openpty(&master, &slave, nullptr, nullptr, &size), 0);
    master_ = os::Descriptor(master);
    slave_ = os::Descriptor(slave);
    console_.emplace(slave, console::Console::Warnings::Shown);
    console_->terminal().take();
    pipeline_.emplace(options_, *console_, program, now_);
    talk_.emplace(options_, *console_, program, *pipeline_, static_cast<KeyRouter::Jobs&>(*this),
                  os::OwnArguments(std::span<char* const>()));
  }

  ~SimulatedRun() override { end(); }

  // One turn of the loop, after this time.
  SimulatedRun& turn(std::chrono::milliseconds later = std::chrono::milliseconds(5), std::string_view keys = "") {
    talk_->beginTurn(now_ += later);
    talk_->takeOutput();
    if (!keys.empty()) talk_->keys().type(keys);
    talk_->advance();
    if (showsScreen) screen_.write(console_->screen().pending());
    console_->screen().pending().clear();
    return *this;
  }
  SimulatedRun& settle() { return turn().turn().turn(std::chrono::milliseconds(50)); }
  SimulatedRun& prints(std::string_view text) {
    program.print(text);
    return settle();
  }
  SimulatedRun& send(std::string_view bytes) { return turn(std::chrono::milliseconds(200), bytes).settle(); }
  SimulatedRun& type(std::string_view keys) {
    for (const char key : keys) turn(std::chrono::milliseconds(200), {&key, 1});
    return settle();
  }
  // The terminal first: its answers would be waited for by the real clock.
  void end() {
    console_->terminal().release();
    talk_.reset();
    pipeline_.reset();
  }

  Conversation& talk() { return *talk_; }
  Pipeline& pipeline() { return *pipeline_; }
  os::Time now() const { return now_; }
  support::Lines screen() const { return screen_.lines(); }
  std::string history() const { return home_.read("history"); }
  std::string log() const { return home_.read("log"); }

  SimulatedProgram program;
  std::string signalKeys;
  bool showsScreen = true;

 private:
  bool signalKey(char key, std::string_view) override {
    signalKeys += key;
    pipeline_->delivery.dropAll();
    program.input.clear();
    return true;
  }
  void takeTerminal() override {}
  std::string takeEarlyKeys() override { return {}; }

  support::ScratchFolder home_;
  cli::Options options_;
  os::Descriptor master_;
  os::Descriptor slave_;
  support::Screen screen_{{80, 24}};
  os::Time now_ = os::Time() + std::chrono::hours(1);
  std::optional<console::Console> console_;
  std::optional<Pipeline> pipeline_;
  std::optional<Conversation> talk_;
};

}  // namespace keyline::wrapper
