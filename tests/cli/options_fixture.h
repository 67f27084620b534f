#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "cli/load_options.h"
#include "support/scratch_folder.h"

namespace keyline::cli {

using Arguments = std::vector<std::string>;

// An empty home, and none of the variables that keyline reads.
class OptionsFixture : public testing::Test {
 protected:
  OptionsFixture() {
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_CONFIG_DIRS", "XDG_STATE_HOME", "RLWRAP_HOME", "RLWRAP_FILTERDIR",
                             "INPUTRC", "KEYLINE_PLAIN"}) {
      unsetenv(name);
    }
    set("HOME", home.path());
  }

  static void set(const char* name, const std::string& value) { setenv(name, value.c_str(), 1); }

  static Options load(Arguments words, const std::string& program = "keyline") {
    words.insert(words.begin(), program);
    return loadOptions(words);
  }

  // The options in force, as "name=value name ...".
  static std::string settingsOf(const Options& options) {
    std::string text;
    for (const Setting& setting : options.settings) {
      text += (text.empty() ? "" : " ") + setting.name + (setting.value ? "=" + *setting.value : "");
    }
    return text;
  }

  support::ScratchFolder home;
};

}  // namespace keyline::cli
