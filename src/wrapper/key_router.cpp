#include "wrapper/key_router.h"

#include <algorithm>

#include "editor/paste_reader.h"
#include "extras/discarding.h"
#include "os/file.h"
#include "text/ascii.h"
#include "text/replace.h"
#include "text/utf8.h"
#include "timeouts.h"

namespace keyline::wrapper {
namespace {

constexpr std::size_t kLargestBacklog = 64 * os::kMegabyte;
constexpr char kAbortKey = '\a';

// Under -a, a program in raw mode takes these keys as bytes, and may have taken them out of its settings.
std::optional<char> keyOf(int function, const os::TtyMode& mode, const os::TtyMode& usual) {
  return mode.canonical() || mode.key(function) ? mode.key(function) : usual.key(function);
}

std::string rawSignalKeys(const os::TtyMode& mode, const os::TtyMode& usual) {
  std::string keys;
  for (const int function : {VINTR, VQUIT, VSUSP}) {
    const std::optional<char> key = keyOf(function, mode, usual);
    if (key && !mode.canonical() && mode.signalOf(*key) == 0) keys += *key;
  }
  return keys;
}

editor::SpecialKeys specialKeysOf(const os::TtyMode& mode, const os::TtyMode& usual) {
  return {mode.key(VERASE),         mode.key(VKILL),
          mode.key(VWERASE),        mode.key(VLNEXT),
          keyOf(VEOF, mode, usual), mode.signalKeys() + mode.lineEndKeys() + rawSignalKeys(mode, usual)};
}

bool isPlainRows(std::string_view text) {
  return std::ranges::all_of(text,
                             [](char byte) { return !text::isAsciiControl(byte) || byte == '\t' || byte == '\n'; });
}

// The terminal marked these pastes for keyline; the program has not asked for that.
std::string withoutPasteMarkers(std::string_view keys) {
  return text::replaceAll(text::replaceAll(keys, editor::kPasteStart, ""), editor::kPasteEnd, "");
}

}  // namespace

KeyRouter::KeyRouter(console::Console& console, child::Port& program, Pipeline& pipeline, Jobs& jobs)
    : console_(console),
      program_(program),
      queue_(pipeline.queue),
      completion_(pipeline.setup.completion()),
      syntax_(pipeline.setup.syntax()),
      watch_(pipeline.watch),
      acceptor_(pipeline.acceptor),
      delivery_(pipeline.delivery),
      relay_(pipeline.relay),
      jobs_(jobs),
      requests_(console, pipeline.setup, [&jobs] { jobs.takeTerminal(); }),
      editor_(pipeline.setup.configuration(), pipeline.setup.history()),
      usualMode_(console.terminal().modeForProgram()) {
  pipeline.setup.configuration().hooks.inputContinued.emplace_back(
      [this](editor::Editor&, const editor::InputContinued&) {
        isHeldOnTrust_ = isHeldOnTrust_ || watch_.getStateMachine().state() == dialogue::State::Busy;
      });
}

void KeyRouter::type(std::string_view bytes) {
  using Editing = console::Console::Editing;
  typeEarly(jobs_.takeEarlyKeys());
  const console::SplitInput sorted =
      console_.sortInput(bytes, watch_.editsLines() ? Editing::Yes : Editing::No, watch_.now());
  queue_.addReply(sorted.replies);
  drawn_ = false;
  if (sorted.keys.empty()) return;
  userHasTyped_ = true;
  takeIn(sorted.keys);
}

void KeyRouter::typeEarly(std::string_view bytes) {
  if (bytes.empty()) return;
  takeIn(bytes);
  holdUntil_ = watch_.now() + timeouts::kLongestHold;
}

void KeyRouter::dropTypeAhead() {
  typeAhead_.endLine();
  // The rest of a paste would be taken for keys.
  if (!userHasTyped_ || activeEditor().isPasting()) return;
  if (completion_.pending()) editor_.finishCompletion(completion_.cancel());
  const std::string dropped = activeEditor().takeUnread().append(backlog_.takeAll());
  const std::size_t paste = dropped.rfind(editor::kPasteStart);
  if (paste != std::string::npos && !dropped.substr(paste).contains(editor::kPasteEnd))
    backlog_.append(dropped.substr(paste));
  if (isTyping()) activeEditor().surrenderLine();
  drawn_ = false;
}

void KeyRouter::takeIn(std::string_view keys) {
  if (keys.empty()) return;
  const std::string signalKeys = specialKeysOf(program_.mode(), usualMode_).signals;
  if (completion_.pending()) {
    const std::size_t at = keys.find_first_of(std::string{kAbortKey, program_.mode().key(VINTR).value_or('\3')});
    if (at != std::string_view::npos) {
      editor_.finishCompletion(completion_.cancel());
      editorRan_ = true;
      backlog_.append(keys.substr(0, at));
      keys.remove_prefix(at + 1);
    }
  }
  signalInBacklog_ = signalInBacklog_ || keys.find_first_of(signalKeys) != std::string_view::npos;
  const Bytes data = bursts_.dataIn(keys, 0_bytes, watch_.now());
  backlog_.append(slice(keys, 0_bytes, data), editor::Arrival::Data);
  backlog_.append(slice(keys, data));
}

bool KeyRouter::acceptsKeys() const { return backlog_.size() < kLargestBacklog; }

bool KeyRouter::isTyping() const { return secret_ ? secret_->editor().isTyping() : editor_.isTyping(); }

std::string KeyRouter::shownLine() const { return secret_ ? secret_->trace() : std::string(editor_.line().text()); }

os::Deadline KeyRouter::deadline() const {
  if (completion_.pending()) return completion_.deadline();
  if (holdUntil_) return os::earliest({holdUntil_, queue_.empty() ? watch_.nextCheck() : std::nullopt});
  if (graceUntil_) return graceUntil_;
  const bool hasWork = !direct_ && !secret_ && editor_.hasWork();
  return os::earliest({editorTimeout_, isHeldOnTrust_ ? watch_.nextCheck() : std::nullopt,
                       hasWork ? os::Deadline(os::Time()) : std::nullopt});
}

// A key that comes just before the program's next read would be echoed in front of its prompt.
bool KeyRouter::awaitsOwnRead() {
  const bool isAhead = watch_.editsLines() && !typeAhead_.isUnderWay() && !signalInBacklog_ && passesKeys();
  if (isAhead && !graceUntil_) graceUntil_ = watch_.now() + timeouts::kOwnRead;
  if (!isAhead) graceUntil_.reset();
  return isAhead && !os::expire(graceUntil_, watch_.now());
}

// Keys that came with a line wait for its answer, which may ask for a secret or for single keys.
bool KeyRouter::mustWait() {
  if (completion_.pending()) {
    std::optional<completion::Result> result = completion_.resume();
    if (!result) return true;
    editor_.finishCompletion(*std::move(result));
    editorRan_ = true;
  }
  if (!holdUntil_) return awaitsOwnRead();
  if (!signalInBacklog_ && watch_.now() < *holdUntil_ && delivery_.awaitsAnswer()) return true;
  holdUntil_.reset();
  program_.refreshMode();
  return false;
}

// Enter was held while the program was busy. If that now asks something, the rows were meant as answers.
void KeyRouter::reviewHeldRows() {
  if (!isHeldOnTrust_ || editor_.isPasting() || watch_.pollStateMachine().state() == dialogue::State::Busy) return;
  isHeldOnTrust_ = false;
  if (watch_.mayHoldEnter() || !isPlainRows(editor_.line().text())) return;
  backlog_.takeBackFrom(editor_);
  backlog_.putBack({text::replaceAll(editor_.surrenderLine(), "\n", "\r"), editor::Arrival::Data});
}

bool KeyRouter::passesKeys() {
  if (!watch_.editsLines()) {
    typeAhead_.endLine();
    return true;
  }
  return typeAhead_.isUnderWay() || (!backlog_.empty() && !secret_ && !isTyping() && watch_.isBetweenOwnReads());
}

// Text that was already typed goes with a change of mode, as it would in the pty's own line buffer.
void KeyRouter::followProgram() {
  if (activeEditor().isPasting()) return;
  const os::TtyMode& mode = program_.mode();
  const bool wasDirect = std::exchange(direct_, passesKeys());
  if (direct_) {
    if (wasDirect || mode.canonical()) return;
    const std::string unread = activeEditor().takeUnread();
    backlog_.putBack({withoutPasteMarkers(unread + backlog_.takeAll())});
    if (isTyping()) queue_.addKeys(activeEditor().surrenderLine());
    secret_.reset();
    editorTimeout_.reset();
    drawn_ = false;
    return;
  }
  if (backlog_.empty() && !isTyping() && !secret_) return;
  const bool wantsSecret = watch_.getStateMachine().wantsSecret();
  if (wantsSecret && !secret_) {
    backlog_.takeBackFrom(editor_);
    secret_ = std::make_unique<SecretLine>();
    secret_->editor().setText(editor_.surrenderLine());
    drawn_ = false;
  } else if (!wantsSecret && secret_ && !isTyping()) {
    closeSecretLine();
  }
  if (secret_) secret_->noteEcho(mode.echoes());
}

void KeyRouter::closeSecretLine() {
  backlog_.takeBackFrom(secret_->editor());
  secret_.reset();
}

// Each line gets its record, since it may be read without Readline after all.
void KeyRouter::passAhead(std::string_view keys) {
  while (!keys.empty()) {
    const std::string_view text = keys.substr(0, keys.find_first_of("\r\n"));
    typeAhead_.noteText(text);
    queue_.addKeys(text);
    if (text.size() == keys.size()) return;
    std::optional<std::string> line = typeAhead_.takeLine();
    line ? acceptor_.acceptLine({*std::move(line)}, dialogue::Turn::Now, {}, LineAcceptor::Way::TypedAhead)
         : queue_.addKeys(keys.substr(text.size(), 1));
    keys.remove_prefix(text.size() + 1);
  }
}

void KeyRouter::passThrough() {
  const bool isAhead = program_.mode().canonical() || typeAhead_.isUnderWay();
  const std::string keys = isAhead ? typeAhead_.pass(backlog_.takeAll()) : backlog_.takeAll();
  const std::string signalKeys = program_.mode().signalKeys();
  for (std::string_view rest = keys; !rest.empty();) {
    const std::string_view plain = rest.substr(0, rest.find_first_of(signalKeys));
    if (!plain.empty()) relay_.beforeKeys(plain);
    program_.mode().canonical() ? passAhead(plain) : queue_.addKeys(plain);
    if (plain.size() == rest.size()) break;
    jobs_.signalKey(rest[plain.size()], "");
    typeAhead_ = {};
    rest.remove_prefix(plain.size() + 1);
  }
}

void KeyRouter::act(editor::Event event) {
  if (requests_.serve(event, activeEditor(), secret_ ? console::Privacy::Secret : console::Privacy::Public)) return;
  if (auto* line = std::get_if<editor::LineAccepted>(&event)) return deliver(std::move(*line));
  if (const auto* signal = std::get_if<editor::SignalKey>(&event)) return actOnSpecialKey(signal->key);
  queue_.addEndOfFile(endLine());
}

// Returns whether there may be more to do.
bool KeyRouter::runEditor() {
  editor::Editor& active = activeEditor();
  if (editorRan_) {
    if (std::optional<editor::Event> event = active.run()) {
      act(*std::move(event));
      return true;
    }
  }
  if (!backlog_.empty()) {
    console::Screen& screen = console_.screen();
    active.setSpecialKeys(specialKeysOf(program_.mode(), usualMode_));
    active.setScreenSize({screen.size().columns, screen.size().rows});
    const KeyBacklog::Piece piece = backlog_.takePiece();
    active.feed(piece.keys, piece.arrival);
    editorTimeout_.reset();
  } else if (!editorRan_ && os::expire(editorTimeout_, watch_.now())) {
    active.timeout();
  } else if (!editorRan_ && active.hasWork()) {
    active.work();
  } else {
    return false;
  }
  editorRan_ = true;
  return true;
}

void KeyRouter::advance() {
  if (console_.inputIsDue(watch_.now())) type("");
  do {
    typeEarly(jobs_.takeEarlyKeys());
    if (mustWait()) return;
    reviewHeldRows();
    followProgram();
    if (direct_) passThrough();
    drawn_ = drawn_ && !editorRan_;
  } while (!direct_ && runEditor());
  if (std::exchange(editorRan_, false) && !direct_) {
    const auto wanted = activeEditor().timeoutWanted();
    if (wanted && !editorTimeout_) editorTimeout_ = watch_.now() + *wanted;
    drawn_ = false;
  }
  signalInBacklog_ = inBurst_ = false;
}

void KeyRouter::draw() {
  if (drawn_ || !console_.canDraw(watch_.now())) return;
  drawn_ = true;
  console::Screen& screen = console_.screen();
  // After a line that was typed ahead, the editor may have the next key.
  if (direct_ && (typeAhead_.isUnderWay() || !watch_.editsLines())) {
    screen.hide();
    console_.setKeyModes({.bracketedPaste = screen.programWantsBracketedPaste()});
    return;
  }
  const editor::Settings& settings = editor_.settings();
  console_.setKeyModes({settings.enableBracketedPaste, settings.enableKeypad});
  activeEditor().setScreenSize({screen.size().columns, screen.size().rows});
  drawn_ = console_.show(secret_ ? secret_->view() : editor_.view(), watch_.now());
  if (drawn_ && !secret_ && backlog_.empty()) editor_.noteShown();
}

// Decides when the line that has just ended is sent, and whether the keys after it wait.
dialogue::Turn KeyRouter::endLine() {
  const bool inMacro = activeEditor().inMacro();
  isHeldOnTrust_ = false;
  backlog_.takeBackFrom(activeEditor());
  // A program that has not answered the line before is not waited for again.
  if (!backlog_.empty() && !inMacro && (!inBurst_ || !delivery_.awaitsAnswer()))
    holdUntil_ = watch_.now() + timeouts::kLongestHold;
  return std::exchange(inBurst_, true) ? dialogue::Turn::AtPrompt : dialogue::Turn::Now;
}

void KeyRouter::deliver(editor::LineAccepted line) {
  const dialogue::Turn turn = endLine();
  const std::optional<char> end = std::exchange(lineEnd_, std::nullopt);
  if (!secret_) return acceptor_.acceptLine(std::move(line), turn, end);
  secret_.reset();
  acceptor_.acceptSecret(std::move(line.text), turn, end);
}

// A program that waits at its own prompt has nothing to give up but the text, which it has not seen.
bool KeyRouter::keepsInterruptFromProgram() {
  if (secret_ || editor_.line().empty() || !queue_.empty()) return false;
  if (watch_.pollStateMachine().state() != dialogue::State::AtPrimaryPrompt || !syntax_.inLanguage()) return false;
  return extras::discardOnInterrupt(editor_);
}

void KeyRouter::actOnSpecialKey(char key) {
  if (key == keyOf(VINTR, program_.mode(), usualMode_) && keepsInterruptFromProgram()) {
    isHeldOnTrust_ = false;
    return;
  }
  if (program_.mode().signalOf(key) == 0 && program_.mode().lineEndKeys().contains(key)) {
    lineEnd_ = key;
    return activeEditor().acceptLine();
  }
  if (program_.mode().signalOf(key) == 0) {
    const bool interrupts = key == keyOf(VINTR, program_.mode(), usualMode_);
    if (interrupts) delivery_.dropAll();
    queue_.addKeys({&key, 1});
    if (!interrupts) return;
  } else if (!jobs_.signalKey(key, shownLine()) && !(secret_ && program_.mode().flushesOnSignal())) {
    // Ctrl-Z keeps a line, but not a part of a secret: a shell may read next.
    return;
  }
  isHeldOnTrust_ = false;
  activeEditor().discardLine();
  if (secret_) closeSecretLine();
}

}  // namespace keyline::wrapper
