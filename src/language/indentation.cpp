#include "language/indentation.h"

#include <algorithm>

#include "text/ascii.h"
#include "text/unicode.h"

namespace keyline::language {
namespace {

constexpr Count kFarthestAlignment = 200;
// Beyond this, blanks would only push the text off the screen.
constexpr Columns kDeepest{100};

class Indenter {
 public:
  Indenter(Reader& reader, Bytes rowStart)
      : reader_(reader),
        language_(reader.language()),
        text_(reader.text()),
        rowStart_(rowStart),
        state_(reader.stateAt(rowStart)) {}

  std::optional<Columns> run() {
    if (language_.indentation == Indentation::None || reader_.keepsBlanksAt(rowStart_)) return std::nullopt;
    return std::clamp(language_.indentation == Indentation::Lisp ? inList() : inBlock(), 0_columns, kDeepest);
  }

  Columns outerLevel(Columns indentation) const {
    const Count step = std::max<Count>(language_.indentStep.count(), 1);
    const bool hasSteps = language_.indentation == Indentation::Blocks;
    const Columns byStep(hasSteps ? (indentation.count() - 1) / step * step : 0);
    Bytes row = rowStart_;
    for (Count rows = 0; rows < kFarthestAlignment && row > 0_bytes; ++rows) {
      row = rowOf(row - 1_bytes);
      if (indentOf(row) < indentation && reader_.firstToken(row)) return std::max(indentOf(row), byStep);
    }
    return byStep;
  }

 private:
  Bytes rowOf(Bytes position) const { return Bytes(slice(text_, 0_bytes, position).rfind('\n') + 1); }

  Columns columnOf(Bytes position) const {
    constexpr Count kTabWidth = 8;
    Columns column;
    std::string_view before = slice(text_, rowOf(position), position);
    for (; before.contains('\t'); before.remove_prefix(before.find('\t') + 1)) {
      column += text::widthOf(before.substr(0, before.find('\t')));
      column += Columns(kTabWidth - column.count() % kTabWidth);
    }
    return column + text::widthOf(before);
  }

  Columns indentOf(Bytes row) const {
    return columnOf(Bytes(std::min(text_.find_first_not_of(" \t", row.count()), text_.size())));
  }

  // Without its package.
  std::string_view headOf(const Frame& list) const {
    if (list.construct == nullptr || list.construct->opener.back() != '(' || list.items == 0) return {};
    const std::string_view rest = slice(text_, list.firstItem);
    const std::string_view name(rest.begin(),
                                std::ranges::find_if_not(rest, [&](char byte) { return language_.isWordByte(byte); }));
    if (name.empty() || text::isDigit(name.front())) return {};
    const std::size_t joiner = name.find_last_of(language_.nameJoiners);
    return joiner == 0 || joiner + 1 == name.size() ? name : name.substr(joiner + 1);
  }

  std::optional<Count> argumentsBeforeBody(const Frame& list) const {
    const std::string_view head = headOf(list);
    if (const Roles* roles = language_.rolesOf(head); roles != nullptr && roles->argumentsBeforeBody)
      return roles->argumentsBeforeBody;
    for (const auto& [prefix, arguments] : language_.bodyPrefixes) {
      if (text::equalsIgnoreCase(head.substr(0, prefix.size()), prefix)) return arguments;
    }
    if (!list.outer) return std::nullopt;
    const Frame& bindings = *list.outer;
    if (bindings.construct == nullptr) return std::nullopt;
    const Frame& form = *bindings.outer;
    const Roles* binder = language_.rolesOf(headOf(form));
    return binder != nullptr && binder->bindsFunctions && form.items == 2 ? std::optional<Count>(1) : std::nullopt;
  }

