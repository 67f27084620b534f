// An editor on a terminal, with no program behind it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <pty.h>

#include <array>
#include <filesystem>

#include "console/editor_requests.h"
#include "console/handoff.h"
#include "support/keys.h"
#include "support/scratch_folder.h"
#include "support/screen.h"

namespace keyline::console {
namespace {

std::string readWhatComes(int descriptor) {
  std::array<char, 4096> buffer{};
  if (!os::waitReadable(descriptor, os::Clock::now() + std::chrono::seconds(30))) throw os::Error("pty", "silent");
  return {buffer.data(), os::readSome(descriptor, buffer).size};
}

TEST(Console, EditsALineOnAPtyWithNoChildProcess) {
  int masterNumber = -1;
  int slaveNumber = -1;
  const winsize size{24, 80};
  ASSERT_EQ(openpty(&masterNumber, &slaveNumber, nullptr, nullptr, &size), 0);
  const os::Descriptor master(masterNumber);
  const os::Descriptor slave(slaveNumber);
  const support::ScratchFolder home;

  Console console(slave.get(), Console::Warnings::Shown);
  EditorSetup setup({.completion = {.lists = {{home.write("words", "world worth")}}}},
                    [](const std::string& warning) { ADD_FAILURE() << warning; });
  EditorRequests requests(console, setup, [&] { console.terminal().take(); });
  editor::Editor editor(setup.configuration(), setup.history());
  console.terminal().take();
  console.screen().output("> ", Screen::Typing::No);

  os::writeAll(master.get(), support::keys("wor<M-?>l<TAB><C-a>hello <RET>"));
  std::optional<std::string> line;
  while (!line) {
    editor.feed(readWhatComes(console.terminal().keyboard()));
    while (const std::optional<editor::Event> event = editor.run()) {
      if (!requests.serve(*event, editor, Privacy::Public)) line = std::get<editor::LineAccepted>(*event).text;
    }
  }
  EXPECT_EQ(line, "hello world ");

  editor.setText("next");
  console.screen().show(editor.view());
  console.presentNow();
  support::Screen window({80, 24});
  while (!window.text().ends_with("next")) window.write(readWhatComes(master.get()));
  EXPECT_EQ(window.lines(), support::Lines({"> wor", "world  worth", "> next"}));

  console.release();
  EXPECT_TRUE(os::ttyMode(slave.get()).value().canonical());
}

TEST(Handoff, CarriesAnyTextAndEachListsBreaks) {
  const std::string odd = "12:a\x1F:=b\n";
  Handoff sent{.prompts = {.secretPatterns = {odd, ""}}};
  sent.setup.completion = {.lists = {{"one"}, {"two", completion::CustomBreaks{odd, true}}}, .suffix = ""};
  sent.setup.multiLine = {.balanced = true, .terminator = ";$"};
  const Handoff got = decodeHandoff(encode(sent) + "/dev/pts/1");
  EXPECT_EQ(got.prompts.secretPatterns, sent.prompts.secretPatterns);
  ASSERT_EQ(got.setup.completion.lists.size(), 2U);
  EXPECT_FALSE(got.setup.completion.lists[0].breaks);
  EXPECT_EQ(got.setup.completion.lists[1].breaks.value().characters, odd);
  EXPECT_EQ(got.setup.completion.suffix, "");
  EXPECT_TRUE(got.setup.multiLine.value().balanced);
  EXPECT_EQ(got.setup.multiLine.value().terminator, ";$");
  EXPECT_EQ(got.pty, "/dev/pts/1");
}

// The linker cannot see a header that holds only data.
TEST(Console, IncludesNothingOfAFrontEnd) {
  for (const auto& file : std::filesystem::directory_iterator(CONSOLE_SOURCES)) {
    EXPECT_THAT(support::contentOf(file.path()),
                testing::Not(testing::ContainsRegex("#include \"(child|cli|dialogue|library|rlwrap|wrapper)/")))
        << file.path();
  }
}

}  // namespace
}  // namespace keyline::console
