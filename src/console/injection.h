// How the wrapper makes a program load the library. The audit module shares this file, so it uses no runtime library.
#pragma once

#include <array>
#include <cstddef>

namespace keyline::console {

// ---- The mechanism ----

enum class EditorLibrary { None, Readline, Libedit };

// The wrapper finds these in the files of an executable. The audit module finds them in what the loader has mapped, for
// programs behind a script and for modules that are loaded later.
struct InjectionFacts {
  // The library that is needed at start-up, or is being loaded.
  EditorLibrary editor = EditorLibrary::None;
  // The executable is known, and its search for that library honours LD_LIBRARY_PATH.
  bool honoursLibraryPath = false;
  bool hasAuditModule = false;
  bool needsMissingSymbol = false;
  bool needsSymbolVersions = false;
  // Another editor library comes first in the symbol lookup order, so its definitions would interpose the library's.
  bool isInterposed = false;
};

// From the least invasive to the most. An audit module changes how the loader allocates thread-local storage.
enum class Mechanism { None, LibraryPath, Audit };

constexpr Mechanism chooseMechanism(const InjectionFacts& facts) {
  if (facts.needsMissingSymbol || facts.needsSymbolVersions || facts.isInterposed) return Mechanism::None;
  // The library restores the environment when it is loaded, which is early enough only if that is at start-up.
  if (facts.editor == EditorLibrary::Readline && facts.honoursLibraryPath) return Mechanism::LibraryPath;
  return facts.hasAuditModule ? Mechanism::Audit : Mechanism::None;
}

// ---- The environment ----

// The end of an encoded Handoff. The names of the other variables start with this one's.
inline constexpr const char* kHandoffVariable = "KEYLINE_HANDOFF";
// With an index from 0: what precedes that end. Linux limits one variable to 128 KB.
inline constexpr const char* kHandoffChunkPrefix = "KEYLINE_HANDOFF_CHUNK";
inline constexpr std::size_t kHandoffChunkSize = 120'000;
inline constexpr std::size_t kMaxHandoffChunkCount = 48;

// An item is added to the list in `variable`, and the variable `addition` holds that item.
struct LoaderList {
  const char* variable;
  const char* addition;
};
inline constexpr LoaderList kAudit{"LD_AUDIT", "KEYLINE_HANDOFF_AUDIT"};
inline constexpr LoaderList kLibraryPath{"LD_LIBRARY_PATH", "KEYLINE_HANDOFF_PATH"};
inline constexpr LoaderList kTunables{"GLIBC_TUNABLES", "KEYLINE_HANDOFF_TUNABLE"};
// The name of the list that the user has set to an empty value. An empty item would denote the working directory.
inline constexpr const char* kEmptyListVariable = "KEYLINE_HANDOFF_EMPTY";
// Makes the number of added variables even, so that their slots can become entries of the auxiliary vector.
inline constexpr const char* kPaddingVariable = "KEYLINE_HANDOFF_PADDING";

// Both are set when other programs come first, and must pass all this on. They hold base names between colons, in
// which a version does not count: what the program may be called, and what those that lead to it are.
inline constexpr const char* kProgramVariable = "KEYLINE_HANDOFF_PROGRAM";
inline constexpr const char* kLaunchersVariable = "KEYLINE_HANDOFF_LAUNCHERS";
// The path of the script that the program runs. It is no launcher, whatever its name.
inline constexpr const char* kScriptVariable = "KEYLINE_HANDOFF_SCRIPT";
// The real path of an executable that has the program's name and only starts the program.
inline constexpr const char* kShimVariable = "KEYLINE_HANDOFF_SHIM";

// The loader whose C library is known to be new enough for the library.
inline constexpr const char* kLoaderVariable = "KEYLINE_HANDOFF_LOADER";

// ---- The files ----

// The library and the audit module define this symbol, whose name holds the version of the settings and the notices.
// The wrapper injects them only if it was built with the same name.
inline constexpr const char* kVersionSymbol = KEYLINE_VERSION_SYMBOL;

inline constexpr const char* kAuditModuleName = "libkeyline-handoff.so";
// What the library stands in for. It has the first name itself, and a companion has the second.
inline constexpr const char* kReadlineName = "libreadline.so.8";
inline constexpr const char* kHistoryName = "libhistory.so.8";
// Lua 5.5 opens Readline by this name.
inline constexpr const char* kUnversionedReadlineName = "libreadline.so";
// libedit has another number in Debian than elsewhere.
inline constexpr std::array<const char*, 2> kLibeditNames{"libedit.so.2", "libedit.so.0"};

// The loader gives every later user of libedit the object that has replaced it. So that object is an empty ELF filter,
// which resolves a symbol in the library first, and then in the real libedit, which it asks for by the second name.
inline constexpr const char* kLibeditFilterName = "libkeyline-libedit.so";
inline constexpr const char* kRealLibeditName = "keyline-real-libedit";

}  // namespace keyline::console
