#include "language/format.h"

#include <algorithm>
#include <span>

#include "os/descriptor.h"
#include "text/ascii.h"
#include "text/encoding.h"
#include "text/escapes.h"
#include "text/replace.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::language {
namespace {

// A file that describes no language at all must not fill the screen with complaints.
constexpr std::size_t kMostMistakes = 10;
constexpr std::size_t kMostDialects = 8;
constexpr Count kMaxIncludeDepth = 8;
constexpr Count kWidestStep = 16;

struct Mistake : std::runtime_error {
  using std::runtime_error::runtime_error;
};

using Values = std::span<const std::string_view>;

std::string inQuotes(std::string_view value) { return "'" + std::string(value.substr(0, 40)) + "'"; }

Count numberIn(std::string_view value) {
  const std::optional<Count> number = text::parseInteger(value);
  if (!number || *number < 0 || *number > kWidestStep) throw Mistake(inQuotes(value) + " is no number from 0 to 16");
  return *number;
}

char characterIn(std::string_view value) {
  if (value.size() != 1) throw Mistake(inQuotes(value) + " is not one ASCII character");
  return value.front();
}

template <typename Meaning, std::size_t kSize>
std::optional<Meaning> meaningOf(std::string_view key, const std::pair<std::string_view, Meaning> (&table)[kSize]) {
  for (const auto& [name, meaning] : table) {
    if (name == key) return meaning;
  }
  return std::nullopt;
}

constexpr std::pair<std::string_view, bool Construct::*> kSwitchOptions[] = {
    {"+nested", &Construct::nests},
    {"+one-row", &Construct::endsWithRow},
    {"+rigid", &Construct::isRigid},
    {"+flat", &Construct::isFlat},
    {"+holds-strings", &Construct::holdsStrings},
    {"+doubled", &Construct::doublesCloser},
    {"+gaps", &Construct::hasGaps},
    {"+unquoted", &Construct::unquotesCloser},
    {"+inner", &Construct::isInner},
    {"+closes-outer", &Construct::closesOuter},
    {"+strict", &Construct::isStrict},
    {"+starts-statement", &Construct::startsStatement},
};

void applyOption(std::string_view option, Construct& construct) {
  const std::string_view value = option.substr(option.find('=') + 1);
  if (const auto flag = meaningOf(option, kSwitchOptions)) {
    construct.** flag = true;
  } else if (option == "+no-tabs") {
    construct.allowsTabsBeforeCloser = false;
  } else if (option == "+at-word" || option == "+at-command") {
    construct.place = option == "+at-word" ? Construct::Place::WordStart : Construct::Place::CommandStart;
  } else if (option.starts_with("+escape=")) {
    construct.escape = characterIn(value);
  } else if (option.starts_with("+sequence=")) {
    construct.sequence.emplace(std::string(value));
  } else if (option.starts_with("+embeds=")) {
    construct.embeds.emplace_back(value);
  } else if (option.starts_with("+head-end=")) {
    construct.headEnd = value;
  } else if (option.starts_with("+literal=")) {
    construct.literal = value;
  } else if (option.starts_with("+label=")) {
    construct.labels.emplace_back(value);
  } else {
    throw Mistake("unknown option " + inQuotes(option));
  }
}

// The pattern is first compiled as it was written, so that a mistake is named in those terms.
os::Regex startingLike(const std::string& pattern) {
  return os::Regex("^(" + os::Regex(pattern).pattern() + ")", os::Regex::Case::Ignored);
}

Construct constructOf(Construct::Kind kind, Values values) {
  Construct construct{kind, std::string(values.front()), ""};
  const std::string& opener = construct.opener;
  if (opener.size() > 2 && opener.front() == '/' && opener.back() == '/')
    construct.pattern.emplace(opener.substr(1, opener.size() - 2));
  values = values.subspan(1);
  if (!values.empty() && (values.front().size() == 1 || values.front().front() != '+')) {
    construct.closer = values.front();
    values = values.subspan(1);
  }
  if (construct.closer.empty() && kind != Construct::Kind::Comment) throw Mistake(inQuotes(opener) + " needs a closer");
  construct.endsWithRow = construct.closer.empty();
  for (const std::string_view option : values) applyOption(option, construct);
  return construct;
}

constexpr std::pair<std::string_view, ClientCommand::Position> kCommandPositions[] = {
    {"+at-line", ClientCommand::Position::LineStart},
    {"+at-input", ClientCommand::Position::InputStart},
    {"+at-first-column", ClientCommand::Position::FirstColumn},
};

constexpr std::pair<std::string_view, ClientCommand::Effect> kCommandEffects[] = {
    {"+terminates", ClientCommand::Effect::Terminate},
    {"+resets", ClientCommand::Effect::Reset},
    {"+sets-delimiter", ClientCommand::Effect::SetDelimiter},
};

ClientCommand parseClientCommand(Values values) {
  const Values options = values.subspan(1);
  const bool ignoresCase = std::ranges::contains(options, "+ignore-case");
  ClientCommand command{
      os::Regex(std::string(values.front()), ignoresCase ? os::Regex::Case::Ignored : os::Regex::Case::Sensitive)};
  for (const std::string_view option : options) {
    if (const auto position = meaningOf(option, kCommandPositions)) {
      command.position = *position;
    } else if (const auto effect = meaningOf(option, kCommandEffects)) {
      command.effect = *effect;
    } else if (option == "+arguments") {
      command.takesArguments = true;
    } else if (option != "+ignore-case") {
      throw Mistake("unknown option " + inQuotes(option));
    }
  }
  return command;
}

constexpr std::pair<std::string_view, Construct::Kind> kConstructKeys[] = {
    {"bracket", Construct::Kind::Bracket}, {"block", Construct::Kind::Block},       {"string", Construct::Kind::String},
    {"comment", Construct::Kind::Comment}, {"document", Construct::Kind::Document},
};

constexpr std::pair<std::string_view, TokenKind> kPatternKeys[] = {
    {"number", TokenKind::Number}, {"character", TokenKind::String}, {"name", TokenKind::Name}};

constexpr std::pair<std::string_view, std::vector<os::Regex> Language::*> kStatementKeys[] = {
    {"long-statement", &Language::longStatements},
    {"short-statement", &Language::shortStatements},
    {"block-statement", &Language::blockStatements},
};

constexpr std::pair<std::string_view, std::string Language::*> kCharacterKeys[] = {
    {"name-joiners", &Language::nameJoiners},
    {"word-continuers", &Language::wordContinuers},
    {"symbol-characters", &Language::symbolBytes},
};

constexpr std::pair<std::string_view, bool Roles::*> kRoleKeys[] = {
    {"keywords", &Roles::isKeyword},
    {"separators", &Roles::separatesCommands},
    {"continuers", &Roles::continuesRow},
    {"statements", &Roles::startsStatement},
    {"terminators", &Roles::endsStatement},
    {"indent-after", &Roles::indentsNextRow},
    {"outdent-after", &Roles::outdentsNextRow},
    {"dividers", &Roles::dividesBlock},
    {"function-binders", &Roles::bindsFunctions},
};

constexpr std::pair<std::string_view, bool Language::*> kSwitchKeys[] = {
    {"ignore-case", &Language::ignoresCase},
    {"keywords-start-commands", &Language::keywordsStartCommands},
    {"client-commands", &Language::hasClientCommands},
    {"terminate-in-brackets", &Language::terminatesInBrackets},
    {"end-at-empty-row", &Language::endsAtEmptyRow},
    {"align-in-brackets", &Language::alignsInBrackets},
    {"terminate-before-blank", &Language::terminatesBeforeBlank},
    {"empty-rows-in-brackets", &Language::bracketsHoldEmptyRows},
    {"empty-rows-in-long-statements", &Language::longStatementsHoldEmptyLines},
    {"terminate-at-row-end", &Language::terminatesAtLineEnd},
    {"match-statement-head", &Language::matchesStatementHead},
    {"execute-eagerly", &Language::executesEagerly},
};

class Parser {
 public:
  explicit Parser(const FindDescription& find) : find_(find) {}

