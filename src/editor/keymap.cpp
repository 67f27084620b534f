#include "editor/keymap.h"

#include "text/utf8.h"

namespace keyline::editor {

void KeyTable::bind(std::string_view sequence, Binding binding) {
  if (!sequence.empty()) bindings_.insert_or_assign(std::string(sequence), std::move(binding));
}

void KeyTable::bindText(const Command& command) {
  for (char key = ' '; key <= '~'; ++key) bind({&key, 1}, {&command});
  beyondAscii_ = {&command};
}

std::optional<Binding> KeyTable::find(std::string_view sequence) const {
  if (const auto found = bindings_.find(sequence); found != bindings_.end()) return found->second;
  const bool isWideCharacter =
      !sequence.empty() && !text::isAscii(sequence[0]) && text::characterAt(sequence).size == sizeOf(sequence);
  return isWideCharacter && beyondAscii_.isBound() ? std::optional(beyondAscii_) : std::nullopt;
}

bool KeyTable::startsLongerSequence(std::string_view sequence) const {
  for (auto next = bindings_.upper_bound(sequence); next != bindings_.end() && next->first.starts_with(sequence);
       ++next) {
    if (next->second.isBound()) return true;
  }
  return false;
}

}  // namespace keyline::editor
