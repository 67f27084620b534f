#include "editor/key_queue.h"

#include <algorithm>

namespace keyline::editor {

void KeyQueue::feed(std::string_view bytes) {
  // Dropping the spent bytes only once they are the larger part keeps a long backlog linear.
  if (typed_.taken >= typed_.rest().size()) {
    typed_.bytes.erase(0, typed_.taken);
    typed_.taken = 0;
  }
  typed_.bytes += bytes;
}

bool KeyQueue::pushMacro(std::string_view keys) {
  if (macros_.empty()) macroKeys_ = 0;
  macroKeys_ += keys.size();
  if (macros_.size() >= kMaxMacroDepth || macroKeys_ > kMaxMacroKeys) return false;
  macros_.push_back({std::string(keys)});
  return true;
}

void KeyQueue::dropMacros() { macros_.clear(); }

std::string KeyQueue::takeTyped() {
  std::string rest(typed_.rest());
  typed_ = {};
  return rest;
}

std::optional<char> KeyQueue::peek(std::size_t offset) const {
  for (auto macro = macros_.rbegin(); macro != macros_.rend(); ++macro) {
    if (offset < macro->rest().size()) return macro->rest()[offset];
    offset -= macro->rest().size();
  }
  if (offset < typed_.rest().size()) return typed_.rest()[offset];
  return std::nullopt;
}

std::size_t KeyQueue::waitingInMacros() const {
  std::size_t inMacros = 0;
  for (const Stream& macro : macros_) inMacros += macro.rest().size();
  return inMacros;
}

void KeyQueue::replaceTyped(std::size_t offset, std::size_t size, std::string_view bytes) {
  typed_.bytes.replace(typed_.taken + offset - waitingInMacros(), size, bytes);
}

std::string_view KeyQueue::front() const {
  for (auto macro = macros_.rbegin(); macro != macros_.rend(); ++macro) {
    if (!macro->rest().empty()) return macro->rest();
  }
  return typed_.rest();
}

std::string KeyQueue::take(std::size_t count) {
  std::string bytes;
  while (bytes.size() < count && !empty()) {
    while (inMacro() && macros_.back().rest().empty()) macros_.pop_back();
    Stream& stream = inMacro() ? macros_.back() : typed_;
    const std::string_view piece = stream.rest().substr(0, count - bytes.size());
    bytes += piece;
    stream.taken += piece.size();
    if (recording_ && !inMacro()) recorded_ += piece;
  }
  return bytes;
}

void KeyQueue::unread(std::string_view bytes) {
  Stream& stream = inMacro() ? macros_.back() : typed_;
  if (std::string_view(stream.bytes).substr(0, stream.taken).ends_with(bytes)) {
    stream.taken -= bytes.size();
    unrecord(bytes.size());
  } else {
    macros_.push_back({std::string(bytes)});
  }
}

void KeyQueue::startRecording(bool append) {
  if (!append) recorded_.clear();
  recording_ = true;
  markLine();
}

void KeyQueue::discardRecording() {
  recorded_.clear();
  recording_ = false;
}

void KeyQueue::unrecord(std::size_t bytes) {
  if (recording_ && !inMacro()) recorded_.resize(recorded_.size() - std::min(bytes, recorded_.size()));
}

void KeyQueue::forgetCommand() { recorded_.resize(std::min(recordedBeforeCommand_, recorded_.size())); }

void KeyQueue::forgetLine() { recorded_.resize(std::min(recordedBeforeLine_, recorded_.size())); }

}  // namespace keyline::editor
