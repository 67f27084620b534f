// Programs that are hard to inject the library into. Each runs, and its children see the user's environment.
#include <filesystem>

#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

const std::string kClientSource = R"(
  #include <stdio.h>
  #include <stdlib.h>
  char *readline(const char *);
  int main(void) {
    for (char *line; (line = readline("in> ")) != NULL;) if (system(line) == -1) return 1;
  })";

std::string makeTlsSource(const std::string& size, const std::string& alignment = "16") {
  return "__thread char cache[" + size + "] __attribute__((tls_model(\"initial-exec\"), aligned(" + alignment +
         ")));\nchar *getCache(void) { return cache; }";
}

class Injection : public EndToEnd {
 protected:
  void SetUp() override {
    if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
    preloadSanitizerRuntime();
  }

  std::string compile(const std::string& name, const std::string& source, const std::string& flags = "") {
    write(name + ".c", source);
    Terminal& compiler = bare(sh("unset LD_PRELOAD; cc -o " + name + " " + name + ".c " + flags));
    EXPECT_EQ(compiler.status(), 0) << compiler.screen().text();
    return path(name);
  }

  // Needs the audit module, because DT_RPATH precedes LD_LIBRARY_PATH.
  std::string compilePinnedClient(const std::string& name, const std::string& flags = "") {
    return compile(
        name, kClientSource,
        "-Wl,--disable-new-dtags,-rpath,$(dirname $(cc -print-file-name=libreadline.so.8)) -lreadline " + flags);
  }

  // `terminal` runs each line in a shell.
  static void expectChildSees(Terminal& terminal, const std::string& variables, bool hasLibrary) {
    terminal.see("in>").send(
        "echo \"<$(env | grep -e ^LD_[AL] -e ^GLIBC_ -e ^KEYLINE_ | xargs)>\" $(grep -c -m1 keyline/libread "
        "/proc/$PPID/maps)\r");
    terminal.see("\n<" + variables + "> " + (hasLibrary ? "1" : "0"));
    EXPECT_THAT(terminal.screen().text(), testing::StartsWith("in>"));
  }

  std::string explain(const std::string& program, const Environment& environment = {}) {
    Terminal& terminal = start({"--explain"}, {program}, {environment, {400, 50}});
    EXPECT_EQ(terminal.status(), 0);
    return terminal.screen().text();
  }
};

TEST_F(Injection, TheAuditModuleIsUsedOnlyWhereTheLibraryPathIsNotEnough) {
  EXPECT_THAT(explain(compile("plain", kClientSource, "-lreadline")), HasSubstr("through LD_LIBRARY_PATH"));
  EXPECT_THAT(explain(compilePinnedClient("pinned")), HasSubstr("through LD_AUDIT"));
  EXPECT_THAT(explain("/usr/bin/python3"), HasSubstr("through LD_AUDIT"));
}

TEST_F(Injection, LinkedLibrariesWithLargeStaticTlsLoad) {
  const std::string small = compile("small.so", makeTlsSource("2600"), "-shared -fPIC");
  const std::string large = compile("large.so", makeTlsSource("2000000"), "-shared -fPIC");
  const std::string libraries = "-Wl,--no-as-needed " + small + " " + large;
  expectChildSees(wrap({}, {compile("plain", kClientSource, "-lreadline " + libraries)}), "", true);
  const std::string pinned = compilePinnedClient("pinned", libraries);
  expectChildSees(wrap({}, {pinned}), "", true);
  const std::string tunables = "glibc.malloc.mxfast=0:glibc.rtld.optional_static_tls=600";
  expectChildSees(wrap({}, {pinned}, "in>", {{{"GLIBC_TUNABLES", tunables}}, {200, 24}}), "GLIBC_TUNABLES=" + tunables,
                  true);
}

TEST_F(Injection, APreloadWithLargeStaticTlsLoadsIntoLaunchersAndScripts) {
  if (kAddressesAreSanitized) GTEST_SKIP() << "the sanitizer's runtime is the preload";
  const Launch launch{{{"LD_PRELOAD", compile("tls.so", makeTlsSource("9000"), "-shared -fPIC")}}};
  const std::string script =
      writeExecutable("tool", "#!/usr/bin/python3 -u\nimport os, readline\nwhile True: os.system(input('in> '))\n");
  expectChildSees(wrap({}, {"nice", script}, "in>", launch), "", true);
}

