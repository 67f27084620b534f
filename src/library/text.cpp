// Changing the line, and the mark.
#include <algorithm>

#include "library/handoff/arrival.h"
#include "library/redisplay.h"
#include "library/session.h"
#include "text/unicode.h"

namespace keyline::library {
namespace {

template <typename Change>
void changeLine(const Change& change) {
  const Handover handover;
  engine().perform([&] { change(engine().line()); });
  noteChange();
}

// GNU's library puts such a text behind the terminating null byte, so only rl_point and rl_end change visibly.
void insertPastEnd(int size) {
  rl_extend_line_buffer(rl_end + size);
  std::fill_n(rl_line_buffer + rl_end, size + 1, '\0');
  rl_point += size;
  rl_end = lasting().buffers.publishedEnd = rl_end + size;
}

bool isPointPastEnd() {
  return lasting().isPublished && rl_end >= 0 && rl_point > rl_end && rl_point < rl_line_buffer_len &&
         !standsInForLibedit();
}

}  // namespace
}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

int rl_insert_text(const char* text) {
  // `text` may point into rl_line_buffer, which the insertion can move.
  const std::string copy(viewOf(text));
  const int size = toInt(copy.size());
  if (isPointPastEnd()) {
    insertPastEnd(size);
  } else {
    changeLine([&](editor::Line& line) { line.insert(copy); });
  }
  return size;
}

// The cursor keeps its offset, even beyond the end: callers subtract what they have deleted.
int rl_delete_text(int start, int end) {
  publish();
  const int point = rl_point;
  int size = 0;
  changeLine([&](editor::Line& line) {
    size = toInt(line.text(Bytes(start), Bytes(end)).size());
    line.erase(Bytes(start), Bytes(end));
  });
  rl_point = point;
  return size;
}

int rl_kill_text(int start, int end) {
  changeLine([&](editor::Line&) { engine().copyToKillRing(Bytes(start), Bytes(end)); });
  rl_delete_text(start, end);
  return 0;
}

char* rl_copy_text(int start, int end) {
  const Handover handover;
  return allocatedCopy(engine().line().text(Bytes(start), Bytes(end)));
}

void rl_replace_line(const char* text, int clearsUndo) {
  // rl_point may be beyond the old text and still inside the new one.
  publish();
  const Bytes point(rl_point);
  changeLine([&](editor::Line& line) {
    line.overwrite(viewOf(text));
    line.moveTo(point);
    if (clearsUndo != 0) line.forgetUndo();
  });
}

int rl_insert_close(int count, int key) { return rl_insert(count, key); }

void rl_activate_mark() {
  changeLine([](editor::Line&) { engine().activateRegion(); });
}

void rl_deactivate_mark() {
  changeLine([](editor::Line&) { engine().deactivateRegion(); });
}

void rl_keep_mark_active() {
  changeLine([](editor::Line&) { engine().keepRegion(); });
}

int rl_mark_active_p() {
  const Handover handover;
  return toInt(engine().isRegionActive() || (rl_dispatching != 0 && engine().wasRegionActive()));
}

int rl_maybe_save_line() {
  const Handover handover;
  auto& saved = lasting().savedLine;
  if (!saved) saved.emplace(editor::Draft{std::string(engine().line().text()), engine().line().changes()});
  return 0;
}

int rl_maybe_unsave_line() {
  auto& saved = lasting().savedLine;
  if (!saved) {
    rl_ding();
    return 0;
  }
  changeLine([&](editor::Line& line) { line.exchange(*std::move(saved)); });
  saved.reset();
  return 0;
}

int rl_maybe_replace_line() {
  const Handover handover;
  const bool isEdited = engine().line().isModified();
  publish();
  const HIST_ENTRY* entry = current_history();
  if (entry != nullptr && isEdited)
    free_history_entry(replace_history_entry(where_history(), rl_line_buffer, entry->data));
  return 0;
}

void rl_clear_history() {
  const Handover handover;
  engine().history().revertAllEntries();
  engine().history().standAt(std::nullopt);
  clear_history();
}

int rl_alphabetic(int character) {
  return toInt(character >= 0 && character < 0x80 ? text::isAlphanumeric(character)
                                                  : std::isalnum(toKey(toByte(character))) != 0);
}
