#include "extras/multi_line.h"

#include <memory>

#include "editor/editor.h"
#include "editor/logical_line.h"
#include "editor/row.h"
#include "editor/vi/insertion.h"
#include "editor/vi/rows.h"
#include "extras/commenting.h"
#include "extras/indenting.h"
#include "extras/row_recall.h"
#include "extras/rows.h"
#include "os/regex.h"
#include "text/ascii.h"
#include "text/escapes.h"
#include "text/replace.h"

namespace keyline::extras {
namespace {

using editor::Editor;
using editor::Invocation;
using editor::KeymapId;

// An empty line is always sent: programs ask for a bare Enter.
bool isTerminated(std::string_view text, const os::Regex& terminator) {
  if (text.empty() || terminator.foundIn(slice(text, startOfRow(text, sizeOf(text))))) return true;
  return sizeOf(text) <= kMaxTextForTerminator && terminator.foundIn(text);
}

void insertFrom(Editor& editor, Bytes position) {
  editor.line().moveTo(position);
  if (editor.keymapId() == KeymapId::ViCommand) editor.call("vi-insertion-mode", {.key = "i"});
}

// Editor state: how the empty row at the end of the text came to be there.
enum class EmptyLastRow { Otherwise, Opened, Pasted };

bool endsWithEmptyRow(const editor::Line& line) { return line.at(line.end() - 1_bytes) == '\n'; }

bool isOnLastRow(const Editor& editor) { return editor.line().atEnd() || editor.row().to == editor.line().end(); }

void beginOpeningRow(Editor& editor) {
  editor.state<RowsOpened>().in.emplace(editor.history().position());
  editor::splitLogicalLine(editor);
  editor.setChangeCause(editor::ChangeCause::LineStructure);
}

bool isOnBlankRow(const Editor& editor) {
  const auto [from, to] = editor.line().rowAtCursor();
  return text::trim(editor.line().text(from, to)).empty();
}

// What follows a complete text may be the answer to it, and no code at all.
bool startsWithCompleteText(std::string_view text, const language::Language& language) {
  constexpr Count kMostRowsTried = 500;
  language::Reader reader(language);
  std::size_t end = text.find('\n', text.find_first_not_of(text::kWhitespace));
  for (Count rows = 0; end < text.size() - 1 && rows < kMostRowsTried; ++rows, end = text.find('\n', end + 1)) {
    reader.follow(text.substr(0, end), sizeOf(reader.text()));
    if (reader.isComplete()) return true;
  }
  return false;
}

struct MultiLine {
  MultiLineOptions options;
  std::shared_ptr<const Syntax> syntax;
  std::optional<os::Regex> terminator = {};
  bool enabled = true;
  bool indents = true;
  bool stepsOverEntries = true;

  std::string_view substitute() const {
    return options.newlineSubstitute ? *options.newlineSubstitute : std::string_view();
  }

  Indenting indenting(Editor& editor) const { return {editor, *syntax, substitute()}; }

  void breakRow(Editor& editor, Count breaks = 1) const {
    if (breaks <= 0) return;
    beginOpeningRow(editor);
    editor::Line& line = editor.line();
    {
      const editor::UndoGroup step(line);
      indenting(editor).leaveRow();
      line.insert(editor::repeatedText("\n", breaks));
      if (line.atEnd()) editor.state<EmptyLastRow>() = EmptyLastRow::Opened;
      if (indents && options.mayIndent()) indenting(editor).offer();
    }
    if (line.atEnd()) editor.state<editor::RowsFirstChange>() = {line.changes().size()};
  }

  void openRowBelow(Editor& editor) const {
    insertFrom(editor, endOfRow(editor.line().text(), editor.line().cursor()));
    breakRow(editor);
  }

  void openRowAbove(Editor& editor) const {
    editor::Line& line = editor.line();
    indenting(editor).leaveRow();
    const Bytes start = startOfRow(line.text(), line.cursor());
    insertFrom(editor, start);
    beginOpeningRow(editor);
    const editor::UndoGroup step(line);
    line.insert("\n");
    line.moveTo(start);
    if (indents && options.mayIndent()) indenting(editor).offer();
  }

  // Readline would have sent the row whole, wherever the cursor is, and begun a fresh line.
  void openFreshRow(Editor& editor) const {
    editor::Line& line = editor.line();
    line.moveTo(line.end());
    if (editor.inViMode()) editor::vi::beginFreshRow(editor);
    editor.setOverwriting(false);
    breakRow(editor);
    line.setMark(line.cursor());
  }