TEST_F(Injection, AProgramWithOverAlignedTlsKeepsItsOwnLibrary) {
  const std::string library = compile("tls.so", makeTlsSource("8", "4096"), "-shared -fPIC");
  expectChildSees(wrap({}, {compilePinnedClient("pinned", "-Wl,--no-as-needed " + library)}), "", false);
}

TEST_F(Injection, NothingIsAllocatedBeforeMainWithAProgramsOwnMalloc) {
  if (kAddressesAreSanitized) GTEST_SKIP() << "the sanitizer needs its own malloc";
  const std::string client = compile("client", R"(
    #include <stdio.h>
    #include <stdlib.h>
    #include <readline/readline.h>
    void *__libc_malloc(size_t);
    static volatile int hasStarted;
    void *malloc(size_t size) { if (!hasStarted) abort(); return __libc_malloc(size); }
    int main(void) {
      hasStarted = 1;
      rl_completion_query_items = 7;
      if (system(readline("in> ")) == 0) printf("limit %s\n", rl_variable_value("completion-query-items"));
    })",
                                     "-lreadline");
  Terminal& terminal = wrap({}, {client});
  expectChildSees(terminal, "", true);
  EXPECT_EQ(terminal.see("limit 7").status(), 0);
}

TEST_F(Injection, ALaterModuleGetsTheRealLibeditAndTheHistoryFormatStays) {
  const std::string module = compile("module.so", R"(
    #include <histedit.h>
    int createEditor(void) { return el_init("test", stdin, stdout, stderr) != NULL; })",
                                     "-shared -fPIC -Wl,-z,now -ledit");
  const std::string source = R"(
    #include <dlfcn.h>
    #include <stdio.h>
    char *readline(const char *); void add_history(const char *); int write_history(const char *);
    int main(int count, char **arguments) {
      add_history(readline("in> "));
      void *module = dlopen(arguments[1], RTLD_NOW);
      if (module == NULL) return puts(dlerror());
      return !((int (*)(void))dlsym(module, "createEditor"))() || write_history("h");
    })";
  for (const char* editor : {"-ledit", "-lreadline"}) {
    const Command command = {compile("client", source, editor), module};
    const auto getHistory = [&](Terminal& terminal) {
      EXPECT_EQ(terminal.see("in>").settle().type("a b<RET>").status(), 0) << terminal.screen().text();
      const std::string history = read("h");
      std::filesystem::remove(path("h"));
      return history;
    };
    const std::string expected = getHistory(bare(command));
    Terminal& terminal = wrap({}, command).settle().type("<C-x>h").see("List the extras");
    EXPECT_EQ(getHistory(terminal), expected) << editor;
  }
}

TEST_F(Injection, CtrlCEndsALibeditProgramThatReadsInAnotherThread) {
  const std::string client = compile("client", R"(
    #include <pthread.h>
    char *readline(const char *);
    static void *readLines(void *unused) { while (readline("in> ")) {} return unused; }
    int main(void) {
      pthread_t thread;
      return pthread_create(&thread, NULL, readLines, NULL) || pthread_join(thread, NULL);
    })",
                                     "-ledit");
  const auto interrupt = [](Terminal& terminal) { return terminal.see("in>").settle().type("a<C-c>").status(); };
  EXPECT_EQ(interrupt(wrap({}, {client})), interrupt(bare({client})));
}

