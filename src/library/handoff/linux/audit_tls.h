// With an audit module, glibc fixes the size of static thread-local storage (TLS) before it maps the program's
// libraries. Those with much of it, such as jemalloc and the sanitizers, then fail to load. Only the process itself
// knows all its libraries and preloads, so it starts again with a larger reserve, before any of their code has run.
#pragma once

#include <cstddef>

namespace keyline::library {

class StaticTlsReserve {
 public:
  // `environment` is the array that the kernel has laid out, still unchanged.
  void begin(char** arguments, char** environment);
  // `canEnlarge` is false for a loader that may not know the tunable.
  void setCanEnlarge(bool canEnlarge) { canEnlarge_ = canEnlarge; }

  // Call for each library that is mapped at start-up. It does not return if the reserve is too small.
  void addLibrary(const char* path);

 private:
  std::size_t getReserveSize() const;
  void restartWithReserve(std::size_t size) const;
  void restart(char** environment) const;

  char** arguments_;
  char** environment_;
  // The file that was passed to execve.
  const char* executedFile_;
  // The loader was run as a command, and has removed its own arguments from `arguments_`.
  bool isLoaderCommand_;
  std::size_t usedSize_;
  bool canEnlarge_;
};

}  // namespace keyline::library
