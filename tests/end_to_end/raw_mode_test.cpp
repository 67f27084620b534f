// With -a, a program in raw mode gets what its terminal would give it.
#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

using RawMode = EndToEnd;

TEST_F(RawMode, TheProgramGetsTheSameBytesAsWithoutKeyline) {
  for (const std::string settings : {"raw", "raw icrnl", "raw eof undef intr undef", "-icanon -isig"}) {
    const Command program = sh("stty " + settings + " -echo; printf 'in> '; head -c 6 >got; echo done");
    bare(program).see("in>").type("ab<RET><C-d><C-z><C-c>").see("done");
    const std::string expected = read("got");
    wrap({"-a"}, program).type("b<C-a>a<RET><C-d><C-z>dropped<C-c>").see("done");
    EXPECT_EQ(read("got"), expected) << settings;
  }
}

TEST_F(RawMode, AProgramThatPollsStillTakesAPasteAfterAStop) {
  write("poller",
        "import os, select\nprint('ready')\np = select.poll()\np.register(0, select.POLLIN)\n"
        "while p.poll() and (line := os.read(0, 99)): print('got', *line.decode().split())\n");
  Terminal& terminal = shell("$KEYLINE --no-library /usr/bin/python3 poller").see("\nready");
  terminal.settle().paste("one\ntwo").type("<RET>").see("got two").type("<C-z>").see("Stopped").type("fg<RET>");
  terminal.settle().paste("three\nfour").type("<RET>").see("got four");
}

}  // namespace
}  // namespace keyline::support
