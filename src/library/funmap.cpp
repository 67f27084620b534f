// The list of commands by name, to which the client may add.
#include <algorithm>
#include <cstring>

#include "library/commands.h"
#include "library/functions.h"
#include "library/redisplay.h"
#include "library/session.h"

FUNMAP** funmap = nullptr;
int funmap_program_specific_entry_start = 0;

namespace keyline::library {
namespace {

void addToFunmap(FUNMAP entry) {
  Funmap& map = lasting().funmap;
  map.list.insert(map.list.end() - 1, &map.entries.emplace_back(entry));
  funmap = map.list.data();
}

}  // namespace
}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

void rl_initialize_funmap() {
  Funmap& map = lasting().funmap;
  if (!map.list.empty()) return;
  map.list.push_back(nullptr);
  for (const FUNMAP& entry : standardFunctions()) addToFunmap(entry);
  funmap_program_specific_entry_start = toInt(map.entries.size());
}

int rl_add_funmap_entry(const char* name, rl_command_func_t* function) {
  const Handover handover;
  rl_initialize_funmap();
  auto& map = lasting().funmap;
  addToFunmap({map.names.emplace_back(name).c_str(), function});
  defineClientCommand(name, function);
  return toInt(map.entries.size());
}

int rl_add_defun(const char* name, rl_command_func_t* function, int key) {
  if (key != -1) rl_bind_key(key, function);
  rl_add_funmap_entry(name, function);
  return 0;
}

rl_command_func_t* rl_named_function(const char* name) {
  const Handover handover;
  return functionNamed(viewOf(name));
}

const char** rl_funmap_names() {
  rl_initialize_funmap();
  const auto& entries = lasting().funmap.entries;
  auto** names = static_cast<const char**>(xmalloc((entries.size() + 1) * sizeof(char*)));
  *std::transform(entries.begin(), entries.end(), names, [](const FUNMAP& entry) { return entry.name; }) = nullptr;
  std::sort(names, names + entries.size(),
            [](const char* left, const char* right) { return std::strcoll(left, right) < 0; });
  return names;
}

void rl_list_funmap_names() {
  const char** names = rl_funmap_names();
  for (const char** name = names; *name != nullptr; ++name) writeOut(std::string(*name) + '\n');
  std::free(names);
}
