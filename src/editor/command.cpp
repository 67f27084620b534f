#include "editor/command.h"

#include <stdexcept>

#include "text/ascii.h"

namespace keyline::editor {

void invokeCommand(Editor& editor, const Command& command, const Invocation& invocation) {
  for (const Handler& handler : command.handlers) {
    if (handler(editor, invocation)) return;
  }
  command.function(editor, invocation);
}

const Command& CommandTable::add(Command command) {
  const auto [position, isNew] = commands_.try_emplace(command.name);
  Command& stored = position->second;
  // Assigning an equal name would free the buffer that views of the old one point into.
  if (isNew) stored.name = std::move(command.name);
  stored.id = findCommandId(stored.name);
  stored.function = std::move(command.function);
  stored.summary = command.summary;
  stored.role = command.role;
  if (!command.handlers.empty()) stored.handlers = std::move(command.handlers);
  return stored;
}

void CommandTable::add(std::initializer_list<Command> commands) {
  for (const Command& command : commands) add(command);
}

void CommandTable::addHandler(std::string_view name, Handler handler) {
  commands_.at(at(name).name).handlers.push_back(std::move(handler));
}

const Command* CommandTable::find(std::string_view name) const {
  if (const auto exact = commands_.find(name); exact != commands_.end()) return &exact->second;
  for (const auto& [known, command] : commands_) {
    if (text::equalsIgnoreCase(known, name)) return &command;
  }
  return nullptr;
}

const Command& CommandTable::at(std::string_view name) const {
  if (const Command* command = find(name)) return *command;
  throw std::out_of_range("no such command: " + std::string(name));
}

std::vector<const Command*> CommandTable::all() const {
  std::vector<const Command*> all;
  all.reserve(commands_.size());
  for (const auto& [name, command] : commands_) all.push_back(&command);
  return all;
}

}  // namespace keyline::editor
