#include "library/redisplay.h"

#include <algorithm>
#include <thread>

#include "console/bell.h"
#include "console/handoff.h"
#include "console/screen.h"
#include "display/painter.h"
#include "display/typesetter.h"
#include "extras/fuzzy_search.h"
#include "extras/suggestions.h"
#include "library/charset.h"
#include "library/notices.h"
#include "library/prepared_drawing.h"
#include "library/prompt.h"
#include "library/session.h"
#include "library/streams.h"
#include "os/tty.h"
#include "text/ascii.h"
#include "text/escapes.h"
#include "text/replace.h"
#include "timeouts.h"

int rl_already_prompted = 0;
int rl_erase_empty_line = 0;
// The client's word that it has drawn the line. Only what differs is ever drawn, so the next drawing just clears it.
int rl_display_fixed = 0;
int _rl_vis_botlin = 0;
rl_voidfunc_t* rl_redisplay_function = rl_redisplay;

namespace keyline::library {
namespace {

using console::Screen;

// Accounts for what a signal handler has drawn since the last call.
Drawing& drawing() {
  Drawing& state = lasting().drawing;
  if (std::optional<Screen> written = takeWrittenScreen(); written && state.screen) {
    state.screen = std::move(written);
    state.isPlain = true;
    state.isErasable = false;
    state.picture.clear();
    _rl_vis_botlin = toInt(state.screen->lastRow());
  }
  return state;
}

// A client that gives no prompt has most likely printed one itself.
bool isColumnKnown() { return rl_already_prompted == 0 && !text::stripEscapes(promptToShow()).empty(); }

text::View viewToDraw() {
  // At the margin a suggestion would cover the last character, and the client's prompt may take half of the row.
  const bool isFarFromMargin = engine().line().end().count() < screenSize().columns.count() / 2;
  engine().state<extras::SuggestionRoom>().exists = isFarFromMargin || isColumnKnown();
  text::View view = engine().view();
  view.marginMark = lasting().wrapper.handoff().prompts.continuationPrompt;
  return view;
}

// A move between rows would land on whatever the program, or the shell before `fg`, has printed meanwhile.
void notePicture(const Screen& drawn) {
  const std::string picture = drawn.picture();
  drawing().picture = !picture.empty() && outputTakesNotices() ? toLocale(picture) : "";
}

Screen& screen() {
  cancelPreparedDrawing();
  auto& current = drawing().screen;
  if (!current)
    current.emplace(screenSize(),
                    console::TerminalTraits{isDumbTerminal(), console::TerminalTraits::fromEnvironment().reflows});
  const text::ScreenSize before = current->size();
  current->resize(screenSize());
  if (current->size() != before && drawing().interruption != Interruption::Stop) notePicture(*current);
  return *current;
}

// The terminal adds the carriage returns itself, and a file wants none.
void flushScreen(console::Notice::Kind end = console::Notice::Kind::DrawingEnds) {
  std::string bytes = toLocale(std::exchange(screen().pending(), ""));
  if (!bytes.empty() && !drawing().picture.empty()) tell({console::Notice::Kind::DrawingPresumes, drawing().picture});
  notePicture(screen());
  if (bytes.contains("\r\n")) {
    const std::optional<os::TtyMode> mode = os::ttyMode(fileno(outputStream()));
    constexpr tcflag_t kAddsReturns = OPOST | ONLCR;
    if (!mode || (mode->settings.c_oflag & kAddsReturns) == kAddsReturns) bytes = text::replaceAll(bytes, "\r\n", "\n");
  }
  writeOut(bytes, end);
}

void forgetScreen() {
  cancelPreparedDrawing();
  _rl_vis_botlin = 0;
  drawing() = {
      .wantsWholePrompt = drawing().wantsWholePrompt, .isStale = drawing().isStale, .wasClients = drawing().wasClients};
}

bool isPaging() {
  return std::ranges::any_of(engine().modes(),
                             [](const auto& mode) { return mode->purpose() == editor::Mode::Purpose::Paging; });
}

void putPrompt() {
  Drawing& state = drawing();
  if (std::exchange(state.isAtMargin, false) && !state.interruption) screen().undoCarriageReturn();
  if (const auto interruption = std::exchange(state.interruption, std::nullopt)) {
    if (interruption == Interruption::Stop) state.picture.clear();
    *interruption == Interruption::Stop ? screen().restorePrompt() : screen().redrawPrompt();
  }
  const std::string prompt = fromLocale(promptToShow());
  const std::string lastRow = prompt.substr(prompt.rfind('\n') + 1);
  const bool isWhole = !isPaging() && std::exchange(state.wantsWholePrompt, false);
  const std::string& wanted = isWhole ? prompt : lastRow;
  if (!state.promptRow) {
    screen().output(wanted, Screen::Typing::No);
  } else if (wanted != state.promptRow) {
    screen().replacePrompt(wanted);
  }
  state.promptRow = lastRow;
}

text::View withNothingAfterText(text::View view) {
  view.suggestion = {};
  view.below.clear();
  return view;
}

// A Conditional drawing is skipped if the client has printed a line since the last drawing.
enum class DrawMode { Unconditional, Conditional };

void draw(text::View view, DrawMode mode = DrawMode::Unconditional) {
  std::string converted;
  convertFromLocale(view, converted);
  drawing().isStale = false;
  drawing().isPlain = view.spans.empty() && view.suggestion.text.empty() && view.below.empty() &&
                      !(view.marginStyle && view.text.contains('\n'));
  putPrompt();
  screen().setFooting(isColumnKnown() ? display::Footing::Shared : display::Footing::ColumnUnknown);
  if (drawing().isErasable) screen().show(withNothingAfterText(view));
  screen().show(view);
  _rl_vis_botlin = toInt(screen().lastRow());
  rl_display_fixed = 0;
  drawing().isErasable = view.cursor == sizeOf(view.text) && (!view.suggestion.text.empty() || !view.below.empty()) &&
                         outputTakesNotices();
  if (mode == DrawMode::Conditional && outputTakesNotices()) {
    notePicture(screen());
    return Wrapper::writeAfterStream(fileno(outputStream()),
                                     encodeConditionalDrawing(toLocale(std::exchange(screen().pending(), ""))));
  }
  flushScreen(drawing().isErasable ? console::Notice::Kind::ErasableDrawingEnds : console::Notice::Kind::DrawingEnds);
}

text::View plainView() {
  const text::View view = engine().view();
  const std::string_view text = engine().line().text();
  return {.promptPrefix = view.promptPrefix,
          .text = text,
          .cursor = sizeOf(text),
          .horizontalScroll = view.horizontalScroll,
          .asciiOnly = view.asciiOnly};
}

// SIGINT closes the fuzzy search, and the client may not call the library again until the next key.
void prepareSearchErasure() {
  text::View view = plainView();
  if (!view.text.contains('\n')) view.cursor = engine().line().cursor();
  std::string converted;
  convertFromLocale(view, converted);
  Screen erased = screen();
  erased.show(view);
  std::string bytes = toLocale(std::exchange(erased.pending(), ""));
  if (outputTakesNotices()) bytes = encodeDrawing(bytes, console::Notice::Kind::DrawingEnds, drawing().picture);
  prepareDrawing(fileno(outputStream()), std::move(bytes), std::move(erased));
}

void drawEditorView() {
  draw(viewToDraw());
  if (extras::isFuzzySearchOpen(engine())) prepareSearchErasure();
}

bool needsPlainDrawing() {
  const Drawing& state = drawing();
  if (state.isLeft || !state.screen || !drawsLine() || state.interruption) return false;
  return state.isStale || !state.isPlain || !engine().line().atEnd();
}

// The screen shows only a window on a text that is too large for it, and a dumb terminal only a part of a row.
bool isShownWhole(std::string_view text) {
  const auto [columns, rows] = screenSize();
  const Count needed = std::ranges::count(text, '\n') + 2 * std::ssize(text) / columns.count();
  return !isDumbTerminal() && needed < rows - 2;
}

void leaveOwnLine() {
  text::View view = plainView();
  const std::string line = fromLocale(view.text);
  if (isShownWhole(line) || view.horizontalScroll) {
    if (lasting().wrapper.privacy() == console::Privacy::Public) view.spans = lasting().setup->keptColours(view.text);
    draw(view);
    text::StyledLine coloured{std::string(view.text), view.spans};
    convertFromLocale(coloured);
    screen().leave(line, std::move(coloured.spans));
  } else if (isDumbTerminal() && !line.contains('\n')) {
    // As in GNU's library, the horizontally scrolled row stays.
    draw(view);
    screen().pending() += "\r\n";
  } else {
    putPrompt();
    screen().hide();
    const std::string rows = line + '\n';
    for (const std::string_view row : text::splitLines(rows))
      screen().pending() += text::printable(row, view.asciiOnly) + "\r\n";
  }
  flushScreen();
}

}  // namespace

bool drawsLine() { return _rl_echoing_p != 0 && !clientDraws(); }

void writeOut(std::string_view bytes, console::Notice::Kind end) {
  if (!bytes.empty() && outputTakesNotices()) return writeAsDrawing(bytes, end);
  if (!bytes.empty()) std::fwrite(bytes.data(), 1, bytes.size(), outputStream());
  std::fflush(outputStream());
}

void writeLines(const std::vector<std::string>& lines) {
  for (const std::string& line : lines) writeOut(line + '\n');
}

void beginDrawing() {
  cancelPreparedDrawing();
  drawing() = {.wantsWholePrompt = true};
}

void drawFirstPrompt() {
  if (rl_already_prompted != 0) {
    rl_on_new_line_with_prompt();
  } else if (_rl_echoing_p == 0 && !clientDraws()) {
    writeOut(promptToShow());
  }
  noteChange();
  catchUp();
}

void noteChange() { drawing().isStale = true; }

void catchUp() {
  if (drawing().isLeft || !std::exchange(drawing().isStale, false)) return;
  if (clientDraws()) {
    drawing().wasClients = true;
    publishPromptReplacement(engine().view().promptReplacement);
    callClient(rl_redisplay_function);
  } else if (drawsLine()) {
    drawEditorView();
  }
}

void leaveLine() {
  if (drawing().isLeft) return;
  if (clientDraws()) {
    catchUp();
    // As in GNU's library, only if the client's function has called rl_redisplay.
    if (_rl_echoing_p != 0 && drawing().screen) writeOut("\n");
  } else if (drawing().interruption == Interruption::Signal && drawing().interruptedLine == engine().line().text()) {
    // The echo of Ctrl-C stays.
    writeOut("\n");
  } else if (drawsLine() && !(drawing().wasClients && engine().line().empty())) {
    rl_erase_empty_line != 0 && engine().line().empty() ? void(rl_clear_visible_line()) : leaveOwnLine();
  }
  drawing() = {.isLeft = true};
  rl_display_fixed = 1;
  _rl_vis_botlin = 0;
}

void drawPlainly() {
  if (needsPlainDrawing()) draw(plainView());
}

void drawPlainlyUnlessMoved() {
  if (needsPlainDrawing()) draw(plainView(), DrawMode::Conditional);
}

void interruptDrawing(Interruption interruption) {
  Drawing& state = drawing();
  if (state.isLeft || !state.screen || !drawsLine() || state.interruption) return;
  const editor::Line& line = engine().line();
  text::View view = plainView();
  // What the client prints next must not land on the other rows of an entry.
  if (!view.text.contains('\n')) view.cursor = line.cursor();
  draw(view);
  state.interruption = interruption;
  const bool isOnLastRow = (view.cursor == line.end() || screen().lastRow() == 0) && isShownWhole(line.text());
  state.interruptedLine = isOnLastRow ? std::optional<std::string>(line.text()) : std::nullopt;
}

void resumeDrawing(Interruption interruption) {
  if (!drawing().screen || drawing().isLeft || !drawsLine()) return;
  drawing().interruption = interruption;
}

void noteCarriageReturn() { drawing().isAtMargin = drawing().screen.has_value(); }

void followScreenSize() {
  if (_rl_echoing_p == 0 || (!clientDraws() && !drawing().screen)) return;
  noteChange();
  catchUp();
}

void ringBell(bool visible) {
  if (_rl_echoing_p == 0) return;
  if (!console::bellFlashes(visible, isDumbTerminal())) {
    std::fwrite(console::kBeep.data(), 1, console::kBeep.size(), stderr);
    std::fflush(stderr);
    return;
  }
  writeOut(console::kFlashOn);
  std::this_thread::sleep_for(timeouts::kFlash);
  writeOut(console::kFlashOff);
}

void showListing(const editor::Listing& listing) {
  std::vector<text::StyledLine> lines = listing.lines;
  for (text::StyledLine& line : lines) convertFromLocale(line);
  if (drawsLine() && !drawing().isLeft) {
    putPrompt();
    screen().list(listing.lineAbove ? std::optional(fromLocale(*listing.lineAbove)) : std::nullopt, lines);
    flushScreen();
  } else {
    writeOut(listing.lineAbove ? "\n" : "\r");
    for (const text::StyledLine& line : lines) writeOut(toLocale(display::styledBytes(line)) + '\n');
    forgetScreen();
  }
  drawing().wantsWholePrompt = true;
}

void clearScreen(console::Screen::Scrollback scrollback) {
  writeOut(isDumbTerminal()                          ? "\n"
           : scrollback == Screen::Scrollback::Clear ? "\033[H\033[2J\033[3J"
                                                     : "\033[H\033[2J");
  rl_forced_update_display();
}

void drawAgain() {
  if (drawsLine() && drawing().promptRow) screen().redrawPrompt();
  noteChange();
  catchUp();
}

}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

