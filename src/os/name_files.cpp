// Users, groups and services for the static build, which cannot load the modules of the name service.
#include <unistd.h>

#include "os/file.h"
#include "os/system_names.h"

namespace keyline::os {
namespace {

using Fields = std::vector<std::string>;

Fields cutAt(std::string_view separators, std::string_view text) {
  Fields fields;
  for (std::size_t start = 0; start <= text.size(); start += fields.back().size() + 1) {
    fields.emplace_back(text.substr(start, text.find_first_of(separators, start) - start));
  }
  return fields;
}

// Without comments, and without the rows that refer to NIS.
std::vector<Fields> recordsIn(const std::string& file) {
  std::vector<Fields> records;
  try {
    for (const std::string& row : cutAt("\n", readFile(file))) {
      if (row.find_first_not_of("#+- \t") == 0) records.push_back(cutAt(":", row));
    }
  } catch (const Error&) {
    // A system without the file has no such names.
    return {};
  }
  return records;
}

std::vector<std::string> namesIn(const std::string& file) {
  std::vector<std::string> names;
  for (const Fields& record : recordsIn(file)) names.push_back(cutAt(" \t", record.front()).front());
  return names;
}

}  // namespace

std::vector<std::string> userNames() { return namesIn("/etc/passwd"); }
std::vector<std::string> groupNames() { return namesIn("/etc/group"); }
std::vector<std::string> serviceNames() { return namesIn("/etc/services"); }

std::optional<std::string> recordedHomeOf(const std::string& user) {
  constexpr std::size_t kId = 2;
  constexpr std::size_t kHome = 5;
  for (const Fields& record : recordsIn("/etc/passwd")) {
    if (record.size() > kHome && (user.empty() ? record[kId] == std::to_string(getuid()) : record.front() == user))
      return record[kHome];
  }
  return std::nullopt;
}

}  // namespace keyline::os
