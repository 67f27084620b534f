#include <gtest/gtest.h>

#include <random>

#include "cli/options_fixture.h"
#include "os/file.h"
#include "os/subprocess.h"

namespace keyline::cli {
namespace {

using RlwrapParser = OptionsFixture;

// With no terminal, rlwrap reads its options and then runs the command in its own place.
bool rlwrapAccepts(Arguments words, const std::string& folder) {
  const os::Descriptor nothing = os::openForAppending("/dev/null");
  words.insert(words.begin(), "rlwrap");
  os::Subprocess rlwrap({.arguments = words,
                         .environment = {{"TERM", "xterm"}},
                         .directory = folder,
                         .descriptors = {{nothing.get(), 0}, {nothing.get(), 1}, {nothing.get(), 2}}});
  return rlwrap.wait().value_or(os::ExitStatus{}).code == 42;
}

TEST_F(RlwrapParser, KeylineAcceptsWhatRlwrapDoes) {
  const std::string letters = "aAAAbcCDeEgHiImMnNoOpPqrRsStUwW";
  const Arguments values = {"",  "0", "1",   "+1",   " 2",     "-0",  "01", "-5",
                            "x", "!", "Red", "1;31", "1; 31x", "a/b", "-c", "^a|b"};
  std::mt19937 random(1);
  int accepted = 0;
  for (int round = 0; round < 400; ++round) {
    Arguments words = {"-"};
    for (auto size = 1 + random() % 3; size > 0; --size) words[0] += letters[random() % letters.size()];
    const std::string& value = values[random() % values.size()];
    if (random() % 3 == 0) words[0] += value;
    if (random() % 3 == 0) words.push_back(value);
    words.insert(words.end(), {"sh", "-c", "exit 42"});
    if (!rlwrapAccepts(words, home.path(""))) continue;
    ++accepted;
    EXPECT_NO_THROW(EXPECT_EQ(load(words).command.front(), "sh")) << words[0] << " " << words[1];
  }
  EXPECT_GT(accepted, 50);
}

TEST_F(RlwrapParser, FlagsAfterACapitalAAreFlags) {
  const Options options = load({"-cA!r", "sh"});
  EXPECT_TRUE(options.completion.fileNames && options.completion.remember && options.prompt.stripColours);
}

}  // namespace
}  // namespace keyline::cli
