// Any bytes as a history file: it is read the same both ways, takes an entry, and is trimmed without harm.

#include <cstdint>
#include <cstdlib>

#include "history/store.h"
#include "support/scratch_folder.h"
#include "text/encoding.h"

namespace keyline::history {
namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

void readAppendAndTrim(const std::string& bytes) {
  static const support::ScratchFolder folder;
  const std::string path = folder.write("history", bytes);
  Store store({.path = path, .limit = 8, .duplicates = Duplicates::DropEarlier});
  std::optional<Entry> next = store.oldest();
  for (const Entry& entry : store.recentEntries(8)) {
    require(next && next->id == entry.id && next->text == entry.text && !entry.text.empty());
    const auto found = store.find(EntryId{entry.id.value + 1}, Direction::Older, {entry.text, Match::Prefix});
    require(found && found->id == entry.id);
    next = store.after(entry.id);
  }
  require(!next);
  store.add("added");
  store.close();
  const auto added = Store({.path = path}).newest();
  // A UTF-16 or UTF-32 file takes no entry. A file with NULs may come to look like one when it is trimmed.
  require((added && added->text == "added") || text::hasWideEncoding(bytes) || bytes.contains('\0'));

  if (bytes.empty()) return;
  Store({.path = folder.write("history", "")}).add(bytes);
  const auto entry = Store({.path = path}).oldest();
  require(entry && entry->text == bytes);
}

}  // namespace
}  // namespace keyline::history

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  keyline::history::readAppendAndTrim(std::string(data, data + size));
  return 0;
}
