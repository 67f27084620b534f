#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace keyline::completion {

// Characters, of any length in UTF-8, that can be tested for at a byte offset without decoding the text.
class CharacterSet {
 public:
  CharacterSet() = default;
  explicit CharacterSet(std::string_view characters);

  // The size of the member that starts at this offset, or 0.
  std::size_t sizeAt(std::string_view text, std::size_t offset) const {
    const int byte = text[offset] & 0xFF;
    return byte < 0x80 ? ascii_[byte] : wideSizeAt(text, offset);
  }
  bool endsAt(std::string_view text, std::size_t offset) const;
  // The offset of the first member from here on, or the text's size.
  std::size_t find(std::string_view text, std::size_t from) const;
  // The offset after the last member, or 0.
  std::size_t afterLast(std::string_view text) const;

  // Calls `visit` with each stretch between members that is not empty.
  template <typename Visit>
  void split(std::string_view text, Visit visit) const {
    for (std::size_t start = 0; start < text.size();) {
      const std::size_t end = find(text, start);
      if (end > start) visit(text.substr(start, end - start));
      start = end < text.size() ? end + sizeAt(text, end) : end;
    }
  }

 private:
  std::size_t wideSizeAt(std::string_view text, std::size_t offset) const;

  std::array<bool, 0x80> ascii_{};
  std::vector<std::string> wide_;
};

}  // namespace keyline::completion
