// Keeps the secrets of a line out of the recorded output: its echo, and the error that quotes it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "secrets/patterns.h"
#include "secrets/values.h"

namespace keyline::wrapper {

class Censor {
 public:
  explicit Censor(const secrets::Patterns& patterns) : patterns_(patterns) {}

  void expect(const std::vector<std::string>& values);
  // For a line that was not seen: only the patterns can find its secrets.
  void expectUnknown() { expectsUnknown_ = true; }
  bool isActive() const { return expectsUnknown_ || !values_.empty(); }
  // Whole rows, of which the suspect ones are emptied.
  std::string pass(std::string_view output);
  // The unfinished row. Nothing is expected afterwards.
  std::string finish();

 private:
  bool isSuspect(std::string_view row) const;

  const secrets::Patterns& patterns_;
  secrets::Values values_;
  bool expectsUnknown_ = false;
  std::string unfinished_;
};

}  // namespace keyline::wrapper
