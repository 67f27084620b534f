#include "os/locale.h"

#include <langinfo.h>

#include <clocale>
#include <cstdlib>
#include <string_view>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

namespace keyline::os {

bool isLegacyMultibyteLocale(const std::string& name) {
  // Loading a locale takes several system calls.
  if (name.empty() || name.ends_with(".UTF-8") || name.ends_with(".utf8")) return false;
  const locale_t locale = newlocale(LC_CTYPE_MASK, name.c_str(), nullptr);
  if (locale == nullptr) return false;
  const locale_t previous = uselocale(locale);
  const bool isLegacy = MB_CUR_MAX > 1 && std::string_view(nl_langinfo(CODESET)) != "UTF-8";
  uselocale(previous);
  freelocale(locale);
  return isLegacy;
}

}  // namespace keyline::os
