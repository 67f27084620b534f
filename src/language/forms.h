// Forms: names, strings, and brackets with all that is in them. A question costs the forms that it passes.
#pragma once

#include "language/reader.h"

namespace keyline::language {

struct Form {
  Bytes from;
  Bytes to;
};

// The nearest on that side within the same bracket, past blanks, comments and punctuation. One that the position is in
// counts whole. Nothing if there is none, or if it is never closed.
std::optional<Form> formAfter(Reader& reader, Bytes position);
std::optional<Form> formBefore(Reader& reader, Bytes position);
// The opener of the innermost bracket around the position.
std::optional<Form> enclosingOpener(Reader& reader, Bytes position);

// What closes the strings, comments and brackets that are open there and deeper than `depth`, the innermost first. It
// stops at a block or a document, which only its author can end.
std::vector<std::string> closersAt(Reader& reader, Bytes position, Count depth = 0);

}  // namespace keyline::language
