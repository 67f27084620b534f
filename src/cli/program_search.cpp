#include "cli/program_search.h"

#include <algorithm>
#include <utility>

#include "cli/locations.h"
#include "cli/values.h"
#include "os/directory.h"
#include "os/file.h"
#include "text/ascii.h"

namespace keyline::cli {
namespace {

constexpr std::string_view kProgramExtension = ".program";

// python3.12, python3, python; then nothing.
std::string_view withLessVersion(std::string_view name) {
  const std::string_view rest = text::trimRight(name, "0123456789");
  return rest == name ? "" : text::trimRight(rest, ".-");
}

std::vector<std::string> programFilesIn(const std::string& folder) {
  std::vector<std::string> files;
  for (const os::DirectoryEntry& entry : os::listDirectory(folder)) {
    // Editors keep their locks in hidden files.
    if (entry.name.ends_with(kProgramExtension) && !entry.name.starts_with('.'))
      files.push_back(os::pathIn(folder, entry.name));
  }
  std::ranges::sort(files);
  return files;
}

std::string contentIfReadable(const std::string& file) {
  try {
    return os::isRegularFile(file) ? os::readFile(file, kConfigLimit) : "";
  } catch (const os::Error&) {
    return "";  // It is reported to the command that has the file's name.
  }
}

class ProgramSearch {
 public:
  ProgramSearch(const std::vector<std::string>& ownFolders, std::string dataFolder)
      : dataFolder_(std::move(dataFolder)) {
    for (const std::string& folder : ownFolders) {
      for (const std::string& file : programFilesIn(folder)) {
        ProgramDescription program;
        parseProgram(contentIfReadable(file), file, {}, program);
        own_.push_back({file, std::move(program.names)});
      }
    }
  }

  FoundProgram find(std::string_view name) && {
    std::vector<std::string> plainNames;
    while (!name.empty()) {
      if (const std::string file = fileFor(name); !file.empty()) {
        found_.plainNames = plainNames;
        read(file);
        break;
      }
      name = withLessVersion(name);
      plainNames.emplace_back(name);
    }
    return std::move(found_);
  }

 private:
  struct OwnFile {
    std::string path;
    std::vector<std::string> names;
  };

  bool isOpen(const std::string& file) const { return std::ranges::contains(open_, file); }

  // A file that is being read does not count, so that it can include the one that it replaces.
  std::string strongestFile(std::string_view baseName) const {
    for (const OwnFile& file : own_) {
      if (os::baseName(file.path) == baseName && !isOpen(file.path)) return file.path;
    }
    const std::string bundled = os::pathIn(os::pathIn(dataFolder_, "programs"), std::string(baseName));
    return os::exists(bundled) && !isOpen(bundled) ? bundled : "";
  }

  std::string fileFor(std::string_view name) {
    const std::string ofItsName = std::string(name).append(kProgramExtension);
    for (const OwnFile& file : own_) {
      const bool describesIt = os::baseName(file.path) == ofItsName || std::ranges::contains(file.names, name);
      if (describesIt && !isOpen(file.path)) return strongestFile(os::baseName(file.path));
    }
    if (std::string file = strongestFile(ofItsName); !file.empty()) return file;
    if (index_.empty()) index_ = '\n' + contentIfReadable(os::pathIn(dataFolder_, "program-names"));
    const std::string start = std::string("\n").append(name).append(" ");
    const std::size_t row = index_.find(start);
    if (row == std::string::npos) return "";
    const std::size_t program = row + start.size();
    return strongestFile(index_.substr(program, index_.find('\n', program) - program).append(kProgramExtension));
  }

  void read(const std::string& file) {
    if (std::ranges::contains(found_.files, file)) return;
    found_.files.push_back(file);
    open_.push_back(file);
    const ProgramLinks links{[this](const std::string& name) { include(name); },
                             [&](const std::string& written) { return locate(written, os::directoryName(file)); }};
    try {
      parseProgram(os::readFile(file, kConfigLimit), file, links, found_.description);
    } catch (const os::Error& error) {
      found_.description.config.mistakes.emplace_back(error.what());
    }
    open_.pop_back();
  }

  void include(std::string_view written) {
    std::string_view name = written;
    if (name.ends_with(kProgramExtension)) name.remove_suffix(kProgramExtension.size());
    for (; !name.empty(); name = withLessVersion(name)) {
      if (const std::string file = fileFor(name); !file.empty()) return read(file);
    }
    throw BadValue("no other file describes " + quotedValue(written));
  }

  std::string locate(const std::string& written, const std::string& folder) const {
    std::string path = pathFromConfig(written, folder);
    if (!path.starts_with('/')) path = os::pathIn(os::pathIn(dataFolder_, "completions"), path);
    if (!os::exists(path)) throw BadValue(written, "is missing, here and among the bundled files");
    return path;
  }

  std::string dataFolder_;
  std::vector<OwnFile> own_;
  std::string index_;
  std::vector<std::string> open_;
  FoundProgram found_;
};

}  // namespace

FoundProgram findProgram(const std::string& name, const std::vector<std::string>& ownFolders,
                         const std::string& dataFolder) {
  return ProgramSearch(ownFolders, dataFolder).find(name);
}

}  // namespace keyline::cli
