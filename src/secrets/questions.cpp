#include "secrets/questions.h"

#include <algorithm>
#include <string>

#include "secrets/question_words.h"
#include "secrets/word_index.h"
#include "text/ascii.h"
#include "text/question.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::secrets {
namespace {

constexpr std::size_t kLongestQuestion = 512;

enum class Naming { Password, Other, OnlyInQuestions };

template <typename Predicate>
bool anyListed(std::string_view list, const Predicate& predicate) {
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    if (predicate(list.substr(start, end - start))) return true;
    start = end + 1;
  }
  return false;
}

const WordIndex& namesOfSecrets() {
  static const WordIndex index = [] {
    WordIndex all;
    for (const auto& [list, naming] : {std::pair(words::kPasswords, Naming::Password),
                                       {words::kOtherSecrets, Naming::Other},
                                       {words::kSecretsInQuestions, Naming::OnlyInQuestions}}) {
      anyListed(list, [&all, tag = static_cast<std::size_t>(naming)](std::string_view word) {
        // Greek has a letter that differs from its folded form.
        all.add(word.ends_with("ς") ? text::foldCase(word) : word, tag);
        return false;
      });
    }
    return all;
  }();
  return index;
}

// Of the scripts that put blanks between words and join no articles to them.
bool isSpacedLetter(char32_t code) {
  constexpr char32_t kFirstHebrew = 0x590;
  return code < kFirstHebrew && code > '9' && text::isAlphanumeric(code);
}

bool startsWithLetter(std::string_view text) { return !text.empty() && isSpacedLetter(text::characterAt(text).code); }
bool endsWithLetter(std::string_view text) {
  return startsWithLetter(slice(text, text::previousGrapheme(text, sizeOf(text))));
}

std::string withBlanksForHyphens(std::string text) {
  std::ranges::replace_if(text, [](char byte) { return byte == '-' || byte == '_'; }, ' ');
  return text;
}

bool offersYesOrNo(std::string_view folded) {
  return anyListed(words::kYesOrNo, [&](std::string_view choice) {
    const std::size_t at = folded.find(choice);
    return at != std::string_view::npos && !endsWithLetter(folded.substr(0, at)) &&
           !startsWithLetter(folded.substr(at + choice.size())) && folded.size() - at < choice.size() + 16;
  });
}

// "Enter your password." asks, though it does not end as a question does.
bool isRequest(std::string_view row) {
  const std::string start = text::foldCase(row.substr(0, 16));
  return anyListed("enter ,type ,paste ,please enter ", [&](std::string_view verb) { return start.starts_with(verb); });
}

// Whether what is asked for is something about the secret, such as its file.
bool isAboutIt(std::string_view before, std::string_view after) {
  after = text::trimLeft(after);
  if (anyListed(words::kHeadsAfter, [&](std::string_view head) {
        // "Secret name or value" still asks for it.
        const std::string_view rest = after.substr(std::min(head.size(), after.size()));
        return after.starts_with(head) && !startsWithLetter(rest) && !rest.starts_with(" or ");
      })) {
    return true;
  }
  const auto takeLast = [&](std::string_view word) {
    const std::string_view trimmed = text::trimRight(before);
    if (!trimmed.ends_with(word) || endsWithLetter(trimmed.substr(0, trimmed.size() - word.size()))) return false;
    before = trimmed.substr(0, trimmed.size() - word.size());
    return true;
  };
  while (anyListed(words::kArticles, takeLast)) continue;
  return anyListed(words::kHeadsBefore, takeLast);
}

bool isListed(std::string_view list, std::string_view word) {
  return anyListed(list, [&](std::string_view listed) { return listed == word; });
}

// "DB pass:" and "PW for ada:" ask for a password, but "Low pass:", "Pass 2:" and "Pass rate:" do not.
bool asksByAbbreviation(std::string_view question) {
  if (!question.contains("pass") && !question.contains("pw")) return false;
  std::string_view previous;
  bool followsAbbreviation = false;
  for (const std::string_view word : text::splitWords(question.substr(0, question.find_last_of("([")), " :?.")) {
    if (followsAbbreviation && isListed("for,again,confirm,confirmation", word)) return true;
    followsAbbreviation = isListed(words::kPasswordAbbreviations, word) && !isListed(words::kPassModifiers, previous);
    previous = word;
  }
  return followsAbbreviation;
}

