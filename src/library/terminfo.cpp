#include "library/terminfo.h"

#include <termcap.h>

#include <utility>

#include "library/conversions.h"

namespace keyline::library {
namespace {

constexpr const char* kToldCapabilities[] = {"@7", "BD", "BE", "DC", "E3", "IC", "PE", "PS", "ce", "cl",
                                             "cr", "dc", "ei", "ho", "ic", "im", "kD", "kH", "kI", "kN",
                                             "kP", "kd", "ke", "kh", "kl", "kr", "ks", "ku", "le", "mm",
                                             "mo", "nd", "pc", "se", "so", "up", "vb", "ve", "vs"};

// The function that tputs calls takes no context.
std::string* paddedBytes = nullptr;

int addPaddedByte(int byte) {
  *paddedBytes += toByte(byte);
  return byte;
}

}  // namespace

void TerminalEntry::load(const std::string& name) {
  const bool isKnown = tgetent(buffer_.data(), name.c_str()) > 0;
  for (const char* capability : kToldCapabilities) {
    std::array<char, 4096> area;
    char* next = area.data();
    const char* value = isKnown ? tgetstr(capability, &next) : nullptr;
    // Assigned in place, so that what the client has been given stays good while the terminal is the same.
    std::optional<std::string>& kept = capabilities_[capability];
    if (value != nullptr) {
      kept = value;
    } else {
      kept.reset();
    }
  }
  wrapsAtMargin_ = isKnown && tgetflag("am") > 0 && tgetflag("xn") > 0;
  size_ = {};
  if (isKnown && tgetnum("co") > 1) size_.columns = Columns(tgetnum("co"));
  if (isKnown && tgetnum("li") > 0) size_.rows = tgetnum("li");
}

char* TerminalEntry::find(std::string_view capability) {
  const auto found = capabilities_.find(capability);
  if (found == capabilities_.end()) return nullptr;
  std::optional<std::string>& value = found->second;
  return value ? value->data() : nullptr;
}

std::string TerminalEntry::bytesOf(std::string_view capability) {
  std::string bytes;
  paddedBytes = &bytes;
  if (const char* value = find(capability)) tputs(value, 1, addPaddedByte);
  paddedBytes = nullptr;
  return bytes;
}

bool TerminalEntry::speaksEcma48() {
  const std::string_view eraseRow = viewOf(find("ce"));
  return (eraseRow.starts_with("\033[") || eraseRow.starts_with('\233')) && find("up") != nullptr;
}

}  // namespace keyline::library
