// KeyRouter, LineDelivery and OutputRelay, each as it is joined up in a run.
#include <gmock/gmock.h>

#include "wrapper/simulated_run.h"

namespace keyline::wrapper {
namespace {

using namespace std::chrono_literals;
using console::Notice;
using testing::HasSubstr;
using testing::Not;
using Doing = SimulatedProgram::Doing;

class AtPrompt : public testing::Test, public SimulatedRun {
 protected:
  AtPrompt() { prints("in> "); }

  // The program reads a line, and goes to work on it.
  void startsWork(const std::string& line) {
    type(line + "\r");
    EXPECT_EQ(program.readLine(), line);
    program.doing = Doing::Sleeping;
    prints("working\n");
  }

  std::string asksAndReads(const std::string& question) {
    program.print(question);
    program.doing = Doing::Reading;
    if (!program.hasLine()) settle();
    return program.readLine();
  }

  static std::string notice(Notice::Kind kind, const std::string& text = "") {
    return console::encode({kind, text}, "token");
  }

  void readsThroughLibrary(const std::string& prompt, const std::string& line) {
    pipeline().relay.expectNotices("token");
    prints(notice(Notice::Kind::ReadBegins, prompt) + notice(Notice::Kind::DrawingBegins) + "\r" + prompt + line +
           "\n" + notice(Notice::Kind::DrawingEnds) + notice(Notice::Kind::LineRead, line));
  }
};

using KeyRouting = AtPrompt;

TEST_F(KeyRouting, KeysAreEditedUntilEnterAndGoStraightThroughInRawMode) {
  type("b\001a");
  EXPECT_EQ(program.input, "");
  EXPECT_EQ(screen(), support::Lines{"in> ab"});
  program.set(ICANON | ECHO, false);
  settle().type("\001");
  EXPECT_EQ(program.input, "ab\001");
}

TEST_F(KeyRouting, KeysThatCameWithALineWaitForItsAnswer) {
  send("login\rhunter2\r");
  EXPECT_EQ(program.input, "login\n");
  program.readLine();
  program.set(ECHO, false);
  EXPECT_EQ(asksAndReads("Word: "), "hunter2");
  EXPECT_EQ(screen(), (support::Lines{"in> login", "Word:"}));
}

TEST_F(KeyRouting, ASignalKeyDropsTheLineAndWhatWasQueued) {
  send("\033[200~one\rtwo\033[201~\r").type("junk\003").prints("in> ").type("ok\r");
  EXPECT_EQ(signalKeys, "\003");
  EXPECT_EQ(program.input, "ok\n");
}

TEST_F(KeyRouting, KeysTypedWhileAProgramOnTheLibraryIsBusyStayKeysAndOutOfTheLog) {
  readsThroughLibrary(">>> ", "work()");
  program.doing = Doing::Sleeping;
  prints("working\n").send("\033[A").type("x\r").send("\033[200~pasted\033[20").send("1~\r");
  EXPECT_EQ(program.input, "\033[Ax\npasted\n");
  EXPECT_EQ(history(), "");
  EXPECT_EQ(log(), "in> >>> work()\r\nworking\r\n");
}

TEST_F(KeyRouting, AKeyJustBeforeItsNextReadIsNotEchoed) {
  readsThroughLibrary(">>> ", "work()");
  program.doing = Doing::Running;
  prints("done\n").turn(5ms, "x");
  program.set(ICANON | ECHO, false);
  prints(">>> ");
  EXPECT_EQ(program.input, "x");
  EXPECT_EQ(screen().back(), ">>>");
}

TEST_F(KeyRouting, SuchALineIsLoggedAndRecalledButNotStoredIfItIsReadWithoutReadlineAfterAll) {
  readsThroughLibrary(">>> ", "work()");
  program.doing = Doing::Sleeping;
  prints("working\n").type("data\r");
  EXPECT_EQ(asksAndReads(""), "data");
  settle();
  EXPECT_EQ(history(), "");
  EXPECT_EQ(log(), "in> >>> work()\r\nworking\r\ndata\r\n");
  program.doing = Doing::Reading;
  prints("more: ").send("\033[A").type("\r");
  EXPECT_EQ(program.input, "data\n");
}

using Delivery = AtPrompt;

TEST_F(Delivery, ALineAtAWaitingPromptIsOnDiskInTheSameTurnAfterOneLook) {
  type("list");
  program.looks = 0;
  turn(5ms, "\r");
  EXPECT_EQ(history(), "list\n");
  EXPECT_EQ(program.looks, 1);
}

TEST_F(Delivery, ALineInDoubtIsInMemoryAloneUntilAPromptHasReadIt) {
  startsWork("first");
  type("early\r").type("\020");
  EXPECT_EQ(screen().back(), "early");
  EXPECT_EQ(history(), "first\n");
  type("\025");
  asksAndReads("in> ");
  prints("in> ");
  EXPECT_EQ(history(), "first\nearly\n");
}

TEST_F(Delivery, TheHarmlessRowsAroundAPastedSecretAreKept) {
  send("\033[200~login\rhunter2\rlist\033[201~\r");
  program.readLine();
  EXPECT_EQ(asksAndReads("Password: "), "hunter2");
  EXPECT_EQ(asksAndReads("\nin> "), "list");
  prints("in> ").end();
  EXPECT_EQ(history(), "#keyline1 login\\nlist\n");
  EXPECT_THAT(log(), Not(HasSubstr("hunter2")));
}

TEST(DeliveryAtABarePrompt, AQuestionWhoseAnswerWasHiddenDoesNotMakeTheNextRowSecret) {
  SimulatedRun run;
  run.prints("> ").send("\033[200~login\rhunter2\rlist\033[201~\r");
  for (const char* next : {"Token: ", "> ", "> "}) {
    run.program.readLine();
    run.prints(next);
  }
  EXPECT_EQ(run.history(), "#keyline1 login\\nlist\n");
}

TEST_F(Delivery, ALineIsNotJudgedWhileAChangeOfSettingsCannotBeSeen) {
  startsWork("open");
  type("hunter2\r");
  program.set(ECHO, false);
  program.readLine();
  program.set(ECHO, true);
  program.isWriting = true;
  prints("Response: " + std::string(40'000, '\n'));
  program.isWriting = false;
  program.doing = Doing::Reading;
  prints("in> ").end();
  EXPECT_EQ(history(), "open\n");
}

TEST_F(Delivery, AtExitAnUnreadLineIsNotStored) {
  startsWork("first");
  type("early\r").end();
  EXPECT_EQ(history(), "first\n");
}

TEST_F(Delivery, AtExitALineAfterAScrolledSecretPromptIsNotStored) {
  startsWork("first");
  type("hunter2\r").prints("Password: \nClosed\n").end();
  EXPECT_EQ(history(), "first\n");
}

TEST_F(Delivery, AQuestionInTwoHalvesOrPushedUpOrAskedAgainIsStillSecret) {
  startsWork("login");
  prints("Pass").type("hunter1\r");
  asksAndReads("word: ");
  prints("\nAgain: ").type("hunter2\r");
  program.readLine();
  prints("in> ").type("su\r");
  program.readLine();
  prints("Password: ").prints("\nA notice\n").type("hunter3\r");
  program.readLine();
  prints("in> ").type("list\r");
  EXPECT_EQ(history(), "login\nsu\nlist\n");
}

TEST(DeliveryToAPeer, ALineIsHarmlessOnlyWhenThePeerHasAskedNothingSecret) {
  SimulatedRun run;
  run.program.relays = true;
  for (const char* line : {"ada\r", "hunter2\r"}) {
    run.type(line).program.readLine();
    run.turn(10s);
  }
  run.prints("login: ").prints("\nPassword: ").prints("\nWelcome\n").type("NOOP\r").program.readLine();
  run.prints("250 OK\n").turn(300ms);
  EXPECT_EQ(run.history(), "ada\n");
  run.turn(10s);
  EXPECT_EQ(run.history(), "ada\nNOOP\n");
}

using Relay = AtPrompt;

TEST_F(Relay, WholeRowsGoAboveWhatIsBeingTyped) {
  type("one\r");
  program.readLine();
  prints("in> ").type("tw").prints("news\n");
  EXPECT_EQ(screen(), (support::Lines{"in> one", "news", "in> tw"}));
}

TEST_F(Relay, TheLogHasWhatReadlineReadButNoDrawingAndNoSecretAnswer) {
  readsThroughLibrary(">>> ", "6 * 7");
  prints("42\n");
  readsThroughLibrary("API token: ", "hunter2");
  EXPECT_EQ(log(), "in> >>> 6 * 7\r\n42\r\nAPI token: \r\n");
}

TEST_F(Relay, ASuggestionIsErasedBeforeOtherOutput) {
  pipeline().relay.expectNotices("token");
  prints(notice(Notice::Kind::DrawingBegins) + "print\b\b\b" + notice(Notice::Kind::ErasableDrawingEnds)).prints("!");
  EXPECT_EQ(screen(), support::Lines{"in> pr!"});
}

TEST_F(Relay, ALineTypedAheadThatReadlineReadsIsTheProgramsAlone) {
  startsWork("first");
  type("early\r");
  readsThroughLibrary(">>> ", program.readLine());
  end();
  EXPECT_EQ(history(), "first\n");
}

}  // namespace
}  // namespace keyline::wrapper
