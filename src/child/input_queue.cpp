#include "child/input_queue.h"

#include <utility>

#include "child/line_encoding.h"

namespace keyline::child {
namespace {

using dialogue::Entry;
using dialogue::Turn;

// The echo of two of these fits in the pty's output buffer.
constexpr std::size_t kWriteSize = 2048;

}  // namespace

void InputQueue::add(Entry entry) {
  if (entry.turn == Turn::Now && pendingLines_.hasQueued() && !entry.wasTypedAhead) entry.turn = Turn::AtPrompt;
  pendingLines_.add(std::move(entry));
}

void InputQueue::addEndOfFile(Turn turn) { pendingLines_.add({.kind = Entry::Kind::EndOfFile, .turn = turn}); }

void InputQueue::addKeys(std::string_view keys) {
  if (!keys.empty()) pendingLines_.add({.kind = Entry::Kind::Keys, .text = std::string(keys)});
}

void InputQueue::addReply(std::string_view reply) { encoded_ += reply; }

void InputQueue::dropRestOfLine() {
  if (written_ > 0) dropUnwritten();
}

void InputQueue::encodeNext(Sending how, const TakeLine& takeLine) {
  const Entry& entry = *pendingLines_.next().entry;
  if (entry.kind == Entry::Kind::Lines) {
    const dialogue::Line& line = takeLine(how);
    const std::string_view text = line.entry->wasTypedAhead ? std::string_view() : line.text();
    return encodeLine(text, port_.mode(), encoded_, line.endsEntry() ? line.entry->end : std::nullopt);
  }
  encoded_ += entry.kind == Entry::Kind::Keys ? entry.text : std::string(1, port_.mode().key(VEOF).value_or('\x04'));
  pendingLines_.sendKeys();
}

// Lines are encoded as late as can be, since the program may change its settings between two of them. Returns what
// pump() does.
bool InputQueue::encodeMore(Pace& pace, const TakeLine& takeLine) {
  bool beganLine = false;
  encoded_.clear();
  written_ = 0;
  for (Sending how = Sending::AtOnce; pendingLines_.hasQueued() && encoded_.size() < kWriteSize;
       encodeNext(how, takeLine)) {
    const dialogue::Line& next = pendingLines_.next();
    if ((next.entry->turn != Turn::Now || next.from > 0_bytes) && how != Sending::Streamed) {
      if (!encoded_.empty()) break;
      const Pace::Answer answer = pace.nextRow();
      if (answer == Pace::Answer::Wait) {
        nextPump_ = pace.nextCheck();
        break;
      }
      how = answer == Pace::Answer::Go ? Sending::Paced : Sending::Streamed;
    }
    beganLine = beganLine || (next.entry->kind == Entry::Kind::Lines && how != Sending::Streamed);
  }
  return beganLine;
}

bool InputQueue::pump(os::Time now, Pace& pace, const TakeLine& takeLine) {
  nextPump_.reset();
  if (empty()) return false;
  if (maybeUnread_ >= kWriteSize && port_.mode().echoes()) {
    maybeUnread_ = port_.unreadInput();
    if (maybeUnread_ >= kWriteSize) return false;
  }
  const bool beganLine = written_ == encoded_.size() && encodeMore(pace, takeLine);
  if (encoded_.empty()) return false;
  const os::Transfer sent = port_.write(std::string_view(encoded_).substr(written_, kWriteSize));
  written_ += sent.size;
  maybeUnread_ += sent.size;
  if (sent.status == os::IoStatus::Closed) {
    dropUnwritten();
    pendingLines_.abandon([](const Entry&) { return true; });
  }
  if (sent.status == os::IoStatus::Done && !empty()) nextPump_ = now;
  return beganLine;
}

}  // namespace keyline::child
