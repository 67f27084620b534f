#include "support/sanitizer_log.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <string>
#include <string_view>

namespace keyline::support {
namespace {

constexpr bool kHasAsanRuntime = sizeof(ASAN_RUNTIME) > 1;

void appendOption(Environment& environment, const std::string& variable, const std::string& option) {
  std::optional<std::string>& options = environment[variable];
  options = options ? *options + ":" + option : option;
}

// The log also gets warnings, as when a process is killed during its leak check.
bool containsError(std::string_view report) {
  return report.contains("ERROR: ") || report.contains("runtime error: ") || report.contains("ASan runtime");
}

}  // namespace

SanitizerLog::SanitizerLog() {
  if (kHasAsanRuntime) directory_.emplace();
}

SanitizerLog::~SanitizerLog() {
  if (!directory_) return;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(directory_->path(), error)) {
    const std::string report = contentOf(entry.path());
    if (containsError(report)) ADD_FAILURE() << "sanitizer " << entry.path().filename().string() << ":\n" << report;
  }
}

void SanitizerLog::redirectReports(Environment& environment) const {
  if (!directory_) return;
  for (const char* variable : {"ASAN_OPTIONS", "UBSAN_OPTIONS"}) {
    appendOption(environment, variable, "log_path=" + directory_->path("report"));
  }
}

void addSanitizerPreload(Environment& environment) {
  if (!kHasAsanRuntime) return;
  environment.emplace("LD_PRELOAD", ASAN_RUNTIME);
  appendOption(environment, "ASAN_OPTIONS", "detect_leaks=0");
}

}  // namespace keyline::support
