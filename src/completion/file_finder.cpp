#include "completion/file_finder.h"

#include <sys/stat.h>

#include <algorithm>
#include <climits>

#include "os/directory.h"
#include "os/environment.h"
#include "os/file.h"
#include "os/system_names.h"

namespace keyline::completion {
namespace {

FileType typeOfMode(mode_t mode, const std::string& path) {
  switch (mode & S_IFMT) {
    case S_IFDIR:
      return FileType::Folder;
    case S_IFLNK:
      return os::isDirectory(path) ? FileType::LinkToFolder : FileType::Link;
    case S_IFIFO:
      return FileType::Pipe;
    case S_IFSOCK:
      return FileType::Socket;
    case S_IFCHR:
      return FileType::CharacterDevice;
    case S_IFBLK:
      return FileType::BlockDevice;
    default:
      return (mode & (S_IXUSR | S_IXGRP | S_IXOTH)) != 0 ? FileType::Executable : FileType::Regular;
  }
}

}  // namespace

std::string expandTilde(std::string_view path) {
  if (!path.starts_with('~')) return std::string(path);
  const std::size_t end = std::min(path.find('/'), path.size());
  const auto home = os::homeDirectoryOf(std::string(path.substr(1, end - 1)));
  return home ? *home + std::string(path.substr(end)) : std::string(path);
}

std::string escapeGlob(std::string_view text) {
  std::string pattern;
  for (const char byte : text) {
    if (std::string_view("\\*?[]()|").contains(byte)) pattern += '\\';
    pattern += byte;
  }
  return pattern;
}

bool isFolder(const Candidate& candidate) {
  return candidate.type == FileType::Folder || candidate.type == FileType::LinkToFolder;
}

bool isOffered(std::string_view name, const Prefix& typed, bool matchHiddenFiles) {
  const bool hidden = matchHiddenFiles ? name == "." || name == ".." : name.starts_with('.');
  return !(hidden && typed.typed().empty()) && typed.begins(name);
}

FileType typeOfFile(const std::string& path) { return typeOfMode(os::modeOf(path), path); }

FileFinder::FileFinder(std::function<std::string()> findFolder, const Request& request)
    : findFolder_(std::move(findFolder)), request_(request) {
  if (request.wantsColours) colours_.emplace(os::environmentVariable("LS_COLORS").value_or(""));
}

std::vector<Candidate> FileFinder::startingWith(std::string_view word) const {
  if (word.size() > PATH_MAX) return {};
  const std::size_t nameStart = word.rfind('/') + 1;
  if (nameStart == 0 && word.starts_with('~')) {
    if (auto homes = homeFolders(word); !homes.empty()) return homes;
  }
  const std::string_view typedFolder = word.substr(0, nameStart);
  const std::string_view typedName = word.substr(nameStart);
  const std::string shownFolder = request_.expandTilde ? expandTilde(typedFolder) : std::string(typedFolder);
  const std::string folder = locate(typedFolder);
  const Prefix prefix(typedName, request_.ignoreCase, request_.mapCase);

  std::vector<Candidate> found;
  for (const auto& [name, type] : os::listDirectory(folder)) {
    if (!isOffered(name, prefix, request_.matchHiddenFiles)) continue;
    found.push_back(describe(shownFolder + name, folder + name, type));
  }
  return found;
}

std::vector<Candidate> FileFinder::matching(std::string_view pattern) const {
  if (pattern.size() > PATH_MAX) return {};
  const std::string expanded = expandTilde(pattern);
  const std::string base = expanded.starts_with('/') ? "" : locate("");
  std::vector<Candidate> found;
  for (const std::string& path : os::expandGlob(escapeGlob(base) + expanded)) {
    const bool implied = (path.ends_with("/.") || path.ends_with("/..")) && !pattern.ends_with('.');
    if (!implied && path.size() > base.size()) found.push_back(describe(path.substr(base.size()), path, 0));
  }
  return found;
}

Candidate FileFinder::describe(std::string name) const {
  const std::string path = locate(name);
  return describe(std::move(name), path, 0);
}

bool FileFinder::exists(std::string_view name) const { return os::modeOf(locate(name)) != 0; }

bool FileFinder::isExecutable(std::string_view name) const { return os::isExecutableFile(locate(name)); }

std::string FileFinder::prefixStyle() const { return colours_ ? colours_->ofCommonPrefix() : ""; }

const std::string& FileFinder::folder() const {
  if (!folder_) folder_ = findFolder_();
  return *folder_;
}

std::string FileFinder::locate(std::string_view name) const {
  const std::string path = expandTilde(name);
  return path.starts_with('/') ? path : (folder().empty() ? "." : folder()) + '/' + path;
}

Candidate FileFinder::describe(std::string name, const std::string& path, mode_t knownType) const {
  const mode_t mode = knownType == 0 || request_.wantsFileTypes ? os::modeOf(path) : knownType;
  return {std::move(name), typeOfMode(mode, path), colours_ ? colours_->ofFile(path) : ""};
}

std::vector<Candidate> FileFinder::homeFolders(std::string_view word) const {
  std::vector<Candidate> found;
  for (const std::string& user : os::userNames()) {
    if (!user.starts_with(word.substr(1))) continue;
    found.push_back(describe('~' + user));
  }
  return found;
}

}  // namespace keyline::completion
