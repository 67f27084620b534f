// File systems that a test cannot mount. The linker sends the calls that they answer differently here.
#include <gmock/gmock.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>

#include "history/store.h"
#include "support/scratch_folder.h"

namespace {

enum class System { Local, Nfs, MountPoint, ReadOnly };
System simulated = System::Local;

int failWith(int code) {
  errno = code;
  return -1;
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming,cert-dcl37-c,cert-dcl51-cpp): the linker's
// names
extern "C" {
int __real_fstat(int, struct stat*);
ssize_t __real_pread(int, void*, size_t, off_t);
int __real_rename(const char*, const char*);
int __real_mkdir(const char*, mode_t);

int __wrap_fstat(int file, struct stat* status) {
  const int result = __real_fstat(file, status);
  return simulated == System::Nfs && result == 0 && status->st_nlink == 0 ? failWith(ESTALE) : result;
}
ssize_t __wrap_pread(int file, void* buffer, size_t size, off_t offset) {
  struct stat status{};
  return __wrap_fstat(file, &status) == 0 ? __real_pread(file, buffer, size, offset) : -1;
}
int __wrap_rename(const char* from, const char* to) {
  return simulated == System::MountPoint ? failWith(EBUSY) : __real_rename(from, to);
}
int __wrap_mkdir(const char* path, mode_t mode) {
  return simulated == System::ReadOnly ? failWith(EROFS) : __real_mkdir(path, mode);
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming,cert-dcl37-c,cert-dcl51-cpp)

namespace keyline::history {
namespace {

class OddSystem : public testing::Test, protected support::ScratchFolder {
 protected:
  ~OddSystem() override { simulated = System::Local; }
  StoreOptions options(const std::string& name, std::optional<Count> limit = {}) {
    return {.path = path(name), .limit = limit, .warn = [this](const std::string& text) { warnings += text; }};
  }

  std::string warnings;
};

TEST_F(OddSystem, OnNfsTheHistoryGoesOnAfterAnotherHostReplacedIt) {
  simulated = System::Nfs;
  std::string old = "oldest\n";
  while (old.size() < 1'000'000) old += "filler\n";
  write("h", old);
  Store store(options("h"));
  store.add("one");
  ASSERT_EQ(std::rename(write("new", read("h")).c_str(), path("h").c_str()), 0);
  store.add("two");
  EXPECT_TRUE(store.find(std::nullopt, Direction::Older, {"oldest", Match::Prefix}));
  EXPECT_TRUE(read("h") == old + "one\ntwo\n");
  EXPECT_EQ(warnings, "");
}

TEST_F(OddSystem, AMountPointIsTrimmedInPlace) {
  simulated = System::MountPoint;
  write("h", "a\nb\nc\n");
  Store(options("h", 2)).close();
  EXPECT_EQ(read("h") + warnings, "b\nc\n");
}

TEST_F(OddSystem, AReadOnlyHomeIsCalledThat) {
  simulated = System::ReadOnly;
  Store(options("state/h")).add("a");
  EXPECT_THAT(warnings, testing::EndsWith("state/h: Read-only file system"));
}

}  // namespace
}  // namespace keyline::history
