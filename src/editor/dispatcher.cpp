#include "editor/dispatcher.h"

#include <utility>

#include "editor/editor.h"
#include "timeouts.h"

namespace keyline::editor {

bool Dispatcher::step() {
  if (paste_) return continuePaste();
  if (reads() == Mode::Reads::Nothing) return false;
  if (modes_.empty() && !editor_.argument_) editor_.keys_.markCommand();
  // Quoting the first byte of a paste's marker would make text of the rest of it.
  if (reads() == Mode::Reads::QuotedCharacters && editor_.keys_.front().starts_with(kPasteStart)) {
    perform([this] { popMode(); });
  }
  reader_.decode(0);
  const Mode::Reads wanted = reads();
  if (wanted != Mode::Reads::QuotedCharacters && reader_.isSignalKey(0)) {
    editor_.emit(SignalKey{editor_.keys_.take(1)[0]});
    editor_.keys_.unrecord(1);
    return true;
  }
  const bool wantsBinding = wanted == Mode::Reads::Bindings || wanted == Mode::Reads::BindingsAndMacros;
  const auto key =
      wantsBinding ? reader_.readBinding(!modes_.empty() && modes_.back()->takesLoneEscape()) : reader_.readCharacter();
  if (!key) return false;

  editor_.message_.clear();
  editor_.blink_.reset();
  if (isEndOfFile(*key)) {
    editor_.startLine();
    editor_.emit(EndOfFile{});
  } else if (key->binding.macro && wanted == Mode::Reads::Bindings) {
    perform([&] { editor_.execute(*key); });
  } else if (key->binding.runs(CommandId::BracketedPasteBegin) && !pasted_) {
    paste_ = Paste{*key};
  } else {
    deliver(*key);
  }
  return true;
}

void Dispatcher::perform(const std::function<void()>& action) {
  editor_.line_.setByteOriented(editor_.settings().byteOriented);
  editor_.line_.setCharset(editor_.settings().charset);
  try {
    action();
    resumeModes();
  } catch (const LineTooLong&) {
    editor_.refuse("a line is limited to 64 MB");
  }
  if (running_ && modes_.empty() && !editor_.onCompletion_) finishCommand();
}

std::optional<std::chrono::milliseconds> Dispatcher::timeoutWanted() const {
  if (paste_) return paste_->stalled ? std::nullopt : std::optional(timeouts::kPasteStall);
  const std::chrono::milliseconds wait = editor_.settings().keyseqTimeout;
  if (reader_.isUndecided() && !editor_.keys_.empty() && wait.count() > 0) return wait;
  return std::nullopt;
}

void Dispatcher::timeout() {
  if (!timeoutWanted()) return;
  if (paste_) {
    paste_->stalled = true;
  } else {
    reader_.stopWaiting();
  }
}

void Dispatcher::pushMode(std::shared_ptr<Mode> mode) {
  modes_.push_back(std::move(mode));
  modeEnded_ = false;
}

void Dispatcher::popMode() {
  if (modes_.empty()) return;
  modes_.pop_back();
  modeEnded_ = true;
}

void Dispatcher::cancelModes() {
  const auto cancelled = std::exchange(modes_, {});
  for (auto mode = cancelled.rbegin(); mode != cancelled.rend(); ++mode) (*mode)->onCancel(editor_);
}

void Dispatcher::forgetCommand() {
  current_ = last_ = nullptr;
  killedNow_ = killedLast_;
}

void Dispatcher::startLine() {
  killedLast_ = false;
  forgetCommand();
}

bool Dispatcher::continueKills() { return std::exchange(killedNow_, true) || killedLast_; }

std::string Dispatcher::abandonPaste() {
  const auto paste = std::exchange(paste_, std::nullopt);
  return paste ? paste->key.sequence + paste->reader.bytes() : "";
}

std::string Dispatcher::takePaste() { return std::exchange(pasted_, std::nullopt).value_or(""); }

Mode::Reads Dispatcher::reads() const { return modes_.empty() ? Mode::Reads::Bindings : modes_.back()->reads(); }

bool Dispatcher::isEndOfFile(const Key& key) const {
  return modes_.empty() && !editor_.argument_ && editor_.line_.empty() && key.sequence.size() == 1 &&
         key.sequence[0] == editor_.specialKeys_.endOfFile;
}

bool Dispatcher::continuePaste() {
  if (editor_.keys_.empty()) return false;
  const bool interrupted = std::exchange(paste_->stalled, false) && reader_.isSignalKey(0);
  if (!interrupted && !paste_->reader.read(editor_.keys_)) return false;
  const Paste paste = *std::exchange(paste_, std::nullopt);
  if (paste.reader.isTooLong()) {
    perform([&] { editor_.refuse("a paste is limited to 64 MB"); });
    return true;
  }
  pasted_ = paste.reader.text();
  const std::size_t waiting = editor_.keys_.front().size();
  deliver(paste.key);
  // A mode may have put the key back, for the command to take the paste after all.
  const std::string_view next = editor_.keys_.front();
  if (next.size() == waiting || !next.starts_with(paste.key.sequence)) pasted_.reset();
  return true;
}

void Dispatcher::deliver(const Key& key) {
  perform([&] {
    if (modes_.empty()) return beginCommand(key);
    const std::shared_ptr<Mode> mode = modes_.back();
    if (pasted_ && mode->onPaste(editor_, *pasted_)) return pasted_.reset();
    mode->onKey(editor_, key);
  });
}

void Dispatcher::beginCommand(const Key& key) {
  editor_.publishChange(ChangeCause::External);
  editor_.changeCause_.reset();
  running_ = true;
  current_ = key.binding.command;
  killedNow_ = false;
  editor_.regionWasActive_ = std::exchange(editor_.regionActive_, false);
  editor_.execute(key);
  if (current_ != nullptr && current_->id == CommandId::SelfInsert) insertFollowingText(*current_);
}

// A burst of text is inserted in one piece, which spares each of its keys the look-up and the hooks.
void Dispatcher::insertFollowingText(const Command& command) {
  if (!command.handlers.empty() || !modes_.empty() || editor_.overwriting_ || editor_.keys_.empty()) return;
  const std::string text = reader_.readText(command);
  if (text.empty()) return;
  editor_.blink_.reset();
  editor_.line_.insertTyped(text);
}

void Dispatcher::resumeModes() {
  while (std::exchange(modeEnded_, false) && !modes_.empty()) {
    const std::shared_ptr<Mode> mode = modes_.back();
    mode->onResume(editor_);
  }
}

ChangeCause Dispatcher::getChangeCause() const {
  using enum CommandId;
  if (editor_.changeCause_) return *editor_.changeCause_;
  const CommandId id = editor_.currentCommandId();
  if (id == Undo || id == ViUndo || id == RevertLine) return ChangeCause::Undo;
  if (id == TransposeForms) return ChangeCause::LineStructure;
  if (id == BracketedPasteBegin) return ChangeCause::Paste;
  if (editor_.inMacro()) return ChangeCause::Macro;
  if (editor_.isData()) return ChangeCause::Burst;
  if (id == SelfInsert) return ChangeCause::Typing;
  return id == Complete ? ChangeCause::Completion : ChangeCause::Command;
}

void Dispatcher::finishCommand() {
  running_ = false;
  if (current_ != nullptr && current_->role == Role::Prefix) return;
  editor_.argument_.reset();
  killedLast_ = killedNow_;
  if (current_ == nullptr || current_->role != Role::Bytewise) editor_.line_.alignCursor();
  const Hooks& hooks = editor_.configuration_.hooks;
  for (const auto& hook : hooks.amendChange) hook(editor_);
  editor_.commandChange_ = editor_.publishChange(getChangeCause());
  for (const auto& hook : hooks.afterCommand) hook(editor_);
  editor_.commandChange_.reset();
  editor_.publishChange(ChangeCause::AfterCommand);
  last_ = current_;
}

}  // namespace keyline::editor
