// The two libraries that the tests compare, and how to run a program with one of them.
#pragma once

#include <string>
#include <vector>

#include "support/pty_process.h"

namespace keyline::library_testing {

enum class Library { Gnu, Ours };

// For ours, $KEYLINE_LIBRARY_UNDER_TEST names another folder than the build's; for GNU's, $KEYLINE_GNU_FOLDER does.
std::string fileOf(Library library);
// The launch, with what makes a program load this library.
support::Launch with(Library library, support::Launch launch = {});

struct Outcome {
  int status = 0;
  std::string output;
  std::string errors;
};

// Without input, in a scratch folder that is also the home. That folder's path reads <home> in the output.
Outcome runToEnd(const support::Command& command, const support::Launch& launch = {});

std::vector<std::string> linesOf(const std::string& text);
// The names of the files with this extension, without it, sorted.
std::vector<std::string> stemsIn(const std::string& folder, const std::string& extension);

}  // namespace keyline::library_testing
