#include "extras/highlighting.h"

#include <algorithm>

#include "editor/editor.h"
#include "extras/rows.h"

namespace keyline::extras {
namespace {

using language::Token;
using language::TokenKind;

struct TokenPair {
  const Token* opener;  // null if it lies before the tokens
  const Token* closer;
};

std::optional<editor::Extent> rowsAround(std::string_view text, Bytes cursor, Count rows) {
  editor::Extent extent{startOfRow(text, cursor), endOfRow(text, cursor)};
  if (extent.to - extent.from > kMaxHighlightedSize) return std::nullopt;
  for (; rows > 1; --rows) {
    const Bytes above = extent.from > 0_bytes ? startOfRow(text, extent.from - 1_bytes) : extent.from;
    const Bytes below = extent.to < sizeOf(text) ? endOfRow(text, extent.to + 1_bytes) : extent.to;
    const Bytes sizeBefore = extent.to - extent.from;
    if (cursor - above <= kMaxHighlightedSize) extent.from = above;
    if (below - cursor <= kMaxHighlightedSize) extent.to = below;
    if (extent.to - extent.from == sizeBefore) break;
  }
  return extent;
}

const Token* tokenAt(const std::vector<Token>& tokens, Bytes position) {
  const auto found = std::ranges::upper_bound(tokens, position, {}, &Token::to);
  return found != tokens.end() && found->from <= position ? &*found : nullptr;
}

std::optional<TokenPair> pairWith(const std::vector<Token>& tokens, Bytes position) {
  const Token* token = tokenAt(tokens, position);
  if (token == nullptr) return std::nullopt;
  if (token->partner) return TokenPair{tokenAt(tokens, *token->partner), token};
  const auto closer = std::ranges::find(tokens, token->from, &Token::partner);
  return closer == tokens.end() ? std::nullopt : std::optional(TokenPair{token, &*closer});
}

// The bracket under the cursor, else the one just typed.
std::optional<TokenPair> pairAtCursor(const std::vector<Token>& tokens, Bytes cursor) {
  const auto under = pairWith(tokens, cursor);
  return under ? under : pairWith(tokens, cursor - 1_bytes);
}

void gotoMatchingBracket(editor::Editor& editor, const Syntax& syntax) {
  editor::Line& line = editor.line();
  language::Reader& reader = syntax.read(editor);
  const Bytes cursor = line.cursor();
  for (const Bytes position : {cursor, cursor - 1_bytes}) {
    if (position < 0_bytes || position >= sizeOf(reader.text())) continue;
    const auto token = reader.findToken(position, [&](const Token& each) { return each.to > position; });
    if (!token) continue;
    const auto closer =
        token->partner ? token
                       : reader.findToken(position, [&](const Token& each) { return each.partner == token->from; });
    if (closer) return line.moveTo(cursor >= closer->from ? closer->partner.value_or(cursor) : closer->from);
  }
  editor.ringBell();
}

std::string_view styleOf(TokenKind kind, std::string_view spelling, const HighlightingOptions& options) {
  const Styles& styles = *options.styles;
  if (kind == TokenKind::Keyword) return styles.keyword;
  if (kind == TokenKind::Number) return styles.number;
  if (kind == TokenKind::String) return styles.string;
  if (kind == TokenKind::Comment) return styles.comment;
  if (kind == TokenKind::StrayCloser) return styles.strayBracket;
  const bool looksUp = kind == TokenKind::Name && options.isKnownWord && !styles.knownWord.empty();
  return looksUp && options.isKnownWord(spelling) ? styles.knownWord : std::string_view();
}

// All that does not depend on the cursor.
std::vector<text::Span> colourTokens(language::Reader& reader, const std::vector<Token>& tokens, editor::Extent rows,
                                     const HighlightingOptions& options) {
  std::vector<text::Span> spans;
  const std::string_view text = reader.text();
  const auto mark = [&](Bytes from, Bytes to, std::string_view style) {
    if (!style.empty()) spans.push_back({from, to, std::string(style)});
  };
  for (const Token& token : tokens) {
    const std::string_view style = styleOf(token.kind, slice(text, token.from, token.to), options);
    if (!spans.empty() && spans.back().to == token.from && spans.back().style == style) {
      spans.back().to = token.to;
    } else {
      mark(token.from, token.to, style);
    }
  }
  // Far from the end, it would take reading all the rest to know what stays open.
  if (rows.to == sizeOf(text)) {
    const language::State state = reader.stateAt(rows.to);
    for (const auto* open = &state.top; open->construct != nullptr && open->from >= rows.from;
         open = open->outer.get()) {
      if (open->construct->kind == language::Construct::Kind::Bracket)
        mark(open->from, open->to, options.styles->unclosedBracket);
    }
  }
  return spans;
}

struct Highlighter {
  HighlightingOptions options;
  bool isOn = true;
  bool keeps = true;
  bool hasDrawnColours = false;

