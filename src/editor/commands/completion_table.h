// Candidates laid out in columns. Rows are made as they are shown: the pager may never reach most of them.
#pragma once

#include <optional>
#include <string_view>

#include "completion/request.h"
#include "editor/settings.h"
#include "text/view.h"

namespace keyline::editor {

// Without the mark of its type.
Columns listedWidthOf(const completion::Candidate& candidate);

class CompletionTable {
 public:
  // There must be a candidate. The columns are made for the widest, unless `nameWidth` is given.
  CompletionTable(completion::Result result, const Settings& settings, Columns screenWidth,
                  std::optional<Columns> nameWidth = std::nullopt);

  Count candidates() const { return std::ssize(result_.candidates); }
  Count rows() const { return (candidates() + columns_ - 1) / columns_; }
  Count columns() const { return columns_; }
  // The candidate of that number, if any, is drawn in the style.
  text::StyledLine row(Count index, std::optional<Count> marked = {}, const std::string& style = "") const;

 private:
  void appendCell(const completion::Candidate& candidate, text::StyledLine& line) const;
  std::string_view typeMark(completion::FileType type) const;

  completion::Result result_;
  const Settings& settings_;
  // What all the shown names start with.
  std::string common_;
  bool abbreviated_ = false;
  Columns cellWidth_;
  Count columns_ = 1;
};

}  // namespace keyline::editor
