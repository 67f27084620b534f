#include "console/completion_service.h"

#include "completion/completer.h"
#include "secrets/offered_history.h"

namespace keyline::console {

CompletionService::CompletionService(completion::Sources sources, secrets::OfferedHistory& history,
                                     const secrets::Guard& guard, const Warn& warn) {
  sources.history = [&history](Bytes limit) { return history.newestAsText(limit); };
  sources.withoutSecrets = [&guard](std::string output) { return guard.withoutSecrets(std::move(output)); };
  completer_ = std::make_unique<completion::Completer>(std::move(sources), warn);
}

CompletionService::~CompletionService() = default;

void CompletionService::setWorkingFolder(std::function<std::string()> folder) {
  completer_->setWorkingFolder(std::move(folder));
}

std::optional<completion::Result> CompletionService::complete(const completion::Request& request) {
  return completer_->complete(request);
}

bool CompletionService::hasSources() const {
  const completion::Sources& sources = completer_->sources();
  return !sources.lists.empty() || !sources.rulesFile.empty() || sources.dialect.fileNames ||
         sources.learning == completion::Learning::AsList;
}

bool& CompletionService::matchesLoosely() { return completer_->matchesLoosely(); }

bool CompletionService::pending() const { return completer_->pending(); }

int CompletionService::descriptor() const { return completer_->descriptor(); }

std::chrono::steady_clock::time_point CompletionService::deadline() const { return completer_->deadline(); }

std::optional<completion::Result> CompletionService::resume() { return completer_->resume(); }

completion::Result CompletionService::cancel() { return completer_->cancel(); }

void CompletionService::noteOutput(std::string_view bytes) { completer_->learn(bytes); }

void CompletionService::noteInput(std::string_view line) {
  // The line feeds keep it apart from the prompt and from its own echo.
  completer_->learn("\n");
  completer_->learn(line);
  completer_->learn("\n");
}

void CompletionService::addWords(std::string_view words) { completer_->vocabulary().add(words); }

void CompletionService::removeWords(std::string_view words) { completer_->vocabulary().remove(words); }

void CompletionService::setBreakCharacters(std::string_view characters) {
  completer_->sources().breaks = completion::CustomBreaks{std::string(characters), true};
}

void CompletionService::setQuoteCharacters(std::string_view characters) { completer_->sources().quotes = characters; }

void CompletionService::setCompletesFileNames(bool completes) { completer_->sources().dialect.fileNames = completes; }

void CompletionService::setCandidatesHook(CandidatesHook hook) { completer_->setHook(std::move(hook)); }

std::string CompletionService::breakCharacters() const {
  const completion::Sources& sources = completer_->sources();
  return completion::WordSyntax(sources.breaks, sources.dialect).characters;
}

bool CompletionService::isKnownWord(std::string_view word) { return completer_->vocabulary().contains(word); }

bool CompletionService::hasWork() const { return completer_->vocabulary().hasWork(); }

void CompletionService::work() { completer_->vocabulary().work(); }

}  // namespace keyline::console
