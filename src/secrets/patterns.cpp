#include "secrets/patterns.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "os/file.h"
#include "os/processor_time.h"
#include "text/escapes.h"

namespace keyline::secrets {
namespace {

using Finding = os::Regex::Finding;

// How far before one of its words a match may start.
constexpr std::size_t kLead = 48;
// Between two of these the clock can be looked at.
constexpr std::size_t kStretch = 256;

// What one pattern may spend on one text. The clock is not read for a short text, nor often for a quick pattern.
class Allowance {
 public:
  bool isSpentAt(std::size_t place) {
    constexpr std::chrono::milliseconds kForAnyText(20);
    constexpr std::chrono::nanoseconds kForEachByte(100);
    constexpr std::size_t kLongestStep = 64 * kStretch;
    if (place < nextLook_) return false;
    nextLook_ = place + std::min(place / 4, kLongestStep);
    const std::chrono::nanoseconds now = os::processorTime();
    if (!start_) start_ = now;
    return now - *start_ > kForAnyText + kForEachByte * static_cast<Count>(place);
  }

 private:
  std::size_t nextLook_ = kStretch;
  std::optional<std::chrono::nanoseconds> start_;
};

// The rows in which such a pattern finds something: one, or the fewest in a run that ends with the first such row.
os::PerlRegex::Result findRows(const os::Regex& regex, std::string_view text, std::size_t first, std::size_t last) {
  constexpr std::size_t kOverlap = 1024;
  std::string_view window = text.substr(first, last - first + kOverlap);
  const Finding finding = regex.search(window);
  if (finding != Finding::Found) return {finding};
  std::size_t end = window.find('\n');
  while (end != std::string_view::npos && !regex.foundIn(window.substr(0, end))) end = window.find('\n', end + 1);
  window = window.substr(0, end);
  while (window.contains('\n') && regex.foundIn(window.substr(window.find('\n') + 1)))
    window.remove_prefix(window.find('\n') + 1);
  return {window.empty() ? Finding::Absent : Finding::Found, window, window};
}

}  // namespace

std::string_view rowsAround(std::string_view part, std::string_view text) {
  const std::size_t at = part.data() - text.data();
  const std::size_t from = text.substr(0, at).rfind('\n') + 1;
  return text.substr(from, text.find('\n', at + part.size() - (part.ends_with('\n') ? 1 : 0)) - from);
}

Patterns::Patterns(const PatternSources& sources) : unreadBundled_(sources.bundled) {
  for (const std::string& path : sources.files) add(read(path));
}

PatternFile Patterns::read(const std::string& path) const {
  try {
    return parsePatternFile(path, os::readFile(path, os::kMegabyte));
  } catch (const os::Error& error) {
    complaints_.emplace_back(error.what());
    return {};
  }
}

void Patterns::readBundled() const {
  if (!unreadBundled_.empty()) addUncompiled(read(std::exchange(unreadBundled_, {})));
}

void Patterns::addUncompiled(const PatternFile& file) const {
  complaints_.insert(complaints_.end(), file.mistakes.begin(), file.mistakes.end());
  std::size_t condition = 0;
  for (const auto& [origin, regex, words, isCondition, hasCondition] : file.patterns) {
    const std::size_t index = rules_.size();
    rules_.push_back({origin, regex});
    if (isCondition) {
      condition = index;
    } else if (words.empty()) {
      triedEverywhere_.push_back(index);
    }
    if (isCondition || hasCondition) rules_[condition].dependants = index - condition;
    if (hasCondition && !isCondition) continue;
    for (const std::string& word : words) words_.add(word, index);
  }
}

void Patterns::add(const PatternFile& file) {
  const std::size_t first = rules_.size();
  addUncompiled(file);
  for (std::size_t index = first; index < rules_.size(); ++index) compile(rules_[index]);
}

void Patterns::add(const std::string& origin, const os::Regex& regex) {
  triedEverywhere_.push_back(rules_.size());
  rules_.push_back({.origin = origin, .source = regex.pattern(), .ofLanguage = regex});
}

bool Patterns::compile(Rule& rule) const {
  if (rule.compiled || rule.ofLanguage || rule.isBroken) return !rule.isBroken;
  try {
    rule.compiled.emplace(rule.source);
  } catch (const os::Error& error) {
    complaints_.push_back(rule.origin + ": " + error.what());
    rule.isBroken = true;
  }
  return !rule.isBroken;
}

std::vector<std::string> Patterns::takeComplaints() const {
  for (std::string& complaint : complaints_) complaint = text::printable(complaint);
  return std::exchange(complaints_, {});
}

void Patterns::giveUp(Rule& rule, std::string_view text, const Visit& visit) const {
  if (!std::exchange(rule.wasTooCostly, true))
    complaints_.push_back(rule.origin + ": the pattern takes too long on some lines; those count as secrets");
  visit({text, text, true});
}

// Tries the starts from `next` to `last`, and moves `next` past them. Returns true if the whole search is over.
bool Patterns::searchStretch(Rule& rule, std::string_view text, std::size_t& next, std::size_t last,
                             const Visit& visit) const {
  if (!compile(rule)) return false;
  while (next <= last) {
    os::PerlRegex::Result result;
    if (rule.compiled) result = rule.compiled->find(text, next, last);
    if (rule.ofLanguage) result = findRows(*rule.ofLanguage, text, next, last);
    if (result.finding == Finding::Absent) break;
    if (result.finding == Finding::Undecided) giveUp(rule, text, visit);
    if (result.finding == Finding::Undecided || visit({result.match, result.group})) return true;
    next = std::max<std::size_t>(next + 1, result.match.data() + result.match.size() - text.data());
  }
  next = std::max(next, last + 1);
  return false;
}

bool Patterns::searchEverywhere(Rule& rule, std::string_view text, const Visit& visit) const {
  Allowance allowance;
  for (std::size_t next = 0; next < text.size() && !rule.isBroken;) {
    if (allowance.isSpentAt(next)) {
      giveUp(rule, text, visit);
      return true;
    }
    // A language's pattern sees only its stretch, which therefore ends with a row if it can.
    const std::size_t reach = std::min(next + (rule.ofLanguage ? 32 * kStretch : kStretch), text.size() - 1);
    const std::size_t rowEnd = text.substr(reach, rule.ofLanguage ? kStretch : 0).find('\n');
    if (searchStretch(rule, text, next, reach + (rowEnd == std::string_view::npos ? 0 : rowEnd), visit)) return true;
  }
  return false;
}

void Patterns::search(std::string_view text, const Visit& visit) const {
  if (text.empty()) return;
  readBundled();
  std::vector<std::size_t> untried;
  const bool isOver = words_.any(text, [&](std::size_t place, const WordIndex::Word& word) {
    untried.resize(rules_.size());
    Rule& named = rules_[word.tag];
    if (named.dependants && compile(named) && named.compiled &&
        named.compiled->find(text, place, place).finding == Finding::Absent) {
      return false;
    }
    const std::size_t last = word.tag + named.dependants.value_or(0);
    for (std::size_t index = word.tag + (named.dependants ? 1 : 0); index <= last; ++index) {
      std::size_t& next = untried[index];
      next = std::max(next, place - std::min(place, kLead));
      if (searchStretch(rules_[index], text, next, place, visit)) return true;
    }
    return false;
  });
  if (isOver) return;
  for (const std::size_t index : triedEverywhere_) {
    if (searchEverywhere(rules_[index], text, visit)) return;
  }
}

bool Patterns::foundIn(std::string_view text) const {
  bool found = false;
  search(text, [&](const Secret&) { return found = true; });
  return found;
}

std::vector<Secret> Patterns::findAll(std::string_view text) const {
  std::vector<Secret> all;
  search(text, [&](const Secret& secret) {
    all.push_back(secret);
    return false;
  });
  return all;
}

}  // namespace keyline::secrets
