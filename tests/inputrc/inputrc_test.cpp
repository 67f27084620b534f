#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <stdexcept>

#include "editor/key_notation.h"
#include "inputrc/listing.h"
#include "inputrc/reader.h"

namespace keyline::inputrc {
namespace {

using editor::KeymapId;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

using Files = std::map<std::string, std::string>;

struct Loaded {
  explicit Loaded(const std::string& text, Files files = {}) {
    files["/home/rc"] = text;
    const auto readFile = [&](const std::string& path) -> std::optional<std::string> {
      if (path == "/locked") throw std::runtime_error("/locked: Permission denied");
      return files.contains(path) ? std::optional(files[path]) : std::nullopt;
    };
    const auto expandTilde = [](const std::string& path) { return path[0] == '~' ? "/home" + path.substr(1) : path; };
    Context context{"demo", "xterm-256color", readFile, expandTilde};
    context.commandName = "demo3";
    report = readInputrc("/home/rc", context, configuration);
  }

  // A command's name, a macro in quotes, or nothing.
  std::string bound(std::string_view keys, KeymapId keymap = KeymapId::Emacs) const {
    const auto binding = configuration.keymap(keymap).find(keys);
    if (!binding || !binding->isBound()) return "";
    return binding->macro ? "'" + *binding->macro + "'" : binding->command->name;
  }

  std::string value(std::string_view name) const { return configuration.variables.find(name)->get(); }
  std::string state() const { return listBindings(configuration, {}) + listVariables(configuration, {}); }

