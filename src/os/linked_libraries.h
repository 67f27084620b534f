// The libraries that the loader will give a program when it starts, found as the loader finds them. Running the loader
// itself, as ldd does, would cost as much as a second start.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "os/binary_file.h"
#include "os/elf_file.h"

namespace keyline::os {

class LinkedLibraries {
 public:
  struct Object {
    ElfFile file;
    // As it was asked for; empty for the program.
    std::string_view name = {};
    const Object* neededBy = nullptr;
    // It was found where LD_LIBRARY_PATH cannot overrule.
    bool isPinned = false;
  };

  // `libraryPath` is the program's LD_LIBRARY_PATH.
  LinkedLibraries(ElfFile program, std::string libraryPath);

  // The program first, then in the loader's order. The C library's own parts, and what is missing, are left out.
  const std::deque<Object>& objects() const { return objects_; }
  const Object& program() const { return objects_.front(); }
  const Object* named(std::string_view name) const;
  // What `user` would get if it asked for that name.
  std::optional<Object> find(std::string_view name, const Object& user) const;

 private:
  std::optional<ElfFile> suitable(const std::string& path) const;
  std::optional<ElfFile> inFolders(std::string_view folders, std::string_view name, const Object& owner) const;
  std::optional<ElfFile> inCache(std::string_view name) const;

  std::string libraryPath_;
  std::deque<Object> objects_;
  mutable std::optional<MappedFile> cache_;
};

}  // namespace keyline::os
