// The history list. Clients may hold its array and free its entries, so both come from malloc, and its length is
// history_length itself. Three blocks for each line of a long file would take most of the time and memory of loading
// it, so those slots stay null until a client asks for the entry.
#pragma once

#include <readline/history.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "history/source.h"
#include "library/history/loaded_file.h"

namespace keyline::library::history_api {

// Offsets must be below size(). What makes entries may throw std::bad_alloc.
class EntryList {
 public:
  int size() const;
  bool has(Count offset) const { return offset >= 0 && offset < size(); }

  // These make no entry.
  std::string_view line(int offset) const;
  std::string_view timestamp(int offset) const;
  // The nearest match from `offset` on, which may lie outside the list.
  std::optional<int> find(int offset, history::Direction direction, const history::Query& query) const;

  // Null outside the list.
  HIST_ENTRY* entry(Count offset);
  HIST_ENTRY** allEntries();
  int capacity() const { return capacity_; }

  void append(const char* line);
  void append(std::unique_ptr<LoadedFile> file);
  // Returns the old entry.
  HIST_ENTRY* replace(int offset, const char* line, histdata_t data);
  // Moves the entries to `taken` or, if that is null, frees them.
  void remove(int offset, int count, HIST_ENTRY** taken = nullptr);
  // The old array is left to the client, which has it from allEntries.
  void adopt(HIST_ENTRY** entries, int length, int capacity);

  // The entries that are there now, and those of files that are loaded before any is added, are not from the session.
  void beginSession() { sessionStart_ = size(); }
  bool isFromSession(int offset) const { return sessionStart_ && offset >= *sessionStart_; }

  // How many entries have left from the old end, ever.
  std::int64_t departed() const { return departed_; }
  // Changes whenever an offset plus departed() may have come to stand for another text.
  std::uint64_t revision() const { return revision_; }

 private:
  bool isUnmade(int offset) const { return offset >= unmadeFrom_ && offset < unmadeTo_ && slots_[offset] == nullptr; }
  void makeEntries(int from, int to);
  void keepUnmade(int from, int to);
  void reserve(Count length);
  void setSize(int length);

  HIST_ENTRY** slots_ = nullptr;
  int capacity_ = 0;
  std::unique_ptr<LoadedFile> file_;
  int fileStart_ = 0;  // the offset of the file's first entry; negative once that has left
  // The offsets for which the file still stands.
  int unmadeFrom_ = 0;
  int unmadeTo_ = 0;
  std::optional<int> sessionStart_;
  std::int64_t departed_ = 0;
  std::uint64_t revision_ = 0;
};

}  // namespace keyline::library::history_api
