// The library's own generators of matches: file names and user names.
#include <vector>

#include "completion/file_finder.h"
#include "library/completion/text_hooks.h"
#include "library/completion/word.h"
#include "os/directory.h"
#include "os/system_names.h"

rl_dequote_func_t* rl_filename_rewrite_hook = nullptr;
rl_dequote_func_t* rl_completion_rewrite_hook = nullptr;
rl_icppfunc_t* rl_directory_completion_hook = nullptr;
rl_icppfunc_t* rl_directory_rewrite_hook = nullptr;

namespace keyline::library {
namespace {

void rewriteWith(rl_dequote_func_t* hook, ClientText& name) {
  if (hook != nullptr) name.adopt(callClient(hook, name.get(), toInt(name.view().size())));
}

// The folder hooks get the name with its quoting, which they must remove themselves.
void chooseFolder(FileSearch& search, std::string_view typed) {
  ClientText& opened = search.folderToOpen;
  ClientText& shown = search.shownFolder;
  opened.assign(typed.empty() ? "." : typed);
  shown.assign(opened.view());
  dequoteIfNeeded(shown);
  expandTildeIn(opened);
  if (rl_directory_rewrite_hook != nullptr) {
    offerTo(rl_directory_rewrite_hook, opened);
  } else if (offerTo(rl_directory_completion_hook, opened)) {
    shown.assign(opened.view());
  } else if (wordNeedsDequoting()) {
    opened.assign(shown.view());
    expandTildeIn(opened);
  }
  if (settings().expandTilde && shown.view().starts_with('~')) shown.assign(opened.view());
  if (opened.view() == ".") {
    shown.assign("");
  } else if (!shown.view().ends_with('/')) {
    shown.assign(std::string(shown.view()) + '/');
  }
}

void beginFileSearch(FileSearch& search, std::string_view word) {
  const std::size_t nameStart = word.rfind('/') + 1;
  search.entries.clear();
  chooseFolder(search, word.substr(0, nameStart));
  search.typedName.assign(word.substr(nameStart));
  if (nameStart < word.size()) dequoteIfNeeded(search.typedName);
  rewriteWith(rl_completion_rewrite_hook, search.typedName);
  search.prefix.emplace(search.typedName.view(), settings().completionIgnoreCase, settings().completionMapCase);
  search.entries = os::listDirectory(std::string(search.folderToOpen.view()));
  search.next = 0;
  rl_filename_completion_desired = 1;
}

}  // namespace
}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

char* rl_filename_completion_function(const char* text, int state) {
  const Handover handover;
  auto& search = lasting().fileSearch;
  if (state == 0) beginFileSearch(search, viewOf(text));
  const bool matchHiddenFiles = settings().matchHiddenFiles;
  while (search.next < search.entries.size()) {
    search.entryName.assign(search.entries[search.next++].name);
    rewriteWith(rl_filename_rewrite_hook, search.entryName);
    if (completion::isOffered(search.entryName.view(), *search.prefix, matchHiddenFiles)) {
      return allocatedCopy(std::string(search.shownFolder.view()).append(search.entryName.view()));
    }
  }
  search.entries = {};
  return nullptr;
}

char* rl_username_completion_function(const char* text, int state) {
  auto& search = lasting().userSearch;
  const std::string_view word = viewOf(text);
  const std::string sign = word.starts_with('~') ? "~" : "";
  if (state == 0) {
    search = {};
    for (const std::string& user : os::userNames()) {
      if (user.starts_with(word.substr(sign.size()))) search.matches.push_back(sign + user);
    }
  }
  if (search.next == search.matches.size()) return nullptr;
  if (!sign.empty()) rl_filename_completion_desired = 1;
  return allocatedCopy(search.matches[search.next++]);
}
