#include "completion/named_kinds.h"

#include <algorithm>

#include "completion/recent_text.h"
#include "text/ascii.h"
#include "text/shell_words.h"

namespace keyline::completion {
namespace {

// The word may start with a sign, such as the $ of a variable, which stays in each candidate.
Result completeSignedName(const Request& request, const TypedWord& typed, NameSource source, std::string_view sign) {
  Stem stem = typed.after(CharacterSet(" \t\n\"'`@$><=;|&(){},:/"));
  const std::string_view before = std::string_view(request.line).substr(0, stem.from);
  const bool braced = source == NameSource::Variable && before.ends_with("${");
  if (!braced && before.ends_with(sign)) {
    stem.from -= sign.size();
    stem.text.insert(0, sign);
  }
  std::vector<std::string> names = namesFrom(source);
  if (stem.text.starts_with(sign)) {
    for (std::string& name : names) name.insert(0, sign);
  }
  Result result = makeResult(request, stem, startingWith(Prefix(stem.text, request.ignoreCase), names));
  if (braced) result.closingQuote = "}";
  return result;
}

Result completeUserName(const Request& request, const TypedWord& typed, const FileFinder& files) {
  Result result = completeSignedName(request, typed, NameSource::User, "~");
  if (result.word.starts_with('~')) {
    for (Candidate& home : result.candidates) home = files.describe(home.text);
  }
  return result;
}

Result completeHistoryWord(const Request& request, const TypedWord& typed, const Sources& sources) {
  const Stem stem = typed.after(CharacterSet(" \t\n;|&()<>"));
  const Prefix prefix(stem.text, request.ignoreCase);
  const std::string history = sources.history(Bytes(RecentText::kCapacity));
  std::vector<std::string_view> found;
  for (const std::string_view line : text::splitLines(history)) {
    const std::vector<std::string_view> words = text::splitShellWords(line);
    std::copy_if(words.begin(), words.end(), std::back_inserter(found),
                 [&](std::string_view word) { return prefix.begins(word); });
  }
  return makeResult(request, stem, candidatesFrom(std::move(found), Order::AsFound), Order::AsFound);
}

Result completeGlob(const Request& request, const TypedWord& typed, const FileFinder& files) {
  Stem stem = typed.asArgument();
  const std::string pattern(slice(request.line, Bytes(stem.from), request.cursor));
  if (!stem.insideQuotes) stem.quoting = Quoting::Backslash;
  return makeResult(request, stem, files.matching(request.kind == Kind::GlobPrefix ? pattern + '*' : pattern));
}

// As in Readline, the word is the one at the cursor or, on a blank, the one before it.
Result expandTildeAtCursor(const Request& request) {
  const std::string& line = request.line;
  std::size_t start = request.cursor.count();
  if (start > 0 && start == line.size() && line[start - 1] == '~') {
    --start;
  } else if (line[start] != '~') {
    while (start > 0 && !text::isBlank(line[start])) --start;
    if (text::isBlank(line[start])) ++start;
  }
  const std::size_t end = std::min(line.find_first_of(" \t", start), line.size());
  Result result{.from = Bytes(start), .to = Bytes(end), .word = line.substr(start, end - start)};
  if (result.word.starts_with('~')) result.candidates.push_back({expandTilde(result.word)});
  return result;
}

}  // namespace

Result completeFileName(const Request& request, const TypedWord& typed, const FileFinder& files) {
  std::vector<Stem> stems = typed.asFileName();
  const Stem first = stems.front();
  // After `my file 1` and `my file 2` were completed as far as the space, the next Tab still means them.
  const std::vector<Stem> longer = typed.asLongerFileName();
  stems.insert(request.repeated ? stems.begin() : stems.end(), longer.begin(), longer.end());
  for (const Stem& stem : stems) {
    if (auto found = files.startingWith(stem.text); !found.empty()) return makeResult(request, stem, std::move(found));
  }
  return makeResult(request, first, {});
}

Result completeNamedKind(const Request& request, const TypedWord& typed, const FileFinder& files,
                         const Sources& sources) {
  switch (request.kind) {
    case Kind::UserName:
      return completeUserName(request, typed, files);
    case Kind::Variable:
      return completeSignedName(request, typed, NameSource::Variable, "$");
    case Kind::HostName:
      return completeSignedName(request, typed, NameSource::Host, "@");
    case Kind::Command:
      return makeResult(request, typed.asArgument(), commandsFor(typed.asArgument().text, files));
    case Kind::HistoryWord:
      return completeHistoryWord(request, typed, sources);
    case Kind::Glob:
    case Kind::GlobPrefix:
      return completeGlob(request, typed, files);
    case Kind::Tilde:
      return expandTildeAtCursor(request);
    case Kind::Default:
    case Kind::FileName:
      break;
  }
  return completeFileName(request, typed, files);
}

}  // namespace keyline::completion
