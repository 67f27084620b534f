#include "wrapper/run.h"

#include <unistd.h>

#include <cstdlib>

#include "cli/explain.h"
#include "cli/help.h"
#include "cli/load_options.h"
#include "console/messages.h"
#include "inputrc/listing.h"
#include "os/environment.h"
#include "os/interrupt.h"
#include "text/ascii.h"
#include "wrapper/editor_options.h"
#include "wrapper/history_commands.h"
#include "wrapper/library_plan.h"
#include "wrapper/session.h"

namespace keyline::wrapper {
namespace {

int print(std::string_view text) {
  if (os::writeAll(STDOUT_FILENO, text)) return EXIT_SUCCESS;
  throw os::Error("standard output");
}

std::string listing(const cli::Options& options) {
  console::EditorSetup setup(setupOptions(options, Drawing::Possible, {}), [](const std::string&) {});
  const auto list = options.action == cli::Action::ListBindings ? inputrc::listBindings : inputrc::listVariables;
  return list(setup.configuration(), setup.inputrcReport());
}

std::string explanation(const cli::Options& options) {
  const console::EditorSetup setup(setupOptions(options, Drawing::Possible, {}), [](const std::string&) {});
  auto [remarks, skipped] = setup.inputrcReport();
  remarks.insert(remarks.end(), skipped.begin(), skipped.end());
  cli::Findings findings = explainLibrary(options);
  findings.inputrcRemarks = remarks;
  console::loadSyntax(languageSetup(options),
                      [&](const std::string& mistake) { findings.languageMistakes.push_back(mistake); });
  findings.patternMistakes = secrets::Patterns(patternSources(options)).takeComplaints();
  return cli::explain(options, findings);
}

// Emacs's shell buffers edit the line themselves.
bool hasNothingToEdit() {
  return !os::isTerminal(STDIN_FILENO) ||
         (os::environmentVariable("INSIDE_EMACS") && os::environmentVariable("TERM") == "dumb");
}

int runProgram(const cli::Options& options, std::span<char* const> argv) {
  if (hasNothingToEdit()) throw child::NotStarted(options.command.front(), os::execute(options.command));
  os::reserveStandardDescriptors();
  for (const std::string& warning : options.warnings) console::complain(warning);
  const os::OwnArguments hidden(argv.last(options.program.mirrorArguments ? options.command.size() - 1 : 0));
  const os::ExitStatus status = Session(options, hidden).run();
  if (status.signal != 0) os::dieOf(status.signal);
  return status.code;
}

int act(const cli::Options& options, std::span<char* const> argv) {
  switch (options.action) {
    case cli::Action::Help:
      return print(cli::helpText());
    case cli::Action::Version:
      return print(cli::versionText());
    case cli::Action::Explain:
      return print(explanation(options));
    case cli::Action::ListBindings:
    case cli::Action::ListVariables:
      return print(listing(options));
    case cli::Action::FilterHelp:
      return print(rlwrap::helpOf(options.filter.command, options.filter.folder, options.filter.otherFolders));
    case cli::Action::CleanHistory:
    case cli::Action::ListHistory:
    case cli::Action::DeleteHistory:
      for (const std::string& warning : options.warnings) console::complain(warning);
      runHistoryCommand(options);
      return EXIT_SUCCESS;
    case cli::Action::Run:
      break;
  }
  return runProgram(options, argv);
}

}  // namespace

int run(std::span<char* const> argv) {
  try {
    return act(cli::loadOptions({argv.begin(), argv.end()}), argv);
  } catch (const os::Interrupted& interrupt) {
    // Unwinding has restored the terminal and hung up the program.
    os::dieOf(interrupt.getSignal());
  } catch (const cli::UsageError& error) {
    console::complain(error.what());
    return cli::kUsageStatus;
  } catch (const child::NotStarted& error) {
    console::complain(error.what());
    return error.exitStatus();
  } catch (const rlwrap::Failure& error) {
    for (const std::string_view line : text::splitLines(error.what())) console::complain(line);
    return EXIT_FAILURE;
  } catch (const std::exception& error) {
    console::complain(error.what());
    return EXIT_FAILURE;
  }
}

}  // namespace keyline::wrapper
