#pragma once

// Finds the file that describes a command, and reads it with those that it includes. Of the bundled files only these
// are opened: the build lists their further names in "program-names". The user's and the site's are few, and scanned.

#include <string>
#include <vector>

#include "cli/program_file.h"

namespace keyline::cli {

struct FoundProgram {
  ProgramDescription description;
  std::vector<std::string> files;       // in the order in which they were opened; empty: the command is unknown
  std::vector<std::string> plainNames;  // the name with less and less of its version, down to the one that is known
};

// `ownFolders` are the user's and the site's, the strongest first.
FoundProgram findProgram(const std::string& name, const std::vector<std::string>& ownFolders,
                         const std::string& dataFolder);

}  // namespace keyline::cli
