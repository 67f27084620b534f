// d, c and y: an operator waits for a motion, which gives it a range.
#include <algorithm>
#include <cstdlib>
#include <utility>

#include "editor/vi/insertion.h"
#include "editor/vi/rows.h"
#include "editor/vi/state.h"
#include "editor/vi/vi.h"
#include "text/ascii.h"

namespace keyline::editor::vi {
namespace {

enum class Operator { Delete, Change, Yank };

struct Range {
  Bytes from;
  Bytes to;
};

// Whether the character at the far end is part of the range.
bool isInclusive(Operator action, Motion::Kind kind, bool forward) {
  using enum Motion::Kind;
  if (kind == MatchingBracket) return forward && action != Operator::Yank;
  return kind == WordEnd || kind == Find || kind == Till || kind == SearchAgain || kind == SearchAgainReversed;
}

// cw leaves the blanks before the next word, and on a blank changes only that one.
Bytes endOfChangedWords(const Row& row, Bytes nextWord) {
  if (nextWord == row.end()) return nextWord;
  return std::max(skipBlanksBackward(row, nextWord), row.next(row.cursor()));
}

std::optional<Range> rangeOf(const Editor& editor, Operator action, const Motion& motion) {
  const Row row(editor);
  if (motion.kind == Motion::Kind::WholeLine) return Range{row.start(), row.end()};
  const std::optional<Bytes> destination = destinationOf(editor, motion);
  // A change goes on regardless, so that the text typed for it is not run as commands.
  const bool failed = !destination || (motion.kind == Motion::Kind::Till && destination == row.cursor());
  if (failed && action != Operator::Change) return std::nullopt;
  const auto [from, to] = std::minmax({row.cursor(), destination.value_or(row.cursor())});
  Range range{from, to};
  if (isInclusive(action, motion.kind, from == row.cursor()) && range.to != row.end())
    range.to = editor.line().next(range.to);
  if (action == Operator::Change && motion.kind == Motion::Kind::NextWord) range.to = endOfChangedWords(row, range.to);
  return range;
}

enum class Typing { ByUser, Repeated };

void change(Editor& editor, Range range, Typing typing) {
  Line& line = editor.line();
  line.beginUndoGroup();
  if (typing == Typing::ByUser) {
    if (range.from != range.to) editor.kill(range.from, range.to);
    return beginInsertion(editor);
  }
  line.erase(range.from, range.to);
  insertAgain(editor, 1);
  line.endUndoGroup();
}

// dd on the row that is being typed only empties it, as it would a line: what is typed next must not land in another.
bool takesWholeRows(const Editor& editor, Operator action, const Motion& motion) {
  if (motion.kind != Motion::Kind::WholeLine || action == Operator::Change || !hasSeveralRows(editor)) return false;
  const Row row(editor);
  const bool isBeingTyped =
      editor.state<LineState>().lastRowIsFresh && row.end() == editor.line().end() && !row.empty();
  return action == Operator::Yank || !isBeingTyped;
}

void operateOnObject(Editor& editor, Operator action, const Motion& motion, Typing typing) {
  const TextObject object{motion.character.front(), motion.kind == Motion::Kind::AroundObject, motion.count};
  const std::optional<Extent> found = editor.configuration().hooks.findTextObject(editor, object);
  const Bytes cursor = editor.line().cursor();
  const auto [from, to] = found.value_or(Extent{cursor, cursor});
  editor.line().moveTo(from);
  if (!found) editor.ringBell();
  if (action == Operator::Change && (found || typing == Typing::ByUser)) return change(editor, {from, to}, typing);
  action == Operator::Delete ? editor.kill(from, to) : editor.copyToKillRing(from, to);
}

void operateOnRows(Editor& editor, Operator action, const Motion& motion, Typing typing) {
  const Count here = rowNumber(editor);
  const Bytes cursor = editor.line().cursor();
  const Count steps = motion.kind == Motion::Kind::RowsUp ? -motion.count : motion.count;
  goToRow(editor, motion.kind == Motion::Kind::ToRow ? motion.count : here + steps);
  const Count there = rowNumber(editor);
  if (there >= here) editor.line().moveTo(cursor);
  if (there == here && motion.kind != Motion::Kind::ToRow) {
    editor.ringBell();
    if (action == Operator::Change && typing == Typing::ByUser) change(editor, {cursor, cursor}, typing);
    return;
  }
  const Count rows = std::abs(there - here) + 1;
  if (action == Operator::Yank) return yankRows(editor, rows);
  if (action == Operator::Delete) return deleteRows(editor, rows);
  const auto [from, to] = extentOfRows(editor, rows);
  change(editor, {from, to}, typing);
}

void operate(Editor& editor, Operator action, const Motion& motion, Typing typing) {
  using enum Motion::Kind;
  if (motion.kind == InnerObject || motion.kind == AroundObject) return operateOnObject(editor, action, motion, typing);
  if (motion.kind == RowsDown || motion.kind == RowsUp || motion.kind == ToRow)
    return operateOnRows(editor, action, motion, typing);
  if (takesWholeRows(editor, action, motion)) {
    return action == Operator::Yank ? yankRows(editor, motion.count) : deleteRows(editor, motion.count);
  }
  const std::optional<Range> range = rangeOf(editor, action, motion);
  if (action == Operator::Change) return change(editor, *range, typing);
  if (!range || range->from == range->to) return editor.ringBell();
  if (action == Operator::Yank) return editor.copyToKillRing(range->from, range->to);
  editor.kill(range->from, range->to);
}

void operateAndRemember(Editor& editor, Operator action, const Motion& motion) {
  rememberChange(editor, motion.count, [action, motion = motion](Editor& self, Count count) mutable {
    motion.count = count;
    operate(self, action, motion, Typing::Repeated);
  });
  operate(editor, action, motion, Typing::ByUser);
}

class MotionPrompt final : public Mode {
 public:
  MotionPrompt(Operator action, Invocation invocation) : action_(action), invocation_(std::move(invocation)) {}

