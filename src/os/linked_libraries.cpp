#include "os/linked_libraries.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <ranges>
#include <set>
#include <stdexcept>
#include <utility>

#include "os/executable.h"
#include "os/file.h"

namespace keyline::os {
namespace {

// They need no other library, and most small programs need only them.
bool isPartOfCLibrary(std::string_view name) {
  constexpr auto kStarts = std::to_array<std::string_view>(
      {"libc.so", "libm.so", "libdl.so", "librt.so", "libutil.so", "libpthread.so", "ld-linux"});
  return std::ranges::any_of(kStarts, [name](std::string_view start) { return name.starts_with(start); });
}

std::string withOrigin(std::string folder, const LinkedLibraries::Object& owner) {
  for (const std::string_view origin : {"${ORIGIN}", "$ORIGIN"}) {
    if (!folder.starts_with(origin)) continue;
    const std::string& path = owner.file.path();
    return directoryName(owner.neededBy == nullptr ? realPath(path) : path) + folder.substr(origin.size());
  }
  return folder;
}

// ld.so.cache, as ldconfig has written it since glibc 2.2, at first after a table in an older format.
constexpr std::string_view kCacheMagic = "glibc-ld.so.cache1.1";
constexpr std::size_t kCacheHeaderSize = 48;

struct CacheEntry {
  std::uint32_t flags;
  std::uint32_t name;
  std::uint32_t path;
  std::array<std::uint32_t, 3> rest;
};

}  // namespace

LinkedLibraries::LinkedLibraries(ElfFile program, std::string libraryPath) : libraryPath_(std::move(libraryPath)) {
  objects_.push_back({std::move(program)});
  std::set<std::string_view> asked;
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile
  for (std::size_t next = 0; next < objects_.size(); ++next) {
    const Object& user = objects_[next];
    for (const std::string_view name : user.file.neededLibraries()) {
      if (isPartOfCLibrary(name) || !asked.insert(name).second) continue;
      if (std::optional<Object> library = find(name, user)) objects_.push_back(std::move(*library));
    }
  }
}

const LinkedLibraries::Object* LinkedLibraries::named(std::string_view name) const {
  const auto found = std::ranges::find(objects_, name, &Object::name);
  return found == objects_.end() ? nullptr : &*found;
}

std::optional<LinkedLibraries::Object> LinkedLibraries::find(std::string_view name, const Object& user) const {
  const bool isPath = name.contains('/');
  std::optional<ElfFile> file = isPath ? suitable(std::string(name)) : std::nullopt;
  const Object* owner = user.file.runPath().empty() ? &user : nullptr;
  for (; !file && owner != nullptr; owner = owner->neededBy)
    file = inFolders(owner->file.inheritedPath(), name, *owner);
  const bool isPinned = file.has_value();
  if (!file) file = inFolders(libraryPath_, name, program());
  if (!file) file = inFolders(user.file.runPath(), name, user);
  // A loader has its C library beside it, and one that is not the system's does not use the system's cache.
  if (!file && isPartOfCLibrary(name))
    file = inFolders(directoryName(realPath(std::string(program().file.loader()))), name, user);
  if (!file) file = inCache(name);
  if (!file) file = inFolders("/lib64:/usr/lib64:/lib:/usr/lib", name, user);
  if (!file) return std::nullopt;
  return Object{std::move(*file), name, &user, isPinned};
}

std::optional<ElfFile> LinkedLibraries::suitable(const std::string& path) const {
  std::optional<ElfFile> file = ElfFile::read(path);
  if (file && file->architecture() != program().file.architecture()) file.reset();
  return file;
}

std::optional<ElfFile> LinkedLibraries::inFolders(std::string_view folders, std::string_view name,
                                                  const Object& owner) const {
  for (const auto item : std::views::split(folders, ':')) {
    const std::string folder(std::from_range, item);
    if (auto file = suitable(pathIn(folder.empty() ? "." : withOrigin(folder, owner), std::string(name)))) return file;
  }
  return std::nullopt;
}

std::optional<ElfFile> LinkedLibraries::inCache(std::string_view name) const try {
  if (!cache_) cache_ = mapFile("/etc/ld.so.cache");
  const std::size_t start = cache_->bytes.find(kCacheMagic);
  if (start == std::string_view::npos) return std::nullopt;
  const std::string_view cache = cache_->bytes.substr(start);
  const auto count = recordAt<std::uint32_t>(cache, kCacheMagic.size());
  for (std::size_t index = 0; index < count; ++index) {
    const auto entry = recordAt<CacheEntry>(cache, kCacheHeaderSize + index * sizeof(CacheEntry));
    const bool isAsLong = recordAt<char>(cache, std::min(entry.name + name.size(), cache.size() - 1)) == '\0';
    if (!isAsLong || stringAt(cache, entry.name) != name) continue;
    if (auto file = suitable(std::string(stringAt(cache, entry.path)))) return file;
  }
  return std::nullopt;
} catch (const std::out_of_range&) {
  return std::nullopt;
}

}  // namespace keyline::os
