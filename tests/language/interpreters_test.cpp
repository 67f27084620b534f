// Each bundled language against its real interpreter, on texts made from the grammars in grammars/.
// LANGUAGE_SEED and LANGUAGE_TEXTS choose other and more texts.
#include <gtest/gtest.h>

#include <cstdlib>
#include <map>
#include <random>

#include "language/grammar.h"
#include "language/indentation.h"
#include "language/reader.h"
#include "support/languages.h"
#include "support/scratch_folder.h"
#include "text/ascii.h"

namespace keyline::language {
namespace {

// As a person gets it who types no blanks at the start of a row, unless the text has some there.
std::string withIndentation(const Language& language, std::string_view plain) {
  std::string typed;
  const std::string rows = std::string(plain) + '\n';
  for (const std::string_view row : text::splitLines(rows)) {
    const Bytes start = sizeOf(typed);
    typed += row;
    Reader reader(language);
    reader.follow(typed);
    if (start > 0_bytes && !row.empty())
      typed.insert(start.count(), indentationOf(reader, start).value_or(0_columns).count(), ' ');
    typed += '\n';
  }
  return typed.substr(0, typed.size() - 1);
}

// For each text "unfinished", "wrong", or "means" and what it means.
std::map<std::string, std::string> verdictsOf(const std::string& judge, const std::vector<std::string>& texts) {
  const support::ScratchFolder folder;
  std::string all;
  for (const std::string& each : texts) all += each + '\f';
  folder.write("texts", all);
  const std::string command = "cd '" + folder.path() + "' && python3 '" KEYLINE_LANGUAGE_TESTS "/judge.py' " + judge;
  EXPECT_EQ(std::system(command.c_str()), 0);  // NOLINT(bugprone-command-processor)
  const std::string output = folder.read("verdicts");
  const std::vector<std::string_view> rows = text::splitLines(output);
  std::map<std::string, std::string> verdicts;
  for (std::size_t index = 0; index < texts.size(); ++index) verdicts[texts[index]] = rows.at(index);
  return verdicts;
}

struct Pairing {
  const char* language;
  const char* judge;
};

class Interpreters : public testing::TestWithParam<Pairing> {};

TEST_P(Interpreters, AgreeOnWhereATextEndsAndOnWhatItMeansOnceIndented) {
  const Language language = support::bundledLanguage(GetParam().language);
  const Grammar grammar(GetParam().judge);
  std::mt19937 random(settingOr("LANGUAGE_SEED", 1));
  std::map<std::string, std::string> indented;
  while (std::ssize(indented) < settingOr("LANGUAGE_TEXTS", 100)) {
    const std::string made = grammar.make("text", random);
    if (made.size() < 160) indented[made] = withIndentation(language, made);
  }
  std::vector<std::string> texts;
  for (const auto& [plain, typed] : indented) {
    texts.insert(texts.end(), {plain, typed});
    for (std::size_t end = plain.find('\n'); end != std::string::npos; end = plain.find('\n', end + 1))
      texts.push_back(plain.substr(0, end));
  }
  const auto verdicts = verdictsOf(GetParam().judge, texts);

  Count valid = 0;
  Count unfinished = 0;
  std::vector<std::string> sentEarly;
  for (const auto& [plain, typed] : indented) {
    if (!verdicts.at(plain).starts_with("means")) continue;
    ++valid;
    EXPECT_EQ(verdicts.at(plain), verdicts.at(typed)) << "CHANGED\n" << plain << "\nTO\n" << typed;
  }
  for (const auto& [each, verdict] : verdicts) {
    Reader reader(language);
    reader.follow(each);
    if (verdict.starts_with("means")) {
      EXPECT_EQ(reader.stillOpen(), "") << "HELD\n" << each;
    } else if (verdict == "unfinished") {
      ++unfinished;
      if (reader.isComplete()) sentEarly.push_back(each);
    }
  }
  // In doubt Enter sends, as when another dialect would take the text. Even among these odd texts few may be.
  EXPECT_LE(std::ssize(sentEarly), unfinished / 5) << testing::PrintToString(sentEarly);
  EXPECT_GT(valid, std::ssize(indented) * 2 / 3);
  EXPECT_GT(unfinished, std::ssize(indented) / 4);
  std::cout << GetParam().judge << ": " << valid << " valid texts; " << sentEarly.size() << " of " << unfinished
            << " unfinished ones are sent\n";
}

constexpr Pairing kPairings[] = {
    {"sh", "dash"},       {"tcl", "tclsh"},   {"lisp", "sbcl"}, {"scheme", "guile"}, {"clojure", "clojure"},
    {"python", "python"}, {"sql", "sqlite3"}, {"sql", "psql"},  {"prolog", "swipl"}, {"lua", "lua"},
    {"ocaml", "ocaml"},   {"sml", "poly"},    {"r", "Rscript"},
};

INSTANTIATE_TEST_SUITE_P(Bundled, Interpreters, testing::ValuesIn(kPairings),
                         [](const auto& each) { return each.param.judge; });

}  // namespace
}  // namespace keyline::language
