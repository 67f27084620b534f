#include "dialogue/program_state_machine.h"

#include <gtest/gtest.h>

namespace keyline::dialogue {
namespace {

using namespace std::chrono_literals;
using enum Activity;
using Classifications = std::vector<Classification>;

// A program's side of a dialogue, step by step.
class Script {
 public:
  explicit Script(text::PromptSettings settings = {}) : stateMachine(pendingLines_, std::move(settings), Time()) {}

  Script& prints(const std::string& output) {
    stateMachine.recordOutput(output, now_);
    for (const char byte : output) {
      if (byte == '\n') {
        appearance.rowBefore = std::exchange(appearance.tail, "");
      } else {
        appearance.tail += byte;
      }
    }
    appearance.shownTail = appearance.tail;
    stateMachine.recordAppearance(appearance);
    return *this;
  }
  Script& is(Activity activity, std::chrono::milliseconds later = 0ms, Bytes unread = 0_bytes) {
    stateMachine.recordSnapshot({unread, activity}, now_ += later);
    return *this;
  }
  // Its classification, if that is known at once.
  std::optional<Classification> gets(const std::string& text) {
    pendingLines_.add({.text = text});
    Line& line = pendingLines_.sendRow();
    stateMachine.recordLineSent(
        line, ProgramStateMachine::Echo::On,
        text.empty() ? ProgramStateMachine::LineKind::Blank : ProgramStateMachine::LineKind::Complete, now_);
    if (line.classification) pendingLines_.close(line);
    prints(text + "\n");
    return line.classification;
  }

  Script& flushes(Count queuedLines) {
    for (; queuedLines > 0; --queuedLines) pendingLines_.add({.text = "queued"});
    stateMachine.recordFlush(std::nullopt, [](const Entry&) { return true; });
    return *this;
  }

  // Those that have become known since.
  Classifications takeClassifications() {
    Classifications classifications;
    pendingLines_.closeClassified([&](Line& line) {
      pendingLines_.close(line);
      classifications.push_back(line.classification.value());
    });
    return classifications;
  }

  Script& answered(const std::vector<std::string>& prompts, Activity activity = Waiting) {
    for (const std::string& prompt : prompts) prints(prompt).is(activity, 2s).gets("x");
    return *this;
  }

 private:
  PendingLineQueue pendingLines_;
  Time now_;

