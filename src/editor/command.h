// Bindable commands. A family of commands is a table of {name, function, summary} and a table of default keys.
#pragma once

#include <functional>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "editor/command_id.h"
#include "text/units.h"

namespace keyline::editor {

class Editor;

// How a command was called.
struct Invocation {
  // The numeric argument with its sign; 1 if none was given.
  Count count = 1;
  // Whether digits or a minus were typed: universal-argument alone gives a count that is not explicit.
  bool explicitCount = false;
  // The last character of the key sequence, and all of it.
  std::string key;
  std::string sequence = {};

  Invocation withCount(Count newCount) const { return {newCount, explicitCount, key, sequence}; }
};

using CommandFunction = std::function<void(Editor&, const Invocation&)>;
// Runs in place of a command and returns true, or declines by returning false.
using Handler = std::function<bool(Editor&, const Invocation&)>;

enum class Role {
  Ordinary,
  // Only prepares the next command, as a numeric argument does: it breaks no chain and is never the last command.
  Prefix,
  // May leave the cursor inside a grapheme: typing passes through half a flag, and the rest must follow it.
  Bytewise,
};

struct Command {
  std::string name;
  CommandFunction function;
  // One sentence, for the reference page.
  std::string_view summary;
  Role role = Role::Ordinary;
  std::vector<Handler> handlers = {};
  // Set by CommandTable::add.
  CommandId id = CommandId::Other;
};

inline CommandId getCommandId(const Command* command) { return command != nullptr ? command->id : CommandId::None; }

// Runs the command's handlers in order, and its function if all of them decline.
void invokeCommand(Editor& editor, const Command& command, const Invocation& invocation);

// Pointers to commands and views of their names stay valid for the life of the table, even if a command is replaced.
class CommandTable {
 public:
  // Replaces the function and summary of a command of the same name; its keys and handlers stay.
  const Command& add(Command command);
  void add(std::initializer_list<Command> commands);
  // Handlers are asked in the order of their adding. Throws std::out_of_range if there is no such command.
  void addHandler(std::string_view name, Handler handler);
  void addHandler(CommandId id, Handler handler) { addHandler(getCommandName(id), std::move(handler)); }

  // Ignores case unless two names differ only in that (vi-bword, vi-bWord). Null if there is none.
  const Command* find(std::string_view name) const;
  // Throws std::out_of_range if there is none.
  const Command& at(std::string_view name) const;
  // Sorted by name.
  std::vector<const Command*> all() const;

 private:
  std::map<std::string, Command, std::less<>> commands_;
};

}  // namespace keyline::editor