TEST_F(Injection, AProgramThatNeedsSymbolVersionsKeepsItsOwnLibrary) {
  write("versions.map", "READLINE_7.0 { global: *; };");
  const std::string library = compile("libreadline.so.8", R"(
    #include <stdio.h>
    char *readline(const char *prompt) {
      static char line[999];
      return fputs(prompt, stdout), fflush(stdout), fgets(line, sizeof line, stdin);
    })",
                                      "-shared -fPIC -Wl,-soname,libreadline.so.8,--version-script=versions.map");
  const std::string client = compile("client", kClientSource, library + " -Wl,-rpath," + path());
  expectChildSees(wrap({}, {client}), "", false);
  EXPECT_THAT(explain(client), HasSubstr("needs the symbol version READLINE_7.0"));
  expectChildSees(wrap({"--no-language"}, {writeExecutable("psql", "#!/bin/bash\nexec -a psql " + client)}), "", false);
}

TEST_F(Injection, ReadlineIsReplacedWhenOpenedWithoutItsVersion) {
  const std::string lua = compile("lua", R"(
    #include <dlfcn.h>
    #include <stdlib.h>
    int main(void) {
      char *(*readLine)(const char *) = dlsym(dlopen("libreadline.so", RTLD_NOW), "readline");
      return system(readLine("in> "));
    })");
  expectChildSees(wrap({}, {lua}), "", true);
}

TEST_F(Injection, ShimsPassTheLibraryOn) {
  const Command arguments = {"-c", "import os, readline\nos.system(input('in> '))"};
  const std::string source = R"(
    #include <dlfcn.h>
    #include <unistd.h>
    int main(int count, char **arguments) {
      #ifdef LOADS_PLUGINS
      dlopen(NULL, RTLD_NOW);
      #endif
      return execv(arguments[0] = "/usr/bin/python3", arguments);
    })";
  std::filesystem::create_symlink(compile("mise", source, "-DLOADS_PLUGINS"), path("python"));
  for (const std::string& shim : {compile("python3", source), path("python")})
    expectChildSees(wrap({}, {shim, arguments[0], arguments[1]}), "", true);
}

TEST_F(Injection, ALauncherThatLoadsTheProgramIntoItsOwnProcessGetsTheLibrary) {
  write(".config/keyline/loader.program", "launches = exec COMMAND\nchanges-path\nloads-scripts-of = python\n");
  const std::string loader =
      writeExecutable("loader", "#!/usr/bin/python3\nimport sys\nexec(open(sys.argv[2]).read())\n");
  write("console", "import os, readline\nos.system(input('in> '))\n");
  expectChildSees(wrap({}, {loader, "exec", "console"}), "", true);
}

TEST_F(Injection, SettingsBeyondTheLimitOfOneVariableArrive) {
  std::string config;
  for (int index = 0; index < 3000; ++index) config += "secret-prompt = " + std::string(90, 'x') + "\n";
  write(".config/keyline/config", config + "file = ~/words\n");
  write("words", "zucchini");
  Terminal& terminal = wrap({}, {compile("client", kClientSource, "-lreadline")});
  expectChildSees(terminal.type("zuc<TAB>").showsLast("in> zucchini").type("<C-u>"), "", true);
}

TEST_F(Injection, InALegacyMultibyteLocaleTheProgramKeepsItsOwnLibrary) {
  ASSERT_EQ(bare(sh("unset LD_PRELOAD; localedef -i ja_JP -f EUC-JP ./ja_JP.EUC-JP")).status(), 0);
  const Environment environment = {{"LOCPATH", path()}, {"LANG", "ja_JP.EUC-JP"}};
  const std::string client = compile("client", kClientSource, "-lreadline");
  expectChildSees(wrap({}, {client}, "in>", {environment}), "", false);
  EXPECT_THAT(explain(client, environment), HasSubstr("multibyte encoding other than UTF-8"));
}

TEST_F(Injection, AProgramKeepsItsLibrariesIfLibeditPrecedesReadline) {
  const std::string client = compile("client", kClientSource, "-Wl,--no-as-needed -ledit -lreadline");
  expectChildSees(wrap({}, {client}), "", false);
  EXPECT_THAT(explain(client), HasSubstr("symbol lookup order"));
  expectChildSees(wrap({"--library"}, {writeExecutable("tool", "#!/bin/sh\nexec " + client)}), "", false);
  expectChildSees(wrap({}, {writeExecutable("psql", "#!/bin/bash\nexec -a psql " + client)}), "", false);
}

