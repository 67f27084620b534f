#include "editor/logical_line.h"

#include <algorithm>
#include <string>
#include <utility>

#include "editor/editor.h"

namespace keyline::editor {
namespace {

// The sizes of the text before and after a logical line. Edits inside it change neither.
struct LogicalLineBounds {
  Bytes prefixSize;
  Bytes suffixSize;
};

struct LogicalLineState {
  std::optional<LogicalLineBounds> bounds;
  // The new input, while a history entry is shown in its place.
  std::optional<std::string> draftText;
  std::optional<LogicalLineBounds> draftBounds;
};

bool isLineStart(const Line& line, Bytes offset) { return offset == 0_bytes || line.at(offset - 1_bytes) == '\n'; }

bool isLineEnd(const Line& line, Bytes offset) { return offset == line.end() || line.at(offset) == '\n'; }

LogicalLineBounds expandToLines(const Line& line, Extent range) {
  auto [from, to] = range;
  while (!isLineStart(line, from)) from -= 1_bytes;
  while (to < line.end() && !isLineEnd(line, to)) to += 1_bytes;
  return {from, line.end() - to};
}

bool startsLogicalLine(const Line& line, const TextChanged& change) {
  const auto [from, to] = change.range;
  // Undo restores lines as they were, unless it brings back a whole discarded input.
  const bool fillsEmptyText = change.removedText.empty() && change.insertedSize() == line.end();
  if (change.cause == ChangeCause::LineStructure || (change.cause == ChangeCause::Undo && !fillsEmptyText))
    return false;
  return line.text(from, to).contains('\n');
}

void followRecall(Editor& editor, const TextChanged& change) {
  auto& state = editor.state<LogicalLineState>();
  const bool isEntry = editor.history().position().has_value();
  if (isEntry && !state.draftText) {
    state.draftText = change.removedText;
    state.draftBounds = state.bounds;
  }
  const bool isDraft = !isEntry && std::exchange(state.draftText, std::nullopt) == editor.line().text();
  state.bounds = isDraft ? state.draftBounds : LogicalLineBounds{};
}

void updateLogicalLine(Editor& editor, const TextChanged& change) {
  if (change.cause == ChangeCause::Recall) return followRecall(editor, change);
  const Line& line = editor.line();
  auto& bounds = editor.state<LogicalLineState>().bounds;
  if (!bounds) {
    if (startsLogicalLine(line, change)) bounds = expandToLines(line, change.range);
    return;
  }
  const auto [from, to] = change.range;
  if (from >= bounds->prefixSize && line.end() - to >= bounds->suffixSize) return;
  const LogicalLineBounds changed = expandToLines(line, change.range);
  bounds = {std::min(bounds->prefixSize, changed.prefixSize), std::min(bounds->suffixSize, changed.suffixSize)};
}

}  // namespace

std::optional<Extent> findLogicalLine(const Editor& editor) {
  const auto& bounds = editor.state<LogicalLineState>().bounds;
  if (!bounds) return std::nullopt;
  const Line& line = editor.line();
  const Extent extent{bounds->prefixSize, line.end() - bounds->suffixSize};
  // An edit outside the bounds invalidates them until its TextChanged is published.
  const bool isValid = extent.from <= line.cursor() && line.cursor() <= extent.to && isLineStart(line, extent.from) &&
                       isLineEnd(line, extent.to);
  return isValid ? std::optional(extent) : std::nullopt;
}

void setLogicalLine(Editor& editor, Extent range) {
  editor.state<LogicalLineState>().bounds = expandToLines(editor.line(), range);
}

void splitLogicalLine(Editor& editor) { editor.state<LogicalLineState>().bounds.reset(); }

void registerLogicalLines(Configuration& configuration) {
  Hooks& hooks = configuration.hooks;
  hooks.textChanged.emplace_back(updateLogicalLine);
  hooks.afterCommand.emplace_back([](Editor& editor) {
    if (!findLogicalLine(editor)) splitLogicalLine(editor);
  });
  hooks.lineStart.emplace_back([](Editor& editor) { editor.state<LogicalLineState>() = {}; });
}

}  // namespace keyline::editor
