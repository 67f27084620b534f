// Decides which accepted lines reach keyline's history, and whether they are written to its file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/options.h"
#include "console/editor_setup.h"
#include "console/notices.h"
#include "dialogue/pending_line_queue.h"
#include "editor/event.h"
#include "history/forget_pattern.h"
#include "wrapper/filtering.h"
#include "wrapper/program_watch.h"

namespace keyline::wrapper {

class HistoryRecorder {
 public:
  HistoryRecorder(const cli::Options& options, console::EditorSetup& setup, Filtering& filtering, ProgramWatch& watch);

  // Makes `line` available to Up. It is written no earlier than commit().
  void recordAccepted(const editor::LineAccepted& line, dialogue::Entry& entry);
  // For an entry that answers no secret prompt: passes it through the filter's history handler, once.
  void applyFilter(dialogue::Entry& entry);
  // Stores the lines of `entry` that are not withheld.
  void commit(const dialogue::Entry& entry);
  // Follows what the library reports about the program's history.
  void applyNotices(std::vector<console::Notice> notices);
  // Warns once if --private cannot keep the program from writing its own history.
  void checkPrivacy();

 private:
  enum class Retention { Never, ForUpOnly, Stored };

  Retention getRetention(const editor::LineAccepted& line);
  history::Store::Scope getScope();
  std::optional<std::string> filterText(const dialogue::Entry& entry, const std::string& text);

  const cli::Options& options_;
  console::EditorSetup& setup_;
  Filtering& filtering_;
  ProgramWatch& watch_;
  std::optional<history::ForgetPattern> forgetPattern_;
  bool hasWarnedOfPattern_ = false;
  bool hasWarnedOfPrivacy_ = false;
  // Stored for the library in this session, and erased if the program removes them or turns out to own its history.
  history::EntrySet provisionalEntries_;
};

}  // namespace keyline::wrapper
