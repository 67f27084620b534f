// The public headers, as a program's compiler sees them.
#include <gtest/gtest.h>

#include "library/libraries.h"
#include "support/scratch_folder.h"

namespace keyline::library_testing {
namespace {

const std::string kAllHeaders = R"(
#include <readline/history.h>
#include <readline/readline.h>
#include <readline/rlconf.h>
)";

// Empty if all is well.
std::string complaintsAbout(const std::string& source, const std::string& standard) {
  const support::ScratchFolder folder;
  const bool isCpp = standard.starts_with("c++");
  const Outcome outcome =
      runToEnd({isCpp ? CXX_COMPILER : C_COMPILER, "-std=" + standard, "-pedantic", "-Wall", "-Wextra", "-Wundef",
                isCpp ? "-Wold-style-cast" : "-Wstrict-prototypes", "-Werror", "-fsyntax-only", "-I", OUR_HEADERS,
                folder.write(isCpp ? "program.cpp" : "program.c", source + "int main(void) { return 0; }\n")});
  return outcome.status == 0 ? outcome.errors : "failed: " + outcome.errors;
}

TEST(Headers, CompileInEveryStandard) {
  for (const char* standard : {"c89", "c99", "c11", "c17", "c23", "c++98", "c++11", "c++23"}) {
    EXPECT_EQ(complaintsAbout(kAllHeaders, standard), "") << standard;
    EXPECT_EQ(complaintsAbout("#define KEYLINE_OLD_NAMES\n#define HAVE_STDARG_H" + kAllHeaders, standard), "")
        << standard;
  }
}

TEST(Headers, CompileAloneAndTwice) {
  const auto names = stemsIn(OUR_HEADERS "/readline", ".h");
  EXPECT_EQ(names.size(), 8U);
  for (const std::string& name : names) {
    const std::string include = "#include <readline/" + name + ".h>\n";
    EXPECT_EQ(complaintsAbout(include + include, "c89"), "") << name;
  }
}

TEST(Headers, LeaveTheStandardHeadersOfCppWorking) {
  std::string source = "#define KEYLINE_OLD_NAMES" + kAllHeaders;
  for (const char* name : {"algorithm", "cctype", "climits", "iostream", "locale", "numeric", "regex", "sys/ioctl.h"}) {
    source += std::string("#include <") + name + ">\n";
  }
  EXPECT_EQ(complaintsAbout(source, "c++23"), "");
}

TEST(Headers, LeaveTheOldNamesToThePrograms) {
  EXPECT_EQ(complaintsAbout(kAllHeaders + "int ding, crlf, alphabetic, completion_matches;\nint to_upper(int, int);\n",
                            "c99"),
            "");
}

TEST(Headers, HaveGnusLayoutsAndConstants) {
  const support::ScratchFolder folder;
  const auto printedWith = [&](const std::string& headers) {
    const Outcome built = runToEnd({C_COMPILER, "-I", headers, "-o", folder.path("layouts"),
                                    std::string(LIBRARY_TEST_SOURCES) + "/programs/layouts.c"});
    EXPECT_EQ(built.status, 0) << built.errors;
    return runToEnd({folder.path("layouts")}).output;
  };
  const std::string gnu = printedWith(folder.path());  // no headers are there, so the system's are found
  ASSERT_NE(gnu, "");
  EXPECT_EQ(printedWith(OUR_HEADERS), gnu);
}

}  // namespace
}  // namespace keyline::library_testing
