// The commands that ask for one kind of thing, whatever sources are configured: complete-username and its like.
#pragma once

#include "completion/results.h"
#include "completion/sources.h"

namespace keyline::completion {

Result completeFileName(const Request& request, const TypedWord& typed, const FileFinder& files);
// For any kind but the default.
Result completeNamedKind(const Request& request, const TypedWord& typed, const FileFinder& files,
                         const Sources& sources);

}  // namespace keyline::completion
