// A test that runs on the wrapper and on the library alike, around helpers/recorder.cpp.
#pragma once

#include <ostream>
#include <random>
#include <sstream>
#include <string>

#include "end_to_end/fixture.h"
#include "end_to_end/random_program.h"

namespace keyline::support {

enum class FrontEnd { Wrapper, Library };

inline std::ostream& operator<<(std::ostream& stream, FrontEnd frontEnd) {
  return stream << (frontEnd == FrontEnd::Wrapper ? "Wrapper" : "Library");
}

// On one row, for a message.
inline std::string shown(const std::string& text) {
  std::string row;
  for (const char byte : text) row += byte == '\n' ? "<LF>" : byte == '\t' ? "<TAB>" : std::string{byte};
  return row;
}

// The recorder under keyline, in a home of its own.
class Recording : public Scene {
 public:
  // The history offers a longer line for each row of this text.
  void suggestFor(const std::string& text) {
    std::string history;
    std::istringstream rows(text);
    for (std::string row; std::getline(rows, row);) history += row + " suggested\n";
    write("h", history + "offer accepted\n");
  }

  Terminal& record(FrontEnd frontEnd, const std::string& language, Command flags = {}, const Launch& launch = {}) {
    if (!language.empty()) flags.insert(flags.end(), {"--language", language});
    if (frontEnd == FrontEnd::Wrapper) flags.insert(flags.end(), {"-H", "h"});
    const bool isPlain = launch.environment.contains("KEYLINE_PLAIN");
    if (frontEnd == FrontEnd::Library && !isPlain) flags.emplace_back("--library");
    Terminal& terminal = wrap(flags, {frontEnd == FrontEnd::Wrapper ? RECORDER : LINKED_RECORDER}, "in>", launch);
    // A comparison would pass all too easily if the extras, or the library, were not there.
    if (!isPlain) terminal.type("of").see("offer accepted").type("<DEL><DEL>").showsLast("in>");
    return terminal;
  }
};

class OnBothFrontEnds : public testing::TestWithParam<FrontEnd> {
 protected:
  void SetUp() override {
    if (GetParam() == FrontEnd::Library && !canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
  }

  // Calls compare(grammar, random) for each language and seed. A language is left at its first failure.
  template <typename Comparison>
  static void forEachLanguageAndSeed(const Comparison& compare) {
    for (const Grammar& grammar : grammars()) {
      forEachSeed(grammar.language, [&](std::mt19937& random) { compare(grammar, random); });
    }
  }

  template <typename Comparison>
  static void forEachSeed(const std::string& language, const Comparison& compare) {
    const long first = numberFromEnvironment("KEYLINE_COMPARISON_SEED", 0);
    const std::string name = testing::UnitTest::GetInstance()->current_test_info()->name() + language;
    for (long seed = first; seed < first + numberFromEnvironment("KEYLINE_COMPARISON_SEEDS", 1); ++seed) {
      const std::string material = name + std::to_string(seed);
      std::seed_seq sequence(material.begin(), material.end());
      std::mt19937 random(sequence);
      try {
        compare(random);
      } catch (const std::runtime_error& error) {
        ADD_FAILURE() << "language '" << language << "', seed " << seed << ": " << error.what();
        return;
      }
    }
  }
};

}  // namespace keyline::support
