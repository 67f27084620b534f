#include "wrapper/conversation.h"

#include "os/process.h"

namespace keyline::wrapper {

Conversation::Conversation(const cli::Options& options, console::Console& console, child::Port& program,
                           Pipeline& pipeline, KeyRouter::Jobs& jobs, os::OwnArguments mirroredArguments)
    : options_(options),
      console_(console),
      program_(program),
      pipeline_(pipeline),
      mirroredArguments_(mirroredArguments),
      keys_(console, program, pipeline, jobs) {
  if (options.editing.preGiven) keys_.lineEditor().setText(*options.editing.preGiven);
}

void Conversation::beginTurn(os::Time now) {
  pipeline_.watch.beginTurn(now);
  pipeline_.relay.setUserTyping(keys_.isTyping());
  if (program_.refreshMode()) keys_.invalidate();
}

Bytes Conversation::takeOutput() {
  const Bytes relayed = pipeline_.relay.pump();
  if (relayed > 0_bytes) keys_.invalidate();
  followFlush();
  return relayed;
}

void Conversation::followFlush() {
  if (!program_.takeFlush()) return;
  pipeline_.delivery.dropTypeAhead();
  keys_.dropTypeAhead();
  pipeline_.relay.setUserTyping(keys_.isTyping());
}

void Conversation::advance() {
  followFlush();
  pipeline_.serveLibrary();
  if (pipeline_.pendingLines.hasUnclassifiedLines()) pipeline_.watch.pollStateMachine();
  finalizeLines();
  if (pipeline_.relay.advance()) keys_.invalidate();
  if (pipeline_.live.takeDescription()) keys_.invalidate();
  keys_.advance();
  if (mayWriteToProgram()) writeToProgram();
  finalizeLines();
  keys_.draw();
  if (pipeline_.live.askForDescription(pipeline_.setup.completion().pending()) && mayWriteToProgram()) writeToProgram();
}

void Conversation::finalizeLines() {
  pipeline_.finalizer.finalizeClassified();
  if (const auto stamp = pipeline_.finalizer.takeSecretStamp()) keys_.lineEditor().forgetSince(*stamp);
}

// While the terminal is behind, output is not read, and the echo of further input would be dropped.
bool Conversation::mayWriteToProgram() const { return !console_.terminal().behind() || !program_.mode().echoes(); }

void Conversation::writeToProgram() {
  const bool hadInput = !pipeline_.queue.empty();
  // A program that takes a line has had time to wipe its arguments.
  if (options_.program.mirrorArguments && pipeline_.pendingLines.hasQueued() &&
      pipeline_.pendingLines.next().entry->origin != dialogue::Entry::Origin::Keyline)
    mirroredArguments_.overwrite(os::argumentsOf(program_.id()));
  if (pipeline_.delivery.pump()) {
    // Stepping aside leaves this processor to the program, which is quicker than waking another.
    program_.awaitHandOver();
    pipeline_.relay.afterLine();
  }
  if (!hadInput) return;
  // Keys that wait for an answer need to know when to look again.
  if (keys_.holdsKeys()) {
    finalizeLines();
    keys_.advance();
  }
  keys_.invalidate();
}

os::Deadline Conversation::deadline() const {
  return os::earliest({keys_.deadline(), pipeline_.relay.deadline(), pipeline_.live.nextAttempt(),
                       pipeline_.sharedRows.getNextPollTime(),
                       pipeline_.pendingLines.hasUnclassifiedLines() ? pipeline_.watch.nextCheck() : std::nullopt,
                       mayWriteToProgram() ? pipeline_.queue.nextPump() : std::nullopt});
}

bool Conversation::awaitsRead() const {
  return !pipeline_.queue.empty() || keys_.followsProgram() || pipeline_.pendingLines.hasUnclassifiedLines() ||
         pipeline_.relay.awaitsRead();
}

}  // namespace keyline::wrapper