  // Asks about the text as the program will get it.
  template <typename Question>
  auto ask(const Editor& editor, const Question& question) const {
    language::Reader& reader = syntax->read(editor);
    const std::string_view text = editor.line().text();
    if (substitute().empty() || !text.contains(substitute())) return question(reader, text);
    const std::string rows = text::replaceAll(text, substitute(), "\n");
    language::Reader ofRows(reader.language());
    ofRows.follow(rows);
    return question(ofRows, rows);
  }

  bool isUnfinishedInLanguage(const Editor& editor) const {
    return syntax->inLanguage() &&
           ask(editor, [](language::Reader& reader, std::string_view) { return !reader.isComplete(); });
  }

  bool isCompleteBeforePipeline(std::string_view text) const {
    if (!options.mayEndInPipeline) return false;
    const std::size_t pipe = text.find('|', text.rfind('\n') + 1);
    if (pipe == std::string_view::npos) return false;
    language::Reader reader(*syntax->language);
    reader.follow(text.substr(0, pipe));
    return reader.isComplete();
  }

  bool userDecides() const { return options.balanced || terminator; }

  bool isHeld(const Editor& editor) const {
    if (!userDecides()) {
      return options.languageHoldsEnter && isUnfinishedInLanguage(editor) &&
             !isCompleteBeforePipeline(editor.line().text()) &&
             !(editor.lastCommandId() == editor::CommandId::BracketedPasteBegin &&
               startsWithCompleteText(editor.line().text(), *syntax->language));
    }
    const auto isUnfinished = [this](language::Reader& reader, std::string_view text) {
      return (options.balanced && reader.isUnbalanced()) || (terminator && !isTerminated(text, *terminator));
    };
    return ask(editor, isUnfinished) && options.atOwnPrompt();
  }

  void sayWhatIsOpen(Editor& editor) const {
    const auto describe = [this](language::Reader& reader, std::string_view) -> std::string {
      if (terminator && !(options.balanced && reader.isUnbalanced()))
        return "a text that does not match " + text::printable(options.terminator.value_or(""));
      const std::string open = reader.stillOpen();
      return open.empty() ? "a bracket or a string" : open;
    };
    editor.showMessage("Still open: " + ask(editor, describe) + "   Ctrl-J sends");
  }

  // Enter only confirms a paste that has its own last line end, unless it takes an empty row to end the text.
  void dropPastedLineEnd(Editor& editor) const {
    editor::Line& line = editor.line();
    const auto wantsMore = [&] { return userDecides() ? isHeld(editor) : isUnfinishedInLanguage(editor); };
    const bool isEnded = !wantsMore();
    line.erase(line.end() - 1_bytes, line.end());
    if (isEnded && wantsMore()) line.undo();
  }

  // False if the text is to be sent.
  bool continueAfterPaste(Editor& editor) const {
    dropPastedLineEnd(editor);
    if (!isHeld(editor)) return false;
    openFreshRow(editor);
    sayWhatIsOpen(editor);
    return true;
  }

  // Takes out what no one has typed.
  void dropUnusedRow(Editor& editor, EmptyLastRow origin) const {
    editor::Line& line = editor.line();
    indenting(editor).leaveRow();
    if (origin != EmptyLastRow::Otherwise && endsWithEmptyRow(line)) line.erase(line.end() - 1_bytes, line.end());
  }

  // False if the text is to be sent.
  bool continueText(Editor& editor, const Invocation& invocation) const {
    indenting(editor).removeOfferFromBurst();
    const EmptyLastRow origin = std::exchange(editor.state<EmptyLastRow>(), {});
    if (invocation.key == "\n") {
      // A machine's line feed ends a row of its own, even an empty one.
      if (origin == EmptyLastRow::Pasted && editor.isPersonsKey()) {
        dropPastedLineEnd(editor);
      } else {
        dropUnusedRow(editor, editor.isPersonsKey() ? origin : EmptyLastRow::Otherwise);
      }
      return false;
    }
    if (origin == EmptyLastRow::Pasted) return continueAfterPaste(editor);
    if (!isHeld(editor)) {
      indenting(editor).leaveRow();
      return false;
    }
    if (isOnBlankRow(editor)) sayWhatIsOpen(editor);
    if (isOnLastRow(editor)) {
      openFreshRow(editor);
    } else {
      editor.keymapId() == KeymapId::ViCommand ? openRowBelow(editor) : breakRow(editor);
    }
    return true;
  }

  // On the empty row of a held text the key means what it would on an empty line.
  bool endInput(Editor& editor, const Invocation& invocation) const {
    const bool isEndOfFile =
        invocation.sequence.size() == 1 && invocation.sequence[0] == editor.specialKeys().endOfFile;
    const EmptyLastRow origin = editor.state<EmptyLastRow>();
    if (!isEndOfFile || origin != EmptyLastRow::Opened || !editor.line().atEnd() || !options.languageHoldsEnter)
      return false;
    dropUnusedRow(editor, origin);
    editor.acceptLine();
    editor.emit(editor::EndOfFile{});
    return true;
  }

