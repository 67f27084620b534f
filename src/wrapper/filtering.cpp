#include "wrapper/filtering.h"

#include <limits>
#include <map>

#include "text/ascii.h"

namespace keyline::wrapper {
namespace {

// A filter sees the history as lines. An entry of several that it has left alone is put together again.
std::vector<std::string> splitEntries(std::string lines, const std::vector<history::Entry>& known) {
  std::multimap<std::string_view, std::string_view> longEntries;  // by their first line
  for (const history::Entry& entry : known) {
    const std::string_view text = entry.text;
    if (text.contains('\n')) longEntries.emplace(text.substr(0, text.find('\n')), text);
  }
  lines += '\n';
  std::vector<std::string> entries;
  for (std::string_view rest = lines; !rest.empty(); rest.remove_prefix(entries.back().size() + 1)) {
    std::string_view longest = rest.substr(0, rest.find('\n'));
    for (auto [each, end] = longEntries.equal_range(longest); each != end; ++each) {
      const std::string_view text = each->second;
      if (text.size() > longest.size() && rest.starts_with(text) && rest.substr(text.size()).starts_with('\n'))
        longest = text;
    }
    entries.emplace_back(longest);
  }
  return entries;
}

}  // namespace

Filtering::Filtering(const cli::Options& options, console::Console& console, child::Port& program,
                     console::EditorSetup& setup)
    : options_(options), console_(console), program_(program), setup_(setup) {}

std::string Filtering::start() {
  if (options_.filter.command.empty()) return "";
  // Already now, for what a filter that cannot start has to say.
  console_.terminal().lendToHelper(true);
  filter_.emplace(rlwrap::Launch{.command = options_.filter.command,
                                 .folder = options_.filter.folder,
                                 .otherFolders = options_.filter.otherFolders,
                                 .programId = program_.id(),
                                 .programWords = options_.command,
                                 .master = program_.master(),
                                 .breakCharacters = setup_.completion().breakCharacters(),
                                 .impatient = !options_.prompt.patient},
                  callbacks());
  if (wants(rlwrap::Tag::Completion)) {
    setup_.completion().setCandidatesHook(
        [this](std::string_view line, std::string_view prefix, std::vector<std::string> candidates) {
          return filter_ ? filter_->complete(line, prefix, std::move(candidates)) : candidates;
        });
  }
  std::string typed = filter_->greet();
  // rlwrap's libraries take the first line of all for an echo: they would drop a banner, or show the prompt twice.
  pretendEcho();
  return typed;
}

rlwrap::Callbacks Filtering::callbacks() {
  return {
      .beforeCall =
          [this] {
            console_.presentNow();
            console_.terminal().lendToHelper(true);
            program_.lendToHelper(true);
          },
      .afterCall =
          [this] {
            console_.terminal().lendToHelper(false);
            program_.lendToHelper(false);
          },
      .slow =
          [this](const std::string& notice) {
            console_.warn(notice);
            console_.presentNow();
          },
      .print = [this](std::string_view text) { print(text); },
      .addWords = [this](std::string_view words) { setup_.completion().addWords(words); },
      .removeWords = [this](std::string_view words) { setup_.completion().removeWords(words); },
      .tweak = [this](const rlwrap::Tweak& wanted) { tweak(wanted); },
  };
}

void Filtering::print(std::string_view text) {
  console::Screen& screen = console_.screen();
  if (inOutput_) {
    screen.output(text::withCarriageReturns(text), console::Screen::Typing::No);
  } else {
    screen.replacePrompt(text::withCarriageReturns(text).append(screen.promptBytes()));
  }
  console_.presentNow();
}

void Filtering::tweak(const rlwrap::Tweak& tweak) {
  const std::string first = tweak.values.empty() ? "" : tweak.values.front();
  console::CompletionService& completion = setup_.completion();
  if (tweak.name == "rl_completer_word_break_characters") {
    completion.setBreakCharacters(first);
  } else if (tweak.name == "rl_completer_quote_characters") {
    completion.setQuoteCharacters(first);
  } else if (tweak.name == "rl_filename_completion_desired") {
    completion.setCompletesFileNames(first != "0");
  } else if (tweak.name == "rl_variable_bind" && tweak.values.size() >= 2) {
    const editor::Variable* variable = setup_.configuration().variables.find(first);
    if (variable == nullptr) return;
    if (const std::optional<std::string> expected = variable->set(tweak.values[1])) {
      console_.warn("filter '" + options_.filter.command + "': " + first + " must be " + *expected);
    }
  }
}

std::string Filtering::input(std::string line) { return filter_ ? filter_->input(line) : std::move(line); }

std::string Filtering::history(std::string line) {
  return filter_ && !line.empty() ? filter_->history(line) : std::move(line);
}

std::string Filtering::output(std::string_view bytes) {
  if (!filter_) return std::string(bytes);
  inOutput_ = true;
  const std::string reply = filter_->output(bytes);
  inOutput_ = false;
  return reply == bytes ? reply : text::withCarriageReturns(reply);
}

std::optional<std::string> Filtering::prompt(std::string_view raw) {
  return filter_ ? filter_->prompt(raw) : std::string(raw);
}

rlwrap::Hotkey Filtering::hotkey(rlwrap::Hotkey state, bool withHistory) {
  if (!wants(rlwrap::Tag::Hotkey)) return state;
  std::vector<history::Entry> entries =
      setup_.history().recentEntries(withHistory ? std::numeric_limits<Count>::max() : 0);
  std::erase_if(entries, [this](const history::Entry& entry) { return setup_.history().isHeld(entry.id); });
  for (const history::Entry& entry : entries) state.history.append(entry.text) += '\n';
  // The filter may run a picker or an editor, which draws over the line.
  console_.screen().erasePrompt();
  rlwrap::Hotkey reply = filter_->hotkey(state);
  console_.screen().redrawPrompt();
  if (withHistory && reply.history != state.history) {
    setup_.history().replaceEntries(splitEntries(reply.history, entries));
  }
  return reply;
}

int Filtering::signal(int number) { return filter_ ? filter_->signal(number) : number; }

void Filtering::secretSent() {
  if (filter_) filter_->secretInput();
}

void Filtering::pretendEcho() {
  if (filter_) filter_->output("\r\n");
}

}  // namespace keyline::wrapper
