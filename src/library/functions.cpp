#include "library/functions.h"

#include <string>

#include "library/client_turn.h"
#include "library/state.h"

namespace keyline::library {
namespace {

void addFunction(const editor::Command& command, rl_command_func_t* function) {
  lasting().functions.commands.emplace(function, &command);
  lasting().functions.byName.emplace(command.name, function);
}

}  // namespace

void learnFunctions(std::span<const FUNMAP> standard, std::span<rl_command_func_t* const> spares) {
  for (const FUNMAP& entry : standard) {
    const editor::Command& command = lasting().configuration.commands.at(entry.name);
    addFunction(command, entry.function);
    lasting().functions.reservedNames.insert(command.name);
  }
  lasting().functions.spares = spares;
}

const editor::Command* commandOf(rl_command_func_t* function) {
  if (function == nullptr) return nullptr;
  auto& functions = lasting().functions;
  if (!functions.commands.contains(function)) {
    const std::string name = "function " + std::to_string(functions.unnamed.size());
    addFunction(functions.unnamed.emplace_back(editor::Command{name, clientCommand(function), ""}), function);
  }
  return functions.commands.at(function);
}

rl_command_func_t* functionNamed(std::string_view command) {
  if (command.empty()) return nullptr;
  auto& functions = lasting().functions;
  if (const auto known = functions.byName.find(command); known != functions.byName.end()) return known->second;
  const editor::Command* found = lasting().configuration.commands.find(command);
  if (found == nullptr) return nullptr;
  if (!functions.byName.contains(found->name)) {
    if (functions.onSpares.size() == functions.spares.size()) return nullptr;
    addFunction(*found, functions.spares[functions.onSpares.size()]);
    functions.onSpares.push_back(*found);
  }
  return functions.byName.at(found->name);
}

bool isReservedName(std::string_view name) { return lasting().functions.reservedNames.contains(name); }

void defineClientCommand(std::string_view name, rl_command_func_t* function) {
  auto& functions = lasting().functions;
  if (function == nullptr || !functions.reservedNames.emplace(name).second) return;
  const editor::Command& command =
      lasting().configuration.commands.add({std::string(name), clientCommand(function), ""});
  functions.byName[command.name] = function;
  const auto known = functions.commands.find(function);
  if (known == functions.commands.end() || known->second->summary.empty()) functions.commands[function] = &command;
}

}  // namespace keyline::library
