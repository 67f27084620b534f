// Finds out whether a pty's settings were set, however briefly.
#pragma once

#include <cstddef>
#include <vector>

#include "os/deadline.h"
#include "os/poller.h"
#include "os/settings_change.h"

namespace keyline::os {

class SettingsWatch {
 public:
  // The descriptors stay the caller's.
  SettingsWatch(int slave, int master);

  // Where it cannot, take() always returns Unknown.
  static bool canTell();

  // Since the last call that was not deferred. While the program writes, or has output pending, the result is None
  // and isDeferred() holds.
  SettingsChange take();
  bool isDeferred() const { return isDeferred_; }
  // Forgets the changes so far.
  void reset();

 private:
  bool isAtRest() const { return waitWritable(slave_, Time()) && !waitReadable(master_, Time()); }
  void drainSets();

  int slave_;
  int master_;
  std::vector<Poller> sets_;
  // The sets before this index may have lost an event.
  std::size_t nextSetIndex_ = 0;
  bool isDeferred_ = false;
};

}  // namespace keyline::os
