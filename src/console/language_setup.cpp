#include "console/language_setup.h"

#include <algorithm>

#include "language/format.h"
#include "os/file.h"
#include "text/ascii.h"
#include "text/escapes.h"

namespace keyline::console {
namespace {

language::Description descriptionIn(const std::string& file) { return {file, os::readFile(file, os::kMegabyte)}; }

std::string listFolder(const LanguageSetup& setup) { return setup.dataFolder + "/completions/"; }

void addWordsOf(const language::Language& language, const LanguageSetup& setup, completion::Sources& sources) {
  if (!std::ranges::all_of(sources.lists, &completion::ListSource::isBundled)) {
    for (completion::ListSource& list : sources.lists) list.onlyInLanguage = list.isBundled;
    return;
  }
  if (!sources.lists.empty() && !setup.addsWords) return;
  const std::string list = listFolder(setup) + language.wordList + ".words";
  if (os::exists(list) && !std::ranges::contains(sources.lists, list, &completion::ListSource::file)) {
    sources.lists.push_back({.file = list, .isBundled = true});
  }
  sources.lists.push_back({.words = language.keywords(), .isBundled = true});
}

}  // namespace

extras::Syntax loadSyntax(const LanguageSetup& setup, const completion::Warn& warn) {
  extras::Syntax syntax{.brackets = language::Language::ofBrackets(setup.quotes), .applies = setup.applies};
  if (setup.file.empty()) return syntax;
  const auto findBundled = [&](std::string_view name) -> std::optional<language::Description> {
    const std::string file = setup.dataFolder + "/languages/" + std::string(name) + ".language";
    if (name.contains('/') || !os::exists(file)) return std::nullopt;
    return descriptionIn(file);
  };
  try {
    language::Parsed parsed = language::parse(descriptionIn(setup.file), findBundled);
    for (const std::string& mistake : parsed.mistakes) warn(mistake);
    if (setup.replacesStrings) parsed.language.useQuotes(setup.quotes);
    syntax.language = std::make_shared<language::Language>(std::move(parsed.language));
  } catch (const os::Error& error) {
    warn(text::printable(error.what()));
  }
  return syntax;
}

completion::Sources withLanguage(completion::Sources sources, const LanguageSetup& setup,
                                 const std::shared_ptr<const extras::Syntax>& syntax) {
  for (completion::ListSource& list : sources.lists) list.isBundled = list.file.starts_with(listFolder(setup));
  if (!syntax->language) return sources;
  const language::Language& language = *syntax->language;
  addWordsOf(language, setup, sources);
  for (char byte = '!'; byte <= '~'; ++byte) {
    if (language.isWordByte(byte)) sources.dialect.wordCharacters += byte;
  }
  sources.dialect.nameJoiners = language.nameJoiners;
  sources.read = [syntax](std::string_view beforeCursor) -> std::optional<completion::Reading> {
    if (sizeOf(beforeCursor) > language::kLongestText || !syntax->inLanguage()) return std::nullopt;
    language::Reader reader(*syntax->language);
    reader.follow(beforeCursor);
    completion::Reading reading{.ignoresCase = syntax->language->ignoresCase};
    if (const auto string = reader.stringAt(sizeOf(beforeCursor))) reading.string = {string->from, string->closer};
    return reading;
  };
  return sources;
}

}  // namespace keyline::console
