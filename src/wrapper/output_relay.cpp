#include "wrapper/output_relay.h"

#include <algorithm>

#include "os/file.h"
#include "text/escapes.h"
#include "timeouts.h"

namespace keyline::wrapper {
namespace {

// A shorter read has emptied the pty, and asking again would only delay an answer.
constexpr std::size_t kFullRead = 2048;
// More than a pty holds: the rest comes from background children, which may never stop.
constexpr int kBatchesAtEnd = 256;

}  // namespace

OutputRelay::OutputRelay(const cli::Options& options, console::Console& console, child::Port& program,
                         child::InputQueue& queue, Transcript& transcript, Filtering& filtering, ProgramWatch& watch,
                         LiveCompletion& live)
    : options_(options),
      console_(console),
      program_(program),
      queue_(queue),
      transcript_(transcript),
      filtering_(filtering),
      watch_(watch),
      live_(live),
      reads_(watch, transcript) {}

Bytes OutputRelay::pump() {
  std::size_t size = 0;
  for (std::size_t got = kFullRead; got >= kFullRead && size < buffer_->size(); size += got) {
    got = program_.read(std::span(*buffer_).subspan(size));
  }
  if (size == 0) return 0_bytes;
  const std::string_view batch(buffer_->data(), size);
  const auto pass = [this](std::string_view output) { relay(live_.pass(output)); };
  notices_ ? notices_->read(batch, pass, [this](const console::Notice& notice) { follow(notice); }) : pass(batch);
  return Bytes(size);
}

void OutputRelay::follow(const console::Notice& notice) {
  using Kind = console::Notice::Kind;
  if (notice.kind == Kind::DrawingPresumes && reads_.isPushedUp())
    showUncooked(notice.text, console::Screen::Typing::No);
  if (cooked_ && (notice.kind == Kind::ReadBegins || notice.kind == Kind::ReadBeginsUndrawn)) cooked_->withdrawPrompt();
  reads_.note(notice);
}

void OutputRelay::eraseBesideLine() {
  if (reads_.takeErasure()) showUncooked("\033[J", console::Screen::Typing::No);
}

void OutputRelay::noteStop() {
  eraseBesideLine();
  reads_.noteStop();
}

void OutputRelay::relay(std::string_view bytes) {
  if (bytes.empty()) return;
  eraseBesideLine();
  watch_.noteOutput(bytes);
  const std::string_view secret = secretEcho_.privatePart(bytes);
  if (!secret.empty()) {
    showWithoutEcho(secret, console::Privacy::Secret);
    if (secret.ends_with('\n')) {
      record("\r\n");
      filtering_.pretendEcho();
    }
  }
  if (secret.size() < bytes.size()) {
    showWithoutEcho(bytes.substr(secret.size()), console::Privacy::Public);
    record(bytes.substr(secret.size()));
  }
}

void OutputRelay::drain() {
  // A read may bring only news of the pty, with output behind it.
  for (int batch = 0; batch < kBatchesAtEnd && (pump() > 0_bytes || pump() > 0_bytes); ++batch) console_.presentNow();
  if (notices_) relay(live_.pass(notices_->release()));
  relay(live_.release());
  if (program_.mode().canonical()) reads_.releaseUndecided();
  transcript_.endCensoring();
  if (std::exchange(echoAwaitedUntil_, std::nullopt)) show(echoRemover_.cancel(), console::Privacy::Public);
  if (cooked_) cooked_->finish();
}

void OutputRelay::showWithoutEcho(std::string_view bytes, console::Privacy privacy) {
  if (!echoRemover_.isActive()) return show(bytes, privacy);
  const std::string rest = echoRemover_.removeEcho(bytes);
  if (!rest.empty()) show(rest, privacy);
  // What only began like the line must not stay away.
  echoAwaitedUntil_.reset();
  if (echoRemover_.getBufferedSize() > 0 && privacy == console::Privacy::Public)
    echoAwaitedUntil_ = watch_.now() + timeouts::kRestOfOutput;
}

bool OutputRelay::advance() {
  const os::Time now = watch_.now();
  if (program_.mode().canonical()) reads_.releaseUndecided();
  if (const os::Deadline due = live_.holdsUntil(); due && now >= *due) {
    relay(live_.release());
    return true;
  }
  if (!os::expire(echoAwaitedUntil_, now)) return cooked_ && cooked_->advance(now);
  show(echoRemover_.cancel(), console::Privacy::Public);
  return true;
}

void OutputRelay::show(std::string_view bytes, console::Privacy privacy) {
  // The echo of queued lines, and the answers to them, belong after the prompt.
  const auto typing = isUserTyping_ && queue_.empty() ? console::Screen::Typing::Yes : console::Screen::Typing::No;
  if (cooked_ && privacy == console::Privacy::Public) {
    cooked_->output(bytes, typing);
  } else {
    showUncooked(bytes, typing);
  }
  console_.noteOutput(watch_.now());
  watch_.invalidate();
}

void OutputRelay::showUncooked(std::string_view bytes, console::Screen::Typing typing) {
  if (cooked_) return cooked_->bypass(bytes, typing);
  console_.screen().output(bytes, typing);
}

void OutputRelay::startCooking() {
  if (!CookedOutput::isWanted(options_.prompt, filtering_)) return;
  cooked_ = std::make_unique<CookedOutput>(options_.prompt, console_.screen(), filtering_, watch_);
}

void OutputRelay::leavePrompt() {
  const std::string own = text::stripEscapes(options_.prompt.substitute.value_or(""));
  const std::string shown = console_.screen().promptText();
  if (own.empty() || !shown.contains(own.substr(own.rfind('\n') + 1)) || shown.empty()) return;
  const bool isUnanswered = options_.program.oneShot && !watch_.getStateMachine().hasSentLine();
  if (shown == own && cooked_ && cooked_->rawPrompt().empty() && !isUnanswered)
    return console_.screen().replacePrompt("");
  echo("\n");
}

void OutputRelay::cookPromptNow() {
  if (queue_.empty()) cookPrompt();
}

void OutputRelay::cookPrompt() {
  if (cooked_) cooked_->cookNow();
}

void OutputRelay::record(std::string_view bytes) {
  const bool isRaw = !program_.mode().canonical() && !options_.editing.always;
  // What a program with a screen of its own draws is neither dialogue nor vocabulary.
  if (notices_) return reads_.record(bytes, isRaw);
  if (!isRaw) transcript_.output(bytes);
}

void OutputRelay::beforeKeys(std::string_view keys) {
  const os::TtyMode& mode = program_.mode();
  watch_.noteKeysSent();
  if (!mode.canonical()) {
    if (!reads_.isReading() && !options_.program.logFile.empty()) transcript_.noteUnseenEntry();
    return reads_.noteRawKey();
  }
  if (!mode.echoes()) return;
  // They may be a secret. If the program's Readline reads them, it says so.
  for (const char key : keys)
    transcript_.skipEcho(key == '\r' || key == '\n' ? "\r\n"
                         : key == mode.key(VERASE)  ? "\b \b"
                                                    : text::renderEcho({&key, 1}));
}

void OutputRelay::echo(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::string_view plain = text.substr(0, text.find_first_of("\t\n"));
    shown += text::printable(plain);
    text.remove_prefix(plain.size());
    if (text.empty()) break;
    shown += text.front() == '\n' ? "\r\n" : "\t";
    text.remove_prefix(1);
  }
  if (shown.empty()) return;
  showUncooked(shown, console::Screen::Typing::No);
  watch_.invalidate();
}

