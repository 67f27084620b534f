#include "support/keys.h"

#include <optional>
#include <utility>

namespace keyline::support {
namespace {

constexpr std::pair<std::string_view, std::string_view> kNamedKeys[] = {{"RET", "\r"},
                                                                        {"TAB", "\t"},
                                                                        {"ESC", "\033"},
                                                                        {"DEL", "\177"},
                                                                        {"SPC", " "},
                                                                        {"lt", "<"},
                                                                        {"gt", ">"},
                                                                        {"Up", "\033[A"},
                                                                        {"Down", "\033[B"},
                                                                        {"Right", "\033[C"},
                                                                        {"Left", "\033[D"},
                                                                        {"Home", "\033[H"},
                                                                        {"End", "\033[F"},
                                                                        {"Delete", "\033[3~"},
                                                                        {"Paste", "\033[200~"},
                                                                        {"/Paste", "\033[201~"},
                                                                        {"pause", ""}};

std::string_view firstCharacter(std::string_view text) {
  std::size_t size = 1;
  while (size < text.size() && (text[size] & 0xC0) == 0x80) ++size;
  return text.substr(0, size);
}

std::optional<std::string> keyNamed(std::string_view name, bool modified = false) {
  if (name.starts_with("M-") || name.starts_with("C-")) {
    auto key = keyNamed(name.substr(2), true);
    if (!key || key->empty()) return std::nullopt;
    if (name.front() == 'M') return "\033" + *key;
    key->back() &= 0x1F;
    return key;
  }
  for (const auto& [known, bytes] : kNamedKeys) {
    if (name == known) return std::string(bytes);
  }
  if (modified && name == firstCharacter(name)) return std::string(name);
  return std::nullopt;
}

}  // namespace

std::vector<std::string> splitKeys(std::string_view notation) {
  std::vector<std::string> split;
  while (!notation.empty()) {
    const std::size_t close = notation.front() == '<' ? notation.find('>') : std::string_view::npos;
    const auto named = close == std::string_view::npos ? std::nullopt : keyNamed(notation.substr(1, close - 1));
    split.emplace_back(named ? *named : firstCharacter(notation));
    notation.remove_prefix(named ? close + 1 : split.back().size());
  }
  return split;
}

std::string keys(std::string_view notation) {
  std::string bytes;
  for (const std::string& key : splitKeys(notation)) bytes += key;
  return bytes;
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  all.reserve(text.size() * times);
  while (times-- > 0) all += text;
  return all;
}

}  // namespace keyline::support
