// Searching the history as the text is typed.
#include <algorithm>
#include <utility>

#include "editor/commands/completion_text.h"
#include "editor/commands/families.h"
#include "editor/commands/history.h"
#include "editor/commands/history_search.h"
#include "editor/words.h"
#include "text/ascii.h"
#include "text/escapes.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::editor {
namespace {

using history::Direction;

struct LastIncrementalSearch {
  std::string needle;
};

class IncrementalSearch final : public Mode {
 public:
  IncrementalSearch(const Editor& editor, Direction direction)
      : direction_(direction),
        origin_(editor.history().position()),
        originCursor_(editor.line().cursor()),
        originMark_(editor.line().mark()) {}

  Reads reads() const override { return Reads::BindingsAndMacros; }
  bool takesLoneEscape() const override { return true; }

  Purpose purpose() const override { return Purpose::IncrementalSearch; }

  void onKey(Editor& editor, const Key& key) override {
    const std::string_view sequence = key.sequence;
    const text::Character first = text::characterAt(sequence);
    const bool isOneCharacter = first.size == sizeOf(sequence);
    if (sequence.size() == 1 && editor.settings().isearchTerminators.contains(sequence[0])) {
      finish(editor);
      // With more keys right behind it, Escape is also meant as a key.
      if (sequence == "\033" && !editor.keys().empty()) editor.unread(sequence);
    } else if (key.binding.runs(CommandId::ReverseSearchHistory)) {
      repeat(editor, Direction::Older);
    } else if (key.binding.runs(CommandId::ForwardSearchHistory)) {
      repeat(editor, Direction::Newer);
    } else if (key.binding.runs(CommandId::BackwardDeleteChar) || sequence == "\177") {
      shorten(editor);
    } else if (key.binding.runs(CommandId::Abort) || sequence == "\007") {
      giveUp(editor);
    } else if (key.binding.runs(CommandId::UnixWordRubout) || sequence == "\027") {
      extend(editor, restOfWord(editor));
    } else if (key.binding.runs(CommandId::Yank) || sequence == "\031") {
      extend(editor, editor.line().text(endOfMatch(editor), editor.line().end()));
    } else if (key.binding.runs(CommandId::QuotedInsert)) {
      editor.readCharacter([this](Editor& reader, std::string_view quoted) { extend(reader, quoted); },
                           Reads::QuotedCharacters);
    } else if (isOneCharacter && !text::isControl(first.code)) {
      extend(editor, sequence);
    } else {
      finish(editor);
      editor.unread(sequence);
    }
  }

  bool onPaste(Editor& editor, std::string_view pasted) override {
    extend(editor, pasted);
    return true;
  }

  void decorate(const Editor& editor, text::View& view) const override {
    view.promptReplacement = std::string("(") + (failed_ ? "failed " : "") +
                             (direction_ == Direction::Older ? "reverse-" : "") + "i-search)`" +
                             text::printable(needle_) + "': ";
    if (!failed_ && !needle_.empty() && editor.settings().enableActiveRegion) {
      view.spans.push_back({editor.line().cursor(), endOfMatch(editor), editor.settings().activeRegionStyle()});
    }
  }

 private:
  Bytes endOfMatch(const Editor& editor) const {
    const Line& line = editor.line();
    const bool isExact = failed_ || needle_.empty() || !editor.settings().searchIgnoreCase;
    const Bytes size = isExact ? sizeOf(needle_) : sharedStart(needle_, line.text(line.cursor(), line.end()), true);
    return std::min(line.cursor() + size, line.end());
  }

  std::string_view restOfWord(const Editor& editor) const {
    const Row row(editor);
    const Bytes from = endOfMatch(editor);
    return row.text(from, isWordAt(row, from) ? moveByWords(row, from, 1) : from);
  }

  void extend(Editor& editor, std::string_view more) {
    if (more.empty()) return editor.ringBell();
    needle_ += more;
    search(editor, 0_bytes);
  }

