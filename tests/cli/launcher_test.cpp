#include "cli/options_fixture.h"
#include "text/ascii.h"

namespace keyline::cli {
namespace {

class Launchers : public OptionsFixture {
 protected:
  static Options behind(std::string_view line) {
    const std::vector<std::string_view> words = text::splitWords(line);
    return load({words.begin(), words.end()});
  }
};

TEST_F(Launchers, TheirOptionsAndOperandsAreSkipped) {
  for (const char* launcher : {"env", "env A=1 B=sbcl", "env -iu A -- B=1", "env -", "/usr/bin/nice -n 1", "nice -n1",
                               "nice -5", "timeout 5", "timeout -s KILL --foreground 5s", "stdbuf -oL -e 0", "uv run",
                               "uv -q run --with x -p 3.12", "poetry run", "conda run -n x --no-capture-output",
                               "nohup", "time -p", "ionice -c 3", "taskset -c 0,1", "env A=1 nice -n 1 timeout 5"}) {
    const Options options = behind(launcher + std::string(" python3 -q"));
    EXPECT_EQ(options.name, "python3") << launcher;
    EXPECT_EQ(options.language.name, "python") << launcher;
    EXPECT_EQ(options.program.library, LibraryUse::Automatic) << launcher;
    EXPECT_TRUE(behind(launcher + std::string(" python3 tool.py")).known.script) << launcher;
  }
}

TEST_F(Launchers, WithoutACommandTheyAreProgramsLikeAnyOther) {
  for (const char* line : {"env", "env A=1", "env -u sbcl", "env -S sbcl", "timeout sbcl", "uv pip sbcl",
                           "uv run -m sbcl", "taskset -p 1 sbcl", "ssh sbcl", "sudo sbcl"}) {
    EXPECT_EQ(behind(line).name, text::splitWords(line).front());
  }
  EXPECT_EQ(behind("--plain env sbcl").name, "env");
  EXPECT_EQ(behind("-C mine env sbcl").name, "mine");
}

TEST_F(Launchers, TheHistoryIsNamedAfterTheProgramUnlessTheFlagNamesTheLauncher) {
  const std::string launcherHistory = home.write(".local/state/keyline/env.history", "");
  EXPECT_THAT(behind("env A=1 sbcl").history.file, testing::EndsWith("/sbcl.history"));
  EXPECT_EQ(behind("-C env env A=1 sbcl").history.file, launcherHistory);
}

TEST_F(Launchers, TheConfigsSectionsForBothApplyInTheirOrder) {
  home.write(
      ".config/keyline/config",
      "secret-prompt = all\n[sbcl]\nsecret-prompt = second\n[env]\nsecret-prompt = third\n[nice]\nsecret-prompt = no");
  const Options options = behind("env sbcl");
  EXPECT_THAT(options.editing.secretPrompts, testing::ElementsAre("all", "second", "third"));
}

}  // namespace
}  // namespace keyline::cli
