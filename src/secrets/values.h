// The secrets that have been entered, so that they are known when the program repeats them alone.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "secrets/word_index.h"

namespace keyline::secrets {

class Values {
 public:
  // One of several rows is known by each of them.
  void add(std::string_view value);
  // There were too many to remember, so any text may quote one.
  bool isIncomplete() const { return isIncomplete_; }
  bool empty() const { return known_.empty(); }

  // Parts of the text. A short value counts only as a whole word.
  std::vector<std::string_view> findAll(std::string_view text) const;

 private:
  std::set<std::string, std::less<>> known_;
  WordIndex index_;
  bool isIncomplete_ = false;
};

}  // namespace keyline::secrets
