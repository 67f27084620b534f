#pragma once

// NAME.program: what keyline knows of one program. It holds options, as the config does, and the keys in
// program_file.cpp. Pure: other files are reached through ProgramLinks.

#include <functional>
#include <string>
#include <vector>

#include "cli/config_file.h"
#include "cli/launcher.h"
#include "cli/options.h"
#include "cli/script_arguments.h"

namespace keyline::cli {

// A language that applies if the executable links a library whose name starts with `libraryPrefix`.
struct LinkedLanguage {
  std::string libraryPrefix;
  Choice choice;
};

struct ProgramDescription {
  std::vector<std::string> names;  // besides the file's own
  std::string wordList;            // a path; empty: none
  std::string rules;               // likewise
  ScriptArguments script;
  std::vector<LinkedLanguage> linkedLanguages;
  std::vector<std::string> noLanguageArguments;
  LauncherSyntax launcher;
  std::vector<std::string> processes;  // what it starts to show its prompt
  std::string ownEditor;               // what to try, for a program that edits its lines by itself
  ProgramHistory history;
  std::vector<std::string> inputPrompts;
  std::vector<std::string> promptSetters;
  std::vector<std::string> splitPatterns;
  bool takesShortTexts = false;
  bool readsOnlyStatements = false;
  bool isShim = false;  // it is linked under the names of the programs that it starts
  Config config;
};

// Both may throw BadValue.
struct ProgramLinks {
  // Adds that program's file to the description.
  std::function<void(const std::string& name)> include = [](const std::string&) {};
  // The path of a word list or of rules.
  std::function<std::string(const std::string& written)> locate = [](const std::string& written) { return written; };
};

// Adds to `program`. `file` only labels choices and mistakes.
void parseProgram(const std::string& bytes, const std::string& file, const ProgramLinks& links,
                  ProgramDescription& program);

// Takes out all that belongs to the interpreter's own prompt, for a run in which a script asks the questions.
void leaveOutLanguage(ProgramDescription& program);

}  // namespace keyline::cli
