#include "wrapper/library_plan.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "cli/load_options.h"
#include "console/handoff.h"
#include "console/injection.h"
#include "console/notices.h"
#include "os/executable.h"
#include "os/file.h"
#include "wrapper/editor_options.h"
#include "wrapper/library_choice.h"

namespace keyline::wrapper {
namespace {

console::Handoff handoffFor(const cli::Options& options, const std::string& noticeToken) {
  console::Handoff handoff{.setup = setupOptions(options, Drawing::Possible, {}),
                           .historyPolicy = {.isPrivate = options.history.isPrivate,
                                             .savesAlways = options.history.savesAlways,
                                             .isManagedByProgram = options.known.history.isManaged,
                                             .statementIndexFile = options.history.statementIndexFile},
                           .prompts = getPromptSettings(options)};
  handoff.noticeToken = noticeToken;
  handoff.showsWarnings = !options.noWarnings;
  handoff.repeatPrompts = options.language.repeatPrompts;
  handoff.takesShortTexts = options.known.takesShortTexts;
  handoff.splitPatterns = options.known.splitPatterns;
  handoff.takesRows = options.language.takesRows;
  std::string& history = handoff.setup.history.path;
  if (options.plain) history.clear();
  if (!history.empty() && !history.starts_with('/')) history = os::pathIn(os::realPath("."), history);
  completion::Sources& sources = handoff.setup.completion;
  // The program may change its folder, and the wrapper has emptied any pipe.
  std::erase_if(sources.lists,
                [](const completion::ListSource& list) { return list.isHistory || !os::isRegularFile(list.file); });
  const auto makeAbsolute = [](std::string& file) {
    if (!file.starts_with('/')) file = os::realPath(file);
  };
  for (completion::ListSource& list : sources.lists) makeAbsolute(list.file);
  for (std::string* file : {&sources.rulesFile, &handoff.setup.language.file}) {
    os::isRegularFile(*file) ? makeAbsolute(*file) : file->clear();
  }
  return handoff;
}

std::string betweenColons(const std::vector<std::string>& names) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ":") + name;
  return list;
}

bool isAssignedByLauncher(const console::LoaderList& list, const cli::Launch& launch) {
  return std::ranges::any_of(launch.assignments, [&](const std::string& assignment) {
    return assignment.starts_with(std::string(list.variable) + "=");
  });
}

// Unlike getProgramVariable, counts an empty value.
bool isSetForProgram(const console::LoaderList& list, const cli::Launch& launch) {
  return isAssignedByLauncher(list, launch) || (!launch.isCleared && std::getenv(list.variable) != nullptr);
}

bool wouldLauncherDrop(const console::LoaderList& list, const cli::Launch& launch) {
  return launch.isCleared || isAssignedByLauncher(list, launch);
}

// The kernel limits the size of the arguments and the environment together, and a launcher may need the settings in
// both.
LibraryChoice chooseWithinLimits(const cli::Options& options, LookForOtherEditors look) {
  LibraryChoice choice = chooseLibrary(options, look);
  if (choice.mechanism == console::Mechanism::None) return choice;
  const std::size_t copyCount = options.launch.assignmentsEndAt > 0 ? 2 : 1;
  const std::size_t limit = std::min<std::size_t>(sysconf(_SC_ARG_MAX) / 4 * 3 / copyCount,
                                                  console::kHandoffChunkSize * console::kMaxHandoffChunkCount);
  if (encode(handoffFor(options, "")).size() > limit) {
    choice.mechanism = console::Mechanism::None;
    choice.reason = "the settings do not fit into the program's environment";
  }
  return choice;
}

}  // namespace

