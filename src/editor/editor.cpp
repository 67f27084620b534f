#include "editor/editor.h"

#include <utility>

#include "editor/dispatcher.h"
#include "editor/logical_line.h"
#include "editor/vi/state.h"
#include "text/utf8.h"

namespace keyline::editor {
namespace {

constexpr Bytes kMoreThanAnyScreen{1024 * 1024};

class CharacterPrompt final : public Mode {
 public:
  CharacterPrompt(std::function<void(Editor&, std::string_view)> then, Reads reads)
      : then_(std::move(then)), reads_(reads) {}

  Reads reads() const override { return reads_; }
  Purpose purpose() const override { return Purpose::Character; }

  void onKey(Editor& editor, const Key& key) override {
    editor.popMode();
    then_(editor, key.sequence);
  }

 private:
  std::function<void(Editor&, std::string_view)> then_;
  Reads reads_;
};

std::string_view commandOfSpecialKey(char key, const SpecialKeys& keys, KeymapId keymap) {
  if (key == keys.erase) return "backward-delete-char";
  if (key == keys.kill) return "unix-line-discard";
  if (key == keys.wordErase) return keymap == KeymapId::Emacs ? "unix-word-rubout" : "vi-unix-word-rubout";
  if (key == keys.literalNext) return "quoted-insert";
  return {};
}

const std::string& modeString(const Settings& settings, KeymapId keymap) {
  if (keymap == KeymapId::Emacs) return settings.emacsModeString;
  return keymap == KeymapId::ViInsert ? settings.viInsModeString : settings.viCmdModeString;
}

const IdleJob* dueJob(const Editor& editor) {
  for (const IdleJob& job : editor.configuration().hooks.idleJobs) {
    if (job.isDue(editor)) return &job;
  }
  return nullptr;
}

}  // namespace

Editor::Editor(Configuration& configuration, history::Source& history)
    : configuration_(configuration),
      history_(history, line_, configuration.hooks.isSearchable),
      dispatcher_(std::make_unique<Dispatcher>(*this)) {}

Editor::~Editor() = default;

void Editor::feed(std::string_view bytes, Arrival arrival) {
  arrival_ = arrival;
  keys_.feed(bytes);
}

std::optional<Event> Editor::run() {
  history_.source().limitTo(settings().historySize);
  if (events_.empty()) prepareLine();
  while (events_.empty() && !onCompletion_ && dispatcher_->step()) {
  }
  return takeEvent();
}

void Editor::prepareLine() {
  if (onNextLine_) dispatcher_->perform([this] { std::exchange(onNextLine_, nullptr)(*this); });
}

std::optional<Event> Editor::takeEvent() {
  if (events_.empty()) return std::nullopt;
  std::optional<Event> event = std::move(events_.front());
  events_.pop_front();
  return event;
}

std::string Editor::takeUnread() {
  const std::string paste = dispatcher_->abandonPaste();
  return paste + keys_.takeTyped();
}

std::optional<std::chrono::milliseconds> Editor::timeoutWanted() const {
  if (onCompletion_) return std::nullopt;
  if (const auto wait = dispatcher_->timeoutWanted()) return wait;
  return blink_ ? std::optional(std::chrono::ceil<std::chrono::milliseconds>(settings().blinkTime)) : std::nullopt;
}

void Editor::timeout() {
  blink_.reset();
  dispatcher_->timeout();
}

bool Editor::hasWork() const { return hasMode() ? dispatcher_->modes().back()->hasWork() : dueJob(*this) != nullptr; }

void Editor::work() {
  if (!hasWork()) return;
  if (!hasMode()) return dueJob(*this)->doSlice(*this);
  const std::shared_ptr<Mode> mode = dispatcher_->modes().back();
  dispatcher_->perform([&] { mode->work(*this); });
}

text::View Editor::view() const {
  text::View view;
  view.text = line_.text(0_bytes, line_.cursor() + kMoreThanAnyScreen);
  view.cursor = std::min(blink_.value_or(line_.cursor()), line_.end());
  view.horizontalScroll = settings().horizontalScrollMode;
  view.asciiOnly = !settings().outputMeta;
  if (settings().markModifiedLines && history_.position() && line_.isModified()) view.promptPrefix = "*";
  if (settings().showModeInPrompt) view.promptPrefix += modeString(settings(), keymapId());
  for (const auto& decorate : configuration_.hooks.decorators) decorate(*this, view);
  if (regionActive_ && settings().enableActiveRegion) {
    view.spans.push_back({std::min(line_.mark(), line_.cursor()), std::max(line_.mark(), line_.cursor()),
                          settings().activeRegionStyle()});
  }
  for (const auto& mode : dispatcher_->modes()) mode->decorate(*this, view);
  if (argument_) view.promptReplacement = "(arg: " + std::to_string(argument_->count()) + ") ";
  if (view.promptReplacement) view.promptPrefix.clear();
  if (!message_.empty()) view.below.push_back({message_, {}});
  return view;
}

void Editor::noteShown() {
  for (const auto& hook : configuration_.hooks.shown) hook(*this);
}

void Editor::finishCompletion(completion::Result result) {
  const auto then = std::exchange(onCompletion_, nullptr);
  if (then) dispatcher_->perform([&] { then(*this, std::move(result)); });
}

void Editor::cancelCompletion() {
  if (onCompletion_) dispatcher_->perform([this] { onCompletion_ = nullptr; });
}

void Editor::perform(const std::function<void()>& action) { dispatcher_->perform(action); }

void Editor::setText(std::string_view text) {
  dispatcher_->perform([&] { line_.replace(0_bytes, line_.end(), text); });
}

void Editor::acceptLine(bool remember) {
  dispatcher_->cancelModes();
  emit(LineAccepted{std::string(line_.text()), remember, stamp_});
  if (settings().revertAllAtNewline) history_.revertAllEntries();
  if (!keepsAcceptedLines_) startLine();
}

void Editor::discardLine() {
  keys_.dropMacros();
  dispatcher_->abandonPaste();
  onNextLine_ = nullptr;
  startLine();
}

std::string Editor::surrenderLine() {
  dispatcher_->cancelModes();
  std::string text(line_.text());
  keys_.forgetLine();
  forgetEditsSince(stamp_);
  discardLine();
  return text;
}

void Editor::forgetSince(LineStamp stamp) {
  forgetEditsSince(stamp);
  if (keys_.isRecording()) keys_.discardRecording();
}

void Editor::forgetEditsSince(LineStamp stamp) {
  killRing_.forgetSince(stamp.kills);
  state<vi::Memory>() = {};
  invocation_ = {};
}

bool Editor::isTyping() const { return !line_.empty() || hasMode() || argument_ || !keys_.empty() || isPasting(); }

bool Editor::isPasting() const { return dispatcher_->isPasting(); }

Extent Editor::row() const {
  if (!editsRows()) return {0_bytes, line_.end()};
  if (const auto logicalLine = findLogicalLine(*this)) return *logicalLine;
  const auto [start, end] = line_.rowAtCursor();
  return {start, end};
}

KeymapId Editor::keymapId() const {
  if (settings().editingMode == EditingMode::Emacs) return KeymapId::Emacs;
  return viCommandMode_ ? KeymapId::ViCommand : KeymapId::ViInsert;
}

const Keymap& Editor::keymap() const {
  return configuration_.hooks.keymap != nullptr ? *configuration_.hooks.keymap : configuration_.keymap(keymapId());
}

void Editor::setKeymap(KeymapId id) {
  settings().editingMode = id == KeymapId::Emacs ? EditingMode::Emacs : EditingMode::Vi;
  viCommandMode_ = id == KeymapId::ViCommand;
}

Binding Editor::lookUp(std::string_view sequence) const {
  const KeymapId id = keymapId();
  if (sequence == "\t" && arrival_ == Arrival::Data && keys_.isTyped(0) && id != KeymapId::ViCommand &&
      configuration_.hooks.burstsAreData()) {
    return {configuration_.commands.find("tab-insert")};
  }
  const std::optional<Binding> binding = keymap().find(sequence);
  const bool isUsers = binding && binding->origin == Origin::User;
  if (!isUsers && sequence.size() == 1 && settings().bindTtySpecialChars && id != KeymapId::ViCommand) {
    const std::string_view name = commandOfSpecialKey(sequence[0], specialKeys_, id);
    if (!name.empty()) return {configuration_.commands.find(name)};
  }
  return binding.value_or(Binding{});
}

void Editor::call(std::string_view command, const Invocation& invocation) {
  invokeCommand(*this, configuration_.commands.at(command), invocation);
}

void Editor::execute(const Key& key) {
  if (!key.binding.isBound()) return abort();
  const Argument argument = argument_.value_or(Argument{});
  if (key.binding.macro || key.binding.command->role != Role::Prefix) argument_.reset();
  if (key.binding.macro) return playMacro(*key.binding.macro);
  const Bytes end = sizeOf(key.sequence);
  const Bytes lastSize = key.sequence.empty() ? 0_bytes : text::characterBefore(key.sequence, end).size;
  const Invocation invocation{argument.count(), argument.hasDigits || argument.negative,
                              std::string(slice(key.sequence, end - lastSize)), key.sequence};
  invocation_ = invocation;
  invokeCommand(*this, *key.binding.command, invocation);
}

const Command* Editor::lastCommand() const { return dispatcher_->lastCommand(); }

void Editor::setLastCommand(const Command* command) { dispatcher_->setLastCommand(command); }

const Command* Editor::currentCommand() const { return dispatcher_->currentCommand(); }

void Editor::publish(const InputContinued& event) {
  for (const auto& hook : configuration_.hooks.inputContinued) hook(*this, event);
}

std::optional<TextChanged> Editor::publishChange(ChangeCause cause) {
  const bool isOtherEntry = std::exchange(publishedPosition_, history_.position()) != history_.position();
  std::optional<Replacement> replacement = line_.takePendingChange();
  if (!replacement) return std::nullopt;
  const auto [from, to] = replacement->range;
  // A cancelled search, for one, restores the text.
  if (!isOtherEntry && sizeOf(replacement->removedText) == to - from &&
      replacement->removedText == line_.text(from, to))
    return std::nullopt;
  TextChanged change{*std::move(replacement), isOtherEntry ? ChangeCause::Recall : cause};
  for (const auto& hook : configuration_.hooks.textChanged) hook(*this, change);
  return change;
}

void Editor::playMacro(std::string_view keys) {
  if (!keys_.pushMacro(keys)) refuse("macros are limited to a depth of 16 and to 1,000,000 keys");
}

std::string Editor::takePaste() { return dispatcher_->takePaste(); }

void Editor::pushMode(std::shared_ptr<Mode> mode) { dispatcher_->pushMode(std::move(mode)); }

void Editor::pushModeUnder(std::shared_ptr<Mode> mode) { dispatcher_->pushModeUnder(std::move(mode)); }

void Editor::popMode() { dispatcher_->popMode(); }

bool Editor::hasMode() const { return !dispatcher_->modes().empty(); }

const std::vector<std::shared_ptr<Mode>>& Editor::modes() const { return dispatcher_->modes(); }

void Editor::cancelModes() { dispatcher_->cancelModes(); }

void Editor::readCharacter(std::function<void(Editor&, std::string_view)> then, Mode::Reads reads) {
  pushMode(std::make_shared<CharacterPrompt>(std::move(then), reads));
}

void Editor::requestCompletion(completion::Request request, std::function<void(Editor&, completion::Result)> then) {
  onCompletion_ = std::move(then);
  emit(CompletionWanted{std::move(request)});
}

void Editor::ringBell() {
  const BellStyle style = settings().bellStyle;
  if (style != BellStyle::None) emit(Bell{style == BellStyle::Visible});
}

void Editor::abort() {
  ringBell();
  dispatcher_->cancelModes();
  dispatcher_->forgetCommand();
  argument_.reset();
  regionActive_ = false;
  keys_.dropMacros();
  if (keys_.isRecording()) keys_.discardRecording();
}

void Editor::refuse(std::string message) {
  abort();
  showMessage(std::move(message));
}

void Editor::kill(Bytes from, Bytes to) {
  copyToKillRing(from, to);
  line_.erase(from, to);
}

void Editor::copyToKillRing(Bytes from, Bytes to) {
  const bool joins = dispatcher_->continueKills() && !inViMode();
  if (from == to) return;
  const KillRing::Join side = from < to ? KillRing::Join::Append : KillRing::Join::Prepend;
  killRing_.add(line_.text(from, to), joins ? side : KillRing::Join::None);
}

void Editor::startLine() {
  dispatcher_->cancelModes();
  dispatcher_->startLine();
  history_.startLine();
  line_.takePendingChange();
  publishedPosition_.reset();
  keys_.markLine();
  stamp_ = {killRing_.clock()};
  argument_.reset();
  blink_.reset();
  message_.clear();
  onCompletion_ = nullptr;
  viCommandMode_ = overwriting_ = regionActive_ = false;
  for (const auto& hook : configuration_.hooks.lineStart) hook(*this);
}

}  // namespace keyline::editor
