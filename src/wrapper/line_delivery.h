// Delivers the queued lines: filters each when its turn comes, reports it to the state machine and prepares its echo.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "child/input_queue.h"
#include "console/editor_setup.h"
#include "console/repeat_prompts.h"
#include "language/reader.h"
#include "wrapper/filtering.h"
#include "wrapper/line_finalizer.h"
#include "wrapper/live_completion.h"
#include "wrapper/output_relay.h"
#include "wrapper/program_watch.h"

namespace keyline::wrapper {

class LineDelivery {
 public:
  LineDelivery(child::InputQueue& queue, ProgramWatch& watch, LiveCompletion& live, console::EditorSetup& setup,
               Filtering& filtering, OutputRelay& relay, LineFinalizer& finalizer, console::RepeatPrompts repeatPrompts)
      : queue_(queue),
        watch_(watch),
        live_(live),
        setup_(setup),
        filtering_(filtering),
        relay_(relay),
        finalizer_(finalizer),
        repeatPrompts_(std::move(repeatPrompts)) {}

  // See InputQueue::pump.
  bool pump();
  // Whether the program has yet to answer what it was sent.
  bool awaitsAnswer() { return !queue_.empty() || live_.nextRow() == child::Pace::Answer::Wait; }
  // The program has discarded its input. What was confirmed stays.
  void dropTypeAhead();
  // A key has discarded the program's input, and all that was to follow.
  void dropAll();

 private:
  // The rows of one text of the language, as far as they have gone to the program.
  struct SentText {
    Bytes start;
    language::Reader reader;
  };

  const dialogue::Line& takeLine(child::Sending how);
  void skipRepeatingLines();
  void filterNextRow();
  dialogue::ProgramStateMachine::LineKind getLineKind(const dialogue::Line& line);
  bool leavesTextUnfinished(const dialogue::Line& line);
  void prepareForEcho(const dialogue::Line& line);

  child::InputQueue& queue_;
  ProgramWatch& watch_;
  LiveCompletion& live_;
  console::EditorSetup& setup_;
  Filtering& filtering_;
  OutputRelay& relay_;
  LineFinalizer& finalizer_;
  console::RepeatPrompts repeatPrompts_;
  std::optional<SentText> sentText_;
  // Of the entry whose rows are being sent.
  std::vector<text::Span> colours_;
};

}  // namespace keyline::wrapper
