#include "library/completion/service.h"

#include <algorithm>
#include <csignal>

#include "library/completion/candidates.h"
#include "library/completion/held.h"
#include "library/completion/listing.h"
#include "library/completion/named_kinds.h"
#include "library/completion/spelling.h"
#include "library/redisplay.h"
#include "os/descriptor.h"
#include "timeouts.h"

rl_completion_func_t* rl_attempted_completion_function = nullptr;
rl_compentry_func_t* rl_completion_entry_function = nullptr;
rl_compentry_func_t* rl_menu_completion_entry_function = nullptr;
int rl_attempted_completion_over = 0;
int rl_completion_type = 0;
int rl_completion_invoking_key = 0;
int rl_completion_mark_symlink_dirs = 0;

namespace keyline::library {
namespace {

struct CompletionAttempt {
  completion::Request request;
  CompletedWord word;
  ClientText text;
  MatchList matches;
  completion::Result result;
  bool isListDue = false;
};

void resetCompletionVariables(const completion::Request& request) {
  rl_completion_type = toKey(request.type);
  rl_completion_invoking_key = toKey(request.key);
  rl_completion_append_character = ' ';
  rl_completion_suppress_append = rl_completion_suppress_quote = 0;
  rl_completion_mark_symlink_dirs = toInt(settings().markSymlinkedDirectories);
  rl_filename_completion_desired = rl_full_quoting_desired = 0;
  rl_filename_quoting_desired = 1;
}

rl_compentry_func_t* clientsGenerator(char type) {
  const bool hasOneForMenus = type == completion::kMenuType && rl_menu_completion_entry_function != nullptr;
  return hasOneForMenus ? rl_menu_completion_entry_function : rl_completion_entry_function;
}

// For a client that has no completer, or whose completer leaves this word to the library.
char** defaultMatches(const char* word) { return rl_completion_matches(word, rl_filename_completion_function); }

char** findMatches(const CompletionAttempt& attempt) {
  const char* word = attempt.text.get();
  if (rl_attempted_completion_function != nullptr) {
    const int start = toInt(attempt.word.start);
    char** matches =
        callClient(rl_attempted_completion_function, word, start, start + toInt(attempt.text.view().size()));
    if (std::exchange(rl_attempted_completion_over, 0) != 0 || matches != nullptr) return matches;
  }
  rl_compentry_func_t* generator = clientsGenerator(attempt.request.type);
  return generator != nullptr ? rl_completion_matches(word, generator) : defaultMatches(word);
}

bool mayList(const CompletionAttempt& attempt) {
  const char type = attempt.request.type;
  if (type == completion::kListType) return true;
  return attempt.matches.isAmbiguous() &&
         (type == completion::kListIfAmbiguousType || type == completion::kListIfUnmodifiedType);
}

void describeCommonPart(CompletionAttempt& attempt) {
  const char* common = attempt.matches.common();
  attempt.result.common = {.text = common, .extendsWord = attempt.text.view() != common};
  const char type = attempt.request.type;
  const bool wouldShorten = viewOf(common).size() < attempt.text.view().size();
  if (type == completion::kCompleteType || type == completion::kMenuType ||
      (mayList(attempt) && type != completion::kListType && !wouldShorten)) {
    attempt.result.common->spelling = spellMatch(common, attempt.word, Spelt::CommonPart);
  }
}

// Only the common part is inserted, and at most a menu is shown.
bool needsOnlyFirstMatches(const CompletionAttempt& attempt) {
  if (attempt.matches.empty()) return false;
  if (attempt.request.forMenu && !clientListsMatches(attempt.matches)) return true;
  return attempt.request.type == completion::kCompleteType;
}

// The client's hooks are asked only about the matches that this type of completion can insert or show.
void describeMatches(CompletionAttempt& attempt) {
  completion::Result& result = attempt.result;
  const char type = attempt.request.type;
  const std::span<char*> matches = attempt.matches.matches();
  const bool insertsAll = type == completion::kInsertAllType;
  const bool insertsOne = !insertsAll && !mayList(attempt) && type != completion::kExportType &&
                          (type == completion::kMenuType || !attempt.matches.isAmbiguous());
  if (attempt.matches.isAmbiguous()) describeCommonPart(attempt);
  const bool mayOffer = attempt.request.forMenu && attempt.matches.isAmbiguous();
  const bool listsHere = (mayList(attempt) || mayOffer) && !clientListsMatches(attempt.matches);
  if (listsHere) sortForListing(matches);
  if (insertsOne || insertsAll || (listsHere && attempt.request.forMenu)) {
    for (const char* match : matches) {
      result.spellings.push_back(spellMatch(match, attempt.word, insertsAll ? Spelt::OneOfAll : Spelt::WholeMatch));
    }
  }
  if (clientListsMatches(attempt.matches)) result.onList = [&attempt] { attempt.isListDue = true; };
  if (insertsOne) {
    addCandidates(result, matches, MatchUse::Insertion);
  } else if (listsHere) {
    addCandidates(result, matches, MatchUse::Listing);
  } else {
    for (const char* match : matches) result.candidates.push_back({match});
  }
}

// The client's loop cannot be told of a completer command, so it is waited for here.
completion::Result awaitCompletion(console::CompletionService& service, const completion::Request& request) {
  std::optional<completion::Result> result = service.complete(request);
  while (!result) {
    os::waitReadable(service.descriptor(), std::min(service.deadline(), os::Clock::now() + timeouts::kLookForSignals));
    result = rl_pending_signal() == SIGINT ? service.cancel() : service.resume();
  }
  return *std::move(result);
}

bool clientHasCompleter(char type) {
  return rl_attempted_completion_function != nullptr || clientsGenerator(type) != nullptr;
}

// False if a machine asks, or nothing fits: file names are then next, as in Readline. A completer command that
// fails or is interrupted ends the completion.
bool completeWithHandedSources(const completion::Request& request) {
  console::CompletionService& service = lasting().setup->completion();
  if (!request.byPerson || !service.hasSources()) return false;
  completion::Result result = awaitCompletion(service, request);
  const bool hasFailed = result.failure || rl_pending_signal() == SIGINT;
  if (result.candidates.empty() && !hasFailed && (!result.noSource || clientHasCompleter(request.type))) return false;
  engine().finishCompletion(std::move(result));
  return true;
}

// Beside a completer of the client's, only what the user has asked for is offered, and only where that finds nothing.
bool completeAfterClient(const completion::Request& request) {
  const completion::Sources& sources = lasting().wrapper.handoff().setup.completion;
  const bool isAskedFor =
      !sources.onlyBundled || sources.dialect.fileNames || sources.learning == completion::Learning::AsList;
  return isAskedFor && clientHasCompleter(request.type) && engine().line().text() == request.line &&
         completeWithHandedSources(request);
}

void completeWithClient(CompletionAttempt& attempt) {
  // The client's hooks may print.
  catchUp();
  resetCompletionVariables(attempt.request);
  attempt.word = findCompletedWord();
  const Bytes cursor = engine().line().cursor();
  attempt.text.assign(engine().line().text(std::min(attempt.word.start, cursor), cursor));
  attempt.matches.adopt(findMatches(attempt));
  if (attempt.matches.empty() && completeAfterClient(attempt.request)) return;
  // From here on the word is only compared with the matches.
  if (!attempt.matches.empty() && rl_filename_completion_desired != 0) dequoteIfNeeded(attempt.text);
  attempt.result.isCutShort = needsOnlyFirstMatches(attempt) && attempt.matches.cutShort();
  attempt.matches.thinOut();
  if (!attempt.matches.empty()) describeMatches(attempt);

  completion::Result& result = attempt.result;
  result.word = attempt.text.view();
  result.to = engine().line().cursor();
  result.from = attempt.request.type == completion::kExportType ? std::min(attempt.word.start, result.to)
                                                                : startOfReplacement(attempt.word);
  result.dependsOnType = clientHasCompleter(attempt.request.type);
  result.marksLinks = rl_completion_mark_symlink_dirs != 0;
  engine().finishCompletion(std::move(result));
  // Only now, so that no frame of the engine's is under the client.
  if (attempt.isListDue) letClientList(attempt.matches);
}

}  // namespace

void serveCompletion(const completion::Request& request) {
  const Held<CompletionAttempt> attempt;
  attempt->request = request;
  if (attempt->request.kind != completion::Kind::Default) return serveNamedKind(attempt->request);
  if (!clientHasCompleter(request.type) && completeWithHandedSources(attempt->request)) return;
  setState(RL_STATE_COMPLETING, true);
  completeWithClient(*attempt);
  setState(RL_STATE_COMPLETING, false);
}

}  // namespace keyline::library
