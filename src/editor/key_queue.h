// The bytes that wait to be read as keys: those of running macros first, then the typed ones.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace keyline::editor {

inline constexpr std::size_t kMaxMacroDepth = 16;
inline constexpr std::size_t kMaxMacroKeys = 1'000'000;

class KeyQueue {
 public:
  void feed(std::string_view bytes);
  // False, with nothing queued, past kMaxMacroDepth or kMaxMacroKeys.
  bool pushMacro(std::string_view keys);
  void dropMacros();
  std::string takeTyped();

  bool empty() const { return !peek(0).has_value(); }
  std::optional<char> peek(std::size_t offset) const;
  // Whether that waiting byte was typed, and is not part of a macro.
  bool isTyped(std::size_t offset) const { return offset >= waitingInMacros(); }
  // For such a byte: it and all after it; and other bytes in place of some of those.
  std::string_view typedFrom(std::size_t offset) const { return typed_.rest().substr(offset - waitingInMacros()); }
  void replaceTyped(std::size_t offset, std::size_t size, std::string_view bytes);
  // The waiting bytes that lie in one piece: all that were typed, unless a macro is running.
  std::string_view front() const;
  std::string take(std::size_t count);
  // Puts back bytes that were just taken.
  void unread(std::string_view bytes);
  // Whether the bytes last taken were a macro's.
  bool inMacro() const { return !macros_.empty(); }

  // All of the macro that the bytes last taken came from.
  std::string_view runningMacro() const { return inMacro() ? std::string_view(macros_.back().bytes) : ""; }

  // The keyboard macro: typed bytes are recorded as they are taken.
  bool isRecording() const { return recording_; }
  void startRecording(bool append);
  void stopRecording() { recording_ = false; }
  void discardRecording();
  void unrecord(std::size_t bytes);
  const std::string& recorded() const { return recorded_; }
  // forgetCommand() takes out of the recording the keys since markCommand(): those of a command and its argument.
  void markCommand() { recordedBeforeCommand_ = recorded_.size(); }
  void forgetCommand();
  // forgetLine() takes out of the recording all that came since markLine().
  void markLine() { recordedBeforeLine_ = recorded_.size(); }
  void forgetLine();

 private:
  struct Stream {
    std::string bytes;
    std::size_t taken = 0;
    std::string_view rest() const { return std::string_view(bytes).substr(taken); }
  };

  std::size_t waitingInMacros() const;

  Stream typed_;
  // A spent macro stays until a byte from under it is taken, so that a macro that ends by calling itself gets deeper.
  std::vector<Stream> macros_;
  std::size_t macroKeys_ = 0;
  bool recording_ = false;
  std::string recorded_;
  std::size_t recordedBeforeCommand_ = 0;
  std::size_t recordedBeforeLine_ = 0;
};

}  // namespace keyline::editor
