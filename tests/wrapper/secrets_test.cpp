#include <gtest/gtest.h>

#include "console/terminal_replies.h"
#include "dialogue/prompt_classifier.h"
#include "wrapper/secret_echo.h"
#include "wrapper/transcript.h"

namespace keyline::wrapper {
namespace {

TEST(SecretPrompts, KnowsTheUsualWaysOfAsking) {
  const secrets::Questions prompts = dialogue::PromptClassifier().questions();
  for (const char* prompt : {"Password: ", "[sudo] password for ann: ", "Enter passphrase for key '/a/b': ",
                             "DB_PASSWORD=", "Enter PEM pass phrase:", "password> ", "New password (again)? "}) {
    EXPECT_TRUE(prompts.asksForSecret(prompt, "")) << prompt;
  }
  EXPECT_TRUE(prompts.asksForSecret("", "Enter your password:"));
}

TEST(SecretPrompts, LeavesOtherPromptsAlone) {
  const secrets::Questions prompts = dialogue::PromptClassifier().questions();
  for (const char* prompt : {"", "> ", "passwords_db=> ", "~/password-store> ", "password $ "}) {
    EXPECT_FALSE(prompts.asksForSecret(prompt, "wrong password")) << prompt;
  }
}

TEST(SecretPrompts, TakesTheUsersOwn) {
  const secrets::Questions prompts =
      dialogue::PromptClassifier({.secretPatterns = {"^CODE:$"}, .passwordPrompt = "Key: "}).questions();
  EXPECT_TRUE(prompts.asksForSecret("Your Key:", ""));
  EXPECT_TRUE(prompts.asksForSecret("Code: ", ""));
  EXPECT_FALSE(prompts.asksForSecret("UNICODE: ", ""));
}

TEST(SecretEcho, EndsAtTheLineFeedAfterTheSecretHoweverTheOutputIsCut) {
  const std::string output = "news\r\nhun^Ater2\r\nwelcome";
  for (std::size_t cut = 0; cut <= output.size(); ++cut) {
    SecretEcho echo;
    echo.expect("hun\001ter2");
    std::string hidden(echo.privatePart(output.substr(0, cut)));
    hidden += echo.privatePart(output.substr(cut));
    EXPECT_EQ(hidden, "news\r\nhun^Ater2\r\n") << cut;
  }
}

TEST(Transcript, HoldsOutputWhileALineIsInDoubtAndStrikesOutASecret) {
  std::string log;
  dialogue::PendingLineQueue pendingLines;
  secrets::Guard guard;
  Transcript transcript(pendingLines, guard, [&](std::string_view bytes) { log += bytes; });
  transcript.output("> ");
  pendingLines.add({.text = "login\nhunter2"});
  for (int row = 0; row < 2; ++row) transcript.noteSent(pendingLines.sendRow());
  transcript.output("login\r\nhunter2\r\nPassword: ");
  transcript.release();
  EXPECT_EQ(log, "> ");
  for (dialogue::Line& line : pendingLines.sent()) {
    pendingLines.classify(line,
                          line.endsEntry() ? dialogue::Classification::Secret : dialogue::Classification::Ordinary);
    transcript.recordClassification(line);
  }
  transcript.release();
  EXPECT_EQ(log, "> login\r\n*******\r\nPassword: ");
}

TEST(TerminalReplies, AreTakenFromAmongTheKeys) {
  const console::SplitInput split =
      console::splitReplies("a\033[12;3R\033[Ab\033]11;rgb:0/0/0\033\\\033]x\033[?1;2c\033[3~\033[4;");
  EXPECT_EQ(split.keys, "a\033[Ab\033]x\033[3~");
  EXPECT_EQ(split.replies, "\033[12;3R\033]11;rgb:0/0/0\033\\\033[?1;2c");
  EXPECT_EQ(split.undecided, "\033[4;");
}

}  // namespace
}  // namespace keyline::wrapper
