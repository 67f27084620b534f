#include "extras/completion_menu.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>

#include "completion/loose_word.h"
#include "editor/commands/completion.h"
#include "editor/commands/completion_table.h"
#include "editor/commands/completion_text.h"
#include "editor/editor.h"
#include "text/ascii.h"

namespace keyline::extras {
namespace {

using editor::Editor;

constexpr Count kMostMenuRows = 10;
// The ones before it do to the line what Readline's do.
constexpr Count kChoosingTab = 3;

Columns widestOf(const completion::Result& result, const std::vector<std::size_t>& indexes) {
  Columns widest;
  for (const std::size_t index : indexes) {
    // A name has no more columns than bytes, so few need measuring.
    const completion::Candidate& candidate = result.candidates[index];
    if (std::ssize(candidate.text) > widest.count()) widest = std::max(widest, editor::listedWidthOf(candidate));
  }
  return widest;
}

// What follows the introducer of a cursor or function key; empty for other keys.
std::string_view functionKeyOf(std::string_view keys) {
  return keys.starts_with("\033[") || keys.starts_with("\033O") ? keys.substr(2) : "";
}

// The candidates that still fit the word, in pages.
class Menu {
 public:
  Menu(const Editor& editor, completion::Result result, std::shared_ptr<const Styles> styles)
      : result_(std::move(result)),
        styles_(std::move(styles)),
        settings_(editor.settings()),
        before_(editor.line().text(0_bytes, editor.line().cursor())),
        after_(editor.line().text(editor.line().cursor(), editor.line().end())) {
    // Every page must have the same columns.
    settings_.completionPrefixDisplayLength = 0;
    left_.resize(result_.candidates.size());
    std::iota(left_.begin(), left_.end(), 0);
    nameWidth_ = widestOf(result_, left_);
    // The common part may just have been inserted.
    if (sizeOf(before_) != result_.to) result_.word = editor::commonPartOf(result_, settings_.completionMapCase).text;
  }

  const completion::Result& result() const { return result_; }
  Count size() const { return std::ssize(left_); }
  std::size_t indexAt(Count place) const { return left_[place]; }
  const std::string& first() const { return result_.candidates[left_.front()].text; }

  // What has been added at the cursor since the menu opened. Nothing if the line has changed in another way.
  std::optional<std::string_view> addedTo(const editor::Line& line) const {
    if (line.text(0_bytes, line.cursor()).starts_with(before_) && line.text(line.cursor(), line.end()) == after_) {
      return line.text(sizeOf(before_), line.cursor());
    }
    return std::nullopt;
  }

  void narrow(std::string_view added) {
    const std::string word = result_.word + std::string(added);
    const completion::LooseWord typed(word, result_.ignoredCase, settings_.completionMapCase);
    const auto fits = [&](std::string_view name) {
      return isLoose(result_) ? typed.abbreviates(name) || typed.isIn(name) : typed.whole().begins(name);
    };
    left_.clear();
    for (std::size_t index = 0; index < result_.candidates.size(); ++index) {
      if (added.empty() || fits(result_.candidates[index].text)) left_.push_back(index);
    }
    nameWidth_ = widestOf(result_, left_);
  }

  void draw(const Editor& editor, std::optional<Count> choice, text::View& view) const {
    const Count first = pageStart(editor, choice.value_or(0));
    const editor::CompletionTable table = page(editor, first, pageSize(editor));
    const std::optional<Count> marked = choice ? std::optional(*choice - first) : std::nullopt;
    for (Count row = 0; row < table.rows(); ++row) view.below.push_back(table.row(row, marked, styles_->menuChoice));
    const std::string all = std::to_string(size()) + (result_.isCutShort ? " or more" : "");
    const std::string note =
        choice ? std::to_string(*choice + 1) + " of " + all : all + (size() == 1 ? " candidate" : " candidates");
    view.below.push_back({note, {{0_bytes, sizeOf(note), styles_->note}}});
  }

