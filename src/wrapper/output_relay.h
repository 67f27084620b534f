// Takes the program's output to the screen and to the transcript.
#pragma once

#include <array>
#include <memory>
#include <optional>

#include "child/input_queue.h"
#include "child/port.h"
#include "cli/options.h"
#include "console/console.h"
#include "console/editor_requests.h"
#include "console/notices.h"
#include "wrapper/cooked_output.h"
#include "wrapper/filtering.h"
#include "wrapper/library_reads.h"
#include "wrapper/live_completion.h"
#include "wrapper/program_watch.h"
#include "wrapper/secret_echo.h"
#include "wrapper/transcript.h"

namespace keyline::wrapper {

class OutputRelay {
 public:
  OutputRelay(const cli::Options& options, console::Console& console, child::Port& program, child::InputQueue& queue,
              Transcript& transcript, Filtering& filtering, ProgramWatch& watch, LiveCompletion& live);

  // Output then goes above the prompt.
  void setUserTyping(bool isTyping) { isUserTyping_ = isTyping; }

  // The program has been given the library, which sends its notices with this token.
  void expectNotices(std::string_view token) { notices_.emplace(token); }
  LibraryReads& library() { return reads_; }

  // Relays one batch of what is there, and returns its size.
  Bytes pump();
  // Relays what a program that has stopped or ended left in the pty.
  void drain();
  // After drain(), if it has stopped.
  void noteStop();
  // Shows text where the pty would have echoed it, for the screen alone.
  void echo(std::string_view text);
  // At the end: keeps the prompt of -S from running into the shell's.
  void leavePrompt();

  // Once the filter, if any, has started.
  void startCooking();
  // Does what is due at deadline(), or when the program has read its input, and says whether that was anything.
  bool advance();
  os::Deadline deadline() const {
    return os::earliest({cooked_ ? cooked_->deadline() : std::nullopt, echoAwaitedUntil_, live_.holdsUntil()});
  }
  bool awaitsRead() const { return cooked_ && cooked_->awaitsRead(); }
  // A filter is to see a prompt before the answer to it.
  void cookPromptNow();
  void cookPrompt();

  // Around the writing of a line to the program, and after cookPrompt(). What can wait is done afterwards, but before
  // the echo is read.
  void beforeLine();
  void afterLine();
  // Before keys are written that no editor has seen.
  void beforeKeys(std::string_view keys);

  SecretEcho& secretEcho() { return secretEcho_; }
  // For a pasted secret, which the pty is about to echo.
  void hideEchoOf(std::string_view secret);
  // For the row of an entry that is about to be echoed, with the colours of all the entry.
  void colourEchoOf(const dialogue::Line& line, const std::vector<text::Span>& colours);
  // Under -E: shows a line that the pty will not echo, and leaves out the copy if the program sends one.
  void echoForProgram(std::string_view line);

 private:
  using Batch = std::array<char, std::size_t{16} * 1024>;

  void follow(const console::Notice& notice);
  void eraseBesideLine();
  void relay(std::string_view bytes);
  void showWithoutEcho(std::string_view bytes, console::Privacy privacy);
  void show(std::string_view bytes, console::Privacy privacy);
  void showUncooked(std::string_view bytes, console::Screen::Typing typing);
  void record(std::string_view bytes);

  const cli::Options& options_;
  console::Console& console_;
  child::Port& program_;
  child::InputQueue& queue_;
  Transcript& transcript_;
  Filtering& filtering_;
  ProgramWatch& watch_;
  LiveCompletion& live_;
  bool isUserTyping_ = false;

  std::optional<console::NoticeReader> notices_;
  LibraryReads reads_;
  // Null without a filter or a prompt to cook.
  std::unique_ptr<CookedOutput> cooked_;
  SecretEcho secretEcho_;
  text::EchoMatcher echoRemover_{text::EchoMatcher::Mode::Anchored};
  os::Deadline echoAwaitedUntil_;
  // Not filled with zeros, which would touch its pages at start-up.
  std::unique_ptr<Batch> buffer_ = std::make_unique_for_overwrite<Batch>();
};

}  // namespace keyline::wrapper
