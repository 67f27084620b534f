// The way to the screen that output takes when there is a filter or a prompt to cook. Keeps the cooker's time.
#pragma once

#include <string>
#include <string_view>

#include "console/screen.h"
#include "rlwrap/prompt_cooker.h"
#include "wrapper/filtering.h"
#include "wrapper/program_watch.h"

namespace keyline::wrapper {

class CookedOutput {
 public:
  // Ask once the filter has started.
  static bool isWanted(const rlwrap::PromptOptions& options, const Filtering& filtering);

  CookedOutput(const rlwrap::PromptOptions& options, console::Screen& screen, Filtering& filtering,
               ProgramWatch& watch);
  CookedOutput(const CookedOutput&) = delete;
  CookedOutput& operator=(const CookedOutput&) = delete;

  void output(std::string_view bytes, console::Screen::Typing typing);
  os::Deadline deadline() const { return cookAt_; }
  // In place of a deadline: the tail may be a prompt once the program has read its input.
  bool awaitsRead() const { return awaitsRead_; }
  // Cooks the prompt if its time has come, and says whether it had.
  bool advance(os::Time now);
  // Cooks it early, if it is one: the user has answered it.
  void cookNow();
  void lineSent() { startPrompt(); }
  // The library is about to draw the program's own.
  void withdrawPrompt() { cooker_.withdraw(); }
  // The program has stopped or ended: shows what is held back.
  void finish() { cooker_.release(); }
  // For what must not reach the filter, or comes from a program that reads single keys.
  void bypass(std::string_view bytes, console::Screen::Typing typing);
  std::string_view rawPrompt() const { return cooker_.rawPrompt(); }

 private:
  rlwrap::PromptCooker::Hooks hooks();
  bool isPrompt();
  void startPrompt();
  void restartTimer();

  console::Screen& screen_;
  Filtering& filtering_;
  ProgramWatch& watch_;
  rlwrap::PromptCooker cooker_;
  os::Deadline cookAt_;
  bool awaitsRead_ = false;
  // What the screen's last line held before the present prompt began, such as a question answered with echo off.
  std::string beforePrompt_;
};

}  // namespace keyline::wrapper
