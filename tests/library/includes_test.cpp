// A part is a header with its source file.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <string>

namespace keyline::library {
namespace {

using IncludeGraph = std::map<std::string, std::set<std::string>>;

IncludeGraph includesAmongParts() {
  const std::string directive = "#include \"library/";
  IncludeGraph graph;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(LIBRARY_SOURCES)) {
    if (!entry.is_regular_file()) continue;
    const std::string part = entry.path().lexically_relative(LIBRARY_SOURCES).replace_extension();
    std::ifstream file(entry.path());
    for (std::string line; std::getline(file, line);) {
      if (!line.starts_with(directive)) continue;
      const std::string used = line.substr(directive.size(), line.rfind(".h\"") - directive.size());
      if (used != part) graph[part].insert(used);
    }
  }
  return graph;
}

// What is left lies on a circle, or leads to one.
IncludeGraph withoutLayers(IncludeGraph graph) {
  const auto restsOnNothingLeft = [&](const auto& part) {
    return std::ranges::none_of(part.second, [&](const std::string& used) { return graph.contains(used); });
  };
  while (std::erase_if(graph, restsOnNothingLeft) > 0) {
  }
  return graph;
}

TEST(Includes, ThePartsOfTheLibraryFormNoCircle) {
  const IncludeGraph graph = includesAmongParts();
  ASSERT_THAT(graph.at("session"), testing::Contains("state"));
  EXPECT_THAT(withoutLayers(graph), testing::IsEmpty());

  IncludeGraph circular = graph;
  circular["state"].insert("session");
  EXPECT_TRUE(withoutLayers(circular).contains("state"));
}

}  // namespace
}  // namespace keyline::library