LibraryPlan planLibrary(const cli::Options& options) {
  const LibraryChoice choice = chooseWithinLimits(options, LookForOtherEditors::No);
  if (choice.mechanism == console::Mechanism::None) return {};
  const bool isAudited = choice.mechanism == console::Mechanism::Audit;
  const console::LoaderList& list = isAudited ? console::kAudit : console::kLibraryPath;
  const std::string item =
      isAudited ? os::pathIn(options.libraryFolder, console::kAuditModuleName) : options.libraryFolder;
  const std::optional<std::string> own = cli::getProgramVariable(list.variable, options.launch);

  LibraryPlan plan{.environment = {{list.variable, own ? item + ":" + *own : item},
                                   {list.addition, item},
                                   {console::kLoaderVariable, choice.loader}},
                   .noticeToken = console::newNoticeToken()};
  const bool isListSet = isSetForProgram(list, options.launch);
  if (isListSet && !own) plan.environment.emplace_back(console::kEmptyListVariable, list.variable);
  if (!choice.launchers.empty()) {
    plan.environment.emplace_back(console::kProgramVariable, betweenColons(choice.processes));
    plan.environment.emplace_back(console::kLaunchersVariable, betweenColons(choice.launchers));
    if (!choice.script.empty()) plan.environment.emplace_back(console::kScriptVariable, choice.script);
  }
  if (!choice.shim.empty()) plan.environment.emplace_back(console::kShimVariable, choice.shim);
  const std::string handoff = encode(handoffFor(options, *plan.noticeToken));
  std::string_view remaining = handoff;
  for (int index = 0; remaining.size() > console::kHandoffChunkSize; ++index) {
    plan.environment.emplace_back(console::kHandoffChunkPrefix + std::to_string(index),
                                  remaining.substr(0, console::kHandoffChunkSize));
    remaining.remove_prefix(console::kHandoffChunkSize);
  }
  plan.variablesNamingPty.emplace_back(console::kHandoffVariable, remaining);
  const std::size_t addedCount = plan.environment.size() + plan.variablesNamingPty.size() - (isListSet ? 1 : 0);
  if (addedCount % 2 != 0) plan.environment.emplace_back(console::kPaddingVariable, "1");
  if (wouldLauncherDrop(list, options.launch)) {
    plan.repeated = {{console::kHandoffVariable}, options.launch.assignmentsEndAt};
    for (const auto& variable : plan.environment) plan.repeated.names.push_back(variable.first);
  }
  return plan;
}

cli::Findings explainLibrary(const cli::Options& options) {
  const LibraryChoice choice = chooseWithinLimits(options, LookForOtherEditors::Yes);
  constexpr const char* kOwnEditorStays = "nothing of keyline's while the program uses its own line editor";
  const std::string tryAlways = "-a puts keyline's editor in place of the program's, whose completion is then lost";
  if (choice.mechanism != console::Mechanism::None) {
    const std::string path = os::pathIn(options.libraryFolder, console::kReadlineName);
    const char* editing =
        !choice.hasEditor ? "the library where the program reads with Readline, and the wrapper where it reads lines"
        : choice.isEditorReplaceable ? "the library, inside the program"
                                     : kOwnEditorStays;
    const char* variable =
        (choice.mechanism == console::Mechanism::Audit ? console::kAudit : console::kLibraryPath).variable;
    return {.library = path + ", " + choice.reason + " (through " + variable + ")",
            .editing = editing,
            .advice = options.known.ownEditor,
            .usesLibrary = true};
  }
  cli::Findings findings{.library = "none: " + choice.reason, .hasEditor = choice.hasEditor && !options.editing.always};
  if (options.editing.always) {
    findings.editing = "the wrapper, even when the program reads single keys";
  } else if (choice.hasEditor || !options.known.ownEditor.empty()) {
    findings.editing = kOwnEditorStays;
    findings.advice = options.known.ownEditor.empty() ? tryAlways : options.known.ownEditor;
  } else {
    findings.editing = "the wrapper, unless the program reads single keys";
    findings.advice = choice.mayLoadReadline
                          ? "--library, if it starts a program or loads a module that uses Readline; or -a"
                          : "-a, if it does";
  }
  return findings;
}

}  // namespace keyline::wrapper
