// Identifiers of the commands that other code must recognize. Names are for the inputrc and for display only.
#pragma once

#include <string_view>

namespace keyline::editor {

enum class CommandId {
  // No command.
  None,
  // A command that no code needs to recognize. To tell two of these apart, compare their addresses.
  Other,
  Abort,
  BackwardDeleteChar,
  BracketedPasteBegin,
  Complete,
  DigitArgument,
  DoLowercaseVersion,
  EndOfLine,
  ForwardChar,
  ForwardSearchHistory,
  ForwardWord,
  FuzzySearchHistory,
  HistorySearchBackward,
  HistorySearchForward,
  HistorySubstringSearchBackward,
  HistorySubstringSearchForward,
  MenuComplete,
  MenuCompleteBackward,
  NextHistory,
  PreviousHistory,
  QuotedInsert,
  ReverseSearchHistory,
  RevertLine,
  RlwrapDirectKeypress,
  RlwrapDirectPrefix,
  SelfInsert,
  ShowDocumentation,
  TransposeForms,
  Undo,
  UniversalArgument,
  UnixWordRubout,
  ViAppendMode,
  ViArgDigit,
  ViEditingMode,
  ViFetchHistory,
  ViGotoRow,
  ViInsertionMode,
  ViNextWord,
  ViPut,
  ViUndo,
  ViYankPop,
  Yank,
  YankPop,
};

// CommandId::Other if `name` has no identifier.
CommandId findCommandId(std::string_view name);
// Empty for None and Other.
std::string_view getCommandName(CommandId id);

}  // namespace keyline::editor
