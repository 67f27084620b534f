#include "wrapper/history_commands.h"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <stdexcept>

#include "console/editor_setup.h"
#include "console/messages.h"
#include "history/compaction.h"
#include "history/file_writer.h"
#include "history/store.h"
#include "os/file.h"
#include "os/regex.h"
#include "os/tty.h"
#include "text/ascii.h"
#include "text/escapes.h"
#include "wrapper/editor_options.h"

namespace keyline::wrapper {
namespace {

void say(std::string_view text) {
  if (!os::writeAll(STDOUT_FILENO, text)) throw os::Error("standard output");
}

// Byte by byte, so that what follows the answer stays for the next reader.
bool userAgrees() {
  std::string answer;
  for (char byte = 0; read(STDIN_FILENO, &byte, 1) == 1 && byte != '\n';) answer += byte;
  if (!os::isTerminal(STDIN_FILENO)) say("\n");
  return text::equalsIgnoreCase(text::trim(answer), "y") || text::equalsIgnoreCase(text::trim(answer), "yes");
}

std::string withStars(std::string_view entry, std::vector<std::string_view> secrets) {
  std::ranges::sort(secrets, {}, [](std::string_view secret) { return secret.data(); });
  std::string shown;
  std::size_t next = 0;
  for (const std::string_view secret : secrets) {
    const std::size_t start = secret.data() - entry.data();
    if (start >= next) shown.append(entry.substr(next, start - next)).append("***");
    next = std::max(next, start + secret.size());
  }
  return shown.append(entry.substr(next));
}

std::string countOfEntries(Count count) { return std::to_string(count) + (count == 1 ? " entry" : " entries"); }

// Files and pipes get the exact bytes.
std::string formatEntry(std::string_view entry) {
  static const bool isTerminal = os::isTerminal(STDOUT_FILENO);
  return (isTerminal ? text::printable(entry) : std::string(entry)) + '\n';
}

struct SelectedEntry {
  std::size_t index;
  std::string shownText;
};

std::vector<SelectedEntry> selectSecrets(const std::vector<std::string>& entries, const cli::Options& options) {
  const console::LanguageSetup language = languageSetup(options);
  const secrets::Guard guard(
      console::loadPatterns(patternSources(options), language, console::loadSyntax(language, console::complain)));
  const auto secrets = guard.secretsOf(entries);
  for (const std::string& complaint : guard.patterns().takeComplaints()) console::complain(complaint);
  std::vector<SelectedEntry> selected;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    if (!secrets[index].empty()) selected.push_back({index, withStars(entries[index], secrets[index])});
  }
  return selected;
}

std::vector<SelectedEntry> selectMatches(const std::vector<std::string>& entries, const std::string& pattern) {
  const os::Regex regex(pattern);
  std::vector<SelectedEntry> selected;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    if (regex.foundIn(entries[index])) selected.push_back({index, entries[index]});
  }
  return selected;
}

void confirmAndRemove(const std::vector<SelectedEntry>& selected, const std::vector<std::string>& entries,
                      const cli::Options& options) {
  history::Retention retention{.lineBreak = options.known.history.lineBreak};
  std::string listing;
  for (const auto& [index, shownText] : selected) {
    retention.never.insert(entries[index]);
    listing += std::to_string(index + 1) + "  " + text::printable(shownText) + '\n';
  }
  const std::string entryCount = countOfEntries(std::ssize(selected));
  say(listing + "Remove " + entryCount + " from " + text::printable(options.history.file) + "? [y/N] ");
  if (!userAgrees()) return say("Nothing was removed.\n");
  std::signal(SIGXFSZ, SIG_IGN);
  history::FileWriter(options.history.file).compact(retention);
  say("Removed " + entryCount + ".\n");
}

void reportOtherFiles(const cli::Options& options) {
  const cli::HistoryOptions& history = options.history;
  if (history.rlwrapFile != history.file && os::exists(history.rlwrapFile)) {
    console::complain(text::printable(history.rlwrapFile) + " is not included; name it with -H");
  } else if (options.known.history.isManaged && !history.savesAlways) {
    console::complain(text::printable(options.name) + "'s own history file is not included; name it with -H");
  }
}

}  // namespace

void runHistoryCommand(const cli::Options& options) {
  const std::string& path = options.history.file;
  if (path.empty()) throw std::runtime_error("there is no history file; -H names one");
  reportOtherFiles(options);
  if (!options.history.savesAlways && os::isMissing(path))
    return console::complain("keyline has stored no history for " + text::printable(options.name));
  // A missing file would read as an empty one.
  os::openForReading(path);
  const std::vector<std::string> entries = history::readEntries(path, options.known.history.lineBreak);
  if (options.action == cli::Action::ListHistory) {
    std::string listing;
    for (const std::string& entry : entries) listing += formatEntry(entry);
    return say(listing);
  }
  const bool isCleaning = options.action == cli::Action::CleanHistory;
  const std::vector<SelectedEntry> selected =
      isCleaning ? selectSecrets(entries, options) : selectMatches(entries, options.history.deletePattern);
  if (!selected.empty()) return confirmAndRemove(selected, entries, options);
  say("No entry of " + text::printable(path) + (isCleaning ? " holds a secret.\n" : " matches.\n"));
}

}  // namespace keyline::wrapper
