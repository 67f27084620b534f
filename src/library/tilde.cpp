// Replacing ~ and ~user by home folders.
#include <pwd.h>
#include <readline/tilde.h>
#include <unistd.h>

#include <memory>
#include <optional>
#include <string>

#include "library/handoff/arrival.h"
#include "library/history/entry.h"

namespace keyline::library::tilde_api {
namespace {

using history_api::copyForClient;
using history_api::textOrEmpty;
using history_api::unlessOutOfMemory;

char afterSpace[] = " ~";
char afterTab[] = "\t~";
char space[] = " ";
char lineFeed[] = "\n";
char* defaultPrefixes[] = {afterSpace, afterTab, nullptr};
char* defaultSuffixes[] = {space, lineFeed, nullptr};

std::optional<std::string> askHook(tilde_hook_func_t* hook, std::string name) {
  if (hook == nullptr) return std::nullopt;
  const std::unique_ptr<char, decltype(&std::free)> folder(hook(name.data()), std::free);
  if (!folder) return std::nullopt;
  return folder.get();
}

std::string ownHome() {
  // libedit pays no heed to HOME, and php finds its history file in this way.
  if (const char* home = std::getenv("HOME"); home != nullptr && !standsInForLibedit()) return home;
  const passwd* user = getpwuid(getuid());
  return user != nullptr ? user->pw_dir : "";
}

// The hooks have no say in the user's own home.
std::optional<std::string> homeOf(const std::string& name) {
  if (name.empty()) return ownHome();
  if (auto folder = askHook(tilde_expansion_preexpansion_hook, name)) return folder;
  if (const passwd* user = getpwnam(name.c_str())) return user->pw_dir;
  return askHook(tilde_expansion_failure_hook, name);
}

std::string withLeadingTildeExpanded(std::string_view word) {
  if (!word.starts_with('~')) return std::string(word);
  const std::string_view head = word.substr(0, word.find('/'));
  return homeOf(std::string(head.substr(1))).value_or(std::string(head)).append(word.substr(head.size()));
}

// The length of the first of `marks` that the text starts with, or 0.
std::size_t lengthOfMark(std::string_view text, char* const* marks) {
  for (; marks != nullptr && *marks != nullptr; ++marks) {
    if (**marks != '\0' && text.starts_with(*marks)) return std::string_view(*marks).size();
  }
  return 0;
}

std::size_t placeOfTilde(std::string_view text) {
  if (text.starts_with('~')) return 0;
  for (std::size_t place = 0; place < text.size(); ++place) {
    if (const std::size_t length = lengthOfMark(text.substr(place), tilde_additional_prefixes))
      return place + length - 1;
  }
  return text.size();
}

std::size_t endOfName(std::string_view text, std::size_t tilde) {
  std::size_t end = std::min(tilde + 1, text.size());
  while (end < text.size() && text[end] != '/' && lengthOfMark(text.substr(end), tilde_additional_suffixes) == 0) ++end;
  return end;
}

std::string withTildesExpanded(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t tilde = placeOfTilde(text);
    const std::size_t end = endOfName(text, tilde);
    result.append(text.substr(0, tilde)).append(withLeadingTildeExpanded(text.substr(tilde, end - tilde)));
    text.remove_prefix(end);
  }
  return result;
}

}  // namespace

extern "C" {

tilde_hook_func_t* tilde_expansion_preexpansion_hook = nullptr;
tilde_hook_func_t* tilde_expansion_failure_hook = nullptr;
char** tilde_additional_prefixes = defaultPrefixes;
char** tilde_additional_suffixes = defaultSuffixes;

char* tilde_expand(const char* text) {
  return unlessOutOfMemory<char*>(nullptr, [&] { return copyForClient(withTildesExpanded(textOrEmpty(text))); });
}

char* tilde_expand_word(const char* word) {
  if (word == nullptr) return nullptr;
  return unlessOutOfMemory<char*>(nullptr, [&] { return copyForClient(withLeadingTildeExpanded(word)); });
}

}  // extern "C"

}  // namespace keyline::library::tilde_api
