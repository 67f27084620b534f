// What a machine sends reaches the program as it would without keyline.
#include <algorithm>
#include <functional>
#include <sstream>

#include "end_to_end/front_ends.h"

namespace keyline::support {
namespace {

std::string withReturns(std::string text) {
  std::ranges::replace(text, '\n', '\r');
  return text;
}

void sendRowByRow(Terminal& terminal, const std::string& text, char rowEnd) {
  std::istringstream rows(text);
  for (std::string row; std::getline(rows, row);) terminal.send(row + rowEnd).settle();
}

// The judge is the recorder without Readline on both front ends, since GNU's would complete at each Tab.
std::string receivedWithoutKeyline(const std::string& text) {
  Scene scene;
  EXPECT_EQ(scene.bare({RECORDER}).see("in>").send(withReturns(text)).quit(), 0);
  return scene.read("got");
}

std::string asInputrcString(const std::string& text) {
  std::string quoted = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    quoted += byte == '\n' ? "\\r" : std::string{byte};
  }
  return quoted + "\"";
}

class MachineInput : public OnBothFrontEnds {
 protected:
  struct Way {
    std::function<void(Recording&, Terminal&, const std::string& text)> send;
    // In a macro, Tab is a key that asks for completion.
    bool isMacro = false;
    std::size_t times = 1;
  };

  static void expectSameBytes(const Way& way) {
    forEachLanguageAndSeed([&](const Grammar& grammar, std::mt19937& random) {
      std::string text = textOf(randomProgram(grammar, random));
      if (way.isMacro) std::ranges::replace(text, '\t', ' ');
      const std::string expected = receivedWithoutKeyline(repeated(text, way.times));

      Recording recording;
      recording.suggestFor(text);
      recording.write("words", "func_one func_two zebra\n");
      if (way.isMacro) recording.write(".inputrc", R"("\C-o": )" + asInputrcString(text) + "\n");
      Terminal& terminal =
          recording.record(GetParam(), grammar.language, random() % 2 == 0 ? Command{"-f", "words"} : Command{});
      way.send(recording, terminal, text);

      const auto rowsIn = [](const std::string& bytes) { return std::ranges::count(bytes, '\n'); };
      terminal.until([&] { return rowsIn(recording.read("got")) >= rowsIn(expected); }, "every row of " + shown(text));
      EXPECT_EQ(terminal.settle().quit(), 0);
      if (const std::string got = recording.read("got"); got != expected) {
        throw std::runtime_error("sent\n  " + shown(expected) + "\nand the program got\n  " + shown(got));
      }
    });
  }
};

TEST_P(MachineInput, AMarkedPasteArrivesUnchanged) {
  expectSameBytes({[](Recording&, Terminal& terminal, const std::string& text) {
    terminal.burst("<Paste>").send(withReturns(text.substr(0, text.size() - 1))).burst("</Paste>").type("<RET>");
  }});
}

TEST_P(MachineInput, EnterAddsNoRowToAMarkedPasteThatEndsItsLastRow) {
  expectSameBytes(
      {[](Recording&, Terminal& terminal, const std::string& text) { terminal.paste(text).type("<RET>"); }});
}

TEST_P(MachineInput, AnUnmarkedPasteArrivesUnchanged) {
  expectSameBytes({[](Recording&, Terminal& terminal, const std::string& text) { terminal.send(withReturns(text)); }});
}

TEST_P(MachineInput, ARowAWriteArrivesUnchanged) {
  for (const char rowEnd : {'\r', '\n'}) {
    expectSameBytes(
        {[&](Recording&, Terminal& terminal, const std::string& text) { sendRowByRow(terminal, text, rowEnd); }});
  }
}

TEST_P(MachineInput, AMacroOfTheInputrcArrivesUnchanged) {
  expectSameBytes(
      {.send = [](Recording&, Terminal& terminal, const std::string&) { terminal.type("<C-o>"); }, .isMacro = true});
}

TEST_P(MachineInput, AKeyboardMacroArrivesUnchanged) {
  const auto recordAndPlay = [](Recording&, Terminal& terminal, const std::string& text) {
    sendRowByRow(terminal.type("<C-x>("), text, '\r');
    terminal.type("<C-x>)<C-x>e");
  };
  expectSameBytes({.send = recordAndPlay, .isMacro = true, .times = 2});
}

TEST_P(MachineInput, WhatIsSentWhileTheProgramIsBusyArrivesUnchanged) {
  expectSameBytes({[](Recording& recording, Terminal& terminal, const std::string& text) {
    sendRowByRow(terminal.type("wait<C-j>").see("busy"), text, '\r');
    recording.write("gate", "");
  }});
}

INSTANTIATE_TEST_SUITE_P(On, MachineInput, testing::Values(FrontEnd::Wrapper, FrontEnd::Library),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace keyline::support