 public:
  Appearance appearance;
  ProgramStateMachine stateMachine;
};

TEST(ProgramStateMachine, ADeclaredPromptIsKnownAtOnceAndOutlastsBackgroundOutput) {
  Script script({.primaryPatterns = {"^[|] [?]- $"}});
  EXPECT_FALSE(script.is(Running).stateMachine.atDeclaredPrompt());
  EXPECT_TRUE(script.prints("| ?- ").is(Waiting).stateMachine.atDeclaredPrompt());
  EXPECT_TRUE(script.prints("news\n").is(Waiting).stateMachine.atDeclaredPrompt());
  script.gets("ask.");
  EXPECT_TRUE(script.is(Running).stateMachine.atDeclaredPrompt());
  EXPECT_FALSE(script.prints("game> ").is(Waiting).stateMachine.atDeclaredPrompt());
}

TEST(ProgramStateMachine, ADeclaredPromptMustAlsoShowItselfToBeThePrograms) {
  const struct {
    std::vector<std::string> before;
    std::string tail;
    bool isOwn;
  } cases[] = {
      {{}, "db> ", true},
      {{"Name: "}, "db> ", true},
      {{"db> "}, "Mood> ", false},
      {{"db> ", "Mood> ", "db> "}, "Mood> ", false},
      {{"db> ", "USER> ", "USER> "}, "USER> ", true},
      {{"db> "}, "1 > ", true},
      {{"shop=> "}, "shop=*> ", true},
  };
  for (const auto& [before, tail, isOwn] : cases) {
    Script script({.primaryPatterns = {"> $"}});
    EXPECT_EQ(script.answered(before).prints(tail).is(Waiting).stateMachine.atDeclaredPrompt(), isOwn) << tail;
  }
}

TEST(ProgramStateMachine, WorkThatBeganBeforeALineDoesNotDelayTheNextRow) {
  EXPECT_TRUE(Script().answered({"* ", "* "}, Attending).prints("tick\n").is(Attending).stateMachine.takesRow());
  EXPECT_FALSE(Script().answered({"* ", "* "}, Waiting).prints("tick\n").is(Attending).stateMachine.takesRow());
}

TEST(ProgramStateMachine, IsAboutToWaitOnlyBetweenItsPromptAndItsRead) {
  Script script;
  EXPECT_FALSE(script.prints("working").is(Running).stateMachine.isAboutToWait());
  EXPECT_TRUE(script.prints("\nin> ").is(Running).stateMachine.isAboutToWait());
  EXPECT_FALSE(script.is(Waiting).stateMachine.isAboutToWait());
  script.gets("x");
  EXPECT_FALSE(script.is(Running).stateMachine.isAboutToWait());
}

TEST(ProgramStateMachine, ListeningIsEnoughOnlyAtAStandingPromptWithNoLineInDoubt) {
  Script script;
  EXPECT_TRUE(script.answered({"> ", "> "}).prints("> ").stateMachine.isContentWithListening());
  EXPECT_EQ(script.is(Listening).gets("ask"), Classification::Ordinary);
  EXPECT_FALSE(script.prints("Name: ").stateMachine.isContentWithListening());
  EXPECT_EQ(script.is(Running).gets("early"), std::nullopt);
  EXPECT_FALSE(script.prints("> ").stateMachine.isContentWithListening());
}

TEST(ProgramStateMachine, TellsItsPromptFromItsQuestions) {
  const struct {
    std::vector<std::string> before;
    std::string tail;
    State state;
  } cases[] = {
      {{}, "", State::AtPrimaryPrompt},
      {{}, "SQL> ", State::AtPrimaryPrompt},
      {{}, "Enter user-name: ", State::AtInputPrompt},
      {{}, "Overwrite [y/N] ", State::AtInputPrompt},
      {{"", ""}, "", State::AtPrimaryPrompt},
      {{"In [9]> ", "In [10]> "}, "In [11]> ", State::AtPrimaryPrompt},
      {{"> ", "> "}, "Sure? ", State::AtInputPrompt},
      {{"> ", "> "}, "Press Enter ", State::AtInputPrompt},
      {{"> ", "> "}, "", State::AtInputPrompt},
      {{"Name: ", "> ", "> "}, "Name: ", State::AtInputPrompt},
      {{"You have: ", "You have: ", "You have: "}, "You have: ", State::AtPrimaryPrompt},
      {{"> ", "> "}, "Password: ", State::AtSecretPrompt},
      {{"> "}, "Your password:\n", State::AtSecretPrompt},
  };
  for (const auto& [before, tail, state] : cases) {
    Script script;
    EXPECT_EQ(script.answered(before).prints(tail).is(Waiting).stateMachine.state(), state) << tail;
  }
}

TEST(ProgramStateMachine, GoesByTheTerminalsSettingsFirst) {
  Script script;
  script.appearance.hidesInput = true;
  EXPECT_EQ(script.prints("> ").stateMachine.state(), State::AtSecretPrompt);
  script.appearance = {.readsKeys = true};
  EXPECT_EQ(script.prints("> ").stateMachine.state(), State::ReadingKeys);
}

TEST(ProgramStateMachine, SaysWhenTheNextRowMayGo) {
  const struct {
    Activity usually;
    std::string output;
    Activity now;
    std::chrono::milliseconds silence;
    bool goes;
  } cases[] = {
      {Waiting, "", Waiting, 0ms, true},        {Waiting, "* ", Running, 100ms, false},
      {Waiting, "half", Sleeping, 5s, false},   {Waiting, "* ", Sleeping, 100ms, false},
      {Listening, "* ", Listening, 0ms, true},  {Listening, "half", Listening, 500ms, false},
      {Listening, "half", Listening, 2s, true}, {Unseen, "* ", Unseen, 0ms, true},
      {Unseen, "", Unseen, 500ms, false},       {Unseen, "", Unseen, 2s, true},
      {Unseen, "Name: ", Unseen, 50ms, true},
  };
  for (const auto& [usually, output, now, silence, goes] : cases) {
    Script script;
    script.answered({"* ", "* "}, usually).prints(output).is(now, silence);
    EXPECT_EQ(script.stateMachine.takesRow(), goes) << output << " after " << silence.count();
  }
}

TEST(ProgramStateMachine, NeedsNoTimerWhileInputIsUnread) {
  Script script;
  script.answered({"> "}).prints("> ").is(Waiting, 100s, 2_bytes);
  EXPECT_EQ(script.stateMachine.state(), State::Busy);
  EXPECT_FALSE(script.stateMachine.nextObservation());
}

TEST(ProgramStateMachine, StreamsOnlyToAProgramWithoutPrompts) {
  EXPECT_TRUE(Script().answered(std::vector<std::string>(20, "")).stateMachine.takesStream());
  EXPECT_FALSE(Script().answered(std::vector<std::string>(20, "> ")).stateMachine.takesStream());
}

TEST(ProgramStateMachine, JudgesAnEarlyLineByWhatReadsIt) {
  const struct {
    std::string output;
    bool touchesSettings;
    Classification expected;
  } cases[] = {
      {"> done\n> ", false, Classification::Ordinary},          {"Name: hello\n> ", false, Classification::Ordinary},
      {"Password: welcome\n> ", false, Classification::Secret}, {"Magic word: \n> ", true, Classification::Secret},
      {"> Password: ", false, Classification::Ordinary},
  };
  for (const auto& [output, touchesSettings, expected] : cases) {
    Script script;
    EXPECT_EQ(script.answered({"> ", "> "}).is(Running).gets("early"), std::nullopt);
    EXPECT_EQ(script.is(Sleeping, 1h, 6_bytes).takeClassifications(), Classifications{});
    if (touchesSettings) script.stateMachine.recordSettingsChange(os::SettingsChange::Changed);
    EXPECT_EQ(script.prints(output).is(Waiting).takeClassifications(), Classifications{expected}) << output;
  }
}

TEST(ProgramStateMachine, TakesNoQuestionForAPromptHoweverOftenItComes) {
  const struct {
    std::vector<std::string> before;
    std::string output;
    bool touchesSettings;
    Classification expected;
  } cases[] = {
      {{"> ", "> ", "Token: > ", "Token: > "}, "Token: > ", false, Classification::Secret},
      {{"Token: > "}, "Token: > \n> ", false, Classification::Secret},
      {{"Password: ", "Password: ", "Password: "}, "Password: welcome\n> ", false, Classification::Secret},
      {{"> ", "> ", "Word: > ", "Word: > "}, "Word: > \n> ", true, Classification::Secret},
      {{"Word: > ", "> ", "> "}, "Word: > \n> ", true, Classification::Secret},
      {{"db: main> ", "db: main> "}, "db: main> done\ndb: main> ", true, Classification::Ordinary},
  };
  for (const auto& [before, output, touchesSettings, expected] : cases) {
    Script script;
    EXPECT_EQ(script.answered(before).prints("working\n").is(Running).gets("early"), std::nullopt) << output;
    if (touchesSettings) script.stateMachine.recordSettingsChange(os::SettingsChange::Changed);
    EXPECT_EQ(script.prints(output).is(Waiting).takeClassifications(), Classifications{expected}) << output;
  }
}

TEST(ProgramStateMachine, APrimaryPromptOnTheRowOfASecretPromptReadsTheNextLine) {
  Script script;
  script.answered({"> ", "> "}).is(Running).gets("hunter2");
  script.is(Running, 0ms, 8_bytes).gets("two");
  EXPECT_EQ(script.prints("Password: > done\n> ").is(Waiting).takeClassifications(),
            (Classifications{Classification::Secret, Classification::Ordinary}));
}

TEST(ProgramStateMachine, ASettingsChangeDoesNotHideALineSentToAListeningRelay) {
  Script script;
  script.is(Listening).gets("quit");
  script.stateMachine.recordSettingsChange(os::SettingsChange::Changed);
  script.prints("Connection closed.\n").stateMachine.recordEnd(0_bytes);
  EXPECT_EQ(script.takeClassifications(), Classifications{Classification::Ordinary});
}

TEST(ProgramStateMachine, ChatterDoesNotDelayTheFirstRowOfAPaste) {
  Script script;
  script.is(Listening, 1s).prints("tick\n");
  EXPECT_FALSE(script.is(Listening).stateMachine.takesRow());
  script.stateMachine.recordFreshEntry();
  EXPECT_TRUE(script.is(Listening).stateMachine.takesRow());
}

TEST(ProgramStateMachine, AFlushedLineIsASecretIfOneIsAskedForNext) {
  for (const auto& [question, expected] :
       {std::pair{"Password: ", Classification::Secret}, {"Sure? ", Classification::Unread}}) {
    Script script;
    script.answered({"> ", "> "}).is(Running).gets("early");
    script.flushes(1);
    EXPECT_EQ(script.is(Running).takeClassifications(), Classifications{});
    EXPECT_EQ(script.prints(question).is(Waiting).takeClassifications(), (Classifications{expected, expected}));
  }
}

TEST(ProgramStateMachine, AQuestionThatAnEchoPushedUpStillReadsTheOldestLine) {
  Script script;
  script.answered({"> ", "> "}).is(Running).gets("early");
  EXPECT_EQ(script.prints("Token: ").is(Running, 0ms, 6_bytes).gets("later"), Classification::Secret);
  script.is(Running, 0ms, 12_bytes);
  EXPECT_EQ(script.prints("> ").is(Running).takeClassifications(), Classifications{Classification::Secret});
}

TEST(ProgramStateMachine, APromptThatHasReadAnEarlyLineTakesNoRow) {
  for (const char* answer : {"", "piece ", "done\n"}) {
    Script script;
    script.answered({"> ", "> "}).is(Running).gets("one");
    script.is(Running, 0ms, 4_bytes).gets("two");
    script.prints("> ").prints(answer).is(Sleeping, 0ms, 4_bytes).is(Sleeping, 0ms, 4_bytes);
    script.prints(*answer == 'p' ? "\n> " : "> ").is(Sleeping);
    EXPECT_FALSE(script.is(Sleeping, 2s).stateMachine.takesRow()) << answer;
    EXPECT_TRUE(script.prints("> ").is(Waiting).stateMachine.takesRow()) << answer;
  }
}

TEST(ProgramStateMachine, ALineSentJustBeforeTheReadDoesNotSpendTheNextPrompt) {
  for (const Count looksWhileUnread : {0, 1, 2}) {
    Script script;
    script.answered({"> ", "> "}).prints("> ").is(Running).gets("one");
    for (Count look = 0; look < looksWhileUnread; ++look) script.is(Running, 0ms, 4_bytes);
    EXPECT_EQ(script.prints("> ").is(Running).is(Waiting).stateMachine.state(), State::AtPrimaryPrompt)
        << looksWhileUnread;
    EXPECT_EQ(script.takeClassifications(), Classifications{Classification::Ordinary});
  }
}

TEST(ProgramStateMachine, ALineFoundGoneAtAFlushMayHaveBeenReadWithEchoOff) {
  for (const auto& [output, expected] :
       {std::pair{"Word: \n> ", Classification::Secret}, {"Sure? ", Classification::Unread}}) {
    Script script;
    script.answered({"> ", "> "}).is(Running).gets("early");
    script.stateMachine.recordSettingsChange(os::SettingsChange::Changed);
    script.flushes(0);
    EXPECT_EQ(script.prints(output).is(Waiting).takeClassifications(), Classifications{expected}) << output;
  }
}

}  // namespace
}  // namespace keyline::dialogue
