// A block of code in docs/ whose first row is "# ~/PATH" is a file that users copy, so keyline must take it as it is.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "support/scene.h"

namespace keyline::cli {
namespace {

struct ExampleFile {
  std::filesystem::path path;
  std::string content;
};

std::vector<ExampleFile> exampleFiles() {
  const std::string mark = "\n# ~/";
  std::vector<ExampleFile> files;
  for (const auto& entry : std::filesystem::directory_iterator(SOURCE_FOLDER "/docs")) {
    const std::string page = support::contentOf(entry.path());
    for (std::size_t at = page.find(mark); at != std::string::npos; at = page.find(mark, at + 1)) {
      const std::size_t name = at + mark.size();
      files.push_back(
          {page.substr(name, page.find('\n', name) - name), page.substr(at + 1, page.find("```", at) - at - 1)});
    }
  }
  return files;
}

// All that keyline says in a run that uses the file, and in explaining that run.
std::string saidAbout(const ExampleFile& file) {
  support::Scene scene;
  scene.write("sql/tables.txt", "customers\n");
  scene.write(file.path.string(), file.content);
  const std::string name = file.path.stem();
  std::vector<support::Command> runs = {{"-C", name}};
  if (file.path.extension() == ".language") runs = {{"--language", name}};
  if (name == "config" || name == ".inputrc") runs = {{"-C", "sbcl"}, {"-C", "sqlplus"}};

  std::string said;
  for (support::Command flags : runs) {
    support::Terminal& terminal = scene.wrap(flags, support::sh("printf 'in> '; read line"), ">");
    EXPECT_EQ(terminal.type("x<TAB><C-j>").status(), 0);
    flags.emplace_back("--explain");
    support::Terminal& explanation = scene.start(flags, {"cat"});
    EXPECT_EQ(explanation.status(), 0);
    said += terminal.output() + explanation.output();
  }
  return said;
}

auto warnsAbout(const ExampleFile& file) {
  return testing::AnyOf(testing::HasSubstr("keyline: "),
                        testing::ContainsRegex(file.path.filename().string() + ":[0-9]+: "));
}

TEST(Examples, EachFileInTheDocsIsReadWithoutAWarning) {
  for (const ExampleFile& file : exampleFiles())
    EXPECT_THAT(saidAbout(file), testing::Not(warnsAbout(file))) << file.content;
}

TEST(Examples, AWrongLineInEachKindOfFileWouldBeNoticed) {
  std::set<std::string> kinds;
  for (ExampleFile file : exampleFiles()) {
    if (!kinds.insert(file.path.has_extension() ? file.path.extension() : file.path.filename()).second) continue;
    file.content += "set nonsense on\n";
    EXPECT_THAT(saidAbout(file), warnsAbout(file)) << file.path;
  }
  EXPECT_THAT(kinds, testing::IsSupersetOf({"config", ".inputrc", ".program", ".language", ".complete", "secrets"}));
}

}  // namespace
}  // namespace keyline::cli
