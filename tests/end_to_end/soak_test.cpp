// Random keys, pastes, resizes and signals around a chatty program. KEYLINE_SOAK_ROUNDS sets the length, and
// KEYLINE_SOAK_SEED the first round's seed. Built with the sanitizers, a leak or a bad access fails the round.
#include <random>

#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

constexpr int kActionsInARound = 400;

// It runs nothing that it reads, survives signal keys and end of file, and ends with status 7 on SIGTERM.
constexpr const char* kChattyProgram = R"(
trap : INT QUIT USR1; trap '' TSTP; trap 'kill $!; exit 7' TERM
(trap '' INT QUIT; while [ -d ~ ] && printf 'news \033[1m漢字\033[0m\n50%%\r'; do sleep .02; done) &
while [ -d ~ ]; do
  printf '\033[32min>\033[0m '
  IFS= read -r l || sleep .01
  case $((${#l} % 11)) in
    3) stty -echo; printf 'Password: '; read -r l; stty echo ;;
    5) stty -icanon; head -c 1 >/dev/null; stty icanon ;;
    7) seq 200 ;;
    *) echo "got ${#l}" ;;
  esac
done)";

const std::vector<std::string> kSoakKeys = splitKeys(
    "abcdeihjklopuwxyABDIOP0$.%/?~  "
    "()\"'é漢\u0301<RET><RET><RET><TAB><TAB><DEL><ESC><ESC><Up><Down><Left><Right><Home><End>"
    "<Delete><C-a><C-b><C-c><C-d><C-e><C-f><C-g><C-j><C-k><C-l><C-n><C-o><C-p><C-r><C-s><C-t><C-u><C-v><C-w><C-x><C-y>"
    "<C-z><C-\\><C-_><C-]><M-b><M-f><M-d><M-y><M-s><M-u><M-t><M-.><M-?><M-*><M-3><M-lt><M-gt><M-RET><M-DEL>");

void actAtRandom(Terminal& terminal, std::mt19937& random) {
  const auto below = [&](int limit) { return std::uniform_int_distribution(0, limit - 1)(random); };
  const int choice = below(100);
  if (choice < 3) {
    terminal.process().reportSize({below(100), below(30)});
  } else if (choice < 6) {
    constexpr int kSignals[] = {SIGINT, SIGQUIT, SIGUSR1, SIGCONT, SIGWINCH};
    terminal.process().signal(kSignals[random() % std::size(kSignals)]);
  } else if (choice < 9) {
    terminal.paste(repeated("pasted (語\t\n", below(8)) + repeated("x", below(3000)));
  } else if (choice < 11) {
    terminal.send(std::string(1, std::char_traits<char>::to_char_type(0x80 + below(0x80))));
  } else if (choice < 35) {
    terminal.idle(1ms);
  } else {
    terminal.send(kSoakKeys[random() % kSoakKeys.size()]);
  }
}

void soak(long seed) {
  Scene scene;
  scene.write("words", "abacus abandon bead deep " + repeated("x", 300) + " 漢字 école\n");
  scene.write(".inputrc",
              seed % 2 == 0 ? "set blink-matching-paren on\n" : "set editing-mode vi\nset show-mode-in-prompt on\n");
  Launch launch = {.environment = {{"RLWRAP_EDITOR", "true"}, {"VISUAL", "true"}, {"EDITOR", "true"}}};
  if (seed % 5 == 4) launch.environment["TERM"] = "dumb";
  Command flags = {"-f", "words", "-c", "-l", "log"};
  if (seed % 3 == 2) flags.emplace_back("--balanced");

  Terminal& terminal = scene.wrap(flags, sh(kChattyProgram), "news", launch).stopEmulating();
  std::mt19937 random(seed);
  for (int action = 0; action < kActionsInARound; ++action) actAtRandom(terminal, random);

  // Again and again: a shell runs its trap only when the command before it has ended, which may need a key.
  const auto hasEnded = [&] {
    terminal.process().signal(SIGTERM);
    terminal.burst("<C-c>").idle(20ms);
    return terminal.process().exitStatus().has_value();
  };
  ASSERT_FALSE(terminal.process().exitStatus()) << terminal.output();
  EXPECT_THAT(terminal.until(hasEnded, "the end").status(), testing::AnyOf(7, -SIGTERM, -SIGINT));
  EXPECT_TRUE(terminal.isRestored());
  EXPECT_THAT(terminal.output(), Not(testing::AnyOf(HasSubstr("Sanitizer"), HasSubstr("runtime error"))));
}

TEST(Soak, NoCrashNoHangAndTheTerminalIsRestored) {
  const long first = numberFromEnvironment("KEYLINE_SOAK_SEED", 0);
  for (long seed = first; seed < first + numberFromEnvironment("KEYLINE_SOAK_ROUNDS", 6) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    EXPECT_NO_THROW(soak(seed));
  }
}

}  // namespace
}  // namespace keyline::support
