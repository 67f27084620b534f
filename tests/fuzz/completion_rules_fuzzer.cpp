// Any bytes as a file of rules, and as the value of -W. No rule is run.

#include <cstdint>
#include <cstdlib>

#include "completion/rules.h"
#include "text/encoding.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace keyline;
  const std::string source = text::normalizeText(std::string(data, data + size), "rules").text;
  const completion::Rules rules(source, "rules", [](const std::string& warning) {
    if (!warning.starts_with("rules:") || warning.find_first_of("\n\033") != std::string::npos) std::abort();
  });
  rules.forArgumentsOf(source.substr(source.rfind(' ') + 1), true);
  try {
    completion::expandWordList(source);
  } catch (const completion::SyntaxError&) {  // NOLINT(bugprone-empty-catch)
    // A refusal is a right answer.
  }
  return 0;
}
