// The last few pieces of killed text.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "editor/gap_text.h"

namespace keyline::editor {

class KillRing {
 public:
  enum class Join { None, Append, Prepend };

  // As a new piece, or joined to the newest. Either way that piece becomes the current one.
  void add(std::string_view text, Join join = Join::None);
  bool empty() const { return pieces_.empty(); }
  // What a yank inserts; empty if the ring is.
  std::string_view current() const;
  // Makes the next older piece the current one, and the newest after the oldest.
  void rotate();
  // Counts the calls of add().
  Count clock() const { return clock_; }
  // Drops the pieces that were added to after that time.
  void forgetSince(Count time);

 private:
  struct Piece {
    GapText text;
    Count changed = 0;
  };

  std::vector<Piece> pieces_;
  Count clock_ = 0;
  std::size_t current_ = 0;
};

}  // namespace keyline::editor
