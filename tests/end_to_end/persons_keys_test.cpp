// What a person types with Readline's habits means what it does under --plain, where a linked program has GNU's.

#include "end_to_end/front_ends.h"

namespace keyline::support {
namespace {

// None moves forward from the end of the row, which is how a suggestion is taken.
using Habit = std::string (*)(const std::string& head, const std::string& tail);
using Text = const std::string&;
constexpr Habit kHabits[] = {
    [](Text head, Text tail) { return head + "x<DEL>" + tail; },
    [](Text head, Text tail) { return head + "(\"<DEL><DEL>" + tail; },
    [](Text head, Text tail) { return "junk<C-u>" + head + tail; },
    [](Text head, Text tail) { return "junk<C-w>" + head + tail; },
    [](Text head, Text tail) { return "junk<C-a><C-k>" + head + tail; },
    [](Text head, Text tail) { return head + "<C-u><C-y>" + tail; },
    [](Text head, Text tail) { return head + "x<Left><C-d>" + tail; },
    [](Text head, Text tail) { return tail + "<C-a>" + head + "<C-e>"; },
    [](Text head, Text tail) { return tail + "<Home>" + head; },
    [](Text head, Text tail) { return head + tail + "<Left>"; },
};

std::string keysForRow(const ProgramRow& row, std::mt19937& random) {
  // Only a Tab that indents is typed bare: any other would complete.
  std::vector<std::string> characters;
  for (const std::string& key : splitKeys(row.indentation)) characters.push_back(key == "\t" ? "<TAB>" : key);
  const std::size_t indented = characters.size();
  for (const std::string& key : splitKeys(row.text)) characters.push_back(key == "\t" ? "<C-v><TAB>" : key);

  const bool isCorrected = characters.size() >= indented + 2 && random() % 2 == 0;
  const std::size_t cut = isCorrected ? indented + 1 + random() % (characters.size() - indented - 1) : 0;
  std::string head;
  std::string tail;
  for (std::size_t index = 0; index < characters.size(); ++index) (index < cut ? head : tail) += characters[index];
  return (isCorrected ? kHabits[random() % std::size(kHabits)](head, tail) : tail) + "<RET>";
}

// Completion, the history and corrections, with never a third Tab, which chooses in the menu.
std::string keysForWords(std::mt19937& random) {
  const std::vector<std::string> steps = {"fu<TAB>o",
                                          "fu<TAB><TAB>t",
                                          "func_<TAB><TAB>o<TAB> ",
                                          "ze<TAB> ",
                                          "fu<TAB><TAB><Left>x<C-e> ",
                                          "fu<TAB><TAB> ",
                                          "func_<TAB><TAB><DEL> ",
                                          "func_<TAB><TAB><C-w>a ",
                                          "qq<TAB><TAB> ",
                                          "func_<TAB><TAB><Up> ",
                                          "func_<TAB><TAB><RET>",
                                          "off ",
                                          "of<RET>",
                                          "ab<C-t> ",
                                          "<Up> ",
                                          "one two<M-b><M-u> ",
                                          "x<M-DEL>y ",
                                          "a<M-.> ",
                                          "a<M-#>"};
  std::string notation;
  for (int count = 0; count < 24; ++count) notation += steps[random() % steps.size()] + (count % 3 == 2 ? "<RET>" : "");
  return notation;
}

// The status, and what the real interpreter prints.
std::string meaningOf(const std::string& text, const Grammar& grammar) {
  Scene scene;
  scene.write("program", text);
  Command command = sh(R"(exec "$@" <program >output 2>&1)");
  command.emplace_back("sh");
  command.insert(command.end(), grammar.interpreter.begin(), grammar.interpreter.end());
  const int status = scene.bare(command).status();
  return std::to_string(status) + ": " + scene.read("output");
}

class PersonsKeys : public OnBothFrontEnds {
 protected:
  static std::string received(const std::string& notation, const std::string& language, const std::string& suggested,
                              const Command& flags, const Launch& launch) {
    Recording recording;
    recording.suggestFor(suggested);
    recording.write("words", "func_one func_two zebra\n");
    Terminal& terminal = recording.record(GetParam(), language, flags, launch).type(notation).type("<C-d>");
    terminal.until([&] { return terminal.process().exitStatus().has_value(); }, "no text to be held after " + notation);
    return recording.read("got");
  }

  [[noreturn]] static void differs(const std::string& notation, const std::string& judged, const std::string& got) {
    throw std::runtime_error("the keys\n  " + notation + "\ngive under --plain\n  " + shown(judged) +
                             "\nbut with the extras\n  " + shown(got));
  }
};

TEST_P(PersonsKeys, ATypedProgramMeansWhatItDoesUnderPlain) {
  forEachLanguageAndSeed([](const Grammar& grammar, std::mt19937& random) {
    const std::vector<ProgramRow> rows = randomProgram(grammar, random);
    std::string notation;
    for (const ProgramRow& row : rows) notation += keysForRow(row, random);

    const std::string judged = received(notation, grammar.language, textOf(rows), {}, plain());
    ASSERT_EQ(judged, textOf(rows)) << notation;
    const std::string meaning = meaningOf(judged, grammar);
    ASSERT_THAT(meaning, testing::StartsWith("0: ")) << judged;
    const std::string got = received(notation, grammar.language, textOf(rows), {}, {});
    if (got != judged && meaningOf(got, grammar) != meaning) differs(notation, judged, got);
  });
}

TEST_P(PersonsKeys, CompletionAndHistoryGiveTheLinesThatTheyDoUnderPlain) {
  forEachSeed("", [](std::mt19937& random) {
    const std::string notation = keysForWords(random);
    const Command flags = GetParam() == FrontEnd::Wrapper ? Command{"-f", "words"} : Command{};
    const std::string judged = received(notation, "", "func_\nfu\n", flags, plain());
    const std::string got = received(notation, "", "func_\nfu\n", flags, {});
    if (got != judged) differs(notation, judged, got);
  });
}

INSTANTIATE_TEST_SUITE_P(On, PersonsKeys, testing::Values(FrontEnd::Wrapper, FrontEnd::Library),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace keyline::support
