#include "history/compaction.h"

#include <string_view>
#include <vector>

#include "history/format.h"
#include "text/encoding.h"

namespace keyline::history {
namespace {

// With its line feed, if it has one.
std::string_view takeLastLine(std::string_view& lines) {
  const std::size_t start = lines.substr(0, lines.size() - 1).rfind('\n') + 1;
  const std::string_view line = lines.substr(start);
  lines.remove_suffix(line.size());
  return line;
}

}  // namespace

std::optional<std::string> compacted(std::string bytes, const Retention& retention) {
  const FileForm form = detectForm(std::string_view(bytes).substr(0, kHeadSize));
  const std::string lines = toLines(std::move(bytes), form);
  const std::size_t lineFeed = lines.find('\n');
  const std::size_t headerSize = form.libedit && lineFeed != std::string::npos ? lineFeed + 1 : 0;

  std::vector<std::string_view> kept;  // newest first
  EntrySet seen;
  Count entries = 0;
  bool dropsAny = false;
  bool keepsEntryBelow = false;
  std::string storage;
  for (std::string_view rest = std::string_view(lines).substr(headerSize); !rest.empty();) {
    const std::string_view line = takeLastLine(rest);
    auto entry = decodeEntry(line, storage, form.libedit);
    if (!entry) {
      if (keepsEntryBelow && isTimestamp(line)) kept.push_back(line);
      continue;
    }
    entry = decodeLineBreaks(*entry, retention.lineBreak, storage);
    const bool full = entries == retention.newest;
    keepsEntryBelow =
        !full && !retention.never.contains(*entry) && (!retention.once.contains(*entry) || seen.emplace(*entry).second);
    dropsAny = dropsAny || !keepsEntryBelow;
    if (full) break;
    if (!keepsEntryBelow) continue;
    kept.push_back(line);
    ++entries;
  }
  if (!dropsAny) return std::nullopt;

  std::string result = lines.substr(0, headerSize);
  for (auto line = kept.rbegin(); line != kept.rend(); ++line) result += *line;
  // What is now the first line must not pass for UTF-16 or libedit's header.
  if (form.isNative() || form.lineEnd == "\r") {
    const std::string_view head = std::string_view(result).substr(0, kHeadSize);
    if (text::hasWideEncoding(head) || detectForm(head).libedit != form.libedit) result.insert(0, "\n");
  }
  return fromLines(std::move(result), form);
}

}  // namespace keyline::history
