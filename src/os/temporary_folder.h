#pragma once

#include <string>

namespace keyline::os {

// A new folder under $TMPDIR or /tmp that only the user can enter. It is removed with all that it holds.
class TemporaryFolder {
 public:
  // Throws os::Error.
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace keyline::os
