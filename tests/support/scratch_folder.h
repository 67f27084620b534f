#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace keyline::support {

// An empty folder that is removed with all that it holds. Names are relative to it.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  const std::string& path() const { return path_; }
  std::string path(std::string_view name) const { return path_ + "/" + std::string(name); }

  // These create the folders on the way, and return the full path.
  std::string write(std::string_view name, std::string_view content) const;
  std::string writeExecutable(std::string_view name, std::string_view content) const;
  std::string makeFolder(std::string_view name) const;

  // Empty if there is no such file.
  std::string read(std::string_view name) const;
  bool exists(std::string_view name) const;
  std::vector<std::string> filesHolding(std::string_view text) const;

 private:
  std::string path_;
};

// Empty if the file cannot be read.
std::string contentOf(const std::string& path);

}  // namespace keyline::support
