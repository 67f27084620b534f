#pragma once

#include <memory>

#include "library/session.h"

namespace keyline::library {

// A local variable for a function that calls the client and may be entered again from there. The value lives outside
// the stack. If the client jumps away, it is freed when the next one is made at the same address.
template <typename Value>
class Held {
 public:
  Held() {
    const auto value = std::make_shared<Value>();
    value_ = value.get();
    lasting().held[this] = value;
  }
  ~Held() { lasting().held.erase(this); }
  Held(const Held&) = delete;
  Held& operator=(const Held&) = delete;

  Value& operator*() const { return *value_; }
  Value* operator->() const { return value_; }

 private:
  Value* value_;
};

}  // namespace keyline::library
