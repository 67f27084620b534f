#include "console/screen.h"

#include <algorithm>
#include <array>
#include <utility>

#include "display/painter.h"
#include "display/typesetter.h"
#include "os/environment.h"
#include "text/ascii.h"
#include "text/escapes.h"

namespace keyline::console {
namespace {

constexpr std::string_view kCancelSequence = "\x18";

text::ScreenSize usableSize(text::ScreenSize size) {
  const text::ScreenSize usual;
  // A wide character needs two columns.
  return {size.columns > 0_columns ? std::max(size.columns, 2_columns) : usual.columns,
          size.rows > 0 ? size.rows : usual.rows};
}

// A row's worth of blanks wraps only if the cursor was not in the first column.
std::string toFreshRow(Columns width) { return std::string(width.count(), ' ') + "\r\x1b[K"; }

}  // namespace

// A guess, for when the cursor does not tell whether the terminal reflows. A wrong "yes" erases rows of output and a
// wrong "no" only leaves a stale row, so only those that are known to do so count.
TerminalTraits TerminalTraits::fromEnvironment() {
  const std::string name = os::environmentVariable("TERM").value_or("");
  const auto named = [&](std::string_view part) { return name.contains(part); };
  const auto isSet = [](const char* variable) { return os::environmentVariable(variable).has_value(); };
  constexpr std::array kNames = {"tmux", "screen", "kitty", "alacritty", "foot", "wezterm", "ghostty", "vte", "rxvt"};
  constexpr std::array kVariables = {"TMUX", "VTE_VERSION", "KONSOLE_VERSION", "WT_SESSION", "TERM_PROGRAM"};
  const bool reflows = std::any_of(kNames.begin(), kNames.end(), named) ||
                       (std::any_of(kVariables.begin(), kVariables.end(), isSet) && !isSet("XTERM_VERSION"));
  return {.dumb = name == "dumb", .reflows = reflows};
}

Screen::Screen(text::ScreenSize size, TerminalTraits traits)
    : size_(usableSize(size)), traits_(traits), tracker_(size_) {}

void Screen::output(std::string_view bytes, Typing typing) {
  hide();
  // libedit, for one, prints its prompt again at SIGCONT.
  if (const std::string restored = std::exchange(restoredPrompt_, "");
      !restored.empty() && text::stripEscapes(bytes).starts_with(restored)) {
    liftPrompt();
  }
  beforeResize_.reset();
  if (startQuestion_) startQuestion_->paintedSince.clear();
  if (typing == Typing::No) held_.reset();
  if (!held_ && typing == Typing::Yes && atKnownPrompt()) held_ = {tracker_.line(), PromptLine(size_)};
  if (held_ || (echoColours_.isExpected() && tracker_.inEscapeSequence())) echoColours_.giveUp();
  if (held_) {
    passAbovePrompt(bytes);
  } else if (echoColours_.isExpected()) {
    pending_ += echoColours_.pass(bytes, tracker_.grid().pen.attributes);
    tracker_.feed(bytes);
  } else {
    pass(bytes);
  }
  if (awaitingEcho_ && bytes.contains('\n')) awaitingEcho_ = false;
}

void Screen::pass(std::string_view bytes) {
  pending_ += bytes;
  tracker_.feed(bytes);
}

// Output stays after the prompt until it turns out to be a whole line: it may as well be a change to the prompt.
void Screen::passAbovePrompt(std::string_view bytes) {
  while (held_->fragment && !bytes.empty()) {
    if (!tracker_.midSequence() && bytes.contains('\n')) {
      liftPrompt();
      drawPrompt(*std::exchange(held_->fragment, std::nullopt));
      break;
    }
    // Nothing of ours may come between the halves of a sequence.
    const std::string_view piece = tracker_.midSequence() ? bytes.substr(0, 1) : bytes;
    if (piece == "\n" && !tracker_.inEscapeSequence()) {
      tracker_.abandonSequence();
      continue;
    }
    pass(piece);
    held_->fragment->append(piece);
    bytes.remove_prefix(piece.size());
  }
  pass(bytes);
  if (tracker_.midSequence()) return;
  if (!held_->fragment && tracker_.grid().isBlank()) {
    drawPrompt(std::move(held_->prompt));
    held_.reset();
  } else if (atKnownPrompt() && !(held_->fragment && held_->fragment->grid().isBlank())) {
    held_.reset();  // The program has drawn a prompt itself.
  }
}

bool Screen::atKnownPrompt() {
  if (awaitingEcho_ || !isKnownPrompt_ || tracker_.bytes().empty() || tracker_.midSequence()) return false;
  const std::string prompt = tracker_.text();
  return !prompt.empty() && isKnownPrompt_(prompt);
}

void Screen::show(const text::View& view) {
  promptPrefix_ = view.promptPrefix;
  const bool showsOnlyText = view.below.empty() && !view.promptReplacement;
  dumbText_ = traits_.dumb && showsOnlyText ? std::optional<std::string>(view.text) : std::nullopt;
  if (display::isEmpty(view)) return hide();
  if (reflowedRight(view)) return;
  takeOver();
  const display::Surface surface{size_, traits_.dumb, tracker_.line().indent(), footing_};
  display::Frame frame = display::layOut(tracker_.grid(), view, surface, scroll_);
  if (frame.promptRowsAbove > 0) {
    // They are output, and must scroll off the screen rather than be drawn over.
    hide();
    PromptLine rest = tracker_.line();
    rest.dropRows(frame.promptRowsAbove);
    tracker_.replaceLine(std::move(rest));
    frame = display::layOut(tracker_.grid(), view, surface, scroll_);
  }
  paint(std::move(frame));
}

void Screen::hide() {
  if (!shown_) return;
  takeOver();
  paint({tracker_.grid()});
  shown_.reset();
}

void Screen::undoCarriageReturn() {
  if (!traits_.dumb)
    display::appendMove((shown_ ? shown_->grid : tracker_.grid()).cursor.column.count(), 'C', pending_);
}

void Screen::markAnswered() {
  hide();
  awaitingEcho_ = true;
  restoredPrompt_.clear();
  held_.reset();
  scroll_ = {};
  tracker_.forgetQueries();
}

void Screen::leave(std::string_view line, std::vector<text::Span> spans) {
  takeOver();
  show({.promptPrefix = promptPrefix_, .text = line, .cursor = sizeOf(line), .spans = std::move(spans)});
  const text::Grid& grid = shown_ ? shown_->grid : tracker_.grid();
  display::changeStyle(grid.pen, {}, pending_);
  const bool onFreshRow = grid.cursor.column == 0_columns && grid.cursor.row > 0;
  pending_ += onFreshRow && !traits_.dumb ? "\x1b[K" : "\r\n";
  shown_.reset();
}

void Screen::list(std::optional<std::string_view> lineAbove, const std::vector<text::StyledLine>& lines) {
  if (lineAbove && shown_ && !beforeResize_ && dumbText_ == lineAbove) {
    // A dumb terminal can reach the end of the line only by printing its tail again.
    pending_ += "\r\n";
    shown_.reset();
  } else if (lineAbove) {
    leave(*lineAbove);
  }
  PromptLine prompt = lineAbove ? tracker_.line() : liftPrompt();
  for (const text::StyledLine& line : lines) {
    pending_ += traits_.dumb ? text::printable(line.text) : display::styledBytes(line);
    pending_ += "\r\n";
  }
  drawPrompt(std::move(prompt));
}

void Screen::notice(std::string_view message) {
  std::vector<text::StyledLine> lines;
  for (const std::string_view line : text::splitLines(message)) lines.push_back({std::string(line)});
  list(std::nullopt, lines);
}

void Screen::clear(Scrollback scrollback) {
  if (traits_.dumb) return list("", {});
  takeOver();
  display::changeStyle(tracker_.grid().pen, {}, pending_);
  pending_ += scrollback == Scrollback::Clear ? "\x1b[H\x1b[2J\x1b[3J" : "\x1b[H\x1b[2J";
  shown_.reset();
  drawPrompt(tracker_.line());
}

void Screen::erasePrompt() {
  if (!erased_) erased_ = liftPrompt();
}

void Screen::redrawPrompt() {
  PromptLine prompt = liftPrompt();
  if (erased_) prompt = *std::exchange(erased_, std::nullopt);
  if (!traits_.dumb) wipe(0);
  drawPrompt(std::move(prompt));
}

void Screen::moveToRow(Count row) {
  if (!shown_) return;
  display::Frame frame = *shown_;
  text::Position& cursor = frame.grid.cursor;
  row = std::clamp<Count>(row, 0, lastRow());
  cursor = {row, row > cursor.row ? Columns(0) : cursor.column};
  paint(std::move(frame));
}

std::string Screen::picture() const {
  if (traits_.dumb || (!beforeResize_ && lastRow() == 0)) return {};
  std::string bytes = toFreshRow(size_.columns);
  if (beforeResize_) {
    // takeOver() is going to erase these rows and draw them anew, so only their room matters.
    const text::Position cursor = cursorAfterResize();
    return bytes.append(cursor.row + (cursor.column == size_.columns ? 1 : 0), '\n');
  }
  display::paint({}, *shown_, {.size = size_}, bytes);
  return bytes;
}

void Screen::rememberPrompt() { remembered_ = tracker_.line(); }

void Screen::restorePrompt() {
  PromptLine prompt = remembered_ ? *std::exchange(remembered_, std::nullopt) : tracker_.line();
  shown_.reset();
  beforeResize_.reset();
  held_.reset();
  tracker_.abandonSequence();
  pending_ += traits_.dumb ? "\r" : toFreshRow(size_.columns);
  drawPrompt(std::move(prompt));
  restoredPrompt_ = tracker_.text();
}

void Screen::replacePrompt(std::string_view bytes) {
  const std::string replacement(bytes);  // It may be a view of the prompt that is about to go.
  liftPrompt();
  held_.reset();
  pass(replacement);
}

void Screen::resize(text::ScreenSize size) {
  size = usableSize(size);
  if (size == size_) return;
  const text::Grid& drawn = shown_ ? shown_->grid : tracker_.grid();
  const bool fitsBoth =
      std::max(drawn.rows.front().width(), drawn.cursor.column) < std::min(size.columns, size_.columns);
  if (!beforeResize_ && (drawn.rows.size() > 1 || !fitsBoth))
    beforeResize_ = {size_, tracker_.grid(), drawn, drawn.cursor.column};
  if (beforeResize_) {
    beforeResize_->cutColumn = std::min(beforeResize_->cutColumn, size.columns - 1_columns);
    beforeResize_->asked = false;
  }
  startQuestion_.reset();
  size_ = size;
  tracker_.resize(size);
}

bool Screen::askForCursor(const text::View& view) {
  if (traits_.dumb || display::isEmpty(view) || tracker_.midSequence()) return false;
  if (beforeResize_) {
    if (std::exchange(beforeResize_->asked, true)) return false;
  } else {
    if (std::exchange(askedForStart_, true) || !tracker_.onFirstLine() || shown_) return false;
    startQuestion_ = {std::min(tracker_.grid().cursor.column, size_.columns - 1_columns)};
  }
  pending_ += "\x1b[6n";
  return true;
}

void Screen::cursorWasAt(Columns column) {
  if (startQuestion_) return learnStart(column);
  if (!needsCursor()) return;
  const bool cut = column == beforeResize_->cutColumn;
  const bool reflowed = column == text::reflow(beforeResize_->drawn, size_.columns).cursor.column;
  if (cut != reflowed) traits_.reflows = reflowed;
}

// What was painted meanwhile is replayed from the true column, so that the next frame starts from the true picture.
void Screen::learnStart(Columns column) {
  auto [supposed, painted] = *std::exchange(startQuestion_, std::nullopt);
  const Count width = size_.columns.count();
  const Columns indent(((column - supposed).count() + width) % width);
  if (indent == 0_columns || !tracker_.onFirstLine()) return;
  PromptLine line = tracker_.line().indented(indent);
  tracker_.replaceLine(line);
  if (!shown_) return;
  std::ranges::replace(painted, '\n', '\v');
  line.append(painted);
  shown_->grid = line.grid();
}

// Whether the terminal has done all that a resize calls for. It is better left alone then: while a window is dragged
// we would draw for a width that is already gone, and rows that it pushed off the top would stay behind as a copy.
bool Screen::reflowedRight(const text::View& view) const {
  if (!beforeResize_ || !traits_.reflows || traits_.dumb || view.horizontalScroll || !view.below.empty()) return false;
  const auto& [size, prompt, drawn, cutColumn, asked] = *beforeResize_;
  display::Scroll scroll;
  return std::ssize(drawn.rows) < size.rows && std::ssize(text::reflow(drawn, size_.columns).rows) < size_.rows &&
         display::layOut(prompt, view, {size}, scroll).grid == drawn;
}

void Screen::paint(display::Frame frame) {
  if (!shown_) shown_ = {tracker_.grid()};
  const std::size_t before = pending_.size();
  display::paint(*shown_, frame, {.size = size_, .dumb = traits_.dumb, .footing = footing_}, pending_);
  if (startQuestion_) startQuestion_->paintedSince.append(pending_, before);
  if (startQuestion_ && sizeOf(startQuestion_->paintedSince) > PromptLine::kLimit) startQuestion_.reset();
  shown_ = std::move(frame);
}

text::Position Screen::cursorAfterResize() const {
  if (!beforeResize_) return {};
  return traits_.reflows ? text::reflow(beforeResize_->drawn, size_.columns).cursor : beforeResize_->drawn.cursor;
}

// Brings the terminal into the state that the tracker describes, so that we can draw.
void Screen::takeOver() {
  if (tracker_.midSequence()) {
    if (tracker_.inEscapeSequence() && !traits_.dumb) pending_ += kCancelSequence;
    tracker_.abandonSequence();
  }
  if (!beforeResize_) return;
  text::Position cursor = cursorAfterResize();
  if (traits_.reflows && cursor.column == size_.columns) {
    // The terminal may have left the cursor at the margin or on the next row. After a blank it is on the next.
    pending_ += ' ';
    ++cursor.row;
  }
  beforeResize_.reset();
  display::changeStyle(tracker_.grid().pen, {}, pending_);
  wipe(cursor.row);
  shown_.reset();
  drawPrompt(tracker_.line());
}

// Erases from the start of a row to the end of the screen.
void Screen::wipe(Count rowsAboveCursor) {
  if (traits_.dumb) {
    pending_ += "\r\n";
    return;
  }
  pending_ += '\r';
  display::appendMove(rowsAboveCursor, 'A', pending_);
  // From the second column: tmux would take an erase from the top left corner for a clear, and scroll.
  pending_ += "\x1b[C\x1b[J\r\x1b[K";
}

// Erases the prompt and the edit area, and leaves the cursor where the prompt began.
PromptLine Screen::liftPrompt() {
  takeOver();
  paint({});
  shown_.reset();
  PromptLine prompt = tracker_.line();
  tracker_.replaceLine(PromptLine(size_));
  return prompt;
}

// The cursor is at the start of an empty row.
void Screen::drawPrompt(PromptLine prompt) {
  askedForStart_ = true;
  startQuestion_.reset();
  tracker_.replaceLine(std::move(prompt));
  display::paint({}, {tracker_.grid()}, {size_, traits_.dumb}, pending_);
}

}  // namespace keyline::console
