#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

using Delivery = EndToEnd;

std::string numberedLines(int count) {
  std::string text;
  for (int number = 0; number < count; ++number) text += "line " + std::to_string(number) + " ----------------\n";
  return text;
}

TEST_F(Delivery, ALineThatMetNoPromptIsNotStoredOnTheWordOfALaterOne) {
  Terminal& terminal = wrap({"-H", "h"}, {"dash"}, "sh$", {{{"PS1", "sh$ "}}});
  terminal.type("echo go; cat >/dev/null<RET>").see("\ngo").type("one<RET>two<RET><C-d>").showsLast("sh$");
  EXPECT_EQ(terminal.type("echo hi<RET>").see("\nhi\nsh$").quit(), 0);
  EXPECT_THAT(read("h"), HasSubstr(isOnPosix() ? "null\necho hi\n" : "null\none\ntwo\necho hi\n"));
  EXPECT_THAT(read("h"), testing::EndsWith("echo hi\n"));
}

TEST_F(Delivery, EachLineOfAFloodToAProgramWithoutPromptsIsInTheHistory) {
  if (isOnPosix()) GTEST_SKIP() << "POSIX leaves a line that meets no prompt in doubt";
  Terminal& terminal = wrap({"-H", "h"}, kCollects, "ready");
  std::string lines;
  for (int number = 0; number < 400; ++number) {
    lines += "line " + std::to_string(number) + "\n";
    terminal.send("line " + std::to_string(number) + "\r");
  }
  EXPECT_EQ(terminal.quit(), 0);
  EXPECT_EQ(read("h"), lines);
}

