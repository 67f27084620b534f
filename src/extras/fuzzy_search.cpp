#include "extras/fuzzy_search.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "editor/editor.h"
#include "editor/key_notation.h"
#include "extras/fuzzy_ranking.h"
#include "extras/row_recall.h"
#include "extras/rows.h"
#include "text/ascii.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::extras {
namespace {

using editor::Editor;
using editor::withControl;

constexpr std::string_view kFuzzyCommand = "fuzzy-search-history";
// Each term is tried on each entry, and a slice must stay short.
constexpr Bytes kMaxFuzzyQuery{256};

struct FuzzyLook {
  bool enabled = true;
  Count rows = 10;
  std::shared_ptr<const Styles> styles;
};

using FuzzyMarks = std::vector<FuzzyPattern::Mark>;

FuzzyMarks marksIn(std::string_view entry, const FuzzyPattern& pattern) {
  FuzzyMarks marks;
  pattern.distanceTo(entry, &marks);
  return marks;
}

// A long entry is shown from shortly before its first match if that would be beyond the margin.
text::StyledLine listRow(std::string_view entry, const FuzzyMarks& marks, bool selected, const Styles& styles,
                         Columns width) {
  Bytes first = marks.empty() ? 0_bytes : sizeOf(entry);
  for (const auto& mark : marks) first = std::min(first, mark.from);
  const Bytes mostThatFits(8 * width.count());
  const bool isFar =
      first > mostThatFits || text::widthOf(slice(entry, 0_bytes, first)).count() > width.count() * 3 / 4;
  const Bytes from = isFar ? text::graphemeStart(entry, first - Bytes(width.count() / 4)) : 0_bytes;

  text::StyledLine row{std::string(selected ? "> " : "  ") + (isFar ? "..." : "")};
  const Bytes shift = sizeOf(row.text) - from;
  row.text += slice(entry, from, from + mostThatFits);
  std::replace_if(row.text.begin(), row.text.end(), [](char byte) { return byte == '\n' || byte == '\t'; }, ' ');
  if (selected) row.spans.push_back({0_bytes, sizeOf(row.text), styles.selection});
  for (const auto& mark : marks) {
    if (mark.to + shift > sizeOf(row.text)) continue;
    row.spans.push_back({mark.from + shift, mark.to + shift, styles.match});
  }
  return row;
}

// Where there is too little room, the row of the first match is among those shown, and the last says how many are not.
std::vector<text::StyledLine> rowsOfChosen(std::string_view entry, const FuzzyMarks& marks, const Styles& styles,
                                           Columns width, Count room) {
  entry = text::trimRight(entry, "\n");
  const Count total = std::ranges::count(entry, '\n') + 1;
  if (room == 1) return {listRow(entry, marks, true, styles, width)};
  const Count shown = total <= room ? total : room - 1;
  const Bytes firstMatch = marks.empty() ? 0_bytes : std::ranges::min(marks, {}, &FuzzyPattern::Mark::from).from;
  const Count matchRow = std::ranges::count(slice(entry, 0_bytes, firstMatch), '\n');
  const Count first = matchRow < shown ? 0 : std::min(matchRow - shown / 2, total - shown);
  std::vector<text::StyledLine> rows;
  Bytes from;
  for (Count index = 0; index < first + shown; ++index) {
    const Bytes to = endOfRow(entry, from);
    if (index >= first) {
      FuzzyMarks own;
      for (const auto& mark : marks) {
        if (mark.from >= from && mark.to <= to) own.push_back({mark.from - from, mark.to - from});
      }
      rows.push_back(listRow(slice(entry, from, to), own, true, styles, width));
      if (index > first) rows.back().text.front() = '|';
    }
    from = to + 1_bytes;
  }
  if (shown == total) return rows;
  const std::string note = "| (" + std::to_string(total - shown) + " more rows)";
  rows.push_back({note, {{0_bytes, sizeOf(note), styles.note}}});
  return rows;
}

class FuzzySearch final : public editor::Mode {
 public:
  FuzzySearch(history::Source& store, FuzzyLook look, std::string_view line)
      : store_(store), look_(std::move(look)), ofOtherRuns_(store.entriesOfOtherRuns()), ranking_("", ofOtherRuns_) {
    if (sizeOf(line) <= kMaxFuzzyQuery) extendQuery(line);
  }

