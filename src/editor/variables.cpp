#include "editor/variables.h"

#include <algorithm>
#include <charconv>
#include <limits>

#include "text/ascii.h"

namespace keyline::editor {
namespace {

using Refusal = std::optional<std::string>;

constexpr Count kHistorySizeForNonNumbers = 500;

struct SwitchRow {
  std::string_view name;
  bool Settings::* value;
  std::string_view summary;
};

constexpr SwitchRow kSwitches[] = {
    {"bind-tty-special-chars", &Settings::bindTtySpecialChars,
     "The terminal's erase, kill, word-erase and literal-next keys run the matching commands."},
    {"blink-matching-paren", &Settings::blinkMatchingParen,
     "Typing a closing bracket briefly moves the cursor to the opening one."},
    {"byte-oriented", &Settings::byteOriented, "Treats the line as bytes, not as UTF-8."},
    {"colored-completion-prefix", &Settings::coloredCompletionPrefix,
     "Lists of completions show their common prefix in colour."},
    {"colored-stats", &Settings::coloredStats, "Lists of file names are coloured by type, as LS_COLORS says."},
    {"completion-ignore-case", &Settings::completionIgnoreCase, "Completion ignores case."},
    {"completion-map-case", &Settings::completionMapCase,
     "Completion that ignores case also takes hyphens and underscores as equal."},
    {"convert-meta", &Settings::convertMeta, "A byte over 127 is read as Escape and the byte without its top bit."},
    {"disable-completion", &Settings::disableCompletion, "Completion keys insert themselves."},
    {"echo-control-characters", &Settings::echoControlCharacters, "A signal key is shown, as ^C for example."},
    {"enable-active-region", &Settings::enableActiveRegion, "Highlights pasted text and the match of a search."},
    {"enable-bracketed-paste", &Settings::enableBracketedPaste,
     "Asks the terminal to mark pastes, so that they are inserted and not run as keys."},
    {"enable-keypad", &Settings::enableKeypad, "Switches the keypad to application mode while a line is edited."},
    {"enable-meta-key", &Settings::enableMetaKey,
     "Needless: Meta is read as an Escape prefix, as the top bit belongs to UTF-8."},
    {"expand-tilde", &Settings::expandTilde, "Completion replaces a leading ~ by the home folder."},
    {"force-meta-prefix", &Settings::forceMetaPrefix,
     "Meta in a binding is an Escape prefix even where the line is bytes; in UTF-8 it always is."},
    {"history-preserve-point", &Settings::historyPreservePoint,
     "The cursor keeps its place when moving through the history."},
    {"horizontal-scroll-mode", &Settings::horizontalScrollMode, "A long line scrolls sideways and does not wrap."},
    {"input-meta", &Settings::inputMeta, "Needless: the top bit of the bytes typed is always kept."},
    {"mark-directories", &Settings::markDirectories, "A completed folder name gets a slash."},
    {"mark-modified-lines", &Settings::markModifiedLines, "An edited history line is shown with * before the prompt."},
    {"mark-symlinked-directories", &Settings::markSymlinkedDirectories,
     "A completed link to a folder gets a slash too."},
    {"match-hidden-files", &Settings::matchHiddenFiles, "Hidden files are offered even when no dot was typed."},
    {"menu-complete-display-prefix", &Settings::menuCompleteDisplayPrefix,
     "Menu completion offers the common prefix before the first candidate."},
    {"meta-flag", &Settings::inputMeta, "Another name for input-meta."},
    {"output-meta", &Settings::outputMeta, "Bytes over 127 are shown as text, not as octal escapes."},
    {"page-completions", &Settings::pageCompletions, "A long list of completions is shown a screen at a time."},
    {"print-completions-horizontally", &Settings::printCompletionsHorizontally,
     "Lists of completions are sorted across the rows, not down the columns."},
    {"revert-all-at-newline", &Settings::revertAllAtNewline, "Accepting a line undoes the edits to all history lines."},
    {"search-ignore-case", &Settings::searchIgnoreCase, "Readline's searches of the history ignore case."},
    {"show-all-if-ambiguous", &Settings::showAllIfAmbiguous,
     "The first Tab lists the candidates if there are several."},
    {"show-all-if-unmodified", &Settings::showAllIfUnmodified,
     "The first Tab lists the candidates if it can add nothing."},
    {"show-mode-in-prompt", &Settings::showModeInPrompt, "Shows the editing mode's string before the prompt."},
    {"skip-completed-text", &Settings::skipCompletedText,
     "Completing inside a word does not repeat the text after the cursor."},
    {"visible-stats", &Settings::visibleStats, "Lists of file names mark each type with a character, as ls -F does."},
};

struct TextRow {
  std::string_view name;
  std::string Settings::* value;
  VariableKind kind;
  std::string_view summary;
};

constexpr TextRow kTexts[] = {
    {"active-region-end-color", &Settings::activeRegionEndColor, VariableKind::Keys,
     "Needless: keyline ends the highlight by itself."},
    {"active-region-start-color", &Settings::activeRegionStartColor, VariableKind::Keys,
     "The escape sequence that highlights the active region; only its colours and styles are used."},
    {"comment-begin", &Settings::commentBegin, VariableKind::Text, "What insert-comment puts before the line."},
    {"emacs-mode-string", &Settings::emacsModeString, VariableKind::Keys,
     "What show-mode-in-prompt shows in emacs mode."},
    {"isearch-terminators", &Settings::isearchTerminators, VariableKind::Keys,
     "Keys that end an incremental search and do nothing else."},
    {"vi-cmd-mode-string", &Settings::viCmdModeString, VariableKind::Keys,
     "What show-mode-in-prompt shows in vi command mode."},
    {"vi-ins-mode-string", &Settings::viInsModeString, VariableKind::Keys,
     "What show-mode-in-prompt shows in vi insert mode."},
};

// Like atoi, which Readline uses: what follows the digits is ignored.
std::optional<Count> leadingNumber(std::string_view value) {
  if (value.starts_with('+')) value.remove_prefix(1);
  int number = 0;
  const std::errc error = std::from_chars(value.data(), value.data() + value.size(), number).ec;
  if (error == std::errc::result_out_of_range) return value.starts_with('-') ? -1 : std::numeric_limits<int>::max();
  return error == std::errc() ? std::optional<Count>(number) : std::nullopt;
}

Variable numberVariable(std::string_view name, std::string_view summary, Count& number, Count lowest) {
  return {name, summary, VariableKind::Word, [&number] { return std::to_string(number); },
          [&number, lowest](std::string_view value) -> Refusal {
            number = std::max(leadingNumber(value).value_or(0), lowest);
            return std::nullopt;
          }};
}

Variable historySize(Settings& settings) {
  return {"history-size", "How many entries can be recalled; a negative number means all.", VariableKind::Word,
          [&settings] { return std::to_string(settings.historySize.value_or(-1)); },
          [&settings](std::string_view value) -> Refusal {
            const Count size = leadingNumber(value).value_or(kHistorySizeForNonNumbers);
            settings.historySize = size < 0 ? std::nullopt : std::optional(size);
            return std::nullopt;
          }};
}

Variable keyseqTimeout(Settings& settings) {
  return {"keyseq-timeout", "Milliseconds to wait for the rest of an ambiguous key sequence; 0 waits without limit.",
          VariableKind::Word, [&settings] { return std::to_string(settings.keyseqTimeout.count()); },
          [&settings](std::string_view value) -> Refusal {
            settings.keyseqTimeout = std::chrono::milliseconds(std::max<Count>(leadingNumber(value).value_or(0), 0));
            return std::nullopt;
          }};
}

Variable editingMode(Settings& settings) {
  return {"editing-mode", "The keys to start with: emacs or vi.", VariableKind::Word,
          [&settings] { return settings.editingMode == EditingMode::Vi ? "vi" : "emacs"; },
          [&settings](std::string_view value) -> Refusal {
            const bool vi = text::equalsIgnoreCase(value.substr(0, 2), "vi");
            if (!vi && !text::equalsIgnoreCase(value.substr(0, 5), "emacs")) return "emacs or vi";
            settings.editingMode = vi ? EditingMode::Vi : EditingMode::Emacs;
            return std::nullopt;
          }};
}

Variable bellStyle(Settings& settings) {
  return {"bell-style", "How the bell rings: none, audible or visible.", VariableKind::Word,
          [&settings] {
            if (settings.bellStyle == BellStyle::None) return "none";
            return settings.bellStyle == BellStyle::Visible ? "visible" : "audible";
          },
          [&settings](std::string_view value) -> Refusal {
            const auto is = [value](std::string_view name) { return text::equalsIgnoreCase(value, name); };
            if (is("none") || is("off")) {
              settings.bellStyle = BellStyle::None;
            } else if (is("audible") || is("on") || is("")) {
              settings.bellStyle = BellStyle::Audible;
            } else if (is("visible")) {
              settings.bellStyle = BellStyle::Visible;
            } else {
              return "none, audible or visible";
            }
            return std::nullopt;
          }};
}

// A view of bell-style, so that a listing of all variables can be read back in any order.
Variable preferVisibleBell(Settings& settings) {
  return {"prefer-visible-bell", "An old way to set bell-style: on is visible, off turns visible into audible.",
          VariableKind::Switch, [&settings] { return settings.bellStyle == BellStyle::Visible ? "on" : "off"; },
          [&settings](std::string_view value) -> Refusal {
            if (meansOn(value)) {
              settings.bellStyle = BellStyle::Visible;
            } else if (settings.bellStyle == BellStyle::Visible) {
              settings.bellStyle = BellStyle::Audible;
            }
            return std::nullopt;
          }};
}

}  // namespace

bool meansOn(std::string_view value) { return value.empty() || value == "1" || text::equalsIgnoreCase(value, "on"); }

Variable switchVariable(std::string_view name, std::string_view summary, bool& value) {
  return {name, summary, VariableKind::Switch, [&value] { return value ? "on" : "off"; },
          [&value](std::string_view written) -> Refusal {
            value = meansOn(written);
            return std::nullopt;
          }};
}

Variable textVariable(std::string_view name, std::string_view summary, std::string& value, VariableKind kind) {
  return {name, summary, kind, [&value] { return value; },
          [&value](std::string_view written) -> Refusal {
            value = written;
            return std::nullopt;
          }};
}

VariableTable::VariableTable(Settings& settings) {
  for (const SwitchRow& row : kSwitches) add(switchVariable(row.name, row.summary, settings.*row.value));
  for (const TextRow& row : kTexts) add(textVariable(row.name, row.summary, settings.*row.value, row.kind));
  add(numberVariable("completion-display-width", "Columns for a list of completions; -1 uses the whole terminal.",
                     settings.completionDisplayWidth, -1));
  add(numberVariable("completion-prefix-display-length",
                     "A list shows a common prefix longer than this as an ellipsis; 0 never does.",
                     settings.completionPrefixDisplayLength, 0));
  add(numberVariable("completion-query-items", "Asks before listing this many completions; 0 never asks.",
                     settings.completionQueryItems, 0));
  for (const auto make : {bellStyle, editingMode, historySize, keyseqTimeout, preferVisibleBell}) add(make(settings));
}

void VariableTable::add(Variable variable) { variables_.push_back(std::move(variable)); }

const Variable* VariableTable::find(std::string_view name) const {
  for (const Variable& variable : variables_) {
    if (text::equalsIgnoreCase(variable.name, name)) return &variable;
  }
  return nullptr;
}

}  // namespace keyline::editor
