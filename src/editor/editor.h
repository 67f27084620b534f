// The line editor. It does no I/O and never blocks: feed() it bytes, call run() until that returns nothing, act on
// each event, then draw view(). The result does not depend on how the input is cut into feeds.
#pragma once

#include <any>
#include <chrono>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "editor/configuration.h"
#include "editor/event.h"
#include "editor/history_browser.h"
#include "editor/key_queue.h"
#include "editor/kill_ring.h"
#include "editor/line.h"
#include "editor/mode.h"
#include "editor/special_keys.h"

namespace keyline::editor {

inline constexpr Count kMaxArgument = 1'000'000;

struct ScreenSize {
  Columns columns{80};
  Count rows = 24;
};

// A numeric argument that waits for its command.
struct Argument {
  Count magnitude = 1;
  bool negative = false;
  bool hasDigits = false;

  Count count() const { return negative ? -magnitude : magnitude; }
};

// How bytes have come: as keys, or as text in a burst, which is a machine's.
enum class Arrival { Keys, Data };

class Dispatcher;

class Editor {
 public:
  Editor(Configuration& configuration, history::Source& history);
  ~Editor();
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;

  // ---- Driving it ----

  // Bytes that still wait from an earlier feed count as having come in the same way.
  void feed(std::string_view bytes, Arrival arrival = Arrival::Keys);
  Arrival arrival() const { return arrival_; }
  // Works through the keys up to the next event. Nothing means that it needs more input.
  std::optional<Event> run();
  // Takes back the typed bytes that have not been acted on. What is left of a running macro stays.
  std::string takeUnread();
  // If no input comes within this time, call timeout() and then run(). Ask again after each run().
  std::optional<std::chrono::milliseconds> timeoutWanted() const;
  void timeout();
  // While there is work and no input, call work() and then run().
  bool hasWork() const;
  void work();
  text::View view() const;
  // The view is on the screen, and no key has been read that the editor has yet to act on.
  void noteShown();
  // Answers CompletionWanted.
  void finishCompletion(completion::Result result);
  // Answers it with nothing: the line stays as it is.
  void cancelCompletion();

  void setSpecialKeys(SpecialKeys keys) { specialKeys_ = std::move(keys); }
  const SpecialKeys& specialKeys() const { return specialKeys_; }
  void setScreenSize(ScreenSize size) { screenSize_ = size; }
  ScreenSize screenSize() const { return screenSize_; }

  // One undo step, which leaves the cursor after the text. Too long a text is refused with a message.
  void setText(std::string_view text);
  // Emits LineAccepted and starts a fresh line.
  void acceptLine(bool remember = true);
  // From now on an accepted line stays, and can still be changed, until startLine() is called.
  void keepAcceptedLines() { keepsAcceptedLines_ = true; }
  // Starts a fresh line, and ends pending modes.
  void startLine();
  // Starts a fresh line, and ends pending modes and running macros.
  void discardLine();
  // The same, but returns the text, and keeps no trace of it: not in a keyboard macro, not in the kill ring.
  std::string surrenderLine();
  // That line has turned out to be a secret: drops what was killed, repeatable or recorded since it began.
  void forgetSince(LineStamp stamp);
  // Whether there is text, a pending mode, half a key sequence or half a paste.
  bool isTyping() const;
  // Whether a bracketed paste has begun and not yet ended.
  bool isPasting() const;
  // Shown under the line until the next key.
  void showMessage(std::string message) { message_ = std::move(message); }

  // Does from outside what a command would: refuses a line that is too long, and ends the running command when none of
  // its modes is left.
  void perform(const std::function<void()>& action);
  // Does now what onNextLine() has asked for; run() does it otherwise.
  void prepareLine();
  // The next event, without acting on any key.
  std::optional<Event> takeEvent();

  // ---- For commands ----

  Configuration& configuration() const { return configuration_; }
  Settings& settings() const { return configuration_.settings; }
  Line& line() { return line_; }
  const Line& line() const { return line_; }
  bool editsRows() const { return configuration_.hooks.editsRows(); }
  // False while the front end does not draw view(). An extra that must be seen to be used then takes no keys.
  bool canDrawExtras() const { return configuration_.hooks.canDrawExtras(); }
  // What commands take for the line: if editsRows(), the logical line (see logical_line.h) or else the cursor's
  // row without its line feed; otherwise all of the text.
  Extent row() const;
  HistoryBrowser& history() { return history_; }
  const HistoryBrowser& history() const { return history_; }
  KillRing& killRing() { return killRing_; }
  KeyQueue& keys() { return keys_; }

  // This editor's one value of a type, made on first use: where a family of commands keeps what it remembers.
  template <typename State>
  State& state() const {
    for (std::any& slot : states_) {
      if (auto* found = std::any_cast<State>(&slot)) return *found;
    }
    return states_.emplace_back().emplace<State>();
  }

  // Emacs whenever editing-mode is emacs. In vi mode each line starts in ViInsert.
  KeymapId keymapId() const;
  const Keymap& keymap() const;
  // Sets editing-mode to match.
  void setKeymap(KeymapId id);
  bool inViMode() const { return keymapId() != KeymapId::Emacs; }
  // What the sequence does in the current keymap, with the tty's special keys taken into account.
  Binding lookUp(std::string_view sequence) const;

