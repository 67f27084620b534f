// The system's GNU Readline as a reference, and random sessions to compare with it.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "text/units.h"

namespace keyline::editor {

using NamePairs = std::vector<std::pair<std::string, std::string>>;

struct Session {
  // Each is some keys, written as support/keys.h describes. A timeout passes after every key.
  std::vector<std::string> steps;
  std::vector<std::string> history = {};
  // Keys and the commands that they get in the emacs keymap.
  NamePairs bindings = {};
  NamePairs variables = {};
};

// Whether the system has version 8.2 or 8.3. Others differ from these in their own ways.
bool hasReferenceVersion();

// Where 8.3 disagrees with 8.2, keyline follows 8.2: in searches of the history, and after a vi search that fails.
bool comparesWithVersion82();

// Both as Driver::transcript gives it. Nothing if GNU Readline crashes, hangs or sees end of file.
std::optional<std::string> gnuTranscript(const Session& session);
std::string ownTranscript(const Session& session);

Count numberFromEnvironment(const char* name, Count otherwise);

struct RandomSessions {
  // Bindings, variables, and the steps that every session begins with.
  Session base;
  // Lines and history entries are made of these.
  std::vector<std::string> words;
  std::vector<std::string> steps;
  int historySize = 0;
  int mostSteps = 10;
};

// A report of each session that ends differently, cut down to the steps that matter. KEYLINE_SESSIONS in the
// environment sets how many are tried, and KEYLINE_SEED the first seed.
std::vector<std::string> differencesFromGnu(const RandomSessions& sessions);

}  // namespace keyline::editor
