#pragma once

#include <optional>

#include "support/pty_process.h"
#include "support/scratch_folder.h"

namespace keyline::support {

// Collects the sanitizer reports of child processes. Does nothing without KEYLINE_SANITIZE.
class SanitizerLog {
 public:
  SanitizerLog();
  // Fails the current test for each report.
  ~SanitizerLog();
  SanitizerLog(const SanitizerLog&) = delete;
  SanitizerLog& operator=(const SanitizerLog&) = delete;

  // Appends this log's path to the sanitizer options in `environment`.
  void redirectReports(Environment& environment) const;

 private:
  std::optional<ScratchFolder> directory_;
};

// Preloads the ASan runtime, which an uninstrumented program needs to load the sanitized library, and disables leak
// detection, since such programs leak. Keeps an LD_PRELOAD entry of `environment`. Does nothing without
// KEYLINE_SANITIZE.
void addSanitizerPreload(Environment& environment);

}  // namespace keyline::support