  bool comment(Editor& editor, const Invocation& invocation) const {
    dropUnusedRow(editor, editor.state<EmptyLastRow>());
    if (!commentRows(editor, *syntax, substitute(), invocation.explicitCount)) return false;
    editor.acceptLine();
    return true;
  }

  // vi's j and k are the way into an entry's rows.
  bool moveByRow(Editor& editor, const Invocation& invocation, Count sign) const {
    const bool isViLetter = editor.keymapId() == KeymapId::ViCommand && invocation.sequence.size() == 1;
    const Count rows = sign * invocation.count;
    return stepsOverEntries && !isViLetter ? moveByRowsUnlessStepping(editor, rows) : moveByRows(editor, rows);
  }

  void follow(Editor& editor) const {
    indenting(editor).follow();
    followStepping(editor);
    const editor::Line& line = editor.line();
    auto& origin = editor.state<EmptyLastRow>();
    const auto& offered = editor.state<editor::OfferedBlanks>();
    const bool hasOnlyOffer = offered.size > 0_bytes && offered.end() == line.end();
    if (!endsWithEmptyRow(line) && !hasOnlyOffer) {
      origin = EmptyLastRow::Otherwise;
    } else if (editor.currentCommandId() == editor::CommandId::BracketedPasteBegin && endsWithEmptyRow(line) &&
               line.atEnd()) {
      origin = EmptyLastRow::Pasted;
    }
  }
};

struct RowHandler {
  std::string_view command;
  Count sign;
};

// The searches are here because many an inputrc puts them on Up and Down.
constexpr RowHandler kRowHandlers[] = {
    {"previous-history", -1}, {"history-search-backward", -1}, {"history-substring-search-backward", -1},
    {"next-history", 1},      {"history-search-forward", 1},   {"history-substring-search-forward", 1},
};

void addMultiLineCommands(editor::Configuration& configuration, const std::shared_ptr<const MultiLine>& rows) {
  configuration.commands.add({
      {"insert-line-break", [rows](Editor& editor, const Invocation& call) { rows->breakRow(editor, call.count); },
       "Insert a line break without sending the text."},
      {"open-row-below", [rows](Editor& editor, const Invocation&) { rows->openRowBelow(editor); },
       "Start a new row below the cursor's."},
      {"join-rows", [](Editor& editor, const Invocation& call) { editor::vi::joinRows(editor, call.count); },
       "Join the cursor's row and the next."},
      {"open-row-above", [rows](Editor& editor, const Invocation&) { rows->openRowAbove(editor); },
       "Start a new row above the cursor's."},
      {"indent-row",
       [rows](Editor& editor, const Invocation&) {
         if (!rows->indenting(editor).indentRow()) editor.ringBell();
       },
       "Indent the cursor's row as the language would."},
      {"beginning-of-text", [](Editor& editor, const Invocation&) { editor.line().moveTo(0_bytes); },
       "Move to the start of the first row."},
      {"end-of-text", [](Editor& editor, const Invocation&) { editor.line().moveTo(editor.line().end()); },
       "Move to the end of the last row."},
      {"force-accept-line", [](Editor& editor, const Invocation&) { editor.call("accept-line", {.key = "\n"}); },
       "Send the text even if it is unfinished, as Ctrl-J does."},
  });
  // No Alt key in vi's insert mode, where Escape and Enter in quick succession must still send the line.
  configuration.bindDefaults(KeymapId::Emacs, {{"\033\r", "insert-line-break"}, {"\030\r", "insert-line-break"}});
  configuration.bindDefaults(KeymapId::ViInsert, {{"\030\r", "insert-line-break"}});
  // Shift-Enter, as kitty and as xterm send it.
  for (const KeymapId keymap : {KeymapId::Emacs, KeymapId::ViInsert})
    configuration.bindDefaults(keymap, {{"\033[13;2u", "insert-line-break"}, {"\033[27;2;13~", "insert-line-break"}});
  configuration.bindDefaults(KeymapId::ViCommand,
                             {{"o", "open-row-below"}, {"O", "open-row-above"}, {"J", "join-rows"}});
  // Ctrl-Home and Ctrl-End, as xterm and as rxvt send them.
  for (const KeymapId keymap : {KeymapId::Emacs, KeymapId::ViInsert, KeymapId::ViCommand}) {
    configuration.bindDefaults(keymap, {{"\030<", "beginning-of-text"},
                                        {"\033[1;5H", "beginning-of-text"},
                                        {"\033[7^", "beginning-of-text"},
                                        {"\030>", "end-of-text"},
                                        {"\033[1;5F", "end-of-text"},
                                        {"\033[8^", "end-of-text"}});
  }
}

}  // namespace

void registerMultiLine(editor::Configuration& configuration, const MultiLineOptions& options,
                       std::shared_ptr<const Syntax> syntax) {
  const auto rows = std::make_shared<MultiLine>(MultiLine{options, std::move(syntax)});
  if (options.terminator) rows->terminator.emplace(*options.terminator);
  configuration.variables.add(editor::switchVariable(
      "multi-line-editing", "Let keys act on the rows of the text, and Enter continue an unfinished one.",
      rows->enabled));
  configuration.variables.add(editor::switchVariable(
      "auto-indent", "Indent new rows as the language would; let Tab and Backspace go by its levels.", rows->indents));
  configuration.variables.add(editor::switchVariable(
      "step-over-entries", "Let Up and Down pass whole history entries until the cursor is moved or the text changed.",
      rows->stepsOverEntries));
  addMultiLineCommands(configuration, rows);
  editor::registerLogicalLines(configuration);
  const auto addHandler = [&](std::string_view command, const editor::Handler& handler) {
    configuration.commands.addHandler(command, [rows, handler](Editor& editor, const Invocation& invocation) {
      return rows->enabled && handler(editor, invocation);
    });
  };
  for (const RowHandler& handler : kRowHandlers) {
    addHandler(handler.command, [rows, sign = handler.sign](Editor& editor, const Invocation& call) {
      return rows->moveByRow(editor, call, sign);
    });
  }
  addHandler("complete", [rows](Editor& editor, const Invocation& call) {
    if (!rows->indents || call.sequence != "\t" || call.count != 1) return false;
    const Indenting::TabResult result = rows->indenting(editor).indentByTab();
    // Without its key sequence, `complete` inserts no tab when there is no completion source.
    if (result == Indenting::TabResult::ShouldComplete && !editor.settings().disableCompletion)
      editor.call("complete", {.key = call.key});
    return result != Indenting::TabResult::NotHandled;
  });
  addHandler("backward-delete-char", [rows](Editor& editor, const Invocation& call) {
    return rows->indents && call.count == 1 && !call.explicitCount &&
           editor.currentCommandId() == editor::CommandId::BackwardDeleteChar && rows->indenting(editor).leaveLevel();
  });
  addHandler("accept-line", [rows](Editor& editor, const Invocation& call) {
    const bool isContinued = rows->continueText(editor, call);
    if (isContinued) editor.publish(editor::InputContinued{});
    return isContinued;
  });
  for (const char* command : {"delete-char", "vi-eof-maybe"})
    addHandler(command, [rows](Editor& editor, const Invocation& call) { return rows->endInput(editor, call); });
  addHandler("insert-comment", [rows](Editor& editor, const Invocation& call) { return rows->comment(editor, call); });
  for (const char* command : {"operate-and-get-next", "edit-and-execute-command"}) {
    addHandler(command, [rows](Editor& editor, const Invocation&) {
      rows->indenting(editor).leaveRow();
      return false;
    });
  }
  configuration.hooks.editsRows = [rows] { return rows->enabled; };
  configuration.hooks.textChanged.emplace_back([rows](Editor& editor, const editor::TextChanged& change) {
    updateRowMotion(editor, change);
    rows->indenting(editor).onTextChanged(change);
  });
  configuration.hooks.afterCommand.emplace_back([rows](Editor& editor) {
    if (rows->enabled) rows->follow(editor);
  });
  configuration.hooks.lineStart.emplace_back([rows](Editor& editor) {
    rows->indenting(editor).startText();
    endStepping(editor);
    editor.state<EmptyLastRow>() = {};
    editor.state<editor::RowsFirstChange>() = {};
  });
}

void registerMargin(editor::Configuration& configuration, std::shared_ptr<const Syntax> syntax,
                    std::shared_ptr<const Styles> styles) {
  const auto enabled = std::make_shared<bool>(true);
  configuration.variables.add(editor::switchVariable(
      "continuation-margin", "Start the further rows of a text under the end of the prompt, after a mark.", *enabled));
  configuration.hooks.decorators.emplace_back(
      [enabled, syntax = std::move(syntax), styles = std::move(styles)](const Editor&, text::View& view) {
        if (*enabled && !view.text.empty() && syntax->inLanguage()) view.marginStyle = styles->note;
      });
}

}  // namespace keyline::extras