  // Runs a command as part of the current one, with its handlers and no bookkeeping.
  void call(std::string_view command, const Invocation& invocation = {});
  // Does what the key does when no mode is pending, using up the numeric argument; rings the bell if it is unbound.
  // A mode that reads bindings may call this. If the command pushes a mode, onResume() tells when that has ended.
  void execute(const Key& key);
  // The command before the running one; null at the start of a line.
  const Command* lastCommand() const;
  CommandId lastCommandId() const { return getCommandId(lastCommand()); }
  void setLastCommand(const Command* command);
  // The running command, as bound to its key; null after an abort.
  const Command* currentCommand() const;
  CommandId currentCommandId() const { return getCommandId(currentCommand()); }
  // Overrides the cause in the running command's TextChanged.
  void setChangeCause(ChangeCause cause) { changeCause_ = cause; }
  // For afterCommand hooks: the TextChanged of the command that has finished, if it changed the text.
  const std::optional<TextChanged>& commandChange() const { return commandChange_; }
  void publish(const InputContinued& event);
  // How the last command that a key ran was called.
  const Invocation& invocation() const { return invocation_; }
  // Whether the running command's key came from a macro.
  bool inMacro() const { return keys_.inMacro(); }
  // Whether that key is text that came in a burst; and whether it is neither that nor a macro's.
  bool isData() const { return arrival_ == Arrival::Data && !inMacro() && configuration_.hooks.burstsAreData(); }
  bool isPersonsKey() const { return !isData() && !inMacro(); }
  // The keys are read next, as if they were a macro's. Past the limits on macros: aborts, with a message.
  void playMacro(std::string_view keys);
  // Puts back keys that were just read.
  void unread(std::string_view keys) { keys_.unread(keys); }
  // The text of the bracketed paste that the running command's key began.
  std::string takePaste();
  // The argument that the next command will get.
  std::optional<Argument>& argument() { return argument_; }
  const std::optional<Argument>& argument() const { return argument_; }

  void pushMode(std::shared_ptr<Mode> mode);
  // Beneath all the others.
  void pushModeUnder(std::shared_ptr<Mode> mode);
  void popMode();
  bool hasMode() const;
  // The top one is the last.
  const std::vector<std::shared_ptr<Mode>>& modes() const;
  void cancelModes();
  // Pushes a mode that pops itself and then calls back with the next character.
  void readCharacter(std::function<void(Editor&, std::string_view)> then, Mode::Reads reads = Mode::Reads::Characters);
  // Emits CompletionWanted. The command counts as running until `then` has been called with the answer.
  void requestCompletion(completion::Request request, std::function<void(Editor&, completion::Result)> then);

  void emit(Event event) { events_.push_back(std::move(event)); }
  void ringBell();
  // Rings the bell, and ends pending modes, the numeric argument, running macros and the recording of one.
  void abort();
  // Aborts, and says which limit was reached.
  void refuse(std::string message);

  // Erases the range and saves it in the kill ring. In emacs mode kills in a row join: in front if from > to.
  void kill(Bytes from, Bytes to);
  // The same without erasing.
  void copyToKillRing(Bytes from, Bytes to);
  // Highlights the text between mark and cursor until the next command, if enable-active-region is on.
  void activateRegion() { regionActive_ = true; }
  void deactivateRegion() { regionActive_ = regionWasActive_ = false; }
  bool isRegionActive() const { return regionActive_; }
  // As the running command found it, and leaving it so.
  bool wasRegionActive() const { return regionWasActive_; }
  void keepRegion() { regionActive_ = regionActive_ || regionWasActive_; }
  // overwrite-mode; off at the start of each line.
  bool isOverwriting() const { return overwriting_; }
  void setOverwriting(bool on) { overwriting_ = on; }
  // Shows the cursor there until the next key, or for half a second.
  void blinkAt(Bytes position) { blink_ = position; }
  bool isBlinking() const { return blink_.has_value(); }
  // Runs once at the start of the next line, when the accepted one has been added to the history.
  void onNextLine(std::function<void(Editor&)> action) { onNextLine_ = std::move(action); }

 private:
  friend class Dispatcher;

  void forgetEditsSince(LineStamp stamp);
  // Passes the line's pending change, if any, to Hooks::textChanged. A move in the history overrides `cause`.
  std::optional<TextChanged> publishChange(ChangeCause cause);

  Configuration& configuration_;
  Line line_;
  HistoryBrowser history_;
  KillRing killRing_;
  KeyQueue keys_;
  std::unique_ptr<Dispatcher> dispatcher_;
  std::deque<Event> events_;
  mutable std::deque<std::any> states_;

  SpecialKeys specialKeys_;
  ScreenSize screenSize_;

  std::optional<Argument> argument_;
  Invocation invocation_;
  std::optional<ChangeCause> changeCause_;
  std::optional<TextChanged> commandChange_;
  history::Position publishedPosition_;
  bool viCommandMode_ = false;
  bool overwriting_ = false;
  bool keepsAcceptedLines_ = false;
  Arrival arrival_ = Arrival::Keys;
  LineStamp stamp_{};
  bool regionActive_ = false;
  bool regionWasActive_ = false;
  std::optional<Bytes> blink_;
  std::string message_;
  std::function<void(Editor&)> onNextLine_;
  std::function<void(Editor&, completion::Result)> onCompletion_;
};

}  // namespace keyline::editor
