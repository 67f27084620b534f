// Each limit of docs/limits.md, with keyline's address space capped. The harness's patience is the cap on time.
#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

constexpr std::size_t kMegabyte = 1024 * 1024;

Launch cappedAt([[maybe_unused]] std::size_t megabytes) {
  Launch launch = {.size = {200, 24}};
  // AddressSanitizer reserves terabytes.
  if (!kAddressesAreSanitized) launch.memoryCap = megabytes * kMegabyte;
  return launch;
}

class Limits : public EndToEnd {
 protected:
  Terminal& run(const Command& flags = {}, std::size_t megabytes = 100) {
    return wrap(flags, answeringLoop(), "in>", cappedAt(megabytes));
  }
};

TEST_F(Limits, APasteOver64MegabytesIsRefusedAndTheLineIsKept) {
  Terminal& terminal = run({}, 400).type("kept").see("kept");
  terminal.paste(std::string(64 * kMegabyte + 1, 'x')).see("64 MB").receives("\a").enters("!", "kept!");
}

TEST_F(Limits, ALineOf64MegabytesIsEditableButCannotGrow) {
  if (kAddressesAreSanitized) GTEST_SKIP() << "it takes minutes; the release build runs it";
  Terminal& terminal = run({}, 600).type("a").see("in> a").paste(std::string(64 * kMegabyte - 2, 'x'));
  terminal.type("Y").see("xY").type("Z").see("64 MB").enters("<C-_><C-_><C-_>small", "small");
}

TEST_F(Limits, ANumericArgumentOverAMillionIsRefused) {
  run().type("kept<M-1>000001").see("1,000,000").enters("!", "kept!");
}

TEST_F(Limits, ANumericArgumentOfAMillionWorks) {
  wrap({}, kMeasuresALine, "in>", cappedAt(100)).stopEmulating().type("<M-1>000000x<RET>").receives("length 1000000.");
}

TEST_F(Limits, AnIncludeLoopStopsAndTheRestApplies) {
  write(".inputrc", "$include ~/.inputrc\n$include ~/.inputrc\n\"\\C-o\": \"bound\"\n");
  run().see(".inputrc:1").see("loop").enters("<C-o>", "bound");
}

TEST_F(Limits, IncludesNestOnly16Deep) {
  for (int depth = 1; depth <= 17; ++depth) {
    const std::string number = std::to_string(depth);
    write(depth == 1 ? ".inputrc" : "rc" + number,
          R"("\C-o": "depth )" + number + "\"\n$include ~/rc" + std::to_string(depth + 1) + "\n");
  }
  write("rc18", R"("\C-o": "too deep")");
  run().see("16 deep").type("<C-o>").see("in> depth 1");
}

TEST_F(Limits, AMacroThatCallsItselfStops) {
  write(".inputrc", R"("\C-o": "\C-o\C-o")");
  run().type("kept<C-o>").see("16").enters("!", "kept!");
}

TEST_F(Limits, MacrosStopAfterAMillionKeys) {
  if (kAddressesAreSanitized) GTEST_SKIP() << "it takes minutes; the release build runs it";
  write(".inputrc",
        R"("\C-o": ")" + repeated(R"(\C-t)", 1100) + "\"\n" + R"("\C-t": ")" + repeated(R"(\e[1;5C)", 170) + "\"\n");
  run().type("kept<C-o>").see("1,000,000").enters("!", "kept!");
}

TEST_F(Limits, AWordListOver256MegabytesIsRefusedAndOthersStillWork) {
  write("small", "zebra\n");
  EXPECT_EQ(bare({"truncate", "-s", "257M", "huge"}).status(), 0);
  run({"-f", "huge", "-f", "small"}).enters("zeb<TAB>x", "zebra x").see("huge").see("256 MB");
}

TEST_F(Limits, AWordListWithoutEndIsRefused) {
  run({"-f", "/dev/zero"}, 1000).type("kept<TAB>").see("256 MB").enters("<C-u>on", "on");
}

TEST_F(Limits, ACompleterThatNeverStopsWritingIsEndedAndTheLineIsKept) {
  write("rules", "complete -C 'exec yes' go\n");
  // On a slow machine the limit on time comes first.
  Terminal& terminal = run({"--completion-rules", "rules"}, 1000).type("go x<TAB>");
  terminal.until([&] { return terminal.received("256 MB") || terminal.received("2 seconds"); }, "a refusal");
  terminal.enters("!", "go x!");
}

TEST_F(Limits, AFiltersMessageOver256MegabytesIsRefusedBeforeItIsRead) {
  writeExecutable("filter", R"(#!/bin/bash
printf '\177\377\377\377\177' >&"$RLWRAP_OUTPUT_PIPE_FD"
exec sleep 60
)");
  Terminal& terminal = start({"-z", "./filter"}, answeringLoop(), cappedAt(100));
  EXPECT_NE(terminal.see("256 MB").status(), 0);
  EXPECT_TRUE(terminal.isRestored());
}

TEST_F(Limits, TheColumnStaysRightAfterAPromptOver64Kilobytes) {
  write("prompt", repeated("é" + repeated("-", 98), 700) + "---" + "> ");
  const Command program = sh("cat prompt; read l; echo \"$l\"");
  const std::string line = repeated("word ", 60) + "end";
  Terminal& direct = bare(program, cappedAt(100)).receives("> ").send(line + "\r");
  EXPECT_EQ(direct.status(), 0);
  Terminal& wrapped = wrap({}, program, "->", cappedAt(100)).send(line.substr(1)).type("<C-a>w").see("-> word");
  wrapped.showsLast("word end").type("<RET>").shows(direct.screen().lines());
}

TEST_F(Limits, OutputWithoutALineFeedIsNotHoarded) {
  if (kAddressesAreSanitized) GTEST_SKIP() << "it takes minutes; the release build runs it";
  const std::string flood = "head -c 30000000 /dev/zero | tr '\\0' x; echo; ";
  Terminal& terminal = start({}, sh(flood + answeringScript()), cappedAt(25)).stopEmulating();
  terminal.receives("in> ").type("b<C-a>a<RET>").receives("got [ab]");
}

TEST_F(Limits, OnlyTheNewestWordsOfTheOutputAreLearned) {
  const std::string output = "echo ancient; seq -f 'w%.0f' 20000; echo recent; seq -f 'w%.0f' 20001 110000; ";
  Terminal& terminal =
      start({"-C", "sh"}, sh(output + answeringScript()), cappedAt(100)).stopEmulating().receives("in> ");
  terminal.type("rece<TAB>anci<TAB><RET>").receives("got [recent anci]");
}

}  // namespace
}  // namespace keyline::support
