#include "support/scratch_folder.h"

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace keyline::support {

namespace fs = std::filesystem;

ScratchFolder::ScratchFolder() : path_(fs::canonical(fs::temp_directory_path()) / "keyline-test-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) throw std::system_error(errno, std::generic_category(), path_);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string ScratchFolder::write(std::string_view name, std::string_view content) const {
  std::string file = path(name);
  fs::create_directories(fs::path(file).parent_path());
  if (!(std::ofstream(file, std::ios::binary) << content << std::flush)) {
    throw std::system_error(errno, std::generic_category(), file);
  }
  return file;
}

std::string ScratchFolder::writeExecutable(std::string_view name, std::string_view content) const {
  std::string file = write(name, content);
  fs::permissions(file, fs::perms::owner_exec, fs::perm_options::add);
  return file;
}

std::string ScratchFolder::makeFolder(std::string_view name) const {
  fs::create_directories(path(name));
  return path(name);
}

std::string ScratchFolder::read(std::string_view name) const { return contentOf(path(name)); }

bool ScratchFolder::exists(std::string_view name) const { return fs::exists(path(name)); }

std::vector<std::string> ScratchFolder::filesHolding(std::string_view text) const {
  std::vector<std::string> names;
  for (const auto& entry : fs::recursive_directory_iterator(path_)) {
    if (entry.is_regular_file() && contentOf(entry.path()).contains(text)) {
      names.push_back(entry.path().lexically_relative(path_));
    }
  }
  return names;
}

std::string contentOf(const std::string& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return std::move(content).str();
}

}  // namespace keyline::support
