#include "cli/program_file.h"

#include <algorithm>
#include <array>

#include "cli/config_syntax.h"
#include "cli/values.h"
#include "text/ascii.h"
#include "text/unicode.h"

namespace keyline::cli {
namespace {

struct KeyUse {
  const std::string& value;
  const ProgramLinks& links;
  ProgramDescription& program;
  const std::string& origin;

  void addWordsTo(std::vector<std::string>& list) const {
    for (const std::string_view word : text::splitWords(value, " \t,")) list.emplace_back(word);
  }

  std::string path() const { return value.empty() ? "" : links.locate(value); }

  bool isOn() const {
    const std::optional<bool> on = value.empty() ? true : readSwitch(value);
    if (!on) throw BadValue(value, "is neither on nor off");
    return *on;
  }
};

void setLauncherUsage(const KeyUse& use) {
  std::vector<std::string> usage;
  use.addWordsTo(usage);
  if (!usage.empty() && usage.back() != "COMMAND") throw BadValue(use.value, "does not end in COMMAND");
  use.program.launcher.usage = std::move(usage);
}

void setHistoryLineBreak(const KeyUse& use) {
  const std::optional<Count> code = text::parseInteger(use.value);
  if (!code || *code < 1 || *code >= ' ') throw BadValue(use.value, "is not the code of a control character, 1 to 31");
  use.program.history.lineBreak = static_cast<char>(*code);
}

void addLinkedLanguage(const KeyUse& use) {
  std::vector<std::string> words;
  use.addWordsTo(words);
  if (words.size() != 2) throw BadValue(use.value, "is not a library's name followed by a language's");
  use.program.linkedLanguages.push_back({words[0], {findOption("language").value(), words[1], use.origin}});
}

struct ProgramKey {
  std::string_view name;
  Argument argument;
  void (*apply)(const KeyUse&);  // throws BadValue
};

constexpr auto kProgramKeys = std::to_array<ProgramKey>({
    {"names", Argument::Required, [](const KeyUse& use) { use.addWordsTo(use.program.names); }},
    {"include", Argument::Required, [](const KeyUse& use) { use.links.include(withoutFolder(nonEmpty(use.value))); }},
    {"word-list", Argument::File, [](const KeyUse& use) { use.program.wordList = use.path(); }},
    {"rules", Argument::File, [](const KeyUse& use) { use.program.rules = use.path(); }},
    {"script-arguments", Argument::Required, [](const KeyUse& use) { use.addWordsTo(use.program.script.ofScript); }},
    {"prompt-arguments", Argument::Required, [](const KeyUse& use) { use.addWordsTo(use.program.script.ofPrompt); }},
    {"value-options", Argument::Required, [](const KeyUse& use) { use.addWordsTo(use.program.script.withValue); }},
    {"preloaded-suffixes", Argument::Required,
     [](const KeyUse& use) { use.addWordsTo(use.program.script.preloadedSuffixes); }},
    {"linked-language", Argument::Required, addLinkedLanguage},
    {"no-language-arguments", Argument::Required,
     [](const KeyUse& use) { use.addWordsTo(use.program.noLanguageArguments); }},
    {"joined-options", Argument::None, [](const KeyUse& use) { use.program.script.areJoined = use.isOn(); }},
    {"launches", Argument::Required, setLauncherUsage},
    {"clearing-options", Argument::Required, [](const KeyUse& use) { use.addWordsTo(use.program.launcher.clearing); }},
    {"changes-path", Argument::None, [](const KeyUse& use) { use.program.launcher.changesPath = use.isOn(); }},
    {"loads-scripts-of", Argument::Required,
     [](const KeyUse& use) { use.program.launcher.inProcessInterpreter = use.value; }},
    {"shim", Argument::None, [](const KeyUse& use) { use.program.isShim = use.isOn(); }},
    {"runs-as", Argument::Required, [](const KeyUse& use) { use.addWordsTo(use.program.processes); }},
    {"own-editor", Argument::Required, [](const KeyUse& use) { use.program.ownEditor = use.value; }},
    {"input-prompt", Argument::Required,
     [](const KeyUse& use) { use.program.inputPrompts.push_back(checkedRegex(nonEmpty(use.value))); }},
    {"prompt-setter", Argument::Required,
     [](const KeyUse& use) { use.program.promptSetters.push_back(checkedRegex(nonEmpty(use.value))); }},
    {"splits-text", Argument::Required,
     [](const KeyUse& use) { use.program.splitPatterns.push_back(checkedRegex(nonEmpty(use.value))); }},
    {"takes-short-texts", Argument::None, [](const KeyUse& use) { use.program.takesShortTexts = use.isOn(); }},
    {"reads-only-statements", Argument::None, [](const KeyUse& use) { use.program.readsOnlyStatements = use.isOn(); }},
    {"manages-history", Argument::None, [](const KeyUse& use) { use.program.history.isManaged = use.isOn(); }},
    {"obeys-histcontrol", Argument::None, [](const KeyUse& use) { use.program.history.obeysHistcontrol = use.isOn(); }},
    {"history-line-break", Argument::Required, setHistoryLineBreak},
});

constexpr auto kProgramKeyNames = [] {
  std::array<std::string_view, kProgramKeys.size()> names;
  std::ranges::transform(kProgramKeys, names.begin(), &ProgramKey::name);
  return names;
}();

constexpr auto kOptionsOfOwnPrompt =
    std::to_array<std::string_view>({"language", "own-prompt", "quote-characters", "live-query", "describe-query",
                                     "continuation-prompt", "takes-rows"});

Entry readProgramEntry(std::string_view line, ConfigLines& lines) {
  if (line.front() == '[') throw BadValue(line, "starts a section, and only the config has those; write 'names = ...'");
  // A language file has its "include" without one.
  constexpr std::string_view kInclude = "include ";
  if (line.starts_with(kInclude) && !line.contains('='))
    return readEntry(std::string("include=").append(line.substr(kInclude.size())));
  Entry entry = readEntry(line);
  if (entry.value && entry.value->empty() && !entry.isQuoted) entry.value = lines.takeIndentedRows();
  return entry;
}

void applyProgramKey(const ProgramKey& key, const Entry& entry, const std::string& origin, const ProgramLinks& links,
                     ProgramDescription& program) {
  if (!entry.value && key.argument != Argument::None) throw BadValue(key.name, "needs '=' and a value");
  try {
    key.apply({entry.value.value_or(""), links, program, origin});
  } catch (const BadValue& mistake) {
    throw BadValue(std::string(key.name) + ": " + mistake.what());
  }
}

}  // namespace

void parseProgram(const std::string& bytes, const std::string& file, const ProgramLinks& links,
                  ProgramDescription& program) {
  ConfigLines lines(bytes, file, program.config.mistakes);
  while (const std::optional<std::string_view> line = lines.next()) {
    try {
      const Entry entry = readProgramEntry(*line, lines);
      const auto* key = std::ranges::find(kProgramKeys, text::toLower(entry.name), &ProgramKey::name);
      if (key != kProgramKeys.end()) {
        applyProgramKey(*key, entry, lines.origin(), links, program);
        continue;
      }
      Choice choice = choiceOf(entry, kProgramKeyNames);
      choice.origin = lines.origin();
      program.config.choices.push_back(std::move(choice));
    } catch (const BadValue& mistake) {
      lines.complain(mistake.what());
    }
  }
}

void leaveOutLanguage(ProgramDescription& program) {
  program.wordList.clear();
  program.rules.clear();
  program.inputPrompts.clear();
  program.history = {};
  std::erase_if(program.config.choices, [](const Choice& choice) {
    return std::ranges::contains(kOptionsOfOwnPrompt, choice.option.spec->name);
  });
}

}  // namespace keyline::cli
