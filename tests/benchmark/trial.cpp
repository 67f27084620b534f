#include "benchmark/trial.h"

#include <sys/wait.h>

#include <algorithm>

#include "support/keys.h"
#include "support/scene.h"

namespace keyline::measuring {

using namespace std::chrono_literals;

std::string programOf(Contender contender) {
  switch (contender) {
    case Contender::Keyline:
      return support::keylinePath();
    case Contender::Rlwrap:
      return "/usr/bin/rlwrap";
    case Contender::Rlfe:
      return "/usr/bin/rlfe";
    case Contender::Script:
      return "/usr/bin/script";
    case Contender::KeylineLibrary:
    case Contender::GnuReadline:
      return CLIENT_FOLDER "/readline_client";
    case Contender::Libedit:
      return CLIENT_FOLDER "/libedit_client";
    case Contender::Bare:
      break;
  }
  return "";
}

void Trial::start(const support::Command& flags, const support::Command& command) {
  support::Command whole;
  if (contender_ != Contender::Bare) whole.push_back(programOf(contender_));
  if (contender_ == Contender::Keyline || contender_ == Contender::Rlwrap) {
    whole.insert(whole.end(), flags.begin(), flags.end());
  }
  if (contender_ == Contender::Script) {
    std::string line = "exec";
    for (const std::string& word : command) line += " '" + word + "'";
    whole.insert(whole.end(), {"-qc", line, "/dev/null"});
  } else {
    whole.insert(whole.end(), command.begin(), command.end());
  }
  support::Environment environment = {{"PATH", "/usr/bin:/bin"},
                                      {"HOME", home_.path()},
                                      {"SHELL", "/bin/sh"},
                                      {"TERM", "xterm-256color"},
                                      {"LANG", "C.UTF-8"}};
  if (contender_ == Contender::KeylineLibrary) environment["LD_LIBRARY_PATH"] = KEYLINE_LIBRARY_FOLDER;
  process_.reset();
  started_ = os::Clock::now();
  process_.emplace(whole, home_.path(), support::Launch{.environment = environment});
}

Milliseconds Trial::exchange(std::string_view keys, std::string_view answer) {
  const auto begun = os::Clock::now();
  std::string tail;
  bool answered = false;
  while (!keys.empty() || !answered) {
    if (!keys.empty()) process_->writeSome(keys);
    if (!keys.empty()) process_->waitUntilReady(1s);
    const std::string_view output = process_->read(keys.empty() && !answered ? 1s : 0s);
    bytesReceived_ += output.size();
    tail.erase(0, tail.size() - std::min(tail.size(), answer.size())) += output;
    answered = answered || tail.contains(answer);
    if (os::Clock::now() - begun > kLongestWait) throw TooSlow{};
  }
  return os::Clock::now() - begun;
}

void Trial::settle(std::chrono::milliseconds quiet) {
  while (!process_->read(quiet).empty()) {
  }
}

std::string Trial::pasted(std::string text) const {
  std::replace(text.begin(), text.end(), '\n', '\r');
  const bool edits = contender_ != Contender::Script && contender_ != Contender::Bare;
  return edits ? support::keys("<Paste>") + text + support::keys("</Paste>") : text;
}

void Trial::awaitExit() {
  siginfo_t end{};
  waitid(P_PID, process_->id(), &end, WEXITED | WNOWAIT);
  if (process_->exitStatus() != 0) throw std::runtime_error(programOf(contender_) + " failed");
}

double Trial::peakMegabytes() const {
  constexpr std::string_view kField = "VmHWM:";
  const std::string status = support::contentOf("/proc/" + std::to_string(process_->id()) + "/status");
  return std::stod(status.substr(status.find(kField) + kField.size())) / 1000;
}

}  // namespace keyline::measuring