  // 0 for a key that does not move the choice.
  Count stepsOf(const Editor& editor, const editor::Key& key, Count choice) const {
    const std::string_view name = functionKeyOf(key.sequence);
    if (key.sequence == "\t" || key.binding.runs(editor::CommandId::Complete)) return 1;
    if (key.binding.runs(editor::CommandId::MenuComplete) || key.sequence == "\016") return 1;
    if (key.binding.runs(editor::CommandId::MenuCompleteBackward) || key.sequence == "\020" || name == "Z") return -1;
    const Count size = pageSize(editor);
    if (name == "5~" || name == "6~") return name == "5~" ? -size : size;
    if (name.size() != 1 || !std::string_view("ABCD").contains(name.front())) return 0;
    const editor::CompletionTable table = page(editor, pageStart(editor, choice), size);
    const bool byRows = settings_.printCompletionsHorizontally;
    const Count down = byRows && table.rows() > 1 ? table.columns() : 1;
    const Count right = byRows ? 1 : table.rows();
    return name == "A" ? -down : name == "B" ? down : name == "C" ? right : -right;
  }

 private:
  editor::CompletionTable page(const Editor& editor, Count first, Count count) const {
    completion::Result part{.ignoredCase = result_.ignoredCase, .prefixStyle = result_.prefixStyle};
    for (Count place = first; place < std::min(first + count, size()); ++place) {
      part.candidates.push_back(result_.candidates[left_[place]]);
    }
    return {std::move(part), settings_, editor.screenSize().columns, nameWidth_};
  }

  Count pageSize(const Editor& editor) const {
    return page(editor, 0, 1).columns() * std::clamp<Count>(editor.screenSize().rows / 2 - 1, 1, kMostMenuRows);
  }

  Count pageStart(const Editor& editor, Count place) const { return place - place % pageSize(editor); }

  completion::Result result_;
  std::shared_ptr<const Styles> styles_;
  editor::Settings settings_;
  // The line on both sides of the cursor when the menu opened.
  std::string before_;
  std::string after_;
  // Indexes of the candidates that are left; a choice is a place among these.
  std::vector<std::size_t> left_;
  Columns nameWidth_;
};

// Returns the offset of the first blank that no backslash escapes and that more text follows, or npos.
std::size_t findWordBreak(std::string_view text) {
  text = text::trimRight(text);
  for (std::size_t offset = 0; offset < text.size(); offset += text[offset] == '\\' ? 2 : 1) {
    if (text::isBlank(text[offset])) return offset;
  }
  return std::string_view::npos;
}

// Some completers append a description whenever several candidates match, whatever the completion type.
bool mayHaveDescription(const completion::Result& result, std::size_t index) {
  const completion::Candidate& candidate = result.candidates[index];
  return result.dependsOnType && result.isAmbiguous() && candidate.type == completion::FileType::None &&
         findWordBreak(candidate.text) != std::string_view::npos;
}

// Returns `spelling` up to its first blank, escaped or not.
completion::Spelling getFirstWord(const completion::Spelling& spelling) {
  const std::string text = spelling.text.value_or("");
  return {std::string(text::trimRight(std::string_view(text).substr(0, text.find_first_of(" \t")), "\\"))};
}

// A menu in which a Tab has chosen. The choice stands on the line, without what would follow it.
class MenuChoice final : public editor::Mode, public std::enable_shared_from_this<MenuChoice> {
 public:
  MenuChoice(const Editor& editor, Menu menu)
      : menu_(std::move(menu)), changesBefore_(editor.line().changes().size()), cursorBefore_(editor.line().cursor()) {}

  static void openMode(Editor& editor, Menu menu) {
    const auto mode = std::make_shared<MenuChoice>(editor, std::move(menu));
    editor.pushMode(mode);
    mode->choose(editor, 0);
  }

  Reads reads() const override { return Reads::Bindings; }
  bool takesLoneEscape() const override { return true; }

