#include "extras/vim_keys.h"

#include "editor/vi/rows.h"
#include "editor/vi/words.h"
#include "language/forms.h"
#include "text/ascii.h"

namespace keyline::extras {
namespace {

using editor::Editor;
using editor::Extent;
using editor::Row;
using editor::TextObject;
namespace vi = editor::vi;

// An object with its delimiters, and without.
struct Delimited {
  Extent outer;
  Extent inner;
};

// Those after it, or failing that those before it.
Extent withBlanksBeside(const Row& row, Extent extent) {
  if (extent.to < row.end() && vi::isBlankAt(row, extent.to)) return {extent.from, vi::skipBlanks(row, extent.to)};
  const Bytes before = vi::skipBlanksBackward(row, extent.from);
  return {before > row.start() ? before : extent.from, extent.to};
}

// For iw, a run of blanks counts as a word.
std::optional<Extent> wordObject(const Row& row, const TextObject& object) {
  const vi::WordSize size = object.name == 'W' ? vi::WordSize::Big : vi::WordSize::Small;
  if (row.atEnd()) return std::nullopt;
  Extent extent{vi::startOfRun(row, row.cursor(), size), row.cursor()};
  for (Count left = object.count; left > 0 && extent.to < row.end(); --left) {
    if (object.isAround) extent.to = vi::skipBlanks(row, extent.to);
    extent.to = vi::endOfRun(row, extent.to, size);
  }
  return object.isAround && !vi::isBlankAt(row, row.cursor()) ? withBlanksBeside(row, extent) : extent;
}

// The string of the language that the cursor is on, which may have several rows.
std::optional<Delimited> stringOfLanguage(language::Reader& reader, Bytes cursor, char quote) {
  for (const Bytes position : {cursor, cursor + 1_bytes}) {
    const language::State state = reader.stateAt(position);
    const language::Frame& frame = state.top;
    if (frame.holdsCode()) continue;
    if (frame.construct->kind != language::Construct::Kind::String || !frame.construct->closer.ends_with(quote)) break;
    language::Lexer lexer(reader.language(), reader.text(), state);
    while (!lexer.isDone()) {
      const language::Token last = lexer.next();
      if (lexer.state().top.depth >= frame.depth) continue;
      if (last.kind != language::TokenKind::String) break;
      return Delimited{{frame.from, last.to}, {frame.to, last.from}};
    }
  }
  return std::nullopt;
}

// The pair that the cursor is in, or else the next on the row.
std::optional<Delimited> quotesOnRow(const Row& row, char quote) {
  std::optional<Bytes> opener;
  for (Bytes at = row.start(); at < row.end(); at += 1_bytes) {
    if (row.at(at) == '\\') {
      at += 1_bytes;
    } else if (row.at(at) == quote) {
      if (opener && at >= row.cursor()) return Delimited{{*opener, at + 1_bytes}, {*opener + 1_bytes, at}};
      opener = opener ? std::nullopt : std::optional(at);
    }
  }
  return std::nullopt;
}

std::optional<Delimited> bracketsOfLanguage(language::Reader& reader, Bytes cursor, char opener, Count levels) {
  const auto isWanted = [&](Bytes end) { return reader.text()[end.count() - 1] == opener; };
  const auto under = reader.findToken(cursor, [&](const language::Token& token) { return token.to > cursor; });
  const bool isOnOpener = under && under->kind == language::TokenKind::Opener;
  std::optional<language::Form> open = language::enclosingOpener(reader, isOnOpener ? under->to : cursor);
  while (open && !(isWanted(open->to) && --levels == 0)) open = language::enclosingOpener(reader, open->from);
  if (!open) return std::nullopt;
  const auto close =
      reader.findToken(cursor, [&](const language::Token& token) { return token.partner == open->from; });
  return close ? std::optional(Delimited{{open->from, close->to}, {open->to, close->from}}) : std::nullopt;
}

std::optional<Delimited> bracketsByCounting(const editor::Line& line, char opener, char closer, Count levels) {
  Bytes from = line.at(line.cursor()) == closer ? line.cursor() - 1_bytes : line.cursor();
  for (; from >= 0_bytes; from -= 1_bytes) {
    if (line.at(from) == closer) ++levels;
    if (line.at(from) == opener && --levels == 0) break;
  }
  for (Bytes to = from; from >= 0_bytes && to < line.end(); to += 1_bytes) {
    if (line.at(to) == opener) ++levels;
    if (line.at(to) == closer && --levels == 0) return Delimited{{from, to + 1_bytes}, {from + 1_bytes, to}};
  }
  return std::nullopt;
}

// Brackets that the language does not have, such as < and >, and those outside a language, are only counted.
std::optional<Extent> findTextObject(const Editor& editor, const Syntax& syntax, const TextObject& object) {
  constexpr std::string_view kBracketNames = "()b[][{}B<><";
  const Row row(editor);
  if (object.name == 'w' || object.name == 'W') return wordObject(row, object);
  language::Reader& reader = syntax.read(editor);
  const bool isRead = syntax.inLanguage() && row.cursor() < sizeOf(reader.text());
  std::optional<Delimited> found;
  if (std::string_view("\"'`").contains(object.name)) {
    if (isRead) found = stringOfLanguage(reader, row.cursor(), object.name);
    if (!found) found = quotesOnRow(row, object.name);
    if (!found) return std::nullopt;
    if (object.isAround) return found->outer.from >= row.start() ? withBlanksBeside(row, found->outer) : found->outer;
    return object.count > 1 ? found->outer : found->inner;
  }
  const std::size_t name = kBracketNames.find(object.name);
  if (name == std::string_view::npos) return std::nullopt;
  const std::string_view pair = kBracketNames.substr(name - name % 3);
  if (isRead) found = bracketsOfLanguage(reader, row.cursor(), pair[0], object.count);
  if (!found) found = bracketsByCounting(editor.line(), pair[0], pair[1], object.count);
  if (!found) return std::nullopt;
  return object.isAround ? found->outer : found->inner;
}

void goToFirstRow(Editor& editor, const editor::Invocation& invocation) {
  if (!vi::takesRowMotions(editor)) return editor.abort();
  editor.readCharacter([invocation](Editor& self, std::string_view key) {
    key == invocation.key ? vi::goToRow(self, invocation.count) : self.ringBell();
  });
}

bool goToLastRow(Editor& editor, const editor::Invocation& invocation) {
  if (!vi::takesRowMotions(editor)) return false;
  vi::goToRow(editor, invocation.explicitCount ? invocation.count : vi::kLastRow);
  return true;
}

}  // namespace

void registerVimKeys(editor::Configuration& configuration, std::shared_ptr<const Syntax> syntax) {
  const auto enabled = std::make_shared<bool>(true);
  configuration.variables.add(
      editor::switchVariable("vim-keys", "Give vi mode text objects, and motions to the rows of a text.", *enabled));
  configuration.hooks.hasVimKeys = [enabled] { return *enabled; };
  configuration.hooks.findTextObject = [syntax = std::move(syntax)](const Editor& editor, const TextObject& object) {
    return findTextObject(editor, *syntax, object);
  };
  configuration.commands.add({"vi-goto-row", goToFirstRow, "Typed twice, move to the first row, or the count's."});
  configuration.commands.addHandler("vi-fetch-history", goToLastRow);
  configuration.bindDefaults(editor::KeymapId::ViCommand, {{"g", "vi-goto-row"}});
}

}  // namespace keyline::extras
