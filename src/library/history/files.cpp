// History files in GNU's format: a line for each entry, perhaps after a line with its timestamp. Nothing is escaped.
// A program that asked for libedit keeps that format.
#include <algorithm>

#include "history/libedit_format.h"
#include "library/handoff/arrival.h"
#include "library/history/entry.h"
#include "library/history/entry_list.h"
#include "library/history/file_access.h"
#include "library/history/stifling.h"
#include "library/state.h"
#include "os/binary_file.h"
#include "os/bytes.h"
#include "os/descriptor.h"
#include "os/file.h"
#include "text/ascii.h"

namespace keyline::library::history_api {
namespace {

using Access = HistoryOwnership::Access;

HistoryOwnership& getOwnership() { return lasting().historyOwnership; }

// Returns 0 or an errno value, which some clients look for in errno too.
template <typename Work>
int withHistoryFile(const char* name, Access access, const Work& work) {
  const char* home = std::getenv("HOME");
  if (name == nullptr && home == nullptr) return errno = ENOENT;
  try {
    const std::string path = name != nullptr ? std::string(name) : std::string(home) + "/.history";
    getOwnership().recordFileAccess(path, access);
    work(path);
    return 0;
  } catch (const os::Error& error) {
    return errno = error.code() != 0 ? error.code() : EPERM;
  } catch (const std::exception&) {  // a file too large for the memory, or for a string
    return errno = ENOMEM;
  }
}

// What must come before the entries. A file that lacks it is read as plain lines, so that nothing in it is lost.
std::string_view fileHeader() { return standsInForLibedit() ? history::kLibeditHeaderLine : ""; }

void loadLibeditEntries(std::string_view lines) {
  for (const std::string_view line : text::splitLines(lines)) {
    ++history_lines_read_from_file;
    if (acceptsEntries()) entryList().append(history::decodeLibeditLine(line).c_str());
  }
  dropEntriesBeyondLimit();
}

void loadEntries(std::string bytes, int from, int to) {
  if (bytes.starts_with(history::kLibeditHeaderLine) && standsInForLibedit())
    return loadLibeditEntries(std::string_view(bytes).substr(history::kLibeditHeaderLine.size()));
  char mark = history_comment_char;
  if (mark == 0 && isTimestamp(bytes, '#')) mark = '#';
  // A client that writes timestamps gets its entries back whole, from now on.
  if (history_write_timestamps != 0 && isTimestamp(bytes, mark)) ++history_multiline_entries;
  std::string now = timestampForNow();
  now[0] = mark;
  auto file = std::make_unique<LoadedFile>(std::move(bytes), LoadOptions{.from = from,
                                                                         .to = to,
                                                                         .timestampMark = mark,
                                                                         .multiLine = history_multiline_entries != 0,
                                                                         .followsAnEntry = entryList().size() > 0,
                                                                         .defaultTimestamp = std::move(now)});
  history_lines_read_from_file = file->linesRead();
  if (!acceptsEntries()) return;
  entryList().append(std::move(file));
  dropEntriesBeyondLimit();
}

std::string newestEntriesAsFile(int count, bool isForLibedit) {
  const EntryList& list = entryList();
  std::string bytes;
  for (int offset = list.size() - std::clamp(count, 0, list.size()); offset < list.size(); ++offset) {
    if (!getOwnership().mayWriteEntry(offset)) continue;
    if (isForLibedit) {
      bytes.append(history::encodeLibeditLine(list.line(offset))) += '\n';
      continue;
    }
    const std::string_view timestamp = history_write_timestamps != 0 ? list.timestamp(offset) : "";
    if (!timestamp.empty()) bytes.append(timestamp) += '\n';
    bytes.append(list.line(offset)) += '\n';
  }
  return bytes;
}

struct FileTail {
  std::size_t start = 0;
  int lines = 0;
};

// Timestamps do not count as lines, and neither does what follows the last line feed.
FileTail lastLinesOf(std::string_view bytes, int count) {
  FileTail tail = {os::findLast(bytes, '\n') + 1};
  while (tail.start > 0 && tail.lines != count) {
    tail.start = os::findLast(bytes.substr(0, tail.start - 1), '\n') + 1;
    if (!isTimestamp(bytes.substr(tail.start), history_comment_char)) ++tail.lines;
  }
  return tail;
}

}  // namespace

extern "C" {

int history_write_timestamps = 0;
int history_multiline_entries = 0;
int history_lines_read_from_file = 0;
int history_lines_written_to_file = 0;
int history_file_version = 1;

int read_history(const char* name) { return read_history_range(name, 0, -1); }

int read_history_range(const char* name, int from, int to) {
  history_lines_read_from_file = 0;
  return withHistoryFile(name, Access::Read,
                         [&](const std::string& path) { loadEntries(readRegularFile(path), from, to); });
}

int write_history(const char* name) {
  return withHistoryFile(name, Access::Write, [](const std::string& path) {
    if (!getOwnership().mayReplaceFile(path)) return;
    replaceContent(path, newestEntriesAsFile(history_length, standsInForLibedit()).insert(0, fileHeader()));
    getOwnership().recordFileWritten(path);
  });
}

int append_history(int count, const char* name) {
  return withHistoryFile(name, Access::Write, [&](const std::string& path) {
    if (getOwnership().isPrivate()) return;
    // As libedit does, it makes the file. One of plain lines stays so.
    const bool isNew =
        standsInForLibedit() && (!os::exists(path) || (os::isRegularFile(path) && os::PiecemealFile(path).size() == 0));
    if (isNew) replaceContent(path, history::kLibeditHeaderLine);
    const bool isForLibedit =
        standsInForLibedit() &&
        os::PiecemealFile(path).read(0, history::kLibeditHeaderLine.size()) == history::kLibeditHeaderLine;
    appendContent(path, newestEntriesAsFile(count, isForLibedit));
    getOwnership().recordFileWritten(path);
  });
}

int history_truncate_file(const char* name, int lines) {
  history_lines_written_to_file = 0;
  return withHistoryFile(name, Access::Write, [&](const std::string& path) {
    if (getOwnership().isPrivate()) return;
    const std::string bytes = readRegularFile(path);
    const FileTail tail = lastLinesOf(bytes, lines);
    const std::string header(bytes.starts_with(fileHeader()) ? fileHeader() : "");
    if (tail.start > header.size()) replaceContent(path, header + bytes.substr(tail.start));
    history_lines_written_to_file = tail.lines;
  });
}

}  // extern "C"

}  // namespace keyline::library::history_api
