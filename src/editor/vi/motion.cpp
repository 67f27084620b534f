#include "editor/vi/motion.h"

#include <algorithm>
#include <cstdlib>

#include "editor/vi/state.h"
#include "editor/vi/vi.h"

namespace keyline::editor::vi {
namespace {

using enum Motion::Kind;

struct MotionCommand {
  std::string_view name;
  Motion::Kind kind;
  // Absent: big if the key is a capital letter.
  std::optional<WordSize> wordSize;
  // Empty for a command of another family, which an operator takes as a motion too.
  std::string_view summary;
};

constexpr MotionCommand kMotionCommands[] = {
    {"backward-char", Left, {}, ""},
    {"forward-char", Right, {}, ""},
    {"beginning-of-line", LineStart, {}, ""},
    {"end-of-line", LineEnd, {}, ""},
    {"vi-first-print", FirstNonBlank, {}, "Moves to the first character that is not blank."},
    {"vi-back-to-indent", FirstNonBlank, {}, "Another name for vi-first-print."},
    {"vi-column", Column, {}, "Moves to the character that the count names."},
    {"vi-next-word", NextWord, {}, "Moves to the start of the next word; on a capital letter's key, big word."},
    {"vi-forward-word", NextWord, WordSize::Small, "Moves to the start of the next word."},
    {"vi-fword", NextWord, WordSize::Small, "Another name for vi-forward-word."},
    {"vi-forward-bigword", NextWord, WordSize::Big, "Moves to the start of the next big word."},
    {"vi-fWord", NextWord, WordSize::Big, "Another name for vi-forward-bigword."},
    {"vi-prev-word", PreviousWord, {}, "Moves back to the start of a word; on a capital letter's key, big word."},
    {"vi-backward-word", PreviousWord, WordSize::Small, "Moves back to the start of a word."},
    {"vi-bword", PreviousWord, WordSize::Small, "Another name for vi-backward-word."},
    {"vi-backward-bigword", PreviousWord, WordSize::Big, "Moves back to the start of a big word."},
    {"vi-bWord", PreviousWord, WordSize::Big, "Another name for vi-backward-bigword."},
    {"vi-end-word", WordEnd, {}, "Moves to the end of a word; on a capital letter's key, big word."},
    {"vi-eword", WordEnd, WordSize::Small, "Moves to the end of a word."},
    {"vi-end-bigword", WordEnd, WordSize::Big, "Moves to the end of a big word."},
    {"vi-eWord", WordEnd, WordSize::Big, "Another name for vi-end-bigword."},
    {"vi-match", MatchingBracket, {}, "Moves to the partner of the bracket at the cursor, or of the next opening one."},
    {"vi-char-search", Find, {}, "Moves to (f, F) or next to (t, T) the character typed next; ; and , do so again."},
    {"vi-goto-mark", Mark, {}, "Moves to the mark that the next letter names."},
};

Motion::Kind searchOfKey(std::string_view key) {
  if (key == "t") return Till;
  if (key == "F") return FindBackward;
  if (key == "T") return TillBackward;
  if (key == ";") return SearchAgain;
  if (key == ",") return SearchAgainReversed;
  return Find;
}

bool isSearch(Motion::Kind kind) {
  return kind == Find || kind == Till || kind == FindBackward || kind == TillBackward;
}

Motion::Kind reversedSearch(Motion::Kind kind) {
  if (kind == Find) return FindBackward;
  if (kind == Till) return TillBackward;
  return kind == FindBackward ? Find : Till;
}

// A count that is too large finds the last match.
std::optional<Bytes> searchCharacter(const Row& row, const Motion& search) {
  const bool forward = search.kind == Find || search.kind == Till;
  std::optional<Bytes> match;
  Bytes position = row.cursor();
  for (Count left = search.count; left > 0 && position != (forward ? row.end() : row.start());) {
    position = forward ? row.next(position) : row.previous(position);
    if (!row.text(position, row.end()).starts_with(search.character)) continue;
    match = position;
    --left;
  }
  if (match && search.kind == Till) return row.previous(*match);
  if (match && search.kind == TillBackward) return row.next(*match);
  return match;
}

// A bracket further on that has no partner is itself the result. The partner may be on another row.
std::optional<Bytes> matchingBracket(const Line& line, Bytes rowEnd) {
  constexpr std::string_view kBrackets = "()[]{}";
  const std::size_t start = line.text(0_bytes, rowEnd).find_first_of(kBrackets, line.cursor().count());
  if (start == std::string_view::npos) return std::nullopt;
  const std::size_t own = kBrackets.find(line.text()[start]);
  const bool opens = own % 2 == 0;
  if (!opens && Bytes(start) != line.cursor()) return std::nullopt;
  const Bytes step(opens ? 1 : -1);
  Count depth = 0;
  for (Bytes position(start); position >= 0_bytes && position < line.end(); position += step) {
    if (line.at(position) == kBrackets[own]) ++depth;
    if (line.at(position) == kBrackets[own ^ 1] && --depth == 0) return position;
  }
  return Bytes(start) == line.cursor() ? std::nullopt : std::optional(Bytes(start));
}

Bytes overWords(const Row& row, const Motion& motion) {
  const bool forward = (motion.kind != PreviousWord) == (motion.count >= 0);
  const auto step = !forward ? previousWordStart : motion.kind == WordEnd ? nextWordEnd : nextWordStart;
  Bytes position = row.cursor();
  for (Count left = std::abs(motion.count); left > 0; --left) {
    const Bytes reached = step(row, position, motion.wordSize);
    if (reached == position) break;
    position = reached;
  }
  return position;
}

std::optional<Bytes> markNamed(const Editor& editor, const std::string& name) {
  if (name == "`") return editor.line().mark();
  const auto& marks = editor.state<LineState>().marks;
  const auto mark = marks.find(name);
  if (mark == marks.end()) return std::nullopt;
  const Line& line = editor.line();
  return mark->second >= line.end() ? line.end() : line.previous(line.next(mark->second));
}

void moveBy(Editor& editor, const Motion& motion) {
  const std::optional<Bytes> destination = destinationOf(editor, motion);
  if (!destination) return editor.ringBell();
  editor.line().moveTo(*destination);
}

void setMark(Editor& editor, const Invocation&) {
  editor.readCharacter([](Editor& self, std::string_view name) {
    if (name < "a" || name > "z") return self.ringBell();
    self.state<LineState>().marks[std::string(name)] = self.line().cursor();
  });
}

}  // namespace

std::optional<Motion> motionOf(std::string_view command, const Invocation& invocation) {
  for (const MotionCommand& row : kMotionCommands) {
    if (row.name != command) continue;
    return Motion{row.kind == Find ? searchOfKey(invocation.key) : row.kind,
                  row.wordSize.value_or(isOnCapital(invocation) ? WordSize::Big : WordSize::Small), invocation.count};
  }
  return std::nullopt;
}

void completeMotion(Editor& editor, Motion motion, std::function<void(Editor&, const Motion&)> then) {
  const std::optional<Motion>& lastSearch = editor.state<Memory>().lastSearch;
  if (lastSearch && (motion.kind == SearchAgain || motion.kind == SearchAgainReversed)) {
    const Motion::Kind kind = motion.kind == SearchAgain ? lastSearch->kind : reversedSearch(lastSearch->kind);
    return then(editor, {.kind = kind, .count = motion.count, .character = lastSearch->character});
  }
  const bool isNamed = motion.kind == Mark || motion.kind == InnerObject || motion.kind == AroundObject;
  if (!isSearch(motion.kind) && !isNamed) return then(editor, motion);
  editor.readCharacter([motion, then = std::move(then)](Editor& self, std::string_view character) mutable {
    motion.character = character;
    if (isSearch(motion.kind)) self.state<Memory>().lastSearch = motion;
    then(self, motion);
  });
}

std::optional<Bytes> destinationOf(const Editor& editor, const Motion& motion) {
  const Row row(editor);
  switch (motion.kind) {
    case Left:
      return row.advance(row.cursor(), -motion.count);
    case Right:
      return row.advance(row.cursor(), motion.count);
    case LineStart:
      return row.start();
    case LineEnd:
    case WholeLine:
      return row.end();
    case FirstNonBlank:
      return skipBlanks(row, row.start());
    case Column:
      return row.advance(row.start(), motion.count - 1);
    case NextWord:
    case PreviousWord:
    case WordEnd:
      return overWords(row, motion);
    case MatchingBracket:
      return matchingBracket(editor.line(), row.end());
    case SearchAgain:
    case SearchAgainReversed:
      return std::nullopt;
    case Mark:
      return markNamed(editor, motion.character);
    default:
      return searchCharacter(row, motion);
  }
}

void registerMotions(Configuration& configuration) {
  for (const MotionCommand& row : kMotionCommands) {
    if (row.summary.empty()) continue;
    const auto move = [name = row.name](Editor& editor, const Invocation& invocation) {
      completeMotion(editor, *motionOf(name, invocation), moveBy);
    };
    configuration.commands.add({std::string(row.name), move, row.summary});
  }
  configuration.commands.add({"vi-set-mark", setMark, "Gives the cursor's place the name of the next letter."});
  configuration.bindDefaults(
      KeymapId::ViCommand,
      {{"h", "backward-char"},     {"\010", "backward-char"}, {"l", "forward-char"},   {" ", "forward-char"},
       {"0", "beginning-of-line"}, {"$", "end-of-line"},      {"^", "vi-first-print"}, {"|", "vi-column"},
       {"w", "vi-next-word"},      {"W", "vi-next-word"},     {"b", "vi-prev-word"},   {"B", "vi-prev-word"},
       {"e", "vi-end-word"},       {"E", "vi-end-word"},      {"%", "vi-match"},       {"f", "vi-char-search"},
       {"F", "vi-char-search"},    {"t", "vi-char-search"},   {"T", "vi-char-search"}, {";", "vi-char-search"},
       {",", "vi-char-search"},    {"`", "vi-goto-mark"},     {"m", "vi-set-mark"}});
}

}  // namespace keyline::editor::vi
