#include "language/forms.h"

#include <algorithm>

#include "text/ascii.h"

namespace keyline::language {
namespace {

// A token, or all the tokens of a string or a comment.
struct Piece {
  enum class Kind { Gap, Atom, Opener, Closer };

  Kind kind;
  Bytes from;
  Bytes to;
  std::optional<Bytes> partner = {};
};

// Where what is open after the token at `from` has closed again, down to that depth.
std::optional<Bytes> endOfNesting(Reader& reader, Bytes from, Count depth) {
  Lexer lexer(reader.language(), reader.text(), reader.stateAt(from));
  while (!lexer.isDone()) {
    const Token token = lexer.next();
    if (lexer.state().top.depth <= depth) return token.kind == TokenKind::RowEnd ? token.from : token.to;
  }
  return std::nullopt;
}

Piece quotedPiece(Reader& reader, const Token& token) {
  const State state = reader.stateAt(token.from);
  Piece piece{token.kind == TokenKind::String ? Piece::Kind::Atom : Piece::Kind::Gap, token.from, token.to};
  const Frame* frame = &state.top;
  for (; !frame->holdsCode(); frame = frame->outer.get()) piece.from = frame->from;
  piece.to = std::max(token.to, endOfNesting(reader, token.from, frame->depth).value_or(sizeOf(reader.text())));
  return piece;
}

// In Lisp a quote or the like belongs to what it stands before. Elsewhere only what joins names is part of one.
bool belongsToForm(const Reader& reader, const Token& punctuation) {
  const Language& language = reader.language();
  const std::string_view next = slice(reader.text(), punctuation.to).substr(0, 1);
  if (text::trim(next).empty()) return false;
  return language.indentation == Indentation::Lisp ||
         language.nameJoiners.contains(slice(reader.text(), punctuation.from, punctuation.to));
}

std::optional<Piece> pieceAt(Reader& reader, Bytes position) {
  if (position < 0_bytes || position >= sizeOf(reader.text())) return std::nullopt;
  const auto token = reader.findToken(position, [&](const Token& each) { return each.to > position; });
  if (!token) return std::nullopt;
  const auto as = [&](Piece::Kind kind) { return Piece{kind, token->from, token->to, token->partner}; };
  switch (token->kind) {
    case TokenKind::Blank:
    case TokenKind::RowEnd:
      return as(Piece::Kind::Gap);
    case TokenKind::String:
    case TokenKind::Comment:
      return quotedPiece(reader, *token);
    case TokenKind::Operator:
      return as(belongsToForm(reader, *token) ? Piece::Kind::Atom : Piece::Kind::Gap);
    case TokenKind::Opener:
      return as(Piece::Kind::Opener);
    case TokenKind::Closer:
    case TokenKind::StrayCloser:
      return as(Piece::Kind::Closer);
    default:
      return as(Piece::Kind::Atom);
  }
}

bool isAtom(const std::optional<Piece>& piece) { return piece && piece->kind == Piece::Kind::Atom; }

Bytes startOfAtoms(Reader& reader, Bytes from) {
  for (auto piece = pieceAt(reader, from - 1_bytes); isAtom(piece); piece = pieceAt(reader, from - 1_bytes))
    from = piece->from;
  return from;
}

Bytes endOfAtoms(Reader& reader, Bytes to) {
  for (auto piece = pieceAt(reader, to); isAtom(piece); piece = pieceAt(reader, to)) to = piece->to;
  return to;
}

// As in '(a) and #2A((1)).
bool prefixesList(const Reader& reader, Bytes atom) {
  const char first = reader.text()[atom.count()];
  return reader.language().indentation == Indentation::Lisp && std::string_view("'`,#@~^").contains(first);
}

Bytes startOfList(Reader& reader, Bytes opener) {
  const Bytes prefix = startOfAtoms(reader, opener);
  return prefixesList(reader, prefix) ? prefix : opener;
}

std::optional<Form> listFrom(Reader& reader, Bytes opener) {
  const std::optional<Bytes> end = endOfNesting(reader, opener, reader.stateAt(opener).top.depth);
  return end ? std::optional(Form{startOfList(reader, opener), *end}) : std::nullopt;
}

}  // namespace

std::optional<Form> formAfter(Reader& reader, Bytes position) {
  std::optional<Piece> piece = pieceAt(reader, position);
  while (piece && piece->kind == Piece::Kind::Gap) piece = pieceAt(reader, piece->to);
  if (!piece || piece->kind == Piece::Kind::Closer) return std::nullopt;
  if (piece->kind == Piece::Kind::Opener) return listFrom(reader, piece->from);
  const Form atoms{startOfAtoms(reader, piece->from), endOfAtoms(reader, piece->to)};
  const std::optional<Piece> next = pieceAt(reader, atoms.to);
  const bool isPrefix = next && next->kind == Piece::Kind::Opener && prefixesList(reader, atoms.from);
  return isPrefix ? listFrom(reader, next->from) : atoms;
}

std::optional<Form> formBefore(Reader& reader, Bytes position) {
  std::optional<Piece> piece = pieceAt(reader, position - 1_bytes);
  while (piece && piece->kind == Piece::Kind::Gap) piece = pieceAt(reader, piece->from - 1_bytes);
  if (!piece) return std::nullopt;
  if (piece->kind == Piece::Kind::Atom) return Form{startOfAtoms(reader, piece->from), endOfAtoms(reader, piece->to)};
  return piece->partner ? std::optional(Form{startOfList(reader, *piece->partner), piece->to}) : std::nullopt;
}

std::optional<Form> enclosingOpener(Reader& reader, Bytes position) {
  const State state = reader.stateAt(position);
  for (const Frame* frame = &state.top; frame->construct != nullptr; frame = frame->outer.get()) {
    if (frame->construct->kind == Construct::Kind::Bracket) return Form{frame->from, frame->to};
  }
  return std::nullopt;
}

std::vector<std::string> closersAt(Reader& reader, Bytes position, Count depth) {
  const Lexer lexer(reader.language(), reader.text(), reader.stateAt(position));
  std::vector<std::string> closers;
  for (const Frame* frame = &lexer.state().top; frame->depth > depth; frame = frame->outer.get()) {
    const Construct::Kind kind = frame->construct->kind;
    if (kind == Construct::Kind::Block || kind == Construct::Kind::Document) break;
    const std::string closer = lexer.closerOf(*frame);
    closers.insert(closers.end(), frame->repeats + 1, closer.empty() ? "\n" : closer);
  }
  if (!closers.empty() && closers.back() == "\n") closers.pop_back();
  return closers;
}

}  // namespace keyline::language
