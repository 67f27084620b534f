// Users, groups and services, from wherever the system is set up to keep them.
#include <grp.h>
#include <netdb.h>
#include <pwd.h>
#include <unistd.h>

#include "os/system_names.h"

namespace keyline::os {
namespace {

template <typename Entry>
std::vector<std::string> readNameTable(Entry* (*next)(), char* Entry::* name, void (*close)()) {
  std::vector<std::string> names;
  while (const Entry* entry = next()) names.emplace_back(entry->*name);
  close();
  return names;
}

}  // namespace

std::vector<std::string> userNames() { return readNameTable(getpwent, &passwd::pw_name, endpwent); }
std::vector<std::string> groupNames() { return readNameTable(getgrent, &group::gr_name, endgrent); }
std::vector<std::string> serviceNames() { return readNameTable(getservent, &servent::s_name, endservent); }

std::optional<std::string> recordedHomeOf(const std::string& user) {
  const passwd* entry = user.empty() ? getpwuid(getuid()) : getpwnam(user.c_str());
  if (entry == nullptr) return std::nullopt;
  return entry->pw_dir;
}

}  // namespace keyline::os