  void read(const Description& description) {
    const auto [normalized, encodingError] =
        text::normalizeText(description.text, description.file, {.lineMarkers = "#"});
    if (encodingError) mistakes_.push_back(*encodingError);
    // Text copied from a web page has no-break spaces.
    const std::string content = text::replaceAll(normalized, "\u00A0", " ");
    Count number = 0;
    for (const std::string_view row : text::splitLines(content)) {
      ++number;
      try {
        readRow(text::trim(row));
      } catch (const std::runtime_error& mistake) {
        // The encoding error covers a line that is not valid UTF-8.
        if (mistakes_.size() > kMostMistakes || !text::isValidUtf8(row)) continue;
        const char* cause =
            mistakes_.size() < kMostMistakes ? mistake.what() : "more mistakes from here on are not listed";
        mistakes_.push_back(text::printable(description.file + ":" + std::to_string(number) + ": " + cause));
      }
    }
  }

  Parsed finish() {
    std::vector<Language> dialects;
    for (const auto& [name, rows] : dialectRows_) dialects.push_back(dialectOf(rows).finish().language);
    language_.dialects = std::move(dialects);
    language_.hasTerminators = language_.delimiter != nullptr;
    for (const auto& [token, roles] : language_.roles) {
      language_.hasStatementWords = language_.hasStatementWords || roles.startsStatement;
      language_.hasTerminators = language_.hasTerminators || roles.endsStatement;
      if (!language_.isWordByte(token.front())) language_.operators.push_back(token);
    }
    std::ranges::stable_sort(language_.operators, std::greater(), &std::string::size);
    return {std::move(language_), std::move(mistakes_)};
  }

