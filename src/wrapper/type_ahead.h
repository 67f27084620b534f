// Keys that are typed while a program on the library is busy. They go to the pty as they are, as they would without
// keyline, since only the program's own Readline knows what Up or Tab mean.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace keyline::wrapper {

class TypeAhead {
 public:
  // What the program is to get: the terminal has marked its pastes for keyline, not for it.
  std::string pass(std::string_view keys);
  // For each part of that which ends before a line's end. At such an end, takeLine() gives the line unless it was
  // edited.
  void noteText(std::string_view keys);
  std::optional<std::string> takeLine();
  // The start of a line or of a paste has gone, so the rest must follow it whoever reads.
  bool isUnderWay() const { return isInLine_ || isInPaste_; }
  // The pty has discarded the line, or handed it over.
  void endLine() {
    isInLine_ = false;
    line_ = "";
  }

 private:
  bool isInLine_ = false;
  bool isInPaste_ = false;
  std::string startOfMarker_;
  std::optional<std::string> line_ = "";
};

}  // namespace keyline::wrapper
