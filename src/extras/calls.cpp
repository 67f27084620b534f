#include "extras/calls.h"

#include <algorithm>
#include <optional>

#include "extras/highlighting.h"
#include "text/ascii.h"

namespace keyline::extras {
namespace {

constexpr std::string_view kNameEnds = " \t\n()[]{}\";,`";
constexpr Bytes kLongestName{100};
constexpr std::size_t kMostCalls = 4;
constexpr Count kMostFramesSearched = 16;

std::string_view nameFrom(std::string_view text, Bytes from) {
  const std::string_view rest = slice(text, from, from + kLongestName);
  const std::string_view name = rest.substr(0, rest.find_first_of(kNameEnds));
  return sizeOf(name) == kLongestName || text::parseInteger(name) ? std::string_view() : name;
}

Bytes startOfName(std::string_view text, Bytes end) {
  const Bytes from = std::max(end - kLongestName, 0_bytes);
  return from + Bytes(slice(text, from, end).find_last_of(kNameEnds) + 1);
}

std::vector<Bytes> headsOfForms(language::Reader& reader, Bytes cursor) {
  std::vector<Bytes> heads;
  const language::State state = reader.stateAt(cursor);
  const language::Frame* frame = &state.top;
  for (Count left = kMostFramesSearched; left > 0 && frame->construct != nullptr; --left, frame = frame->outer.get()) {
    if (frame->construct->opener == "(" && frame->items > 0) heads.push_back(frame->firstItem);
  }
  return heads;
}

std::vector<Bytes> headsOfCommands(language::Reader& reader, Bytes cursor) {
  using language::TokenKind;
  // One for the row, and one for each bracket that is open on it.
  std::vector<std::optional<Bytes>> levels(1);
  for (const language::Token& token : reader.tokens(cursor, cursor)) {
    if (token.from >= cursor) break;
    if (token.kind == TokenKind::Opener) {
      const bool holdsArguments = slice(reader.text(), token.from, token.to) == "(";
      levels.push_back(holdsArguments ? std::optional(startOfName(reader.text(), token.from)) : std::nullopt);
    } else if (token.kind == TokenKind::Closer) {
      if (levels.size() > 1) levels.pop_back();
    } else if (token.roles != nullptr && token.roles->separatesCommands) {
      levels.back().reset();
    } else if (!levels.back() && token.kind != TokenKind::Comment) {
      levels.back() = token.from;
    }
  }
  std::vector<Bytes> heads;
  for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
    if (const std::optional<Bytes> head = *level) heads.push_back(*head);
  }
  return heads;
}

}  // namespace

std::vector<std::string_view> callsAround(language::Reader& reader, Bytes cursor) {
  const std::string_view text = reader.text();
  std::vector<std::string_view> names;
  if (cursor > sizeOf(text)) return names;
  const std::string_view before = slice(text, std::max(cursor - kMaxHighlightedSize, 0_bytes), cursor);
  const std::string_view after = slice(text, cursor, cursor + kMaxHighlightedSize);
  for (const std::string_view side : {before, after}) {
    if (sizeOf(side) == kMaxHighlightedSize && !side.contains('\n')) return names;
  }
  const bool isLisp = reader.language().indentation == language::Indentation::Lisp;
  for (const Bytes head : isLisp ? headsOfForms(reader, cursor) : headsOfCommands(reader, cursor)) {
    const std::string_view name = nameFrom(text, head);
    // A name that is still being typed is not asked about.
    if (!name.empty() && head + sizeOf(name) < cursor && names.size() < kMostCalls) names.push_back(name);
  }
  return names;
}

std::string_view nameAt(std::string_view text, Bytes cursor) {
  if (cursor > sizeOf(text)) return {};
  return text::trimLeft(nameFrom(text, startOfName(text, cursor)), "#'@");
}

}  // namespace keyline::extras
