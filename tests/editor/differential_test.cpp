// Random sessions must end as they do in GNU Readline. The steps leave out what docs/readline-differences.md lists.
#include <gtest/gtest.h>

#include "editor/gnu_readline.h"

namespace keyline::editor {
namespace {

using Steps = std::vector<std::string>;

const Steps kAsciiWords = {"alpha", "Beta", "THREE", "x",  "y2",    "foo_bar", "a.b", "/usr/lib",
                           "k=v",   "-v",   "(p",    "q)", "[1,2]", "'it'",    "end;"};
const Steps kUnicodeWords = {"señor-ü", "да", "(é)", "x", "Привет", "ß", "日本語", "한글", "Élan", "naïve"};

const Steps kEditingSteps = {"<C-a>",      "<C-e>",       "<C-b>",       "<C-f>",         "<M-b>",       "<M-f>",
                             "<M-3><C-b>", "<M-2><M-f>",  "<M-2><M-b>",  "<M--><M-f>",    "<M-2><C-f>",  "<DEL>",
                             "<M-2><DEL>", "w<C-b><C-d>", "<Delete>",    "<M-3><Delete>", "<M--><DEL>",  "<M-\\>",
                             "z",          "Q<SPC>",      "<M-3>.",      "<M-0>z",        "<M-->2<C-f>", "<M--><C-t>",
                             "<M--><M-t>", "<M-0><M-d>",  "<M-0><DEL>",  "<M-2><M-->",    "<M-1><M-2>-", "<C-k>",
                             "<M--><C-k>", "<C-u>",       "<C-w>",       "<M-2><C-w>",    "<M-d>",       "<M-2><M-d>",
                             "<M--><M-d>", "<M-DEL>",     "<C-x><DEL>",  "<C-y>",         "<C-y><M-y>",  "<M-y>",
                             "<C-t>",      "<M-2><C-t>",  "<M-t>",       "<M-2><M-t>",    "<M-u>",       "<M-l>",
                             "<M-c>",      "<M--><M-u>",  "<M-->2<M-c>", "<C-]>a",        "<M-C-]>a",    "<M-2><C-]>e",
                             "<C-_>",      "<M-2><C-_>",  "<M-r>",       "<C-g>",         "<C-v><C-a>",  "<M-TAB>"};
const Steps kMarkSteps = {"<C-@>", "<C-x><C-x>", "<C-x><C-x>", "<M-4><C-@>", "<Paste>p q</Paste>"};
const Steps kHistorySteps = {"<Up>",
                             "<Up>",
                             "<Down>",
                             "<M-2><C-p>",
                             "<M-2><C-n>",
                             "<M-lt>",
                             "<M-gt>",
                             "<RET>",
                             "z",
                             "<C-a>",
                             "<C-e>",
                             "<M-b>",
                             "<C-w>",
                             "<C-_>",
                             "<M-r>",
                             "<M-.>",
                             "<M-.>",
                             "<M-1><M-.>",
                             "<M--><M-.>",
                             "<M-C-y>",
                             "<M-2><M-C-y>",
                             "<C-r>a<C-j>",
                             "<C-r>e<C-r><C-e>",
                             "<C-r>t<C-g>"};

Steps operator+(Steps left, const Steps& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

void expectNoDifference(const RandomSessions& sessions) {
  if (!hasReferenceVersion() && std::getenv("KEYLINE_CI") == nullptr)
    GTEST_SKIP() << "the system's GNU Readline is neither 8.2 nor 8.3";
  ASSERT_TRUE(hasReferenceVersion()) << "CI needs GNU Readline 8.2 or 8.3";
  for (const std::string& difference : differencesFromGnu(sessions)) ADD_FAILURE() << difference;
}

TEST(LikeGnuReadline, EditingAscii) { expectNoDifference({{}, kAsciiWords, kEditingSteps + kMarkSteps}); }

TEST(LikeGnuReadline, EditingUnicode) {
  expectNoDifference({{}, kUnicodeWords, kEditingSteps + Steps{"é", "<M-2>本"}});
}

TEST(LikeGnuReadline, CommandsWithoutDefaultKeys) {
  Session base;
  Steps steps = {"<C-x>12z", "<C-x>1<C-x>1<C-b>", "<C-x>1-<C-f>", "<C-x>1<M-b>", "<M-2><C-x>2", "<M-2><C-x>7"};
  char key = '1';
  for (const char* command :
       {"universal-argument", "unix-filename-rubout", "kill-whole-line", "kill-region", "copy-region-as-kill",
        "copy-forward-word", "copy-backward-word", "forward-backward-delete-char", "overwrite-mode"}) {
    base.bindings.emplace_back(std::string("<C-x>") + key, command);
    if (key++ != '1') steps = steps + Steps(3, base.bindings.back().first);
  }
  expectNoDifference({base, kAsciiWords + Steps{"/", "a//"}, steps + kEditingSteps + kMarkSteps});
}

TEST(LikeGnuReadline, KeyboardMacros) {
  const Steps plain = {"z", "<M-b>", "<C-w>", "<M-2><C-b>", "<C-_>", "<RET>", "<Left>", "<M-3>y", "<C-t>"};
  Steps steps = plain + Steps(6, "<C-x>e") + Steps(3, "<M-2><C-x>e");
  for (std::size_t index = 0; index < plain.size(); ++index) {
    steps.push_back("<C-x>(" + plain[index] + plain[(index + 2) % plain.size()] + "<C-x>)");
  }
  expectNoDifference({{{"<C-x>(<M-b>*<C-x>)"}}, kAsciiWords, steps});
}

TEST(LikeGnuReadline, BrowsingTheHistory) { expectNoDifference({{}, kAsciiWords, kHistorySteps, 4}); }

TEST(LikeGnuReadline, HistoryVariables) {
  const Session base{.variables = {{"history-preserve-point", "on"}, {"revert-all-at-newline", "on"}}};
  expectNoDifference({base, kAsciiWords, kHistorySteps, 4});
}

TEST(LikeGnuReadline, IncrementalSearch) {
  const Steps searches = {"a<C-b><C-s>a<C-j>",
                          "<C-r>al<C-r><C-r><C-f>",
                          "jj<C-b><C-r>j<C-r><C-s><C-s><C-j>",
                          "<C-r><C-r><C-j>",
                          "<C-r>a<C-w><C-r><C-j>",
                          "<C-r>e<C-y><C-j>",
                          "<C-r>b<Left>",
                          "<C-r>x<ESC>",

                          "<C-o>",
                          "<C-x><C-x>"};
  const Steps moves = {"<Up>", "<Down>", "<C-a>", "<C-e>", "<M-b>", "<RET>"};
  const Steps unedited = {"<C-r>al<C-r><C-r><C-f>", "<C-r>a<C-j>", "<C-r>b<Left>", "<C-r>x<ESC>", "<C-r>t<C-g>"};
  expectNoDifference({{}, kAsciiWords, comparesWithVersion82() ? kHistorySteps + searches : moves + unedited, 4});
}

TEST(LikeGnuReadline, SearchingForTheLine) {
  const Session base{.bindings = {{"<C-x>1", "history-search-backward"},
                                  {"<C-x>2", "history-search-forward"},
                                  {"<C-x>3", "history-substring-search-backward"},
                                  {"<C-x>4", "history-substring-search-forward"}}};
  const Steps steps = {"<C-x>1", "<C-x>1<C-x>1", "<M-2><C-x>1", "<C-x>2", "<C-x>3", "<C-x>3<C-x>3", "<C-x>4",
                       "a",      "<C-a><C-f>",   "<Up>",        "<RET>",  "<C-_>"};
  const Steps inOneRun = {"<C-x>1", "<C-x>1<C-x>1", "<M-2><C-x>1", "<C-x>2", "<RET>a"};
  expectNoDifference({base, {"alpha", "a.b", "Beta", "end"}, comparesWithVersion82() ? steps : inOneRun, 5, 6});
}

TEST(LikeGnuReadline, SearchingForTypedText) {
  const Steps steps = {"<M-p>a<RET>", "<M-p>e<RET><M-p><RET>",
                       "<M-n>e<RET>", "<M-p>^a<RET>",
                       "<M-p>x<C-g>", "<M-p>x y<C-w><C-u>Bz<DEL><RET>",
                       "<M-p><DEL>",  "a",
                       "<C-a><C-f>",  "<RET>",
                       "<C-x><C-x>"};
  // Version 8.3 leaves the cursor elsewhere, and starts a further search elsewhere.
  const Steps thenSent = {"<M-p>a<RET><RET>", "<M-p>^a<RET><RET>", "<M-p>x<C-g>", "<M-p>x y<C-w><C-u>Bz<DEL><RET><RET>",
                          "a"};
  expectNoDifference({{}, kAsciiWords, comparesWithVersion82() ? steps : thenSent, 5, 6});
}

}  // namespace
}  // namespace keyline::editor
