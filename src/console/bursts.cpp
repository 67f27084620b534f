#include "console/bursts.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "text/ascii.h"
#include "text/utf8.h"
#include "timeouts.h"

namespace keyline::console {
namespace {

constexpr Count kFewestCharactersOfData = 3;
constexpr Bytes kMostBunchedKeys(10);
// A terminal sends a long paste in pieces, which may end anywhere.
constexpr Bytes kPieceOfPaste(256);
constexpr std::string_view kRowEnds = "\r\n";

bool isTextByte(char byte) { return !text::isAsciiControl(byte) || byte == '\t' || byte == '\r' || byte == '\n'; }

bool isMoreThanBunchedKeys(std::string_view start, Bytes waiting) {
  // Of a character that is cut off, the rest is among what waits.
  const Count rest = start.size() == 1 ? std::max<Count>(text::sequenceSize(start[0]).count() - 1, 0) : 0;
  const Count characters = std::ssize(start) - std::ranges::count_if(start, text::isContinuation);
  if (characters + waiting.count() - rest >= kFewestCharactersOfData) return true;
  // A row of one character, such as a closing brace.
  return characters == 2 && kRowEnds.contains(start.back()) && !std::string_view("\t\r\n").contains(start.front());
}

bool hasSeveralRows(std::string_view bytes) {
  return text::trimRight(bytes, kRowEnds).find_first_of(kRowEnds) != std::string_view::npos;
}

}  // namespace

Bytes Bursts::dataIn(std::string_view bytes, Bytes waiting, os::Time now) {
  if (bytes.empty()) return 0_bytes;
  if (!std::exchange(isUnderWay_, waiting > 0_bytes)) {
    isPaste_ = false;
    const bool continuesTyping =
        now < typingGoesOnUntil_ && sizeOf(bytes) + waiting <= kMostBunchedKeys && !hasSeveralRows(bytes);
    isData_ = now < pasteGoesOnUntil_ || (!continuesTyping && isMoreThanBunchedKeys(bytes, waiting));
  }
  isData_ = isData_ && std::ranges::all_of(bytes, isTextByte);
  const bool isTypedText = !isData_ && isTextByte(bytes.back()) && !kRowEnds.contains(bytes.back());
  typingGoesOnUntil_ = isTypedText ? os::Deadline(now + timeouts::kNextKey) : std::nullopt;
  if (!isData_) {
    pasteGoesOnUntil_.reset();
    return 0_bytes;
  }
  isPaste_ = isPaste_ || sizeOf(bytes) + waiting >= kPieceOfPaste || hasSeveralRows(bytes);
  if (isPaste_) pasteGoesOnUntil_ = now + timeouts::kPasteGap;
  const bool endsInPersonsTab = !isUnderWay_ && !(now < pasteGoesOnUntil_) && bytes.back() == '\t';
  // Both Tabs, if they are to list the candidates.
  return sizeOf(endsInPersonsTab ? text::trimRight(bytes, "\t") : bytes);
}

void registerBursts(editor::Configuration& configuration) {
  const auto enabled = std::make_shared<bool>(true);
  configuration.variables.add(editor::switchVariable(
      "unmarked-pastes", "Take text that comes in a burst for a paste: its Tabs are tabs, and it is not indented.",
      *enabled));
  configuration.hooks.burstsAreData = [enabled] { return *enabled; };
}

}  // namespace keyline::console
