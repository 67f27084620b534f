// Hands each key to the top mode or to its command, and does the bookkeeping between commands.
#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "editor/edit_events.h"
#include "editor/key_reader.h"
#include "editor/mode.h"
#include "editor/paste_reader.h"

namespace keyline::editor {

class Dispatcher {
 public:
  explicit Dispatcher(Editor& editor) : editor_(editor), reader_(editor) {}

  // Acts on one key. False if more bytes must come first.
  bool step();
  // Runs a part of a command: refuses a line that is too long, and ends the command if nothing is pending.
  void perform(const std::function<void()>& action);
  std::optional<std::chrono::milliseconds> timeoutWanted() const;
  void timeout();

  void pushMode(std::shared_ptr<Mode> mode);
  void pushModeUnder(std::shared_ptr<Mode> mode) { modes_.insert(modes_.begin(), std::move(mode)); }
  void popMode();
  void cancelModes();
  const std::vector<std::shared_ptr<Mode>>& modes() const { return modes_; }

  const Command* lastCommand() const { return last_; }
  void setLastCommand(const Command* command) { last_ = command; }
  const Command* currentCommand() const { return current_; }
  // The running command will not count as the last one, nor end a run of kills.
  void forgetCommand();
  void startLine();
  // Notes a kill, and tells whether it follows another.
  bool continueKills();

  bool isPasting() const { return paste_.has_value(); }
  // Ends a paste that is under way, and returns its bytes as they were typed.
  std::string abandonPaste();
  std::string takePaste();

 private:
  struct Paste {
    Key key;
    PasteReader reader = {};
    bool stalled = false;
  };

  Mode::Reads reads() const;
  bool isEndOfFile(const Key& key) const;
  bool continuePaste();
  void deliver(const Key& key);
  void beginCommand(const Key& key);
  void insertFollowingText(const Command& command);
  void resumeModes();
  ChangeCause getChangeCause() const;
  void finishCommand();

  Editor& editor_;
  KeyReader reader_;
  std::vector<std::shared_ptr<Mode>> modes_;
  bool modeEnded_ = false;
  std::optional<Paste> paste_;
  std::optional<std::string> pasted_;

  bool running_ = false;
  const Command* current_ = nullptr;
  const Command* last_ = nullptr;
  bool killedNow_ = false;
  bool killedLast_ = false;
};

}  // namespace keyline::editor
