#include "rlwrap/prompt_cooker.h"

#include <algorithm>
#include <utility>

#include "text/ascii.h"
#include "text/escapes.h"

namespace keyline::rlwrap {
namespace {

constexpr std::size_t kLongestCookedPrompt = std::size_t{64} * 1024;
// Readline's markers around what takes no room on the screen.
constexpr std::string_view kIgnoreMarkers = "\1\2";
constexpr std::string_view kEndOfColour = "\033[0m";

// Zero if there is no line feed.
std::size_t startOfLastLine(std::string_view text) { return text.rfind('\n') + 1; }

std::string withoutColours(std::string_view prompt) {
  std::string result;
  while (!prompt.empty()) {
    const std::string_view sequence = slice(prompt, 0_bytes, text::escapeSequenceSize(prompt));
    const std::string_view piece = sequence.empty() ? prompt.substr(0, 1) : sequence;
    if (!(sequence.starts_with("\033[") && sequence.ends_with('m'))) result += piece;
    prompt.remove_prefix(piece.size());
  }
  return result;
}

}  // namespace

bool PromptCooker::isWanted(const PromptOptions& options) {
  return options.substitute || options.colour || options.stripColours;
}

PromptCooker::PromptCooker(PromptOptions options, Hooks hooks)
    : options_(std::move(options)), hooks_(std::move(hooks)) {
  if (options_.onlyCook) onlyCook_.emplace(*options_.onlyCook);
}

void PromptCooker::output(std::string_view bytes) {
  if (bytes.empty()) return;
  withdraw();

  const std::size_t lastLine = startOfLastLine(bytes);
  if (lastLine > 0) {
    if (kept_ && std::exchange(keptIsOnRow_, false)) liftKeptPrompt(*kept_);
    row_.settledRaw.clear();
    row_.raw.clear();
    row_.tooLong = false;
  }
  row_.raw += bytes.substr(lastLine);
  row_.tooLong |= row_.raw.size() > kLongestCookedPrompt;
  if (row_.tooLong) row_.raw.clear();

  if (options_.patient) {
    row_.held += bytes;
    const std::size_t ready = row_.held.size() - std::min(row_.held.size(), row_.raw.size());
    if (ready > 0) pass(row_.held.substr(0, ready));
    row_.held.erase(0, ready);
  } else {
    pass(bytes);
  }

  if (row_.tooLong) {
    row_.state = State::Settled;
    letGo();
  } else if (kept_ && row_.raw.empty()) {
    row_ = *kept_;
    hooks_.show(row_.dressed.empty() ? row_.shown : row_.dressed);
    letGo();
  } else if (options_.confident && matchesOnlyCook()) {
    cook();
  }
}

std::optional<std::chrono::milliseconds> PromptCooker::timeoutWanted() const {
  return row_.state == State::Candidate ? std::optional(options_.wait) : std::nullopt;
}

void PromptCooker::cook() {
  if (!timeoutWanted()) return;
  row_.state = State::Settled;
  if (!matchesOnlyCook()) return release();
  // Writing a prompt again would repeat its bells and queries.
  if (!hooks_.filterPrompt && row_.held.empty() && dress(row_.raw) == row_.shown) return;

  // Before the filter is asked, as it may print above the prompt.
  hooks_.erasePrompt();
  const std::optional<std::string> filtered = hooks_.filterPrompt ? hooks_.filterPrompt(row_.raw) : row_.raw;
  if (!filtered) {
    hooks_.show(row_.shown);
    return release();
  }
  row_.dressed = text::withCarriageReturns(dress(*filtered));
  hooks_.show(row_.dressed);
  row_.state = State::Cooked;
  if (options_.confident) row_ = {.state = State::Settled, .dressed = row_.dressed, .settledRaw = row_.raw};
}

void PromptCooker::withdraw() {
  if (row_.state == State::Cooked) uncook();
  row_.state = State::Candidate;
  row_.dressed.clear();
}

void PromptCooker::startPrompt() {
  release();
  row_ = {};
  letGo();
}

bool PromptCooker::matchesOnlyCook() const {
  return !onlyCook_ || onlyCook_->search(row_.raw) == os::Regex::Finding::Found;
}

std::string PromptCooker::dress(std::string_view filtered) const {
  std::string prompt(options_.substitute ? *options_.substitute : filtered);
  if (options_.stripColours) prompt = withoutColours(prompt);
  const std::size_t markers = std::erase_if(prompt, [](char byte) { return kIgnoreMarkers.contains(byte); });
  if (!options_.colour || prompt.empty() || markers > 0 || prompt.contains('\033')) return prompt;
  return *options_.colour + prompt + std::string(kEndOfColour);
}

void PromptCooker::uncook() {
  hooks_.erasePrompt();
  hooks_.show(row_.shown);
}

void PromptCooker::pass(std::string_view bytes) {
  std::string filtered;
  if (hooks_.filterOutput) bytes = filtered = hooks_.filterOutput(bytes);
  const std::size_t lastLine = startOfLastLine(bytes);
  if (lastLine > 0 || row_.tooLong) row_.shown.clear();
  row_.shown += bytes.substr(lastLine);
  hooks_.show(bytes);
}

void PromptCooker::release() {
  if (row_.state != State::Cooked && !row_.held.empty()) pass(std::exchange(row_.held, {}));
}

void PromptCooker::keepBelow() {
  kept_ = row_;
  keptIsOnRow_ = true;
}

// Leaves on the row what has come after the prompt.
void PromptCooker::liftKeptPrompt(const Row& prompt) {
  row_.shown.erase(0, prompt.shown.size());
  row_.held.erase(0, prompt.held.size());
  uncook();
}

}  // namespace keyline::rlwrap
