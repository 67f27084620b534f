// Cuts the waiting bytes into keys. Bytes stay in the queue until their key is whole, so it makes no difference how
// they were cut into reads.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "editor/keymap.h"

namespace keyline::editor {

class Editor;

class KeyReader {
 public:
  explicit KeyReader(Editor& editor) : editor_(editor) {}

  // These take a key from the queue, or nothing if more bytes must come first.
  std::optional<Key> readCharacter();
  // The longest bound sequence; else an unbound one, which is a whole escape sequence if it starts as one.
  std::optional<Key> readBinding(bool takeLoneEscape);
  // The characters that are next in the queue and would only insert themselves.
  std::string readText(const Command& selfInsert);

  // Turns what waits there into plain keys, unless it is bound as it is. False if more bytes must come first.
  bool decode(std::size_t offset);
  bool isSignalKey(std::size_t offset) const;

  // Whether the last read stopped at bytes that are a key already, but might become a longer one.
  bool isUndecided() const { return undecided_; }
  // The next read takes the bytes as they are.
  void stopWaiting() { timedOut_ = true; }

 private:
  // Sizes are zero while more bytes must come.
  std::size_t characterSize(std::size_t offset);
  std::size_t controlSequenceSize() const;
  std::string peek(std::size_t offset, std::size_t size) const;
  Key take(std::size_t size, Binding binding);
  void convertMeta();

  Editor& editor_;
  bool undecided_ = false;
  bool timedOut_ = false;
};

}  // namespace keyline::editor
