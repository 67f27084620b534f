#include "library/handoff/environment.h"

#include <cstdint>

#include "console/injection.h"
#include "library/handoff/bare_strings.h"

namespace keyline::library {
namespace {

bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }

// Python's builds append ABI flags to the version, as in python3.13td, or "-dbg".
std::size_t getLengthWithoutAbiSuffix(const char* name) {
  constexpr const char* kDebugSuffix = "-dbg";
  const std::size_t suffixSize = bare::length(kDebugSuffix);
  std::size_t size = bare::length(name, ':');
  if (size > suffixSize && bare::startsWith(name + size - suffixSize, kDebugSuffix)) size -= suffixSize;
  const auto isAbiFlag = [](char byte) { return byte == 't' || byte == 'd' || byte == 'm'; };
  std::size_t versionEnd = size;
  while (versionEnd > 0 && isAbiFlag(name[versionEnd - 1])) --versionEnd;
  return versionEnd > 0 && isDigit(name[versionEnd - 1]) ? versionEnd : size;
}

std::size_t lengthWithoutVersion(const char* name) {
  std::size_t size = getLengthWithoutAbiSuffix(name);
  const auto isOfVersion = [](char byte) { return isDigit(byte) || byte == '.' || byte == '-'; };
  while (size > 0 && isOfVersion(name[size - 1])) --size;
  return size;
}

bool isAmongNames(const char* path, const char* names) {
  const char* name = bare::baseName(path);
  const std::size_t size = lengthWithoutVersion(name);
  for (const char* item = names; item != nullptr; item = bare::nextItem(item)) {
    if (lengthWithoutVersion(item) == size && bare::startsWith(item, name, size)) return true;
  }
  return false;
}

template <typename Test>
void removeEntries(char** environment, const Test& isUnwanted) {
  char** kept = environment;
  for (; *environment != nullptr; ++environment) {
    if (!isUnwanted(*environment)) *kept++ = *environment;
  }
  while (kept != environment) *kept++ = nullptr;
}

// On the initial stack, the auxiliary vector follows the environment's terminator, and some runtimes locate it that
// way. Its entries are pairs of words, so an odd number of vacated slots stays null, as after unsetenv.
void fillVacatedSlots(char** environment, std::size_t previousCount) {
  constexpr std::uintptr_t kIgnoredEntryType = 1;  // AT_IGNORE
  const std::size_t count = countEntries(environment);
  if ((previousCount - count) % 2 != 0) return;
  for (std::size_t index = count + 1; index < previousCount; index += 2)
    environment[index] = reinterpret_cast<char*>(kIgnoredEntryType);  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace

std::size_t countEntries(char** environment) {
  std::size_t count = 0;
  while (environment[count] != nullptr) ++count;
  return count;
}

bool hasName(const char* entry, const char* name) {
  return bare::startsWith(entry, name) && entry[bare::length(name)] == '=';
}

char* valueIn(char** environment, const char* name) {
  for (; environment != nullptr && *environment != nullptr; ++environment) {
    if (hasName(*environment, name)) return *environment + bare::length(name) + 1;
  }
  return nullptr;
}

ProcessRole roleOf(const char* const* arguments, char** environment) {
  const char* launchers = valueIn(environment, console::kLaunchersVariable);
  if (launchers == nullptr) return ProcessRole::Program;
  if (arguments[0] == nullptr) return ProcessRole::Other;
  const char* names = valueIn(environment, console::kProgramVariable);
  // conda and poetry are scripts in Python. An interpreter has at most one option before its script.
  const char* script = arguments[1] != nullptr && *arguments[1] == '-' ? arguments[2] : arguments[1];
  const bool isPath = script != nullptr && bare::baseName(script) != script;
  const char* commandScript = valueIn(environment, console::kScriptVariable);
  const bool isCommand = isPath && commandScript != nullptr && bare::equal(script, commandScript);
  if (isPath && !isCommand && isAmongNames(script, launchers)) return ProcessRole::Launcher;
  if (isAmongNames(arguments[0], names)) return ProcessRole::Program;
  // On some systems bash links Readline too.
  const bool isLauncher = isAmongNames(arguments[0], launchers) || isAmongNames(arguments[0], "sh:bash");
  return isLauncher ? ProcessRole::Launcher : ProcessRole::Other;
}

// A launcher may have put items of its own on either side.
void takeOutAddition(char** environment, const console::LoaderList& list) {
  const char* added = valueIn(environment, list.addition);
  char* items = valueIn(environment, list.variable);
  if (added == nullptr || items == nullptr) return;
  if (bare::equal(items, added)) {
    const char* emptyList = valueIn(environment, console::kEmptyListVariable);
    if (emptyList != nullptr && bare::equal(emptyList, list.variable)) {
      while (*items != '\0') *items++ = '\0';
      return;
    }
    removeEntries(environment, [items](char* entry) { return entry + bare::length(entry, '=') + 1 == items; });
    return;
  }
  const std::size_t size = bare::length(added);
  for (char* item = items; item != nullptr; item = bare::nextItem(item)) {
    if (bare::length(item, ':') != size || !bare::startsWith(item, added, size)) continue;
    char* to = item[size] == ':' ? item : item - 1;
    const char* end = item + bare::length(item);
    for (const char* from = to + size + 1; to != end; ++to) *to = from < end ? *from++ : '\0';
    return;
  }
}

void takeOutHandoff(char** environment) {
  const std::size_t previousCount = countEntries(environment);
  takeOutAddition(environment, console::kAudit);
  takeOutAddition(environment, console::kLibraryPath);
  takeOutAddition(environment, console::kTunables);
  removeEntries(environment, [](const char* entry) { return bare::startsWith(entry, console::kHandoffVariable); });
  fillVacatedSlots(environment, previousCount);
}

}  // namespace keyline::library

// This file is linked into both the library and the audit module.
extern "C" [[gnu::visibility("default")]] const char kVersionMarker asm(KEYLINE_VERSION_SYMBOL) = 0;