  void onKey(Editor& editor, const editor::Key& key) override {
    if (editor.isPersonsKey() && editor.canDrawExtras() && actsOn(editor, key)) return;
    editor.popMode();
    editor.unread(key.sequence);
  }

  void decorate(const Editor& editor, text::View& view) const override { menu_.draw(editor, choice_, view); }

 private:
  bool actsOn(Editor& editor, const editor::Key& key) {
    const std::string_view keys = key.sequence;
    const bool enters = keys == "\r" || keys == "\n";
    // In vi, Escape ends an insertion and takes none of it back.
    if (enters || keys == "\a" || (keys == "\033" && !editor.inViMode())) {
      withdraw(editor);
      editor.popMode();
      if (enters && insertedResult_ != nullptr) editor::insertCandidate(editor, *insertedResult_, insertedIndex_);
      return true;
    }
    const Count steps = menu_.stepsOf(editor, key, choice_);
    if (steps != 0) choose(editor, ((choice_ + steps) % menu_.size() + menu_.size()) % menu_.size());
    return steps != 0;
  }

  void choose(Editor& editor, Count place) {
    withdraw(editor);
    choice_ = place;
    insertedResult_ = nullptr;
    if (!mayHaveDescription(menu_.result(), menu_.indexAt(place)))
      return insertChoice(editor, menu_.result(), menu_.indexAt(place));
    probeCompleter(editor, getFirstWord(getChosenSpelling()), &MenuChoice::checkFirstWord);
  }

  completion::Spelling getChosenSpelling() const {
    return editor::spellingOfCandidate(menu_.result(), menu_.indexAt(choice_));
  }

  void insertChoice(Editor& editor, const completion::Result& result, std::size_t index) {
    withdraw(editor);
    insertedResult_ = &result;
    insertedIndex_ = index;
    editor::insertSpelling(editor, result, editor::spellingOfCandidate(result, index));
  }

  // Puts `word` on the line, where the program's completer reads it, and calls `check` with probeResult_ set.
  void probeCompleter(Editor& editor, const completion::Spelling& word, void (MenuChoice::*check)(Editor&)) {
    withdraw(editor);
    editor::insertSpelling(editor, menu_.result(), word);
    editor::requestInsertableCandidates(editor,
                                        [weak = weak_from_this(), check](Editor& asker, completion::Result result) {
                                          const std::shared_ptr<MenuChoice> self = weak.lock();
                                          if (!self) return;
                                          self->probeResult_ = std::move(result);
                                          std::invoke(check, self, asker);
                                        });
  }

  bool hasSingleMatch() const { return !probeResult_.candidates.empty() && !probeResult_.isAmbiguous(); }

  // A single match is what Tab would insert, so it has no description.
  void checkFirstWord(Editor& editor) {
    if (hasSingleMatch() && probeResult_.from == menu_.result().from) return insertChoice(editor, probeResult_, 0);
    probeCompleter(editor, getChosenSpelling(), &MenuChoice::checkWholeCandidate);
  }

  // The candidate is confirmed if it completes to itself. Otherwise it is only listed.
  void checkWholeCandidate(Editor& editor) {
    const Bytes cursor = editor.line().cursor();
    const std::string_view word = editor.line().text(std::min(probeResult_.from, cursor), cursor);
    if (hasSingleMatch() && editor::spellingOfCandidate(probeResult_, 0).text == word)
      return insertChoice(editor, menu_.result(), menu_.indexAt(choice_));
    withdraw(editor);
    editor.ringBell();
  }

  void withdraw(Editor& editor) const {
    editor::Line& line = editor.line();
    while (line.changes().size() > changesBefore_) line.undo();
    line.moveTo(cursorBefore_);
  }

