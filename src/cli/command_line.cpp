#include "cli/command_line.h"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <utility>

#include "cli/load_options.h"
#include "cli/values.h"

namespace keyline::cli {
namespace {

namespace po = boost::program_options;
using Words = std::vector<std::string>;

po::options_description describeOptions() {
  po::options_description description;
  auto add = description.add_options();
  for (const OptionSpec* spec : allOptions()) {
    std::string names(spec->name);
    if (spec->letter != 0) names += {',', spec->letter};
    if (spec->argument == Argument::None) {
      add(names.c_str(), "");
    } else {
      // With an implicit value Boost never takes the next word; GetoptStyle does where it is due.
      add(names.c_str(), po::value<std::string>()->implicit_value("", ""));
    }
    if (const auto opposite = spec->opposite()) add(opposite->c_str(), "");
  }
  return description;
}

std::string expandAbbreviation(const std::string& prefix) {
  if (findOption(prefix)) return prefix;
  Words ofRlwrap;
  Words all;
  Words opposites;
  for (const OptionSpec* spec : allOptions()) {
    if (const auto opposite = spec->opposite(); opposite && opposite->starts_with(prefix)) {
      opposites.push_back(*opposite);
    }
    if (!spec->name.starts_with(prefix)) continue;
    all.emplace_back(spec->name);
    if (spec->heritage == Heritage::Rlwrap) ofRlwrap.emplace_back(spec->name);
  }
  if (ofRlwrap.size() == 1) return ofRlwrap.front();

  const Words& matches = all.empty() ? opposites : all;
  if (matches.size() == 1) return matches.front();
  const std::string option = quotedValue("--" + prefix);
  if (prefix.empty()) throw UsageError("unknown option " + option);
  if (matches.empty()) {
    throw UsageError("unknown option " + option + "; did you mean --" + std::string(nearestOptionName(prefix)) + "?");
  }
  std::string message = "option " + option + " is ambiguous:";
  for (const std::string& name : matches) message += " --" + name;
  throw UsageError(message);
}

// Covers the places where Boost differs from getopt_long: options end at the command, a required value may be empty
// or look like an option, and rlwrap's abbreviations stay unique. A word that is left in place goes on to Boost.
class GetoptStyle {
 public:
  explicit GetoptStyle(Words& command) : command_(&command) {}

  std::vector<po::option> operator()(Words& words) const {
    const std::string& word = words.front();
    if (word == "--" || word.size() < 2 || word[0] != '-') {
      if (word == "--") words.erase(words.begin());
      *command_ = std::exchange(words, {});
      return {};
    }
    return word[1] == '-' ? longOption(words) : shortOptions(words);
  }

 private:
  static std::vector<po::option> longOption(Words& words) {
    const std::size_t equals = std::min(words[0].find('='), words[0].size());
    const std::string name = expandAbbreviation(words[0].substr(2, equals - 2));
    const std::string attached = words[0].substr(equals);
    words[0] = "--" + name + attached;

    const NamedOption option = findOption(name).value();
    const bool takesValue = !option.off && option.spec->argument != Argument::None;
    if (!takesValue && !attached.empty()) throw UsageError("option --" + name + " takes no value");
    if (attached == "=") {
      words.erase(words.begin());
      return {po::option(name, {""})};
    }
    if (takesValue && attached.empty() && option.spec->needsValue()) return withNextWord(*option.spec, words);
    return {};
  }

  static std::vector<po::option> shortOptions(Words& words) {
    const std::string word = words[0];
    for (std::size_t i = 1; i < word.size(); ++i) {
      const OptionSpec* spec = findOption(word[i]);
      if (spec == nullptr) {
        const std::string within = word.size() > 2 ? " in " + quotedValue(word) : "";
        throw UsageError("unknown option " + quotedValue(std::string{'-', word[i]}) + within + "; see --help");
      }
      if (spec->argument == Argument::None) continue;
      if (word[i] == 'A') splitAfterColourAware(words, i + 1);
      if (!spec->needsValue() || i + 1 < word.size()) break;
      if (i == 1) return withNextWord(*spec, words);
      words[0].pop_back();  // "-rf" becomes "-r" "-f"
      words.insert(words.begin() + 1, std::string{'-', word[i]});
    }
    return {};
  }

  // rlwrap takes the rest of "-cAr" for a value of -A, and ignores it. Where that can be flags, it is meant as flags.
  static void splitAfterColourAware(Words& words, std::size_t end) {
    if (words[0][end] == '!') ++end;
    const std::string rest = words[0].substr(end);
    const bool areFlags = std::ranges::all_of(rest, [&](const char& letter) {
      const OptionSpec* spec = findOption(letter);
      if (spec == nullptr || spec->repeat == Repeat::Exclusive) return false;
      return spec->argument == Argument::None || (spec->argument == Argument::Optional && &letter == &rest.back());
    });
    if (rest.empty() || !areFlags) return;
    words[0].resize(end);
    words.insert(words.begin() + 1, "-" + rest);
  }

  static std::vector<po::option> withNextWord(const OptionSpec& spec, Words& words) {
    if (words.size() < 2) throw UsageError("option " + words[0] + " needs a value: " + std::string(spec.valueName));
    const po::option option(std::string(spec.name), {words[1]});
    words.erase(words.begin(), words.begin() + 2);
    return {option};
  }

  Words* command_;
};

}  // namespace

CommandLine parseCommandLine(const std::vector<std::string>& words) {
  // Most runs have no options, and need not pay for describing them.
  if (words.empty() || !words.front().starts_with('-')) return {.command = words};
  CommandLine line;
  const po::options_description description = describeOptions();
  const po::parsed_options parsed =
      po::command_line_parser(words)
          .options(description)
          .style(po::command_line_style::unix_style & ~po::command_line_style::allow_guessing)
          .extra_style_parser(GetoptStyle(line.command))
          .run();
  for (const po::option& option : parsed.options) {
    Choice choice{findOption(option.string_key).value(), std::nullopt, kCommandLine};
    if (!option.value.empty()) choice.value = option.value.front();
    line.choices.push_back(std::move(choice));
  }
  return line;
}

}  // namespace keyline::cli
