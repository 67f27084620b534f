#include "completion/completer.h"

#include <algorithm>
#include <utility>

#include "completion/named_kinds.h"
#include "completion/rule_completion.h"
#include "os/file.h"
#include "text/ascii.h"
#include "text/encoding.h"
#include "text/escapes.h"
#include "text/replace.h"
#include "text/unicode.h"

namespace keyline::completion {
namespace {

// Lines copied from a web page are often spaced with no-break spaces.
std::string withPlainSpaces(std::string_view rules) { return text::replaceAll(rules, "\u00A0", "  "); }

Rules loadRules(const std::string& file, const Warn& warn) {
  if (file.empty()) return {};
  try {
    const auto [content, encodingError] =
        text::normalizeText(os::readFile(file), file, {.lineMarkers = "#", .allowsTrailing = true});
    if (encodingError) warn(*encodingError);
    return {withPlainSpaces(content), text::printable(file), warn};
  } catch (const os::Error& error) {
    warn(text::printable(error.what()));
    return {};
  }
}

// `select` and `SELECT` are one candidate where case is ignored: the one that is spelled as typed.
void keepOneSpelling(std::vector<std::string_view>& words, std::string_view typed) {
  const Prefix first(words.front(), true);
  if (!std::all_of(words.begin(), words.end(), [&](std::string_view word) { return first.equals(word); })) return;
  std::stable_partition(words.begin(), words.end(), [&](std::string_view word) { return word.starts_with(typed); });
  words.resize(1);
}

bool hasCapitals(std::string_view word) {
  return std::ranges::any_of(word, [](char byte) { return byte >= 'A' && byte <= 'Z'; });
}
bool hasSmallLetters(std::string_view word) {
  return std::ranges::any_of(word, [](char byte) { return byte >= 'a' && byte <= 'z'; });
}

// Whoever wrote a word in mixed case meant it.
void followCase(std::string_view typed, std::vector<Candidate>& candidates) {
  const bool capitals = hasCapitals(typed);
  if (capitals == hasSmallLetters(typed)) return;
  for (Candidate& candidate : candidates) {
    if (capitals ? hasCapitals(candidate.text) : hasSmallLetters(candidate.text)) continue;
    candidate.text = capitals ? text::toUpper(candidate.text) : text::toLower(candidate.text);
  }
}

Need needOf(const Request& request, bool ignoreCase) {
  if (request.type == kCompleteType && !ignoreCase) return Need::CommonStart;
  return request.type == kListType && request.forMenu ? Need::FirstPages : Need::All;
}

// The fuller reading of the line wins; two that start at the same place are joined.
Result better(const Request& request, Result words, Result files) {
  if (files.candidates.empty()) return words;
  if (words.candidates.empty() || files.from < words.from) return files;
  if (words.from < files.from) return words;
  append(files.candidates, std::move(words.candidates));
  words.candidates = makeResult(request, {}, std::move(files.candidates)).candidates;
  return words;
}

}  // namespace

struct Completer::Attempt {
  explicit Attempt(const Completer& completer)
      : Attempt(completer.request_, completer.sources_, completer.workingFolder_,
                completer.onlyOwnSources_ ? Lists::UsersOwn : Lists::OutsideLanguage) {}

  Attempt(const Request& request, const Sources& sources, std::function<std::string()> findFolder, Lists applying)
      : syntax(sources.breaks, sources.dialect),
        typed(slice(request.line, 0_bytes, request.cursor), syntax, sources.quotes),
        files(std::move(findFolder), request),
        ignoreCase(sources.ignoreCase || request.ignoreCase),
        lists(applying) {
    if (lists == Lists::UsersOwn) return;
    const std::optional<Reading> reading = sources.read(slice(request.line, 0_bytes, request.cursor));
    if (!reading) return;
    lists = Lists::All;
    typed.setString(reading->string);
    inString = reading->string.has_value();
    if (reading->string) {
      const std::string_view fromQuote = slice(request.line, reading->string->from - 1_bytes, request.cursor);
      mayNameFile = fromQuote.size() > 1 && !fromQuote.contains('\n');
      isAfterBlankInString = std::string_view(" \t\n").contains(fromQuote.back());
    }
    followsCase = reading->ignoresCase && !inString && !ignoreCase;
    ignoreCase = ignoreCase || followsCase;
  }

