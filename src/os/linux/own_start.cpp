#include "os/own_start.h"

#include <fcntl.h>

#include <array>

#include "os/descriptor.h"

namespace keyline::os {
namespace {

std::vector<std::string> wordsOfStart(const char* path) {
  const Descriptor file(open(path, O_RDONLY | O_CLOEXEC));
  std::string bytes;
  std::array<char, 4096> buffer{};
  while (file) {
    const auto [status, size] = readSome(file.get(), buffer);
    if (status != IoStatus::Done) break;
    bytes.append(buffer.data(), size);
  }
  std::vector<std::string> words;
  for (std::size_t start = 0; start < bytes.size(); start += words.back().size() + 1) words.emplace_back(&bytes[start]);
  return words;
}

}  // namespace

std::vector<std::string> argumentsAtStart() { return wordsOfStart("/proc/self/cmdline"); }

std::vector<std::string> environmentAtStart() { return wordsOfStart("/proc/self/environ"); }

}  // namespace keyline::os