  Reads reads() const override { return Reads::Bindings; }

  Purpose purpose() const override { return Purpose::Motion; }

  void onKey(Editor& editor, const Key& key) override {
    if (continuesCount(key)) {
      count_ = count_.value_or(0) * 10 + (key.sequence.front() - '0');
      if (*count_ * invocation_.count > kMaxArgument) editor.refuse("a count is limited to 1,000,000");
      return;
    }
    const bool goesToRow = key.binding.runs(CommandId::ViGotoRow) && takesRowMotions(editor);
    if (goesToRow && !std::exchange(hasHalfOfGg_, true)) return;
    editor.popMode();
    if (hasHalfOfGg_ && !goesToRow) return editor.ringBell();
    std::optional<Motion> motion = motionOfKey(key);
    if (!motion) motion = vimMotionOfKey(editor, key.binding);
    if (!motion) return editor.ringBell();
    completeMotion(editor, *motion, [action = action_](Editor& self, const Motion& complete) {
      operateAndRemember(self, action, complete);
    });
  }

 private:
  bool continuesCount(const Key& key) const {
    const bool isDigit = key.sequence.size() == 1 && text::isDigit(key.sequence.front());
    return isDigit && (count_ || key.binding.runs(CommandId::ViArgDigit));
  }

  std::optional<Motion> motionOfKey(const Key& key) const {
    if (key.sequence == invocation_.key)
      return Motion{.kind = Motion::Kind::WholeLine, .count = invocation_.count * count_.value_or(1)};
    if (key.binding.command == nullptr) return std::nullopt;
    return motionOf(key.binding.command->name, {invocation_.count * count_.value_or(1), true, key.sequence});
  }

  std::optional<Motion> vimMotionOfKey(const Editor& editor, const Binding& binding) const {
    using enum Motion::Kind;
    if (!editor.configuration().hooks.hasVimKeys() || editor.inMacro()) return std::nullopt;
    const Count count = invocation_.count * count_.value_or(1);
    const auto as = [count](Motion::Kind kind) { return Motion{.kind = kind, .count = count}; };
    if (binding.runs(CommandId::ViInsertionMode)) return as(InnerObject);
    if (binding.runs(CommandId::ViAppendMode)) return as(AroundObject);
    if (!takesRowMotions(editor)) return std::nullopt;
    if (binding.runs(CommandId::NextHistory)) return as(RowsDown);
    if (binding.runs(CommandId::PreviousHistory)) return as(RowsUp);
    if (binding.runs(CommandId::ViGotoRow)) return as(ToRow);
    if (!binding.runs(CommandId::ViFetchHistory)) return std::nullopt;
    return count_ || invocation_.explicitCount ? as(ToRow) : Motion{.kind = ToRow, .count = kLastRow};
  }

  Operator action_;
  Invocation invocation_;
  std::optional<Count> count_;
  bool hasHalfOfGg_ = false;
};

CommandFunction operatorCommand(Operator action) {
  return [action](Editor& editor, const Invocation& invocation) {
    if (isOnCapital(invocation)) return operateAndRemember(editor, action, {Motion::Kind::LineEnd});
    editor.pushMode(std::make_shared<MotionPrompt>(action, invocation));
  };
}

void substitute(Editor& editor, const Invocation& invocation) {
  const Motion::Kind kind = isOnCapital(invocation) ? Motion::Kind::WholeLine : Motion::Kind::Right;
  operateAndRemember(editor, Operator::Change, {.kind = kind, .count = invocation.count});
}

}  // namespace

void registerOperators(Configuration& configuration) {
  configuration.commands.add({
      {"vi-delete-to", operatorCommand(Operator::Delete),
       "Kills the text that the next motion covers; on a capital letter's key, the rest of the line."},
      {"vi-change-to", operatorCommand(Operator::Change), "Kills as vi-delete-to does, then inserts."},
      {"vi-yank-to", operatorCommand(Operator::Yank), "Copies the text that vi-delete-to would kill."},
      {"vi-subst", substitute, "Kills a character, then inserts; on a capital letter's key, the whole line."},
  });
  configuration.bindDefaults(KeymapId::ViCommand, {{"d", "vi-delete-to"},
                                                   {"D", "vi-delete-to"},
                                                   {"c", "vi-change-to"},
                                                   {"C", "vi-change-to"},
                                                   {"y", "vi-yank-to"},
                                                   {"Y", "vi-yank-to"},
                                                   {"s", "vi-subst"},
                                                   {"S", "vi-subst"}});
}

}  // namespace keyline::editor::vi
