// Up to a form feed, a file of patterns; after it, entries that those and the bundled ones judge.
#include <cstdint>
#include <cstdlib>

#include "secrets/guard.h"
#include "secrets/questions.h"
#include "text/ascii.h"

namespace keyline::secrets {
namespace {

void judge(const Patterns& patterns, const std::string& text) {
  Guard guard(patterns);
  std::vector<std::string> entries;
  for (const std::string_view row : text::splitLines(text)) {
    guard.holdsSecret(row);
    guard.enter(entries.emplace_back(row));
    Questions().askedIn(row);
    Questions::asksAgain(row);
  }
  if (guard.secretsOf(entries).size() != entries.size()) std::abort();
  if (guard.withoutSecrets(text).size() != text.size()) std::abort();
}

void judgeByBoth(const std::string& bytes) {
  static const Patterns bundled({BUNDLED_PATTERNS});
  const std::string text = bytes.substr(bytes.find('\f') + 1);
  bundled.foundIn(text);
  judge(bundled, text);
  Patterns own;
  own.add(parsePatternFile("file", bytes.substr(0, bytes.find('\f'))));
  for (const std::string& complaint : own.takeComplaints()) {
    if (complaint.find_first_of("\n\033") != std::string::npos) std::abort();
  }
  judge(own, text);
}

}  // namespace
}  // namespace keyline::secrets

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  keyline::secrets::judgeByBoth(std::string(data, data + size));
  return 0;
}
