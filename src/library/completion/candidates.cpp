#include "library/completion/candidates.h"

#include "completion/file_finder.h"
#include "library/completion/client_text.h"
#include "library/completion/held.h"
#include "library/completion/text_hooks.h"
#include "os/environment.h"
#include "text/ascii.h"

int rl_filename_completion_desired = 0;
rl_icppfunc_t* rl_filename_stat_hook = nullptr;

namespace keyline::library {
namespace {

const completion::FileColours& fileColours() {
  if (!lasting().fileColours) rl_reparse_colors();
  return *lasting().fileColours;
}

// As in Readline, the hook for folders has a say only in a listing.
void locateMatch(ClientText& path, std::string_view match, MatchUse use) {
  const std::size_t slash = text::trimRight(match, "/").rfind('/');
  if (use == MatchUse::Listing && slash != std::string_view::npos && rl_directory_completion_hook != nullptr) {
    path.assign(match.substr(0, std::max<std::size_t>(slash, 1)));
    expandTildeIn(path);
    offerTo(rl_directory_completion_hook, path);
    path.assign(std::string(text::trimRight(path.view(), "/")).append(match.substr(slash)));
  } else {
    path.assign(match);
    expandTildeIn(path);
  }
  offerTo(rl_filename_stat_hook, path);
}

}  // namespace

void addCandidates(completion::Result& result, std::span<char* const> matches, MatchUse use) {
  const bool areFiles = rl_filename_completion_desired != 0;
  const bool wantsColours = settings().coloredStats;
  result.ignoredCase = settings().completionIgnoreCase;
  if (settings().coloredCompletionPrefix) result.prefixStyle = fileColours().ofCommonPrefix();
  const Held<ClientText> path;
  for (const char* match : matches) {
    result.candidates.push_back({match});
    if (!areFiles) continue;
    locateMatch(*path, match, use);
    const std::string file(path->view());
    result.candidates.back().type = completion::typeOfFile(file);
    if (wantsColours) result.candidates.back().style = fileColours().ofFile(file);
  }
}

}  // namespace keyline::library

void rl_reparse_colors() {
  using namespace keyline;
  library::lasting().fileColours.emplace(os::environmentVariable("LS_COLORS").value_or(""));
}
