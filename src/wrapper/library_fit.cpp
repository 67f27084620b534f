#include "wrapper/library_fit.h"

#include <algorithm>
#include <ranges>

#include "os/executable.h"
#include "os/file.h"
#include "text/ascii.h"

namespace keyline::wrapper {
namespace {

using LinkedObject = os::LinkedLibraries::Object;
using SymbolKind = os::ElfFile::Symbol::Kind;

constexpr Count kNewestMinorVersion = 3;

// Its file is named for its version, as libreadline.so.8.2 is.
bool isNewerThanOurs(const std::string& readline) {
  const std::string start = std::string(console::kReadlineName) + ".";
  const std::string_view name = os::baseName(readline);
  return name.starts_with(start) && text::parseInteger(name.substr(start.size())).value_or(0) > kNewestMinorVersion;
}

// The first name that the program or one of its libraries would get from `theirs`, and that is not in `ours`.
std::optional<std::string_view> findMissingSymbol(const os::ElfFile& ours, const LinkedObject& theirs,
                                                  const os::LinkedLibraries& linked) {
  for (const LinkedObject& user : linked.objects()) {
    const bool isProgram = &user == &linked.program();
    if (!isProgram && !std::ranges::contains(user.file.neededLibraries(), theirs.name)) continue;
    for (const auto& [name, kind] : user.file.symbols()) {
      // A program defines the data that it has the loader copy out of a library.
      const bool isTaken = kind == SymbolKind::Wanted || (isProgram && kind == SymbolKind::Data);
      if (isTaken && theirs.file.defines(name) && !ours.defines(name)) return name;
    }
  }
  return std::nullopt;
}

// The program may bring its own C library, or its own terminfo library.
std::expected<void, std::string> checkDependencies(const os::ElfFile& ours, const os::LinkedLibraries& linked) {
  const LinkedObject* replaced = replaceableLibrary(linked);
  const LinkedObject standIn{ours, console::kReadlineName,
                             replaced != nullptr ? replaced->neededBy : &linked.program()};
  const std::vector<os::ElfFile::Version> wanted = ours.neededVersions();
  for (const std::string_view name : ours.neededLibraries()) {
    const LinkedObject* loaded = linked.named(name);
    const bool isOfProgram = std::ranges::contains(linked.program().file.neededLibraries(), name);
    const auto library = loaded != nullptr ? *loaded : linked.find(name, isOfProgram ? linked.program() : standIn);
    if (!library) return std::unexpected(std::string(name) + " is missing, which keyline's library needs");
    const std::vector<std::string_view> defined = library->file.definedVersions();
    for (const os::ElfFile::Version& version : wanted) {
      if (version.library == name && !std::ranges::contains(defined, version.name))
        return std::unexpected(library->file.path() + " is too old: keyline's library needs " +
                               std::string(version.name));
    }
  }
  return {};
}

std::optional<std::string_view> findNeededVersion(const LinkedObject& theirs, const os::LinkedLibraries& linked) {
  for (const LinkedObject& user : linked.objects()) {
    if (!std::ranges::contains(user.file.neededLibraries(), theirs.name)) continue;
    for (const os::ElfFile::Version& version : user.file.neededVersions()) {
      if (version.library == theirs.name) return version.name;
    }
  }
  return std::nullopt;
}

// A library that only hooks `readline`, as a tracer does, has no keymaps.
bool isOtherEditorLibrary(const os::ElfFile& file) {
  return file.defines("emacs_standard_keymap") && !file.defines(console::kVersionSymbol);
}

// The path of an editor library that precedes the replaced one in the symbol lookup order.
std::optional<std::string> findInterposingEditor(const os::LinkedLibraries& linked, std::string preloads) {
  std::ranges::replace(preloads, ':', ' ');
  for (const std::string_view name : text::splitWords(preloads)) {
    const std::optional<LinkedObject> preload = linked.find(name, linked.program());
    if (preload && isOtherEditorLibrary(preload->file)) return preload->file.path();
  }
  const LinkedObject* replaced = replaceableLibrary(linked);
  for (const LinkedObject& library : linked.objects() | std::views::drop(1)) {
    if (replaced == nullptr || &library == replaced) break;
    if (isOtherEditorLibrary(library.file)) return library.file.path();
  }
  return std::nullopt;
}

std::expected<void, std::string> checkCompatibility(const os::ElfFile& ours, const os::LinkedLibraries& linked) {
  const os::ElfFile& program = linked.program().file;
  if (program.architecture() != ours.architecture())
    return std::unexpected(program.path() + " is of another architecture");
  if (program.loader().empty()) return std::unexpected(program.path() + " is linked statically");
  if (program.loader().contains("musl")) return std::unexpected(program.path() + " is built for another C library");
  if (os::changesPrivileges(program.path())) return std::unexpected(program.path() + " runs with other privileges");
  const LinkedObject* replaced = replaceableLibrary(linked);
  // A module that is loaded later will most likely find the same one.
  const auto own = replaced != nullptr ? *replaced : linked.find(console::kReadlineName, linked.program());
  if (const std::string file = own ? os::realPath(own->file.path()) : ""; isNewerThanOurs(file))
    return std::unexpected(file + " is newer than the interface of Readline 8.3, which keyline has");
  return checkDependencies(ours, linked);
}

}  // namespace

const LinkedObject* replaceableLibrary(const os::LinkedLibraries& linked) {
  const LinkedObject* found = linked.named(console::kReadlineName);
  for (const char* libedit : console::kLibeditNames) {
    if (found == nullptr) found = linked.named(libedit);
  }
  return found;
}

std::expected<console::Mechanism, std::string> findMechanism(const os::ElfFile& ours, const os::LinkedLibraries& linked,
                                                             const LoaderSettings& settings) {
  if (const auto result = checkCompatibility(ours, linked); !result) return std::unexpected(result.error());
  using console::EditorLibrary;
  const LinkedObject* replaced = replaceableLibrary(linked);
  console::InjectionFacts facts{.honoursLibraryPath = settings.receivesLibraryPath,
                                .hasAuditModule = !settings.auditModuleError};
  if (replaced != nullptr)
    facts.editor = replaced->name == console::kReadlineName ? EditorLibrary::Readline : EditorLibrary::Libedit;
  std::string obstacle = settings.auditModuleError.value_or("");
  const std::string& program = linked.program().file.path();
  for (const LinkedObject* theirs : {replaced, linked.named(console::kHistoryName)}) {
    if (theirs == nullptr) continue;
    if (theirs->isPinned) facts.honoursLibraryPath = false;
    if (const auto symbol = findMissingSymbol(ours, *theirs, linked)) {
      facts.needsMissingSymbol = true;
      obstacle = program + " needs " + std::string(*symbol) + ", which keyline's library lacks";
    } else if (const auto version = findNeededVersion(*theirs, linked)) {
      facts.needsSymbolVersions = true;
      obstacle = program + " needs the symbol version " + std::string(*version) + ", which keyline's library lacks";
    }
  }
  if (const auto editor = findInterposingEditor(linked, settings.preloads)) {
    facts.isInterposed = true;
    obstacle = *editor + " would precede keyline's library in the symbol lookup order";
  }
  const console::Mechanism mechanism = console::chooseMechanism(facts);
  if (mechanism == console::Mechanism::None) return std::unexpected(obstacle);
  return mechanism;
}

bool canOnlyLaunch(const os::LinkedLibraries& linked) {
  bool executesPrograms = false;
  for (const LinkedObject& object : linked.objects()) {
    for (const auto& [name, kind] : object.file.symbols()) {
      if (name == "dlopen") return false;
      if (kind == SymbolKind::Wanted && (name.starts_with("exec") || name.starts_with("posix_spawn")))
        executesPrograms = true;
    }
  }
  return executesPrograms;
}

std::optional<std::string> findOtherEditor(const os::LinkedLibraries& linked) {
  for (const LinkedObject& library : linked.objects()) {
    const std::string_view name = os::baseName(library.name);
    if (name.starts_with("libreadline.") || name.starts_with("libedit."))
      return "it links " + std::string(library.name);
  }
  const auto isOfReadline = [](const os::ElfFile::Symbol& symbol) { return symbol.name == "rl_line_buffer"; };
  if (std::ranges::any_of(linked.program().file.symbols(), isOfReadline)) return "it has Readline built in";
  return std::nullopt;
}

}  // namespace keyline::wrapper
