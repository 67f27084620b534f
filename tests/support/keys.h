// Keys written as text: "ab<C-a><M-f><RET>". Between the brackets, C- and M- go before a character or a name:
//   RET TAB ESC DEL SPC lt gt Up Down Right Left Home End Delete Paste /Paste
// <pause> stands for a wait longer than any key sequence's timeout. Anything else, "a<b" too, is itself.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace keyline::support {

// The bytes of each key, a UTF-8 character being one key. A pause is an empty string.
std::vector<std::string> splitKeys(std::string_view notation);

// The bytes of all the keys.
std::string keys(std::string_view notation);

std::string repeated(std::string_view text, std::size_t times);

}  // namespace keyline::support
