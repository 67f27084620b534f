// A driver whose view someone looks at after each typed key. What is sent in one read passes unseen.
#pragma once

#include "editor/driver.h"

namespace keyline::extras {

struct WatchedDriver : editor::Driver {
  using Driver::Driver;

  // NOLINTNEXTLINE(bugprone-derived-method-shadowing-base-method): it returns the derived type, for chaining
  WatchedDriver& type(std::string_view keys) {
    for (const std::string& key : support::splitKeys(keys)) {
      key.empty() ? pause() : send(key);
      editor.view();
      editor.noteShown();
    }
    return *this;
  }
};

}  // namespace keyline::extras
