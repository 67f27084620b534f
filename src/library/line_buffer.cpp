#include "library/line_buffer.h"

#include <algorithm>
#include <cstring>

#include "library/conversions.h"
#include "library/memory.h"
#include "library/state.h"
#include "library/undo_list.h"

char* rl_line_buffer = nullptr;
int rl_line_buffer_len = 0;
int rl_point = 0;
int rl_end = 0;
int rl_mark = 0;

namespace keyline::library {
namespace {

// While a search's text is typed, that is the line for a client that draws by itself.
bool showsOtherText(const editor::Editor& editor) {
  using Purpose = editor::Mode::Purpose;
  return std::ranges::any_of(editor.modes(), [](const auto& mode) {
    return mode->purpose() == Purpose::TypedSearch || mode->purpose() == Purpose::CommandName ||
           mode->purpose() == Purpose::Paging;
  });
}

void noteReplacedBuffer() {
  Buffer& published = lasting().buffers.published;
  if (rl_line_buffer == published.bytes) return;
  if (rl_line_buffer == nullptr) {
    rl_line_buffer_len = 0;
  } else if (rl_line_buffer_len == published.size) {
    // The client has not said how large its buffer is.
    rl_line_buffer_len = toInt(std::strlen(rl_line_buffer)) + 1;
  }
  published = {rl_line_buffer, rl_line_buffer_len};
}

void makeRoomFor(int length) {
  constexpr int kSpare = 256;
  if (length < rl_line_buffer_len) return;
  auto& buffers = lasting().buffers;
  const bool isOwn = rl_line_buffer == buffers.own.bytes;
  const bool isNew = rl_line_buffer == nullptr;
  rl_line_buffer_len = length + length / 2 + kSpare;

  rl_line_buffer =
      static_cast<char*>(isNew ? plainMemory(rl_line_buffer_len) : xrealloc(rl_line_buffer, rl_line_buffer_len));

  if (isNew) rl_line_buffer[0] = '\0';
  buffers.published = {rl_line_buffer, rl_line_buffer_len};
  if (isOwn) buffers.own = buffers.published;
}

std::string_view clientsText(std::string_view published) {
  if (rl_line_buffer == nullptr) return "";
  const std::string_view text(rl_line_buffer, std::clamp(rl_end, 0, rl_line_buffer_len - 1));
  const bool isUntouched = text == published && rl_line_buffer[text.size()] == '\0';
  if (isUntouched || rl_end != lasting().buffers.publishedEnd) return text;
  // Some copy a text into the buffer and leave rl_end alone.
  return {rl_line_buffer, strnlen(rl_line_buffer, rl_line_buffer_len - 1)};
}

}  // namespace

void publishLine(const editor::Editor& editor) {
  const editor::Line& line = editor.line();
  const text::View view =
      showsOtherText(editor) ? editor.view() : text::View{.text = line.text(), .cursor = line.cursor()};
  rl_end = lasting().buffers.publishedEnd = toInt(view.text.size());
  makeRoomFor(rl_end);
  rl_line_buffer[view.text.copy(rl_line_buffer, view.text.size())] = '\0';
  rl_point = toInt(view.cursor);
  rl_mark = toInt(line.mark());
  publishUndoList(line);
}

void adoptLine(editor::Editor& editor) {
  noteReplacedBuffer();
  if (showsOtherText(editor)) return;
  editor::Line& line = editor.line();
  if (const std::string_view text = clientsText(line.text()); text != line.text()) line.overwrite(text);
  line.moveTo(Bytes(rl_point));
  line.setMark(Bytes(rl_mark));
  adoptUndoList(line);
}

void useOwnLineBuffer() {
  auto& buffers = lasting().buffers;
  buffers.published = buffers.own;
  rl_line_buffer = buffers.own.bytes;
  rl_line_buffer_len = buffers.own.size;
}

}  // namespace keyline::library

void rl_extend_line_buffer(int length) {
  keyline::library::noteReplacedBuffer();
  keyline::library::makeRoomFor(length);
}
