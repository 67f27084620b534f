// The text being edited, with cursor, mark and undo list. Undo works in Readline's steps and leaves the cursor where
// Readline does.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "editor/edit_events.h"
#include "editor/gap_text.h"
#include "text/charset.h"
#include "text/units.h"

namespace keyline::editor {

inline constexpr Bytes kMaxLineSize{64 * 1024 * 1024};

// Thrown, with the line unchanged, by what would make it longer than kMaxLineSize. The dispatcher catches it.
struct LineTooLong {};

// Throws LineTooLong before it takes more memory than a line may have.
std::string repeatedText(std::string_view text, Count times);

struct Change {
  enum class Kind { Insertion, Erasure, GroupBegin, GroupEnd };
  Kind kind;
  Bytes from = {};
  Bytes to = {};
  std::string erased = {};
};

// A text and the changes that led to it: what is kept of a line while another is being edited.
struct Draft {
  std::string text;
  std::vector<Change> changes = {};
};

// Positions outside the text are clamped, and a range may be given in either order.
class Line {
 public:
  // All of a long line takes time to put together, which a part near the cursor or before it does not.
  std::string_view text() const { return text_.whole(); }
  std::string_view text(Bytes from, Bytes to) const;
  bool empty() const { return end() == 0_bytes; }
  Bytes end() const { return text_.end(); }
  // The byte there, or NUL outside the text.
  char at(Bytes position) const;
  // The character that starts there, inside the text.
  char32_t codeAt(Bytes position) const;
  std::pair<Bytes, Bytes> rowAtCursor() const { return text_.rowAround(cursor_); }
  // For the one reader that follows the text: how much of its start is as it was at the last call.
  Bytes takeUnchanged() const { return text_.takeUnchanged(); }
  // For the editor: all edits since the last call.
  std::optional<Replacement> takePendingChange() { return std::exchange(pendingChange_, std::nullopt); }
  bool hasPendingChange() const { return pendingChange_.has_value(); }

  Bytes cursor() const { return cursor_; }
  bool atStart() const { return cursor_ == 0_bytes; }
  bool atEnd() const { return cursor_ == end(); }
  void moveTo(Bytes position) { cursor_ = clamp(position); }
  // As in Readline, the mark is an offset: it does not move with the text.
  Bytes mark() const { return clamp(mark_); }
  void setMark(Bytes position) { mark_ = clamp(position); }

  // Grapheme boundaries. They stop at the ends of the text.
  Bytes next(Bytes position) const;
  Bytes previous(Bytes position) const;
  // Where `count` Backspaces at the cursor delete to, but not before `limit`. See text::findBackspaceBoundary.
  Bytes findBackspaceTarget(Count count, Bytes limit) const;
  // The variable byte-oriented: every byte counts as a grapheme.
  void setByteOriented(bool on) { byteOriented_ = on; }
  void setCharset(text::Charset charset) { charset_ = charset; }
  // Moves a cursor that is inside a grapheme to the end of it.
  void alignCursor();
  // Backwards if the count is negative.
  Bytes advance(Bytes position, Count graphemes) const;

  // At the cursor, which ends up after the text. One undo step, but a single byte joins a short insertion before it.
  void insert(std::string_view text);
  // The same as inserting each character by itself.
  void insertTyped(std::string_view text);
  // The cursor stays with the text around it.
  void erase(Bytes from, Bytes to);
  // One undo step. The cursor ends up after the new text.
  void replace(Bytes from, Bytes to, std::string_view text);
  // Puts the text in place of so many graphemes at the cursor. One undo step, which leaves the cursor before them.
  void typeOver(std::string_view text, Count graphemes);

  // Groups nest, and may stay open across commands. For one command, use UndoGroup.
  void beginUndoGroup();
  // Does nothing if no group is open.
  void endUndoGroup();
  Count openUndoGroups() const { return openGroups_; }
  // At the start of a group: where undoing the group leaves the cursor.
  void returnHereOnUndo(Bytes position) { recordErasure(position, ""); }
  // False if there was nothing to undo.
  bool undo();
  void undoAll();
  void forgetUndo();
  bool isModified() const { return !changes_.empty(); }
  // Oldest first.
  const std::vector<Change>& changes() const { return changes_; }

  // For a program that changes the text behind the editor's back, and says itself how to undo that.
  void overwrite(std::string_view text);
  void record(Change change);
  void setChanges(std::vector<Change> changes);

  // Puts another text and undo list in place, with the cursor at the end, and returns the old ones.
  Draft exchange(Draft draft);

 private:
  void replaceText(Bytes from, Bytes to, std::string_view text);
  void extendPendingChange(Bytes from, Bytes to, Bytes insertedSize);
  Bytes clamp(Bytes position) const;
  std::string_view throughCharacterAt(Bytes position) const;
  void checkRoomFor(Bytes growth) const;
  void recordInsertion(Bytes from, Bytes size);
  void recordErasure(Bytes from, std::string_view erased);

  GapText text_;
  std::optional<Replacement> pendingChange_;
  std::vector<Change> changes_;
  Bytes cursor_;
  Bytes mark_;
  Count openGroups_ = 0;
  bool byteOriented_ = false;
  text::Charset charset_;
};

// Makes one undo step of the changes in a scope.
class UndoGroup {
 public:
  explicit UndoGroup(Line& line) : line_(line) { line_.beginUndoGroup(); }
  ~UndoGroup() { line_.endUndoGroup(); }
  UndoGroup(const UndoGroup&) = delete;
  UndoGroup& operator=(const UndoGroup&) = delete;

 private:
  Line& line_;
};

}  // namespace keyline::editor
