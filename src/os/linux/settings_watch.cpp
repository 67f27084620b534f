// epoll drops an event if the terminal cannot be written at the moment that it is collected, which is so during each
// write of the program's. So the watch has sets of its own, which nobody sleeps on and each of which gets every event.
// If a write races with the collection of one, the next still has the event.
#include "os/settings_watch.h"

#include <utility>

#include "os/deadline.h"

namespace keyline::os {
namespace {

constexpr std::size_t kSettingsSetCount = 8;

}  // namespace

SettingsWatch::SettingsWatch(int slave, int master) : slave_(slave), master_(master), sets_(kSettingsSetCount) {
  for (Poller& set : sets_) set.watch(0, slave, Poller::Interest::Reconfigured);
  // A new watch reports once for nothing.
  drainSets();
}

bool SettingsWatch::canTell() { return true; }

void SettingsWatch::drainSets() {
  for (Poller& set : sets_) set.wait(Time());
  nextSetIndex_ = 0;
}

SettingsChange SettingsWatch::take() {
  // With no input to be read, this waits until all that was written has been echoed.
  waitReadable(slave_, Time());
  isDeferred_ = !isAtRest();
  if (isDeferred_) return SettingsChange::None;
  if (sets_[nextSetIndex_].wait(Time()).any()) {
    drainSets();
    return SettingsChange::Changed;
  }
  if (isAtRest()) {
    nextSetIndex_ = 0;
    return SettingsChange::None;
  }
  isDeferred_ = ++nextSetIndex_ < sets_.size();
  if (isDeferred_) return SettingsChange::None;
  drainSets();
  return SettingsChange::Unknown;
}

void SettingsWatch::reset() {
  if (take() == SettingsChange::None && std::exchange(isDeferred_, false)) drainSets();
}

}  // namespace keyline::os
