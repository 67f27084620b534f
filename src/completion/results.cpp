#include "completion/results.h"

#include <algorithm>
#include <iterator>
#include <unordered_set>

#include "text/ascii.h"

namespace keyline::completion {

void append(std::vector<Candidate>& candidates, std::vector<Candidate> more) {
  std::move(more.begin(), more.end(), std::back_inserter(candidates));
}

std::vector<Candidate> candidatesFrom(std::vector<std::string_view> words, Order order) {
  // Views are much cheaper to sort than candidates.
  if (order == Order::Sorted) {
    std::sort(words.begin(), words.end());
    words.erase(std::unique(words.begin(), words.end()), words.end());
  }
  std::vector<Candidate> candidates;
  candidates.reserve(words.size());
  for (const std::string_view word : words) candidates.push_back({std::string(word)});
  return candidates;
}

std::vector<Candidate> startingWith(const Prefix& prefix, const std::vector<std::string>& words) {
  std::vector<Candidate> candidates;
  for (const std::string& word : words) {
    if (prefix.begins(word)) candidates.push_back({word});
  }
  return candidates;
}

std::vector<Candidate> commandsFor(std::string_view word, const FileFinder& files) {
  if (!word.contains('/')) return startingWith(Prefix(word), namesFrom(NameSource::Command));
  std::vector<Candidate> found = files.startingWith(word);
  std::erase_if(found, [&](const Candidate& file) { return !isFolder(file) && !files.isExecutable(file.text); });
  return found;
}

Result makeResult(const Request& request, const Stem& stem, std::vector<Candidate> candidates, Order order) {
  Result result{.from = Bytes(stem.from), .to = request.cursor};
  if (order == Order::Sorted) {
    // Of a word and a file with the same name, the file stays: it may be a folder.
    const auto before = [](const Candidate& left, const Candidate& right) {
      return left.text != right.text ? left.text < right.text : left.type > right.type;
    };
    if (!std::is_sorted(candidates.begin(), candidates.end(), before)) {
      std::sort(candidates.begin(), candidates.end(), before);
    }
    const auto same = [](const Candidate& left, const Candidate& right) { return left.text == right.text; };
    candidates.erase(std::unique(candidates.begin(), candidates.end(), same), candidates.end());
    result.candidates = std::move(candidates);
  } else {
    std::unordered_set<std::string_view> seen;
    for (const Candidate& candidate : candidates) {
      if (seen.insert(candidate.text).second) result.candidates.push_back(candidate);
    }
  }
  const bool areFiles = !result.candidates.empty() && result.candidates.front().type != FileType::None;
  const bool expands = request.expandTilde && areFiles && stem.text.contains('/');
  result.word = expands ? expandTilde(stem.text) : stem.text;
  result.closingQuote = stem.closingQuote;
  result.quoting = stem.quoting;
  result.ignoredCase = request.ignoreCase;
  return result;
}

}  // namespace keyline::completion
