#include "benchmark/inputs.h"

#include <random>
#include <string_view>

namespace keyline::measuring {
namespace {

std::string madeUpWord(std::minstd_rand& random) {
  constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxy_";
  std::string word(5 + random() % 10, ' ');
  for (char& letter : word) letter = kLetters[random() % kLetters.size()];
  return word;
}

}  // namespace

std::string madeUpWords(std::size_t count) {
  std::minstd_rand random;
  std::string text;
  while (count-- > 0) text += madeUpWord(random) + "\n";
  return text + "zzzzUNIQUE\n";
}

std::string madeUpStatements(std::size_t count) {
  std::minstd_rand random;
  std::string text;
  for (std::size_t id = 0; id < count; ++id) {
    text += "select " + madeUpWord(random) + " from t where id = " + std::to_string(id) + ";\n";
  }
  return text;
}

std::string madeUpHistory(std::size_t entries) { return "ZQ-OLDEST\n" + madeUpStatements(entries) + "NEWEST\n"; }

}  // namespace keyline::measuring
