// Keymaps as the client's arrays. They are the only copy: the engine looks its keys up in them.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "editor/keymap.h"
#include "inputrc/destination.h"
#include "library/interface.h"

namespace keyline::library {

inline Keymap submapOf(const KEYMAP_ENTRY& entry) {
  return entry.type == ISKMAP ? reinterpret_cast<Keymap>(entry.function) : nullptr;
}
inline char* macroOf(const KEYMAP_ENTRY& entry) {
  return entry.type == ISMACR ? reinterpret_cast<char*>(entry.function) : nullptr;
}
inline KEYMAP_ENTRY submapEntry(Keymap map) { return {ISKMAP, reinterpret_cast<rl_command_func_t*>(map)}; }
// Takes the text, which is from malloc.
inline KEYMAP_ENTRY macroEntry(char* text) { return {ISMACR, reinterpret_cast<rl_command_func_t*>(text)}; }

// With the engine's default keys for Readline's commands. From then on the engine uses the arrays.
void fillKeyArrays();

struct BuiltInArrays {
  Keymap emacs;
  Keymap meta;
  Keymap ctlx;
  Keymap viInsert;
  Keymap viCommand;
};

const BuiltInArrays& getBuiltInArrays();
Keymap arrayOf(editor::KeymapId id);
Keymap currentArray();
void setCurrentArray(Keymap map);

// Makes keymaps on the way. What a key did before it became a prefix stays as ANYOTHERKEY.
void bindEntry(Keymap map, std::string_view keys, KEYMAP_ENTRY entry);
// What a binding has replaced is kept, not freed: a copied keymap, or the client, may still point to it.
void retire(void* memory);
KEYMAP_ENTRY entryFor(const editor::Binding& binding);
// The keymap that holds the last of the keys.
Keymap lastArrayOn(Keymap map, std::string_view keys);
// Each bound sequence, in the order of the arrays.
void forEachEntry(Keymap map, const std::function<void(const std::string& keys, KEYMAP_ENTRY& entry)>& visit);

class ArrayKeymap final : public editor::Keymap {
 public:
  // Null stands for whichever is current.
  explicit ArrayKeymap(::Keymap map = nullptr) : map_(map) {}

  std::optional<editor::Binding> find(std::string_view sequence) const override;
  bool startsLongerSequence(std::string_view sequence) const override;
  Bindings bindings() const override;

 private:
  ::Keymap array() const { return map_ != nullptr ? map_ : currentArray(); }

  ::Keymap map_;
};

}  // namespace keyline::library
