#include "completion/rules.h"

#include <algorithm>
#include <utility>

#include "completion/prefix.h"
#include "text/escapes.h"

namespace keyline::completion {
namespace {

// An unclosed quote is searched for to the end of the file, so a file of them must not be read to its end.
constexpr int kMistakeLimit = 20;

template <typename Value>
using Named = std::pair<std::string_view, Value>;

constexpr Named<bool Rule::*> kRuleOptions[] = {
    {"bashdefault", &Rule::orUsualSources},
    {"default", &Rule::orFiles},
    {"dirnames", &Rule::orFolders},
    {"filenames", &Rule::areFileNames},
    {"noquote", &Rule::noQuote},
    {"nosort", &Rule::noSort},
    {"nospace", &Rule::noSpace},
    {"plusdirs", &Rule::plusFolders},
};

constexpr Named<std::string Rule::*> kTextFlags[] = {
    {"C", &Rule::command}, {"G", &Rule::glob}, {"P", &Rule::prefix}, {"S", &Rule::suffix}, {"X", &Rule::filter},
};

constexpr Named<std::string_view> kActionFlags[] = {
    {"a", "alias"}, {"b", "builtin"}, {"c", "command"}, {"d", "directory"}, {"e", "export"}, {"f", "file"},
    {"g", "group"}, {"j", "job"},     {"k", "keyword"}, {"s", "service"},   {"u", "user"},   {"v", "variable"},
};

constexpr Named<NameSource> kNameActions[] = {
    {"command", NameSource::Command}, {"export", NameSource::Variable}, {"group", NameSource::Group},
    {"hostname", NameSource::Host},   {"service", NameSource::Service}, {"signal", NameSource::Signal},
    {"user", NameSource::User},
};

constexpr std::string_view kShellActions[] = {"alias",   "arrayvar", "binding",   "builtin", "disabled",
                                              "enabled", "function", "helptopic", "job",     "keyword",
                                              "running", "setopt",   "shopt",     "stopped", "variable"};

template <typename Value, std::size_t Size>
std::optional<Value> lookUp(const Named<Value> (&table)[Size], std::string_view name) {
  for (const auto& [key, value] : table) {
    if (key == name) return value;
  }
  return std::nullopt;
}

std::string quotedForMessage(std::string_view word) { return "'" + text::printable(word.substr(0, 60)) + "'"; }

SyntaxError needsBash(const std::string& what) {
  return SyntaxError(what + " needs a shell; use -C with a command that prints the candidates");
}

void addAction(Rule& rule, std::string_view action) {
  if (action == "file") {
    rule.files = true;
  } else if (action == "directory") {
    rule.folders = true;
  } else if (const auto source = lookUp(kNameActions, action)) {
    rule.names.push_back(*source);
  } else if (std::count(std::begin(kShellActions), std::end(kShellActions), action) > 0) {
    throw needsBash("the action " + quotedForMessage(action));
  } else {
    throw SyntaxError("unknown action " + quotedForMessage(action));
  }
}

void setRuleValue(Rule& rule, std::string_view flag, const std::string& value) {
  if (flag == "A") {
    addAction(rule, value);
  } else if (flag == "W") {
    rule.words = expandWordList(value);
  } else if (const auto field = lookUp(kTextFlags, flag)) {
    rule.*(*field) = value;
  } else if (const auto option = lookUp(kRuleOptions, value)) {
    rule.*(*option) = true;
  } else {
    throw SyntaxError("unknown option -o " + quotedForMessage(value));
  }
}

struct CompleteLine {
  Rule rule;
  // Those of D, E, I and r that were given.
  std::string switches;
  std::vector<std::string> commands;

  bool has(char flag) const { return switches.contains(flag); }
};

CompleteLine parseCompleteLine(const std::vector<std::string>& words) {
  if (words[0] != "complete") throw SyntaxError("expected 'complete', not " + quotedForMessage(words[0]));
  CompleteLine line;
  auto word = words.begin() + 1;
  while (word != words.end() && word->size() > 1 && word->starts_with('-')) {
    std::string_view flags = std::string_view(*word++).substr(1);
    if (flags == "-") break;
    while (!flags.empty()) {
      const std::string flag(flags.substr(0, 1));
      flags.remove_prefix(1);
      if (const auto action = lookUp(kActionFlags, flag)) {
        addAction(line.rule, *action);
      } else if (flag.find_first_of("DEIr") == 0) {
        line.switches += flag;
      } else if (flag == "F") {
        throw needsBash("-F");
      } else if (flag.find_first_of("ACGPSWXo") != 0) {
        throw SyntaxError("unknown option " + quotedForMessage('-' + flag));
      } else if (flags.empty() && word == words.end()) {
        throw SyntaxError('-' + flag + " needs a value");
      } else {
        setRuleValue(line.rule, flag, flags.empty() ? *word++ : std::string(std::exchange(flags, {})));
      }
    }
  }
  line.commands.assign(word, words.end());
  for (const std::string& command : line.commands) {
    if (text::printable(command) != command) throw SyntaxError("control character in " + quotedForMessage(command));
  }
  return line;
}

}  // namespace

Rules::Rules(std::string_view text, const std::string& fileName, const Warn& warn) {
  int mistakes = 0;
  for (CommandReader reader(text); !reader.atEnd();) {
    const int line = reader.line();
    try {
      if (const auto words = reader.next(); !words.empty()) apply(words);
    } catch (const SyntaxError& error) {
      const bool givesUp = ++mistakes == kMistakeLimit;
      warn(fileName + ':' + std::to_string(line) + ": " + error.what() +
           (givesUp ? "; after 20 mistakes the rest is not read" : ""));
      if (givesUp) return;
    }
  }
}

void Rules::apply(const std::vector<std::string>& words) {
  CompleteLine line = parseCompleteLine(words);
  const Shared rule = line.has('r') ? nullptr : std::make_shared<const Rule>(std::move(line.rule));
  if (line.has('D')) {
    default_ = rule;
  } else if (line.has('E')) {
    emptyLine_ = rule;
  } else if (line.has('I')) {
    firstWord_ = rule;
  } else if (line.commands.empty()) {
    if (rule) throw SyntaxError("no word to apply this to; name one, or use -D, -E or -I");
    *this = {};
  } else {
    for (const std::string& command : line.commands) {
      byCommand_.erase(command);
      if (rule) byCommand_.emplace(command, rule);
    }
  }
}

const Rule* Rules::forArgumentsOf(std::string_view command, bool ignoreCase) const {
  for (const std::string_view name : {command, command.substr(command.rfind('/') + 1)}) {
    if (const auto exact = byCommand_.find(name); exact != byCommand_.end()) return exact->second.get();
    if (!ignoreCase) continue;
    const Prefix folded(name, true);
    for (const auto& [other, rule] : byCommand_) {
      if (folded.equals(other)) return rule.get();
    }
  }
  return default_.get();
}

const Rule* Rules::forFirstWord(bool lineIsEmpty) const {
  return (lineIsEmpty && emptyLine_ ? emptyLine_ : firstWord_).get();
}

}  // namespace keyline::completion