  Reads reads() const override { return Reads::BindingsAndMacros; }
  bool takesLoneEscape() const override { return true; }
  bool hasWork() const override { return stale_ || !ranking_.isDone(); }

  // The old list stays until the first slice of the new one is there, or it would flicker at each key.
  void work(Editor&) override {
    if (std::exchange(stale_, false)) ranking_ = FuzzyRanking(query_, ofOtherRuns_);
    ranking_.advance(store_);
  }

  // Keys are known by their bytes, as vi's command keymap gives letters other meanings.
  void onKey(Editor& editor, const editor::Key& key) override {
    if (!editor.canDrawExtras()) {
      editor.popMode();
      return editor.unread(key.sequence);
    }
    // Only where a longer sequence is bound do Ctrl-X and the next key come as one.
    const std::string both = std::exchange(prefix_, "") + key.sequence;
    const std::string_view keys = both;
    if (keys == "\030") {
      prefix_ = keys;
      return;
    }
    if (keys == "\030\004") return eraseEntry(editor);
    if (keys == "\030s") return move(editor, 1);
    if (text::characterAt(keys).code >= ' ' && keys[0] != '\177') return type(editor, keys);
    if (key.binding.runs(editor::CommandId::FuzzySearchHistory)) return move(editor, 1);
    if (keys.size() == 1) return onControlKey(editor, keys[0]);
    if (keys == "\033\177") return eraseTerm();
    if (keys[0] != '\033') return editor.ringBell();
    if (keys.size() > 2 && std::string_view("[O").contains(keys[1])) return onFunctionKey(editor, keys.substr(2));
    // Escape, with the next key close behind it.
    editor.popMode();
    editor.unread(keys.substr(1));
  }

  bool onPaste(Editor& editor, std::string_view pasted) override {
    type(editor, pasted);
    return true;
  }

  void decorate(const Editor& editor, text::View& view) const override {
    view.promptReplacement = "(fuzzy search) ";
    view.text = query_;
    view.cursor = sizeOf(query_);
    view.spans.clear();
    if (!ranking_.results().empty()) return drawList(editor, view.below);
    const std::string note = ranking_.isDone() ? "  (no match)" : "  (searching)";
    view.below.push_back({note, {{0_bytes, sizeOf(note), look_.styles->note}}});
  }

 private:
  Count rowsOn(const Editor& editor) const {
    return std::max<Count>(std::min(look_.rows, editor.screenSize().rows - 2), 1);
  }

  // The chosen entry's rows come first, and the rest of its page gets the room that they leave.
  void drawList(const Editor& editor, std::vector<text::StyledLine>& list) const {
    const auto& results = ranking_.results();
    const auto [width, height] = editor.screenSize();
    const Count room = std::max<Count>(height - 2, 1);
    const Count chosen = ranking_.selected();
    const auto marksOf = [&](Count index) { return marksIn(results[index].text, ranking_.pattern()); };
    const auto rows = rowsOfChosen(results[chosen].text, marksOf(chosen), *look_.styles, width, room);
    const Count others = room - std::ssize(rows);
    const Count pageStart = chosen / rowsOn(editor) * rowsOn(editor);
    const Count top = std::max(pageStart, chosen - others);
    const Count end = std::min({top + others + 1, pageStart + rowsOn(editor), std::ssize(results)});
    for (Count index = top; index < end; ++index) {
      if (index == chosen) {
        list.insert(list.end(), rows.begin(), rows.end());
      } else {
        list.push_back(listRow(results[index].text, marksOf(index), false, *look_.styles, width));
      }
    }
  }

  void onControlKey(Editor& editor, char key) {
    switch (key) {
      case '\r':
      case '\n':
      case '\t':
        return choose(editor);
      case '\033':
      case withControl('G'):
        return editor.popMode();
      case withControl('P'):
        return move(editor, -1);
      case withControl('N'):
      case withControl('R'):
        return move(editor, 1);
      case withControl('H'):
      case withControl('?'):
        return keepOfQuery(text::findBackspaceBoundary(query_, sizeOf(query_)));
      case withControl('W'):
        return eraseTerm();
      case withControl('U'):
        return keepOfQuery(0_bytes);
      default:
        return editor.ringBell();
    }
  }

