// Rows that are held must end as the same keys leave them in GNU Readline, where each is a line of its own. The steps
// leave out the deliberate crossings that docs/rows.md lists.
#include <gtest/gtest.h>

#include <random>

#include "editor/driver.h"
#include "editor/gnu_readline.h"
#include "extras/multi_line.h"
#include "support/languages.h"
#include "text/ascii.h"

namespace keyline::editor {
namespace {

constexpr std::string_view kRowWords = "alpha Beta x y2 foo_bar a.b /usr/lib k=v -v";
constexpr std::string_view kEmacsRowSteps =
    "<C-a> <C-e> <C-f> <M-b> <M-f> <M-3><C-b> <M-2><M-b> <M-2><DEL> z<DEL> z<C-b> w<C-b><C-d> <M-3><Delete> <M-\\> z "
    "Q<SPC> <C-k> <M--><C-k> <C-u> <C-w> <M-3><C-w> <M-d> <M--><M-d> <M-DEL> <C-x><DEL> <C-y> <C-y><M-y> <C-t> "
    "<M-2><C-t> <M-t> <M-2><M-t> <M-u> <M--><M-u> <M-->2<M-c> <C-]>a <M-C-]>a <M-r> <C-@> <C-x><C-x> <M-2><C-@> "
    "<C-x>1 <C-x>2 <C-x>3 <C-x>4 <C-x>5";
constexpr std::string_view kViRowSteps =
    "h l w W b B e E 0 ^ $ 3h 3b 4| fa Fa Te 2x x X 3X D p P ~ 3~ rZ 3rq u U iab<ESC> acd<ESC> I><ESC> A!<ESC> "
    "Rxy<ESC> sS<ESC> dw db de dB d0 d^ dh dFa cwnew<ESC> cbnew<ESC> ccnew<ESC> yb Az<ESC>ddiq<ESC> <C-t> <C-u>";

enum class Held { ByTerminator, ByLanguage };

Session sessionOfRows(Count seed, EditingMode mode) {
  const bool inVi = mode == EditingMode::Vi;
  std::mt19937_64 random(seed);
  const auto pick = [&](std::string_view items) {
    const auto words = text::splitWords(items);
    return std::string(words[random() % words.size()]);
  };
  Session session{.steps = {"(start<RET>"},
                  .bindings = {{"<C-x>1", "kill-whole-line"},
                               {"<C-x>2", "unix-filename-rubout"},
                               {"<C-x>3", "overwrite-mode"},
                               {"<C-x>4", "copy-backward-word"},
                               {"<C-x>5", "kill-region"}},
                  .variables = {{"editing-mode", inVi ? "vi" : "emacs"}}};
  for (int row = 0; row < 3; ++row) {
    for (auto words = random() % 4; words > 0; --words)
      session.steps.push_back(pick(kRowWords) + (words > 1 ? " " : ""));
    if (inVi) session.steps.emplace_back("<ESC>");
    for (auto steps = random() % 7; steps > 0; --steps)
      session.steps.push_back(pick(inVi ? kViRowSteps : kEmacsRowSteps));
    session.steps.emplace_back("<RET>");
  }
  return session;
}

std::string heldText(const Session& session, Held held) {
  Driver driver;
  const auto syntax = std::make_shared<extras::Syntax>();
  extras::MultiLineOptions options;
  if (held == Held::ByTerminator) options.terminator = "^never$";
  static const auto lisp = std::make_shared<language::Language>(support::bundledLanguage("lisp"));
  if (held == Held::ByLanguage) syntax->language = lisp;
  extras::registerMultiLine(driver.configuration, options, syntax);
  for (const auto& [keys, command] : session.bindings) driver.bind(keys, command);
  for (const auto& [name, value] : session.variables) driver.configuration.variables.find(name)->set(value);
  for (const std::string& step : session.steps) {
    for (const std::string& key : support::splitKeys(step)) driver.send(key).pause();
  }
  EXPECT_TRUE(driver.accepted.empty());
  return driver.line();
}

std::string withoutIndentation(std::string_view rows) {
  std::string bare;
  for (const char byte : rows) {
    if (byte != ' ' || !bare.ends_with('\n')) bare += byte;
  }
  return bare;
}

void expectRowsLikeLines(EditingMode mode) {
  const Count firstSeed = numberFromEnvironment("KEYLINE_SEED", 1);
  const Count sessions = numberFromEnvironment("KEYLINE_SESSIONS", 100);
  for (Count seed = firstSeed; seed < firstSeed + sessions; ++seed) {
    const Session session = sessionOfRows(seed, mode);
    std::string keys;
    for (const std::string& step : session.steps) keys += step;
    const std::string lines = ownTranscript(session);
    EXPECT_EQ(heldText(session, Held::ByTerminator), lines) << keys;
    EXPECT_EQ(withoutIndentation(heldText(session, Held::ByLanguage)), withoutIndentation(lines)) << keys;
    if (!comparesWithVersion82()) continue;
    EXPECT_EQ(gnuTranscript(session).value_or(lines), lines) << keys;
  }
}

TEST(RowsLikeGnuReadline, InEmacsMode) { expectRowsLikeLines(EditingMode::Emacs); }

TEST(RowsLikeGnuReadline, InViMode) { expectRowsLikeLines(EditingMode::Vi); }

}  // namespace
}  // namespace keyline::editor
