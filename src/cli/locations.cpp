#include "cli/locations.h"

#include <algorithm>
#include <initializer_list>

#include "cli/values.h"
#include "os/directory.h"
#include "os/environment.h"
#include "os/file.h"
#include "os/process.h"
#include "text/ascii.h"
#include "text/escapes.h"

namespace keyline::cli {
namespace {

using os::pathIn;

std::string variableOrEmpty(const std::string& name) { return os::environmentVariable(name).value_or(""); }

std::string inHome(const std::string& name) { return pathIn(variableOrEmpty("HOME"), name); }

// The XDG specification has a relative path ignored.
std::string ownXdgFolder(const std::string& variable, const std::string& defaultInHome) {
  const std::string folder = variableOrEmpty(variable);
  return pathIn(folder.starts_with('/') ? folder : inHome(defaultInHome), "keyline");
}

std::string inConfigFolder(const std::string& name) { return pathIn(ownXdgFolder("XDG_CONFIG_HOME", ".config"), name); }

std::string firstExisting(std::initializer_list<std::string> paths) {
  const auto* found =
      std::find_if(paths.begin(), paths.end(), [](const auto& path) { return !path.empty() && os::exists(path); });
  return found == paths.end() ? "" : *found;
}

// The site's folders, the strongest first.
std::vector<std::string> inSiteFolders(const std::string& name) {
  std::vector<std::string> paths;
  const std::string folders = os::environmentVariable("XDG_CONFIG_DIRS").value_or("/etc/xdg");
  for (const std::string_view folder : text::splitWords(folders, ":")) {
    if (folder.starts_with('/')) paths.push_back(pathIn(pathIn(std::string(folder), "keyline"), name));
  }
  std::erase_if(paths, [](const std::string& path) { return !os::exists(path); });
  return paths;
}

std::string ofSite(const std::string& name) {
  const std::vector<std::string> paths = inSiteFolders(name);
  return paths.empty() ? "" : paths.front();
}

std::string withVariablesExpanded(std::string_view path) {
  constexpr std::string_view kInNames = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_0123456789";
  std::string expanded;
  while (path.contains('$')) {
    expanded += path.substr(0, path.find('$'));
    path.remove_prefix(path.find('$') + 1);
    const std::size_t braces = path.starts_with('{') ? 1 : 0;
    const std::string name(path.substr(braces, path.find_first_not_of(kInNames, braces) - braces));
    if (name.empty() || text::isDigit(name[0]) || (braces > 0 && !path.substr(name.size() + 1).starts_with('}'))) {
      expanded += '$';
      continue;
    }
    const std::optional<std::string> value = os::environmentVariable(name);
    if (!value) throw BadValue("the variable " + name + " is not set");
    expanded += *value;
    path.remove_prefix(name.size() + 2 * braces);
  }
  return expanded.append(path);
}

std::string withHomeExpanded(const std::string& path) {
  const std::string expanded = path.starts_with("~/") ? inHome(path.substr(2)) : "";
  return expanded.empty() ? path : expanded;
}

std::string rlwrapFile(const std::string& name) {
  const std::string folder = variableOrEmpty("RLWRAP_HOME");
  return folder.empty() ? inHome("." + name) : pathIn(folder, name);
}

bool usesRlwrapFiles(const Options& options) { return options.runAsRlwrap || os::environmentVariable("RLWRAP_HOME"); }

// The first that exists for the command's name, for that name without its version, or for its launcher.
std::string byCommandName(const Options& options, std::string (*place)(const std::string&), const char* suffix) {
  std::string file = firstExisting({place(options.name + suffix)});
  for (const std::string& name : options.known.plainNames) {
    if (file.empty()) file = firstExisting({place(name + suffix)});
  }
  if (file.empty() && !options.launcherName.empty()) file = firstExisting({place(options.launcherName + suffix)});
  return file;
}

// A command without a program file may still have been given a list or rules among the bundled ones.
std::string ofProgram(const Options& options, const std::string& named, const char* extension) {
  if (options.plain) return "";
  if (!options.known.files.empty()) return named;
  return pathIn(pathIn(options.dataFolder, "completions"), options.name + extension);
}

void locateHistory(Options& options) {
  HistoryOptions& history = options.history;
  const std::string stateDirectory = ownXdgFolder("XDG_STATE_HOME", ".local/state");
  history.statementIndexFile = pathIn(stateDirectory, "statement-index");
  const std::string name = options.known.script.value_or(options.name);
  if (!history.file.empty() || name.empty()) return;
  if (usesRlwrapFiles(options)) {
    history.file = rlwrapFile(name + "_history");
  } else {
    history.file = pathIn(stateDirectory, name + ".history");
    // ~/.psql_history is psql's own file.
    if (!options.known.history.isManaged || options.program.library == LibraryUse::No)
      history.rlwrapFile = rlwrapFile(name + "_history");
  }
  if (history.file.empty() && !history.readOnly) {
    options.warnings.emplace_back("HOME is not set, so the history is not saved; -H names a file for it");
  }
}

void locateSecrets(Options& options) {
  if (options.plain && options.action != Action::CleanHistory) return;
  SecretsOptions& secrets = options.secrets;
  if (secrets.bundled) secrets.bundledFile = pathIn(options.dataFolder, "patterns/secrets");
  if (secrets.bundled && secrets.bundledFile.empty())
    options.warnings.emplace_back("the bundled files were not found, so secrets inside lines are not recognised");
  secrets.files = inSiteFolders("secrets");
  if (const std::string own = inConfigFolder("secrets"); !own.empty() && !os::isMissing(own))
    secrets.files.push_back(own);
}

std::string ownWordList(const Options& options) {
  const std::string own = byCommandName(options, inConfigFolder, ".words");
  const std::string site = byCommandName(options, ofSite, ".words");
  const std::string ofRlwrap = byCommandName(options, rlwrapFile, "_completions");
  const std::string bundled = ofProgram(options, options.known.wordList, ".words");
  if (!usesRlwrapFiles(options)) return firstExisting({own, ofRlwrap, site, bundled});
  return firstExisting({ofRlwrap, own, site, "/usr/local/share/rlwrap/completions/" + options.name,
                        "/usr/share/rlwrap/completions/" + options.name, bundled});
}

void locateCompletions(Options& options) {
  CompletionOptions& completion = options.completion;
  for (WordList& list : completion.wordLists) {
    if (list.isHistory) list.file = options.history.file;
  }
  std::erase_if(completion.wordLists, [](const WordList& list) { return list.file.empty(); });
  if (options.name.empty()) return;
  if (const std::string file = ownWordList(options); !file.empty()) {
    completion.wordLists.push_back({file, completion.breakChars});
  }
  if (completion.rulesFile.empty()) {
    completion.rulesFile =
        firstExisting({byCommandName(options, inConfigFolder, ".complete"), byCommandName(options, ofSite, ".complete"),
                       ofProgram(options, options.known.rules, ".complete")});
  }
}

// The programs of these languages had the language `sql` up to release 0.3, so a user's sql.language still applies.
constexpr std::string_view kSqlClientLanguages[] = {"firebird", "psql", "sqlite3", "sqlplus"};

// The first file whose path equals one of `paths` but for the case of its base name. Empty if there is none.
std::string findFileIgnoringCase(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    if (path.empty()) continue;
    const std::string directory(os::directoryName(path));
    for (const os::DirectoryEntry& entry : os::listDirectory(directory)) {
      if (text::equalsIgnoreCase(entry.name, os::baseName(path))) return pathIn(directory, entry.name);
    }
  }
  return "";
}

std::string findLanguageFile(const std::string& name, const Options& options) {
  const std::string bundled = pathIn(pathIn(options.dataFolder, "languages"), name);
  const std::string file = firstExisting({inConfigFolder(name), ofSite(name), bundled});
  if (!file.empty()) return file;
  std::vector<std::string> paths;
  for (const std::string& directory : configFolders()) paths.push_back(pathIn(directory, name));
  paths.push_back(bundled);
  return findFileIgnoringCase(paths);
}

// Whether a bundled program file has chosen the bundled language of an SQL client.
bool isDefaultSqlClientLanguage(const Options& options) {
  const auto isBundled = [&](const std::string& path) { return path.starts_with(options.dataFolder + "/"); };
  return std::ranges::contains(kSqlClientLanguages, options.language.name) && isBundled(options.language.file) &&
         std::ranges::any_of(options.settings, [&](const Setting& setting) {
           return setting.name == "language" && isBundled(setting.origin);
         });
}

void locateLanguage(Options& options) {
  LanguageOptions& language = options.language;
  if (options.plain || language.name.empty()) return;
  const std::string name = language.name + ".language";
  language.file = findLanguageFile(name, options);
  if (isDefaultSqlClientLanguage(options)) {
    if (std::string file = firstExisting({inConfigFolder("sql.language"), ofSite("sql.language")}); !file.empty()) {
      language.name = "sql";
      language.file = std::move(file);
    }
  }
  if (!language.file.empty()) return;
  options.warnings.push_back("there is no language " + quotedValue(language.name) + ": none is bundled, and " +
                             text::printable(inConfigFolder(name)) + " is missing");
}

std::vector<std::string> usualFilterFolders(const Options& options) {
  std::vector<std::string> folders{pathIn(options.dataFolder, "filters"), "/usr/local/share/rlwrap/filters",
                                   "/usr/share/rlwrap/filters"};
  std::erase_if(folders, [](const std::string& folder) { return !os::isDirectory(folder); });
  return folders;
}

// A folder that holds the filter is preferred, so that one folder does not hide the filters of the next.
std::string filterFolder(const Options& options) {
  if (const auto folder = os::environmentVariable("RLWRAP_FILTERDIR")) return *folder;
  const std::vector<std::string> usual = usualFilterFolders(options);
  const std::string name = options.filter.command.substr(0, options.filter.command.find_first_of(text::kWhitespace));
  for (const std::string& folder : usual) {
    if (os::isRegularFile(pathIn(folder, name))) return folder;
  }
  return usual.empty() ? pathIn(options.dataFolder, "filters") : usual.front();
}

}  // namespace

