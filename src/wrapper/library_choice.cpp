#include "wrapper/library_choice.h"

#include <algorithm>
#include <expected>
#include <span>
#include <utility>

#include "cli/load_options.h"
#include "os/executable.h"
#include "os/file.h"
#include "os/linked_libraries.h"
#include "os/locale.h"
#include "os/process.h"
#include "text/ascii.h"
#include "wrapper/library_fit.h"

namespace keyline::wrapper {
namespace {

// "/usr/bin/python3 -u" and "/usr/bin/env python3" both name one.
std::string interpreterOf(const std::string& script) {
  const std::string line = os::interpreterLine(script);
  const std::vector<std::string_view> words = text::splitWords(line);
  const auto found = std::ranges::find_if(words, [](std::string_view word) {
    return os::baseName(word) != "env" && !word.starts_with('-') && !word.contains('=');
  });
  return found == words.end() ? "" : std::string(*found);
}

std::expected<os::ElfFile, std::string> readInstalledFile(const std::string& path) {
  if (path.find_first_of(":;$") != std::string::npos)
    return std::unexpected("the loader cannot be told of a path such as " + path);
  std::optional<os::ElfFile> file = os::ElfFile::read(path);
  if (!file) return std::unexpected(path + (os::exists(path) ? " is damaged" : " is missing"));
  return std::move(*file);
}

std::expected<os::ElfFile, std::string> checkVersion(os::ElfFile file) {
  if (!file.defines(console::kVersionSymbol)) return std::unexpected(file.path() + " is of another version of keyline");
  return file;
}

class LibraryChooser {
 public:
  explicit LibraryChooser(const cli::Options& options) : options_(options), use_(options.program.library) {}

  LibraryChoice choose(LookForOtherEditors look) && {
    if (os::isLinkedStatically()) choice_.reason = "this static build of keyline has no library";
    if (!os::canReplaceLibraries()) choice_.reason = "on this system no program can be given the library";
    if (use_ == cli::LibraryUse::No) choice_.reason = options_.program.libraryRefusal;
    if (options_.command.empty() || (!choice_.reason.empty() && look == LookForOtherEditors::No)) return choice_;
    examineProgram();
    const auto editor = look == LookForOtherEditors::Yes && linked_ ? findOtherEditor(*linked_) : std::nullopt;
    choice_.isEditorReplaceable = replaced_ != nullptr;
    choice_.hasEditor = replaced_ != nullptr || editor;
    if (!choice_.reason.empty()) return choice_;
    if (replaced_ != nullptr || use_ != cli::LibraryUse::IfLinked) {
      const std::expected<console::Mechanism, std::string> mechanism = selectMechanism();
      choice_.mechanism = mechanism.value_or(console::Mechanism::None);
      choice_.reason = mechanism.error_or(replaced_ != nullptr ? "in place of " + replaced_->file.path()
                                                               : "if the program loads Readline");
    } else {
      choice_.reason = editor ? *editor + ", which cannot be replaced" : whyNotSeenToNeedIt();
      choice_.mayLoadReadline = true;
    }
    return choice_;
  }

 private:
  void examine(const std::string& word) {
    path_ = os::findProgram(word, cli::getProgramVariable("PATH", options_.launch).value_or("/bin:/usr/bin"));
    if (std::optional<os::ElfFile> file = os::ElfFile::read(path_)) {
      linked_.emplace(std::move(*file), libraryPath());
      replaced_ = replaceableLibrary(*linked_);
    }
  }

  // Matches "-u NAME", "-uNAME" and "--unset=NAME" among the launchers' arguments.
  bool isUnsetByLauncher(std::string_view variable) const {
    return std::ranges::any_of(std::span(options_.command).first(options_.launch.programAt),
                               [&](const std::string& word) {
                                 return word == variable || (word.starts_with('-') && word.ends_with(variable));
                               });
  }

  std::string libraryPath() const {
    if (isUnsetByLauncher(console::kLibraryPath.variable)) return "";
    return cli::getProgramVariable(console::kLibraryPath.variable, options_.launch).value_or("");
  }

  void examineProgram() {
    const std::string& word = options_.command[options_.launch.programAt];
    const std::string name(os::baseName(word));
    examine(word);
    choice_.launchers = options_.launch.launchers;
    choice_.processes = {name};
    if (linked_) choice_.script = findFirstOperand();
    if (isLoadedByLauncher()) {
      // The launcher's process is the program's.
      choice_.processes = {options_.launch.inProcessInterpreter};
      choice_.launchers.back() = "env";
      use_ = cli::LibraryUse::Automatic;
    } else if (use_ != cli::LibraryUse::IfLinked && isShim(name)) {
      choice_.shim = os::realPath(path_);
      choice_.launchers.emplace_back("sh");
      linked_.reset();
      replaced_ = nullptr;
    } else if (!options_.known.processes.empty()) {
      choice_.processes = options_.known.processes;
      choice_.launchers.emplace_back("sh");
    } else if (!linked_ && use_ != cli::LibraryUse::IfLinked) {
      // A script, which starts a program of its own name.
      choice_.launchers.emplace_back("sh");
    } else if (!linked_) {
      examineInterpreter();
    } else if (use_ == cli::LibraryUse::Asked && replaced_ == nullptr && !cli::isNamedForLibrary(name, options_)) {
      // Nothing says that it is no launcher.
      choice_.processes.clear();
      choice_.launchers.emplace_back("sh");
    }
  }

