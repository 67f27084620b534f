#include "editor/kill_ring.h"

namespace keyline::editor {
namespace {

constexpr std::size_t kKillRingSize = 10;

}  // namespace

void KillRing::add(std::string_view text, Join join) {
  if (join == Join::None || pieces_.empty()) {
    if (pieces_.size() == kKillRingSize) pieces_.erase(pieces_.begin());
    pieces_.push_back({GapText()});
  }
  pieces_.back().changed = ++clock_;
  GapText& newest = pieces_.back().text;
  const Bytes place = join == Join::Prepend ? 0_bytes : newest.end();
  newest.replace(place, place, text);
  current_ = pieces_.size() - 1;
}

std::string_view KillRing::current() const { return empty() ? std::string_view() : pieces_[current_].text.whole(); }

void KillRing::forgetSince(Count time) {
  if (std::erase_if(pieces_, [&](const Piece& piece) { return piece.changed > time; }) > 0) {
    current_ = empty() ? 0 : pieces_.size() - 1;
  }
}

void KillRing::rotate() {
  if (!empty()) current_ = (current_ + pieces_.size() - 1) % pieces_.size();
}

}  // namespace keyline::editor
