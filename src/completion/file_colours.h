// The colours that LS_COLORS gives to files, as SGR parameters.
#pragma once

#include <sys/types.h>

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace keyline::completion {

class FileColours {
 public:
  // What `definitions` leaves out is coloured as ls does by default.
  explicit FileColours(std::string_view definitions);

  std::string ofFile(const std::string& path) const;
  std::string ofCommonPrefix() const;

 private:
  std::string ofKind(std::string_view kind) const;
  std::string ofMode(mode_t mode, std::string_view name) const;
  std::string ofSuffix(std::string_view name) const;

  std::map<std::string, std::string, std::less<>> kinds_;
  std::vector<std::pair<std::string, std::string>> suffixes_;
  bool linksLookLikeTargets_ = false;
};

}  // namespace keyline::completion
