// Turns what the user has entered into entries of the input queue, and decides when each may be delivered.
#pragma once

#include <optional>
#include <string>

#include "child/input_queue.h"
#include "cli/options.h"
#include "console/editor_setup.h"
#include "editor/event.h"
#include "wrapper/line_finalizer.h"
#include "wrapper/live_completion.h"
#include "wrapper/output_relay.h"
#include "wrapper/program_watch.h"

namespace keyline::wrapper {

class LineAcceptor {
 public:
  // The text of a line that was typed ahead has gone to the pty as keys.
  enum class Way { Edited, TypedAhead };

  LineAcceptor(const cli::Options& options, console::EditorSetup& setup, child::InputQueue& queue, ProgramWatch& watch,
               LiveCompletion& live, OutputRelay& relay, LineFinalizer& finalizer)
      : options_(options),
        setup_(setup),
        queue_(queue),
        watch_(watch),
        live_(live),
        relay_(relay),
        finalizer_(finalizer) {}

  // For --init. Throws os::Error.
  void queueInitFile();
  // `end` is the key that replaces the last line feed.
  void acceptLine(editor::LineAccepted line, dialogue::Turn turn, std::optional<char> end, Way way = Way::Edited);
  // It reaches the program and nothing else.
  void acceptSecret(std::string secret, dialogue::Turn turn, std::optional<char> end);
  // From now on, a line is queued until the program can read it, so that a filter gets no secret answer.
  void holdTypeAhead() { holdsTypeAhead_ = true; }

 private:
  void enqueue(dialogue::Entry entry);

  const cli::Options& options_;
  console::EditorSetup& setup_;
  child::InputQueue& queue_;
  ProgramWatch& watch_;
  LiveCompletion& live_;
  OutputRelay& relay_;
  LineFinalizer& finalizer_;
  bool holdsTypeAhead_ = false;
};

}  // namespace keyline::wrapper
