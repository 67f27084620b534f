#include "wrapper/line_acceptor.h"

#include <utility>

#include "os/file.h"
#include "text/encoding.h"
#include "text/replace.h"

namespace keyline::wrapper {

using dialogue::Entry;
using dialogue::Turn;

void LineAcceptor::queueInitFile() {
  const std::string& path = options_.program.initFile;
  if (path.empty()) return;
  auto [lines, encodingError] = text::normalizeText(os::readFile(path), path);
  if (encodingError) setup_.warn(*encodingError);
  if (lines.empty()) return;
  if (lines.ends_with('\n')) lines.pop_back();
  queue_.add({.text = std::move(lines), .turn = Turn::Confirmed});
}

void LineAcceptor::acceptLine(editor::LineAccepted line, Turn turn, std::optional<char> end, Way way) {
  if (queue_.empty()) {
    relay_.secretEcho().giveUp();
    finalizer_.recordFreshEntry(watch_);
  }
  relay_.cookPromptNow();
  const auto& substitute = options_.editing.newlineSubstitute;
  std::string programText = substitute ? text::replaceAll(line.text, *substitute, "\n") : line.text;
  Entry entry{.turn = turn, .end = end, .origin = Entry::Origin::Editor, .kills = line.stamp.kills};
  finalizer_.recordAccepted(line, programText, entry);
  setup_.warnOfPatterns();
  if (way == Way::TypedAhead) {
    entry.wasTypedAhead = true;
    entry.text = std::move(line.text);
    return queue_.add(std::move(entry));
  }
  setup_.trackDelimiter(programText);
  live_.noteEntry(programText, setup_.syntax().language.get());
  entry.text = std::move(programText);
  enqueue(std::move(entry));
}

void LineAcceptor::acceptSecret(std::string secret, Turn turn, std::optional<char> end) {
  relay_.cookPromptNow();
  enqueue({.text = std::move(secret), .turn = turn, .end = end, .origin = Entry::Origin::SecretEditor});
}

void LineAcceptor::enqueue(Entry entry) {
  if (entry.turn == Turn::Now && queue_.empty()) watch_.noteFreshEntry();
  const bool isHeld = holdsTypeAhead_ && entry.origin == Entry::Origin::Editor && watch_.pollStateMachine().isAtWork();
  if (entry.turn == Turn::Now && (isHeld || live_.occupiesProgram())) entry.turn = Turn::AtPrompt;
  if (entry.text.contains('\n')) entry.turn = Turn::Confirmed;
  const Turn turn = entry.turn;
  queue_.add(std::move(entry));
  if (options_.program.oneShot) queue_.addEndOfFile(turn == Turn::Confirmed ? turn : Turn::Now);
}

}  // namespace keyline::wrapper
