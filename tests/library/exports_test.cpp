// The library's binary interface, as the dynamic linker sees it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <set>
#include <sstream>

#include "library/libraries.h"
#include "support/scratch_folder.h"

namespace keyline::library_testing {
namespace {

using testing::IsEmpty;

struct Symbol {
  bool isFunction = false;
  std::size_t size = 0;
};

// A name with a version keeps it, after an @.
std::map<std::string, Symbol> exportsOf(Library library) {
  std::map<std::string, Symbol> symbols;
  for (const std::string& line : linesOf(runToEnd({"nm", "-D", "-P", "--defined-only", fileOf(library)}).output)) {
    std::string name;
    char kind = 0;
    std::size_t address = 0;
    std::size_t size = 0;
    std::istringstream(line) >> name >> kind >> std::hex >> address >> size;
    symbols[name] = {kind == 'T' || kind == 'W', size};
  }
  return symbols;
}

// Formatted headers start each declaration of a function or a variable in the first column.
std::set<std::string> declaredNames() {
  constexpr const char* kNameCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
  std::set<std::string> names;
  for (const std::string& header : stemsIn(OUR_HEADERS "/readline", ".h")) {
    for (const std::string& line : linesOf(support::contentOf(OUR_HEADERS "/readline/" + header + ".h"))) {
      const std::size_t end = line.find_first_of("(;[{");
      if (end == std::string::npos || std::isalpha(line[0]) == 0 || line.starts_with("typedef")) continue;
      if (line[end] == '{' || (line[end] != '(' && !line.starts_with("extern"))) continue;
      const std::size_t start = line.find_last_not_of(kNameCharacters, end - 1) + 1;
      names.insert(line.substr(start, end - start));
    }
  }
  return names;
}

std::vector<std::string> dynamicEntries(const std::string& tag) {
  std::vector<std::string> values;
  for (const std::string& line : linesOf(runToEnd({"objdump", "-p", fileOf(Library::Ours)}).output)) {
    std::string name;
    std::string value;
    std::istringstream(line) >> name >> value;
    if (name == tag) values.push_back(value);
  }
  return values;
}

// A program holds its own copy of each variable that it uses, of the size that it was linked with.
TEST(Exports, HaveTheKindsAndSizesOfGnus) {
  const auto gnu = exportsOf(Library::Gnu);
  int objects = 0;
  for (const auto& [name, ours] : exportsOf(Library::Ours)) {
    const auto found = gnu.find(name);
    if (found == gnu.end()) continue;
    EXPECT_EQ(ours.isFunction, found->second.isFunction) << name;
    if (ours.isFunction) continue;
    // AddressSanitizer pads each object.
    EXPECT_TRUE(SANITIZED ? ours.size >= found->second.size : ours.size == found->second.size) << name;
    ++objects;
  }
  EXPECT_GT(objects, 100);
}

TEST(Exports, AreOnlyTheCInterfaceWithoutVersions) {
  const auto gnu = exportsOf(Library::Gnu);
  const auto declared = declaredNames();
  std::vector<std::string> strays;
  for (const auto& [name, symbol] : exportsOf(Library::Ours)) {
    // Programs link to a few private names of GNU's, which differ from one of its versions to the next.
    const bool known = declared.contains(name) || gnu.contains(name) || name.starts_with("_rl_");
    if (!known || name.contains('@')) strays.push_back(name);
  }
  EXPECT_THAT(strays, IsEmpty());
  EXPECT_THAT(dynamicEntries("VERDEF"), IsEmpty());
}

TEST(Exports, IncludeEveryDeclaredName) {
  const auto ours = exportsOf(Library::Ours);
  const auto declared = declaredNames();
  ASSERT_THAT(declared, testing::IsSupersetOf({"readline", "rl_point", "vi_movement_keymap", "ding", "add_history"}));
  std::string missing;
  for (const std::string& name : declared) {
    if (!ours.contains(name)) missing += " " + name;
  }
  EXPECT_EQ(missing, "");
}

TEST(Exports, ComeUnderGnusName) { EXPECT_THAT(dynamicEntries("SONAME"), testing::ElementsAre("libreadline.so.8")); }

TEST(Exports, NeedOnlyTheCLibraryAndTerminfo) {
  if (SANITIZED) GTEST_SKIP() << "the sanitizers need the shared C++ library";
  const auto needed = dynamicEntries("NEEDED");
  EXPECT_THAT(needed, testing::Not(IsEmpty()));
  EXPECT_THAT(needed, testing::Each(testing::MatchesRegex(R"((libc\.so|libm\.so|libtinfo\.so|ld[-6.]).*)")));
}

}  // namespace
}  // namespace keyline::library_testing
