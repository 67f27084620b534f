#include "library/prepared_drawing.h"

#include <atomic>
#include <cerrno>
#include <utility>

#include "os/descriptor.h"

namespace keyline::library {
namespace {

enum class DrawingStatus { None, Prepared, Writing, Written };

struct PreparedDrawing {
  int descriptor;
  std::string bytes;
  console::Screen result;
};

// The handler may run in any thread. It reads `preparedDrawing` only while the status is Writing.
constinit std::atomic<DrawingStatus> drawingStatus = DrawingStatus::None;
static_assert(decltype(drawingStatus)::is_always_lock_free);
// Not destroyed at exit, when a signal can still arrive.
constinit PreparedDrawing* preparedDrawing = nullptr;

bool changeStatus(DrawingStatus expected, DrawingStatus desired) {
  return drawingStatus.compare_exchange_strong(expected, desired);
}

}  // namespace

void prepareDrawing(int descriptor, std::string bytes, console::Screen result) {
  cancelPreparedDrawing();
  if (drawingStatus != DrawingStatus::None) return;
  delete std::exchange(preparedDrawing, new PreparedDrawing{descriptor, std::move(bytes), std::move(result)});
  drawingStatus = DrawingStatus::Prepared;
}

void cancelPreparedDrawing() { changeStatus(DrawingStatus::Prepared, DrawingStatus::None); }

void writePreparedDrawing() {
  if (!changeStatus(DrawingStatus::Prepared, DrawingStatus::Writing)) return;
  const int error = errno;
  os::writeAll(preparedDrawing->descriptor, preparedDrawing->bytes);
  errno = error;
  drawingStatus = DrawingStatus::Written;
}

std::optional<console::Screen> takeWrittenScreen() {
  if (!changeStatus(DrawingStatus::Written, DrawingStatus::None)) return std::nullopt;
  return std::move(preparedDrawing->result);
}

}  // namespace keyline::library
