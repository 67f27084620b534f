// The same made-up texts on every run.
#pragma once

#include <cstddef>
#include <string>

namespace keyline::measuring {

// One a line, unsorted. The last is zzzzUNIQUE, and no other starts with z.
std::string madeUpWords(std::size_t count);
// Lines of SQL, of about 40 bytes.
std::string madeUpStatements(std::size_t count);
// The statements, between the entries ZQ-OLDEST and NEWEST.
std::string madeUpHistory(std::size_t entries);

}  // namespace keyline::measuring
