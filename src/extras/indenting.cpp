#include "extras/indenting.h"

#include <algorithm>

#include "language/indentation.h"
#include "text/ascii.h"

namespace keyline::extras {

using editor::ChangeCause;

namespace {

// Longer text is a paste, even on one line.
constexpr Bytes kMaxInputMethodCommitSize{128};

// Editor state: whether a program sends this input line by line, with each Enter in a write of its own. Such a line
// looks like an input method's commit, but has its own indentation.
struct InputOrigin {
  bool isOnFirstLine = true;
  bool firstLineHasBurst = false;
  bool firstLineHasKeys = false;
  bool hasPastedIndentation = false;

  bool isProgram() const { return hasPastedIndentation || (firstLineHasBurst && !firstLineHasKeys); }
};

}  // namespace

struct Indenting::Offer {
  bool stands = false;
  // The person indents this text themselves.
  bool isDeclined = false;
  // They do so with one Tab for each level.
  bool countsTabs = false;
  // Backspace has chosen the level, which no first word changes.
  bool isFixed = false;
  // The last row was left empty, and gets its offer again when the cursor comes back.
  bool awaitsReturn = false;
  // As the last command left them.
  bool rowWasEmpty = false;
  Bytes typedBlanks = {};
  // The running command has made or resized the offer, so its TextChanged is already accounted for.
  bool isUpToDate = false;
  // All of the row's text has come in a burst, which is an input method's commit unless it goes on to a line break.
  bool isProvisional = false;
};

Indenting::Indenting(editor::Editor& editor, const Syntax& syntax, std::string_view substitute)
    : editor_(editor),
      line_(editor.line()),
      syntax_(syntax),
      substitute_(substitute),
      blanks_(editor.state<editor::OfferedBlanks>()),
      offer_(editor.state<Offer>()) {}

void Indenting::offer() {
  forget();
  if (offer_.isDeclined || !editor_.isPersonsKey()) return;
  blanks_ = {line_.cursor(), 0_bytes};
  if (!language::indentationOf(syntax_.read(editor_), blanks_.start)) return forget();
  // Those of a row that was broken before a blank.
  blanks_.size = typedBlanks();
  offer_.stands = true;
  indent();
  takeNote();
}

void Indenting::onTextChanged(const editor::TextChanged& change) {
  if (change.cause == ChangeCause::Recall || change.cause == ChangeCause::External) forget();
  auto& origin = editor_.state<InputOrigin>();
  if (change.cause == ChangeCause::LineStructure) origin.isOnFirstLine = false;
  if (origin.isOnFirstLine)
    (change.cause == ChangeCause::Burst ? origin.firstLineHasBurst : origin.firstLineHasKeys) = true;
}

void Indenting::follow() {
  followCommand();
  offer_.isUpToDate = false;
}

void Indenting::followCommand() {
  if (offer_.awaitsReturn && line_.atEnd() && line_.at(line_.end() - 1_bytes) == '\n') return offer();
  if (!offer_.stands) return;
  const std::optional<editor::TextChanged>& change = editor_.commandChange();
  const auto isCausedBy = [&](ChangeCause cause) { return change && change->cause == cause; };
  const bool isEdited = change && !offer_.isUpToDate;
  const bool addsText = isEdited && change->addsText();
  // Undoing may bring back an earlier offer.
  if (isCausedBy(ChangeCause::Undo) && offer_.typedBlanks == 0_bytes) {
    blanks_.size = 0_bytes;
    blanks_.size = typedBlanks();
  }
  if (!blanks_.standIn(line_) || (isEdited && line_.cursor() < blanks_.end())) return forget();
  const bool isPersons = editor_.isPersonsKey() && !isCausedBy(ChangeCause::Paste);
  const bool isOnRow = line_.cursor() >= blanks_.start && !line_.text(blanks_.start, line_.cursor()).contains('\n');
  const bool isFirstText = addsText && (offer_.rowWasEmpty || (offer_.isProvisional && editor_.isData()));
  const bool isCommit = isFirstText && isOnRow && (isCausedBy(ChangeCause::Paste) || isCausedBy(ChangeCause::Burst)) &&
                        isInputMethodCommit();
  offer_.isProvisional = isCommit && editor_.isData();
  if (isFirstText && !isCommit && !(isPersons && isOnRow)) {
    if (isOnRow && typedBlanks() > 0_bytes) editor_.state<InputOrigin>().hasPastedIndentation = true;
    resize(0_bytes);
    forget();
  } else if (!isOnRow) {
    const bool isUnusedLastRow = blanks_.end() == line_.end();
    leaveRow();
    offer_.awaitsReturn = isUnusedLastRow;
  } else if (addsText && typedBlanks() > offer_.typedBlanks && !isCausedBy(ChangeCause::Undo)) {
    resize(0_bytes);
    forget();
    offer_.isDeclined = true;
  } else {
    if (isCommit || isCausedBy(ChangeCause::Typing) || isCausedBy(ChangeCause::Completion)) indent();
    if (wouldFormSubstitute(blanks_.size)) resize(0_bytes);
    takeNote();
  }
}

// Whether the row's text, up to the cursor, can be what an input method has committed.
bool Indenting::isInputMethodCommit() const {
  const std::string_view committed = line_.text(blanks_.end(), line_.cursor());
  return sizeOf(committed) <= kMaxInputMethodCommitSize && typedBlanks() == 0_bytes &&
         std::ranges::none_of(committed, text::isAsciiControl) && !editor_.state<InputOrigin>().isProgram();
}

void Indenting::removeOfferFromBurst() {
  if (!offer_.isProvisional || !editor_.isData() || !blanks_.standIn(line_)) return;
  resize(0_bytes);
  forget();
}

void Indenting::leaveRow() {
  if (offer_.stands && blanks_.standIn(line_) && rowIsEmpty()) resize(0_bytes);
  forget();
}

void Indenting::startText() {
  forget();
  offer_ = {};
  editor_.state<InputOrigin>() = {};
}

bool Indenting::indentRow() {
  const Bytes start = line_.rowAtCursor().first;
  if (!syntax_.inLanguage() || !language::indentationOf(syntax_.read(editor_), start)) return false;
  const editor::UndoGroup step(line_);
  takeLeadingBlanks();
  indent();
  offer_.stands = rowIsEmpty();
  takeNote();
  if (!offer_.stands) forget();
  return true;
}

// Where indentation is meaning, whoever begins the body of an unindented row with Tab may be counting levels, as at a
// plain prompt. Taking that Tab for the language's choice would put a later row in the wrong block.
Indenting::TabResult Indenting::indentByTab() {
  if (!isInLeadingBlanks()) return TabResult::NotHandled;
  const language::Language& language = *syntax_.language;
  if (!language::hasMeaningfulIndentation(language)) {
    const Bytes oldCursor = line_.cursor();
    indentRow();
    const bool wasIndented = line_.cursor() == oldCursor && !line_.hasPendingChange();
    return wasIndented || line_.cursor() == line_.rowAtCursor().second ? TabResult::ShouldComplete : TabResult::Handled;
  }
  const Bytes start = line_.rowAtCursor().first;
  // Python refuses a mix of tabs and spaces.
  if (line_.text(0_bytes, start + 1_bytes).contains("\n\t")) return TabResult::NotHandled;
  const Bytes offered = offer_.stands ? blanks_.size : 0_bytes;
  const bool isUntouched = line_.rowAtCursor().second == start + offered;
  const language::State state = syntax_.read(editor_).stateAt(start);
  const bool beginsCounting = isUntouched && state.top.construct == nullptr && line_.at(state.leadingRow) != ' ';
  const bool isAgain = editor_.lastCommand() == editor_.currentCommand();
  if (beginsCounting) offer_.countsTabs = offer_.isDeclined = true;
  const editor::UndoGroup step(line_);
  takeLeadingBlanks();
  if (offer_.countsTabs || isAgain) {
    resize((beginsCounting ? 0_bytes : blanks_.size) + Bytes(language.indentStep.count()));
  } else {
    indent();
  }
  forget();
  return TabResult::Handled;
}

// Spaces that the person has typed go one by one.
bool Indenting::leaveLevel() {
  const Bytes start = line_.rowAtCursor().first;
  const Bytes before = line_.cursor() - start;
  if (before == 0_bytes || (offer_.isDeclined && !offer_.countsTabs) || !isInLeadingBlanks() ||
      line_.text(start, line_.cursor()).contains('\t')) {
    return false;
  }
  const Bytes kept(language::outerLevelOf(syntax_.read(editor_), start, Columns(before.count())).count());
  const bool wasOffered = offer_.stands && blanks_.end() == line_.cursor();
  line_.erase(start + kept, line_.cursor());
  forget();
  if (!wasOffered) return true;
  blanks_ = {start, kept};
  offer_.stands = offer_.isFixed = true;
  takeNote();
  return true;
}

bool Indenting::isInLeadingBlanks() const {
  const Bytes start = line_.rowAtCursor().first;
  return start > 0_bytes && editor_.isPersonsKey() && !editor_.isOverwriting() &&
         text::trimLeft(line_.text(start, line_.cursor())).empty() && syntax_.inLanguage() &&
         language::indentationOf(syntax_.read(editor_), start);
}

// Makes spaces of them, for resize() to work on.
void Indenting::takeLeadingBlanks() {
  forget();
  blanks_ = {line_.rowAtCursor().first, 0_bytes};
  blanks_.size = typedBlanks();
  if (!blanks_.standIn(line_)) resize(0_bytes);
}

void Indenting::indent() {
  if (offer_.isFixed) return;
  const std::optional<Columns> wanted = language::indentationOf(syntax_.read(editor_), blanks_.start);
  if (!wanted) return;
  const Bytes size(wanted->count());
  resize(wouldFormSubstitute(size) ? 0_bytes : size);
}

// The cursor and the mark stay with the text.
void Indenting::resize(Bytes size) {
  const auto moved = [&](Bytes position) {
    return position < blanks_.start ? position : std::max(position, blanks_.end()) - blanks_.size + size;
  };
  const Bytes cursor = moved(line_.cursor());
  const Bytes mark = moved(line_.mark());
  if (size != blanks_.size) line_.replace(blanks_.start, blanks_.end(), std::string(size.count(), ' '));
  blanks_.size = size;
  line_.moveTo(cursor);
  line_.setMark(mark);
}

void Indenting::forget() {
  blanks_ = {};
  offer_ = {.isDeclined = offer_.isDeclined, .countsTabs = offer_.countsTabs};
}

void Indenting::takeNote() {
  offer_.rowWasEmpty = rowIsEmpty();
  offer_.typedBlanks = typedBlanks();
  offer_.isUpToDate = true;
}

bool Indenting::wouldFormSubstitute(Bytes size) const {
  if (substitute_.empty() || size == 0_bytes) return false;
  const Bytes reach = sizeOf(substitute_) - 1_bytes;
  std::string around(line_.text(blanks_.start - reach, blanks_.start));
  around.append(size.count(), ' ').append(line_.text(blanks_.end(), blanks_.end() + reach));
  return around.contains(substitute_);
}

bool Indenting::rowIsEmpty() const { return blanks_.end() == line_.end() || line_.at(blanks_.end()) == '\n'; }

Bytes Indenting::typedBlanks() const {
  Bytes end = blanks_.end();
  while (text::isBlank(line_.at(end))) end += 1_bytes;
  return end - blanks_.end();
}

}  // namespace keyline::extras
