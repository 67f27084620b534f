// Steps that every source takes from candidates to a result.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "completion/file_finder.h"
#include "completion/name_sources.h"
#include "completion/prefix.h"
#include "completion/request.h"
#include "completion/typed_word.h"

namespace keyline::completion {

enum class Order { Sorted, AsFound };

void append(std::vector<Candidate>& candidates, std::vector<Candidate> more);
std::vector<Candidate> candidatesFrom(std::vector<std::string_view> words, Order order = Order::Sorted);
std::vector<Candidate> startingWith(const Prefix& prefix, const std::vector<std::string>& words);
// Commands on the PATH or, for a word with a slash, folders and executable files.
std::vector<Candidate> commandsFor(std::string_view word, const FileFinder& files);

// Drops repeats.
Result makeResult(const Request& request, const Stem& stem, std::vector<Candidate> candidates,
                  Order order = Order::Sorted);

}  // namespace keyline::completion
