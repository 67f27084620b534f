// Any lines, each expanded and then added to the history, and matched as a fuzzy pattern against the one before.

#include <cstdint>
#include <cstdlib>

#include "extras/fuzzy_pattern.h"
#include "history/expansion.h"
#include "history/store.h"
#include "text/ascii.h"

namespace keyline::history {
namespace {

void matchFuzzily(std::string_view query, std::string_view text) {
  std::vector<extras::FuzzyPattern::Mark> marks;
  extras::FuzzyPattern(query).distanceTo(text, &marks);
  for (const auto& [from, to] : marks) {
    if (from < 0_bytes || to <= from || to > sizeOf(text)) std::abort();
  }
}

void expandEachLine(std::string_view lines) {
  Store store;
  store.add("cp /a/b.tar.gz 'x y' 2>&1|wc");
  ExpansionMemory memory;
  for (const std::string_view line : text::splitLines(lines)) {
    const Expansion expansion = expand(line, store, memory);
    if (expansion.error && expansion.text != line) std::abort();
    matchFuzzily(line, store.newest()->text);
    store.add(line);
  }
}

}  // namespace
}  // namespace keyline::history

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // A few dozen doublings reach the limit on a line, which is slow under the sanitizers and has a test of its own.
  if (size <= 96) keyline::history::expandEachLine(std::string(data, data + size));
  return 0;
}
