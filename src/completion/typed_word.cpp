#include "completion/typed_word.h"

#include <algorithm>
#include <cctype>

#include "text/ascii.h"

namespace keyline::completion {
namespace {

// Each guess costs a scan of the lists or a reading of a folder.
constexpr std::size_t kGuessLimit = 8;

bool isAssignment(std::string_view word) {
  const auto end =
      std::find_if(word.begin(), word.end(), [](char byte) { return std::isalnum(byte & 0xFF) == 0 && byte != '_'; });
  return end != word.begin() && end != word.end() && *end == '=';
}

}  // namespace

TypedWord::TypedWord(std::string_view beforeCursor, const WordSyntax& syntax, std::string_view quotes)
    : text_(beforeCursor), syntax_(syntax) {
  scan(quotes);
  if (quoted_ != 0) closer_ = text_[quoted_ - 1];
}

void TypedWord::setString(const std::optional<OpenString>& string) {
  quoted_ = string ? string->from.count() : 0;
  closer_ = string ? string->closer : "";
}

void TypedWord::scan(std::string_view quotes) {
  std::vector<CommandContext> outer;
  for (std::size_t offset = 0; offset < text_.size(); ++offset) {
    const char byte = text_[offset];
    if (byte == '\\' && (quoted_ == 0 || text_[quoted_ - 1] != '\'')) {
      ++offset;
    } else if (quoted_ != 0) {
      if (byte == text_[quoted_ - 1]) quoted_ = 0;
    } else if (quotes.contains(byte) && (byte & 0x80) == 0) {
      quoted_ = offset + 1;
    } else if (std::string_view(" \t\n;|&()<>").contains(byte)) {
      if (const std::string_view word = text_.substr(argument_, offset - argument_); !word.empty()) {
        if (context_.command.empty() && !isAssignment(word)) context_.command = word;
        context_.previousWord = word;
      }
      argument_ = offset + 1;
      if (byte == '(') outer.push_back(context_);
      if (std::string_view("\n;|&(").contains(byte)) context_ = {};
      if (byte == ')' && !outer.empty()) {
        context_ = outer.back();
        outer.pop_back();
      }
    }
  }
}

std::vector<Stem> TypedWord::asWord() const {
  std::vector<Stem> stems;
  addStems(syntax_.breaks.afterLast(text_), syntax_.joiners, stems);
  return stems;
}

std::vector<Stem> TypedWord::asFileName() const {
  std::vector<Stem> stems;
  const std::size_t start = syntax_.fileBreaks.afterLast(text_);
  if (Stem whole = asArgument(); whole.from < start && (whole.insideQuotes || whole.quoting != Quoting::None)) {
    stems.push_back(std::move(whole));
  }
  addStems(start, syntax_.fileJoiners, stems);
  return stems;
}

Stem TypedWord::asArgument() const {
  if (quoted_ != 0) return stemAt(quoted_);
  Stem stem{argument_};
  for (std::size_t offset = argument_; offset < text_.size(); ++offset) {
    if (text_[offset] == '\\' && offset + 1 < text_.size()) {
      stem.quoting = Quoting::Backslash;
      ++offset;
    }
    stem.text += text_[offset];
  }
  return stem;
}

std::vector<Stem> TypedWord::asArgumentOrPart() const {
  std::vector<Stem> stems{asArgument()};
  const auto add = [&](Stem stem) {
    if (stem.from > stems.back().from) stems.push_back(std::move(stem));
  };
  add(after(CharacterSet("=")));
  add(after(CharacterSet(":")));
  // An empty guess would offer everything after a word that has no completion.
  for (Stem& stem : asWord()) {
    if (!stem.text.empty() || text_.ends_with(',')) add(std::move(stem));
  }
  return stems;
}

std::vector<Stem> TypedWord::asLongerFileName() const {
  constexpr std::size_t kLongestPath = 4096;
  std::vector<Stem> stems;
  const std::size_t start = syntax_.fileBreaks.afterLast(text_);
  const std::size_t limit = start - std::min(start, kLongestPath);
  for (std::size_t from = start; from-- > limit && stems.size() < kGuessLimit;) {
    const bool startsWord = from == 0 || syntax_.fileBreaks.endsAt(text_, from);
    if (startsWord && !text::isBlank(text_[from])) stems.push_back(stemAt(from));
  }
  return stems;
}

Stem TypedWord::stemAt(std::size_t from) const {
  Stem stem{from, std::string(text_.substr(from))};
  stem.insideQuotes = quoted_ != 0;
  if (stem.insideQuotes && from == quoted_) stem.closingQuote = closer_;
  return stem;
}

void TypedWord::addStems(std::size_t from, const CharacterSet& joiners, std::vector<Stem>& stems) const {
  stems.push_back(stemAt(from));
  std::vector<std::size_t> later;
  for (std::size_t offset = text_.size(); offset > from && later.size() < kGuessLimit; --offset) {
    // `a=` starts a new word, but `a-` and `a.` are the beginning of one.
    const bool dangles = offset == text_.size() && std::string_view("-./").contains(text_.back());
    if (joiners.endsAt(text_, offset) && !dangles) later.push_back(offset);
  }
  for (auto offset = later.rbegin(); offset != later.rend(); ++offset) stems.push_back(stemAt(*offset));
}

}  // namespace keyline::completion
