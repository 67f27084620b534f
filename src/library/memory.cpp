#include "library/memory.h"

#include <algorithm>
#include <cstdlib>

#include "library/interface.h"

namespace keyline::library {

void dieOfNoMemory() {
  rl_deprep_terminal();
  std::fputs("readline: out of memory\n", stderr);
  std::exit(2);
}

void* plainMemory(std::size_t size) {
  void* memory = std::malloc(size);
  if (memory == nullptr) dieOfNoMemory();
  return memory;
}

char* allocatedCopy(std::string_view text) {
  auto* copy = static_cast<char*>(xmalloc(text.size() + 1));
  copy[text.copy(copy, text.size())] = '\0';
  return copy;
}

char** allocatedList(const std::vector<std::string>& texts) {
  if (texts.empty()) return nullptr;
  auto** list = static_cast<char**>(xmalloc((texts.size() + 1) * sizeof(char*)));
  *std::transform(texts.begin(), texts.end(), list, allocatedCopy) = nullptr;
  return list;
}

}  // namespace keyline::library

void* xmalloc(size_t size) { return xrealloc(nullptr, size); }

void* xrealloc(void* memory, size_t size) {
  void* moved = std::realloc(memory, std::max<size_t>(size, 1));
  if (moved == nullptr) keyline::library::dieOfNoMemory();
  return moved;
}

void xfree(void* memory) { std::free(memory); }

void rl_free(void* memory) { std::free(memory); }
