// What a program or library that the loader has mapped says of itself. The audit module shares this, so it uses no
// library.
#pragma once

#include <link.h>

#include <cstddef>

#include "library/handoff/bare_strings.h"
#include "os/elf_hash.h"

namespace keyline::library {

class LoadedObject {
 public:
  explicit LoadedObject(const link_map& map) : map_(map), names_(table<char>(DT_STRTAB)) {}

  bool needs(const char* library) const { return hasName(DT_NEEDED, library); }
  bool isCalled(const char* library) const { return hasName(DT_SONAME, library); }

  bool needsVersionsOf(const char* library) const {
    for (const auto* need = table<ElfW(Verneed)>(DT_VERNEED); need != nullptr;) {
      if (bare::equal(names_ + need->vn_file, library)) return true;
      const char* next = reinterpret_cast<const char*>(need) + need->vn_next;
      need = need->vn_next != 0 ? reinterpret_cast<const ElfW(Verneed)*>(next) : nullptr;
    }
    return false;
  }

  // Whether `test(name, symbol)` holds for any of its dynamic symbols.
  template <typename Test>
  bool hasSymbol(const Test& test) const {
    const auto* symbols = table<ElfW(Sym)>(DT_SYMTAB);
    const std::size_t count = symbolCount();
    for (std::size_t index = 1; index < count; ++index) {
      if (test(names_ + symbols[index].st_name, symbols[index])) return true;
    }
    return false;
  }

 private:
  bool hasName(int tag, const char* name) const {
    for (const ElfW(Dyn)* entry = map_.l_ld; entry != nullptr && entry->d_tag != DT_NULL; ++entry) {
      if (entry->d_tag == tag && bare::equal(names_ + entry->d_un.d_val, name)) return true;
    }
    return false;
  }

  template <typename Record>
  const Record* table(int tag) const {
    for (const ElfW(Dyn)* entry = map_.l_ld; entry != nullptr && entry->d_tag != DT_NULL; ++entry) {
      if (entry->d_tag != tag) continue;
      // Where the section can be written, the loader has already added the object's address.
      const ElfW(Addr) address = entry->d_un.d_ptr;
      // NOLINTNEXTLINE(performance-no-int-to-ptr): ELF keeps addresses as numbers
      return reinterpret_cast<const Record*>(address < map_.l_addr ? address + map_.l_addr : address);
    }
    return nullptr;
  }

  std::size_t symbolCount() const {
    if (const auto* words = table<Elf32_Word>(DT_GNU_HASH))
      return os::GnuHashTable([words](std::size_t index) { return words[index]; }).symbolCount();
    const auto* words = table<Elf32_Word>(DT_HASH);
    return words != nullptr ? words[1] : 0;
  }

  const link_map& map_;
  const char* names_;
};

// Whether `test` holds for any object of the list that has `member`.
template <typename Test>
bool isAnyLoaded(const link_map* member, const Test& test) {
  while (member != nullptr && member->l_prev != nullptr) member = member->l_prev;
  for (; member != nullptr; member = member->l_next) {
    if (test(LoadedObject(*member))) return true;
  }
  return false;
}

// Whether `object` is the executable or one of its transitive dependencies. An object follows the one that loaded it.
inline bool isLinkedToExecutable(const link_map& object) {
  const link_map* dependent = &object;
  for (const link_map* earlier = object.l_prev; earlier != nullptr; earlier = earlier->l_prev) {
    const LoadedObject candidate(*earlier);
    if (candidate.needs(object.l_name) || candidate.needs(bare::baseName(object.l_name))) dependent = earlier;
  }
  return dependent == &object ? object.l_prev == nullptr : isLinkedToExecutable(*dependent);
}

}  // namespace keyline::library
