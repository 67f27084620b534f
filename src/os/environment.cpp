#include "os/environment.h"

#include <cstdlib>

#if defined(__APPLE__)
#include <crt_externs.h>
#elif defined(__linux__)
#include <unistd.h>
#else
extern "C" char** environ;
#endif

namespace keyline::os {

char** ownEnvironment() {
#ifdef __APPLE__
  // A shared library cannot name the variable.
  return *_NSGetEnviron();
#else
  return environ;
#endif
}

std::optional<std::string> environmentVariable(const std::string& name) {
  const char* value = std::getenv(name.c_str());
  if (value == nullptr || *value == '\0') return std::nullopt;
  return value;
}

void setEnvironment(const Variables& variables) {
  for (const auto& [name, value] : variables) setenv(name.c_str(), value.c_str(), 1);
}

}  // namespace keyline::os
