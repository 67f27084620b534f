// A secret is in no file, suggestion, search or log, and every other line is kept.
#include <random>

#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

const std::string kSecretNote = "will not be kept";

int occurrences(const std::string& text, const std::string& part) {
  int count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

// The same program, with and without Readline. It repeats a line's last word, and after "ask" it asks twice.
class SecretsOn : public EndToEnd, public testing::WithParamInterface<bool> {
 protected:
  static bool isLibrary() { return GetParam(); }

  void SetUp() override {
    if (isLibrary() && !canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
    preloadSanitizerRuntime();
  }

  Terminal& start(Command flags = {}) {
    write("program", std::string(isLibrary() ? "import readline; readline.read_history_file('h')\n" : "") +
                         "count = 0\n"
                         "while (line := input('in> ')) != 'quit':\n"
                         "    if line.startswith('ask'): input('Пароль: '); input('Again: ')\n"
                         "    count += 1\n"
                         "    print('near', line.split()[-1]); print('done', count)\n");
    flags.insert(flags.end(), {"-C", "program", "-l", "log"});
    if (isLibrary()) flags.emplace_back("--library");
    if (!isLibrary()) flags.insert(flags.end(), {"-H", "h"});
    entered_ = 0;
    return wrap(flags, {"/usr/bin/python3", "program"}, "in>", {.size = {120, 24}});
  }

  void awaitAnswer(Terminal& terminal) { terminal.see("done " + std::to_string(++entered_) + "\nin>"); }

  // The keys show nothing of a secret. The last key proves that those before it have been drawn.
  static void expectNothingOffered(Terminal& terminal, const std::string& keys) {
    const std::size_t from = terminal.output().size();
    terminal.type(keys).settle().type("<C-g><C-e><C-u>#").showsLast("in> #").type("<C-u>");
    EXPECT_THAT(terminal.output().substr(from), Not(HasSubstr("nter"))) << keys;
  }

 private:
  int entered_ = 0;
};

TEST_P(SecretsOn, ASecretIsNowhereAndEveryOtherLineIsKeptOnce) {
  const std::vector<Lines> forms = {{"export TOKEN_FILE=f", "export TOKEN="},
                                    {"curl -u ada:"},
                                    {"PASS "},
                                    {"mysql -p"},
                                    {"identified by", ""},
                                    {"tool --token "},
                                    {"ask"}};
  for (unsigned seed = 0; seed < 2; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const std::string old = "export OLD_PASSWORD=hunter0\n";
    write("h", old);
    write("log", "");
    Terminal& terminal = start();
    Lines harmless;
    const auto enter = [&](const std::string& line) {
      (random() % 2 == 0 ? terminal.paste(line) : terminal.send(line)).type("<RET>");
      awaitAnswer(terminal);
    };
    for (int step = 0; step < 14; ++step) {
      const std::string number = std::to_string(10 + step);
      const Lines& form = forms[step < std::ssize(forms) ? step : random() % forms.size()];
      const std::string secret = "hunter" + number;
      if (form[0] == "ask") {
        terminal.send(harmless.emplace_back("ask " + number) + "\r");
        terminal.showsLast("Пароль:").settle().send(secret + "\r").showsLast("Again:").settle().send(secret + "x\r");
        awaitAnswer(terminal);
      } else {
        if (form.size() > 1) enter(form[0] == "identified by" ? form[0] : harmless.emplace_back(form[0] + number));
        enter(form.back() + secret);
      }
      if (random() % 2 == 0) enter(harmless.emplace_back("echo $TOKEN " + number));
    }
    for (const char* keys : {"exp", "export O", "cu", "PA", "h", "<M-s>hu", "<C-r>hu", "x hu<TAB><TAB>"})
      expectNothingOffered(terminal, keys);
    terminal.type("<C-r>echo").see("': echo $TOKEN").type("<C-g>quit<RET>");
    EXPECT_EQ(terminal.status(), 0);

    EXPECT_THAT(filesHolding("hunter1"), IsEmpty());
    EXPECT_THAT(filesHolding("hunter2"), IsEmpty());
    EXPECT_THAT(read("h"), testing::StartsWith(old));
    for (const std::string& line : harmless) {
      EXPECT_EQ(occurrences(read("h"), "\n" + line + "\n"), isLibrary() ? 0 : 1) << line;
      EXPECT_EQ(occurrences(read("log"), line), 1) << line;
    }
  }
}

TEST_P(SecretsOn, TheNoteLeavesNoTraceAndUpRecallsTheLine) {
  write("h", "");
  Terminal& terminal = start().type("PASS hunter2").see(kSecretNote).type("<RET>");
  const Lines after = {"in> PASS hunter2", "near hunter2", "done 1", "in>"};
  terminal.shows(after).type("<Up>").see("done 1\nin> PASS hunter2\nsecret").type("<C-u>").shows(after);
}

TEST_P(SecretsOn, OwnPatternsHoldBesideABadOneAndWithoutTheBundledOnes) {
  write(".config/keyline/secrets", "secret (\nsecret ^open (\\w+)\n");
  write("h", "open hunter2\nPASS word\n");
  Terminal& terminal = start({"--no-bundled-secrets"}).see("keyline/secrets:1: '('");
  expectNothingOffered(terminal, "op");
  terminal.type("PA").showsLast("in> PASS word");
}

TEST_P(SecretsOn, TheUsersSecretPromptsApply) {
  for (const std::string flag : {"-ain>", "--secret-prompt=^in\\W$"}) {
    write("h", "");
    Terminal& terminal = start({flag}).type("hunter2<RET>");
    awaitAnswer(terminal);
    EXPECT_EQ(terminal.type("quit<RET>").status(), 0);
    EXPECT_THAT(filesHolding("hunter2"), testing::Each(testing::EndsWith("log"))) << flag;
  }
}

INSTANTIATE_TEST_SUITE_P(FrontEnds, SecretsOn, testing::Bool(),
                         [](const auto& info) { return info.param ? "Library" : "Wrapper"; });

using SecretPatterns = EndToEnd;

TEST_F(SecretPatterns, AreOffUnderPlain) {
  Terminal& terminal = wrap({"--plain", "-H", "h"}, {RECORDER}, "in>").type("PASS word<RET>").see("word\nin>");
  EXPECT_EQ(terminal.quit(), 0);
  EXPECT_EQ(read("h"), "PASS word\n");
}

TEST_F(SecretPatterns, CleanAHistoryOnlyAfterAYes) {
  const std::string before = "ls\nexport TOKEN=hunter2\nls\nmysql -phunter3 shop\n";
  write("h", before);
  for (const std::string answer : {"", "y"}) {
    EXPECT_EQ(read("h"), before);
    Terminal& terminal = bare({keylinePath(), "--clean-history", "-H", "h"});
    terminal.see("2  export TOKEN=***\n4  mysql -p*** shop\nRemove 2 entries").type(answer + "<RET>");
    EXPECT_EQ(terminal.status(), 0);
  }
  EXPECT_EQ(read("h"), "ls\nls\n");
}

TEST_F(SecretPatterns, TheLogLeavesOutWhatAProgramQuotesOfALineFromItsOwnEditor) {
  write("program", "import readline, sys\nprint('near', input('in> ')); print('done'); sys.stdin.read()\n");
  Terminal& terminal = wrap({"--no-library", "-l", "log"}, {"/usr/bin/python3", "program"}).settle();
  EXPECT_EQ(terminal.type("export TOKEN=hunter22<RET>").see("done").settle().quit(), 0);
  EXPECT_THAT(read("log"), testing::AllOf(HasSubstr("done"), Not(HasSubstr("hunter"))));
}

TEST_F(SecretPatterns, CleaningNamesTheFileOfRlwrapThatItLeaves) {
  write(".dash_history", "export TOKEN=abcd1234x\n");
  Terminal& terminal = bare({keylinePath(), "--clean-history", "dash"}, {.size = {200, 24}});
  EXPECT_EQ(terminal.see(path(".dash_history") + " is not included").see("no history for dash").status(), 0);
}

}  // namespace
}  // namespace keyline::support