  void shorten(Editor& editor) {
    if (needle_.empty()) return editor.ringBell();
    needle_.resize(text::findBackspaceBoundary(needle_, sizeOf(needle_)).count());
    failed_ = false;
    if (!needle_.empty()) search(editor, 0_bytes);
  }

  void repeat(Editor& editor, Direction direction) {
    const bool turns = std::exchange(direction_, direction) != direction;
    if (turns) failed_ = false;
    if (!needle_.empty()) return search(editor, turns ? 0_bytes : direction == Direction::Older ? Bytes(-1) : 1_bytes);
    if (!turns) extend(editor, editor.state<LastIncrementalSearch>().needle);
  }

  // Skips entries that read the same as the match on the line.
  bool goToNextMatchingLine(Editor& editor) const {
    HistoryBrowser& history = editor.history();
    const auto isRepeat = [&](std::string_view candidate) { return hasMatched_ && candidate == editor.line().text(); };
    const history::Query query = searchQuery(editor, needle_);
    auto entry = history.find(history.position(), direction_, query);
    while (entry && isRepeat(entry->text)) entry = history.find(entry->id, direction_, query);
    if (entry) {
      history.goTo(entry->id);
      return true;
    }
    if (direction_ == Direction::Older || !history.position()) return false;
    const std::string newLine = history.textAt(std::nullopt);
    if (!findInText(newLine, query, 0_bytes, Direction::Newer) || isRepeat(newLine)) return false;
    history.goTo(std::nullopt);
    return true;
  }

  void search(Editor& editor, Bytes skip) {
    Line& line = editor.line();
    const history::Query query = searchQuery(editor, needle_);
    auto match = findInText(line.text(), query, line.cursor() + skip, direction_);
    // After a failure, no entry further on can match this text or a longer one.
    if (!match && !failed_ && goToNextMatchingLine(editor)) {
      match = findInText(line.text(), query, direction_ == Direction::Older ? line.end() : 0_bytes, direction_);
    }
    failed_ = !match;
    if (!match) return editor.ringBell();
    hasMatched_ = true;
    line.moveTo(match->start);
    if (editor.settings().enableActiveRegion) line.setMark(match->end);
  }

  void finish(Editor& editor) {
    editor.popMode();
    if (!needle_.empty()) editor.state<LastIncrementalSearch>().needle = needle_;
    Line& line = editor.line();
    const Bytes cursor = line.cursor();
    const history::Position found = editor.history().position();
    if (found != origin_) {
      editor.history().goTo(origin_);
      line.moveTo(cursor);
      recallEntry(editor, found);
    }
    line.moveTo(failed_ && direction_ == Direction::Older ? 0_bytes : cursor);
  }

  void giveUp(Editor& editor) const {
    editor.popMode();
    editor.history().goTo(origin_);
    editor.line().moveTo(originCursor_);
    editor.line().setMark(originMark_);
  }

  Direction direction_;
  history::Position origin_;
  Bytes originCursor_;
  Bytes originMark_;
  std::string needle_;
  bool failed_ = false;
  bool hasMatched_ = false;
};

template <Count kSign>
void searchIncrementally(Editor& editor, const Invocation& invocation) {
  const Direction direction = kSign * invocation.count < 0 ? Direction::Older : Direction::Newer;
  editor.pushMode(std::make_shared<IncrementalSearch>(editor, direction));
}

}  // namespace

void registerIncrementalSearchCommands(Configuration& configuration) {
  configuration.commands.add({
      {"reverse-search-history", searchIncrementally<-1>, "Searches back through the history as you type."},
      {"forward-search-history", searchIncrementally<1>, "Searches forward through the history as you type."},
  });
  configuration.bindDefaults(KeymapId::Emacs, {{"\022", "reverse-search-history"}, {"\023", "forward-search-history"}});
}

}  // namespace keyline::editor
