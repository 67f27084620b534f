// Between the C interface's types and ours.
#pragma once

#include <string_view>

#include "library/interface.h"
#include "text/units.h"

namespace keyline::library {

inline void setState(unsigned long flags, bool on) { on ? RL_SETSTATE(flags) : RL_UNSETSTATE(flags); }
inline bool hasState(unsigned long flags) { return RL_ISSTATE(flags) != 0; }

inline std::string_view viewOf(const char* text) { return text != nullptr ? text : ""; }
template <typename Number>
int toInt(Number number) {
  return static_cast<int>(number);
}
inline int toInt(Bytes position) { return toInt(position.count()); }
inline int toKey(char byte) { return static_cast<unsigned char>(byte); }
inline char toByte(int key) { return static_cast<char>(key); }

// The interface has char* for some texts that the client must not change.
inline char* unqualified(const char* text) {
  return const_cast<char*>(text);  // NOLINT(cppcoreguidelines-pro-type-const-cast)
}

}  // namespace keyline::library
