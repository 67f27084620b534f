#pragma once

#include <string_view>
#include <utility>

#include "library/conversions.h"
#include "library/memory.h"

namespace keyline::library {

// A text from malloc, which the client's hooks may change or replace. Keep it in a Held value, or in the State.
class ClientText {
 public:
  ClientText() = default;
  ~ClientText() { xfree(text_); }
  ClientText(const ClientText&) = delete;
  ClientText& operator=(const ClientText&) = delete;

  void assign(std::string_view text) { adopt(allocatedCopy(text)); }
  // Takes what a hook returned for this text. That may be the text itself, or null for no change.
  void adopt(char* text) {
    if (text != nullptr && text != text_) xfree(std::exchange(text_, text));
  }

  // For a hook that replaces it.
  char** address() { return &text_; }
  char* get() const { return text_; }
  std::string_view view() const { return viewOf(text_); }

 private:
  char* text_ = nullptr;
};

}  // namespace keyline::library
