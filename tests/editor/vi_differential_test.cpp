// Random vi sessions must end as they do in GNU Readline. The steps leave out what docs/readline-differences.md lists.
#include <gtest/gtest.h>

#include "editor/gnu_readline.h"
#include "text/ascii.h"

namespace keyline::editor {
namespace {

std::vector<std::string> listOf(std::string_view items) {
  const auto words = text::splitWords(items);
  return {words.begin(), words.end()};
}

// Each operator with each motion.
std::string operations(std::string_view motions) {
  std::string steps;
  for (const std::string& motion : listOf(motions)) steps += " d" + motion + " y" + motion + " c" + motion + "new<ESC>";
  return steps;
}

const std::string kViWords = "alpha Beta THREE x y2 foo_bar a.b /usr/lib k=v -v (p q) [1,2] 'it' end; <SPC>";
const std::string kViMotions = " h l w W b B e E 0 ^ $ 2h 3l 2w 2b ";
const std::string kViSearches = " fa Fa ta Te ; , % ";
const std::string kViChanges = " x 2x X D p P ~ 3~ rZ u u . . . iab<ESC> acd<ESC> I><ESC> A!<ESC> Rxy<ESC> sS<ESC> ";

void expectViLikeGnu(const std::string& words, const std::string& steps, int historySize = 0) {
  const Session base{.steps = {"<ESC>"}, .variables = {{"editing-mode", "vi"}}};
  if (!hasReferenceVersion() && std::getenv("KEYLINE_CI") == nullptr)
    GTEST_SKIP() << "the system's GNU Readline is neither 8.2 nor 8.3";
  ASSERT_TRUE(hasReferenceVersion()) << "CI needs GNU Readline 8.2 or 8.3";
  for (const std::string& difference : differencesFromGnu({base, listOf(words), listOf(steps), historySize})) {
    ADD_FAILURE() << difference;
  }
}

TEST(ViLikeGnuReadline, MovingAndChanging) { expectViLikeGnu(kViWords, kViMotions + kViSearches + kViChanges); }

TEST(ViLikeGnuReadline, Operators) {
  expectViLikeGnu(kViWords, kViMotions + kViSearches + kViChanges + kViChanges + operations(kViMotions));
}

TEST(ViLikeGnuReadline, OperatorsWithSearches) {
  const std::string withSearches =
      comparesWithVersion82() ? "d; d, y; y," + operations("fa Fa ta Te % 4| 2fa") : "dfa dFa yta" + operations("4|");
  expectViLikeGnu(kViWords, kViMotions + kViSearches + " 2fa 2Ta 2; p u " + withSearches);
}

TEST(ViLikeGnuReadline, Marks) { expectViLikeGnu(kViWords, kViMotions + "ma ma mb `a `b x p u" + operations("`a `b")); }

TEST(ViLikeGnuReadline, CountsAndWholeLines) {
  expectViLikeGnu(kViWords,
                  kViMotions +
                      " 2e 2E 2W 2B 5| 30| 3X 2p 2P 3rq 2sS<ESC> 2. . . 2u u U dd yy Y p "
                      "ccnew<ESC> Snew<ESC> 2dw 2d2l 2cenew<ESC> 2iab<ESC> <C-t> <C-k> <C-u> <C-y> <Left> <Right>");
}

TEST(ViLikeGnuReadline, Unicode) {
  expectViLikeGnu("señor да (é) x Привет 日本語 Élan", "h l 2h 3l 0 $ fé Fа x X ~ ré p P u . . iñ<ESC> dl dh D");
}

TEST(ViLikeGnuReadline, BrowsingTheHistory) {
  expectViLikeGnu(kViWords,
                  std::string("k k j 2k G _<ESC> 1_<ESC> x w $ ") + (comparesWithVersion82() ? "u U" : "") +
                      " A!<ESC> <RET><ESC> #<ESC>",
                  4);
}

TEST(ViLikeGnuReadline, SearchingTheHistory) {
  expectViLikeGnu(
      kViWords,
      comparesWithVersion82() ? "/a<RET> /e<RET>n /a<RET>nN /^a<RET> w $" : "/a<RET>0 /e<RET>n0 /^a<RET>0 w $", 6);
}

}  // namespace
}  // namespace keyline::editor
