#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "completion/completer.h"
#include "os/environment.h"
#include "support/scratch_folder.h"

namespace keyline::completion {

// A line, and what is found at its end: the text that stays, then the candidates, as in "load [a.csv|b.csv]".
struct Finding {
  std::string line;
  std::string expected;
};

// The program works in the scratch folder `work`, whose parent is the home.
class CompleterTest : public testing::Test {
 protected:
  CompleterTest() { os::setEnvironment({{"HOME", home.path()}, {"FIGNORE", ""}, {"LS_COLORS", ""}}); }

  void addList(std::string_view content, std::optional<CustomBreaks> breaks = {}) {
    sources.lists.push_back({home.write("list" + std::to_string(sources.lists.size()), content), std::move(breaks)});
  }
  void setRules(std::string_view content) { sources.rulesFile = home.write("rules", content); }
  void addFiles(const std::vector<std::string>& names) const {
    for (const std::string& name : names) home.write("work/" + name, "");
  }

  // Made at first use, from the sources as they are then.
  Completer& completer() {
    if (!made) {
      made.emplace(sources, [this](const std::string& warning) { warnings.push_back(warning); });
      made->setWorkingFolder([this] { return home.makeFolder("work"); });
    }
    return *made;
  }

  Result answer(const Request& asked) {
    std::optional<Result> result = completer().complete(asked);
    while (!result) {
      os::waitReadable(completer().descriptor(), completer().deadline());
      result = completer().resume();
    }
    return *result;
  }

  Result resultFor(const std::string& line) {
    request.line = line;
    request.cursor = sizeOf(line);
    return answer(request);
  }

  std::string found(const std::string& line) {
    const Result result = resultFor(line);
    std::string all;
    for (const Candidate& candidate : result.candidates) all += '|' + candidate.text;
    return all.empty() ? "" : line.substr(0, result.from.count()) + '[' + all.substr(1) + ']';
  }

  void expectFindings(const std::vector<Finding>& findings) {
    for (const auto& [line, expected] : findings) EXPECT_EQ(found(line), expected) << "after: " << line;
  }

  support::ScratchFolder home;
  Sources sources;
  Request request;
  std::vector<std::string> warnings;
  std::optional<Completer> made;
};

}  // namespace keyline::completion
