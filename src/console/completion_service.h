// All that a front end needs of completion. Nothing is read before it is first needed.
#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "completion/request.h"
#include "completion/sources.h"

namespace keyline::secrets {
class Guard;
class OfferedHistory;
}  // namespace keyline::secrets
namespace keyline::completion {
class Completer;
}

namespace keyline::console {

class CompletionService {
 public:
  // One line that names the file and the cause, without "keyline: " or a line feed.
  using Warn = std::function<void(const std::string&)>;
  using CandidatesHook = std::function<std::vector<std::string>(std::string_view line, std::string_view prefix,
                                                                std::vector<std::string> candidates)>;

  // Warns at once of missing lists and of mistakes in rules; later only of a list that turns out unreadable.
  CompletionService(completion::Sources sources, secrets::OfferedHistory& history, const secrets::Guard& guard,
                    const Warn& warn);
  ~CompletionService();

  // The working folder of the program's foreground job, asked at each completion. Empty means keyline's own.
  void setWorkingFolder(std::function<std::string()> folder);

  // Whether there is a list, a file of rules, -c or -r.
  bool hasSources() const;

  // The switch for initials and parts of words, which starts off.
  bool& matchesLoosely();

  // No result means that a completer command runs, or that the program was asked. Then poll descriptor() until
  // deadline(), and call resume() at either, until it gives the result; or call cancel() on Ctrl-C or Ctrl-G.
  std::optional<completion::Result> complete(const completion::Request& request);
  bool pending() const;
  int descriptor() const;
  std::chrono::steady_clock::time_point deadline() const;
  std::optional<completion::Result> resume();
  // Ends the command. The result leaves the line as it is.
  completion::Result cancel();

  // These only copy bytes, and do nothing without -r or the extras. Keep secrets, and their echo, away from them.
  void noteOutput(std::string_view bytes);
  void noteInput(std::string_view line);

  // For filters. The words are separated by white space.
  void addWords(std::string_view words);
  void removeWords(std::string_view words);
  void setBreakCharacters(std::string_view characters);
  void setQuoteCharacters(std::string_view characters);
  void setCompletesFileNames(bool completes);
  void setCandidatesHook(CandidatesHook hook);
  // For RLWRAP_BREAK_CHARS.
  std::string breakCharacters() const;

  // Whether a word list has exactly this entry. Cheap enough for every word of the line at every key.
  bool isKnownWord(std::string_view word);
  // A long list becomes known to that in slices of a few milliseconds.
  bool hasWork() const;
  void work();

 private:
  std::unique_ptr<completion::Completer> completer_;
};

}  // namespace keyline::console
