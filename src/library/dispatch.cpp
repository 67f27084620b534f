#include "library/dispatch.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "library/client_turn.h"
#include "library/completion/held.h"
#include "library/completion/service.h"
#include "library/input.h"
#include "library/key_arrays.h"
#include "library/redisplay.h"
#include "library/rows/row_queue.h"
#include "library/session.h"
#include "text/utf8.h"

int rl_dispatching = 0;
int rl_explicit_arg = 0;
int rl_numeric_arg = 1;
int rl_arg_sign = 1;
int rl_executing_key = 0;
char* rl_executing_keyseq = nullptr;
int rl_key_sequence_length = 0;
Keymap rl_executing_keymap = nullptr;

namespace keyline::library {
namespace {

using editor::Editor;

// The innermost.
ClientTurn* openTurn() {
  const auto& modes = engine().modes();
  for (auto mode = modes.rbegin(); mode != modes.rend(); ++mode) {
    auto* turn = dynamic_cast<ClientTurn*>(mode->get());
    if (turn != nullptr && !turn->hasReturned) return turn;
  }
  return nullptr;
}

void publishKeys(const editor::Invocation& invocation) {
  std::string& sequence = lasting().dispatch.sequence = invocation.sequence;
  rl_executing_keyseq = sequence.data();
  rl_key_sequence_length = toInt(sequence.size());
  rl_executing_key = sequence.empty() ? 0 : toKey(sequence.back());
  rl_executing_keymap = lastArrayOn(currentArray(), sequence);
}

void beginDispatching(const editor::Invocation& invocation) {
  publishKeys(invocation);
  rl_explicit_arg = toInt(invocation.explicitCount);
  rl_numeric_arg = toInt(std::abs(invocation.count));
  rl_arg_sign = invocation.count < 0 ? -1 : 1;
  rl_dispatching = 1;
  setState(RL_STATE_DISPATCHING, true);
}

void endDispatching() {
  rl_explicit_arg = rl_dispatching = 0;
  rl_numeric_arg = rl_arg_sign = 1;
  setState(RL_STATE_DISPATCHING, false);
}

void endTurn() {
  ClientTurn* turn = openTurn();
  if (turn == nullptr) return;
  turn->hasReturned = true;
  Editor& editor = engine();
  if (editor.modes().back().get() != turn) return;
  // The client's command may have begun an argument for the next one.
  const std::optional<editor::Argument> argument = editor.argument();
  editor.perform([&] { editor.popMode(); });
  editor.argument() = argument;
}

void giveTurn() {
  const ClientTurn* turn = openTurn();
  if (turn == nullptr) return;
  rl_command_func_t* function = turn->function;
  const int count = toInt(turn->invocation.count);
  // A character that is bound by its first byte reaches the function a byte at a time.
  std::array<char, text::kLongestCharacter.count()> bytes{};
  const std::string_view key = turn->invocation.key;
  const bool isBoundWhole =
      key.size() < 2 ||
      engine().keymap().startsLongerSequence(
          std::string_view(turn->invocation.sequence).substr(0, turn->invocation.sequence.size() - 1));
  const std::size_t size =
      key.empty() ? 1 : key.substr(isBoundWhole ? key.size() - 1 : 0).copy(bytes.data(), bytes.size());
  const bool isNested = rl_dispatching != 0;
  beginDispatching(turn->invocation);
  catchUp();
  for (std::size_t index = 0; index < size; ++index) callClient(function, count, toKey(bytes[index]));
  if (!isNested) endDispatching();
  endTurn();
}

void serve(const editor::Event& event) {
  const console::Privacy privacy = lasting().wrapper.privacy();
  if (std::holds_alternative<editor::FrontEndCommand>(event)) {
    giveTurn();
  } else if (const auto* accepted = std::get_if<editor::LineAccepted>(&event)) {
    if (privacy == console::Privacy::Secret) engine().forgetSince(accepted->stamp);
    queueFurtherRows();
    if (rl_dispatching == 0) publishKeys(engine().invocation());
    leaveLine();
    rl_done = 1;
    setState(RL_STATE_DONE, true);
  } else if (std::holds_alternative<editor::EndOfFile>(event)) {
    endInput();
  } else {
    lasting().requests->serve(event, engine(), privacy);
  }
}

// Serving may call the client, which may serve further events or leave by longjmp, so each call has its own storage.
// Moves from `event`. Returns false if there is none.
bool serveIfPresent(std::optional<editor::Event>&& event) {
  if (!event) return false;
  const Held<std::optional<editor::Event>> current;
  *current = std::move(event);
  serve(current->value());
  return true;
}

}  // namespace

void completeAsCommand(const completion::Request& request) {
  const bool isNested = rl_dispatching != 0 || engine().currentCommand() == nullptr;
  if (!isNested) beginDispatching(engine().invocation());
  const bool isMenu = request.type == completion::kMenuType;
  serveCompletion(request);
  if (!isMenu) rl_completion_found_quote = rl_completion_quote_character = 0;
  if (!isNested) endDispatching();
}

bool actOnKeys() {
  bool served = false;
  while (rl_done == 0) {
    if (rl_pending_input != 0) engine().unread(std::string{toByte(takePendingInput())});
    if (!engine().keys().empty()) noteChange();
    if (!serveIfPresent(engine().run())) break;
    noteChange();
    served = true;
  }
  return served;
}

void serveEvents() {
  while (serveIfPresent(engine().takeEvent())) {
  }
}

int runCommand(std::string_view name, int count, int key) {
  return runCommand(lasting().configuration.commands.at(name), count, key);
}

int runCommand(const editor::Command& command, int count, int key) {
  const Handover handover;
  const std::size_t modesBefore = engine().modes().size();
  engine().perform([&] {
    const std::string keys{toByte(key)};
    editor::invokeCommand(
        engine(), command,
        {std::clamp<Count>(count, -editor::kMaxArgument, editor::kMaxArgument), rl_explicit_arg != 0, keys, keys});
  });
  finishCall(modesBefore);
  return 0;
}

void finishCall(std::size_t modesBefore) {
  serveEvents();
  noteChange();
  if (hasState(RL_STATE_CALLBACK)) return;
  const auto wantsKeys = [&] { return engine().modes().size() > modesBefore && rl_done == 0; };
  if (!wantsKeys()) return;
  // Called from a hook, the command must not run on into the keys after its own.
  const bool needsTurn = modesBefore == 0;
  if (needsTurn) engine().pushModeUnder(std::make_shared<ClientTurn>(nullptr, editor::Invocation{}));
  modesBefore += toInt(needsTurn);
  for (actOnKeys(); wantsKeys(); actOnKeys()) {
    if (!awaitKeys(Waiting::Allowed) && !feedNextByte()) engine().perform([] { engine().cancelModes(); });
  }
  if (needsTurn) endTurn();
}

void forgetAbandonedCalls() {
  engine().cancelCompletion();
  if (openTurn() != nullptr) engine().perform([] { engine().cancelModes(); });
  while (engine().takeEvent()) {
  }
  endDispatching();
  setState(RL_STATE_COMPLETING | RL_STATE_READCMD | RL_STATE_REDISPLAYING | RL_STATE_SIGHANDLER, false);
}

}  // namespace keyline::library

int rl_discard_argument() {
  const keyline::library::Handover handover;
  keyline::library::engine().argument().reset();
  rl_explicit_arg = 0;
  rl_numeric_arg = rl_arg_sign = 1;
  rl_ding();
  return rl_clear_message();
}
