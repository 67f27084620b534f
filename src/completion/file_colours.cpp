#include "completion/file_colours.h"

#include <sys/stat.h>

#include "os/directory.h"
#include "os/file.h"
#include "text/ascii.h"

namespace keyline::completion {
namespace {

constexpr std::string_view kDefaultColours =
    "di=01;34:ln=01;36:pi=33:so=01;35:bd=01;33:cd=01;33:ex=01;32:su=37;41:sg=30;43:st=37;44:ow=34;42:tw=30;42:";

struct ModeKind {
  mode_t type;
  mode_t permissions;
  std::string_view kind;
};

// The first that fits and has a colour counts.
constexpr ModeKind kModeKinds[] = {
    {S_IFDIR, S_ISVTX | S_IWOTH, "tw"},
    {S_IFDIR, S_IWOTH, "ow"},
    {S_IFDIR, S_ISVTX, "st"},
    {S_IFDIR, 0, "di"},
    {S_IFREG, S_ISUID, "su"},
    {S_IFREG, S_ISGID, "sg"},
    {S_IFREG, S_IXUSR, "ex"},
    {S_IFREG, S_IXGRP, "ex"},
    {S_IFREG, S_IXOTH, "ex"},
    {S_IFLNK, 0, "ln"},
    {S_IFIFO, 0, "pi"},
    {S_IFSOCK, 0, "so"},
    {S_IFBLK, 0, "bd"},
    {S_IFCHR, 0, "cd"},
};

}  // namespace

FileColours::FileColours(std::string_view definitions) {
  const std::string all = std::string(kDefaultColours).append(definitions);
  for (const std::string_view definition : text::splitWords(all, ":")) {
    const std::size_t equals = definition.find('=');
    if (equals == definition.npos) continue;
    const std::string_view name = definition.substr(0, equals);
    std::string_view colour = definition.substr(equals + 1);
    if (definition == "ln=target") linksLookLikeTargets_ = true;
    if (colour.find_first_not_of("0123456789;") != colour.npos) continue;
    if (colour.find_first_not_of('0') == colour.npos) colour = "";
    if (name.starts_with('*')) {
      suffixes_.emplace_back(name.substr(1), colour);
    } else {
      kinds_[std::string(name)] = colour;
    }
  }
}

std::string FileColours::ofFile(const std::string& path) const {
  mode_t mode = os::modeOf(path);
  if (S_ISLNK(mode) && !os::exists(path)) {
    if (std::string orphan = ofKind("or"); !orphan.empty()) return orphan;
  } else if (S_ISLNK(mode) && linksLookLikeTargets_) {
    mode = os::isDirectory(path) ? S_IFDIR : S_IFREG | (os::isExecutableFile(path) ? S_IXUSR : 0);
  }
  return ofMode(mode, path);
}

std::string FileColours::ofCommonPrefix() const {
  // Readline 8.2 spells the name with the dot, and 8.3 without.
  const std::string custom = ofSuffix(".readline-colored-completion-prefix");
  return custom.empty() ? ofKind("so") : custom;
}

std::string FileColours::ofKind(std::string_view kind) const {
  const auto found = kinds_.find(kind);
  return found == kinds_.end() ? "" : found->second;
}

std::string FileColours::ofMode(mode_t mode, std::string_view name) const {
  for (const auto& [type, permissions, kind] : kModeKinds) {
    if ((mode & S_IFMT) != type || (mode & permissions) != permissions) continue;
    if (std::string colour = ofKind(kind); !colour.empty()) return colour;
  }
  if (!S_ISREG(mode)) return "";
  const std::string colour = ofSuffix(name);
  return colour.empty() ? ofKind("fi") : colour;
}

std::string FileColours::ofSuffix(std::string_view name) const {
  for (auto suffix = suffixes_.rbegin(); suffix != suffixes_.rend(); ++suffix) {
    if (name.ends_with(suffix->first)) return suffix->second;
  }
  return "";
}

}  // namespace keyline::completion
