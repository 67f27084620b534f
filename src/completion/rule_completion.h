// One completion by one rule, in the order that bash's manual gives.
#pragma once

#include <optional>
#include <string_view>

#include "completion/prefix.h"
#include "completion/results.h"
#include "completion/rules.h"
#include "os/subprocess.h"

namespace keyline::completion {

// All that it is given must outlive it.
class RuleCompletion {
 public:
  RuleCompletion(const Rule& rule, const Request& request, const TypedWord& typed, const FileFinder& files,
                 bool ignoreCase);

  // What must run first, for -C and for substitutions in -W.
  std::optional<os::Launch> script() const;
  Result finish(std::string_view scriptOutput) const;
  // For -o default.
  Result defaultFiles() const;

 private:
  std::vector<Stem> stems() const;
  std::vector<Candidate> generate(const Stem& stem, std::string_view scriptOutput) const;
  std::vector<Candidate> folders(const Stem& stem) const;
  void filter(std::vector<Candidate>& candidates, std::string_view word) const;
  Result resultFor(const Stem& stem, std::vector<Candidate> candidates) const;

  const Rule& rule_;
  const Request& request_;
  const TypedWord& typed_;
  const FileFinder& files_;
  bool ignoreCase_;
};

}  // namespace keyline::completion
