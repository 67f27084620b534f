// The judge is the loader.
#include "os/elf_file.h"

#include <dlfcn.h>
#include <gtest/gtest.h>

#include "os/process.h"

namespace keyline::os {
namespace {

TEST(ElfFile, DefinesTheNamesThatTheLoaderFindsWithEitherHashTable) {
  if (!canReplaceLibraries()) GTEST_SKIP() << "this back end reads no ELF";
  for (const std::string style : {"gnu", "sysv"}) {
    const std::string path = HASHED_BY + style;
    const ElfFile file = ElfFile::read(path).value_or(ElfFile());
    void* loaded = dlopen(path.c_str(), RTLD_LAZY);
    ASSERT_NE(loaded, nullptr) << dlerror();
    ASSERT_TRUE(file.defines("other")) << style;
    // "keyc8" has the hash of the two before it.
    for (const char* name : {"keyaz", "keybY", "keyc8", "wanted", "othe", "others", ""})
      EXPECT_EQ(file.defines(name), dlsym(loaded, name) != nullptr) << style << ": " << name;
    dlclose(loaded);
  }
}

}  // namespace
}  // namespace keyline::os
