// The parts between an accepted line and the program's pty, and between its output and the screen. Each part uses only
// those that are declared before it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "child/input_queue.h"
#include "child/port.h"
#include "cli/options.h"
#include "console/console.h"
#include "console/editor_setup.h"
#include "dialogue/pending_line_queue.h"
#include "os/own_arguments.h"
#include "wrapper/filtering.h"
#include "wrapper/history_recorder.h"
#include "wrapper/line_acceptor.h"
#include "wrapper/line_delivery.h"
#include "wrapper/line_finalizer.h"
#include "wrapper/live_completion.h"
#include "wrapper/output_relay.h"
#include "wrapper/program_watch.h"
#include "wrapper/shared_row_delivery.h"
#include "wrapper/transcript.h"

namespace keyline::wrapper {

class Pipeline {
  const cli::Options& options_;
  console::Console& console_;
  child::Port& program_;
  os::Descriptor log_;

 public:
  // `noticeToken` is set if the library is injected.
  Pipeline(const cli::Options& options, console::Console& console, child::Port& program, os::Time now,
           const std::optional<std::string>& noticeToken = {});
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;
  // Classifies the remaining lines, and closes the history.
  ~Pipeline();

  // Answers the library, and stores the entries that it has reported.
  void serveLibrary();

  dialogue::PendingLineQueue pendingLines;
  ProgramWatch watch;
  child::InputQueue queue;
  LiveCompletion live;
  console::EditorSetup setup;
  Filtering filtering;
  Transcript transcript;
  OutputRelay relay;
  HistoryRecorder recorder;
  LineFinalizer finalizer;
  LineAcceptor acceptor;
  LineDelivery delivery;
  SharedRowDelivery sharedRows;

 private:
  console::SetupOptions makeSetupOptions(bool isLibraryInjected);
  void writeTranscript(std::string_view text);
};

}  // namespace keyline::wrapper
