// Where completions come from, as the options decide.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "completion/word_syntax.h"
#include "text/units.h"

namespace keyline::completion {

using Warn = std::function<void(const std::string&)>;

struct ListSource {
  std::string file;
  std::optional<CustomBreaks> breaks;
  bool isHistory = false;
  // In place of a file.
  std::string words = {};
  // The user did not ask for it.
  bool isBundled = false;
  // A bundled list, which is not to crowd the user's own at the program's questions.
  bool onlyInLanguage = false;
};

enum class Learning {
  Off,
  // Words of the output and the history are offered for a prefix that nothing else completes.
  AsLastResort,
  // They are offered for any prefix that is not empty, beside the words of the lists.
  BesideLists,
  // -r: words of the output and of this run's input count as a list.
  AsList,
};

// The string that the cursor is in.
struct OpenString {
  // Where its content starts.
  Bytes from;
  std::string closer;
};

// What a language knows of the text before the cursor.
struct Reading {
  std::optional<OpenString> string;
  bool ignoresCase = false;
};

// The program itself, asked for the words that it knows.
class LiveSource {
 public:
  virtual ~LiveSource() = default;
  // False if it cannot be asked now.
  virtual bool ask(std::string_view word) = 0;
  // Nothing while it is awaited. After the deadline, no words.
  virtual std::optional<std::vector<std::string>> answer() = 0;
  virtual std::chrono::steady_clock::time_point deadline() const = 0;
};

struct Sources {
  std::vector<ListSource> lists;
  std::string rulesFile;
  std::optional<CustomBreaks> breaks;
  Dialect dialect;
  std::string quotes = "\"'";
  std::string suffix = " ";
  bool ignoreCase = false;
  // The user asked for no source: the lists and rules are bundled ones. Then Tab still indents.
  bool onlyBundled = false;
  // A list is the user's and the rules are bundled ones, which must not hide its words.
  bool listsBeforeRules = false;
  // Whether what is typed now is data, in which a Tab completes only from what the user asked for.
  std::function<bool()> takesText = [] { return false; };
  // The program always takes text, but for the commands that its rules name.
  bool mostlyText = false;
  Learning learning = Learning::Off;
  // Nothing where no language applies.
  std::function<std::optional<Reading>(std::string_view beforeCursor)> read = [](std::string_view) {
    return std::nullopt;
  };
  // Blanks the secrets in the output from which words are learned.
  std::function<std::string(std::string output)> withoutSecrets = [](std::string output) { return output; };
  // May be null.
  LiveSource* live = nullptr;
  // Entries up to about this size in all, newest first, each ended by a line feed.
  std::function<std::string(Bytes limit)> history = [](Bytes) { return std::string(); };
};

}  // namespace keyline::completion