  Columns inList() const {
    const Frame& list = state_.top;
    if (list.construct == nullptr) return 0_columns;
    const bool isQuoted = slice(text_, 0_bytes, list.from).ends_with('\'');
    if (headOf(list).empty() || isQuoted) return columnOf(list.items > 0 ? list.firstItem : list.to);
    if (const std::optional<Count> arguments = argumentsBeforeBody(list)) {
      const Columns body = columnOf(list.to) - 1_columns + language_.indentStep;
      if (list.items > *arguments) return body;
      if (list.items == 1) return body + language_.indentStep;
    }
    const bool hasArgumentBeside = list.items > 1 && rowOf(list.secondItem) == rowOf(list.firstItem);
    return columnOf(hasArgumentBeside ? list.secondItem : list.firstItem);
  }

  Columns inBlock() const {
    const Frame& top = state_.top;
    const std::optional<Token> first = reader_.firstToken(rowStart_);
    const Roles* roles = first ? first->roles : nullptr;
    const bool divides = roles != nullptr && roles->dividesBlock && top.construct != nullptr &&
                         top.construct->kind == Construct::Kind::Block;
    if (first && (first->partner || divides) && top.construct != nullptr) return indentOf(top.row);
    const Columns usual = afterLastRow();
    return roles != nullptr && !roles->alignsWith.empty() ? alignedWith(*roles, usual) : usual;
  }

  Columns afterLastRow() const {
    const Frame& top = state_.top;
    const Columns step = language_.indentStep;
    const bool indents = state_.goesOn || (state_.lastRoles != nullptr && state_.lastRoles->indentsNextRow);
    if (top.construct != nullptr) {
      if (top.construct->isFlat) return indentOf(top.row);
      const bool aligns = language_.alignsInBrackets && top.construct->kind == Construct::Kind::Bracket &&
                          top.items > 0 && rowOf(top.firstItem) == rowOf(top.from);
      if (aligns && top.row == state_.leadingRow) return columnOf(top.firstItem) + (indents ? step : 0_columns);
      const bool follows = state_.firstRoles != nullptr && state_.firstRoles->dividesBlock &&
                           top.construct->kind == Construct::Kind::Block;
      if (top.row == state_.leadingRow || follows) return indentOf(top.row) + step;
    }
    const bool outdents = state_.firstRoles != nullptr && state_.firstRoles->outdentsNextRow;
    return indentOf(state_.leadingRow) + (indents ? step : outdents ? 0_columns - step : 0_columns);
  }

  // The nearest row that starts with one of the word's partners, and whose body this row is still in.
  Columns alignedWith(const Roles& roles, Columns usual) const {
    Columns deepest = usual;
    Bytes row = rowStart_;
    for (Count rows = 0; rows < kFarthestAlignment && row > state_.top.from; ++rows) {
      row = rowOf(row - 1_bytes);
      const std::optional<Token> first = reader_.firstToken(row);
      if (!first || first->kind == TokenKind::Comment || first->kind == TokenKind::String || indentOf(row) > deepest)
        continue;
      const auto isFirst = [&](const std::string& word) {
        return text::equalsIgnoreCase(slice(text_, first->from, first->to), word);
      };
      if (std::ranges::any_of(roles.alignsWith, isFirst)) return indentOf(row);
      // What stands beside a row that is no partner has ended before it.
      deepest = indentOf(row) - 1_columns;
    }
    return usual;
  }

  Reader& reader_;
  const Language& language_;
  std::string_view text_;
  Bytes rowStart_;
  State state_;
};

}  // namespace

std::optional<Columns> indentationOf(Reader& reader, Bytes rowStart) {
  if (rowStart > sizeOf(reader.text())) return std::nullopt;
  return Indenter(reader, rowStart).run();
}

bool hasMeaningfulIndentation(const Language& language) {
  return language.indentation == Indentation::Blocks && language.endsAtEmptyRow && !language.hasTerminators;
}

Columns outerLevelOf(Reader& reader, Bytes rowStart, Columns indentation) {
  return Indenter(reader, rowStart).outerLevel(indentation);
}

}  // namespace keyline::language