  editor::Configuration configuration;
  Report report;
};

using Pairs = std::vector<std::pair<std::string, std::string>>;

TEST(Inputrc, MetaIsTheTopBitOnlyAmongBytesAndUnlessThePrefixIsForced) {
  const std::string bindings = "\"\\M-a\": undo\nMeta-b: undo\n";
  for (const std::string keys : {"\341", "\342"})
    EXPECT_EQ(Loaded("set byte-oriented on\n" + bindings).bound(keys), "undo");
  for (const std::string first :
       {"", "set byte-oriented on\nset force-meta-prefix on\n", "set byte-oriented on\nset convert-meta on\n"}) {
    for (const std::string keys : {"\033a", "\033b"}) EXPECT_EQ(Loaded(first + bindings).bound(keys), "undo") << first;
  }
}

TEST(Inputrc, KeysCanBeNamedOrSpelled) {
  for (const auto& [written, keys] : Pairs{
           {"Control-o", "\017"},
           {"ctrl-O", "\017"},
           {"Meta-Rubout", "\033\177"},
           {"M-Control-u", "\033\025"},
           {"C-Meta-u", "\033\025"},
           {"M--", "\033-"},
           {"Control-SPC", {'\0'}},
           {"TAB", "\t"},
           {"é", "é"},
           {R"(\C-t)", "\024"},
           {R"("\C-x\C-?")", "\030\177"},
           {R"("\M-é")", "\033é"},
           {R"("\C-\M-f")", "\033\006"},
           {R"("\M-\C-f")", "\033\006"},
           {R"("\C-\\")", "\034"},
           {R"("\e[11~")", "\033[11~"},
           {R"(": \"\\")", ": \"\\"},
           {R"("\a\b\d\f\n\r\t\v\q")", "\a\b\177\f\n\r\t\vq"},
           {R"("\1011\x421\x4\xg")", "A1B1\004xg"},
       }) {
    EXPECT_EQ(Loaded(written + ": yank-pop").bound(keys), "yank-pop") << written;
  }
}

TEST(Inputrc, AKeyIsBoundToACommandOrAMacroOrNothing) {
  for (const auto& [line, bound] : Pairs{
           {"C-t: Beginning-Of-Line", "beginning-of-line"},
           {"C-t: vi-bWord", "vi-bWord"},
           {"C-t: vi-bword", "vi-bword"},
           {"  C-t:\tundo\ttrailing words", "undo"},
           {"C-t undo", "undo"},
           {R"(C-t: "a \"b\"\C-b" # why)", "'a \"b\"\002'"},
           {R"(C-t: 'it\'s "é"')", "'it's \"é\"'"},
           {"C-t:", ""},
           {"# C-t: undo", "transpose-chars"},
       }) {
    const Loaded loaded(line);
    EXPECT_EQ(loaded.bound("\024"), bound) << line;
    EXPECT_THAT(loaded.report.warnings, IsEmpty()) << line;
  }
}

TEST(Inputrc, BindingsGoToTheChosenKeymap) {
  EXPECT_EQ(Loaded("set keymap emacs-ctlx\nq: undo").bound("\030q"), "undo");
  EXPECT_EQ(Loaded("set keymap Emacs-Meta\nq: undo").bound("\033q"), "undo");
  EXPECT_EQ(Loaded("set keymap vi\nq: undo").bound("q", KeymapId::ViCommand), "undo");
  EXPECT_EQ(Loaded("set keymap vi\nset editing-mode vi\nq: undo").bound("q", KeymapId::ViInsert), "undo");
  EXPECT_EQ(Loaded("set keymap vi").value("editing-mode"), "emacs");
}

TEST(Inputrc, ValuesAreReadAsReadlineReadsThem) {
  struct Case {
    std::string name, written, value;
  };
  for (const auto& [name, written, value] : std::vector<Case>{
           {"Visible-Stats", "ON", "on"},
           {"visible-stats", "1 # why", "on"},
           {"visible-stats", "", "on"},
           {"mark-directories", "yes", "off"},
           {"bell-style", "off", "none"},
           {"editing-mode", "VI", "vi"},
           {"comment-begin", "-- x  ", "-- x"},
           {"comment-begin", R"("; " why)", "; "},
           {"vi-ins-mode-string", R"(\1\e[1m\2+)", "\001\033[1m\002+"},
           {"history-size", "many", "500"},
           {"history-size", "-7", "-1"},
           {"keyseq-timeout", "never", "0"},
           {"keyseq-timeout", "99999999999999999999", "2147483647"},
           {"completion-query-items", "-1", "0"},
       }) {
    EXPECT_EQ(Loaded("set " + name + " " + written).value(name), value) << name << " " << written;
  }
  EXPECT_EQ(Loaded("set meta-flag off").value("input-meta"), "off");
  EXPECT_EQ(Loaded("set prefer-visible-bell on").value("bell-style"), "visible");
}

TEST(Inputrc, OnlyTheStylesInTheActiveRegionsColourAreUsed) {
  const Loaded loaded(R"(set active-region-start-color \e[01;33m\e[2J\e[4m)");
  EXPECT_EQ(loaded.configuration.settings.activeRegionStyle(), "01;33;4");
}

TEST(Inputrc, ConditionsChooseABranch) {
  const auto branch = [](const std::string& condition) {
    return Loaded("$if " + condition + "\nq: 'then'\n$else\nq: 'else'\n$endif").bound("q");
  };
  for (const char* condition :
       {"Demo", "demo3", "keyline", "mode=emacs", "term=xterm", "term=xterm-256color", "version == 8.3", "version>=7",
        "version < 8.10", "version != 8", "editing-mode == emacs", "bell-style != none", "mark-directories = On",
        "keymap == emacs"}) {
    EXPECT_EQ(branch(condition), "'then'") << condition;
  }
  for (const char* condition : {"Bash", "mode=vi", "term=xt", "version > 8.3", "version <= 8", "unknown == on",
                                "visible-stats == on", "version >= x"}) {
    EXPECT_EQ(branch(condition), "'else'") << condition;
  }
}

TEST(Inputrc, NothingAppliesInsideAFalseBranch) {
  const Loaded loaded("$if Bash\n$if demo\nq: 'a'\n$else\nq: 'b'\n$endif\n\"broken\n$include /locked\n$endif");
  EXPECT_EQ(loaded.bound("q"), "self-insert");
  EXPECT_THAT(loaded.report.warnings, IsEmpty());
}

TEST(Inputrc, AMalformedLineIsReportedAndTheRestApplies) {
  for (const auto& [line, cause] : Pairs{
           {R"("\C-t: undo)", "no closing quote after the key sequence"},
           {R"(C-t: "text)", "no closing quote after the macro"},
           {"C-t", "no colon after the key"},
           {": undo", "no key before the colon"},
           {"Hyper-\033x: undo", "unknown key name 'Hyper-^[x'"},
           {"set", "set needs a variable name"},
           {"set keymap nano", "unknown keymap 'nano'"},
           {"set editing-mode nano", "editing-mode must be emacs or vi, not 'nano'"},
           {"$else", "$else without $if"},
           {"$endif", "$endif without $if"},
           {"$unless x", "unknown directive '$unless'"},
           {"$include ~/rc", "$include loop: /home/rc is already being read"},
       }) {
    const Loaded loaded("\n" + line + "\nq: undo");
    EXPECT_THAT(loaded.report.warnings, ElementsAre("/home/rc:2: " + cause));
    EXPECT_EQ(loaded.bound("q"), "undo") << line;
  }
}

TEST(Inputrc, WhatGnuReadlineTakesInSilenceIsOnlyListed) {
  for (const auto& [line, cause] : Pairs{

           {R"("": undo)", "the key sequence is empty"},
           {"$if demo", "$if without $endif"},
           {"$if\n$endif", "$if needs a condition"},
           {"$if bell-style < none\n$endif", "expected =, == or != after 'bell-style'"},
           {"$include", "$include needs a file name"},
           {"$include /locked", "/locked: Permission denied"},
           {"set completion-query-items lots", "completion-query-items 'lots' is taken as 0"},
           {"set editing-mode emacs-standard", "editing-mode 'emacs-standard' is taken as emacs"},
           {"Control--: undo", "unknown key name 'Control--', of which only the first character counts"},
       }) {
    const Loaded loaded("\n" + line + "\nq: undo");
    EXPECT_THAT(loaded.report.warnings, IsEmpty()) << line;
    EXPECT_THAT(loaded.report.skipped, ElementsAre("/home/rc:2: " + cause));
    EXPECT_EQ(loaded.bound("q"), "undo") << line;
    EXPECT_EQ(loaded.bound("\r"), "accept-line") << line;
  }
}

TEST(Inputrc, SlipsHaveTheResultThatTheyHaveInGnuReadline) {
  EXPECT_EQ(Loaded("set editing-mode vim").configuration.settings.editingMode, editor::EditingMode::Vi);
  EXPECT_EQ(Loaded("set comment-begin \"x").configuration.settings.commentBegin, "x");
  EXPECT_EQ(Loaded("Control-foo: undo").bound("\006"), "undo");
  EXPECT_EQ(Loaded("\"a\"x: undo").bound("a"), "undo");
  EXPECT_EQ(Loaded("$if demo\n$else\n$else\na: undo\n$endif").bound("a"), "undo");
}

TEST(Inputrc, LinesForOtherProgramsAreSkippedWithoutAWarning) {
  const Loaded loaded("C-t: shell-expand-line\nset no-such on\n$include ~/absent");
  EXPECT_THAT(loaded.report.warnings, IsEmpty());
  EXPECT_THAT(loaded.report.skipped,
              ElementsAre("/home/rc:1: unknown command 'shell-expand-line'", "/home/rc:2: unknown variable 'no-such'",
                          "/home/rc:3: no such file: /home/absent"));
  EXPECT_EQ(loaded.bound("\024"), "transpose-chars");
  EXPECT_THAT(listBindings(loaded.configuration, loaded.report), HasSubstr("\n# skipped: /home/rc:1: unknown command"));
  EXPECT_THAT(listVariables(loaded.configuration, loaded.report), HasSubstr("\n# skipped: /home/rc:2: unknown var"));
}

TEST(Inputrc, ARelativeIncludeStartsFromTheIncludingFile) {
  EXPECT_EQ(Loaded("$include d/one", {{"/home/d/one", "$include two"}, {"/home/d/two", "q: undo"}}).bound("q"), "undo");
}

TEST(Inputrc, ALineIsReportedOnceHoweverOftenItIsIncluded) {
  EXPECT_THAT(Loaded("$include /a\n$include /a", {{"/a", "$else"}}).report.warnings,
              ElementsAre("/a:1: $else without $if"));
}

TEST(Inputrc, IncludesStopAtTheirLimits) {
  const auto chain = [](int copies) {
    Files files;
    for (int i = 0; i < 40 * copies; ++i) {
      files["/" + std::to_string(i / copies + 1)] += "$include /" + std::to_string(i / copies + 2) + "\n";
    }
    return Loaded("$include /1", files).report.warnings;
  };
  EXPECT_THAT(chain(1), ElementsAre("/16:1: $include is nested more than 16 deep"));
  EXPECT_THAT(chain(8), testing::Contains(HasSubstr("more than 1000 $include lines")));
}

TEST(Inputrc, AFileOfNonsenseDoesNotFloodTheScreen) {
  std::string nonsense;
  for (int i = 0; i < 100; ++i) nonsense += "nonsense\n";
  const Loaded loaded(nonsense);
  ASSERT_EQ(loaded.report.warnings.size(), 21);
  EXPECT_EQ(loaded.report.warnings.back(), "/home/rc: malformed lines not shown: 80");
}

TEST(Inputrc, ABomAndLineEndsChangeNothing) {
  const std::string plain = "set comment-begin //\nq: \"é\"\n";
  const std::string expected = Loaded(plain).state();
  EXPECT_EQ(Loaded("\xEF\xBB\xBFset comment-begin //\r\nq: \"é\"\r\n").state(), expected);
}

TEST(Inputrc, InvalidBytesOutsideCommentsAreReportedOnce) {
  EXPECT_THAT(Loaded("# caf\xE9\nq: abort # caf\xE9").report.warnings, IsEmpty());
  const Loaded loaded("$if caf\xE9\nq: \"\xE9\"\n$endif\nset comment-begin //");
  EXPECT_EQ(loaded.state(), Loaded("set comment-begin //").state());
  EXPECT_THAT(loaded.report.warnings, testing::ElementsAre(testing::StartsWith("/home/rc: not UTF-8;")));
}

TEST(Inputrc, TheListingsRestoreTheStateWhenReadBack) {
  const Loaded original(R"(
    set comment-begin "; "
    set bell-style none
    set vi-cmd-mode-string "\1\e[1m\2\"é"
    "\C-\\\C-@": "\\C-a \"é\"\r"
    C-t:
    set keymap vi
    "gg": beginning-of-history)");
  const Loaded copy(original.state());
  EXPECT_THAT(copy.report.warnings, IsEmpty());
  EXPECT_THAT(copy.report.skipped, IsEmpty());
  EXPECT_EQ(copy.state(), original.state());
  EXPECT_EQ(copy.bound("\024"), "");
  EXPECT_EQ(copy.bound(std::string("\034\0", 2)), "'\\C-a \"é\"\r'");
}

TEST(KeyNotation, EveryByteSurvivesBeingWrittenAndRead) {
  for (int value = 0; value < 256; ++value) {
    const std::string keys{std::char_traits<char>::to_char_type(value), '1'};
    EXPECT_EQ(editor::parseKeyNotation(editor::keyNotation(keys)), keys);
  }
}

}  // namespace
}  // namespace keyline::inputrc
