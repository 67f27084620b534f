#include "child/line_encoding.h"

#include <bitset>

namespace keyline::child {
namespace {

std::bitset<256> bytesToQuote(const os::TtyMode& mode) {
  std::bitset<256> special;
  if ((mode.settings.c_lflag & IEXTEN) == 0 || !mode.key(VLNEXT)) return special;
  for (const char key : mode.specialKeys()) special.set(key & 0xFF);
  return special.set('\r');
}

}  // namespace

void encodeLine(std::string_view line, const os::TtyMode& mode, std::string& out, std::optional<char> end) {
  const bool translatesReturn = (mode.settings.c_iflag & (ICRNL | IGNCR)) == ICRNL;
  if (!mode.canonical()) {
    // As the Enter key does; the program has said whether that is to be translated.
    out += line;
    out += end.value_or((mode.settings.c_iflag & IGNCR) == 0 ? '\r' : '\n');
    return;
  }
  const std::bitset<256> quoted = bytesToQuote(mode);
  // VEOF hands over what came before it without adding a byte; after an empty piece it would be end of file.
  const std::optional<char> push = line.size() >= os::kCanonicalLineLimit ? mode.key(VEOF) : std::nullopt;
  std::size_t piece = 0;
  for (const char byte : line) {
    const bool startsCharacter = (byte & 0xC0) != 0x80;
    if (push && piece >= (startsCharacter ? os::kCanonicalPieceSize - 4 : os::kCanonicalPieceSize - 1)) {
      out += *push;
      piece = 0;
    }
    if (quoted.test(byte & 0xFF)) out += mode.key(VLNEXT).value_or('\x16');
    out += byte;
    ++piece;
  }
  out += end.value_or(translatesReturn && (mode.settings.c_iflag & INLCR) != 0 ? '\r' : '\n');
}

}  // namespace keyline::child
