#include "cli/load_options.h"

#include <algorithm>
#include <cerrno>
#include <iterator>
#include <utility>

#include "cli/command_line.h"
#include "cli/config_file.h"
#include "cli/locations.h"
#include "cli/program_search.h"
#include "cli/values.h"
#include "os/elf_file.h"
#include "os/environment.h"
#include "os/executable.h"
#include "os/file.h"
#include "text/ascii.h"
#include "text/checksum.h"
#include "text/escapes.h"
#include "text/unicode.h"

namespace keyline::cli {
namespace {

using Choices = std::vector<Choice>;

void applyChoice(const Choice& choice, Options& options) {
  if (!choice.option.off) choice.option.spec->apply(options, choice.value.value_or(""));
}

// What the command line says by itself. It decides whether the config is read, and which of its sections.
Options fromCommandLine(const CommandLine& line) {
  Options options;
  options.command = line.command;
  if (!line.command.empty()) options.name = os::baseName(line.command.front());
  for (const Choice& choice : line.choices) {
    try {
      applyChoice(choice, options);
    } catch (const BadValue& mistake) {
      const OptionSpec& spec = *choice.option.spec;
      const std::string letter = spec.letter != 0 ? std::string{'-', spec.letter, ',', ' '} : "";
      throw UsageError("option " + letter + "--" + std::string(spec.name) + ": " + mistake.what());
    }
  }
  if (options.action == Action::Run && options.command.empty()) {
    if (options.filter.command.empty()) throw UsageError("no command given; try 'keyline sh' or 'keyline --help'");
    options.action = Action::FilterHelp;
  }
  if (options.action == Action::Explain && options.name.empty()) throw UsageError("option --explain needs a command");
  if (isHistoryAction(options.action) && options.name.empty() && options.history.file.empty())
    throw UsageError("listing, deleting or cleaning a history needs a command, or -H and a file");
  return options;
}

// The rest become warnings.
Choices validChoices(Config config, Options& options) {
  Choices valid;
  Options scratch;
  scratch.command = options.command;
  for (Choice& choice : config.choices) {
    try {
      applyChoice(choice, scratch);
      if (choice.value && choice.option.spec->argument == Argument::File) {
        choice.value = pathFromConfig(*choice.value, os::directoryName(choice.origin));
      }
      valid.push_back(std::move(choice));
    } catch (const BadValue& mistake) {
      config.mistakes.push_back(choice.origin + ": " + std::string(choice.option.spec->name) + ": " + mistake.what());
    }
  }
  for (const std::string& mistake : config.mistakes) options.warnings.push_back(text::printable(mistake));
  return valid;
}

Choices readSections(const std::string& file, const std::string& name, Options& options) {
  Config config;
  try {
    if (!os::isMissing(file)) config = parseConfig(os::readFile(file, kConfigLimit), file, name);
  } catch (const os::Error& error) {
    config.mistakes.emplace_back(error.what());
  }
  return validChoices(std::move(config), options);
}

// With the sections for the program and for its launcher, in the order of the file.
Choices readConfig(const std::string& file, Options& options) {
  Choices choices = readSections(file, options.name, options);
  if (options.launcherName.empty()) return choices;
  Options withoutWarnings = options;
  const Choices ofLauncher = readSections(file, options.launcherName, withoutWarnings);
  const auto isEarlier = [](const Choice& left, const Choice& right) {
    return std::pair(left.origin.size(), left.origin) < std::pair(right.origin.size(), right.origin);
  };
  Choices both;
  std::ranges::set_union(choices, ofLauncher, std::back_inserter(both), isEarlier);
  return both;
}

bool isNamedByFlag(const Choices& flags) {
  return std::ranges::any_of(flags,
                             [](const Choice& flag) { return flag.option.spec->letter == 'C' && !flag.option.off; });
}

// Under -C the command may be anything, such as ssh or docker.
bool isTheProgramItself(const Options& options) {
  return !options.command.empty() && os::baseName(options.command[options.launch.programAt]) == options.name;
}

std::optional<std::string> findScriptOf(const ProgramDescription& program, const Options& options) {
  return findScript(program.script, std::span(options.command).subspan(options.launch.programAt + 1));
}

// Under "python3 -i tool.py", the first prompt may be the script's.
bool startsAtPrimaryPrompt(const ProgramDescription& program, const Options& options) {
  if (!isTheProgramItself(options) || (!program.history.isManaged && program.script.ofScript.empty())) return false;
  ScriptArguments withoutPrompt = program.script;
  withoutPrompt.ofPrompt.clear();
  return !findScript(withoutPrompt, std::span(options.command).subspan(options.launch.programAt + 1));
}

// A file has the history that it has as a command. A module or inline code must not share that of any command.
std::string getScriptHistoryName(const std::string& script, const std::string& interpreter) {
  constexpr std::size_t kMaxModuleNameSize = 64;
  if (!script.empty() && os::isRegularFile(script)) return std::string(os::baseName(script));
  const bool isModuleName =
      !script.empty() && script.size() <= kMaxModuleNameSize && std::ranges::all_of(script, [](char byte) {
        return text::isAlphanumeric(byte & 0xFF) || byte == '.' || byte == '_' || byte == '-';
      });
  return interpreter + '-' + (isModuleName ? script : std::to_string(text::computeChecksum(script)));
}

bool histcontrolIgnoresSpace(const Launch& launch) {
  const std::string value = getProgramVariable("HISTCONTROL", launch).value_or("");
  return std::ranges::any_of(text::splitWords(value, ":"),
                             [](std::string_view item) { return item == "ignorespace" || item == "ignoreboth"; });
}

// Applies the keys `linked-language` and `no-language-arguments`.
void selectLanguage(ProgramDescription& program, const Options& options) {
  const auto command = std::span(options.command).subspan(options.launch.programAt);
  Choices& choices = program.config.choices;
  if (!program.linkedLanguages.empty()) {
    const auto executable =
        os::ElfFile::read(os::findProgram(command.front(), getProgramVariable("PATH", options.launch)));
    for (const LinkedLanguage& linked : program.linkedLanguages) {
      const auto matches = [&](std::string_view library) { return library.starts_with(linked.libraryPrefix); };
      // Inserted first, so that the key `language` overrides it.
      if (executable && std::ranges::any_of(executable->neededLibraries(), matches))
        choices.insert(choices.begin(), linked.choice);
    }
  }
  if (!containsOption(program.script, command.subspan(1), program.noLanguageArguments)) return;
  std::erase_if(choices, [](const Choice& choice) {
    return choice.option.spec->name == "language" || choice.option.spec->name == "takes-rows";
  });
}

Choices readProgram(FoundProgram found, const Choices& flags, Options& options) {
  auto& [program, files, plainNames] = found;
  std::optional<std::string> script;
  if (isTheProgramItself(options)) selectLanguage(program, options);
  if (!isNamedByFlag(flags) && isTheProgramItself(options)) script = findScriptOf(program, options);
  if (script) {
    leaveOutLanguage(program);
    script = getScriptHistoryName(*script, options.name);
  }
  options.known = {std::move(files),  std::move(plainNames),      program.wordList, program.rules,
                   program.processes, program.ownEditor,          program.history,  program.inputPrompts,
                   std::move(script), program.readsOnlyStatements};
  options.known.promptSetters = program.promptSetters;
  options.known.splitPatterns = program.splitPatterns;
  options.known.takesShortTexts = program.takesShortTexts;
  options.known.startsAtPrimaryPrompt = !isNamedByFlag(flags) && startsAtPrimaryPrompt(program, options);
  if (program.history.obeysHistcontrol && histcontrolIgnoresSpace(options.launch))
    program.config.choices.push_back({findOption("ignore-space").value(), std::nullopt, "HISTCONTROL"});
  return validChoices(std::move(program.config), options);
}

// The choices that no later one replaces or takes back, in their order.
Choices inForce(const Choices& choices) {
  Choices kept;
  std::vector<const OptionSpec*> settled;
  for (auto choice = choices.rbegin(); choice != choices.rend(); ++choice) {
    const auto [spec, off] = choice->option;
    if (std::ranges::contains(settled, spec)) continue;
    if (off || spec->repeat != Repeat::Adds) settled.push_back(spec);
    if (!off) kept.push_back(*choice);
  }
  std::reverse(kept.begin(), kept.end());
  return kept;
}

const Choice* lastWordOn(std::string_view name, const Choices& choices) {
  const auto last = std::find_if(choices.rbegin(), choices.rend(),
                                 [name](const Choice& choice) { return choice.option.spec->name == name; });
  return last == choices.rend() ? nullptr : &*last;
}

bool isPlain(const Choices& choices) {
  const Choice* last = lastWordOn("plain", choices);
  return last != nullptr && !last->option.off;
}

// From the weakest to the strongest: the name rlwrap, the site's config, the user's, the environment, the flags.
Choices usersChoices(const Choices& flags, Options& options) {
  const OptionSpec* plain = findOption("plain").value().spec;
  Choices choices = readConfig(options.configFile, options);
  for (const std::string& file : options.siteConfigFiles) {
    const Choices ofSite = readConfig(file, options);
    choices.insert(choices.begin(), ofSite.begin(), ofSite.end());
  }
  if (options.runAsRlwrap) choices.insert(choices.begin(), {{plain, false}, std::nullopt, "the name rlwrap"});
  if (const auto value = os::environmentVariable("KEYLINE_PLAIN")) {
    choices.push_back({{plain, *value == "0"}, std::nullopt, "KEYLINE_PLAIN"});
  }
  choices.insert(choices.end(), flags.begin(), flags.end());

  return choices;
}

// Returns the file of the program that the options are then named for.
FoundProgram seeThroughLaunchers(const Choices& flags, Options& options) {
  const auto describe = [&](const std::string& name) { return findProgram(name, configFolders(), options.dataFolder); };
  if (options.command.empty()) return describe(options.name);
  Launch& launch = options.launch;
  const auto name = [&] { return std::string(os::baseName(options.command[launch.programAt])); };
  FoundProgram found = describe(name());
  while (const auto launched = findLaunched(found.description.launcher, found.description.script,
                                            std::span(options.command).subspan(launch.programAt + 1))) {
    launch.launchers.push_back(name());
    launch.programAt += launched->commandAt + 1;
    if (launched->isCleared) launch.assignments.clear();
    launch.assignments.insert(launch.assignments.end(), launched->assignments.begin(), launched->assignments.end());
    if (launched->isCleared || !launched->assignments.empty()) launch.assignmentsEndAt = launch.programAt;
    launch.isCleared |= launched->isCleared;
    launch.changesPath |= found.description.launcher.changesPath;
    launch.inProcessInterpreter = found.description.launcher.inProcessInterpreter;
    found = describe(name());
  }
  if (!isNamedByFlag(flags) && options.name == os::baseName(options.command.front()) && options.name != name())
    options.launcherName = std::exchange(options.name, name());
  if (options.name == name()) return found;
  // Under another name, the program still persists its own history.
  FoundProgram named = describe(options.name);
  if (found.description.history.isManaged && !findScriptOf(found.description, options))
    named.description.history = found.description.history;
  return named;
}

// The program's file is weaker than all that the user says.
Choices gatherChoices(const Choices& flags, Options& options) {
  Choices choices = usersChoices(flags, options);
  if (isPlain(choices)) return choices;
  FoundProgram found = seeThroughLaunchers(flags, options);
  if (!options.launcherName.empty()) {
    options.warnings.clear();
    choices = usersChoices(flags, options);
    if (isPlain(choices)) return choices;
  }
  const Choices ofProgram = readProgram(std::move(found), flags, options);
  choices.insert(choices.begin(), ofProgram.begin(), ofProgram.end());
  return choices;
}

bool isFromProgramFile(const std::string& origin, const Options& options) {
  return std::ranges::any_of(options.known.files,
                             [&](const std::string& file) { return origin.starts_with(file + ":"); });
}

// Empty if nothing speaks against it.
std::string refusalOfLibrary(const Choice* lastWord, const Options& options) {
  if (lastWord != nullptr && lastWord->option.off) return "no-library is set (" + lastWord->origin + ")";
  if (options.runAsRlwrap) return "keyline runs as rlwrap";
  if (options.plain) return "the extras are off";
  if (options.editing.always) return "-a asks for the wrapper";
  return options.filter.command.empty() ? "" : "a filter needs the wrapper";
}

void weighLibrary(const Choices& choices, Options& options) {
  const Choice* lastWord = lastWordOn("library", choices);
  const bool isOn = lastWord != nullptr && !lastWord->option.off;
  if (isOn && !isFromProgramFile(lastWord->origin, options)) return;
  ProgramOptions& program = options.program;
  program.libraryRefusal = refusalOfLibrary(lastWord, options);
  program.library = isOn && isTheProgramItself(options) ? LibraryUse::Automatic : LibraryUse::IfLinked;
  if (!program.libraryRefusal.empty()) program.library = LibraryUse::No;
}

void applyPrivacy(Options& options) {
  options.history.readOnly = true;
  options.history.savesAlways = false;
  if (const std::string logFile = std::exchange(options.program.logFile, ""); !logFile.empty())
    options.warnings.push_back("--private is set, so the log " + text::printable(logFile) + " is not written");
}

// Some options mean more when the user gives them than when the program's file does.
void weighOrigins(Options& options) {
  for (const Setting& setting : options.settings) {
    if (setting.name == "quote-characters") options.editing.hasOwnQuotes = !isFromProgramFile(setting.origin, options);
    if (setting.name == "language") options.language.isAskedFor = setting.origin == kCommandLine;
  }
}

}  // namespace

Options loadOptions(const std::vector<std::string>& arguments) {
  const CommandLine line = parseCommandLine({arguments.begin() + (arguments.empty() ? 0 : 1), arguments.end()});
  Options flags = fromCommandLine(line);
  if (flags.action == Action::Help || flags.action == Action::Version) return flags;

  Options options;
  options.action = flags.action;
  options.command = flags.command;
  options.name = flags.name;
  options.runAsRlwrap = os::baseName(arguments.front()) == "rlwrap";
  options.configFile = configFile();
  options.siteConfigFiles = siteConfigFiles();
  options.dataFolder = dataFolder();
  const Choices choices = gatherChoices(line.choices, options);
  for (const Choice& choice : inForce(choices)) {
    applyChoice(choice, options);
    const OptionSpec& spec = *choice.option.spec;
    if (spec.repeat != Repeat::Exclusive)
      options.settings.push_back({std::string(spec.name), choice.value, choice.origin});
  }
  if (options.history.isPrivate) applyPrivacy(options);
  weighOrigins(options);
  weighLibrary(choices, options);
  locateFiles(options);
  if (options.noWarnings) options.warnings.clear();
  return options;
}

std::optional<std::string> getProgramVariable(const std::string& name, const Launch& launch) {
  std::optional<std::string> value = launch.isCleared ? std::nullopt : os::environmentVariable(name);
  for (const std::string& assignment : launch.assignments) {
    if (assignment.starts_with(name + "=")) value = assignment.substr(name.size() + 1);
  }
  return value == "" ? std::nullopt : value;
}

bool isNamedShim(const std::string& name, const Options& options) {
  return findProgram(name, configFolders(), options.dataFolder).description.isShim;
}

bool isNamedForLibrary(const std::string& name, const Options& options) {
  const Choices choices = findProgram(name, configFolders(), options.dataFolder).description.config.choices;
  const Choice* lastWord = lastWordOn("library", choices);
  return lastWord != nullptr && !lastWord->option.off;
}

}  // namespace keyline::cli
