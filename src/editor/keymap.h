// Key sequences and what they do. A sequence is the bytes that the terminal sends, and Meta is an Escape prefix, so
// emacs-meta and emacs-ctlx are just the parts of the emacs keymap that start with Escape and Ctrl-X.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "editor/command.h"

namespace keyline::editor {

enum class KeymapId { Emacs, ViInsert, ViCommand };

// A user's binding beats the tty's special characters; a default one gives way to them.
enum class Origin { Default, User };

// A command, a macro, or neither: a key that was unbound on purpose.
struct Binding {
  const Command* command = nullptr;
  std::optional<std::string> macro = {};
  Origin origin = Origin::Default;

  bool isBound() const { return command != nullptr || macro.has_value(); }
  bool runs(CommandId id) const { return getCommandId(command) == id; }
};

// A sequence as typed, with what it is bound to.
struct Key {
  std::string sequence;
  Binding binding = {};
};

class Keymap {
 public:
  using Bindings = std::map<std::string, Binding, std::less<>>;

  virtual ~Keymap() = default;

  // Nothing if nothing was said about the sequence.
  virtual std::optional<Binding> find(std::string_view sequence) const = 0;
  // A sequence may be bound and also start longer ones: the next key or keyseq-timeout then decides.
  virtual bool startsLongerSequence(std::string_view sequence) const = 0;
  // Sorted by sequence. May leave out the characters beyond ASCII that only insert themselves.
  virtual Bindings bindings() const = 0;
};

// The engine's own way to keep them.
class KeyTable final : public Keymap {
 public:
  void bind(std::string_view sequence, Binding binding);
  // Binds every printable ASCII character, and every character beyond ASCII that has no binding of its own.
  void bindText(const Command& command);

  std::optional<Binding> find(std::string_view sequence) const override;
  bool startsLongerSequence(std::string_view sequence) const override;
  Bindings bindings() const override { return bindings_; }
  // The same without a copy.
  const Bindings& entries() const { return bindings_; }

 private:
  Bindings bindings_;
  Binding beyondAscii_;
};

}  // namespace keyline::editor
