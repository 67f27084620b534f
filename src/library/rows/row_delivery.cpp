#include "library/rows/row_delivery.h"

#include <unistd.h>

#include <utility>

#include "library/dispatch.h"
#include "library/input.h"
#include "library/notices.h"
#include "library/rows/row_queue.h"
#include "library/session.h"
#include "library/streams.h"
#include "timeouts.h"

namespace keyline::library {

void askForRow() {
  QueuedRows& queue = lasting().rows;
  // The last wait was left by a jump.
  if (std::exchange(queue.isWaiting, false)) dropQueuedRows();
  queue.hasTakenKeys = queue.hasTakenKeys && hasQueuedInput();
  if (queue.isAnswerDue || (!rowsAreQueued() && queue.deferred.empty() && !queue.hasTakenKeys)) return;
  if (!lasting().wrapper.isOnItsTerminal()) return dropQueuedRows();
  // Ctrl-C would have discarded the rest of the burst. That must stay where it is, since it may be for another reader.
  queue.isInBurst = queue.isInBurst && bytesWaiting() > 0;
  if (queue.isInBurst) return;
  queue.isAnswerDue = true;
  tell({console::Notice::Kind::RowWanted});
}

void collectAnswer() {
  QueuedRows& queue = lasting().rows;
  queue.isWaiting = true;
  while (queue.isAnswerDue) {
    char byte = 0;
    const bool hasCome = byteComesWithin(timeouts::kWrappersAnswer);
    if (!queue.isAnswerDue) break;
    if (!hasCome || read(inputDescriptor(), &byte, 1) != 1) {
      queue.mayAnswerLate = std::exchange(queue.isAnswerDue, false);
    } else if (byte == console::kRowWasRead && queue.isShared) {
      if (!queue.rows.empty()) queue.rows.pop_front();
      lasting().statementRecorder.recordLineReadElsewhere();
    } else if (isAnswer(byte)) {
      queue.isAnswerDue = false;
      if (byte == console::kRowsAreDropped) dropQueuedRows();
    } else {
      lasting().input.stuffed.push_back(toKey(byte));
      queue.hasTakenKeys = true;
    }
  }
  queue.isWaiting = false;
}

bool takeQueuedRow() {
  QueuedRows& queue = lasting().rows;
  const bool hasAsked = queue.isAnswerDue;
  collectAnswer();
  const bool hadRows = rowsAreQueued() || queue.isShared;
  prepareNextRow();
  if (!rowsAreQueued()) {
    shareQueuedRows();
    if (hadRows) lasting().statementRecorder.recordEmptyQueue();
    return hasAsked;
  }
  if (queue.rows.empty()) {
    queue.endsInput = false;
    endInput();
    return true;
  }
  // In place of what a hook has offered, which the row's author never saw.
  engine().setText(queue.rows.front());
  queue.rows.pop_front();
  shareQueuedRows();
  queue.isRowOnLine = true;
  engine().acceptLine();
  serveEvents();
  return true;
}

}  // namespace keyline::library