  void onFunctionKey(Editor& editor, std::string_view name) {
    if (name == "A") move(editor, -1);
    if (name == "B") move(editor, 1);
    if (name == "5~") move(editor, -rowsOn(editor));
    if (name == "6~") move(editor, rowsOn(editor));
  }

  void type(Editor& editor, std::string_view typed) {
    if (sizeOf(query_) + sizeOf(typed) > kMaxFuzzyQuery) {
      editor.ringBell();
      return editor.showMessage("a fuzzy search is limited to 256 bytes");
    }
    extendQuery(typed);
  }

  void extendQuery(std::string_view typed) {
    for (const char byte : typed) query_ += text::kWhitespace.contains(byte) ? ' ' : byte;
    stale_ = true;
  }

  void eraseTerm() { keepOfQuery(Bytes(text::trimRight(query_).rfind(' ') + 1)); }

  void keepOfQuery(Bytes size) {
    query_.resize(size.count());
    stale_ = true;
  }

  // For a key that has overtaken the search.
  void waitForResult(Editor& editor, Count index) {
    while (stale_ || (hasWork() && std::ssize(ranking_.results()) <= index)) work(editor);
  }

  void move(Editor& editor, Count steps) {
    waitForResult(editor, stale_ ? steps : 0);
    ranking_.moveSelection(steps);
  }

  void eraseEntry(Editor& editor) {
    waitForResult(editor, 0);
    if (ranking_.results().empty()) return editor.ringBell();
    const Count place = ranking_.selected();
    const std::string entry = ranking_.results()[place].text;
    if (!store_.erase(entry)) {
      editor.ringBell();
      return editor.showMessage("this history is not keyline's to change");
    }
    std::erase(ofOtherRuns_, entry);
    stale_ = true;
    move(editor, place);
  }

  void choose(Editor& editor) {
    waitForResult(editor, 0);
    editor.popMode();
    if (ranking_.results().empty()) return editor.ringBell();
    editor::Line& line = editor.line();
    line.replace(0_bytes, line.end(), ranking_.results()[ranking_.selected()].text);
    if (editor.keymapId() == editor::KeymapId::ViCommand) line.moveTo(line.previous(line.end()));
  }

  history::Source& store_;
  FuzzyLook look_;
  std::vector<std::string> ofOtherRuns_;
  std::string query_;
  std::string prefix_;
  FuzzyRanking ranking_;
  bool stale_ = false;
};

}  // namespace

bool isFuzzySearchOpen(const Editor& editor) {
  return editor.hasMode() && dynamic_cast<const FuzzySearch*>(editor.modes().back().get()) != nullptr;
}

void registerFuzzySearch(editor::Configuration& configuration, history::Source& store,
                         std::shared_ptr<const Styles> styles) {
  const auto look = std::make_shared<FuzzyLook>(FuzzyLook{.styles = std::move(styles)});
  configuration.variables.add(
      editor::switchVariable("fuzzy-history-search", "Let fuzzy-search-history open its list.", look->enabled));
  configuration.variables.add({"fuzzy-search-rows", "The most entries that the fuzzy search shows at a time.",
                               editor::VariableKind::Word, [look] { return std::to_string(look->rows); },
                               [look](std::string_view value) -> std::optional<std::string> {
                                 const std::optional<Count> rows = text::parseInteger(value);
                                 if (!rows || *rows < 1) return "a number from 1 up";
                                 look->rows = *rows;
                                 return std::nullopt;
                               }});
  configuration.commands.add({std::string(kFuzzyCommand),
                              [look, &store](Editor& editor, const editor::Invocation&) {
                                if (!look->enabled || !editor.canDrawExtras()) return editor.ringBell();
                                editor.pushMode(std::make_shared<FuzzySearch>(store, *look, textToRecallOver(editor)));
                                editor.work();
                              },
                              "Pick a history entry from a list that narrows as you type."});
  // No Alt key in vi's insert mode, where Escape and s in quick succession substitute a character.
  configuration.bindDefaults(editor::KeymapId::Emacs, {{"\033s", kFuzzyCommand}, {"\030s", kFuzzyCommand}});
  configuration.bindDefaults(editor::KeymapId::ViInsert, {{"\030s", kFuzzyCommand}});
  configuration.bindDefaults(editor::KeymapId::ViCommand, {{"K", kFuzzyCommand}});
}

}  // namespace keyline::extras
