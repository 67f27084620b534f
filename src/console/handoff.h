// The settings that the wrapper hands to the library in a program that it starts.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "console/editor_setup.h"
#include "text/prompt_settings.h"

namespace keyline::console {

struct HistoryPolicy {
  bool isPrivate = false;
  // keyline stores the lines even if the program owns its history.
  bool savesAlways = false;
  // The program owns its history even if it accesses no file.
  bool isManagedByProgram = false;
  std::string statementIndexFile = {};
};

struct Handoff {
  SetupOptions setup = {};
  HistoryPolicy historyPolicy = {};
  text::PromptSettings prompts = {};
  std::vector<std::string> repeatPrompts = {};
  bool takesRows = false;
  // The keys takes-short-texts and splits-text of the program file.
  bool takesShortTexts = false;
  std::vector<std::string> splitPatterns = {};
  bool showsWarnings = false;
  // Notices are sent with this token, and to this terminal alone.
  std::string noticeToken = {};
  std::string pty = {};
};

// The path of the pty comes last, so that it can be appended when it is known.
std::string encode(Handoff handoff);
// `encoded` comes from a wrapper of the same version: see kVersionSymbol.
Handoff decodeHandoff(std::string_view encoded);

}  // namespace keyline::console
