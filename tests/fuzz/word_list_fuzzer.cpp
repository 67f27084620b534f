// The first line is what was typed, the second the break characters, and the rest a word list and a program's output.

#include <cstdint>
#include <cstdlib>

#include "completion/recent_text.h"
#include "completion/typed_word.h"
#include "completion/word_list.h"
#include "text/encoding.h"
#include "text/utf8.h"

namespace keyline::completion {
namespace {

std::string takeFuzzLine(std::string& bytes) {
  const std::string line = bytes.substr(0, bytes.find('\n'));
  bytes.erase(0, line.size() + 1);
  return line;
}

void completeFromList(std::string bytes) {
  const std::size_t choice = bytes.size();
  const std::string line = takeFuzzLine(bytes);
  const std::string breaks = takeFuzzLine(bytes);
  const bool ignoreCase = (choice & 1) != 0;
  const WordSyntax syntax(breaks.empty() ? std::nullopt : std::optional(CustomBreaks{breaks, (choice & 2) != 0}),
                          {.rlwrap = (choice & 4) != 0, .fileNames = (choice & 8) != 0});
  const TypedWord typed(line, syntax, "\"'");
  for (const auto& stems : {typed.asFileName(), typed.asArgumentOrPart(), typed.asLongerFileName()}) {
    for (const Stem& stem : stems) {
      if (stem.from > line.size() || stem.from < stem.closingQuote.size()) std::abort();
    }
  }

  const auto [words, encodingError] = text::normalizeText(bytes, "words");
  // ListFile omits the lines that are not valid UTF-8.
  if (encodingError || !text::isValidUtf8(breaks)) return;
  WordList list(words, syntax);
  std::vector<std::string_view> found;
  for (const Stem& stem : typed.asWord()) list.find(Prefix(stem.text, ignoreCase), Reach::WholeEntries, found);
  // What completes is known to the index.
  list.buildIndex(ignoreCase);
  for (const std::string_view word : found) {
    if (!list.contains(word)) std::abort();
  }
  RecentText output;
  output.append(bytes);
  if (output.newestWords(syntax.proseBreaks).contains('\033')) std::abort();
}

}  // namespace
}  // namespace keyline::completion

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  keyline::completion::completeFromList(std::string(data, data + size));
  return 0;
}
