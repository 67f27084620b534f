// Finds the secrets inside a text.
//
// One pass looks for the words that the patterns name, and a pattern is compiled and tried only near those. So most
// lines meet no regular expression at all, and the time for a text of any size is linear in it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "os/perl_regex.h"
#include "secrets/pattern_file.h"
#include "secrets/word_index.h"

namespace keyline::secrets {

struct PatternSources {
  // Empty: none. It is read when the first text is judged.
  std::string bundled = {};
  // The user's and the site's.
  std::vector<std::string> files = {};
};

// Both are parts of the text that was searched.
struct Secret {
  std::string_view match;
  std::string_view value;
  // A search was given up, and all of the text counts as the secret.
  bool isPresumed = false;
};

// The functions that search are const, though they read and compile on first use.
class Patterns {
 public:
  Patterns() = default;
  explicit Patterns(const PatternSources& sources);

  void add(const PatternFile& file);
  // A language's own. It marks whole rows, having no notion of a value.
  void add(const std::string& origin, const os::Regex& regex);

  bool foundIn(std::string_view text) const;
  // In no order. They may overlap.
  std::vector<Secret> findAll(std::string_view text) const;

  // Printable lines that name file and line, each given once: mistakes, and patterns that were too costly.
  std::vector<std::string> takeComplaints() const;

 private:
  struct Rule {
    std::string origin;
    std::string source;
    std::optional<os::PerlRegex> compiled = {};
    std::optional<os::Regex> ofLanguage = {};
    // For a condition: how many of the next rules depend on it.
    std::optional<std::size_t> dependants = {};
    bool isBroken = false;
    bool wasTooCostly = false;
  };
  // Returns true to end the search.
  using Visit = std::function<bool(const Secret&)>;

  void readBundled() const;
  PatternFile read(const std::string& path) const;
  void addUncompiled(const PatternFile& file) const;
  bool compile(Rule& rule) const;
  void search(std::string_view text, const Visit& visit) const;
  bool searchEverywhere(Rule& rule, std::string_view text, const Visit& visit) const;
  bool searchStretch(Rule& rule, std::string_view text, std::size_t& next, std::size_t last, const Visit& visit) const;
  void giveUp(Rule& rule, std::string_view text, const Visit& visit) const;

  mutable std::string unreadBundled_;
  mutable std::vector<Rule> rules_;
  mutable WordIndex words_;
  mutable std::vector<std::size_t> triedEverywhere_;
  mutable std::vector<std::string> complaints_;
};

// The part, widened to the rows of `text` that it touches, without the last line feed.
std::string_view rowsAround(std::string_view part, std::string_view text);

}  // namespace keyline::secrets
