#include "os/own_arguments.h"

#include <algorithm>
#include <cstring>

namespace keyline::os {

OwnArguments::OwnArguments(std::span<char* const> words) {
  if (!words.empty()) memory_ = {words.front(), words.back() + std::strlen(words.back())};
}

void OwnArguments::overwrite(std::string_view arguments) const {
  std::fill(memory_.begin(), memory_.end(), '\0');
  arguments.copy(memory_.data(), memory_.size());
}

}  // namespace keyline::os
