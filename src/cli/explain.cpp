#include "cli/explain.h"

#include <algorithm>

#include "os/file.h"
#include "text/ascii.h"
#include "text/escapes.h"

namespace keyline::cli {
namespace {

std::string explainedRow(std::string label, const std::string& value) {
  constexpr std::size_t kValueColumn = 12;
  label.resize(kValueColumn, ' ');
  return label + text::printable(value) + '\n';
}

std::string explainedFile(const std::string& label, const std::string& path, const std::string& ifMissing = "missing") {
  if (path.empty()) return explainedRow(label, "none");
  return explainedRow(label, os::exists(path) ? path : path + " (" + ifMissing + ")");
}

std::string explainedHistory(const HistoryOptions& history) {
  if (history.readOnly && !history.file.empty()) return explainedRow("history", history.file + " (read-only)");
  const bool copies = os::exists(history.rlwrapFile);
  return explainedFile("history", history.file,
                       copies ? "starts as a copy of " + history.rlwrapFile : "not yet written");
}

std::string describeHistoryOwner(const Options& options, const Findings& findings) {
  const HistoryOptions& history = options.history;
  const bool isManaged = options.known.history.isManaged;
  if (history.isPrivate && !findings.usesLibrary && hasOwnHistoryFile(options))
    return "the program alone: without the library, --private cannot stop it";
  if (history.isPrivate) return "nobody (--private)";
  const bool canWrite = !history.readOnly && !history.file.empty();
  if (isManaged && (!canWrite || (!history.savesAlways && (findings.usesLibrary || findings.hasEditor))))
    return "the program, in its own history file; keyline only reads the file above";
  if (!canWrite) return "not keyline";
  if (isManaged) return "keyline, in the file above; and the program, in its own history file";
  if (findings.usesLibrary && !history.savesAlways)
    return "keyline, in the file above, unless the program reads or writes a history file of its own";
  return "keyline, in the file above";
}

std::string explainedLanguage(const LanguageOptions& language) {
  if (language.file.empty()) return explainedRow("language", "none");
  return explainedRow("language", language.name + " (" + language.file + ")");
}

// In the config file's syntax, so that it can be pasted there.
std::string explainedSetting(const Setting& setting) {
  constexpr std::size_t kOriginColumn = 34;
  std::string line = setting.name;
  if (setting.value) {
    const std::string& value = *setting.value;
    const std::string quote = value.contains('"') ? "'" : "\"";
    const bool needsQuotes = value.empty() || value.find_first_of(" \t\"'") != std::string::npos;
    line += " = " + (needsQuotes ? quote + value + quote : value);
  }
  line.resize(std::max(line.size() + 2, kOriginColumn), ' ');
  return "  " + text::printable(line + "# " + setting.origin) + '\n';
}

}  // namespace

std::string explain(const Options& options, const Findings& findings) {
  std::string out = explainedRow("name", options.name);
  for (const std::string& launcher : options.launch.launchers) out += explainedRow("launcher", launcher);
  if (!findings.editing.empty()) out += explainedRow("editing", findings.editing);
  if (!findings.advice.empty()) out += explainedRow("try", findings.advice);
  out += explainedRow("extras", options.plain ? "off" : "on");
  out += explainedFile("config", options.configFile);
  for (const std::string& file : options.siteConfigFiles) out += explainedFile("site config", file);
  for (const std::string& file : options.known.files) out += explainedFile("program", file);
  for (const std::string& warning : options.warnings) out += explainedRow("", warning);
  if (options.known.script)
    out += explainedRow("", "it runs a script, so its language, words, rules and history are left out");
  out += explainedFile("inputrc", options.editing.inputrc);
  for (const std::string& remark : findings.inputrcRemarks) out += explainedRow("", remark);
  out += explainedHistory(options.history);
  out += explainedRow("stored by", describeHistoryOwner(options, findings));
  for (const std::string& file : options.secrets.files) out += explainedFile("secrets", file);
  for (const std::string& mistake : findings.patternMistakes) out += explainedRow("", mistake);
  if (options.completion.wordLists.empty()) out += explainedFile("word list", "");
  for (const WordList& list : options.completion.wordLists) out += explainedFile("word list", list.file);
  out += explainedFile("rules", options.completion.rulesFile);
  out += explainedLanguage(options.language);
  for (const std::string& mistake : findings.languageMistakes) out += explainedRow("", mistake);
  out += explainedRow("library", findings.library);
  if (!options.program.initFile.empty()) out += explainedFile("init", options.program.initFile);
  if (!options.filter.command.empty()) out += explainedFile("filters", options.filter.folder);
  out += options.settings.empty() ? explainedRow("options", "all at their defaults") : "options\n";
  for (const Setting& setting : options.settings) out += explainedSetting(setting);
  return out;
}

}  // namespace keyline::cli