TEST_F(Injection, AProgramKeepsAPreloadedEditorLibrary) {
  if (kAddressesAreSanitized) GTEST_SKIP() << "the sanitizer's runtime is the preload";
  for (const std::string& client : {compile("plain", kClientSource, "-lreadline"), compilePinnedClient("pinned")}) {
    for (const char* preload : {"libedit.so", "libreadline.so"})
      expectChildSees(wrap({}, {client}, "in>", {{{"LD_PRELOAD", preload}}}), "", false);
  }
}

TEST_F(Injection, TheLibraryDoesNotWriteToTheKeymapsOfAnInterposingLibedit) {
  const std::string lua = compile("lua", R"(
    #include <dlfcn.h>
    #include <stddef.h>
    int main(void) {
      const char *keymap = dlsym(dlopen("libedit.so", RTLD_NOW | RTLD_GLOBAL), "emacs_standard_keymap");
      char *(*getVariable)(const char *) = dlsym(dlopen("libreadline.so.8", RTLD_NOW), "rl_variable_value");
      getVariable("keymap");
      for (size_t offset = 0; offset < 512 * sizeof(void *); ++offset) if (keymap[offset] != 0) return 1;
    })");
  EXPECT_EQ(start({}, {lua}).status(), 0);
}

TEST_F(Injection, AProgramWithLargeStaticTlsRestartsAfterFexecveOrAnExplicitLoader) {
  const std::string library = compile("tls.so", makeTlsSource("9000"), "-shared -fPIC");
  const std::string client = compilePinnedClient("client", "-Wl,--no-as-needed " + library);
  const std::string launcher = compile("launcher", R"(
    #define _GNU_SOURCE
    #include <dlfcn.h>
    #include <fcntl.h>
    #include <sys/auxv.h>
    #include <unistd.h>
    int main(int count, char **arguments) {
      if (count == 2) return fexecve(open(arguments[1], O_RDONLY | O_CLOEXEC), arguments + 1, environ);
      Dl_info loader;
      dladdr((void *)getauxval(AT_BASE), &loader);
      return execv(arguments[0] = (char *)loader.dli_fname, arguments);
    })");
  for (const char* loaderOption : {" ", " --library-path /nonexistent "}) {
    const std::string script = writeExecutable("tool", "#!/bin/sh\nexec " + launcher + loaderOption + client);
    expectChildSees(wrap({"--library"}, {script}), "", true);
  }
}

TEST_F(Injection, ARestartPreservesTheNameAndArgumentsOfAScript) {
  if (kAddressesAreSanitized) GTEST_SKIP() << "the sanitizer's runtime is the preload";
  const Launch launch{{{"LD_PRELOAD", compile("tls.so", makeTlsSource("9000"), "-shared -fPIC")}}};
  const std::string script = writeExecutable(
      "tool", "#!/usr/bin/python3 -u\nimport sys\nprint(open('/proc/self/comm').read().strip(), sys.argv[1:])\n");
  EXPECT_EQ(start({}, {script, "", "a"}, launch).see("tool ['', 'a']").status(), 0);
}

TEST_F(Injection, ARestartPreservesAHexadecimalOrOctalTlsReserve) {
  const std::string linked = compile("tls.so", makeTlsSource("9000"), "-shared -fPIC");
  const std::string module = compile("module.so", makeTlsSource("500000"), "-shared -fPIC");
  const std::string lua = compile("lua", R"(
    #include <dlfcn.h>
    int main(int count, char **arguments) { return !dlopen(arguments[1], RTLD_NOW); })",
                                  "-Wl,--no-as-needed " + linked);
  for (const std::string size : {"0xfA000", "02000000"}) {
    const Launch launch{{{"GLIBC_TUNABLES", "glibc.rtld.optional_static_tls=" + size}}};
    EXPECT_EQ(start({}, {lua, module}, launch).status(), 0) << size;
  }
}

