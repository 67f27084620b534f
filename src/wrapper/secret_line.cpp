#include "wrapper/secret_line.h"

namespace keyline::wrapper {

SecretLine::SecretLine() : editor_(configuration_, noHistory_) {
  configuration_.settings.disableCompletion = true;
  // A search that cannot be seen would swallow the keys after it.
  configuration_.bindDefaults(editor::KeymapId::Emacs, {{"\022", "self-insert"}, {"\023", "self-insert"}});
}

void SecretLine::noteEcho(bool on) {
  echo_ = on;
  typedUnseen_ = typedUnseen_ || !on;
}

std::string SecretLine::trace() const { return std::string(echo_ ? editor_.line().text().size() : 0, '*'); }

text::View SecretLine::view() {
  if (!typedUnseen_) return editor_.view();
  mask_ = trace();
  return {.text = mask_, .cursor = echo_ ? editor_.line().cursor() : 0_bytes};
}

}  // namespace keyline::wrapper
