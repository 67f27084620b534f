#include "wrapper/pipeline.h"

#include "os/file.h"
#include "rlwrap/failure.h"
#include "wrapper/editor_options.h"

namespace keyline::wrapper {

Pipeline::Pipeline(const cli::Options& options, console::Console& console, child::Port& program, os::Time now,
                   const std::optional<std::string>& noticeToken)
    : options_(options),
      console_(console),
      program_(program),
      watch(options, program, pendingLines, console.screen(), now),
      queue(program, pendingLines),
      live(options, program, queue, watch),
      setup(makeSetupOptions(noticeToken.has_value()),
            [&console](const std::string& message) { console.warn(message); }),
      filtering(options, console, program, setup),
      transcript(pendingLines, setup.guard(), [this](std::string_view text) { writeTranscript(text); }),
      relay(options, console, program, queue, transcript, filtering, watch, live),
      recorder(options, setup, filtering, watch),
      finalizer(pendingLines, transcript, recorder),
      acceptor(options, setup, queue, watch, live, relay, finalizer),
      delivery(queue, watch, live, setup, filtering, relay, finalizer,
               console::RepeatPrompts(options.plain ? std::vector<std::string>() : options.language.repeatPrompts)),
      sharedRows(program, queue, relay.library()) {
  setup.completion().setWorkingFolder([&program] { return program.workingDirectory(); });
  if (noticeToken) {
    relay.expectNotices(*noticeToken);
    watch.noteLibraryOffered();
  }
  const auto attempt = [&](const auto& action) {
    try {
      action();
    } catch (const os::Error& error) {
      console.warn(error.what());
    }
  };
  if (!options.program.logFile.empty()) attempt([&] { log_ = os::openForAppending(options.program.logFile); });
  attempt([this] { acceptor.queueInitFile(); });
}

Pipeline::~Pipeline() {
  if (pendingLines.hasUnclassifiedLines()) watch.getStateMachine().recordSettingsChange(program_.takeSettingsChange());
  watch.getStateMachine().recordEnd(Bytes(program_.unreadInput()));
  serveLibrary();
  try {
    finalizer.finalizeClassified();
  } catch (const rlwrap::Failure& failure) {
    console_.warn(failure.what());
  }
  console_.release();
  setup.history().close();
}

void Pipeline::serveLibrary() {
  queue.addReply(relay.library().takeAnswers());
  sharedRows.advance(watch.now());
  recorder.applyNotices(relay.library().takeHistoryNotices());
  recorder.checkPrivacy();
}

console::SetupOptions Pipeline::makeSetupOptions(bool isLibraryInjected) {
  console::SetupOptions result = setupOptions(
      options_, console_.dumb() ? Drawing::Impossible : Drawing::Possible,
      {.sendKeys = [this](std::string_view keys) { queue.addKeys(keys); },
       .filterHotkey = [this](rlwrap::Hotkey state,
                              bool withHistory) { return filtering.hotkey(std::move(state), withHistory); }});
  if (result.multiLine) {
    result.multiLine->atOwnPrompt = [this] { return watch.mayHoldEnter(); };
    result.multiLine->mayEndInPipeline = options_.filter.command.contains("pipeto");
    result.multiLine->mayIndent = [this] { return !watch.getStateMachine().isAtWork(); };
  }
  // ~/.NAME_history may turn out to be the program's own file.
  result.history.isImportDeferred = isLibraryInjected;
  if (cli::isInterpreter(options_)) result.findInputPrompt = [this] { return watch.findInputPrompt(); };
  result.language.applies = [this] { return watch.languageApplies(); };
  if (live.completes()) result.completion.live = &live;
  result.descriptions = live.descriptions();
  result.completion.takesText = [this] { return watch.takesText(); };
  return result;
}

void Pipeline::writeTranscript(std::string_view text) {
  setup.completion().noteOutput(text);
  if (log_ && !os::writeAll(log_.get(), text)) {
    console_.warn(os::Error(options_.program.logFile).what());
    log_.close();
  }
}

}  // namespace keyline::wrapper
