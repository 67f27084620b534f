#include "library/key_arrays.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <ranges>
#include <set>
#include <utility>
#include <vector>

#include "library/functions.h"
#include "library/handoff/arrival.h"
#include "library/memory.h"
#include "library/session.h"
#include "text/utf8.h"

KEYMAP_ENTRY_ARRAY emacs_standard_keymap;
KEYMAP_ENTRY_ARRAY emacs_meta_keymap;
KEYMAP_ENTRY_ARRAY emacs_ctlx_keymap;
KEYMAP_ENTRY_ARRAY vi_insertion_keymap;
KEYMAP_ENTRY_ARRAY vi_movement_keymap;
Keymap rl_binding_keymap = nullptr;

namespace keyline::library {
namespace {

using editor::KeymapId;

// Does not call rl_make_bare_keymap, because libedit's, which may interpose it, returns null.
Keymap allocateArray() {
  const auto map = static_cast<Keymap>(plainMemory(sizeof(KEYMAP_ENTRY_ARRAY)));
  std::fill_n(map, KEYMAP_SIZE, KEYMAP_ENTRY{ISFUNC, nullptr});
  return map;
}

editor::Binding bindingOf(const KEYMAP_ENTRY& entry) {
  editor::Binding binding{.origin = editor::Origin::User};
  if (const Keymap submap = submapOf(entry)) {
    if (submap[ANYOTHERKEY].type != ISKMAP) return bindingOf(submap[ANYOTHERKEY]);
  } else if (const char* macro = macroOf(entry)) {
    binding.macro = macro;
  } else if (entry.type == ISFUNC) {
    binding.command = commandOf(entry.function);
  }
  return binding;
}

// Turns `slot` into a prefix if it is not one. Its previous binding moves to ANYOTHERKEY.
Keymap ensureSubmap(KEYMAP_ENTRY& slot) {
  if (submapOf(slot) == nullptr) {
    const Keymap submap = allocateArray();
    submap[ANYOTHERKEY] = std::exchange(slot, submapEntry(submap));
  }
  return submapOf(slot);
}

// The reverse, if no key is bound under the prefix. Returns whether `slot` has changed.
bool removeEmptySubmap(KEYMAP_ENTRY& slot) {
  const Keymap submap = submapOf(slot);
  const bool isRemovable = submap != nullptr && submap != getBuiltInArrays().meta && submap != getBuiltInArrays().ctlx;
  if (!isRemovable || rl_empty_keymap(submap) == 0) return false;
  slot = std::exchange(submap[ANYOTHERKEY], {});
  retire(submap);
  return true;
}

}  // namespace

// The exported names may resolve into another library, such as libedit, whose arrays are smaller. Private arrays then
// replace them.
const BuiltInArrays& getBuiltInArrays() {
  static const BuiltInArrays arrays = [] -> BuiltInArrays {
    if (!isInOtherLibrary(emacs_standard_keymap))
      return {emacs_standard_keymap, emacs_meta_keymap, emacs_ctlx_keymap, vi_insertion_keymap, vi_movement_keymap};
    static std::array<KEYMAP_ENTRY_ARRAY, 5> storage;
    return {storage[0], storage[1], storage[2], storage[3], storage[4]};
  }();
  return arrays;
}

void fillKeyArrays() {
  const BuiltInArrays& arrays = getBuiltInArrays();
  arrays.emacs[ESC] = submapEntry(arrays.meta);
  arrays.emacs[CTRL('X')] = submapEntry(arrays.ctlx);
  for (const KeymapId id : {KeymapId::Emacs, KeymapId::ViInsert, KeymapId::ViCommand}) {
    for (const auto& [keys, binding] : configuration().keymap(id).entries()) {
      if (isReservedName(binding.command->name)) bindEntry(arrayOf(id), keys, entryFor(binding));
    }
    if (id != KeymapId::ViCommand)
      std::fill(arrayOf(id) + 0x80, arrayOf(id) + ANYOTHERKEY, KEYMAP_ENTRY{ISFUNC, rl_insert});
  }
  lasting().keymaps.forEngine = std::make_unique<ArrayKeymap>();
  configuration().hooks.keymap = lasting().keymaps.forEngine.get();
  rl_binding_keymap = nullptr;
}

Keymap arrayOf(KeymapId id) {
  const BuiltInArrays& arrays = getBuiltInArrays();
  return id == KeymapId::Emacs ? arrays.emacs : id == KeymapId::ViInsert ? arrays.viInsert : arrays.viCommand;
}

Keymap currentArray() {
  auto& current = lasting().keymaps.current;
  if (const KeymapId id = engine().keymapId(); id != current.chosenIn) current = {arrayOf(id), id};
  return current.map;
}

void setCurrentArray(Keymap map) {
  editor::Editor& editor = engine();
  for (const KeymapId id : {KeymapId::ViInsert, KeymapId::ViCommand}) {
    if (editor.inViMode() && map == arrayOf(id)) editor.setKeymap(id);
  }
  lasting().keymaps.current = {map, editor.keymapId()};
}

void retire(void* memory) {
  if (memory != nullptr) lasting().keymaps.retired.push_back(memory);
}

void bindEntry(Keymap map, std::string_view keys, KEYMAP_ENTRY entry) {
  if (keys.empty()) return;
  std::vector<std::pair<Keymap, int>> prefixes;
  for (const char byte : keys.substr(0, keys.size() - 1)) {
    prefixes.emplace_back(map, toKey(byte));
    map = ensureSubmap(map[toKey(byte)]);
  }
  KEYMAP_ENTRY* slot = &map[toKey(keys.back())];
  if (submapOf(*slot) != nullptr && entry.type != ISKMAP) slot = &submapOf(*slot)[ANYOTHERKEY];
  retire(macroOf(*slot));
  retire(submapOf(*slot));
  *slot = entry;
  rl_binding_keymap = map;
  if (entry.function != nullptr) return;
  for (const auto& [parent, key] : std::views::reverse(prefixes)) {
    if (!removeEmptySubmap(parent[key])) break;
    rl_binding_keymap = parent;
  }
}

KEYMAP_ENTRY entryFor(const editor::Binding& binding) {
  if (binding.macro) return macroEntry(allocatedCopy(*binding.macro));
  return {ISFUNC, binding.command != nullptr ? functionNamed(binding.command->name) : nullptr};
}

Keymap lastArrayOn(Keymap map, std::string_view keys) {
  for (; keys.size() > 1 && submapOf(map[toKey(keys.front())]) != nullptr; keys.remove_prefix(1))
    map = submapOf(map[toKey(keys.front())]);
  return map;
}

void forEachEntry(Keymap map, const std::function<void(const std::string&, KEYMAP_ENTRY&)>& visit) {
  struct Frame {
    Keymap map;
    std::size_t prefixSize = 0;
    int nextKey = 0;
  };
  std::vector<Frame> stack{{map}};
  // A client can bind a keymap inside itself.
  std::set<Keymap> ancestors{map};
  std::string keys;
  while (!stack.empty()) {
    Frame& frame = stack.back();
    if (frame.nextKey == KEYMAP_SIZE) {
      ancestors.erase(frame.map);
      stack.pop_back();
      continue;
    }
    const int key = frame.nextKey++;
    KEYMAP_ENTRY& entry = frame.map[key];
    if (entry.function == nullptr || (key == ANYOTHERKEY && frame.prefixSize == 0)) continue;
    keys.resize(frame.prefixSize);
    if (key != ANYOTHERKEY) keys += toByte(key);
    if (entry.type != ISKMAP) {
      visit(keys, entry);
    } else if (ancestors.insert(submapOf(entry)).second) {
      stack.push_back({submapOf(entry), keys.size()});
    }
  }
}

std::optional<editor::Binding> ArrayKeymap::find(std::string_view sequence) const {
  // The engine reads whole characters, and the arrays hold bytes: what the first byte does stands for the rest.
  const std::size_t lastCharacter =
      sequence.empty() ? 0 : sequence.size() - text::characterBefore(sequence, sizeOf(sequence)).size.count();
  editor::Binding binding{.origin = editor::Origin::User};
  ::Keymap map = array();
  for (std::size_t index = 0; index < sequence.size() && map != nullptr; ++index) {
    const KEYMAP_ENTRY& entry = map[toKey(sequence[index])];
    if (index >= lastCharacter) {
      if (editor::Binding own = bindingOf(entry); own.isBound()) binding = std::move(own);
    }
    map = submapOf(entry);
  }
  return binding;
}

bool ArrayKeymap::startsLongerSequence(std::string_view sequence) const {
  ::Keymap map = array();
  for (const char byte : sequence) {
    map = submapOf(map[toKey(byte)]);
    if (map == nullptr) return false;
  }
  return true;
}

editor::Keymap::Bindings ArrayKeymap::bindings() const {
  Bindings all;
  forEachEntry(array(),
               [&](const std::string& keys, const KEYMAP_ENTRY& entry) { all.emplace(keys, bindingOf(entry)); });
  return all;
}

}  // namespace keyline::library
