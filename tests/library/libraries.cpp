#include "library/libraries.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "support/scene.h"

namespace keyline::library_testing {
namespace {

std::string ourFolder() {
  const char* chosen = std::getenv("KEYLINE_LIBRARY_UNDER_TEST");
  return chosen != nullptr ? chosen : OUR_LIBRARY_FOLDER;
}

std::string gnuFolder() {
  const char* chosen = std::getenv("KEYLINE_GNU_FOLDER");
  return chosen != nullptr ? chosen : std::filesystem::path(GNU_LIBRARY).parent_path().string();
}

std::string withHomeHidden(std::string text, const std::string& home) {
  for (std::size_t at = 0; (at = text.find(home, at)) != std::string::npos;) text.replace(at, home.size(), "<home>");
  return text;
}

}  // namespace

std::string fileOf(Library library) {
  return (library == Library::Gnu ? gnuFolder() : ourFolder()) + "/libreadline.so.8";
}

support::Launch with(Library library, support::Launch launch) {
  // The library must behave as GNU's does without being told to.
  launch.environment.emplace("KEYLINE", std::nullopt);
  if (library == Library::Ours) {
    launch.environment["LD_LIBRARY_PATH"] = ourFolder();
  } else {
    launch.environment["LD_LIBRARY_PATH"] = gnuFolder();
    launch.environment["ASAN_OPTIONS"] = "detect_leaks=0";  // a client's own leaks still show in the other run
  }
  return launch;
}

Outcome runToEnd(const support::Command& command, const support::Launch& launch) {
  const support::ScratchFolder results;
  support::Command redirected = {"sh", "-c", R"(exec "$@" </dev/null >"$0/output" 2>"$0/errors")", results.path()};
  redirected.insert(redirected.end(), command.begin(), command.end());
  support::Scene scene;
  Outcome outcome;
  try {
    outcome.status = scene.bare(redirected, launch).status();
  } catch (const std::runtime_error& error) {  // how far it got says more than the empty screen does
    outcome.status = -1;
    outcome.errors = error.what();
  }
  outcome.output = withHomeHidden(results.read("output"), scene.path());
  outcome.errors += results.read("errors");
  return outcome;
}

std::vector<std::string> linesOf(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::vector<std::string> stemsIn(const std::string& folder, const std::string& extension) {
  std::vector<std::string> stems;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == extension) stems.push_back(entry.path().stem());
  }
  std::sort(stems.begin(), stems.end());
  return stems;
}

}  // namespace keyline::library_testing
