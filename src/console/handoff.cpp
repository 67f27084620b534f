#include "console/handoff.h"

#include <algorithm>
#include <type_traits>
#include <utility>

#include "text/ascii.h"

namespace keyline::console {
namespace {

// A field is its size in bytes, a colon, and its value.
struct FieldWriter {
  void transferField(const std::string& value) { encoded += std::to_string(value.size()) + ':' + value; }

  std::string encoded;
};

struct FieldReader {
  void transferField(std::string& value) {
    const std::string_view digits = remaining.substr(0, remaining.find(':'));
    remaining.remove_prefix(std::min(digits.size() + 1, remaining.size()));
    value = remaining.substr(0, text::parseInteger(digits).value_or(0));
    remaining.remove_prefix(value.size());
  }

  std::string_view remaining;
};

// The sequence of fields, for writing and for reading. Each structure is decomposed by name, so a new member does not
// compile until it is named here: transfer it, or give a reason why the library does not need it.
template <typename Fields>
class Serializer : public Fields {
 public:
  void transfer(Handoff& handoff) {
    auto& [setup, historyPolicy, prompts, repeatPrompts, takesRows, takesShortTexts, splitPatterns, showsWarnings,
           noticeToken, pty] = handoff;
    transferAll(setup, historyPolicy, prompts, repeatPrompts, takesRows, takesShortTexts, splitPatterns, showsWarnings,
                noticeToken);
  }

 private:
  template <typename... Values>
  void transferAll(Values&... values) {
    (transfer(values), ...);
  }

  void transfer(std::string& text) { this->transferField(text); }

  template <typename Number>
    requires std::is_integral_v<Number> || std::is_enum_v<Number>
  void transfer(Number& number) {
    std::string digits = std::to_string(static_cast<Count>(number));
    transfer(digits);
    number = static_cast<Number>(text::parseInteger(digits).value_or(0));
  }

  template <typename Value>
  void transfer(std::optional<Value>& value) {
    bool hasValue = value.has_value();
    transfer(hasValue);
    if (hasValue) transfer(value ? *value : value.emplace());
  }

  template <typename Item>
  void transfer(std::vector<Item>& items) {
    std::size_t itemCount = items.size();
    transfer(itemCount);
    items.resize(itemCount);
    for (Item& item : items) transfer(item);
  }

  void transfer(SetupOptions& setup) {
    auto& [application, inputrc, history, completion, language, secrets, externalEditor, multiLine, historyExpansion,
           extras, drawnExtras, addCommands, descriptions, findInputPrompt] = setup;
    transferAll(application, inputrc, history, completion, language, secrets.bundled, secrets.files, externalEditor,
                multiLine, historyExpansion, extras, drawnExtras);
  }

  // The library only reads the file: the wrapper creates it, writes it and reports its errors.
  void transfer(history::StoreOptions& history) {
    auto& [path, copyFrom, limit, readOnly, duplicates, warn, lineBreak, isImportDeferred, findSecrets] = history;
    transferAll(path, copyFrom, limit, lineBreak);
  }

  void transfer(text::PromptSettings& prompts) {
    auto& [primaryPatterns, inputPatterns, secretPatterns, setterPatterns, passwordPrompt, continuationPrompt,
           isInterpreter, readsOnlyStatements, startsAtPrimaryPrompt, isLanguageRequested] = prompts;
    transferAll(primaryPatterns, inputPatterns, secretPatterns, setterPatterns, passwordPrompt, continuationPrompt,
                isInterpreter, readsOnlyStatements, startsAtPrimaryPrompt, isLanguageRequested);
  }

  void transfer(HistoryPolicy& policy) {
    auto& [isPrivate, savesAlways, isManagedByProgram, statementIndexFile] = policy;
    transferAll(isPrivate, savesAlways, isManagedByProgram, statementIndexFile);
  }

  // The functions and the live source are each front end's own. The language sets the other members of the dialect.
  void transfer(completion::Sources& sources) {
    auto& [lists, rulesFile, breaks, dialect, quotes, suffix, ignoreCase, onlyBundled, listsBeforeRules, takesText,
           mostlyText, learning, read, withoutSecrets, live, history] = sources;
    auto& [rlwrap, fileNames, wordCharacters, nameJoiners] = dialect;
    transferAll(lists, rulesFile, breaks, rlwrap, fileNames, quotes, suffix, ignoreCase, onlyBundled, listsBeforeRules,
                mostlyText, learning);
  }

  void transfer(completion::ListSource& list) { transferAll(list.file, list.breaks); }

  void transfer(completion::CustomBreaks& breaks) { transferAll(breaks.characters, breaks.precisely); }

  void transfer(LanguageSetup& language) {
    auto& [file, dataFolder, quotes, replacesStrings, addsWords, applies] = language;
    transferAll(file, dataFolder, quotes, replacesStrings, addsWords);
  }

  void transfer(ExternalEditor& editor) {
    auto& [variables, lineBreak, extension] = editor;
    transferAll(variables, lineBreak, extension);
  }

  // Each front end decides when Enter continues the input.
  void transfer(extras::MultiLineOptions& multiLine) {
    auto& [balanced, terminator, newlineSubstitute, atOwnPrompt, mayIndent, languageHoldsEnter, mayEndInPipeline] =
        multiLine;
    transferAll(balanced, terminator, newlineSubstitute);
  }
};

}  // namespace

std::string encode(Handoff handoff) {
  Serializer<FieldWriter> writer;
  writer.transfer(handoff);
  return writer.encoded + handoff.pty;
}

Handoff decodeHandoff(std::string_view encoded) {
  Serializer<FieldReader> reader{{encoded}};
  Handoff handoff;
  reader.transfer(handoff);
  handoff.pty = reader.remaining;
  return handoff;
}

}  // namespace keyline::console
