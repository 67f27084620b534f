#include "editor/command_id.h"

#include <algorithm>

namespace keyline::editor {
namespace {

struct NamedCommandId {
  std::string_view name;
  CommandId id;
};

constexpr NamedCommandId kCommandIds[] = {
    {"abort", CommandId::Abort},
    {"backward-delete-char", CommandId::BackwardDeleteChar},
    {"bracketed-paste-begin", CommandId::BracketedPasteBegin},
    {"complete", CommandId::Complete},
    {"digit-argument", CommandId::DigitArgument},
    {"do-lowercase-version", CommandId::DoLowercaseVersion},
    {"end-of-line", CommandId::EndOfLine},
    {"forward-char", CommandId::ForwardChar},
    {"forward-search-history", CommandId::ForwardSearchHistory},
    {"forward-word", CommandId::ForwardWord},
    {"fuzzy-search-history", CommandId::FuzzySearchHistory},
    {"history-search-backward", CommandId::HistorySearchBackward},
    {"history-search-forward", CommandId::HistorySearchForward},
    {"history-substring-search-backward", CommandId::HistorySubstringSearchBackward},
    {"history-substring-search-forward", CommandId::HistorySubstringSearchForward},
    {"menu-complete", CommandId::MenuComplete},
    {"menu-complete-backward", CommandId::MenuCompleteBackward},
    {"next-history", CommandId::NextHistory},
    {"previous-history", CommandId::PreviousHistory},
    {"quoted-insert", CommandId::QuotedInsert},
    {"reverse-search-history", CommandId::ReverseSearchHistory},
    {"revert-line", CommandId::RevertLine},
    {"rlwrap-direct-keypress", CommandId::RlwrapDirectKeypress},
    {"rlwrap-direct-prefix", CommandId::RlwrapDirectPrefix},
    {"self-insert", CommandId::SelfInsert},
    {"show-documentation", CommandId::ShowDocumentation},
    {"transpose-forms", CommandId::TransposeForms},
    {"undo", CommandId::Undo},
    {"universal-argument", CommandId::UniversalArgument},
    {"unix-word-rubout", CommandId::UnixWordRubout},
    {"vi-append-mode", CommandId::ViAppendMode},
    {"vi-arg-digit", CommandId::ViArgDigit},
    {"vi-editing-mode", CommandId::ViEditingMode},
    {"vi-fetch-history", CommandId::ViFetchHistory},
    {"vi-goto-row", CommandId::ViGotoRow},
    {"vi-insertion-mode", CommandId::ViInsertionMode},
    {"vi-next-word", CommandId::ViNextWord},
    {"vi-put", CommandId::ViPut},
    {"vi-undo", CommandId::ViUndo},
    {"vi-yank-pop", CommandId::ViYankPop},
    {"yank", CommandId::Yank},
    {"yank-pop", CommandId::YankPop},
};
static_assert(std::ranges::is_sorted(kCommandIds, {}, &NamedCommandId::name));

}  // namespace

CommandId findCommandId(std::string_view name) {
  const auto* found = std::ranges::lower_bound(kCommandIds, name, {}, &NamedCommandId::name);
  return found != std::end(kCommandIds) && found->name == name ? found->id : CommandId::Other;
}

std::string_view getCommandName(CommandId id) {
  const auto* found = std::ranges::find(kCommandIds, id, &NamedCommandId::id);
  return found != std::end(kCommandIds) ? found->name : std::string_view();
}

}  // namespace keyline::editor
