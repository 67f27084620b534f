#include "editor/commands/completion_table.h"

#include <algorithm>

#include "editor/commands/completion_text.h"
#include "text/ascii.h"
#include "text/escapes.h"
#include "text/unicode.h"

namespace keyline::editor {
namespace {

using completion::FileType;

constexpr Columns kEllipsisWidth{3};
constexpr Columns kCellGap{2};

// A file is listed without its folder.
std::string_view listedName(const completion::Candidate& candidate) {
  const std::string_view name = candidate.text;
  if (candidate.type == FileType::None) return name;
  return name.substr(text::trimRight(name, "/").rfind('/') + 1);
}

Columns listedWidth(std::string_view name) { return text::widthOf(text::printable(name)); }

}  // namespace

Columns listedWidthOf(const completion::Candidate& candidate) { return listedWidth(listedName(candidate)); }

CompletionTable::CompletionTable(completion::Result result, const Settings& settings, Columns screenWidth,
                                 std::optional<Columns> nameWidth)
    : result_(std::move(result)), settings_(settings) {
  std::string_view common = candidates() > 1 ? listedName(result_.candidates.front()) : "";
  Columns widest;
  for (const completion::Candidate& candidate : result_.candidates) {
    const std::string_view name = listedName(candidate);
    common = slice(common, 0_bytes, sharedStart(name, common, result_.ignoredCase, settings.completionMapCase));
    widest = std::max(widest, listedWidth(name));
  }
  common_ = common;
  const Columns commonWidth = listedWidth(common);
  const Columns longestShown(settings.completionPrefixDisplayLength);
  abbreviated_ = longestShown > 0_columns && commonWidth > std::max(longestShown, kEllipsisWidth);
  cellWidth_ = nameWidth.value_or(widest) + kCellGap - (abbreviated_ ? commonWidth - kEllipsisWidth : 0_columns);
  cellWidth_ = std::max(cellWidth_, kCellGap);

  const Columns wanted(settings.completionDisplayWidth);
  const Columns width = wanted >= 0_columns && wanted <= screenWidth ? wanted : screenWidth;
  // The last column of the screen stays free.
  columns_ = std::max<Count>((width.count() - 1) / cellWidth_.count(), 1);
}

text::StyledLine CompletionTable::row(Count index, std::optional<Count> marked, const std::string& style) const {
  text::StyledLine line;
  Columns lastWidth;
  for (Count column = 0; column < columns_; ++column) {
    const Count item = settings_.printCompletionsHorizontally ? index * columns_ + column : column * rows() + index;
    if (item >= candidates()) break;
    if (column > 0) line.text.append(std::max(cellWidth_ - lastWidth, 1_columns).count(), ' ');
    const Bytes start = sizeOf(line.text);
    appendCell(result_.candidates[item], line);
    if (item == marked) line.spans.push_back({start, sizeOf(line.text), style});
    lastWidth = text::widthOf(slice(line.text, start));
  }
  return line;
}

void CompletionTable::appendCell(const completion::Candidate& candidate, text::StyledLine& line) const {
  const auto append = [&](std::string_view part, const std::string& style) {
    const Bytes start = sizeOf(line.text);
    line.text += text::printable(part);
    if (!style.empty() && !part.empty()) line.spans.push_back({start, sizeOf(line.text), style});
  };
  std::string_view name = listedName(candidate);
  const Bytes shared = sharedStart(common_, name, result_.ignoredCase, settings_.completionMapCase);
  const std::string style = settings_.coloredStats ? candidate.style : "";
  if (abbreviated_ && shared < sizeOf(name)) {
    name = slice(name, shared);
    append(name.starts_with('.') ? "___" : "...", style);
  } else if (!abbreviated_ && settings_.coloredCompletionPrefix) {
    append(slice(name, 0_bytes, shared), result_.prefixStyle);
    name = slice(name, shared);
  }
  append(name, style);
  if (!name.ends_with('/')) line.text += typeMark(candidate.type);
}

std::string_view CompletionTable::typeMark(FileType type) const {
  if (!settings_.visibleStats) {
    return settings_.markDirectories && (type == FileType::Folder || type == FileType::LinkToFolder) ? "/" : "";
  }
  switch (type) {
    case FileType::Folder:
      return "/";
    case FileType::Link:
    case FileType::LinkToFolder:
      return "@";
    case FileType::Executable:
      return "*";
    case FileType::Pipe:
      return "|";
    case FileType::Socket:
      return "=";
    case FileType::CharacterDevice:
      return "%";
    case FileType::BlockDevice:
      return "#";
    case FileType::None:
    case FileType::Regular:
      break;
  }
  return "";
}

}  // namespace keyline::editor
