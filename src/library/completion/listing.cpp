#include "library/completion/listing.h"

#include "display/typesetter.h"
#include "editor/commands/completion_pager.h"
#include "editor/commands/completion_table.h"
#include "library/charset.h"
#include "library/completion/candidates.h"
#include "library/completion/held.h"
#include "library/redisplay.h"
#include "library/streams.h"

rl_compdisp_func_t* rl_completion_display_matches_hook = nullptr;

namespace keyline::library {
namespace {

struct ClientsListing {
  completion::Result result;
  std::optional<editor::Pager> pager;
};

Columns widestOf(std::span<char* const> matches) {
  const auto type = rl_filename_completion_desired != 0 ? completion::FileType::Regular : completion::FileType::None;
  Columns widest;
  for (const char* match : matches) widest = std::max(widest, editor::listedWidthOf({fromLocale(match), type}));
  return widest;
}

// No mode of the engine's can ask: the client waits for the list to end, and then draws the line or has it drawn.
editor::PagerAnswer askForMoreRows() {
  using editor::PagerAnswer;
  writeOut(editor::Pager::kPrompt);
  PagerAnswer answer = PagerAnswer::None;
  while (answer == PagerAnswer::None) {
    setState(RL_STATE_MOREINPUT, true);
    const int key = rl_read_key();
    setState(RL_STATE_MOREINPUT, false);
    answer = key < 0 ? PagerAnswer::Stop : editor::pagerAnswerOf(toByte(key), true);
    if (editor::ringsBell(answer)) rl_ding();
  }
  writeOut(isDumbTerminal() ? "\r        \r" : "\r\033[K");
  return answer;
}

void printInPages(editor::Pager& pager) {
  for (auto answer = editor::PagerAnswer::Page;; answer = askForMoreRows()) {
    for (const text::StyledLine& row : pager.advance(answer, screenSize().rows))
      writeOut(toLocale(display::styledBytes(row)) + '\n');
    if (pager.isOver()) return;
  }
}

}  // namespace

bool clientListsMatches(const MatchList& matches) {
  return rl_completion_display_matches_hook != nullptr && matches.isAmbiguous();
}

void letClientList(const MatchList& matches) {
  drawPlainly();
  // An earlier hook may have removed this one.
  if (rl_completion_display_matches_hook == nullptr) return;
  const std::span<char*> all = matches.matches();
  callClient(rl_completion_display_matches_hook, matches.get(), toInt(all.size()), toInt(widestOf(all).count()));
}

void sortForListing(std::span<char*> matches) {
  if (rl_ignore_completion_duplicates == 0) sortMatches(matches);
}

}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

void rl_display_match_list(char** matches, int count, int width) {
  const Handover handover;
  rl_crlf();
  if (matches == nullptr || count <= 0) return;
  const std::span<char*> all(matches + 1, count);
  sortForListing(all);
  const Held<ClientsListing> listing;
  addCandidates(listing->result, all, MatchUse::Listing);
  for (completion::Candidate& candidate : listing->result.candidates) candidate.text = fromLocale(candidate.text);
  printInPages(listing->pager.emplace(
      editor::CompletionTable(std::move(listing->result), settings(), screenSize().columns, Columns(width)),
      settings()));
}
