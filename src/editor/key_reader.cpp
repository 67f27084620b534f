#include "editor/key_reader.h"

#include <bitset>

#include "editor/editor.h"
#include "editor/terminal_input.h"
#include "text/ascii.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::editor {
namespace {

// No key or reply of a terminal is longer.
constexpr std::size_t kMaxEscapeSequence = 256;

}  // namespace

std::optional<Key> KeyReader::readCharacter() {
  undecided_ = false;
  const std::size_t size = characterSize(0);
  if (size == 0) return std::nullopt;
  return take(size, {});
}

std::optional<Key> KeyReader::readBinding(bool takeLoneEscape) {
  undecided_ = false;
  if (editor_.settings().convertMeta) convertMeta();
  const Keymap& keymap = editor_.keymap();
  std::string sequence;
  Binding longest;
  std::size_t longestSize = 0;
  do {
    const std::size_t size = characterSize(sequence.size());
    if (size == 0) {
      if (sequence.empty()) return std::nullopt;
      const bool isKeyAlready = longestSize > 0 || (takeLoneEscape && sequence == "\033");
      if (isKeyAlready && timedOut_) return longestSize > 0 ? take(longestSize, longest) : take(1, {});
      undecided_ = undecided_ || isKeyAlready;
      return std::nullopt;
    }
    const std::string longer = sequence + peek(sequence.size(), size);
    Binding binding = editor_.lookUp(longer);
    if (!sequence.empty() && isSignalKey(sequence.size()) && binding.origin != Origin::User) break;
    if (binding.runs(CommandId::DoLowercaseVersion)) {
      binding = editor_.lookUp(sequence + text::toLower(peek(sequence.size(), size)));
    }
    sequence = longer;
    if (binding.isBound()) {
      longest = std::move(binding);
      longestSize = sequence.size();
    }
  } while (keymap.startsLongerSequence(sequence));

  if (longestSize < 2 && sequence.size() >= 2 && sequence[0] == '\033' &&
      std::string_view("[O").contains(sequence[1])) {
    const std::size_t size = controlSequenceSize();
    if (size > 2) return take(size, {});
    if (size == 0 && !timedOut_) {
      undecided_ = true;
      return std::nullopt;
    }
  }
  return take(longestSize > 0 ? longestSize : sequence.size(), longest);
}

std::string KeyReader::readText(const Command& selfInsert) {
  if (editor_.settings().convertMeta || editor_.inMacro()) return {};
  const Keymap& keymap = editor_.keymap();
  const std::string_view waiting = editor_.keys().front();
  std::bitset<128> knownText;
  Bytes size;
  while (size < sizeOf(waiting)) {
    const char first = waiting[size.count()];
    if (text::isAscii(first) && knownText[first]) {
      size += 1_bytes;
      continue;
    }
    const text::Character next = text::characterAt(waiting, size);
    const std::string_view character = slice(waiting, size, size + next.size);
    if (text::isIncompleteCharacter(slice(waiting, size).substr(0, 4)) || text::isControl(next.code) ||
        editor_.specialKeys().signals.contains(first) || editor_.lookUp(character).command != &selfInsert ||
        keymap.startsLongerSequence(character)) {
      break;
    }
    if (text::isAscii(first)) knownText.set(first);
    size += next.size;
  }
  return editor_.keys().take(size.count());
}

bool KeyReader::isSignalKey(std::size_t offset) const {
  const auto key = editor_.keys().peek(offset);
  if (!key || !editor_.specialKeys().signals.contains(*key) || !editor_.keys().isTyped(offset)) return false;
  if (editor_.line().empty()) return true;
  const Keymap::Bindings bindings = editor_.keymap().bindings();
  for (auto next = bindings.lower_bound(std::string(1, *key)); next != bindings.end() && next->first[0] == *key;
       ++next) {
    if (next->second.origin == Origin::User && next->second.isBound()) return false;
  }
  return true;
}

bool KeyReader::decode(std::size_t offset) {
  using Kind = DecodedInput::Kind;
  KeyQueue& keys = editor_.keys();
  while (keys.peek(offset) == '\033' && keys.isTyped(offset)) {
    const std::string_view input = keys.typedFrom(offset);
    const DecodedInput decoded = decodeInput(input);
    if (decoded.kind == Kind::Plain) break;
    if (decoded.kind == Kind::MayBegin)
      return timedOut_ || editor_.keymapId() != KeymapId::Emacs || editor_.lookUp(input.substr(0, 2)).isBound();
    if (decoded.kind == Kind::Unfinished) return timedOut_;
    if (editor_.lookUp(input.substr(0, decoded.size)).isBound()) break;
    keys.replaceTyped(offset, decoded.size, decoded.keys);
    if (!decoded.keys.empty()) break;
  }
  return true;
}

std::size_t KeyReader::characterSize(std::size_t offset) {
  if (!decode(offset)) {
    undecided_ = true;
    return 0;
  }
  const auto first = editor_.keys().peek(offset);
  if (!first) return 0;
  if (text::isAscii(*first) || editor_.settings().byteOriented) return 1;
  const std::string bytes = peek(offset, text::sequenceSize(*first).count());
  if (text::isIncompleteCharacter(bytes) && !timedOut_) {
    undecided_ = true;
    return 0;
  }
  return text::characterAt(bytes).size.count();
}

// After ESC [ or ESC O: parameters, then a final byte. Any other byte is not part of it.
std::size_t KeyReader::controlSequenceSize() const {
  bool onlyDigits = true;
  for (std::size_t size = 2; size < kMaxEscapeSequence; ++size) {
    const auto byte = editor_.keys().peek(size);
    if (!byte) return 0;
    if (!text::isPrintableAscii(*byte)) return size;
    if (size == 2 && *byte == '[') continue;          // The Linux console's F1 is ESC [ [ A.
    if (*byte == '$' && onlyDigits) return size + 1;  // rxvt's Shift-Home is ESC [ 7 $.
    if (*byte >= '@') return size + 1;
    onlyDigits = onlyDigits && text::isDigit(*byte);
  }
  return kMaxEscapeSequence;
}

std::string KeyReader::peek(std::size_t offset, std::size_t size) const {
  std::string bytes;
  while (bytes.size() < size) {
    const auto byte = editor_.keys().peek(offset + bytes.size());
    if (!byte) break;
    bytes += *byte;
  }
  return bytes;
}

Key KeyReader::take(std::size_t size, Binding binding) {
  undecided_ = timedOut_ = false;
  return {editor_.keys().take(size), std::move(binding)};
}

void KeyReader::convertMeta() {
  const auto first = editor_.keys().peek(0);
  if (!first || text::isAscii(*first)) return;
  editor_.keys().take(1);
  editor_.unread("\033" + text::toUtf8(*first & 0x7F));
}

}  // namespace keyline::editor
