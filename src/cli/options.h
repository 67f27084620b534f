#pragma once

// Everything that the command line, the config file, the program's file and the environment decide, as one value.
// All of it is validated: a colour is well formed, and a regular expression (POSIX extended) compiles.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "rlwrap/prompt_options.h"

namespace keyline::cli {

enum class Action {
  Run,
  Help,           // print helpText() (cli/help.h)
  Version,        // print versionText() (cli/help.h)
  Explain,        // print explain() (cli/explain.h)
  ListBindings,   // the command is optional
  ListVariables,  // the command is optional
  CleanHistory,   // needs a command or -H
  ListHistory,    // likewise
  DeleteHistory,  // likewise
  FilterHelp,     // -z without a command
};

inline bool isHistoryAction(Action action) {
  return action == Action::CleanHistory || action == Action::ListHistory || action == Action::DeleteHistory;
}

enum class Duplicates { Keep, DropConsecutive, DropEarlier };

struct HistoryOptions {
  std::string file;                  // empty: there is no place for one. The file and its folder may not exist yet
  std::string rlwrapFile;            // copy this if `file` does not exist yet; empty or missing: nothing to copy
  std::optional<std::size_t> limit;  // -s, without its sign
  bool readOnly = false;             // -s is negative
  Duplicates duplicates = Duplicates::DropConsecutive;  // -D
  std::optional<std::string> forgetMatching;            // -g, a regular expression that ignores case
  bool ignoreSpace = false;                             // --ignore-space
  bool isPrivate = false;                               // --private; implies readOnly
  bool savesAlways = false;                             // --save-history or -H
  std::string deletePattern;                            // --delete-history, a regular expression
  std::string statementIndexFile;                       // empty without a home
  bool expansion = false;                               // --history-expansion
};

// The files of patterns for secrets inside lines. Under --plain there are none, except for --clean-history.
struct SecretsOptions {
  bool bundled = true;             // not --no-bundled-secrets
  std::string bundledFile;         // empty: off
  std::vector<std::string> files;  // the user's and the site's, where they exist
};

// The value of -b. White space breaks words too, unless `precisely` is set.
struct BreakChars {
  std::string characters;
  bool precisely = false;
  bool operator==(const BreakChars&) const = default;
};

struct WordList {
  std::string file;                      // may be a pipe, or missing
  std::optional<BreakChars> breakChars;  // the -b before this -f
  bool isHistory = false;                // "-f .": `file` is the history file, and its absence deserves no warning
};

struct CompletionOptions {
  std::vector<WordList> wordLists;       // each -f, then the command's own or bundled list if there is one
  std::string rulesFile;                 // --completion-rules, else the command's own or bundled file; or empty
  std::optional<BreakChars> breakChars;  // the last -b; without one, the default depends on -c and runAsRlwrap
  std::string appended = " ";            // -e: one character or none
  bool fileNames = false;                // -c
  bool ignoreCase = false;               // -i
  bool remember = false;                 // -r
  bool takesText = false;                // --takes-text
};

struct EditingOptions {
  std::string inputrc;                           // $INPUTRC, else ~/.inputrc or /etc/inputrc if it exists; or empty
  bool always = false;                           // -a; also set by -P
  bool notForChildren = false;                   // -N
  bool alwaysEcho = false;                       // -E
  std::string passwordPrompt;                    // the value of -a, literal text; empty: none
  std::vector<std::string> secretPrompts;        // --secret-prompt, regular expressions
  std::string quotes = "\"'";                    // -q
  bool hasOwnQuotes = false;                     // -q is not from the program's file
  bool balanced = false;                         // --balanced
  std::optional<std::string> terminator;         // --terminator, a regular expression
  std::optional<std::string> newlineSubstitute;  // -m; never empty
  std::string editorExtension;                   // -M, as given, such as ".sql"
  std::optional<std::string> preGiven;           // -P
};

struct LanguageOptions {
  std::string name;                        // --language; empty: none
  std::string file;                        // its description; empty: none, or --plain
  bool isAskedFor = false;                 // it is on the command line, so it applies at any standing prompt
  std::vector<std::string> ownPrompts;     // --own-prompt, regular expressions
  std::vector<std::string> repeatPrompts;  // --repeat-prompt, regular expressions
  bool takesRows = false;                  // --takes-rows
  std::string continuationPrompt;          // --continuation-prompt; empty: none
  std::string liveQuery;                   // --live-query
  std::string describeQuery;               // --describe-query
  bool liveCompletion = false;             // --live-completion
};

enum class LibraryUse {
  No,
  IfLinked,   // if the executable is seen to need Readline
  Automatic,  // the program's file says so, and no option speaks against it
  Asked,
};

struct ProgramOptions {
  LibraryUse library = LibraryUse::No;      // --library
  std::string libraryRefusal;               // why it is No
  std::optional<std::string> terminalName;  // -t
  std::string initFile;                     // --init; empty: none
  std::string logFile;                      // -l; empty: none
  bool oneShot = false;                     // -o
  bool sigintAsSigterm = false;             // -I
  bool mirrorArguments = false;             // -U
};

struct FilterOptions {
  std::string command;  // -z; empty: none
  std::string folder;   // $RLWRAP_FILTERDIR, else the first usual one that exists; set whenever `command` is
  std::vector<std::string> otherFolders;  // the other usual ones, keyline's own first
};

// What a program's file says about its history.
struct ProgramHistory {
  bool isManaged = false;         // the program persists it
  bool obeysHistcontrol = false;  // $HISTCONTROL applies
  std::optional<char> lineBreak;  // stands for a line feed in its file
};

// What the program's file says, besides options. All is empty for an unknown program, and under --plain.
struct KnownProgram {
  std::vector<std::string> files;       // its file, then those that it includes
  std::vector<std::string> plainNames;  // "python3" and "python" for python3.12
  std::string wordList;
  std::string rules;
  std::vector<std::string> processes;  // what it starts to show its prompt
  std::string ownEditor;               // what to try, if it edits its lines by itself
  ProgramHistory history;
  std::vector<std::string> inputPrompts;  // regular expressions
  // Set if it runs a script: the name of that script's history. Its language, prompts, words, rules, query and history
  // are then left out.
  std::optional<std::string> script;
  bool readsOnlyStatements = false;  // through Readline; so any prompt there is its own
  bool startsAtPrimaryPrompt = false;
  std::vector<std::string> promptSetters = {};  // regular expressions
  std::vector<std::string> splitPatterns = {};  // likewise
  bool takesShortTexts = false;
};

// What stands before the program in the command, such as "env A=1 nice".
struct Launch {
  std::size_t programAt = 0;
  std::vector<std::string> launchers;    // their base names
  std::vector<std::string> assignments;  // NAME=VALUE, in their order
  bool isCleared = false;                // the program has no other variables
  bool changesPath = false;
  std::string inProcessInterpreter;  // the last launcher loads a script of this interpreter into its own process
  std::size_t assignmentsEndAt = 0;  // of the last launcher that assigns or clears
};

// One option as it was given, for --explain.
struct Setting {
  std::string name;
  std::optional<std::string> value;
  std::string origin;  // "command line", or "FILE:LINE"
};

struct Options {
  Action action = Action::Run;
  std::vector<std::string> command;  // the program and its arguments: the last words of argv
  std::string name;                  // the program's base name, or -C
  bool runAsRlwrap = false;
  bool plain = false;       // no extras: --plain, KEYLINE_PLAIN=1, or run as rlwrap
  bool noWarnings = false;  // -n

  HistoryOptions history;
  SecretsOptions secrets;
  CompletionOptions completion;
  rlwrap::PromptOptions prompt;
  EditingOptions editing;
  LanguageOptions language;
  ProgramOptions program;
  FilterOptions filter;
  KnownProgram known;
  Launch launch;
  std::string launcherName;  // the first launcher, if `name` is that of the program behind it

  std::string configFile;  // where the config file is or would be; empty without a home
  std::vector<std::string> siteConfigFiles;
  std::string dataFolder;     // holds the bundled lists, rules, languages and programs; empty if it was not found
  std::string libraryFolder;  // where the library is or would be
  std::vector<Setting> settings;
  std::vector<std::string> warnings;  // printable lines, without "keyline: " and line feed; none under -n
};

inline bool hasOwnHistoryFile(const Options& options) {
  return options.known.history.isManaged || !options.known.ownEditor.empty();
}

// Whether the program reads statements, and at other prompts input.
inline bool isInterpreter(const Options& options) {
  return !options.language.ownPrompts.empty() || options.known.history.isManaged;
}

}  // namespace keyline::cli
