#include "extras/commenting.h"

#include <algorithm>
#include <string>

#include "text/ascii.h"
#include "text/replace.h"

namespace keyline::extras {
namespace {

struct CommentMarks {
  std::string opener;
  // Empty: the end of the row.
  std::string closer = {};
};

// comment-begin, unless the language would take that for code: "#" before "a; b" keeps only a from running in SQL.
CommentMarks marksFor(const Syntax& syntax, const std::string& commentBegin) {
  std::optional<CommentMarks> own;
  if (!syntax.inLanguage()) return {commentBegin};
  for (const language::Construct& construct : syntax.language->constructs) {
    if (construct.kind != language::Construct::Kind::Comment || construct.pattern) continue;
    const bool endsWithRow = construct.closer.empty();
    if (endsWithRow && commentBegin.starts_with(construct.opener)) return {commentBegin};
    // The blank keeps the row's first characters from making another token of the opener, as in Lua's --[[.
    if (!own || (endsWithRow && !own->closer.empty()))
      own = {construct.opener + " ", endsWithRow ? "" : " " + construct.closer};
  }
  return own.value_or(CommentMarks{commentBegin});
}

std::string enclosed(std::string_view text, const CommentMarks& marks, bool toggles) {
  const std::size_t marksSize = marks.opener.size() + marks.closer.size();
  if (toggles && text.size() >= marksSize && text.starts_with(marks.opener) && text.ends_with(marks.closer))
    return std::string(text.substr(marks.opener.size(), text.size() - marksSize));
  return std::string(marks.opener).append(text).append(marks.closer);
}

std::string withEachRowMarked(std::string_view text, const std::string& mark, bool toggles) {
  const auto marked = [&](std::string_view rows) { return mark + text::replaceAll(rows, "\n", "\n" + mark); };
  if (toggles && text.starts_with(mark)) {
    std::string bare = text::replaceAll(text.substr(mark.size()), "\n" + mark, "\n");
    if (marked(bare) == text) return bare;
  }
  return marked(text);
}

}  // namespace

bool commentRows(editor::Editor& editor, const Syntax& syntax, std::string_view substitute, bool toggles) {
  editor::Line& line = editor.line();
  const std::string rows =
      substitute.empty() ? std::string(line.text()) : text::replaceAll(line.text(), substitute, "\n");
  if (!rows.contains('\n')) return false;
  const CommentMarks marks = marksFor(syntax, editor.settings().commentBegin);
  line.replace(0_bytes, line.end(),
               marks.closer.empty() ? withEachRowMarked(rows, marks.opener, toggles) : enclosed(rows, marks, toggles));
  return true;
}

}  // namespace keyline::extras
