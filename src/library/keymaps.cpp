// Making, naming and choosing keymaps.
#include <algorithm>
#include <cstdlib>
#include <list>
#include <set>
#include <span>
#include <vector>

#include "library/key_arrays.h"
#include "library/session.h"
#include "text/ascii.h"

namespace keyline::library {
namespace {

Keymap builtInArray(const inputrc::NamedKeymap& named) {
  if (named.prefix.empty()) return arrayOf(named.keymap);
  return named.prefix.front() == ESC ? getBuiltInArrays().meta : getBuiltInArrays().ctlx;
}

const char* builtInName(Keymap map) {
  for (const inputrc::NamedKeymap& named : inputrc::kNamedKeymaps) {
    if (builtInArray(named) == map) return named.name.data();
  }
  return nullptr;
}

struct KeymapMemory {
  std::set<Keymap> keymaps;
  std::set<char*> macros;
};

// The keymaps in `pending`, and the keymaps and macros that they lead to. Does not enter what is in `excluded`.
KeymapMemory collectReachable(std::vector<Keymap> pending, const KeymapMemory& excluded = {}) {
  KeymapMemory reachable;
  while (!pending.empty()) {
    const Keymap map = pending.back();
    pending.pop_back();
    if (excluded.keymaps.contains(map) || !reachable.keymaps.insert(map).second) continue;
    for (const KEYMAP_ENTRY& entry : std::span(map, KEYMAP_SIZE)) {
      if (const Keymap submap = submapOf(entry)) pending.push_back(submap);
      if (char* macro = macroOf(entry); macro != nullptr && !excluded.macros.contains(macro))
        reachable.macros.insert(macro);
    }
  }
  return reachable;
}

// Frees `root` and all that it leads to, each once, except `retained`. What a built-in keymap still leads to is not
// freed either: rl_copy_keymap shares submaps and macros with the original.
void freeReachable(Keymap root, Keymap retained = nullptr) {
  const auto& [emacs, meta, ctlx, viInsert, viCommand] = getBuiltInArrays();
  std::vector<Keymap> roots{emacs, meta, ctlx, viInsert, viCommand};
  if (retained != nullptr) roots.push_back(retained);
  const KeymapMemory unused = collectReachable({root}, collectReachable(std::move(roots)));
  Keymaps& keymaps = lasting().keymaps;
  if (unused.keymaps.contains(keymaps.current.map)) keymaps.current.map = arrayOf(keymaps.current.chosenIn);
  for (ClientKeymap& named : keymaps.named) {
    if (unused.keymaps.contains(named.map)) named.map = nullptr;
  }
  for (char* macro : unused.macros) std::free(macro);
  for (const Keymap map : unused.keymaps) std::free(map);
}

}  // namespace
}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

Keymap rl_make_bare_keymap() {
  const auto map = static_cast<Keymap>(plainMemory(sizeof(KEYMAP_ENTRY_ARRAY)));
  std::fill_n(map, KEYMAP_SIZE, KEYMAP_ENTRY{ISFUNC, nullptr});
  return map;
}

Keymap rl_make_keymap() {
  const Keymap map = rl_make_bare_keymap();
  std::fill(map + ' ', map + ANYOTHERKEY, KEYMAP_ENTRY{ISFUNC, rl_insert});
  map[toKey(TAB)].function = rl_insert;
  map[RUBOUT].function = map[CTRL('H')].function = rl_rubout;
  return map;
}

Keymap rl_copy_keymap(Keymap original) {
  const Keymap map = rl_make_bare_keymap();
  std::copy_n(original, KEYMAP_SIZE, map);
  return map;
}

int rl_empty_keymap(Keymap map) {
  return toInt(std::all_of(map, map + ANYOTHERKEY, [](const KEYMAP_ENTRY& entry) {
    return entry.type == ISFUNC && entry.function == nullptr;
  }));
}

void rl_discard_keymap(Keymap map) {
  if (map == nullptr) return;
  const Keymap detached = rl_copy_keymap(map);
  std::replace_if(
      map, map + KEYMAP_SIZE, [](const KEYMAP_ENTRY& entry) { return entry.type != ISFUNC; }, KEYMAP_ENTRY{});
  freeReachable(detached, map);
}

void rl_free_keymap(Keymap map) {
  if (map != nullptr) freeReachable(map);
}

Keymap rl_get_keymap() {
  const Handover handover;
  return currentArray();
}

void rl_set_keymap(Keymap map) {
  const Handover handover;
  if (map != nullptr) setCurrentArray(map);
}

void rl_set_keymap_from_edit_mode() {
  rl_set_keymap(rl_get_keymap_by_name(engine().inViMode() ? "vi-insert" : "emacs"));
}

char* rl_get_keymap_name_from_edit_mode() {
  const Handover handover;
  return rl_get_keymap_name(engine().inViMode() ? getBuiltInArrays().viCommand : getBuiltInArrays().emacs);
}

Keymap rl_get_keymap_by_name(const char* name) {
  if (const inputrc::NamedKeymap* named = inputrc::findNamedKeymap(viewOf(name))) return builtInArray(*named);
  for (const ClientKeymap& named : lasting().keymaps.named) {
    if (text::equalsIgnoreCase(named.name, viewOf(name))) return named.map;
  }
  return nullptr;
}

char* rl_get_keymap_name(Keymap map) {
  if (map == nullptr) return nullptr;
  if (const char* name = builtInName(map)) return unqualified(name);
  auto& keymaps = lasting().keymaps.named;
  const auto named = std::ranges::find(keymaps, map, &ClientKeymap::map);
  return named != keymaps.end() ? named->name.data() : nullptr;
}

int rl_set_keymap_name(const char* name, Keymap map) {
  if (builtInName(map) != nullptr || inputrc::findNamedKeymap(name) != nullptr) return -1;
  auto& keymaps = lasting().keymaps.named;
  auto named = std::ranges::find(keymaps, map, &ClientKeymap::map);
  if (named == keymaps.end())
    named = std::ranges::find_if(keymaps, [&](const auto& each) { return text::equalsIgnoreCase(each.name, name); });
  if (named == keymaps.end()) named = keymaps.emplace(named);
  *named = {name, map};
  return toInt(std::ssize(inputrc::kNamedKeymaps) + std::distance(keymaps.begin(), named));
}
