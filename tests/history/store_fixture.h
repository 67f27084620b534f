#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <string>
#include <vector>

#include "history/store.h"
#include "support/scratch_folder.h"

namespace keyline::history {

using Texts = std::vector<std::string>;

// Oldest first, as Up would find them.
inline Texts textsOf(Source& source, const Query& query = {}) {
  Texts texts;
  Position from;
  while (const auto entry = source.find(from, Direction::Older, query)) {
    texts.push_back(entry->text);
    from = entry->id;
  }
  std::reverse(texts.begin(), texts.end());
  return texts;
}

inline std::string numberedLines(int count) {
  std::string lines;
  for (int number = 0; number < count; ++number) lines += "entry number " + std::to_string(number) + " of many\n";
  return lines;
}

class StoreFixture : public testing::Test {
 protected:
  Store open(StoreOptions options = {}) {
    if (options.path.empty()) options.path = path;
    options.warn = [this](const std::string& message) { warnings.push_back(message); };
    return Store(std::move(options));
  }

  void run(const Texts& entered, StoreOptions options = {}) {
    Store store = open(std::move(options));
    for (const std::string& text : entered) store.add(text);
    store.close();
  }

  Texts entriesInFile() {
    Store store = open();
    return textsOf(store);
  }

  support::ScratchFolder folder;
  std::string path = folder.path("h");
  Texts warnings;
};

}  // namespace keyline::history
