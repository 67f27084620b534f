#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "history/store.h"
#include "os/file.h"
#include "secrets/offered_history.h"
#include "text/ascii.h"
#include "text/replace.h"

namespace keyline::secrets {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;
using Texts = std::vector<std::string>;

Patterns bundled() { return Patterns({BUNDLED_PATTERNS}); }

Patterns patternsOf(const std::string& file) {
  Patterns patterns;
  patterns.add(parsePatternFile("mine", file));
  return patterns;
}

// In these files, § stands for a secret, and "# " starts a comment line.
Texts samples(const std::string& name, const std::string& secret = "") {
  const std::string file = text::replaceAll(os::readFile(SAMPLE_LINES "/" + name), "§", secret);
  Texts lines;
  for (const std::string_view line : text::splitLines(file)) {
    if (!line.starts_with("# ")) lines.emplace_back(line);
  }
  return lines;
}

std::string randomSecret(std::mt19937& random) {
  constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
  std::string secret = "q7";
  while (secret.size() < 10) secret += kLetters[random() % kLetters.size()];
  return secret;
}

Texts keyRows() {
  const std::string kind = std::string("PRIVATE") + " KEY-----";
  Texts rows(40, std::string(64, 'Q'));
  rows.front() = "-----BEGIN RSA " + kind;
  rows.insert(rows.end(), {"Qk9=", "-----END RSA " + kind});
  return rows;
}

TEST(BundledPatterns, AllCompile) {
  EXPECT_THAT(patternsOf(os::readFile(BUNDLED_PATTERNS)).takeComplaints(), IsEmpty());
}

TEST(BundledPatterns, FindEachFormAndItsValue) {
  std::mt19937 random(1);
  for (int round = 0; round < 5; ++round) {
    const std::string secret = randomSecret(random);
    const Guard guard(bundled());
    for (const std::string& line : samples("secret.lines", secret))
      EXPECT_THAT(guard.withoutSecrets(line), Not(HasSubstr(secret)));
    if (HasFailure()) return;
  }
}

TEST(BundledPatterns, FindAValueOnAFurtherRowOrBeforeItsName) {
  for (const char* text : {"password = (\n  \"hunter2\"\n)", "password = \"\"\"\nhunter2\n\"\"\"",
                           "token = '''\nhunter2'''", "password = \\\n  'hunter2'", "\"hunter2\" -> password",
                           "tool --password \\\n  hunter2", "(define api-key\n  \"hunter2\")"}) {
    EXPECT_TRUE(bundled().foundIn(text)) << text;
  }
}

TEST(BundledPatterns, FindPasswordsThatAreMereWords) {
  for (const char* line : {"PASSWORD=secret", "password: sunshine", "password = sunshine", "PASS sunshine",
                           "AUTH sunshine", "a LOGIN ada sunshine", "tool --password sunshine", "pwd='$ecret'"}) {
    EXPECT_TRUE(bundled().foundIn(line)) << line;
  }
}

TEST(BundledPatterns, LeaveReferencesAndOrdinaryLinesAlone) {
  Guard guard(bundled());
  for (const std::string& line : samples("ordinary.lines")) EXPECT_THAT(guard.enter(line), IsEmpty()) << line;
}

TEST(Patterns, FindASecretAnywhereInALongText) {
  std::mt19937 random(2);
  Patterns patterns = bundled();
  patterns.add(parsePatternFile("mine", R"(secret acme-\d{4})"));
  patterns.add("language", os::Regex("open +sesame"));
  std::string filler;
  while (filler.size() < 20'000) filler += "select key, password from t;\n";
  EXPECT_FALSE(patterns.foundIn(filler));
  for (int round = 0; round < 10; ++round) {
    for (const char* secret : {" TOKEN=hunter2 ", " ACME-1234 ", " open sesame "})
      EXPECT_TRUE(patterns.foundIn(std::string(filler).insert(random() % filler.size(), secret))) << secret;
  }
}

TEST(Patterns, ABadOneIsNamedAndTheOthersHold) {
  const Patterns patterns = patternsOf("# mine\nsecret (\nsecrte x\nnear a\nsecret good\nsecret\n");
  EXPECT_THAT(patterns.takeComplaints(),
              testing::UnorderedElementsAre(StartsWith("mine:2: '('"), StartsWith("mine:3: "), StartsWith("mine:4: "),
                                            StartsWith("mine:6: ")));
  EXPECT_TRUE(patterns.foundIn("a GOOD one"));
  EXPECT_FALSE(patterns.foundIn("another"));
}

TEST(Patterns, AreTriedOnlyNearTheirWordsAndWhenTheirConditionHolds) {
  const Patterns patterns = patternsOf("near open\nwhen open!\nsecret \\d\nnear shut\nsecret %");
  for (const char* line : {"1 open!", "% shut"}) EXPECT_TRUE(patterns.foundIn(line)) << line;
  for (const char* line : {"1 open", "open!", "1 shut", "%"}) EXPECT_FALSE(patterns.foundIn(line)) << line;
}

TEST(Patterns, WordClassMatchesLettersBeyondAscii) {
  const Patterns patterns = patternsOf("secret ^unlock \\w+ (\\S+)\nsecret \\bacme-\\d+");
  for (const char* line : {"unlock renée x", "unlock Иван x", "unlock ada x \xFF", "号码acme-12"})
    EXPECT_TRUE(patterns.foundIn(line)) << line;
  EXPECT_FALSE(patterns.foundIn("unlock → x"));
}

TEST(Patterns, WarnAboutConfigSyntaxAndUndefinedNames) {
  for (const char* line :
       {"secret acme  # ids", "secret = acme", "secret=acme", "secret \"acme\"", "secret 'acme'", "define N = a",
        "near \"acme\"", "near = acme", "secret acme{DIGITS}", "near open, unlock", "secret /^a b/", "secret \\<open"})
    EXPECT_THAT(patternsOf(line).takeComplaints(), ElementsAre(StartsWith("mine:1: "))) << line;
  for (const char* line : {R"(secret "a": "\w+")", "secret [=] a [#]", R"(secret \p{L}\${HOME})", "secret (?x) a # b"})
    EXPECT_THAT(patternsOf(line).takeComplaints(), IsEmpty()) << line;
  EXPECT_TRUE(patternsOf("secret \"acme\"").foundIn("a \"acme\""));
  EXPECT_FALSE(patternsOf("secret \"acme\"").foundIn("acme"));
}

TEST(Patterns, IgnoreTheCaseOfANearWordBeyondAscii) {
  EXPECT_TRUE(patternsOf("near ключ\nsecret ^ключ (\\S+)").foundIn("КЛЮЧ hunter2"));
}

TEST(Patterns, AreReadAsWindowsSavesThem) {
  const Patterns patterns = patternsOf("\uFEFFdefine N \\d+\r\n# caf\xE9\r\nsecret ключ {N}$ \r\n");
  EXPECT_THAT(patterns.takeComplaints(), testing::IsEmpty());
  EXPECT_TRUE(patterns.foundIn("\xFF КЛЮЧ 12"));
  EXPECT_FALSE(patterns.foundIn("ключ x"));
}

TEST(Patterns, ApplyDespiteInvalidBytesWhichAreReportedOnce) {
  const Patterns patterns = patternsOf("secret cl\xE9\nsecret se\xF1or\nsecret token");
  EXPECT_TRUE(patterns.foundIn("token"));
  EXPECT_THAT(patterns.takeComplaints(), ElementsAre(StartsWith("mine: not UTF-8;")));
}

TEST(Patterns, OneThatIsTooCostlyIsGivenUpOnTheSafeSideAndNamedOnce) {
  const Patterns patterns = patternsOf("secret (a|aa)+$");
  for (int round = 0; round < 2; ++round) EXPECT_TRUE(patterns.foundIn(std::string(100, 'a') + "!"));
  EXPECT_THAT(patterns.takeComplaints(), ElementsAre(StartsWith("mine:1: the pattern takes too long")));
  EXPECT_FALSE(patterns.foundIn("ls"));
}

TEST(Guard, FollowsASecretOverSeveralEntriesAndNoFurther) {
  for (const Texts& rows :
       {keyRows(), Texts{"identified by", "hunter2;"}, Texts{"AUTH LOGIN", "YWRh", "aHVudGVyMg=="}}) {
    Guard guard(bundled());
    for (const std::string& row : rows) {
      EXPECT_TRUE(guard.holdsSecret(row)) << row;
      EXPECT_THAT(guard.enter(row), Not(IsEmpty())) << row;
    }
    EXPECT_THAT(guard.enter("list"), IsEmpty()) << rows.front();
  }
  for (const Texts& rows : {Texts{"alter role r password", "  'hunter2';"}, Texts{"mysql \\", " -phunter2"}}) {
    Guard guard(bundled());
    EXPECT_THAT(guard.enter(rows[0]), IsEmpty());
    EXPECT_THAT(guard.enter(rows[1]), testing::Contains("hunter2"));
  }
}

TEST(Guard, BlanksASecretThatTheOutputRepeatsAlone) {
  Guard guard(bundled());
  guard.enter("export TOKEN=hunter2");
  EXPECT_EQ(guard.withoutSecrets("it is hunter2."), "it is        .");
}

TEST(OfferedHistory, HasEveryHarmlessEntryAndNoOtherByEveryWayOfAsking) {
  std::mt19937 random(3);
  const Texts secret = samples("secret.lines", randomSecret(random));
  history::Store store;
  Guard guard(bundled());
  guard.noteAnswer("answer");
  Texts harmless;
  for (int index = 0; index < 100; ++index) {
    store.add(harmless.emplace_back("list " + std::to_string(index)));
    if (random() % 2 == 0) store.add(secret[random() % secret.size()]);
    if (index % 7 == 0) store.hold("in doubt");
    if (index % 9 == 0) store.add("answer");
    if (index != 50) continue;
    for (const std::string& row : keyRows()) store.add(row);
  }
  store.add(harmless.emplace_back("t = input('Token: ')"));
  store.add("an answer of an earlier run");
  std::ranges::reverse(harmless);

  OfferedHistory offered(store, guard, OfferedHistory::Keeper::Program);
  Texts found;
  for (auto entry = offered.newest(); entry; entry = offered.before(entry->id)) found.push_back(entry->text);
  EXPECT_EQ(found, harmless);
  found.clear();
  history::Position from;
  do {
    from = offered.scan(from, Bytes(300), {}, [&](history::EntryId, std::string_view text) {
      found.emplace_back(text);
      return random() % 5 != 0;
    });
  } while (from);
  EXPECT_EQ(found, harmless);
  const std::string text = offered.newestAsText(Bytes(1 << 20));
  EXPECT_THAT(text::splitLines(text), testing::ElementsAreArray(harmless));
}

}  // namespace
}  // namespace keyline::secrets
