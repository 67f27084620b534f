// The module that LD_AUDIT names. The loader asks it about each library before any path is searched, so it wins against
// DT_RPATH and launchers' paths, and can replace a library that is loaded late. It has no C library,
// which the loader would have to load a second time.
//
// The wrapper has judged the executable where it could. Modules that are loaded late, and programs behind a script, can
// only be judged here.
#include <link.h>

#include <climits>
#include <cstdint>

#include "console/injection.h"
#include "library/handoff/bare_strings.h"
#include "library/handoff/environment.h"
#include "library/handoff/linux/audit_tls.h"
#include "library/handoff/loaded_object.h"
#include "library/handoff/system_calls.h"

namespace keyline::library {
namespace {

// NOLINTBEGIN(modernize-avoid-c-arrays): nothing here may call into a library
constexpr char kExportedNames[] =
#include "exported_names.inc"
    ;

// How the names of Readline and libedit start. Only their own files could tell exactly, and those are not loaded.
constexpr const char* kNameStarts = "rl_:_rl_:_hs_:history:el_:tok_";

struct Audit {
  char** environment;
  ProcessRole role;
  bool isLoaderKnown;
  bool hasProgram;  // before that, the loader reports the loading of other audit modules
  bool hasStarted;
  bool linksReadline;
  bool hasGlobalLibedit;  // the real one was loaded at start-up, so its symbols precede those of any later library
  char readline[PATH_MAX];
  char history[PATH_MAX];
  char libeditFilter[PATH_MAX];
  const char* libeditName;  // the one that the filter has replaced
  StaticTlsReserve tls;
};
// NOLINTEND(modernize-avoid-c-arrays)

constinit Audit audit{};

void setPathBeside(char* path, const char* module, const char* name) {
  if (bare::length(module) + bare::length(name) >= PATH_MAX) return;
  for (const char* end = bare::baseName(module); module != end;) *path++ = *module++;
  bare::append(path, name);
}

bool isLacking(const char* name) {
  const char* start = kNameStarts;
  while (start != nullptr && !bare::startsWith(name, start, bare::length(start, ':'))) start = bare::nextItem(start);
  if (start == nullptr) return false;
  const std::size_t size = bare::length(name);
  for (const char* item = kExportedNames; item != nullptr; item = bare::nextItem(item)) {
    if (bare::startsWith(item, name, size) && item[size] == ':') return false;
  }
  return true;
}

bool needsWhatIsLacking(const char* name, const ElfW(Sym) & symbol) {
  if (symbol.st_shndx == SHN_UNDEF) return ELF64_ST_BIND(symbol.st_info) != STB_WEAK && isLacking(name);
  // A program defines the data that it has the loader copy out of a library.
  const bool isOfReadline = bare::startsWith(name, "rl_") || bare::startsWith(name, "_rl_");
  return isOfReadline && ELF64_ST_TYPE(symbol.st_info) == STT_OBJECT && isLacking(name);
}

// Whether every loaded object that needs the library `name` can use keyline's in its place.
bool canReplace(const char* name, console::EditorLibrary editor, const link_map* user) {
  const auto needsMissingSymbol = [name](const LoadedObject& object) {
    return object.needs(name) && object.hasSymbol(needsWhatIsLacking);
  };
  const auto needsSymbolVersions = [name](const LoadedObject& object) { return object.needsVersionsOf(name); };
  return console::chooseMechanism({.editor = editor,
                                   .hasAuditModule = true,
                                   .needsMissingSymbol = isAnyLoaded(user, needsMissingSymbol),
                                   .needsSymbolVersions = isAnyLoaded(user, needsSymbolVersions),
                                   .isInterposed = audit.hasGlobalLibedit}) != console::Mechanism::None;
}

// GNU's two libraries share their state, so they are replaced together or not at all.
bool canReplaceReadline(const link_map* user) {
  return canReplace(console::kReadlineName, console::EditorLibrary::Readline, user) &&
         canReplace(console::kHistoryName, console::EditorLibrary::Readline, user);
}

// One that opens libedit by itself may look up any name in it. Beside Readline, libedit is not the program's editor.
bool canReplaceLibedit(const char* name, const link_map* user) {
  const auto usesReadline = [](const LoadedObject& object) {
    return object.needs(console::kReadlineName) || object.isCalled(console::kReadlineName);
  };
  return LoadedObject(*user).needs(name) && !isAnyLoaded(user, usesReadline) &&
         canReplace(name, console::EditorLibrary::Libedit, user);
}

const char* replacementFor(const char* name, const link_map* user) {
  if (audit.role == ProcessRole::Launcher || !audit.isLoaderKnown || *audit.libeditFilter == '\0') return name;
  const bool isReadline =
      bare::equal(name, console::kReadlineName) || bare::equal(name, console::kUnversionedReadlineName);
  if (isReadline && canReplaceReadline(user)) return audit.readline;
  if (bare::equal(name, console::kHistoryName) && canReplaceReadline(user)) return audit.history;
  if (bare::equal(name, console::kRealLibeditName) && audit.libeditName != nullptr) return audit.libeditName;
  for (const char* libedit : console::kLibeditNames) {
    if (!bare::equal(name, libedit) || !canReplaceLibedit(name, user)) continue;
    audit.libeditName = libedit;
    return audit.libeditFilter;
  }
  return name;
}

// The one that the filter loads comes after keyline's library.
bool isUnreplacedLibedit(const link_map& object) {
  for (const char* libedit : console::kLibeditNames) {
    if (LoadedObject(object).isCalled(libedit)) return audit.libeditName == nullptr;
  }
  return false;
}

bool isShim(char** environment) {
  const char* shim = valueIn(environment, console::kShimVariable);
  if (shim == nullptr) return false;
  char executable[PATH_MAX];
  bare::readLink("/proc/self/exe", executable, sizeof executable);
  return bare::equal(executable, shim);
}

// glibc passes the arguments of main to a constructor.
[[gnu::constructor]] void readEnvironment(int, char** arguments, char** environment) {
  const char* module = valueIn(environment, console::kAudit.addition);
  if (module == nullptr) return;
  audit.environment = environment;
  audit.role = isShim(environment) ? ProcessRole::Launcher : roleOf(arguments, environment);
  audit.tls.begin(arguments, environment);
  setPathBeside(audit.readline, module, console::kReadlineName);
  setPathBeside(audit.history, module, console::kHistoryName);
  setPathBeside(audit.libeditFilter, module, console::kLibeditFilterName);
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter,
// readability-inconsistent-declaration-parameter-name, performance-no-int-to-ptr)
#pragma GCC visibility push(default)
extern "C" {

// Version 2 came with glibc 2.35, and the tunable for static TLS with 2.32.
unsigned la_version(unsigned version) {
  audit.tls.setCanEnlarge(version >= 2);
  return version < LAV_CURRENT ? version : LAV_CURRENT;
}

// The loader reports the program, and then itself under the name that the program has for it.
unsigned la_objopen(link_map* object, Lmid_t space, std::uintptr_t*) {
  if (space == LM_ID_BASE && audit.hasProgram && !audit.hasStarted) {
    audit.tls.addLibrary(object->l_name);
    if (isUnreplacedLibedit(*object)) audit.hasGlobalLibedit = true;
    if (LoadedObject(*object).isCalled(console::kReadlineName)) audit.linksReadline = true;
  }
  if (space == LM_ID_BASE) audit.hasProgram = true;
  const char* loader = audit.hasStarted ? nullptr : valueIn(audit.environment, console::kLoaderVariable);
  if (loader != nullptr && bare::equal(object->l_name, loader)) audit.isLoaderKnown = true;
  return 0;
}

// A cookie is the object's link_map until a module changes it.
char* la_objsearch(const char* name, std::uintptr_t* cookie, unsigned stage) {
  return const_cast<char*>(stage == LA_SER_ORIG ? replacementFor(name, reinterpret_cast<link_map*>(*cookie)) : name);
}

// The loader is done with its variables, and no code of the program has run. Python, for one, copies its environment
// long before it loads Readline, if it ever does.
void la_activity(std::uintptr_t*, unsigned activity) {
  if (activity != LA_ACT_CONSISTENT || audit.hasStarted || !audit.hasProgram) return;
  audit.hasStarted = true;
  // A process that keeps its own Readline has nothing else that would remove the variables.
  const bool isProgram =
      audit.role == ProcessRole::Program || (audit.role == ProcessRole::Other && audit.linksReadline);
  if (audit.environment != nullptr && isProgram) takeOutHandoff(audit.environment);
}

}  // extern "C"
#pragma GCC visibility pop
// NOLINTEND(readability-identifier-naming, readability-non-const-parameter,
// readability-inconsistent-declaration-parameter-name, performance-no-int-to-ptr)

}  // namespace keyline::library
