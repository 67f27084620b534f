#include "wrapper/library_reads.h"

#include "text/ascii.h"
#include "text/echo_matcher.h"
#include "text/replace.h"

namespace keyline::wrapper {
namespace {

// More than a pty holds, so that a notice behind it would have come.
constexpr std::size_t kMostUndecided = std::size_t{256} * 1024;

}  // namespace

void LibraryReads::note(const console::Notice& notice) {
  using Kind = console::Notice::Kind;
  isDrawing_ = notice.kind == Kind::DrawingBegins;
  if (isDrawing_) isPushedUp_ = false;
  switch (notice.kind) {
    case Kind::ReadBegins:
    case Kind::ReadBeginsUndrawn:
      releaseUndecided();
      read_ = notice.kind == Kind::ReadBegins ? Read::Drawn : Read::Undrawn;
      prompt_ = notice.text;
      followsSecretPrompt_ = text::trim(prompt_).empty() && watch_.getStateMachine().mayReadSecret();
      return watch_.noteLibrary();
    case Kind::LineRead:
      if (read_ != Read::None) noteLine(notice.text);
      read_ = Read::None;
      return;
    case Kind::ReadEnds:
      if (read_ != Read::None) transcript_.output(text::withCarriageReturns(prompt_));
      read_ = Read::None;
      return;
    case Kind::ErasableDrawingEnds:
      isErasureDue_ = true;
      return;
    case Kind::RowsQueued:
      areRowsDropped_ = false;
      sharedRows_.clear();
      takenRowCount_ = 0;
      return;
    case Kind::RowsShared:
      if (areRowsDropped_) return;
      for (const std::string_view row : text::splitLines(notice.text)) sharedRows_.emplace_back(row);
      return;
    case Kind::RowsRemaining: {
      const auto remainingCount = text::parseInteger(notice.text).value_or(0);
      while (!sharedRows_.empty() && std::ssize(sharedRows_) > remainingCount) sharedRows_.pop_front();
      return;
    }
    case Kind::RowWanted:
      answers_.append(std::exchange(takenRowCount_, 0), console::kRowWasRead);
      answers_ += areRowsDropped_ ? console::kRowsAreDropped : console::kRowMayGo;
      return;
    case Kind::EntryAdded:
      if (!followsSecretPrompt_) historyNotices_.push_back(notice);
      return;
    case Kind::EntryRemoved:
    case Kind::HistoryCleared:
    case Kind::ProgramOwnsHistory:
      historyNotices_.push_back(notice);
      return;
    case Kind::DrawingBegins:
    case Kind::DrawingEnds:
    case Kind::DrawingPresumes:
      return;
  }
}

void LibraryReads::dropRows() {
  areRowsDropped_ = true;
  sharedRows_.clear();
}

std::string LibraryReads::takeSharedRow() {
  std::string row = std::move(sharedRows_.front());
  sharedRows_.pop_front();
  ++takenRowCount_;
  return row;
}

void LibraryReads::noteLine(std::string_view text) {
  const std::string_view question = std::string_view(prompt_).substr(prompt_.rfind('\n') + 1);
  const bool isAnswerSecret =
      watch_.getStateMachine().recordLibraryRead(question, text, followsSecretPrompt_) == dialogue::PromptKind::Secret;
  if (std::exchange(isMidRow_, false)) transcript_.output("\r\n");
  transcript_.endCensoring();
  if (!isAnswerSecret) transcript_.noteEntry(text);
  const std::string shown = prompt_ + std::string(isAnswerSecret ? "" : text) + '\n';
  for (const std::string_view row : text::splitLines(shown)) transcript_.output(text::renderEcho(row) + "\r\n");
}

void LibraryReads::record(std::string_view bytes, bool isRaw) {
  if (isDrawing_ || read_ == Read::Undrawn) return;
  if (bytes.contains('\n')) isPushedUp_ = true;
  if (!isRaw) releaseUndecided();
  if (read_ == Read::Drawn) {
    // The program's own list of completions, say, or another thread's output; but not the bell.
    const std::string shown = text::replaceAll(bytes, "\a", "");
    if (!shown.empty()) isMidRow_ = !shown.ends_with('\n');
    return transcript_.output(shown);
  }
  if (!isRaw) return transcript_.output(bytes);
  undecided_ += bytes;
  if (undecided_.size() > kMostUndecided) noteRawKey();
}

void LibraryReads::noteRawKey() {
  if (read_ != Read::None) return;
  hasOwnScreen_ = true;
  undecided_.clear();
}

void LibraryReads::releaseUndecided() {
  constexpr std::string_view kToMainScreen = "\033[?1049l";
  if (std::exchange(hasOwnScreen_, false)) {
    const std::size_t left = undecided_.rfind(kToMainScreen);
    undecided_.erase(0, left == std::string::npos ? left : left + kToMainScreen.size());
  }
  if (!undecided_.empty()) transcript_.output(std::exchange(undecided_, {}));
}

}  // namespace keyline::wrapper
