// A history as it may be offered: suggested, searched and learned from. Up and the prefix search use the whole one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "history/source.h"
#include "secrets/guard.h"

namespace keyline::secrets {

class OfferedHistory final : public history::Source {
 public:
  // A program puts the answers to its questions in its history too.
  enum class Keeper { Keyline, Program };

  OfferedHistory(history::Source& whole, const Guard& guard, Keeper keeper = Keeper::Keyline)
      : whole_(whole), guard_(guard), keeper_(keeper) {}

  bool offers(const history::Entry& entry);
  // The newest entries, newest first, each with a line feed.
  std::string newestAsText(Bytes limit);

  std::optional<history::Entry> find(history::Position from, history::Direction direction,
                                     const history::Query& query) override;
  std::optional<history::EntryId> scan(history::Position from, Bytes budget, const history::Query& query,
                                       const Visitor& visit) override;
  std::vector<std::string> entriesOfOtherRuns() override;
  void limitTo(std::optional<Count> entries) override { whole_.limitTo(entries); }
  bool erase(const std::string& text) override { return whole_.erase(text); }

 private:
  // Oldest first.
  std::vector<bool> harmlessAmong(const std::vector<std::string>& entries) const;

  history::Source& whole_;
  const Guard& guard_;
  Keeper keeper_;
};

}  // namespace keyline::secrets
