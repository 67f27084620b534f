#pragma once

// Where keyline's files are. A path is empty where the environment offers no place.

#include <string>

#include "cli/options.h"

namespace keyline::cli {

std::string configFile();
// Those in $XDG_CONFIG_DIRS that exist, the strongest first.
std::vector<std::string> siteConfigFiles();
// The user's config folder, then the site's that exist.
std::vector<std::string> configFolders();

// The bundled files are found from the executable, so that an installation can be moved.
std::string dataFolder();

// A path from a config file in `folder`: "~/" is the home folder, $NAME and ${NAME} are variables, and a file
// beside the config is preferred. Throws BadValue.
std::string pathFromConfig(const std::string& written, const std::string& folder);

// Fills in every file that no option has named.
void locateFiles(Options& options);

}  // namespace keyline::cli
