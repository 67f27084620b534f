#include "completion/name_sources.h"

#include "os/directory.h"
#include "os/environment.h"
#include "os/file.h"
#include "os/system_names.h"
#include "text/ascii.h"

namespace keyline::completion {
namespace {

std::vector<std::string> hostNames() {
  const std::string path = os::environmentVariable("HOSTFILE").value_or("/etc/hosts");
  std::string table;
  try {
    table = os::readFile(path);
  } catch (const os::Error&) {
    return {};  // A machine need not have such a file.
  }
  std::vector<std::string> names;
  for (const std::string_view line : text::splitLines(table)) {
    for (const std::string_view field : text::splitWords(line.substr(0, line.find('#')))) {
      const bool isAddress = field.find(':') != field.npos || field.find_first_not_of("0123456789.") == field.npos;
      if (!isAddress) names.emplace_back(field);
    }
  }
  return names;
}

std::vector<std::string> commandNames() {
  std::vector<std::string> names;
  const std::string path = os::environmentVariable("PATH").value_or("");
  for (const std::string_view part : text::splitWords(path, ":")) {
    const std::string folder = std::string(part) + '/';
    for (os::DirectoryEntry& entry : os::listDirectory(folder)) {
      if (os::isExecutableFile(folder + entry.name)) names.push_back(std::move(entry.name));
    }
  }
  return names;
}

}  // namespace

std::vector<std::string> namesFrom(NameSource source) {
  switch (source) {
    case NameSource::User:
      return os::userNames();
    case NameSource::Group:
      return os::groupNames();
    case NameSource::Host:
      return hostNames();
    case NameSource::Service:
      return os::serviceNames();
    case NameSource::Signal:
      return os::signalNames();
    case NameSource::Variable:
      return os::variableNames();
    case NameSource::Command:
      return commandNames();
  }
  return {};
}

}  // namespace keyline::completion