  WordSyntax syntax;
  TypedWord typed;
  FileFinder files;
  bool ignoreCase;
  Lists lists;
  bool inString = false;
  bool mayNameFile = false;
  bool isAfterBlankInString = false;
  // A candidate gets the case in which the word was typed.
  bool followsCase = false;
};

Completer::Completer(Sources sources, const Warn& warn)
    : sources_(std::move(sources)), vocabulary_(sources_, warn), rules_(loadRules(sources_.rulesFile, warn)) {}

std::optional<Result> Completer::complete(const Request& request) {
  command_.reset();
  request_ = request;
  onlyOwnSources_ = !request.byPerson || sources_.takesText();
  liveWords_.clear();
  hasAskedAgain_ = false;
  awaitsProgram_ = asksProgram();
  return awaitsProgram_ ? std::nullopt : answer(std::nullopt);
}

bool Completer::asksProgram() {
  if (sources_.live == nullptr || onlyOwnSources_ || request_.kind != Kind::Default) return false;
  const Attempt attempt(*this);
  const std::string word = attempt.typed.asWord().front().text;
  return !word.empty() && !attempt.inString && sources_.live->ask(word);
}

// It knows no word that starts so, but may know some that have these initials.
bool Completer::asksProgramAgain() {
  if (!liveWords_.empty() || std::exchange(hasAskedAgain_, true)) return false;
  const Attempt attempt(*this);
  const LooseWord typed(attempt.typed.asWord().front().text, attempt.ignoreCase, request_.mapCase);
  return mayMatchLoosely(attempt) && typed.hasInitials() && sources_.live->ask(typed.head().typed());
}

os::Clock::time_point Completer::deadline() const {
  if (awaitsProgram_) return sources_.live->deadline();
  return command_ ? command_->deadline() : os::Clock::time_point::max();
}

std::optional<Result> Completer::resume() {
  if (awaitsProgram_) {
    std::optional<std::vector<std::string>> words = sources_.live->answer();
    if (!words) return std::nullopt;
    liveWords_ = *std::move(words);
    if (asksProgramAgain()) return std::nullopt;
    awaitsProgram_ = false;
    return answer(std::nullopt);
  }
  if (!command_) return std::nullopt;
  std::optional<std::string> output;
  try {
    output = command_->poll();
  } catch (const os::Error& error) {
    return failure(error.what());
  }
  if (!output) return std::nullopt;
  command_.reset();
  return answer(*output);
}

Result Completer::cancel() { return failure(std::nullopt); }

void Completer::setHook(Hook hook) {
  hook_ = std::move(hook);
  sources_.dialect.rlwrap = true;
}

void Completer::learn(std::string_view bytes) {
  if (sources_.learning != Learning::Off) recent_.append(bytes);
}

std::optional<Result> Completer::answer(std::optional<std::string_view> scriptOutput) {
  const Attempt attempt(*this);
  const Result noSource{.from = request_.cursor, .to = request_.cursor, .noSource = true};
  std::optional<Result> result;
  if (request_.kind != Kind::Default) {
    result = completeNamedKind(request_, attempt.typed, attempt.files, sources_);
  } else if (!hasOwnSource() && onlyOwnSources_) {
    result = noSource;
  } else if (attempt.isAfterBlankInString || (!hasOwnSource() && attempt.inString)) {
    // A string is data, unless it is the start of a file's name.
    if (attempt.mayNameFile) result = completeFileName(request_, attempt.typed, attempt.files);
    if (!result || result->candidates.empty()) result = noSource;
  } else if (!hasSource(attempt)) {
    // Learned words alone are no reason to swallow a tab that completes nothing.
    if (learning() != Learning::Off && !attempt.typed.asWord().front().text.empty()) {
      result = fromUsualSources(attempt);
    }
    if (!result || result->candidates.empty()) result = noSource;
  } else {
    const Rule* rule = ruleFor(attempt);
    if (rule != nullptr && listsOutrankRule(attempt)) rule = nullptr;
    result = rule ? answerByRule(*rule, attempt, scriptOutput) : fromUsualSources(attempt);
    if (!result) return std::nullopt;
    if (hook_) consultHook(attempt, *result);
    if (result->candidates.empty() && sources_.mostlyText && !hasOwnSource()) result = noSource;
    const bool foundNothing = result->candidates.empty() && !result->noSource && !result->failure;
    if (foundNothing && (rule == nullptr || rule->orUsualSources) && mayMatchLoosely(attempt)) {
      if (std::optional<Result> loose = fromLooseMatches(attempt)) result = std::move(loose);
    }
  }
  if (!result->suffix.empty()) result->suffix = sources_.suffix;
  result->prefixStyle = attempt.files.prefixStyle();
  return result;
}

std::optional<Result> Completer::answerByRule(const Rule& rule, const Attempt& attempt,
                                              std::optional<std::string_view> scriptOutput) {
  const RuleCompletion completion(rule, request_, attempt.typed, attempt.files, attempt.ignoreCase);
  if (auto script = scriptOutput ? std::nullopt : completion.script()) {
    try {
      command_.emplace(std::move(*script));
      return std::nullopt;
    } catch (const os::Error& error) {
      return failure(std::string("completer: ") + error.what());
    }
  }
  Result result = completion.finish(scriptOutput.value_or(""));
  result.dependsOnType = !rule.command.empty();
  if (result.candidates.empty() && rule.orUsualSources) result = fromUsualSources(attempt);
  if (result.candidates.empty() && rule.orFiles) result = completion.defaultFiles();
  return result;
}

bool Completer::listsOutrankRule(const Attempt& attempt) {
  if (!sources_.listsBeforeRules && liveWords_.empty()) return false;
  // After `cd `, the rule knows best.
  if (attempt.typed.asWord().front().text.empty()) return attempt.typed.context().command.empty();
  return !fromWords(attempt, Reach::WholeEntries, "").candidates.empty();
}

const Rule* Completer::ruleFor(const Attempt& attempt) const {
  if (!rulesApply()) return nullptr;
  const std::string_view command = attempt.typed.context().command;
  return command.empty() ? rules_.forFirstWord(text::trim(request_.line).empty())
                         : rules_.forArgumentsOf(command, attempt.ignoreCase);
}

Result Completer::fromUsualSources(const Attempt& attempt) {
  if (attempt.inString) {
    if (Result files = completeFileName(request_, attempt.typed, attempt.files); !files.candidates.empty())
      return files;
  }
  const bool lastResort = sources_.learning == Learning::AsLastResort;
  const std::string learned = lastResort ? "" : learnedText(attempt);
  Result result = fromWords(attempt, Reach::WholeEntries, learned);
  if (sources_.dialect.fileNames) {
    result = better(request_, std::move(result), completeFileName(request_, attempt.typed, attempt.files));
  }
  if (!result.candidates.empty()) return result;
  Result other = lastResort ? fromWords(attempt, Reach::WholeEntries, learnedText(attempt)) : Result{};
  if (other.candidates.empty()) other = fromWords(attempt, Reach::Parts, learned);
  return other;
}

Result Completer::fromWords(const Attempt& attempt, Reach reach, std::string_view learned) {
  const WordSyntax& syntax = attempt.syntax;
  const CharacterSet& learnedBreaks =
      reach == Reach::Parts && syntax.partBreaks ? *syntax.partBreaks : syntax.proseBreaks;
  const std::vector<Stem> stems = attempt.typed.asWord();
  for (const Stem& stem : stems) {
    const Prefix prefix(stem.text, attempt.ignoreCase, request_.mapCase);
    Shortlist shortlist(hook_ ? Need::All : needOf(request_, attempt.ignoreCase), sizeOf(stem.text));
    vocabulary_.find(prefix, reach, attempt.lists, shortlist);
    std::vector<std::string_view> found;
    std::ranges::copy_if(liveWords_, std::back_inserter(found),
                         [&](std::string_view word) { return prefix.begins(word); });
    std::vector<std::string_view> seen;
    const bool asList = sources_.learning == Learning::AsList;
    if (asList || !stem.text.empty()) findWords(learned, learnedBreaks, prefix, seen);
    for (std::string_view word : seen) {
      word = text::trimRight(word, syntax.trailingPunctuation);
      // A fragment that was once entered by mistake must not stand in the way of the word that was meant.
      const bool adds = word.size() > stem.text.size() || (asList && prefix.equals(word) && !word.empty());
      if (adds && !vocabulary_.isRemoved(word)) found.push_back(word);
    }
    shortlist.add(found);
    found = shortlist.take();
    if (found.empty()) continue;
    if (attempt.ignoreCase) keepOneSpelling(found, stem.text);
    std::vector<Candidate> candidates = candidatesFrom(std::move(found));
    if (attempt.followsCase) followCase(stem.text, candidates);
    Result result = makeResult(request_, stem, std::move(candidates));
    result.ignoredCase = attempt.ignoreCase;
    result.isCutShort = shortlist.lacksWords();
    return result;
  }
  return makeResult(request_, stems.front(), {});
}

// A filter was written for candidates that start with the word.
bool Completer::mayMatchLoosely(const Attempt& attempt) const {
  const bool takesAll = request_.type == kInsertAllType || request_.type == kExportType;
  return matchesLoosely_ && !onlyOwnSources_ && !attempt.inString && !hook_ && !takesAll;
}

std::optional<Result> Completer::fromLooseMatches(const Attempt& attempt) {
  const Looseness looseness = request_.forMenu ? Looseness::InitialsOrPart : Looseness::Initials;
  const Need need = request_.forMenu ? Need::FirstPages : request_.type == kCompleteType ? Need::Few : Need::All;
  for (const Stem& stem : attempt.typed.asWord()) {
    const LooseWord typed(stem.text, attempt.ignoreCase, request_.mapCase);
    if (stem.text.empty() || (looseness == Looseness::Initials && !typed.hasInitials())) continue;
    Shortlist shortlist(need, 0_bytes);
    vocabulary_.find(typed, looseness, attempt.lists, shortlist);
    std::vector<std::string_view> found;
    for (const std::string& word : liveWords_) findWords(word, {}, typed, looseness, found);
    shortlist.add(found);
    found = shortlist.take();
    const bool addsLearned = found.empty() || sources_.learning != Learning::AsLastResort;
    const std::string learned = addsLearned ? learnedText(attempt) : "";
    std::vector<std::string_view> seen;
    findWords(learned, attempt.syntax.proseBreaks, typed, looseness, seen);
    for (std::string_view word : seen) {
      word = text::trimRight(word, attempt.syntax.trailingPunctuation);
      if (word.size() > stem.text.size() && !vocabulary_.isRemoved(word)) found.push_back(word);
    }
    if (found.empty()) continue;
    std::vector<Candidate> candidates = candidatesFrom(std::move(found));
    if (attempt.followsCase) followCase(stem.text, candidates);
    Result result = makeResult(request_, stem, std::move(candidates));
    result.ignoredCase = attempt.ignoreCase;
    result.isCutShort = shortlist.lacksWords();
    setLooseCommonPart(result, typed);
    return result;
  }
  return std::nullopt;
}

std::string Completer::learnedText(const Attempt& attempt) const {
  if (learning() == Learning::Off) return "";
  std::string learned = sources_.withoutSecrets(recent_.newestWords(attempt.syntax.proseBreaks));
  if (sources_.learning != Learning::AsList) learned += '\n' + sources_.history(Bytes(RecentText::kCapacity / 2));
  return learned;
}

void Completer::consultHook(const Attempt& attempt, Result& result) const {
  // A rule or a file name may reach further back than the word that the hook expects.
  const Stem stem = attempt.typed.asWord().front();
  const bool isSameWord = result.from == Bytes(stem.from);
  std::vector<std::string> offered;
  if (isSameWord) std::ranges::transform(result.candidates, std::back_inserter(offered), &Candidate::text);
  const std::vector<std::string> answered = hook_(request_.line, isSameWord ? result.word : stem.text, offered);
  if (answered == offered) return;
  if (!isSameWord) result = makeResult(request_, stem, {});
  std::vector<Candidate> candidates;
  for (const std::string& word : answered) {
    const bool isFile = sources_.dialect.fileNames && std::binary_search(offered.begin(), offered.end(), word) &&
                        attempt.files.exists(word);
    if (!word.empty()) candidates.push_back(isFile ? attempt.files.describe(word) : Candidate{word});
  }
  result.candidates = makeResult(request_, {}, std::move(candidates)).candidates;
}

bool Completer::hasOwnSource() const {
  return !sources_.onlyBundled || sources_.dialect.fileNames || hook_ || sources_.learning == Learning::AsList;
}

bool Completer::rulesApply() const {
  const bool areBundled = sources_.onlyBundled || sources_.listsBeforeRules;
  return !rules_.empty() && !(areBundled && onlyOwnSources_);
}

Learning Completer::learning() const {
  return onlyOwnSources_ && sources_.learning != Learning::AsList ? Learning::Off : sources_.learning;
}

bool Completer::hasSource(const Attempt& attempt) const {
  if (sources_.dialect.fileNames || hook_ || sources_.learning == Learning::AsList) return true;
  const std::string_view beforeCursor = slice(request_.line, 0_bytes, request_.cursor);
  const bool indents = text::trim(beforeCursor.substr(beforeCursor.rfind('\n') + 1)).empty();
  if (sources_.onlyBundled && indents) return false;
  return vocabulary_.hasAny(attempt.lists) || !liveWords_.empty() ||
         (sources_.onlyBundled ? ruleFor(attempt) != nullptr : rulesApply());
}

Result Completer::failure(std::optional<std::string> cause) {
  command_.reset();
  awaitsProgram_ = false;
  return {.from = request_.cursor, .to = request_.cursor, .failure = std::move(cause)};
}

}  // namespace keyline::completion