  // The script, if the program is an interpreter. An operand that is no file could exceed the size of a variable.
  std::string findFirstOperand() const {
    const auto arguments = std::span(options_.command).subspan(options_.launch.programAt + 1);
    const auto operand =
        std::ranges::find_if(arguments, [](const std::string& word) { return !word.starts_with('-'); });
    return operand != arguments.end() && os::isRegularFile(*operand) ? *operand : "";
  }

  // A command that is not on the PATH is one of the launcher's own scripts.
  bool isLoadedByLauncher() const {
    const std::string& interpreter = options_.launch.inProcessInterpreter;
    return !interpreter.empty() && !linked_ &&
           (path_.empty() || os::baseName(interpreterOf(path_)).starts_with(interpreter));
  }

  // An executable that has the name of a program that loads Readline, and only starts the real one.
  bool isShim(const std::string& name) const {
    if (!linked_ || replaced_ != nullptr || !options_.known.processes.empty()) return false;
    const std::string realName(os::baseName(os::realPath(path_)));
    return (realName != name && cli::isNamedShim(realName, options_)) || canOnlyLaunch(*linked_);
  }

  void examineInterpreter() {
    const std::string interpreter = interpreterOf(path_);
    const std::string name(os::baseName(interpreter));
    if (name.empty() || !cli::isNamedForLibrary(name, options_)) return;
    choice_.script = path_;
    examine(interpreter);
    use_ = cli::LibraryUse::Automatic;
    choice_.processes = {name};
    choice_.launchers.emplace_back("env");
  }

  std::string whyNotSeenToNeedIt() const {
    if (path_.empty()) return "the command is not found";
    if (!linked_) return path_ + " is a script, and no program file says what it starts";
    if (linked_->program().file.loader().empty()) return path_ + " is linked statically, or of another architecture";
    return path_ + " links no Readline";
  }

  std::optional<std::string> findLegacyMultibyteLocale() const {
    for (const char* variable : {"LC_ALL", "LC_CTYPE", "LANG"}) {
      if (auto name = cli::getProgramVariable(variable, options_.launch))
        return os::isLegacyMultibyteLocale(*name) ? name : std::nullopt;
    }
    return std::nullopt;
  }

  std::expected<console::Mechanism, std::string> selectMechanism() {
    if (const std::optional<std::string> locale = findLegacyMultibyteLocale())
      return std::unexpected("the locale " + *locale + " has a multibyte encoding other than UTF-8");
    const auto readPart = [&](const char* name) { return readInstalledFile(os::pathIn(options_.libraryFolder, name)); };
    const auto ours = readPart(console::kReadlineName).and_then(checkVersion);
    if (!ours) return std::unexpected(ours.error());
    if (const auto history = readPart(console::kHistoryName); !history) return std::unexpected(history.error());
    // What a script or such a launcher starts is taken to be of keyline's own kind. The audit module makes sure.
    const bool isSeen = linked_ && !options_.launch.changesPath && options_.known.processes.empty();
    if (!isSeen) {
      auto own = readInstalledFile(os::ownExecutable());
      if (!own) return std::unexpected(own.error());
      linked_.emplace(std::move(*own), libraryPath());
      replaced_ = nullptr;
      choice_.hasEditor = false;
    }
    choice_.loader = linked_->program().file.loader();
    auto auditModule = readPart(console::kLibeditFilterName).and_then([&](const os::ElfFile&) {
      return readPart(console::kAuditModuleName).and_then(checkVersion);
    });
    if (isUnsetByLauncher(console::kAudit.variable)) auditModule = std::unexpected("a launcher unsets LD_AUDIT");
    return findMechanism(*ours, *linked_,
                         {.preloads = cli::getProgramVariable("LD_PRELOAD", options_.launch).value_or(""),
                          .receivesLibraryPath = !isUnsetByLauncher(console::kLibraryPath.variable),
                          .auditModuleError = auditModule ? std::nullopt : std::optional(auditModule.error())});
  }

  const cli::Options& options_;
  cli::LibraryUse use_;
  LibraryChoice choice_;
  std::string path_;
  std::optional<os::LinkedLibraries> linked_;
  const os::LinkedLibraries::Object* replaced_ = nullptr;
};

}  // namespace

LibraryChoice chooseLibrary(const cli::Options& options, LookForOtherEditors look) {
  return LibraryChooser(options).choose(look);
}

}  // namespace keyline::wrapper