std::string configFile() { return inConfigFolder("config"); }

std::vector<std::string> siteConfigFiles() { return inSiteFolders("config"); }

std::vector<std::string> configFolders() {
  std::vector<std::string> folders = inSiteFolders("");
  if (const std::string own = inConfigFolder(""); !own.empty()) folders.insert(folders.begin(), own);
  return folders;
}

std::string dataFolder() {
  const std::string executable = os::ownExecutable();
  if (executable.empty()) return firstExisting({KEYLINE_INSTALLED_DATA});
  const std::string folder = os::directoryName(executable);
  // In a build tree the data is beside the executable.
  return firstExisting(
      {pathIn(folder, "share/keyline"), pathIn(os::directoryName(folder), "share/keyline"), KEYLINE_INSTALLED_DATA});
}

std::string pathFromConfig(const std::string& written, const std::string& folder) {
  const auto isBeside = [&](const std::string& path) {
    return !path.starts_with('/') && os::isRegularFile(pathIn(folder, path));
  };
  // A file may really have a dollar in its name.
  std::string path = withHomeExpanded(written);
  if (!isBeside(written) && (!path.starts_with('/') || !os::exists(path)))
    path = withHomeExpanded(withVariablesExpanded(written));
  return isBeside(path) ? pathIn(folder, path) : path;
}

void locateFiles(Options& options) {
  locateHistory(options);
  locateSecrets(options);
  locateCompletions(options);
  locateLanguage(options);
  options.libraryFolder = pathIn(os::directoryName(os::directoryName(options.dataFolder)), "lib/keyline");
  const std::string inputrc = variableOrEmpty("INPUTRC");
  options.editing.inputrc =
      inputrc.empty() ? firstExisting({inHome(".inputrc"), "/etc/inputrc"}) : withHomeExpanded(inputrc);
  if (options.filter.command.empty()) return;
  options.filter.folder = filterFolder(options);
  options.filter.otherFolders = usualFilterFolders(options);
  std::erase(options.filter.otherFolders, options.filter.folder);
}

}  // namespace keyline::cli
