// The bundled languages, read from the source tree. Link keyline_language.
#pragma once

#include <stdexcept>
#include <string>

#include "language/format.h"
#include "os/file.h"

namespace keyline::support {

inline const std::vector<std::string> kBundledLanguages = {"clojure", "firebird", "lisp",    "lua",    "mysql", "ocaml",
                                                           "prolog",  "psql",     "python",  "scheme", "sh",    "sml",
                                                           "sql",     "sqlite3",  "sqlplus", "tcl"};

inline std::optional<language::Description> bundledDescription(std::string_view name) {
  const std::string file = std::string(KEYLINE_LANGUAGES "/").append(name).append(".language");
  return os::isRegularFile(file) ? std::optional(language::Description{file, os::readFile(file)}) : std::nullopt;
}

inline language::Language bundledLanguage(std::string_view name) {
  language::Parsed parsed = language::parse(bundledDescription(name).value(), bundledDescription);
  if (!parsed.mistakes.empty()) throw std::runtime_error(parsed.mistakes.front());
  return std::move(parsed.language);
}

}  // namespace keyline::support
