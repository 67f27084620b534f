#include "wrapper/line_finalizer.h"

namespace keyline::wrapper {

using dialogue::Classification;
using dialogue::Entry;

void LineFinalizer::recordFreshEntry(ProgramWatch& watch) {
  if (transcript_.isCensoring() && watch.pollStateMachine().takesRow()) transcript_.endCensoring();
  if (!pendingLines_.hasUnclassifiedLines()) lastSecret_.clear();
}

void LineFinalizer::recordAccepted(const editor::LineAccepted& line, std::string_view programText, Entry& entry) {
  entry.holdsSecret = transcript_.noteEntry(programText);
  recorder_.recordAccepted(line, entry);
}

void LineFinalizer::finalize(dialogue::Line& line) {
  if (!pendingLines_.close(line)) return;
  Entry& entry = *line.entry;
  transcript_.recordClassification(line);
  const bool repeatsSecret = !lastSecret_.empty() && line.text() == lastSecret_;
  if (line.classification != Classification::Ordinary || repeatsSecret) entry.withheld.push_back({line.from, line.to});
  if (line.classification == Classification::Unread && !repeatsSecret)
    entry.unreadLines.push_back({line.from, line.to});
  if (line.classification == Classification::Secret && !line.text().empty()) {
    lastSecret_ = line.firstRow();
    if (entry.origin == Entry::Origin::Editor && (!secretStamp_ || entry.kills < secretStamp_->kills))
      secretStamp_ = {entry.kills};
  }
  // Its echo was left out while that was not known.
  if (entry.wasTypedAhead && entry.isPublic() && entry.withheld.empty()) transcript_.output(entry.text + "\r\n");
  if (line.classification == Classification::Unknown) entry.isUndecidable = true;
  if (entry.openRecords == 0 && !entry.isUndecidable) recorder_.commit(entry);
}

void LineFinalizer::finalizeClassified() {
  pendingLines_.closeClassified([this](dialogue::Line& line) { finalize(line); });
  transcript_.release();
}

}  // namespace keyline::wrapper
