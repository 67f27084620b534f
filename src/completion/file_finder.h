// File names, as seen from the program's working folder.
#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "completion/file_colours.h"
#include "completion/prefix.h"
#include "completion/request.h"

namespace keyline::completion {

// Replaces a leading ~ or ~user. An unknown user is left alone.
std::string expandTilde(std::string_view path);
// A pattern that matches this text alone.
std::string escapeGlob(std::string_view text);
bool isFolder(const Candidate& candidate);
// Whether an entry of a folder completes the typed name.
bool isOffered(std::string_view name, const Prefix& typed, bool matchHiddenFiles);
// Regular if there is no such file.
FileType typeOfFile(const std::string& path);

class FileFinder {
 public:
  // Finding the folder can take a walk through all processes, so it is asked for only when needed. An empty one means
  // keyline's own. The request must outlive the finder.
  FileFinder(std::function<std::string()> findFolder, const Request& request);

  // Candidates keep the folder part as it was typed. A lone `~na` finds home folders.
  std::vector<Candidate> startingWith(std::string_view word) const;
  std::vector<Candidate> matching(std::string_view pattern) const;
  Candidate describe(std::string name) const;
  bool exists(std::string_view name) const;
  bool isExecutable(std::string_view name) const;
  // Empty unless the request wants colours.
  std::string prefixStyle() const;
  const std::string& folder() const;

 private:
  std::string locate(std::string_view name) const;
  Candidate describe(std::string name, const std::string& path, mode_t knownType) const;
  std::vector<Candidate> homeFolders(std::string_view word) const;

  std::function<std::string()> findFolder_;
  mutable std::optional<std::string> folder_;
  const Request& request_;
  std::optional<FileColours> colours_;
};

}  // namespace keyline::completion
