#pragma once

#include <span>
#include <string_view>

namespace keyline::os {

// The memory from which ps reads the wrapped command's arguments in keyline's own command line.
class OwnArguments {
 public:
  OwnArguments() = default;
  // The words must be the end of main's argv.
  explicit OwnArguments(std::span<char* const> words);

  // Takes NUL-separated arguments, cut to fit. Whatever they do not cover is blanked.
  void overwrite(std::string_view arguments) const;

 private:
  std::span<char> memory_;
};

}  // namespace keyline::os