TEST_F(Delivery, LinesLongerThanTheKernelsBufferArriveWhole) {
  for (const int size : {999, 1000, 4095, 4096, 8192, 200'000}) {
    wrap({}, kMeasuresALine).paste(repeated("x", size)).type("<RET>").receives("length " + std::to_string(size) + ".");
  }
}

TEST_F(Delivery, QuotedControlCharactersArriveAsText) {
  Terminal& terminal = wrap({}, kCollects, "ready");
  terminal.type("a<C-v><C-c>b<C-v><C-u>c<C-v><DEL>d<C-v><C-d>e<C-v><RET>f<C-v><C-w><RET>");
  fileBecomes(terminal, "got", keys("a<C-c>b<C-u>c<DEL>d<C-d>e<RET>f<C-w>\n"));
}

TEST_F(Delivery, BytesThatAreNotUtf8ArriveAsTyped) {
  fileBecomes(wrap({}, kCollects, "ready").send("caf\351 \377!\r"), "got", "caf\351 \377!\n");
}

TEST_F(Delivery, TabIsATabWhenThereIsNothingToComplete) {
  fileBecomes(wrap({}, kCollects, "ready").type("<TAB>a<TAB>b<RET>"), "got", "\ta\tb\n");
}

TEST_F(Delivery, APastedBlockIsEditableAndThenEachLineMeetsItsPrompt) {
  Terminal& terminal = wrap();
  terminal.until([&] { return terminal.pasteModeIsOn(); }, "paste mode").paste("one\ntwo\nthree");
  terminal.type("!").shows({"in> one", "two", "three!"}).type("<RET>");
  terminal.shows({"in> one", "got [one]", "in> two", "got [two]", "in> three!", "got [three!]", "in>"});
}

TEST_F(Delivery, ALargePasteReachesAProgramThatAnswersEachLine) {
  const std::string text = numberedLines(5000);
  fileBecomes(wrap({}, {"tee", "got"}, "").stopEmulating().paste(text + "end").type("<RET>"), "got", text + "end\n");
}

TEST_F(Delivery, APasteWithoutMarkersArrivesInOrder) {
  const std::string text = numberedLines(2000);
  fileBecomes(wrap({}, kCollects, "ready").stopEmulating().send(text), "got", text);
}

TEST_F(Delivery, InputWaitsForAProgramThatReadsLate) {
  const std::string text = numberedLines(3000);
  Terminal& terminal = wrap({}, sh("echo ready; " + kGate + "cat >got; exit 5"), "ready").stopEmulating();
  terminal.send(text).type("<C-d>");
  openGate();
  EXPECT_EQ(terminal.status(), 5);
  EXPECT_TRUE(read("got") == text);
}

TEST_F(Delivery, KeysTypedBeforeStartUpAreKept) {
  write("loop", answeringScript());
  Terminal& terminal = bare(sh(kGate + "exec \"$KEYLINE\" sh loop")).type("early<RET>half").see("half");
  openGate();
  terminal.see("got [early]").enters("<C-a>X", "Xhalf");
}

TEST_F(Delivery, TypedTextGoesWithTheSwitchToSingleKeys) {
  Terminal& terminal = wrap({}, sh("echo wait; " + kGate + "stty raw; head -c 2 >got"), "wait").type("yz").see("yz");
  openGate();
  fileBecomes(terminal, "got", "yz");
}

TEST_F(Delivery, EndOfFileCanComeTwice) {
  sameAsBare(sh("echo first; cat; echo second; cat; echo end"), {{"first\r\n", {}}, {"second\r\n", {}}});
}

TEST_F(Delivery, AMacroMayEnterSeveralLines) {
  fileBecomes(wrap({}, kCollects, "ready").type("<C-x>(a<RET>b<RET><C-x>)<C-x>e"), "got", "a\nb\na\nb\n");
}

TEST_F(Delivery, RedirectedStreamsHoldOnlyTheProgramsOutput) {
  Terminal& terminal = bare(sh(R"("$KEYLINE" sh -c 'echo ready >/dev/tty; cat; echo trouble >&2' >out 2>err)"));
  EXPECT_EQ(terminal.see("ready").type("b<C-a>a<RET>").see("ab").quit(), 0);
  EXPECT_EQ(read("out"), "ab\n");
  EXPECT_EQ(read("err"), "trouble\n");
}

TEST_F(Delivery, APipelinePrintsNoStaircase) {
  bare(sh(R"("$KEYLINE" sh -c 'seq 3; read l' | cat)")).shows({"1", "2", "3"});
}

TEST_F(Delivery, InitLinesEachMeetTheirPromptBeforeTheUsersOwn) {
  write("setup", "\357\273\277one\r\ntwo\r\n");
  wrap({"--init", "setup"}).shows({"in> one", "got [one]", "in> two", "got [two]", "in>"}).enters("three", "three");
}

TEST_F(Delivery, InitLinesReachAProgramThatNeverPrompts) {
  write("setup", "one\ntwo");
  fileBecomes(wrap({"--init", "setup"}, sh("cat >got"), "").type("three<RET>"), "got", "one\ntwo\nthree\n");
}

class Secrets : public EndToEnd {
 protected:
  // Asks once in this way, says how long the answer was, and goes on as the answering loop.
  Terminal& askedWith(const std::string& question, std::string_view cue, Command flags = {}) {
    flags.insert(flags.end(), {"-H", "h", "-r"});
    const std::string script = question + "; read l; stty echo; echo \"${#l} characters\"; " + answeringScript();
    return wrap(flags, sh(script), cue);
  }

  // Tries history, kill ring, undo list, completion and suggestion.
  void expectNoTraceOf(const std::string& secret, Terminal& terminal) {
    const std::string start = secret.substr(0, 2);
    EXPECT_EQ(terminal.showsLast("in>").enters("<Up><C-y><C-_>", "").enters(start + "<TAB><Right>", start).quit(), 0);
    EXPECT_THAT(filesHolding(secret), IsEmpty());
  }
};

TEST_F(Secrets, WhatIsTypedWithEchoOffIsNeitherShownNorKept) {
  Terminal& terminal = askedWith("stty -echo; printf 'Key: '", "Key:", {"-l", "log"});
  expectNoTraceOf("hunter", terminal.type("hunter1<C-u>hunter22<DEL><RET>").see("7 characters"));
  EXPECT_FALSE(terminal.received("hunter"));
}

TEST_F(Secrets, TheAnswerToAPasswordPromptIsNotKeptEvenWithEchoOn) {
  Terminal& terminal = askedWith("printf 'Enter passphrase for key: '", "key:", {"-l", "log"});
  expectNoTraceOf("hunter", terminal.type("hunter1<C-u>hunter2<RET>").see("7 characters"));
}

TEST_F(Secrets, FurtherSecretPromptsCanBeNamed) {
  Terminal& terminal =
      askedWith("printf 'seed words: '", "words:", {"--secret-prompt", "se+d", "--secret-prompt", "PIN"});
  expectNoTraceOf("apple", terminal.type("apple pear<RET>").see("10 characters"));
}

TEST_F(Secrets, TextTypedJustBeforeEchoGoesOffBecomesPartOfTheSecret) {
  Terminal& terminal = askedWith("echo wait; " + kGate + "stty -echo; echo Key:", "wait").type("hun").see("hun");
  openGate();
  expectNoTraceOf("hun", terminal.see("Key:").type("ter2<RET>").see("7 characters"));
  EXPECT_FALSE(terminal.received("ter2"));
}

TEST_F(Secrets, APasswordTypedInOneBurstWithItsCommandIsNotKept) {
  Terminal& terminal = askedWith("printf 'in> '; read c; stty -echo; printf 'Password: '", "in>");
  EXPECT_EQ(terminal.burst("login<RET>hunter2<RET>").see("7 characters").showsLast("in>").quit(), 0);
  EXPECT_THAT(filesHolding("hunter"), IsEmpty());
}

TEST_F(Secrets, APasswordInAPastedBlockIsTakenOutOfTheHistoryAgain) {
  for (const std::string echo : {"echo", "-echo"}) {
    Terminal& terminal =
        askedWith("printf 'in> '; read c; stty " + echo + "; printf 'Password: '", "in>", {"-l", "log"});
    terminal.type("<Paste>login<RET>hunter2</Paste><RET>").see("7 characters").showsLast("in>");
    EXPECT_EQ(terminal.enters("<Up> hun<TAB>", "login hun").quit(), 0);
    EXPECT_THAT(filesHolding("hunter"), IsEmpty()) << echo;
  }
}

TEST_F(Secrets, APasswordAfterTheLineBreakOfMinusMIsTakenOutOfTheHistoryAgain) {
  Terminal& terminal = askedWith("printf 'in> '; read c; stty -echo; printf 'Password: '", "in>", {"-m%"});
  EXPECT_EQ(terminal.type("login%hunter2<RET>").see("7 characters").showsLast("in>").quit(), 0);
  EXPECT_EQ(read("h"), "login%\n");
}

TEST_F(Secrets, AKeyboardMacroDoesNotRecordThem) {
  Terminal& terminal = askedWith("printf 'in> '; read c; stty -echo; printf 'Key: '", "in>");
  terminal.type("<C-x>(go<RET>").see("Key:").type("hunter2<RET>").see("7 characters").showsLast("in>");
  terminal.type("<C-x>)<C-x>e").enters("!", "!");
  EXPECT_FALSE(terminal.received("hunter"));
}

TEST_F(Secrets, NothingIsSuggestedAtASecretPrompt) {
  write("h", "hunting season\n");
  askedWith("printf 'Password: '", "Password:")
      .type("hun")
      .shows({"Password: hun"})
      .type("<Right><RET>")
      .see("3 characters");
}

}  // namespace
}  // namespace keyline::support
