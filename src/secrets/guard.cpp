#include "secrets/guard.h"

#include <algorithm>

#include "text/ascii.h"

namespace keyline::secrets {
namespace {

constexpr std::size_t kContextKept = 256;
// A longer entry is searched where it lies, and only its start is joined to the context.
constexpr std::size_t kLongestJoined = std::size_t{16} * 1024;

std::size_t startIn(std::string_view text, std::string_view part) { return part.data() - text.data(); }
std::size_t endIn(std::string_view text, std::string_view part) { return startIn(text, part) + part.size(); }

// Of the secret, what lies between the two places: of its value, or else of its match. Empty if nothing does.
std::string_view partBetween(const Secret& secret, std::string_view text, std::size_t from, std::size_t to) {
  for (const std::string_view part : {secret.value, secret.match}) {
    const std::size_t start = std::max(from, startIn(text, part));
    const std::size_t end = std::min(to, endIn(text, part));
    if (start < end) return text.substr(start, end - start);
  }
  return {};
}

std::string_view lastRows(std::string_view text) {
  if (text.size() <= kContextKept) return text;
  text.remove_prefix(text.size() - kContextKept);
  return text.substr(text.find('\n') + 1);
}

}  // namespace

bool Guard::holdsSecret(std::string_view entry) const {
  if (patterns_.foundIn(entry)) return true;
  if (context_.empty()) return false;
  const std::string joined = context_ + std::string(entry.substr(0, kContextKept));
  return std::ranges::any_of(patterns_.findAll(joined), [&](const Secret& secret) {
    return !secret.isPresumed && startIn(joined, secret.match) < context_.size() &&
           endIn(joined, secret.match) > context_.size();
  });
}

std::vector<std::string> Guard::enter(std::string_view entry) {
  if (text::trim(entry).empty()) return {};
  std::vector<std::string> found;
  const auto take = [&](std::string_view part, std::string_view text) {
    // A value too short to look for is known by what stands before it.
    const std::size_t lead = part.size() < WordIndex::kShortestWord ? std::min<std::size_t>(startIn(text, part), 8) : 0;
    found.emplace_back(text.substr(startIn(text, part) - lead, lead + part.size()));
  };
  for (const Secret& secret : patterns_.findAll(entry)) take(secret.value.empty() ? secret.match : secret.value, entry);

  const bool isLong = entry.size() > kLongestJoined;
  const std::string joined = context_ + std::string(entry.substr(0, kLongestJoined));
  std::string_view opening;
  for (const Secret& secret : patterns_.findAll(joined)) {
    if (secret.isPresumed) continue;
    const std::string_view part = partBetween(secret, joined, context_.size(), joined.size());
    if (!part.empty() && startIn(joined, secret.match) < context_.size()) take(part, part);
    if (!isLong && endIn(joined, secret.match) == joined.size())
      opening = rowsAround(secret.match.substr(0, 1), joined);
  }
  const std::string_view whole = isLong ? entry : joined;
  const std::string_view kept = lastRows(whole);
  // A secret that may go on keeps the row that began it, however long it gets.
  const bool losesOpening = !opening.empty() && opening.size() <= kContextKept && opening.data() < kept.data();
  context_ = (losesOpening ? std::string(opening) + '\n' : "") + std::string(kept) + '\n';

  for (const std::string& value : found) entered_.add(value);
  return found;
}

void Guard::noteAnswer(std::string_view answer) {
  answers_.emplace(text::trim(answer));
  entered_.add(answer);
}

bool Guard::isAnswer(std::string_view entry) const { return answers_.contains(text::trim(entry)); }

std::vector<std::vector<std::string_view>> Guard::secretsOf(std::span<const std::string> entries) const {
  std::string joined;
  std::vector<std::size_t> starts;
  for (const std::string& entry : entries) {
    starts.push_back(joined.size());
    joined.append(entry).push_back('\n');
  }
  std::vector<std::vector<std::string_view>> parts(entries.size());
  const std::vector<Secret> secrets = patterns_.findAll(joined);
  if (std::ranges::any_of(secrets, &Secret::isPresumed)) {
    // Only the entries on which a pattern is too costly are to count.
    for (std::size_t index = 0; index < entries.size(); ++index) {
      for (const Secret& secret : patterns_.findAll(entries[index])) parts[index].push_back(secret.value);
    }
  }
  for (const Secret& secret : secrets) {
    if (secret.isPresumed) continue;
    std::size_t index = std::ranges::upper_bound(starts, startIn(joined, secret.match)) - starts.begin() - 1;
    for (; index < entries.size() && starts[index] < endIn(joined, secret.match); ++index) {
      const std::string_view entry = entries[index];
      const std::string_view part = partBetween(secret, joined, starts[index], starts[index] + entry.size());
      if (!part.empty()) parts[index].push_back(entry.substr(startIn(joined, part) - starts[index], part.size()));
    }
  }
  return parts;
}

std::string Guard::withoutSecrets(std::string text) const {
  std::vector<std::string_view> parts = entered_.findAll(text);
  for (const Secret& secret : patterns_.findAll(text)) parts.push_back(secret.value);
  for (const std::string_view part : parts) text.replace(startIn(text, part), part.size(), part.size(), ' ');
  return text;
}

}  // namespace keyline::secrets
