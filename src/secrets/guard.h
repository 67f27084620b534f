// Says which of the entries of a run hold a secret. Every way out asks this: the history file, what is offered from the
// history, the learned words and the log.
//
// A secret may be spread over several entries, as a private key that is entered row by row. So each is judged together
// with the end of those before it.
#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "secrets/patterns.h"
#include "secrets/values.h"

namespace keyline::secrets {

class Guard {
 public:
  explicit Guard(Patterns patterns = {}) : patterns_(std::move(patterns)) {}

  const Patterns& patterns() const { return patterns_; }

  // If it were entered now.
  bool holdsSecret(std::string_view entry) const;
  // Call for each entry, in order. Returns what of it is secret, as texts by which to know it in the output.
  std::vector<std::string> enter(std::string_view entry);
  // The answer to a secret question, which the program may keep in a history of its own.
  void noteAnswer(std::string_view answer);
  bool isAnswer(std::string_view entry) const;

  // For each entry of a history, oldest first: the parts of it that are secret.
  std::vector<std::vector<std::string_view>> secretsOf(std::span<const std::string> entries) const;
  // Blanks what the patterns match, and the secrets of this run.
  std::string withoutSecrets(std::string text) const;

 private:
  Patterns patterns_;
  // Ends with a line feed, unless it is empty.
  std::string context_;
  Values entered_;
  std::set<std::string, std::less<>> answers_;
};

}  // namespace keyline::secrets
