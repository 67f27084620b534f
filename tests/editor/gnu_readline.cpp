#include "editor/gnu_readline.h"

#include <sys/wait.h>
#include <unistd.h>

#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <random>

#include "editor/driver.h"
#include "text/ascii.h"

// These need <cstdio> before them.
#include <readline/history.h>
#include <readline/readline.h>

namespace keyline::editor {
namespace {

// GNU Readline's hooks take no context, and it cannot be reset: each session runs in a process of its own.
struct GnuTypist {
  std::vector<std::string> keys;
  std::size_t nextKey = 0;
  std::string restOfKey;
  std::string transcript;
  int output = -1;
} gnuTypist;

[[noreturn]] void reportAndExit() {
  const std::string text = gnuTypist.transcript + std::string(rl_line_buffer, rl_end).insert(rl_point, "|");
  _exit(write(gnuTypist.output, text.data(), text.size()) == std::ssize(text) ? 0 : 1);
}

int nextByteForGnu(FILE*) {
  while (gnuTypist.restOfKey.empty()) {
    if (gnuTypist.nextKey == gnuTypist.keys.size()) reportAndExit();
    gnuTypist.restOfKey = gnuTypist.keys[gnuTypist.nextKey++];
  }
  const int byte = gnuTypist.restOfKey[0] & 0xFF;
  gnuTypist.restOfKey.erase(0, 1);
  return byte;
}

std::vector<std::string> keysOf(const Session& session) {
  std::vector<std::string> keys;
  for (const std::string& step : session.steps) {
    for (std::string& key : support::splitKeys(step)) keys.push_back(std::move(key));
  }
  return keys;
}

void rememberInGnu(const char* line) {
  const HIST_ENTRY* last = history_get(history_base + history_length - 1);
  if (*line != '\0' && (last == nullptr || std::string_view(last->line) != line)) add_history(line);
}

[[noreturn]] void runGnu(const Session& session, int output) noexcept {
  alarm(20);
  close(STDERR_FILENO);
  setenv("INPUTRC", "/dev/null", 1);
  setenv("TERM", "xterm", 1);
  setenv("LC_ALL", "C.UTF-8", 1);
  std::setlocale(LC_ALL, "");
  gnuTypist = {.keys = keysOf(session), .output = output};
  rl_instream = std::fopen("/dev/null", "r");
  rl_outstream = std::fopen("/dev/null", "w");
  rl_getc_function = nextByteForGnu;
  rl_input_available_hook = [] { return gnuTypist.restOfKey.empty() ? 0 : 1; };
  rl_initialize();
  for (const auto& [keys, command] : session.bindings) {
    rl_bind_keyseq(support::keys(keys).c_str(), rl_named_function(command.c_str()));
  }
  for (const auto& [name, value] : session.variables) rl_variable_bind(name.c_str(), value.c_str());
  for (const std::string& entry : session.history) rememberInGnu(entry.c_str());
  while (const char* line = readline("> ")) {
    gnuTypist.transcript += std::string(line) + "\n";
    rememberInGnu(line);
  }
  _exit(1);
}

bool differs(const Session& session) {
  const auto expected = gnuTranscript(session);
  return expected && *expected != ownTranscript(session);
}

// Drops each item that the difference does not need, but for the first few.
void dropNeedless(Session& session, std::vector<std::string>& items, std::size_t kept) {
  for (std::size_t index = items.size(); index > kept; --index) {
    const std::vector<std::string> before = items;
    items.erase(items.begin() + (index - 1));
    if (!differs(session)) items = before;
  }
}

std::string describeDifference(const Session& session) {
  std::string report;
  for (const std::string& step : session.steps) report += step;
  for (const std::string& entry : session.history) report += " [" + entry + "]";
  report += "  GNU: " + gnuTranscript(session).value_or("") + "  keyline: " + ownTranscript(session);
  return report;
}

Session randomSession(const RandomSessions& sessions, Count seed) {
  std::mt19937_64 random(seed);
  const auto pick = [&](const std::vector<std::string>& items) { return items[random() % items.size()]; };
  const auto sentence = [&] {
    std::string text = pick(sessions.words);
    for (auto more = random() % 5; more > 0; --more) text += (random() % 4 == 0 ? "  " : " ") + pick(sessions.words);
    return text;
  };
  Session session = sessions.base;
  while (std::ssize(session.history) < sessions.historySize) session.history.push_back(sentence());
  if (sessions.historySize == 0 || random() % 3 == 0) session.steps.insert(session.steps.begin(), sentence());
  for (auto left = 1 + random() % sessions.mostSteps; left > 0; --left) session.steps.push_back(pick(sessions.steps));
  return session;
}

}  // namespace

Count numberFromEnvironment(const char* name, Count otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr ? text::parseInteger(value).value_or(otherwise) : otherwise;
}

bool hasReferenceVersion() { return rl_readline_version == 0x0802 || rl_readline_version == 0x0803; }

bool comparesWithVersion82() { return rl_readline_version == 0x0802; }

std::optional<std::string> gnuTranscript(const Session& session) {
  int ends[2];
  if (pipe(ends) != 0) std::abort();
  const pid_t child = fork();
  if (child < 0) std::abort();
  if (child == 0) runGnu(session, ends[1]);
  close(ends[1]);
  std::string transcript;
  char block[4096];
  for (ssize_t size = 0; (size = read(ends[0], block, sizeof block)) > 0;) transcript.append(block, size);
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  return status == 0 ? std::optional(transcript) : std::nullopt;
}

std::string ownTranscript(const Session& session) {
  Driver driver(session.history);
  for (const auto& [keys, command] : session.bindings) driver.bind(keys, command);
  for (const auto& [name, value] : session.variables) driver.configuration.variables.find(name)->set(value);
  for (const std::string& key : keysOf(session)) driver.send(key).pause();
  return driver.transcript();
}

std::vector<std::string> differencesFromGnu(const RandomSessions& sessions) {
  const Count firstSeed = numberFromEnvironment("KEYLINE_SEED", 1);
  const Count count = numberFromEnvironment("KEYLINE_SESSIONS", 100);
  std::vector<std::string> reports;
  Count answered = 0;
  for (Count seed = firstSeed; seed < firstSeed + count; ++seed) {
    Session session = randomSession(sessions, seed);
    const auto expected = gnuTranscript(session);
    if (!expected) continue;
    ++answered;
    if (*expected == ownTranscript(session)) continue;
    dropNeedless(session, session.steps, sessions.base.steps.size());
    dropNeedless(session, session.history, 0);
    reports.push_back(describeDifference(session));
  }
  if (answered * 2 < count) reports.emplace_back("GNU Readline gave no result for most sessions");
  return reports;
}

}  // namespace keyline::editor
