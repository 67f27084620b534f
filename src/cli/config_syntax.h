#pragma once

// The "name = value" lines that the config file and the program files share.
// Boost's own parser of this format stops at the first mistake and knows no line numbers.

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/choice.h"

namespace keyline::cli {

struct Entry {
  std::string name;
  std::optional<std::string> value;
  bool isQuoted = false;
};

Entry readEntry(std::string_view line);
std::optional<bool> readSwitch(std::string_view value);
bool isNothingButComment(std::string_view rest);

// Throws BadValue. `otherKeys` are offered too for a name that is misspelt.
Choice choiceOf(const Entry& entry, std::span<const std::string_view> otherKeys = {});

// The lines of a file, without the empty ones and the comments.
class ConfigLines {
 public:
  // `file` is the path for messages. Each mistake is added as "FILE:LINE: cause".
  ConfigLines(const std::string& bytes, std::string file, std::vector<std::string>& mistakes);
  ConfigLines(const ConfigLines&) = delete;
  ConfigLines& operator=(const ConfigLines&) = delete;

  std::optional<std::string_view> next();
  // Takes the rows that follow and are indented further than the current one, and joins them with blanks.
  std::string takeIndentedRows();

  std::string origin() const;
  void complain(std::string_view cause);

 private:
  std::string file_;
  std::vector<std::string>& mistakes_;
  std::string content_;
  std::vector<std::string_view> rows_;
  std::size_t number_ = 0;
  std::size_t taken_ = 0;
};

}  // namespace keyline::cli
