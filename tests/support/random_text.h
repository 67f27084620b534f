// Seeded choices, and the pieces that awkward prompts and lines are made of.
#pragma once

#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace keyline::support {

using Pieces = std::vector<std::string_view>;

// Never both wide characters and cursor moves: libvterm, unlike real terminals, keeps a wide character whose
// right half is overwritten.
inline Pieces promptPieces(bool wide) {
  Pieces pieces = {"a", "db", "> ", "a long word", "e\u0301", "é", "\x1b[K"};
  pieces.insert(pieces.end(), {"\x1b[1m", "\x1b[0m", "\x1b[m", "\x1b[31m", "\x1b[38;5;99;4m", "\x1b[22m"});
  pieces.insert(pieces.end(), {"\x1b]0;title\a", "\x1b]133;A\x1b\\"});
  if (wide) {
    pieces.insert(pieces.end(), {"漢", "字字"});
  } else {
    pieces.insert(pieces.end(),
                  {"\r", "\t", "\x1b[C", "\b", "\x1b[2D", "\x1b[3G", "\x1b[2K", "\x1b[9X", "\x1b[1K", "\x1b[J"});
  }
  return pieces;
}

inline const Pieces kLinePieces = {"x", "yz", " ", "some words", "語", "e\u0301", "\t", "\n", "\x01", "\xff", "😀"};

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  int between(int low, int high) { return std::uniform_int_distribution(low, high)(engine_); }
  bool oneIn(int chances) { return between(1, chances) == 1; }

  std::string text(const Pieces& pieces, int most) {
    std::string result;
    for (int left = between(0, most); left > 0; --left) {
      result += pieces[std::uniform_int_distribution<std::size_t>(0, pieces.size() - 1)(engine_)];
    }
    return result;
  }

 private:
  std::mt19937 engine_;
};

}  // namespace keyline::support
