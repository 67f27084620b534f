#include "library/session.h"

#include "library/line_buffer.h"
#include "library/shared_state.h"

namespace keyline::library {

editor::Editor& engine() {
  State& session = lasting();
  if (std::exchange(session.isPublished, false)) {
    adoptLine(session.editor);
    adoptSharedState(session.editor);
  }
  return session.editor;
}

void publish() {
  State& session = lasting();
  if (session.isPublished) return;
  publishLine(session.editor);
  publishSharedState(session.editor);
  session.isPublished = true;
}

}  // namespace keyline::library
