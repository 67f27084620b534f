#include "completion/rule_completion.h"

#include <algorithm>

#include "os/directory.h"
#include "os/environment.h"
#include "text/ascii.h"
#include "text/utf8.h"

namespace keyline::completion {
namespace {

// One a line; a backslash keeps a line feed in a candidate.
std::vector<Candidate> printedCandidates(std::string_view output) {
  std::vector<Candidate> candidates;
  std::string candidate;
  for (const std::string_view line : text::splitLines(output)) {
    candidate += text::trimRight(line, "\r");
    if (candidate.ends_with('\\')) {
      candidate.back() = '\n';
    } else if (!candidate.empty()) {
      candidates.push_back({std::exchange(candidate, {})});
    }
  }
  return candidates;
}

std::string withWordForAmpersand(std::string_view filter, std::string_view word) {
  std::string pattern;
  for (std::size_t offset = 0; offset < filter.size(); ++offset) {
    if (filter[offset] == '&') {
      pattern += escapeGlob(word);
    } else if (filter[offset] == '\\') {
      pattern += filter.substr(offset++, 2);
    } else {
      pattern += filter[offset];
    }
  }
  return pattern;
}

void dropIgnoredSuffixes(std::vector<Candidate>& files) {
  const std::string ignored = os::environmentVariable("FIGNORE").value_or("");
  for (const std::string_view suffix : text::splitWords(ignored, ":")) {
    std::erase_if(files, [&](const Candidate& file) { return file.text != suffix && file.text.ends_with(suffix); });
  }
}

}  // namespace

RuleCompletion::RuleCompletion(const Rule& rule, const Request& request, const TypedWord& typed,
                               const FileFinder& files, bool ignoreCase)
    : rule_(rule), request_(request), typed_(typed), files_(files), ignoreCase_(ignoreCase) {}

std::optional<os::Launch> RuleCompletion::script() const {
  if (rule_.command.empty() && rule_.words.forShell.empty()) return std::nullopt;
  // Only the rule's own text becomes source. A NUL parts the words of -W from the command's output.
  std::string source;
  for (const std::string& word : rule_.words.forShell) {
    // What a word expands to is split, unless it was quoted, but is no pattern.
    const std::string_view value = word.starts_with('"') ? "\"$word\"" : "$word";
    source.append("(set --; word=").append(word).append("; set -f; printf '%s\\n' ").append(value).append(")\n");
  }
  source += "printf '\\0'\n";
  if (!rule_.command.empty()) source += std::string(text::trimRight(rule_.command)) + " \"$@\"";

  const std::string_view beforeCursor = slice(request_.line, 0_bytes, request_.cursor);
  const auto point =
      beforeCursor.size() - std::count_if(beforeCursor.begin(), beforeCursor.end(), text::isContinuation);
  const CommandContext& context = typed_.context();
  return os::Launch{
      .arguments = {"/bin/sh", "-c", source, "sh", std::string(context.command), stems().front().text,
                    std::string(context.previousWord)},
      .environment = {{"COMP_LINE", request_.line},
                      {"COMP_POINT", std::to_string(point)},
                      {"COMP_KEY", std::to_string(request_.key & 0xFF)},
                      {"COMP_TYPE", std::to_string(request_.type & 0xFF)}},
      .directory = files_.folder(),
  };
}

Result RuleCompletion::finish(std::string_view scriptOutput) const {
  const std::vector<Stem> guesses = stems();
  for (const Stem& stem : guesses) {
    std::vector<Candidate> candidates = generate(stem, scriptOutput);
    if (rule_.plusFolders || (rule_.orFolders && candidates.empty())) append(candidates, folders(stem));
    if (!candidates.empty()) return resultFor(stem, std::move(candidates));
  }
  return resultFor(guesses.front(), {});
}

Result RuleCompletion::defaultFiles() const {
  for (const Stem& stem : stems()) {
    if (auto found = files_.startingWith(stem.text); !found.empty()) return resultFor(stem, std::move(found));
  }
  return resultFor(typed_.asArgument(), {});
}

std::vector<Stem> RuleCompletion::stems() const {
  if (rule_.command.empty()) return typed_.asArgumentOrPart();
  // A command runs once, for the word that bash would give it.
  Stem argument = typed_.asArgument();
  Stem value = typed_.after(CharacterSet("="));
  return {value.from > argument.from && !argument.insideQuotes ? std::move(value) : std::move(argument)};
}

std::vector<Candidate> RuleCompletion::generate(const Stem& stem, std::string_view scriptOutput) const {
  const Prefix prefix(stem.text, ignoreCase_, request_.mapCase);
  std::vector<Candidate> candidates;
  if (rule_.files) candidates = files_.startingWith(stem.text);
  if (rule_.folders) append(candidates, folders(stem));
  if (!rule_.glob.empty()) append(candidates, files_.matching(rule_.glob));
  dropIgnoredSuffixes(candidates);
  for (const NameSource source : rule_.names) {
    append(candidates,
           source == NameSource::Command ? commandsFor(stem.text, files_) : startingWith(prefix, namesFrom(source)));
  }
  append(candidates, startingWith(prefix, rule_.words.literal));
  const std::size_t divide = std::min(scriptOutput.find('\0'), scriptOutput.size());
  for (const std::string_view word : text::splitWords(scriptOutput.substr(0, divide), "\n")) {
    if (prefix.begins(word)) candidates.push_back({std::string(word)});
  }
  if (divide < scriptOutput.size()) append(candidates, printedCandidates(scriptOutput.substr(divide + 1)));

  filter(candidates, stem.text);
  for (Candidate& candidate : candidates) {
    if (!rule_.prefix.empty() || !rule_.suffix.empty()) candidate = {rule_.prefix + candidate.text + rule_.suffix};
    if (rule_.areFileNames) candidate = files_.describe(std::move(candidate.text));
  }
  return candidates;
}

std::vector<Candidate> RuleCompletion::folders(const Stem& stem) const {
  std::vector<Candidate> found = files_.startingWith(stem.text);
  std::erase_if(found, [](const Candidate& file) { return !isFolder(file); });
  // Where folders are asked for, a link to one gets its slash at once.
  for (Candidate& folder : found) folder.type = FileType::Folder;
  return found;
}

void RuleCompletion::filter(std::vector<Candidate>& candidates, std::string_view word) const {
  if (rule_.filter.empty()) return;
  const bool negated = rule_.filter.starts_with('!') && !rule_.filter.starts_with("!(");
  const std::string pattern = withWordForAmpersand(std::string_view(rule_.filter).substr(negated ? 1 : 0), word);
  std::erase_if(candidates,
                [&](const Candidate& candidate) { return os::matchesGlob(pattern, candidate.text) != negated; });
}

Result RuleCompletion::resultFor(const Stem& stem, std::vector<Candidate> candidates) const {
  const bool hasFiles = std::any_of(candidates.begin(), candidates.end(),
                                    [](const Candidate& candidate) { return candidate.type != FileType::None; });
  Result result = makeResult(request_, stem, std::move(candidates), rule_.noSort ? Order::AsFound : Order::Sorted);
  result.ignoredCase = ignoreCase_;
  if (hasFiles && !rule_.noQuote && !stem.insideQuotes) result.quoting = Quoting::Backslash;
  if (rule_.noSpace) result.suffix.clear();
  return result;
}

}  // namespace keyline::completion
