#include <cstdint>
#include <cstdlib>
#include <string>

#include "inputrc/listing.h"
#include "inputrc/reader.h"
#include "text/escapes.h"

using namespace keyline;

namespace {

// Every file but "absent" has the same bytes, so includes loop.
inputrc::Report load(const std::string& bytes, editor::Configuration& configuration) {
  const auto readFile = [&](const std::string& path) {
    return path.ends_with("absent") ? std::nullopt : std::optional(bytes);
  };
  return inputrc::readInputrc("/rc", {"demo", "xterm", readFile, [](const std::string& path) { return path; }},
                              configuration);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  editor::Configuration configuration;
  const inputrc::Report report = load(std::string(data, data + size), configuration);
  for (const std::string& warning : report.warnings) {
    if (text::printable(warning) != warning) std::abort();
  }

  // Whatever was bound, its listing is an inputrc that binds the same.
  const std::string listing = inputrc::listBindings(configuration, {});
  editor::Configuration copy;
  if (!load(listing, copy).warnings.empty() || inputrc::listBindings(copy, {}) != listing) std::abort();
  return 0;
}
