// Recognises the questions whose answers must not be kept. All text here is without escape sequences.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "os/perl_regex.h"

namespace keyline::secrets {

class Questions {
 public:
  Questions() = default;
  // `secretPromptPatterns` are the values of --secret-prompt; an invalid one throws os::Error. `passwordPrompt` is the
  // literal text of -a.
  Questions(const std::vector<std::string>& secretPromptPatterns, std::string passwordPrompt);

  // The row before counts where the question ends in a line feed.
  bool asksForSecret(std::string_view tail, std::string_view rowBefore) const;
  // For a row that has gone by, in which other output may follow the question.
  bool askedIn(std::string_view row) const;
  // "Again:", "Confirm:": a secret, if the line before was one.
  static bool asksAgain(std::string_view tail);

 private:
  bool isUsers(std::string_view row) const;

  std::vector<os::DualSyntaxRegex> secretPromptPatterns_;
  std::string passwordPrompt_;
};

// t = input("Token: "): the next entry of the program's history is the answer.
bool asksThroughReadline(std::string_view entry);

}  // namespace keyline::secrets