TEST_F(Injection, TheHistoryFormatIsThatOfTheLibraryThatTheWriterLinks) {
  const std::string moduleSource = R"(
    void using_history(void); void add_history(const char *); int write_history(const char *);
    int save(void) { return using_history(), add_history("a b"), write_history("h"); })";
  compile("e.so", moduleSource, "-shared -fPIC -ledit");
  compile("r.so", moduleSource, "-shared -fPIC -lreadline");
  // Loads each argument, and calls `save` in those that start with a plus sign.
  const std::string source = R"(
    #include <dlfcn.h>
    int main(int count, char **arguments) {
      while (*++arguments) {
        int (*save)(void) = dlsym(dlopen(*arguments + (**arguments == '+'), RTLD_NOW), "save");
        if (**arguments == '+' && save() != 0) return 1;
      }
    })";
  const std::string lua = compile("lua", source);
  const std::string linked = compile("linked", source, "-Wl,--no-as-needed -ledit");
  for (const Command& command :
       {Command{lua, "./e.so", "+./r.so"}, Command{lua, "+./e.so", "./r.so", "+./e.so"}, Command{linked, "+./r.so"}}) {
    ASSERT_EQ(bare(command).status(), 0);
    const std::string expected = read("h");
    std::filesystem::remove(path("h"));
    ASSERT_EQ(start({}, command).status(), 0);
    EXPECT_EQ(read("h"), expected) << testing::PrintToString(command);
    std::filesystem::remove(path("h"));
  }
}

TEST_F(Injection, AnInterpreterWithAnAbiSuffixIsTheProgram) {
  for (const std::string name : {"python3.13t", "python3.13td", "python3-dbg"}) {
    std::filesystem::create_symlink("/usr/bin/python3", path(name));
    const std::string shim = writeExecutable("python", "#!/bin/sh\nexec " + path(name) + " \"$@\"\n");
    expectChildSees(wrap({}, {shim, "-c", "import os\nos.system(input('in> '))"}), "", false);
  }
}

TEST_F(Injection, AScriptNamedLikeALauncherIsTheProgram) {
  const std::string source = "#!/usr/bin/python3\nimport os, readline\nos.system(input('in> '))\n";
  expectChildSees(wrap({}, {writeExecutable("env", source)}), "", true);
  expectChildSees(wrap({}, {"nice", "/usr/bin/python3", writeExecutable("nice", source)}), "", true);
}

TEST_F(Injection, AVariableThatALauncherUnsetsIsNotUsed) {
  expectChildSees(wrap({}, {"env", "-u", "LD_LIBRARY_PATH", compile("plain", kClientSource, "-lreadline")}), "", true);
  expectChildSees(wrap({}, {"env", "--unset=LD_AUDIT", compilePinnedClient("pinned")}), "", false);
}

TEST_F(Injection, AnEmptyLoaderVariableStaysSet) {
  const std::string plain = compile("plain", kClientSource, "-lreadline");
  expectChildSees(wrap({}, {plain}, "in>", {{{"LD_LIBRARY_PATH", ""}}}), "LD_LIBRARY_PATH=", true);
  expectChildSees(wrap({}, {"env", "LD_AUDIT=", compilePinnedClient("pinned")}), "LD_AUDIT=", true);
}

TEST_F(Injection, TheAuxiliaryVectorFollowsTheEnvironment) {
  const std::string source = R"(
    #include <link.h>
    int main(int count, char **arguments, char **environment) {
      while (*environment++) {}
      ElfW(auxv_t) *entry = (void *)environment;
      while (entry->a_type != AT_NULL && entry->a_type != AT_PAGESZ) ++entry;
      return entry->a_type != AT_PAGESZ;
    })";
  const std::string flags = "-Wl,--no-as-needed " + compile("tls.so", makeTlsSource("9000"), "-shared -fPIC");
  for (const char* editor : {" -lreadline", " -ledit"}) {
    const std::string client = compile("client", source, flags + editor);
    for (const char* assignment : {"A=1", "LD_LIBRARY_PATH=", "LD_LIBRARY_PATH=/nonexistent", "GLIBC_TUNABLES=a=1"})
      EXPECT_EQ(start({}, {"env", assignment, client}).status(), 0) << editor << ' ' << assignment;
  }
}

}  // namespace
}  // namespace keyline::support
