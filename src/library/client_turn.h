// A command of the client's, as the engine runs it.
#pragma once

#include <memory>

#include "editor/editor.h"
#include "library/interface.h"

namespace keyline::library {

// Stays on the editor's stack while a command of the client's runs, so that no frame of the engine's is under it.
class ClientTurn final : public editor::Mode {
 public:
  ClientTurn(rl_command_func_t* turnsFunction, editor::Invocation turnsInvocation)
      : function(turnsFunction), invocation(std::move(turnsInvocation)) {}

  Reads reads() const override { return Reads::Nothing; }
  void onKey(editor::Editor&, const editor::Key&) override {}
  void onResume(editor::Editor& editor) override {
    if (hasReturned) editor.popMode();
  }

  rl_command_func_t* function;
  editor::Invocation invocation;
  bool hasReturned = false;
};

inline editor::CommandFunction clientCommand(rl_command_func_t* function) {
  return [function](editor::Editor& editor, const editor::Invocation& invocation) {
    editor.pushMode(std::make_shared<ClientTurn>(function, invocation));
    editor.emit(editor::FrontEndCommand{});
  };
}

}  // namespace keyline::library
