// Takes the dialogue to the log and to the words for completion, without its secrets.
//
// The echo of a line whose reader is not yet known may turn out to be a secret, so from there on output is held until
// that is settled.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "dialogue/pending_line_queue.h"
#include "secrets/guard.h"
#include "text/echo_matcher.h"
#include "wrapper/censor.h"

namespace keyline::wrapper {

class Transcript {
 public:
  using Keep = std::function<void(std::string_view)>;

  Transcript(dialogue::PendingLineQueue& pendingLines, secrets::Guard& guard, Keep keep)
      : pendingLines_(pendingLines), guard_(guard), censor_(guard.patterns()), keep_(std::move(keep)) {}

  void output(std::string_view bytes);
  // The pty is about to echo this, and it is to be left out.
  void skipEcho(std::string_view echo) { skippedEcho_.expect(echo); }

  // Before the line is written, and when it has been settled.
  void noteSent(dialogue::Line& line) const { line.logPosition = released_ + sizeOf(held_); }
  void recordClassification(dialogue::Line& line);
  // Lets go of what no line in doubt has a part in.
  void release();

  // Call for each entry, whoever edited it. Returns whether it holds a secret: until endCensoring(), the rows that
  // quote that are then left out.
  bool noteEntry(std::string_view text);
  // The program's own editor is being given a line, which may hold a secret.
  void noteUnseenEntry() { censor_.expectUnknown(); }
  bool isCensoring() const { return censor_.isActive(); }
  void endCensoring();

 private:
  void hold(std::string_view bytes);
  void strike(dialogue::Line& line);
  void releaseUpTo(Bytes position);

  dialogue::PendingLineQueue& pendingLines_;
  secrets::Guard& guard_;
  Censor censor_;
  Keep keep_;
  // The kernel echoes at once, so the echo is in the next output, possibly mixed with the program's own.
  text::EchoMatcher skippedEcho_{text::EchoMatcher::Mode::Interleaved};
  std::string held_;
  Bytes released_;
};

}  // namespace keyline::wrapper
