#include "library/handoff/arrival.h"

#include <array>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <utility>
#include <vector>

#include "console/injection.h"
#include "library/handoff/bare_strings.h"
#include "library/handoff/environment.h"
#include "os/environment.h"
#include "os/own_start.h"
#ifdef __GLIBC__
#include "library/handoff/loaded_object.h"
#endif

namespace keyline::library {
namespace {

struct Arrival {
  // The wrapper's variables, terminated by a null pointer. Their text stays where the kernel put it.
  std::array<char*, console::kMaxHandoffChunkCount + 16> variables;
  bool isLauncher;
  bool standsInForLibedit;
  // The next query evaluates `standsInForLibedit` again.
  bool isEditorProvisional;
};

constinit Arrival arrival{};

std::vector<char*> asPointers(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

std::optional<std::string> joinHandoffChunks(char** environment) {
  const char* end = valueIn(environment, console::kHandoffVariable);
  if (end == nullptr) return std::nullopt;
  std::string encoded;
  for (int index = 0;; ++index) {
    const char* chunk = valueIn(environment, (console::kHandoffChunkPrefix + std::to_string(index)).c_str());
    if (chunk == nullptr) return encoded + end;
    encoded += chunk;
  }
}

#ifdef __GLIBC__
bool isOnlyLibeditRequested() {
  // dl_iterate_phdr holds the loader's lock during the callback, so no other thread can unload an object.
  const auto inspectObjects = [](dl_phdr_info*, std::size_t, void*) {
    const auto isFilter = [](const LoadedObject& object) { return object.isCalled(console::kLibeditFilterName); };
    const auto needsReadline = [](const LoadedObject& object) { return object.needs(console::kReadlineName); };
    return isAnyLoaded(_r_debug.r_map, isFilter) && !isAnyLoaded(_r_debug.r_map, needsReadline) ? 1 : -1;
  };
  return dl_iterate_phdr(inspectObjects, nullptr) == 1;
}

bool executableLinksLibedit() {
  for (const link_map* object = _r_debug.r_map; object != nullptr; object = object->l_next) {
    for (const char* libedit : console::kLibeditNames) {
      if (LoadedObject(*object).needs(libedit)) return isLinkedToExecutable(*object);
    }
  }
  return false;
}
#else
bool isOnlyLibeditRequested() { return false; }
bool executableLinksLibedit() { return false; }
#endif

constexpr int kExecutableIndex = 0;

// The index, in load order, of the object that contains `address`. Always empty without glibc.
std::optional<int> findObjectIndex([[maybe_unused]] const void* address) {
#ifdef __GLIBC__
  struct Search {
    std::uintptr_t address;
    int index;
  } search{reinterpret_cast<std::uintptr_t>(address), kExecutableIndex};
  // A result other than 0 ends the iteration.
  const auto visitObject = [](dl_phdr_info* object, std::size_t, void* data) {
    auto& [target, index] = *static_cast<Search*>(data);
    for (const ElfW(Phdr) & segment : std::span(object->dlpi_phdr, object->dlpi_phnum)) {
      if (segment.p_type == PT_LOAD && target - object->dlpi_addr - segment.p_vaddr < segment.p_memsz) return 1;
    }
    ++index;
    return 0;
  };
  if (dl_iterate_phdr(visitObject, &search) == 1) return search.index;
#endif
  return std::nullopt;
}

}  // namespace

void recordArrival(char** arguments) {
  arrival.standsInForLibedit = isOnlyLibeditRequested();
#ifndef __GLIBC__
  std::vector<std::string> words = os::argumentsAtStart();
  std::vector<char*> pointers = asPointers(words);
  arguments = pointers.data();
#endif
  char** environment = os::ownEnvironment();
  if (valueIn(environment, console::kHandoffVariable) == nullptr) return;
  arrival.isLauncher = roleOf(arguments, environment) == ProcessRole::Launcher;
  if (arrival.isLauncher) return;
  std::size_t variableCount = 0;
  for (char** entry = environment; *entry != nullptr && variableCount + 1 < arrival.variables.size(); ++entry) {
    if (bare::startsWith(*entry, console::kHandoffVariable)) arrival.variables[variableCount++] = *entry;
  }
  takeOutHandoff(environment);
}

std::optional<std::string> readHandoff() {
  if (arrival.isLauncher) return std::nullopt;
  if (arrival.variables.front() != nullptr) return joinHandoffChunks(arrival.variables.data());
  // The audit module may have taken the variables out.
  std::vector<std::string> entries = os::environmentAtStart();
  return joinHandoffChunks(asPointers(entries).data());
}

// The executable's libedit would interpose any later Readline, but a module's libedit serves only that module.
void finishArrival() { arrival.isEditorProvisional = arrival.standsInForLibedit && !executableLinksLibedit(); }

bool standsInForLibedit() {
  if (std::exchange(arrival.isEditorProvisional, false)) arrival.standsInForLibedit = isOnlyLibeditRequested();
  return arrival.standsInForLibedit;
}

bool programDefinesMalloc() { return findObjectIndex(reinterpret_cast<const void*>(&malloc)) == kExecutableIndex; }

bool isInOtherLibrary(const void* address) {
  const std::optional<int> index = findObjectIndex(address);
  return index != kExecutableIndex && index != findObjectIndex(&arrival);
}

}  // namespace keyline::library