void OutputRelay::beforeLine() {
  if (cooked_) cooked_->lineSent();
}

void OutputRelay::afterLine() {
  console_.screen().markAnswered();
  if (program_.mode().echoes()) console_.awaitEcho(watch_.now());
}

void OutputRelay::hideEchoOf(std::string_view secret) {
  secretEcho_.expect(secret);
  echoRemover_.expect(text::renderEcho(secret));
}

void OutputRelay::colourEchoOf(const dialogue::Line& line, const std::vector<text::Span>& colours) {
  auto span = std::ranges::upper_bound(colours, line.from, {}, &text::Span::to);
  if (span == colours.end() || span->from >= line.to) return;
  text::StyledLine row{text::renderEcho(line.text()), {}};
  // Control characters take more room in the echo.
  if (row.text != line.text()) return;
  for (; span != colours.end() && span->from < line.to; ++span) {
    row.spans.push_back(
        {std::max(span->from, line.from) - line.from, std::min(span->to, line.to) - line.from, span->style});
  }
  console_.screen().colourEcho(std::move(row));
}

void OutputRelay::echoForProgram(std::string_view line) {
  echo(std::string(line) + "\n");
  watch_.noteOutput("\n");
  echoRemover_.expect(std::string(line) + "\r\n");
}

}  // namespace keyline::wrapper
