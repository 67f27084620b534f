// Searching in two steps: a fast one through a file's raw bytes finds candidates, and only those are decoded.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "history/source.h"

namespace keyline::history {

class Matcher {
 public:
  explicit Matcher(const Query& query);

  bool matches(std::string_view entry) const;
  // A place in the last (Older) or first (Newer) of the raw lines that may hold a match.
  std::optional<std::size_t> findCandidate(std::string_view lines, Direction direction) const;

 private:
  bool probeMayStartIn(const char* chunk) const;
  std::optional<std::size_t> findInChunk(std::string_view lines, std::size_t start, std::size_t size,
                                         Direction direction) const;
  bool isCandidate(std::string_view lines, std::size_t place) const;

  Match match_;
  bool ignoresCase_;
  std::string needle_;
  std::string probe_;  // the part of the needle that is looked for in raw lines
  bool probeStartsEntry_;
  char caseBit_;  // set in each byte before it is compared with the probe
};

Count countLineFeeds(std::string_view bytes);

}  // namespace keyline::history
