// Programmable completion: bash's `complete` lines, keyed by the first word of the line.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "completion/name_sources.h"
#include "completion/shell_syntax.h"
#include "completion/sources.h"

namespace keyline::completion {

struct Rule {
  bool files = false;
  bool folders = false;
  std::vector<NameSource> names;
  std::string glob;
  ExpandedWords words;
  std::string command;
  std::string filter;
  std::string prefix;
  std::string suffix;

  // The -o options.
  bool orUsualSources = false;
  bool orFiles = false;
  bool orFolders = false;
  bool plusFolders = false;
  bool areFileNames = false;
  bool noQuote = false;
  bool noSort = false;
  bool noSpace = false;
};

class Rules {
 public:
  Rules() = default;
  // Each mistake is one warning, "FILE:LINE: cause", and the other lines still apply.
  Rules(std::string_view text, const std::string& fileName, const Warn& warn);

  bool empty() const { return byCommand_.empty() && !default_ && !emptyLine_ && !firstWord_; }
  // These give null where no rule applies.
  const Rule* forArgumentsOf(std::string_view command, bool ignoreCase) const;
  const Rule* forFirstWord(bool lineIsEmpty) const;

 private:
  using Shared = std::shared_ptr<const Rule>;

  void apply(const std::vector<std::string>& words);

  std::map<std::string, Shared, std::less<>> byCommand_;
  Shared default_;
  Shared emptyLine_;
  Shared firstWord_;
};

}  // namespace keyline::completion
