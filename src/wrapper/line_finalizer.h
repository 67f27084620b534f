// Keeps the history and the transcript in step with each line, from Enter until it is classified.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "dialogue/pending_line_queue.h"
#include "editor/event.h"
#include "wrapper/history_recorder.h"
#include "wrapper/transcript.h"

namespace keyline::wrapper {

class LineFinalizer {
 public:
  LineFinalizer(dialogue::PendingLineQueue& pendingLines, Transcript& transcript, HistoryRecorder& recorder)
      : pendingLines_(pendingLines), transcript_(transcript), recorder_(recorder) {}

  // The user has entered a line while none was queued.
  void recordFreshEntry(ProgramWatch& watch);
  // `programText` is `line` as the program is to get it.
  void recordAccepted(const editor::LineAccepted& line, std::string_view programText, dialogue::Entry& entry);
  // Just before the line is written.
  void recordSent(dialogue::Line& line) const { transcript_.noteSent(line); }
  // For a classified line. The entry is stored with its last line.
  void finalize(dialogue::Line& line);
  void finalizeClassified();

  HistoryRecorder& recorder() { return recorder_; }
  // The earliest line of the editor that was classified as a secret since the last call.
  std::optional<editor::LineStamp> takeSecretStamp() { return std::exchange(secretStamp_, std::nullopt); }

 private:
  dialogue::PendingLineQueue& pendingLines_;
  Transcript& transcript_;
  HistoryRecorder& recorder_;
  // One that is typed twice may be read as a secret only once.
  std::string lastSecret_;
  std::optional<editor::LineStamp> secretStamp_;
};

}  // namespace keyline::wrapper