 private:
  void readRow(std::string_view row) {
    if (row.empty() || row.front() == '#') return;
    if (row.contains('\0')) throw Mistake("the line holds a NUL byte");
    const std::vector<std::string_view> words = text::splitWords(row);
    const std::string_view key = words.front();
    const Values values = Values(words).subspan(1);
    const std::string rest(text::trim(row.substr(key.size())));
    if (const auto flag = meaningOf(key, kSwitchKeys)) {
      if (!values.empty()) throw Mistake(inQuotes(key) + " takes no value");
      language_.** flag = true;
    } else if (values.empty()) {
      throw Mistake(inQuotes(key) + " is no key, or lacks its value");
    } else if (const auto kind = meaningOf(key, kConstructKeys)) {
      addConstruct(constructOf(*kind, values));
    } else if (const auto token = meaningOf(key, kPatternKeys)) {
      language_.patterns.push_back({*token, os::Regex(rest)});
    } else if (const auto list = meaningOf(key, kStatementKeys)) {
      (language_.**list).push_back(startingLike(rest));
    } else if (const auto characters = meaningOf(key, kCharacterKeys)) {
      for (const std::string_view value : values) language_.** characters += value;
    } else if (key == "secret") {
      language_.secrets.emplace_back(rest, os::Regex::Case::Ignored);
    } else if (key == "delimiter-statement") {
      language_.delimiterStatements.emplace_back(rest, os::Regex::Case::Ignored);
    } else if (key == "long-statement-end") {
      if (values.size() != 2) throw Mistake(inQuotes(key) + " takes a word and a pattern");
      rolesOf(values[0]).endsLongStatement = startingLike(std::string(values[1]));
    } else if (key == "dialect") {
      addToDialect(values.front(), text::trim(std::string_view(rest).substr(values.front().size())));
    } else if (const auto role = meaningOf(key, kRoleKeys)) {
      for (const std::string_view value : values) rolesOf(value).** role = true;
    } else {
      readOtherKey(key, values);
    }
  }

  void readOtherKey(std::string_view key, Values values) {
    if (key == "include") {
      include(values.front());
    } else if (key == "word-characters") {
      for (const std::string_view value : values) {
        for (const char byte : value) language_.wordBytes[byte & 0xFF] = true;
      }
    } else if (key == "without") {
      for (const std::string_view value : values) remove(value);
    } else if (key == "command") {
      language_.commands.push_back(parseClientCommand(values));
    } else if (key == "delimiter") {
      language_.delimiter = std::make_shared<std::string>(values.front());
    } else if (key == "word-list") {
      language_.wordList = values.front();
    } else if (key == "escape") {
      language_.escape = characterIn(values.front());
    } else if (key == "operators") {
      for (const std::string_view value : values) rolesOf(value);
    } else if (key == "terminating-rows") {
      language_.terminatingRows.insert(language_.terminatingRows.end(), values.begin(), values.end());
    } else if (key == "indent") {
      readIndentation(values);
    } else if (key == "align") {
      for (const std::string_view value : values.subspan(1)) rolesOf(values.front()).alignsWith.emplace_back(value);
    } else if (key == "body-after") {
      addBodies(numberIn(values.front()), values.subspan(1));
    } else {
      throw Mistake("unknown key " + inQuotes(key));
    }
  }