  std::vector<text::Span> keptColours(std::string_view text) const {
    const Syntax& syntax = *options.syntax;
    // A plain line to a program of no known language is not even read.
    if (!isOn || !keeps || !(hasDrawnColours || syntax.language) || sizeOf(text) > kMaxHighlightedSize) return {};
    language::Reader reader(syntax.inLanguage() ? *syntax.language : syntax.brackets);
    reader.follow(text);
    auto spans = colourTokens(reader, reader.tokens(0_bytes, sizeOf(text)), {0_bytes, sizeOf(text)}, options);
    std::ranges::sort(spans, {}, &text::Span::from);
    return spans;
  }
};

}  // namespace

std::vector<text::Span> highlight(language::Reader& reader, Bytes cursor, Count screenRows,
                                  const HighlightingOptions& options) {
  const std::string_view text = reader.text();
  const auto rows = cursor > sizeOf(text) ? std::nullopt : rowsAround(text, cursor, screenRows);
  if (!rows) return {};
  const std::vector<Token> tokens = reader.tokens(rows->from, rows->to);
  std::vector<text::Span> spans = colourTokens(reader, tokens, *rows, options);
  const std::string& matching = options.styles->matchingBracket;
  if (const auto pair = pairAtCursor(tokens, cursor)) {
    for (const Token* end : {pair->opener, pair->closer}) {
      if (end != nullptr && !matching.empty()) spans.push_back({end->from, end->to, matching});
    }
  }
  return spans;
}

KeptColours registerHighlighting(editor::Configuration& configuration, HighlightingOptions options) {
  const auto state = std::make_shared<Highlighter>(Highlighter{std::move(options)});
  configuration.variables.add(editor::switchVariable(
      "syntax-highlighting", "Mark brackets, strings, known words and the language's tokens while typing.",
      state->isOn));
  configuration.variables.add(
      editor::switchVariable("keep-highlighting", "Let a text keep its colours after Enter.", state->keeps));
  configuration.commands.add({
      {"toggle-syntax-highlighting",
       [state](editor::Editor&, const editor::Invocation&) { state->isOn = !state->isOn; },
       "Turn highlighting off, or on again."},
      {"goto-matching-bracket",
       [syntax = state->options.syntax](editor::Editor& editor, const editor::Invocation&) {
         gotoMatchingBracket(editor, *syntax);
       },
       "Move to the partner of the bracket under or before the cursor."},
  });
  configuration.hooks.decorators.emplace_back([state](const editor::Editor& editor, text::View& view) {
    if (!state->isOn || view.text.empty()) return;
    const std::vector<text::Span> spans =
        highlight(state->options.syntax->read(editor), view.cursor, editor.screenSize().rows, state->options);
    state->hasDrawnColours = !spans.empty();
    view.spans.insert(view.spans.begin(), spans.begin(), spans.end());
  });
  return [state](std::string_view text) { return state->keptColours(text); };
}

}  // namespace keyline::extras
