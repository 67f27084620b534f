// Binding keys, and asking what they are bound to.
#include <cstring>
#include <string>
#include <utility>
#include <vector>

#include "editor/description.h"
#include "editor/key_notation.h"
#include "library/completion/held.h"
#include "library/functions.h"
#include "library/key_arrays.h"
#include "library/redisplay.h"
#include "library/session.h"
#include "text/ascii.h"

rl_macro_print_func_t* rl_macro_display_hook = nullptr;

namespace keyline::library {
namespace {

constexpr int kMetaBit = 0x80;

// With convert-meta, a key with the eighth bit arrives as Escape and the plain key.
std::string asRead(std::string_view keys) {
  const Handover handover;
  std::string read;
  for (const char byte : keys) {
    const bool isMeta = (toKey(byte) & kMetaBit) != 0 && settings().convertMeta;
    read += isMeta ? std::string{ESC, toByte(toKey(byte) - kMetaBit)} : std::string{byte};
  }
  return read;
}

std::string keysSpelledBy(const char* notation) {
  const Handover handover;
  return editor::parseKeyNotation(viewOf(notation), settings().metaAs());
}

bool isKey(int key) { return key >= 0 && key < ANYOTHERKEY; }

int bindIfUnbound(const std::string& keys, rl_command_func_t* function, Keymap map) {
  if (keys.empty()) return 1;
  rl_command_func_t* const old = rl_function_of_keyseq_len(keys.data(), keys.size(), map, nullptr);
  // Escape in vi's insert mode, and a capital after Escape, leave room for the keys of a terminal.
  if (old != nullptr && old != rl_do_lowercase_version && old != rl_vi_movement_mode) return 1;
  bindEntry(map, keys, {ISFUNC, function});
  return 0;
}

editor::Wording wordingFor(int readable) { return readable != 0 ? editor::Wording::Inputrc : editor::Wording::Prose; }

}  // namespace
}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

int rl_bind_key_in_map(int key, rl_command_func_t* function, Keymap map) {
  if (!isKey(key)) return key;
  const std::string keys = asRead(std::string{toByte(key)});
  if (keys.size() > 1) {
    bindEntry(map, keys, {ISFUNC, function});
  } else {
    // Unlike a sequence, a single key replaces the keymap that it led to.
    retire(map[key].type != ISFUNC ? reinterpret_cast<void*>(map[key].function) : nullptr);
    map[key] = {ISFUNC, function};
  }
  rl_binding_keymap = map;
  return 0;
}

int rl_bind_key(int key, rl_command_func_t* function) { return rl_bind_key_in_map(key, function, rl_get_keymap()); }

int rl_bind_key_if_unbound_in_map(int key, rl_command_func_t* function, Keymap map) {
  return isKey(key) ? bindIfUnbound(asRead(std::string{toByte(key)}), function, map) : 1;
}

int rl_bind_key_if_unbound(int key, rl_command_func_t* function) {
  return rl_bind_key_if_unbound_in_map(key, function, rl_get_keymap());
}

int rl_unbind_key(int key) { return rl_bind_key(key, nullptr); }

int rl_unbind_key_in_map(int key, Keymap map) { return rl_bind_key_in_map(key, nullptr, map); }

int rl_unbind_function_in_map(rl_command_func_t* function, Keymap map) {
  int found = 0;
  forEachEntry(map, [&](const std::string&, KEYMAP_ENTRY& entry) {
    if (entry.type != ISFUNC || entry.function != function) return;
    entry.function = nullptr;
    found = 1;
  });
  return found;
}

int rl_unbind_command_in_map(const char* command, Keymap map) {
  return rl_unbind_function_in_map(rl_named_function(command), map);
}

int rl_generic_bind(int type, const char* notation, char* data, Keymap map) {
  const std::string keys = asRead(keysSpelledBy(notation));
  if (keys.empty()) {
    if (type == ISMACR) std::free(data);
    return -1;
  }
  bindEntry(map, keys, {toByte(type), reinterpret_cast<rl_command_func_t*>(data)});
  return 0;
}

int rl_bind_keyseq_in_map(const char* notation, rl_command_func_t* function, Keymap map) {
  return rl_generic_bind(ISFUNC, notation, reinterpret_cast<char*>(function), map);
}

int rl_bind_keyseq(const char* notation, rl_command_func_t* function) {
  return rl_bind_keyseq_in_map(notation, function, rl_get_keymap());
}

int rl_set_key(const char* notation, rl_command_func_t* function, Keymap map) {
  return rl_bind_keyseq_in_map(notation, function, map);
}

int rl_bind_keyseq_if_unbound_in_map(const char* notation, rl_command_func_t* function, Keymap map) {
  return bindIfUnbound(asRead(keysSpelledBy(notation)), function, map);
}

