// Keys as an inputrc spells them: "\C-x\e[A".
#pragma once

#include <string>
#include <string_view>

namespace keyline::editor {

enum class MetaAs { Escape, TopBit };

std::string parseKeyNotation(std::string_view notation, MetaAs meta = MetaAs::Escape);
std::string withMeta(std::string key, MetaAs meta);

// Printable text that parseKeyNotation turns back into `keys`, also when it stands between double quotes.
std::string keyNotation(std::string_view keys);

// The byte sent for `key` with Control held.
constexpr char withControl(char key) { return key == '?' ? '\177' : key & 0x1F; }

}  // namespace keyline::editor
