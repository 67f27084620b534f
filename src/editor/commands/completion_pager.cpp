#include "editor/commands/completion_pager.h"

#include <algorithm>
#include <iterator>

#include "editor/commands/completion_table.h"
#include "editor/editor.h"
#include "text/ascii.h"

namespace keyline::editor {
namespace {

class CompletionPager final : public Mode {
 public:
  explicit CompletionPager(Pager pager) : pager_(std::move(pager)) {}

  void start(Editor& editor, std::optional<std::string> question, std::string lineAbove) {
    question_ = std::move(question);
    Listing listing{std::move(lineAbove), {}};
    question_ ? editor.emit(std::move(listing)) : follow(editor, PagerAnswer::Page, std::move(listing));
  }

  Purpose purpose() const override { return Purpose::Paging; }

  void onKey(Editor& editor, const Key& key) override {
    const PagerAnswer answer = pagerAnswerOf(key.sequence.front(), !question_);
    if (answer == PagerAnswer::None) return editor.ringBell();
    // The question stays on the screen.
    Listing listing;
    if (question_) listing.lines.push_back({*question_, {}});
    question_.reset();
    follow(editor, answer, std::move(listing));
    if (answer == PagerAnswer::Abort) editor.abort();
  }

  void decorate(const Editor&, text::View& view) const override {
    view = {.promptReplacement = question_.value_or(std::string(Pager::kPrompt))};
  }

 private:
  void follow(Editor& editor, PagerAnswer answer, Listing listing) {
    std::ranges::move(pager_.advance(answer, editor.screenSize().rows), std::back_inserter(listing.lines));
    if (!listing.lines.empty()) editor.emit(std::move(listing));
    if (pager_.isOver()) editor.popMode();
  }

  Pager pager_;
  std::optional<std::string> question_;
};

}  // namespace

PagerAnswer pagerAnswerOf(char key, bool paging) {
  if (std::string_view("yY ").contains(key)) return PagerAnswer::Page;
  if (paging && std::string_view("\r\n").contains(key)) return PagerAnswer::Row;
  if (std::string_view(paging ? "nN\177qQ" : "nN\177").contains(key)) return PagerAnswer::Stop;
  return key == '\a' ? PagerAnswer::Abort : PagerAnswer::None;
}

std::vector<text::StyledLine> Pager::advance(PagerAnswer answer, Count screenRows) {
  if (answer == PagerAnswer::Stop || answer == PagerAnswer::Abort) nextRow_ = table_.rows();
  const Count page = settings_.pageCompletions ? std::max<Count>(screenRows - 1, 1) : table_.rows();
  const Count wanted = answer == PagerAnswer::Page ? page : answer == PagerAnswer::Row ? 1 : 0;
  std::vector<text::StyledLine> rows;
  while (std::ssize(rows) < wanted && !isOver()) rows.push_back(table_.row(nextRow_++));
  return rows;
}

bool asksBeforeListing(const Editor& editor, const completion::Result& result) {
  const Count threshold = editor.settings().completionQueryItems;
  return threshold > 0 && std::ssize(result.candidates) >= std::max<Count>(threshold, 2);
}

void listCandidates(Editor& editor, completion::Result result, std::string lineAbove) {
  if (result.onList) return result.onList();
  std::optional<std::string> question;
  if (asksBeforeListing(editor, result))
    question = "Display all " + std::to_string(result.candidates.size()) + " possibilities? (y or n)";
  CompletionTable table(std::move(result), editor.settings(), editor.screenSize().columns);
  const auto pager = std::make_shared<CompletionPager>(Pager(std::move(table), editor.settings()));
  editor.pushMode(pager);
  pager->start(editor, std::move(question), std::move(lineAbove));
}

}  // namespace keyline::editor
