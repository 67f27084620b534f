#pragma once

#include <string>

namespace keyline::os {

// Whether the locale `name` is installed and has a multibyte encoding other than UTF-8, such as EUC-JP.
bool isLegacyMultibyteLocale(const std::string& name);

}  // namespace keyline::os
