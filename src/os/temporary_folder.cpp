#include "os/temporary_folder.h"

#include <ftw.h>

#include <cstdio>
#include <cstdlib>

#include "os/descriptor.h"
#include "os/environment.h"

namespace keyline::os {

TemporaryFolder::TemporaryFolder() {
  const std::string parent = environmentVariable("TMPDIR").value_or("/tmp");
  path_ = parent + "/keyline-XXXXXX";
  if (mkdtemp(path_.data()) == nullptr) throw Error(parent);
}

TemporaryFolder::~TemporaryFolder() {
  constexpr int kOpenFolders = 8;
  const auto removeEntry = [](const char* path, const struct stat*, int, FTW*) {
    std::remove(path);
    return 0;
  };
  nftw(path_.c_str(), removeEntry, kOpenFolders, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

}  // namespace keyline::os