int rl_bind_keyseq_if_unbound(const char* notation, rl_command_func_t* function) {
  return rl_bind_keyseq_if_unbound_in_map(notation, function, rl_get_keymap());
}

int rl_macro_bind(const char* notation, const char* macro, Keymap map) {
  return rl_generic_bind(ISMACR, notation, allocatedCopy(keysSpelledBy(macro)), map);
}

int rl_translate_keyseq(const char* notation, char* keys, int* length) {
  const std::string parsed = keysSpelledBy(notation);
  *length = toInt(parsed.copy(keys, parsed.size()));
  keys[*length] = '\0';
  return 0;
}

char* rl_untranslate_keyseq(int key) {
  std::string& notation = lasting().lent.keyNotation;
  notation = ((key & kMetaBit) != 0 ? "\\M-" : "") + editor::keyNotation(std::string{toByte(key & ~kMetaBit)});
  return notation.data();
}

rl_command_func_t* rl_function_of_keyseq_len(const char* sequence, size_t length, Keymap map, int* type) {
  const std::string keys = asRead({sequence, length});
  if (map == nullptr) map = rl_get_keymap();
  for (std::size_t index = 0; index < keys.size(); ++index) {
    const KEYMAP_ENTRY& entry = map[toKey(keys[index])];
    if (index + 1 == keys.size()) {
      if (type != nullptr) *type = toKey(entry.type);
      return entry.function;
    }
    map = submapOf(entry);
    if (map == nullptr) break;
  }
  return nullptr;
}

rl_command_func_t* rl_function_of_keyseq(const char* sequence, Keymap map, int* type) {
  return rl_function_of_keyseq_len(sequence, std::strlen(sequence), map, type);
}

int rl_trim_arg_from_keyseq(const char* sequence, size_t length, Keymap map) {
  const Handover handover;
  const ArrayKeymap keymap(map);
  const std::string_view keys(sequence, sequence != nullptr ? length : 0);
  for (std::size_t start = 0; start < keys.size();) {
    std::size_t size = 1;
    for (; keymap.startsLongerSequence(keys.substr(start, size)); ++size) {
      if (start + size == keys.size()) return -1;
    }
    const editor::Binding binding = *keymap.find(keys.substr(start, size));
    const bool isUniversal = binding.runs(editor::CommandId::UniversalArgument);
    if (!isUniversal && !binding.runs(editor::CommandId::DigitArgument) && !binding.runs(editor::CommandId::ViArgDigit))
      return toInt(start);
    start += size;
    if (isUniversal && keys.substr(start).starts_with('-')) ++start;
    while (start < keys.size() && text::isDigit(keys[start])) ++start;
  }
  return -1;
}

char** rl_invoking_keyseqs_in_map(rl_command_func_t* function, Keymap map) {
  std::vector<std::string> found;
  forEachEntry(map, [&](const std::string& keys, const KEYMAP_ENTRY& entry) {
    if (entry.function == function) found.push_back(editor::keyNotation(keys));
  });
  return allocatedList(found);
}

char** rl_invoking_keyseqs(rl_command_func_t* function) {
  return rl_invoking_keyseqs_in_map(function, rl_get_keymap());
}

void rl_print_keybinding(const char* name, Keymap map, int readable) {
  const Handover handover;
  const editor::Command* command = commandOf(functionNamed(viewOf(name)));
  if (command != nullptr) writeLines(describeCommand(*command, ArrayKeymap(map).bindings(), wordingFor(readable)));
}

void rl_function_dumper(int readable) {
  writeOut("\n");
  const char** names = rl_funmap_names();
  const Handover handover;
  const editor::Keymap::Bindings bindings = ArrayKeymap().bindings();
  for (const char** name = names; *name != nullptr; ++name) {
    const editor::Command* command = commandOf(functionNamed(*name));
    if (command != nullptr) writeLines(describeCommand(*command, bindings, wordingFor(readable), *name));
  }
  std::free(names);
}

void rl_macro_dumper(int readable) {
  const Handover handover;
  if (rl_macro_display_hook == nullptr) return writeLines(describeMacros(ArrayKeymap(), wordingFor(readable)));
  // The hook may rebind keys, dump the macros again, or unset itself.
  const Held<std::vector<std::pair<std::string, std::string>>> macros;
  forEachEntry(currentArray(), [&](const std::string& keys, const KEYMAP_ENTRY& entry) {
    if (const char* macro = macroOf(entry)) macros->emplace_back(editor::keyNotation(keys), editor::keyNotation(macro));
  });
  for (const auto& [keys, macro] : *macros) {
    if (rl_macro_display_hook == nullptr) break;
    callClient(rl_macro_display_hook, keys.c_str(), macro.c_str(), readable, "");
  }
}

void rl_variable_dumper(int readable) {
  const Handover handover;
  writeLines(describeVariables(configuration().variables, wordingFor(readable)));
}
