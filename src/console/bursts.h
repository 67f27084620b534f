// Tells a machine's text from a person's keys, by how the bytes come. A burst is what waits to be read at one time.
//
// It is data if it is all text and more than a quick hand would bunch. A Tab that ends it is still a person's, since
// a slow link bunches a word with the Tab that is to complete it.
#pragma once

#include <string_view>

#include "editor/configuration.h"
#include "os/deadline.h"
#include "text/units.h"

namespace keyline::console {

class Bursts {
 public:
  // How much of the start of these bytes is data. A reader that must not read ahead passes a burst piece by piece,
  // and says how much still waits.
  Bytes dataIn(std::string_view bytes, Bytes waiting, os::Time now);

 private:
  bool isUnderWay_ = false;
  bool isData_ = false;
  bool isPaste_ = false;
  os::Deadline pasteGoesOnUntil_;
  os::Deadline typingGoesOnUntil_;
};

// Adds the variable unmarked-pastes, which starts on. Without it a burst is keys like any other.
void registerBursts(editor::Configuration& configuration);

}  // namespace keyline::console
