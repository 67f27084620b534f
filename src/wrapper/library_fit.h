// Whether keyline's library can stand in for the one that a program links, as far as the files tell.
#pragma once

#include <expected>
#include <optional>
#include <string>

#include "console/injection.h"
#include "os/elf_file.h"
#include "os/linked_libraries.h"

namespace keyline::wrapper {

// Its Readline 8, else its libedit; null if it links neither.
const os::LinkedLibraries::Object* replaceableLibrary(const os::LinkedLibraries& linked);

struct LoaderSettings {
  // The program's LD_PRELOAD.
  std::string preloads;
  // False if a launcher unsets LD_LIBRARY_PATH.
  bool receivesLibraryPath = true;
  // Why there is no audit module, if there is none.
  std::optional<std::string> auditModuleError;
};

// The error says why `ours` cannot be loaded into the program of `linked`, or would not serve it.
std::expected<console::Mechanism, std::string> findMechanism(const os::ElfFile& ours, const os::LinkedLibraries& linked,
                                                             const LoaderSettings& settings);

// Whether the executable can only start another one: it executes programs, and can load no library.
bool canOnlyLaunch(const os::LinkedLibraries& linked);

// Describes a line editor in the program that cannot be replaced, if one is detected.
std::optional<std::string> findOtherEditor(const os::LinkedLibraries& linked);

}  // namespace keyline::wrapper