// In a prompt the word must stand by itself: "passwords_db=>" and "~/password-store>" ask for nothing.
bool namesSecret(std::string_view row) {
  row = row.substr(row.size() - std::min(row.size(), kLongestQuestion));
  if (std::ranges::count_if(row, [](char byte) { return byte >= 'A' || !text::isAscii(byte); }) < 2) return false;
  const std::string written = " " + text::foldCase(row) + " ";
  const std::string spaced = withBlanksForHyphens(written);
  // "Secret key file" has two names, and the longer one decides.
  std::size_t askedUpTo = 0;
  bool asks = false;
  namesOfSecrets().any(spaced, [&](std::size_t at, const WordIndex::Word& word) {
    const auto naming = static_cast<Naming>(word.tag);
    const std::size_t end = at + word.text.size();
    if (asks && at >= askedUpTo) return true;
    const std::string_view before = std::string_view(spaced).substr(0, at);
    const std::string_view after = std::string_view(spaced).substr(end);
    if (end <= askedUpTo || (endsWithLetter(word.text) && startsWithLetter(after))) return false;
    if (naming != Naming::Password && endsWithLetter(before) && startsWithLetter(word.text)) return false;
    const bool standsAlone = written[at - 1] != '/' && !std::string_view("_-/").contains(written[end]);
    if (!text::isQuestion(row) && (naming == Naming::OnlyInQuestions || !standsAlone)) return false;
    asks = (asks || at >= askedUpTo) && !isAboutIt(before, after);
    askedUpTo = end;
    return false;
  });
  return (asks || (text::isQuestion(row) && asksByAbbreviation(spaced))) && !offersYesOrNo(written);
}

}  // namespace

Questions::Questions(const std::vector<std::string>& secretPromptPatterns, std::string passwordPrompt)
    : secretPromptPatterns_(secretPromptPatterns.begin(), secretPromptPatterns.end()),
      passwordPrompt_(std::move(passwordPrompt)) {
  passwordPrompt_ = std::string(text::trim(passwordPrompt_));
}

bool Questions::isUsers(std::string_view row) const {
  const std::string_view trimmed = text::trimRight(row);
  if (trimmed.empty()) return false;
  if (!passwordPrompt_.empty() && row.contains(passwordPrompt_)) return true;
  return std::ranges::any_of(secretPromptPatterns_, [&](const os::DualSyntaxRegex& pattern) {
    return pattern.foundIn(row) || (trimmed.size() < row.size() && pattern.foundIn(trimmed));
  });
}

bool Questions::asksForSecret(std::string_view tail, std::string_view rowBefore) const {
  if (isUsers(tail)) return true;
  const std::string_view question = text::trim(tail);
  const bool shellPrompt = !question.empty() && std::string_view("$#%").contains(question.back());
  if (!shellPrompt && namesSecret(question)) return true;
  if (question.empty() && isUsers(rowBefore)) return true;
  const std::string_view before = text::trim(rowBefore);
  return (question.empty() || question == ">") && (text::isQuestion(before) || isRequest(before)) &&
         namesSecret(before);
}

bool Questions::asksAgain(std::string_view tail) {
  if (tail.find_first_of("?/") != std::string_view::npos || !text::isQuestion(tail)) return false;
  const std::string question = withBlanksForHyphens(text::foldCase(tail));
  return anyListed(words::kRepeats, [&](std::string_view word) {
    const std::size_t at = question.find(word);
    return at != std::string::npos && !(startsWithLetter(word) && endsWithLetter(question.substr(0, at)));
  });
}

bool Questions::askedIn(std::string_view row) const {
  row = row.substr(0, kLongestQuestion);
  if (isUsers(row) || (row.ends_with(' ') && asksForSecret(row, ""))) return true;
  for (std::size_t end = 1; end <= row.size(); ++end) {
    const std::string_view start = row.substr(0, end);
    const bool mayEndHere =
        std::string_view(":?>=").contains(start.back()) || start.ends_with("：") || start.ends_with("？");
    if (!mayEndHere) continue;
    // A test runner prints "PASS: name" and "--- PASS: name".
    const bool isTestResult =
        text::equalsIgnoreCase(start.substr(std::min(start.find_first_not_of(" \t-#"), end)), "pass:") &&
        !text::trim(row.substr(end)).empty();
    if (isTestResult && !isUsers(start)) return false;
    if (asksForSecret(start, "")) return isUsers(start) || !offersYesOrNo(text::foldCase(row));
  }
  return false;
}

bool asksThroughReadline(std::string_view entry) {
  const std::size_t call = std::min(entry.find("input("), entry.find("readline("));
  if (call == std::string_view::npos || text::isBlank(entry.front())) return false;
  const std::size_t quote = entry.find_first_of("\"'", call);
  if (quote == std::string_view::npos) return false;
  return Questions().asksForSecret(entry.substr(quote + 1, entry.find(entry[quote], quote + 1) - quote - 1), "");
}

}  // namespace keyline::secrets
