#include "wrapper/history_recorder.h"

#include <algorithm>
#include <utility>

#include "text/ascii.h"

namespace keyline::wrapper {
namespace {

// Whether a filter has taken every secret out of the line.
bool isCensored(const std::string& filtered, const std::string& line, const secrets::Guard& guard) {
  if (filtered.empty()) return false;
  const std::vector<std::string_view> found = guard.secretsOf({&line, 1}).front();
  return !found.empty() && std::ranges::none_of(found, [&](std::string_view secret) {
    return filtered.contains(text::trim(secret, "\"' "));
  });
}

// A filter or -m may have made the lines differ from what is remembered. Then only the start of that can be told apart.
std::string removeLines(const dialogue::Entry& entry, std::vector<dialogue::Range> withheld) {
  if (withheld.empty()) return entry.remembered;
  std::ranges::sort(withheld, {}, &dialogue::Range::from);
  if (entry.remembered != entry.text) {
    const std::string_view first = slice(entry.text, withheld.front().from, withheld.front().to);
    const std::size_t start = entry.remembered.find(first.substr(0, first.find('\n')));
    return start == std::string::npos ? "" : std::string(text::trimRight(entry.remembered.substr(0, start)));
  }
  std::string harmless;
  Bytes next;
  for (const auto& [from, to] : withheld) {
    harmless += slice(entry.text, next, from);
    next = std::min(to + 1_bytes, sizeOf(entry.text));
  }
  return std::string(text::trimRight(harmless.append(slice(entry.text, next)), "\n"));
}

}  // namespace

HistoryRecorder::HistoryRecorder(const cli::Options& options, console::EditorSetup& setup, Filtering& filtering,
                                 ProgramWatch& watch)
    : options_(options), setup_(setup), filtering_(filtering), watch_(watch) {
  if (const auto& pattern = options.history.forgetMatching)
    forgetPattern_.emplace(*pattern, options.editing.newlineSubstitute);
}

HistoryRecorder::Retention HistoryRecorder::getRetention(const editor::LineAccepted& line) {
  using Verdict = history::ForgetPattern::Verdict;
  if (!line.remember || (options_.history.ignoreSpace && line.text.starts_with(' '))) return Retention::Never;
  const Verdict verdict = forgetPattern_ ? forgetPattern_->judge(line.text) : Verdict::Keep;
  if (verdict != Verdict::Undecided) return verdict == Verdict::Keep ? Retention::Stored : Retention::Never;
  if (!std::exchange(hasWarnedOfPattern_, true))
    setup_.warn("the pattern of -g takes too long on some lines; those are kept out of the history file");
  return Retention::ForUpOnly;
}

// A program that has an editor reads data, not statements, when it reads without that editor.
history::Store::Scope HistoryRecorder::getScope() {
  using Scope = history::Store::Scope;
  if (options_.editing.always) return Scope::File;
  const ProgramEditor editor = watch_.getProgramEditor();
  if (options_.known.history.isManaged) {
    const bool isRequested = options_.history.savesAlways && editor != ProgramEditor::Library;
    return isRequested || editor == ProgramEditor::None ? Scope::File : Scope::Session;
  }
  // Under --library, a shell may have started a program that used the library, and be back at its own prompt.
  return editor != ProgramEditor::Library || watch_.getStateMachine().atDeclaredPrompt() ? Scope::File : Scope::Session;
}

void HistoryRecorder::recordAccepted(const editor::LineAccepted& line, dialogue::Entry& entry) {
  const Retention retention = getRetention(line);
  if (retention == Retention::Never) return;
  const std::optional<history::EntryId> id = setup_.history().hold(line.text);
  entry.awaitsHistoryFilter = filtering_.wants(rlwrap::Tag::History);
  if (retention == Retention::ForUpOnly || (entry.holdsSecret && !entry.awaitsHistoryFilter)) return;
  entry.heldAs = id;
  entry.remembered = line.text;
  entry.isForSessionOnly = getScope() == history::Store::Scope::Session;
  setup_.recordAcceptedLine(entry.remembered);
}

// No value if `text` must stay in memory: a secret is left in it, or the filter that might remove one has ended.
std::optional<std::string> HistoryRecorder::filterText(const dialogue::Entry& entry, const std::string& text) {
  if (!entry.awaitsHistoryFilter || text.empty()) return text;
  if (!filtering_.wants(rlwrap::Tag::History)) return std::nullopt;
  std::string filtered = filtering_.history(text);
  if (entry.holdsSecret && !isCensored(filtered, text, setup_.guard())) return std::nullopt;
  return filtered;
}

void HistoryRecorder::applyFilter(dialogue::Entry& entry) {
  if (!entry.heldAs || !entry.awaitsHistoryFilter) return;
  const std::optional<std::string> filtered = filterText(entry, entry.remembered);
  entry.awaitsHistoryFilter = false;
  entry.remembered = filtered.value_or("");
  if (filtered && filtered->empty()) setup_.history().keep(*entry.heldAs, "");
  if (entry.remembered.empty()) return entry.heldAs.reset();
  setup_.recordAcceptedLine(entry.remembered);
}

void HistoryRecorder::commit(const dialogue::Entry& entry) {
  using Scope = history::Store::Scope;
  if (!entry.heldAs) return;
  history::Store& store = setup_.history();
  const std::string ordinaryLines = removeLines(entry, entry.withheld);
  const std::optional<std::string> filtered = filterText(entry, ordinaryLines);
  store.keep(*entry.heldAs, filtered.value_or(""), entry.isForSessionOnly ? Scope::Session : Scope::File);
  if (!filtered && entry.unreadLines.empty()) store.hold(ordinaryLines);
  if (entry.unreadLines.empty()) return;
  std::vector<dialogue::Range> secretLines = entry.withheld;
  std::erase_if(secretLines, [&](dialogue::Range line) {
    return std::ranges::binary_search(entry.unreadLines, line.from, {}, &dialogue::Range::from);
  });
  store.hold(removeLines(entry, std::move(secretLines)));
}

void HistoryRecorder::applyNotices(std::vector<console::Notice> notices) {
  using Kind = console::Notice::Kind;
  history::Store& store = setup_.history();
  for (auto& [kind, text] : notices) {
    if (kind == Kind::EntryAdded) {
      if (getRetention({text}) != Retention::Stored) continue;
      store.add(text);
      if (!options_.history.savesAlways) provisionalEntries_.insert(std::move(text));
      continue;
    }
    if (kind == Kind::ProgramOwnsHistory) store.cancelImport();
    history::EntrySet erased;
    std::erase_if(provisionalEntries_, [&](const std::string& entry) {
      const bool isErased =
          kind != Kind::EntryRemoved || entry == text || std::ranges::contains(text::splitLines(entry), text);
      if (isErased) erased.insert(entry);
      return isErased;
    });
    if (!erased.empty()) store.eraseAll(erased);
  }
}

void HistoryRecorder::checkPrivacy() {
  if (!options_.history.isPrivate || !cli::hasOwnHistoryFile(options_) || hasWarnedOfPrivacy_) return;
  const ProgramEditor editor = watch_.getProgramEditor();
  if (editor == ProgramEditor::Library || editor == ProgramEditor::LibraryOffered) return;
  hasWarnedOfPrivacy_ = true;
  setup_.warn("--private cannot stop " + options_.name +
              " from writing its own history: it does not use keyline's library");
}

}  // namespace keyline::wrapper