  Menu menu_;
  std::size_t changesBefore_;
  Bytes cursorBefore_;
  Count choice_ = 0;
  completion::Result probeResult_;
  // The candidate that is on the line: one of the menu's or of probeResult_. Null if the choice is only listed.
  const completion::Result* insertedResult_ = nullptr;
  std::size_t insertedIndex_ = 0;
};

// A menu in which nothing is chosen.
struct MenuOffer {
  std::optional<Menu> menu;
  // The candidate that a Tab would choose, if it was on the screen when the editor last waited for a key.
  std::optional<std::string> seen = {};
  // The running command has made it.
  bool isNew = false;
};

const Menu* visibleMenu(const Editor& editor) {
  const std::optional<Menu>& menu = editor.state<MenuOffer>().menu;
  return menu && !editor.hasMode() && menu->addedTo(editor.line()) ? &*menu : nullptr;
}

// The choice is made among fresh candidates, so that it replaces what the completer now takes for the word.
void offerMenu(Editor& editor, Menu menu, const std::shared_ptr<const Styles>& styles) {
  auto& offer = editor.state<MenuOffer>();
  const bool isTab = editor.currentCommandId() == editor::CommandId::Complete || editor.invocation().sequence == "\t";
  // A word that merely contains what was typed is never inserted unless it is chosen.
  const bool hasChoice = menu.size() > 1 || isLoose(menu.result());
  if (!isTab || editor::completionsInARow(editor) < kChoosingTab || offer.seen != menu.first() || !hasChoice) {
    offer.menu = std::move(menu);
    offer.isNew = editor::completionsInARow(editor) > 0;
    return;
  }
  offer = {};
  editor::forgetCompletions(editor);
  if (!menu.result().dependsOnType) return MenuChoice::openMode(editor, std::move(menu));
  editor::requestInsertableCandidates(editor, [styles](Editor& asker, completion::Result result) {
    if (!result.candidates.empty()) return MenuChoice::openMode(asker, Menu(asker, std::move(result), styles));
    asker.ringBell();
    if (result.failure) asker.showMessage(*result.failure);
  });
}

// It stays open while the word is typed on.
void followCommand(Editor& editor) {
  auto& offer = editor.state<MenuOffer>();
  if (!offer.menu || std::exchange(offer.isNew, false)) return;
  const editor::CommandId command = editor.currentCommandId();
  const bool completes = editor::completionsInARow(editor) > 0;
  const bool types = command == editor::CommandId::SelfInsert || command == editor::CommandId::BackwardDeleteChar;
  const std::optional<std::string_view> added = offer.menu->addedTo(editor.line());
  if (!added || !(types || completes) || !editor.isPersonsKey()) {
    offer = {};
  } else if (offer.menu->result().isCutShort) {
    offer = {};
    if (types) editor::refillMenu(editor);
  } else {
    offer.menu->narrow(*added);
    if (offer.menu->size() <= (completes ? 1 : 0)) offer = {};
  }
}

}  // namespace

void registerCompletionMenu(editor::Configuration& configuration, std::shared_ptr<const Styles> styles) {
  const auto enabled = std::make_shared<bool>(true);
  configuration.variables.add(editor::switchVariable(
      "completion-menu", "Let Tab show the candidates in a menu below the line, and not in a list.", *enabled));
  editor::Hooks& hooks = configuration.hooks;
  hooks.menuIsOn = [enabled, &hooks] { return *enabled && hooks.canDrawExtras(); };
  hooks.openMenu = [styles = std::move(styles)](Editor& editor, completion::Result result) {
    offerMenu(editor, {editor, std::move(result), styles}, styles);
  };
  hooks.afterCommand.emplace_back(followCommand);
  hooks.lineStart.emplace_back([](Editor& editor) { editor.state<MenuOffer>() = {}; });
  hooks.decorators.emplace_back([](const Editor& editor, text::View& view) {
    if (const Menu* menu = visibleMenu(editor)) menu->draw(editor, std::nullopt, view);
  });
  hooks.shown.emplace_back([](Editor& editor) {
    const Menu* menu = visibleMenu(editor);
    editor.state<MenuOffer>().seen = menu != nullptr ? std::optional(menu->first()) : std::nullopt;
  });
}

}  // namespace keyline::extras
