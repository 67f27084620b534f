// Helpers that GNU's library exports without declaring them. bash counts characters with one, and has its own sh_*.
#include <fcntl.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "library/session.h"
#include "os/environment.h"
#include "text/replace.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::library {
namespace {

bool takesNoColumn(char32_t code) {
  return code >= 0xA0 && !text::isInvalidByte(code) && text::widthOf(code) == Columns(0);
}

}  // namespace
}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

int _rl_find_next_mbchar(const char* characters, int from, int count, int skipsZeroWidth) {
  const std::string_view all = viewOf(characters);
  const Bytes start(std::max(from, 0));
  if (count <= 0 || start >= sizeOf(all)) return toInt(start);
  if (rl_byte_oriented != 0) return toInt(std::min(start + Bytes(count), sizeOf(all)));
  Bytes position;
  while (position < start) position += text::characterAt(all, position).size;
  // The rest of a character counts as one.
  if (position > start) --count;
  while (position < sizeOf(all)) {
    const text::Character character = text::characterAt(all, position);
    const bool counts = skipsZeroWidth == 0 || !takesNoColumn(character.code);
    if (counts && count-- == 0) break;
    position += character.size;
  }
  return toInt(position);
}

char* sh_get_env_value(const char* name) { return std::getenv(name); }

char* sh_get_home_dir() {
  std::string& home = lasting().lent.homeFolder;
  if (const passwd* user = home.empty() ? getpwuid(getuid()) : nullptr) home = viewOf(user->pw_dir);
  return home.empty() ? nullptr : home.data();
}

void sh_set_lines_and_columns(int lines, int columns) {
  os::setEnvironment({{"LINES", std::to_string(lines)}, {"COLUMNS", std::to_string(columns)}});
}

char* sh_single_quote(const char* word) {
  return allocatedCopy('\'' + text::replaceAll(viewOf(word), "'", "'\\''") + '\'');
}

int sh_unset_nodelay_mode(int descriptor) {
  const int flags = fcntl(descriptor, F_GETFL);
  return flags < 0 ? -1 : fcntl(descriptor, F_SETFL, flags & ~O_NONBLOCK);
}

void rl_replace_from_history(HIST_ENTRY* entry, int) {
  rl_replace_line(entry->line, 1);
  const bool isVi = rl_editing_mode == 0;
  rl_point = isVi ? 0 : rl_end;
  rl_mark = isVi ? rl_end : 0;
}

// In GNU's library too, the kill ring keeps its size.
int rl_set_retained_kills(int) { return 0; }

void rltty_set_default_bindings(Keymap map) { rl_tty_set_default_bindings(map); }
