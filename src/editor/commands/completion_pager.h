#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "completion/request.h"
#include "editor/commands/completion_table.h"

namespace keyline::editor {

class Editor;

enum class PagerAnswer { Page, Row, Stop, Abort, None };
// What a key means at --More--, or else at the question before a long list.
PagerAnswer pagerAnswerOf(char key, bool paging);
constexpr bool ringsBell(PagerAnswer answer) { return answer == PagerAnswer::None || answer == PagerAnswer::Abort; }

// How far a list has been shown. Whoever drives it prints the rows, and asks with the prompt until it is over.
class Pager {
 public:
  static constexpr std::string_view kPrompt = "--More--";

  Pager(CompletionTable table, const Settings& settings) : table_(std::move(table)), settings_(settings) {}

  // The rows that the answer asks for. The list begins with a Page.
  std::vector<text::StyledLine> advance(PagerAnswer answer, Count screenRows);
  bool isOver() const { return nextRow_ == table_.rows(); }

 private:
  CompletionTable table_;
  const Settings& settings_;
  Count nextRow_ = 0;
};

bool asksBeforeListing(const Editor& editor, const completion::Result& result);
// Lists them under the line: after a question if they are many, and a screenful at a time. The line that stays
// above them is the one that was on the screen when the command began.
void listCandidates(Editor& editor, completion::Result result, std::string lineAbove);

}  // namespace keyline::editor
