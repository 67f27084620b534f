#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <csignal>

#include "support/back_end.h"
#include "support/keys.h"
#include "support/scene.h"

namespace keyline::support {

using namespace std::chrono_literals;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

#if defined(__has_feature)
inline constexpr bool kAddressesAreSanitized = __has_feature(address_sanitizer);
#elif defined(__SANITIZE_ADDRESS__)
inline constexpr bool kAddressesAreSanitized = true;
#else
inline constexpr bool kAddressesAreSanitized = false;
#endif

inline bool canGiveLibrary() { return !isOnPosix(); }
inline constexpr const char* kNoLibrary = "no program gets the library with the POSIX back end";

class EndToEnd : public testing::Test, public Scene {
 protected:
  // Lets a program that runs kGate go on.
  void openGate() { write("gate", ""); }
};

// Holds a script until the test calls openGate(). Like every loop in these scripts, it ends when the test's home is
// gone.
inline const std::string kGate = "until [ -e gate ] || [ ! -d ~ ]; do sleep .01; done; ";

// Reads one line after the prompt "in> " and answers with its length.
inline const Command kMeasuresALine = sh("printf 'in> '; echo \"length $(head -n 1 | tr -d '\\n' | wc -c).\"");

// Copies its input to the file "got".
inline const Command kCollects = sh("echo ready; exec cat >got");

}  // namespace keyline::support
