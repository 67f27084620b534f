// Users' files in the forms of release 0.2.0 still open, whole and unchanged. Never update the samples.

#include <gtest/gtest.h>

#include <string>

#include "support/scene.h"

namespace keyline::cli {
namespace {

class FilesOfAnEarlierRelease : public testing::Test {
 protected:
  static constexpr const char* kHistory = ".local/state/keyline/myrepl.history";

  static std::string sample(const std::string& name) {
    return support::contentOf(SOURCE_FOLDER "/tests/cli/files_of_0.2.0/" + name);
  }

  support::Terminal& start() {
    for (const std::string name : {"config", "myrepl.words", "myrepl.complete", "mine.language"}) {
      scene.write(".config/keyline/" + name, sample(name));
    }
    scene.write(kHistory, sample("myrepl.history"));
    return scene.wrap({"-C", "myrepl"}).shows({"in>"});
  }

  support::Scene scene;
};

TEST_F(FilesOfAnEarlierRelease, EveryEntryIsRecalledAndTheHistoryOnlyGrows) {
  support::Terminal& terminal = start();
  terminal.type("<C-p>").see("in> #keyline1 twice");
  terminal.type("<C-p>").see("in> print \"café \\n\";");
  terminal.type("<C-p>").see("in> begin").see("print \"a\\b\"").see("end;");
  terminal.type("<C-p>").enters("", "select 1;");
  EXPECT_EQ(terminal.quit(), 0);
  EXPECT_EQ(scene.read(kHistory), sample("myrepl.history") + "select 1;\n");
}

TEST_F(FilesOfAnEarlierRelease, TheConfigApplies) {
  EXPECT_EQ(start().enters("forget this;", "forget this;").enters("kept;", "kept;").quit(), 0);
  EXPECT_EQ(scene.read(kHistory), sample("myrepl.history") + "kept;\n");
}

TEST_F(FilesOfAnEarlierRelease, TheWordListAndTheRulesComplete) {
  support::Terminal& terminal = start();
  terminal.enters("x cust<TAB>;", "x customers ;").enters("format js<TAB>;", "format json ;");
  EXPECT_FALSE(terminal.received("keyline:"));
}

TEST_F(FilesOfAnEarlierRelease, TheLanguageHoldsAndIndentsAText) {
  support::Terminal& terminal = start();
  terminal.type("begin<RET>print 1;<RET>end;<RET>").see("got [end;]");
  scene.fileBecomes(terminal, kHistory, sample("myrepl.history") + "#keyline1 begin\\n    print 1;\\nend;\n");
}

}  // namespace
}  // namespace keyline::cli
