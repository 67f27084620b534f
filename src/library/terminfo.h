// What terminfo says of the client's terminal. Programs count on Readline to bring libtinfo in and to call tgetent.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "text/grid.h"

namespace keyline::library {

// Capabilities go by their termcap names. They are copies, since the client may load another entry.
class TerminalEntry {
 public:
  // A terminal that terminfo does not know has no capabilities.
  void load(const std::string& name);

  // Null if the terminal lacks it, or Readline does not tell of it.
  char* find(std::string_view capability);
  // With the padding that it asks for.
  std::string bytesOf(std::string_view capability);
  // The library draws in no other language.
  bool speaksEcma48();
  bool wrapsAtMargin() const { return wrapsAtMargin_; }
  text::ScreenSize size() const { return size_; }

 private:
  // For a client that brings a termcap library of the old kind, which keeps the entry here.
  std::array<char, 4096> buffer_{};
  std::map<std::string_view, std::optional<std::string>> capabilities_;
  bool wrapsAtMargin_ = false;
  text::ScreenSize size_;
};

}  // namespace keyline::library