void rl_redisplay() {
  const Handover handover;
  if (_rl_echoing_p != 0 && !drawing().isLeft) drawEditorView();
}

int rl_on_new_line() {
  forgetScreen();
  return 0;
}

int rl_on_new_line_with_prompt() {
  const Handover handover;
  forgetScreen();
  putPrompt();
  screen().pending().clear();
  return 0;
}

int rl_reset_line_state() {
  beginDrawing();
  rl_display_prompt = rl_prompt != nullptr ? rl_prompt : unqualified("");
  return 0;
}

int rl_forced_update_display() {
  const Handover handover;
  beginDrawing();
  noteChange();
  catchUp();
  return 0;
}

void rl_redraw_prompt_last_line() {
  const Handover handover;
  forgetScreen();
  noteChange();
  catchUp();
}

int rl_clear_visible_line() {
  const Handover handover;
  if (drawing().screen) {
    screen().erasePrompt();
    flushScreen();
  }
  writeOut(isDumbTerminal() ? "\r" : "\r\033[K");
  forgetScreen();
  return 0;
}

void _rl_erase_entire_line() { rl_clear_visible_line(); }

void _rl_move_vert(int row) {
  const Handover handover;
  if (!drawing().screen) return;
  if (!drawing().isPlain) drawPlainly();
  screen().moveToRow(row);
  flushScreen();
}

int rl_crlf() {
  const Handover handover;
  if (!drawing().isPlain) drawPlainly();
  writeOut("\n");
  return 0;
}

int rl_ding() {
  const Handover handover;
  if (settings().bellStyle != editor::BellStyle::None) ringBell(settings().bellStyle == editor::BellStyle::Visible);
  return _rl_echoing_p != 0 ? 0 : -1;
}

int rl_show_char(int character) {
  const Handover handover;
  std::string shown;
  if (META_CHAR(character) && !settings().outputMeta) {
    shown = "M-";
    character = UNMETA(character);
  }
  const bool isControl = (character < ' ' && character != '\t') || character == RUBOUT;
  shown += isControl ? std::string{'C', '-', toByte(character ^ '@')} : std::string{toByte(character)};
  writeOut(shown);
  return toInt(shown.size());
}

int rl_character_len(int character, int column) {
  constexpr int kTabWidth = 8;
  const Handover handover;
  const char byte = toByte(character);
  if (byte == '\t') return kTabWidth - column % kTabWidth;
  return META_CHAR(toKey(byte)) && settings().outputMeta ? 1 : toInt(text::printable({&byte, 1}).size());
}
