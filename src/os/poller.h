// Waits for several descriptors, each watched under a small number of the caller's choice.
#pragma once

#include <array>
#include <bitset>

#include "os/descriptor.h"

namespace keyline::os {

class Poller {
 public:
  static constexpr std::size_t kSlots = 12;
  using Ready = std::bitset<kSlots>;

  // Woken reports each wake-up of a terminal's writers, once. Reconfigured reports only those that come from a change
  // of its settings, and misses one if the terminal cannot be written at that moment: tcsetattr itself may still hold
  // it. A system that tells of neither reports Woken at growing intervals, and Reconfigured never. WokenSoon is
  // the same as Woken, but such a system gives it up half a second after the last event.
  enum class Interest { None, Readable, Writable, Woken, WokenSoon, Reconfigured };

  Poller();

  // Costs nothing when the slot already watches this. Two slots cannot share a descriptor.
  void watch(std::size_t slot, int descriptor, Interest interest);
  Ready wait(Deadline deadline);

 private:
  struct Watch {
    int descriptor = -1;
    Interest interest = Interest::None;
    bool operator==(const Watch&) const = default;
  };

  // Where the kernel keeps the set.
  Descriptor set_;
  // Where it cannot report wake-ups: when something last happened.
  Clock::time_point lastEvent_;
  std::array<Watch, kSlots> watches_;
};

}  // namespace keyline::os