  void readIndentation(Values values) {
    const std::string_view style = values.front();
    if (style != "none" && style != "blocks" && style != "lisp")
      throw Mistake(inQuotes(style) + " is not none, blocks or lisp");
    if (values.size() > 1) language_.indentStep = Columns(numberIn(values[1]));
    language_.indentation = style == "lisp"     ? Indentation::Lisp
                            : style == "blocks" ? Indentation::Blocks
                                                : Indentation::None;
  }

  void addBodies(Count arguments, Values forms) {
    for (const std::string_view form : forms) {
      if (form.ends_with("...")) {
        language_.bodyPrefixes.emplace_back(form.substr(0, form.size() - 3), arguments);
      } else {
        rolesOf(form).argumentsBeforeBody = arguments;
        rolesOf(form).isKeyword = true;
      }
    }
  }

  void addConstruct(Construct construct) {
    if (construct.kind == Construct::Kind::Block) {
      rolesOf(construct.opener).opensBlock = language_.constructs.size();
      rolesOf(construct.opener).isKeyword = rolesOf(construct.closer).isKeyword = true;
    }
    language_.constructs.push_back(std::move(construct));
  }

  void remove(std::string_view name) {
    bool isFound = name.size() == 1 && name.front() == language_.escape;
    if (isFound) language_.escape = '\0';
    for (Construct& construct : language_.constructs) {
      if (construct.kind == Construct::Kind::Block || !construct.isCalled(name)) continue;
      // Roles hold indexes into the constructs, so it only becomes one that never opens.
      construct = {Construct::Kind::String, "", ""};
      isFound = true;
    }
    if (!isFound && !isDialect_) throw Mistake("nothing opens with " + inQuotes(name));
  }

  Parser dialectOf(const std::vector<std::string>& rows) const {
    Parser dialect(find_);
    dialect.language_ = language_;
    dialect.isDialect_ = true;
    for (const std::string& row : rows) dialect.readRow(row);
    return dialect;
  }

  void addToDialect(std::string_view name, std::string_view row) {
    if (isDialect_) throw Mistake("a dialect has no dialects");
    if (dialectRows_.size() == kMostDialects && !dialectRows_.contains(name))
      throw Mistake("there are at most 8 dialects");
    // Tried now, so that a mistake is named by its line.
    dialectOf({std::string(row)});
    dialectRows_[std::string(name)].emplace_back(row);
  }

  void include(std::string_view name) {
    if (isDialect_) throw Mistake("a dialect cannot include a language");
    if (hasIncluded_) throw Mistake("only one language can be included");
    if (includeDepth_ == kMaxIncludeDepth) throw Mistake("includes are nested more than 8 deep");
    const std::optional<Description> description = find_(text::toLower(name));
    if (!description) throw Mistake("there is no bundled language " + inQuotes(name));
    ++includeDepth_;
    read(*description);
    --includeDepth_;
    hasIncluded_ = true;
  }

  Roles& rolesOf(std::string_view token) {
    return language_.roles[language_.ignoresCase ? text::toLower(token) : std::string(token)];
  }

  const FindDescription& find_;
  Language language_;
  std::vector<std::string> mistakes_;
  std::map<std::string, std::vector<std::string>, std::less<>> dialectRows_;
  Count includeDepth_ = 0;
  bool hasIncluded_ = false;
  bool isDialect_ = false;
};

}  // namespace

Parsed parse(const Description& description, const FindDescription& find) {
  Parser parser(find);
  parser.read(description);
  return parser.finish();
}

}  // namespace keyline::language
