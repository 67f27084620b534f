#include "cli/option_table.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "cli/values.h"
#include "text/ascii.h"
#include "text/escapes.h"
#include "text/replace.h"
#include "text/unicode.h"

namespace keyline::cli {
namespace {

using enum Argument;
using enum Heritage;
using enum Repeat;
using Text = const std::string&;

// For rlwrap's workarounds that keyline has no need of.
void acceptOnly(Options& /*options*/, Text /*value*/) {}

void addWordList(Options& options, Text file) {
  options.completion.wordLists.push_back({nonEmpty(file), options.completion.breakChars, file == "."});
}

void setHistoryFile(Options& options, Text file) {
  options.history.file = file;
  if (!file.empty()) options.history.savesAlways = true;
}

void setDeletePattern(Options& options, Text pattern) {
  options.action = Action::DeleteHistory;
  options.history.deletePattern = checkedRegex(nonEmpty(pattern));
}

void setHistorySize(Options& options, Text value) {
  const SignedNumber size = parseSignedNumber(value);
  options.history.limit = size.magnitude;
  options.history.readOnly = size.negative;
}

void setPromptWait(Options& options, Text value) {
  constexpr std::chrono::milliseconds kLongest = std::chrono::hours(24);
  const SignedNumber wait = parseSignedNumber(value);
  options.prompt.wait = std::chrono::milliseconds(std::min<std::size_t>(wait.magnitude, kLongest.count()));
  options.prompt.patient = wait.negative;
}

void setOnlyCook(Options& options, Text value) {
  options.prompt.confident = value.starts_with('!');
  options.prompt.onlyCook = checkedRegex(value.substr(options.prompt.confident ? 1 : 0));
}

void setAlwaysEdit(Options& options, Text passwordPrompt) {
  options.editing.always = true;
  options.editing.passwordPrompt = passwordPrompt;
}

void setPreGiven(Options& options, Text text) {
  options.editing.always = true;
  options.editing.preGiven = text;
}

constexpr auto kEveryday = std::to_array<OptionSpec>({
    {'f', "file", File, "FILE", "complete words from FILE (repeatable)", addWordList, Rlwrap, Adds},
    {'c', "complete-filenames", None, "", "complete file names too",
     [](Options& o, Text) { o.completion.fileNames = true; }},
    {'a', "always-readline", Optional, "PROMPT",
     "edit even if the program reads single keys; answers to PROMPT are secret", setAlwaysEdit},
    {'C', "command-name", Required, "NAME", "use the history, words and settings of NAME",
     [](Options& o, Text v) { o.name = commandName(v, o.command); }},
    {0, "plain", None, "", "no suggestions, colours or other extras", [](Options& o, Text) { o.plain = true; },
     Keyline},
    {0, "explain", None, "", "show the files and options a run would use",
     [](Options& o, Text) { o.action = Action::Explain; }, Keyline, Exclusive},
    {'h', "help", None, "", "show this help", [](Options& o, Text) { o.action = Action::Help; }, Rlwrap, Exclusive},
    {'v', "version", None, "", "show the version", [](Options& o, Text) { o.action = Action::Version; }, Rlwrap,
     Exclusive},
});

constexpr auto kHistory = std::to_array<OptionSpec>({
    {0, "private", None, "", "recall older entries, and write none",
     [](Options& o, Text) { o.history.isPrivate = true; }, Keyline},
    {0, "save-history", None, "", "store lines even if the program has its own history",
     [](Options& o, Text) { o.history.savesAlways = true; }, Keyline},
    {'H', "history-filename", File, "FILE", "keep the history in FILE", setHistoryFile},
    {'s', "histsize", Required, "N", "keep N entries; negative: never write", setHistorySize},
    {'D', "history-no-dupes", Required, "N", "drop repeats: 0 none, 1 in a row, 2 all",
     [](Options& o, Text v) { o.history.duplicates = parseDuplicates(v); }},
    {'g', "forget-matching", Required, "REGEX", "never store lines that match REGEX",
     [](Options& o, Text v) { o.history.forgetMatching = checkedRegex(v); }},
    {0, "history-expansion", None, "", "expand !! and ^old^new as bash does",
     [](Options& o, Text) { o.history.expansion = true; }, Keyline},
    {0, "ignore-space", None, "", "never store lines that start with a space",
     [](Options& o, Text) { o.history.ignoreSpace = true; }, Keyline},
    {0, "secret-prompt", Required, "REGEX", "never keep answers to prompts that match REGEX (repeatable)",
     [](Options& o, Text v) { o.editing.secretPrompts.push_back(validateSecretPrompt(nonEmpty(v))); }, Keyline, Adds},
    {0, "no-bundled-secrets", None, "", "look for secrets in lines by your own patterns only",
     [](Options& o, Text) { o.secrets.bundled = false; }, Keyline},
    {0, "list-history", None, "", "print the entries", [](Options& o, Text) { o.action = Action::ListHistory; },
     Keyline, Exclusive},
    {0, "delete-history", Required, "REGEX", "list the entries that match REGEX, and ask to remove them",
     setDeletePattern, Keyline, Exclusive},
    {0, "clean-history", None, "", "list the entries that hold secrets, and ask to remove them",
     [](Options& o, Text) { o.action = Action::CleanHistory; }, Keyline, Exclusive},
});

constexpr auto kCompletion = std::to_array<OptionSpec>({
    {0, "completion-rules", File, "FILE", "complete by the line's first word",
     [](Options& o, Text v) { o.completion.rulesFile = nonEmpty(v); }, Keyline},
    {'i', "case-insensitive", None, "", "ignore case when completing words",
     [](Options& o, Text) { o.completion.ignoreCase = true; }},
    {'r', "remember", None, "", "complete words seen in input and output",
     [](Options& o, Text) { o.completion.remember = true; }},
    {0, "takes-text", None, "", "input is plain text: Tab completes no learned word",
     [](Options& o, Text) { o.completion.takesText = true; }, Keyline},
    {'b', "break-chars", Required, "CHARS", "end words at CHARS, in later -f files too",
     [](Options& o, Text v) { o.completion.breakChars = parseBreakChars(v); }, Rlwrap, Adds},
    {'e', "extra-char-after-completion", Required, "CHAR", "put CHAR, or nothing, after a completion",
     [](Options& o, Text v) { o.completion.appended = atMostOneCharacter(v); }},
});

constexpr auto kEditing = std::to_array<OptionSpec>({
    {0, "balanced", None, "", "Enter continues while a bracket or a string is open",
     [](Options& o, Text) { o.editing.balanced = true; }, Keyline},
    {0, "terminator", Required, "REGEX", "Enter continues until REGEX matches",
     [](Options& o, Text v) { o.editing.terminator = checkedRegex(v); }, Keyline},
    {'q', "quote-characters", Required, "CHARS", "the characters that delimit strings",
     [](Options& o, Text v) { o.editing.quotes = v; }},
    {'m', "multi-line", Optional, "TEXT", "send TEXT (default ' \\ ') as a line break",
     [](Options& o, Text v) { o.editing.newlineSubstitute = v.empty() ? " \\ " : v; }},
    {'M', "multi-line-ext", Required, ".EXT", "file extension for the external editor",
     [](Options& o, Text v) { o.editing.editorExtension = text::replaceAll(v, "/", "_"); }},
    {'N', "no-children", None, "", "with -a, leave pagers and editors alone",
     [](Options& o, Text) { o.editing.notForChildren = true; }},
    {'E', "always-echo", None, "", "show input even when echo is off",
     [](Options& o, Text) { o.editing.alwaysEcho = true; }},
    {0, "list-bindings", None, "", "show the key bindings in inputrc syntax",
     [](Options& o, Text) { o.action = Action::ListBindings; }, Keyline, Exclusive},
    {0, "list-variables", None, "", "show the variables in inputrc syntax",
     [](Options& o, Text) { o.action = Action::ListVariables; }, Keyline, Exclusive},
});

constexpr auto kLanguage = std::to_array<OptionSpec>({
    {0, "language", Required, "NAME", "continue, indent and colour text as NAME",
     [](Options& o, Text v) { o.language.name = withoutFolder(nonEmpty(v)); }, Keyline},
    {0, "own-prompt", Required, "REGEX", "the language applies at prompts that match REGEX (repeatable)",
     [](Options& o, Text v) { o.language.ownPrompts.push_back(checkedRegex(nonEmpty(v))); }, Keyline, Adds},
    {0, "repeat-prompt", Required, "REGEX", "skip pasted empty lines at prompts that match REGEX (repeatable)",
     [](Options& o, Text v) { o.language.repeatPrompts.push_back(checkedRegex(nonEmpty(v))); }, Keyline, Adds},
    {0, "continuation-prompt", Required, "TEXT", "on the library, show TEXT before held rows",
     [](Options& o, Text v) { o.language.continuationPrompt = text::printable(text::trimRight(v), true); }, Keyline},
    {0, "takes-rows", None, "", "on the library, hand over a paste as one line",
     [](Options& o, Text) { o.language.takesRows = true; }, Keyline},
    {0, "live-completion", None, "", "Tab asks the program itself, unseen",
     [](Options& o, Text) { o.language.liveCompletion = true; }, Keyline},
    {0, "live-query", Required, "TEXT", "the line with which to ask it",
     [](Options& o, Text v) { o.language.liveQuery = checkedQuery(v); }, Keyline},
    {0, "describe-query", Required, "TEXT", "the one that asks for arguments and documentation",
     [](Options& o, Text v) { o.language.describeQuery = checkedQuery(v); }, Keyline},
    {0, "library", None, "", "give the extras to a program that links Readline",
     [](Options& o, Text) { o.program.library = LibraryUse::Asked; }, Keyline},
});

constexpr auto kPrompt = std::to_array<OptionSpec>({
    {'S', "substitute-prompt", Required, "TEXT", "show TEXT in place of the prompt",
     [](Options& o, Text v) { o.prompt.substitute = v; }},
    {'p', "prompt-colour", Optional, "COLOUR", "colour the prompt: blue, Blue (bold), 1;34",
     [](Options& o, Text v) { o.prompt.colour = colourSequence(v.empty() ? "Red" : v); }},
    {'A', "ansi-colour-aware", Optional, "!", "with !, strip the prompt's own colours",
     [](Options& o, Text v) { o.prompt.stripColours = v == "!"; }},
    {'O', "only-cook", Required, "REGEX", "change only prompts that match REGEX", setOnlyCook},
    {'w', "wait-before-prompt", Required, "MS", "quiet time that marks a prompt (40); negative: hide it until then",
     setPromptWait},
});

constexpr auto kScripts = std::to_array<OptionSpec>({
    {0, "init", File, "FILE", "send the lines of FILE first",
     [](Options& o, Text v) { o.program.initFile = nonEmpty(v); }, Keyline},
    {'P', "pre-given", Required, "TEXT", "start with TEXT on the line; implies -a", setPreGiven},
    {'o', "one-shot", None, "", "send end of file after the first line",
     [](Options& o, Text) { o.program.oneShot = true; }},
    {'l', "logfile", File, "FILE", "append the dialogue to FILE",
     [](Options& o, Text v) { o.program.logFile = nonEmpty(v); }},
    {'z', "filter", Required, "COMMAND", "run an rlwrap filter; alone: its help",
     [](Options& o, Text v) { o.filter.command = v; }},
    {'t', "set-term-name", Required, "NAME", "set the program's TERM",
     [](Options& o, Text v) { o.program.terminalName = v; }},
    {'I', "pass-sigint-as-sigterm", None, "", "send SIGTERM on Ctrl-C",
     [](Options& o, Text) { o.program.sigintAsSigterm = true; }},
    {'U', "mirror-arguments", None, "", "hide from ps what the program hides",
     [](Options& o, Text) { o.program.mirrorArguments = true; }},
    {'n', "no-warnings", None, "", "print no warnings", [](Options& o, Text) { o.noWarnings = true; }},
});

constexpr auto kNeedless = std::to_array<OptionSpec>({
    {'R', "renice", None, "", "output is never held up by keyline", acceptOnly},
    {'W', "polling", None, "", "mode changes are seen as they happen", acceptOnly},
    {'X', "skip-setctty", None, "", "background children always live on", acceptOnly},
});

constexpr auto kGroups = std::to_array<OptionGroup>({
    {"Everyday", kEveryday},
    {"History and secrets", kHistory},
    {"Completion", kCompletion},
    {"Editing", kEditing},
    {"Languages and the library", kLanguage},
    {"The prompt", kPrompt},
    {"Scripts and the program", kScripts},
    {"Accepted for rlwrap's sake, and needless", kNeedless},
});

std::size_t editDistance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i) {
      const std::size_t replaced = diagonal + (c == to[i - 1] ? 0 : 1);
      diagonal = row[i];
      row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string> OptionSpec::opposite() const {
  if (repeat == Exclusive) return std::nullopt;
  constexpr std::string_view kNo = "no-";
  return name.starts_with(kNo) ? std::string(name.substr(kNo.size())) : std::string(kNo).append(name);
}

std::span<const OptionGroup> optionGroups() { return kGroups; }

std::vector<const OptionSpec*> allOptions() {
  std::vector<const OptionSpec*> all;
  for (const OptionGroup& group : kGroups) {
    for (const OptionSpec& spec : group.options) all.push_back(&spec);
  }
  return all;
}

std::optional<NamedOption> findOption(std::string_view exactName) {
  for (const OptionSpec* spec : allOptions()) {
    if (spec->name == exactName) return NamedOption{spec, false};
    if (spec->opposite() == exactName) return NamedOption{spec, true};
  }
  return std::nullopt;
}

const OptionSpec* findOption(char letter) {
  for (const OptionSpec* spec : allOptions()) {
    if (letter != 0 && spec->letter == letter) return spec;
  }
  return nullptr;
}

std::string_view nearestOptionName(std::string_view name, std::span<const std::string_view> otherNames) {
  constexpr std::size_t kLongerThanAnyName = 40;
  const std::string typed = text::toLower(name.substr(0, kLongerThanAnyName));
  // A part of a name, such as "colour", is as near to it as a slip of two letters.
  const auto distance = [&typed](std::string_view valid) {
    const std::size_t edits = editDistance(typed, valid);
    return !valid.contains(typed) ? edits : std::min<std::size_t>(edits, 2);
  };
  std::vector<std::string_view> all(otherNames.begin(), otherNames.end());
  for (const OptionSpec* spec : allOptions()) all.push_back(spec->name);
  return *std::ranges::min_element(all, {}, distance);
}

}  // namespace keyline::cli
