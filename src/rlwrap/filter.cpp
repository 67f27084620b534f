#include "rlwrap/filter.h"

#include <csignal>

#include "rlwrap/connection.h"
#include "text/ascii.h"
#include "text/escapes.h"

namespace keyline::rlwrap {
namespace {

constexpr std::string_view kNoInterests = "nnnnnnn";
constexpr std::string_view kRejectedPrompt = "_THIS_CANNOT_BE_A_PROMPT_";
constexpr std::size_t kHotkeyFields = 5;
constexpr auto kTimeBeforeNotice = std::chrono::seconds(3);

// A filter's error may be a traceback, so its lines stay lines.
std::string printableLines(std::string_view message) {
  std::string result;
  for (const std::string_view line : text::splitLines(text::trim(message))) {
    result += (result.empty() ? "" : "\n") + text::printable(text::trimRight(line));
  }
  return result;
}

template <typename Callback, typename... Arguments>
void callIfSet(const Callback& callback, const Arguments&... arguments) {
  if (callback) callback(arguments...);
}

}  // namespace

Filter::Filter(const Launch& launch, Callbacks callbacks)
    : name_("filter '" + text::printable(launch.command) + "'"), callbacks_(std::move(callbacks)) {
  try {
    connection_ = std::make_unique<Connection>(launch);
  } catch (const os::Error& error) {
    const bool searched = error.code() == ENOENT && !launch.command.contains('/');
    fail(searched ? "is neither in " + text::printable(launch.folder) + " nor on PATH"
                  : "cannot be run: " + text::printable(error.what()));
  }
  interests_ = call(Tag::Interests, kNoInterests);
}

Filter::~Filter() = default;

bool Filter::wants(Tag tag) const { return numberOf(tag) < interests_.size() && interests_[numberOf(tag)] == 'y'; }

std::string Filter::greet() { return input(""); }

std::string Filter::input(std::string_view line) { return rewrite(Tag::Input, line); }

void Filter::secretInput() { input("***"); }

std::string Filter::output(std::string_view bytes) { return rewrite(Tag::Output, bytes); }

std::string Filter::history(std::string_view line) { return rewrite(Tag::History, line); }

std::vector<std::string> Filter::complete(std::string_view line, std::string_view prefix,
                                          std::vector<std::string> candidates) {
  if (!wants(Tag::Completion)) return candidates;
  candidates.insert(candidates.begin(), {std::string(line), std::string(prefix)});
  std::vector<std::string> reply = callWithList(Tag::Completion, candidates);
  if (reply.size() < 2) fail("answered a completion without the line and the prefix");
  reply.erase(reply.begin(), reply.begin() + 2);
  std::erase(reply, "");
  return reply;
}

std::optional<std::string> Filter::prompt(std::string_view raw) {
  std::string reply = rewrite(Tag::Prompt, raw);
  if (reply == kRejectedPrompt) return std::nullopt;
  return reply;
}

Hotkey Filter::hotkey(Hotkey state) {
  if (!wants(Tag::Hotkey)) return state;
  const std::vector<std::string> reply = callWithList(
      Tag::Hotkey, {state.keys, state.beforeCursor, state.afterCursor, state.history, state.historyPosition});
  if (reply.size() != kHotkeyFields) fail("answered a hotkey with " + std::to_string(reply.size()) + " fields, not 5");
  return {reply[0], reply[1], reply[2], reply[3], reply[4]};
}

int Filter::signal(int number) {
  const std::string reply = rewrite(Tag::Signal, std::to_string(number));
  const std::optional<Count> wanted = text::parseInteger(text::trim(reply));
  for (int signal = 0; signal < NSIG; ++signal) {
    if (wanted == signal) return signal;
  }
  fail("answered a signal with '" + text::printable(reply.substr(0, 40)) + "', which is no signal's number");
}

std::string Filter::rewrite(Tag tag, std::string_view text) { return wants(tag) ? call(tag, text) : std::string(text); }

int Filter::descriptor() const { return connection_ ? connection_->descriptor() : -1; }

void Filter::checkAlive() {
  try {
    connection_->readUnasked();
    // Its last words come before the end of the pipe.
    while (connection_->waitForMessage(os::Clock::now())) obey(connection_->receive(), Tag::Output);
  } catch (const ProtocolError& error) {
    fail(error.what());
  }
}

std::string Filter::call(Tag tag, std::string_view text) {
  std::string cause;
  callIfSet(callbacks_.beforeCall);
  try {
    connection_->send(tag, text);
    Message message = receive(tag);
    for (; message.tag != tag; message = receive(tag)) obey(message, tag);
    callIfSet(callbacks_.afterCall);
    return std::move(message.text);
  } catch (const ProtocolError& error) {
    cause = error.what();
  }
  // While the terminal still translates line feeds: a dying filter may have more to print.
  connection_.reset();
  callIfSet(callbacks_.afterCall);
  fail(cause);
}

Message Filter::receive(Tag awaited) {
  // For the other tags, filters run pagers and pickers, whose screens a notice would spoil.
  const bool unattended = awaited == Tag::Interests || awaited == Tag::Input || awaited == Tag::History;
  if (unattended && !connection_->waitForMessage(os::Clock::now() + kTimeBeforeNotice)) {
    callIfSet(callbacks_.slow, name_ + " has not answered yet; Ctrl-C gives up");
  }
  return connection_->receive();
}

std::vector<std::string> Filter::callWithList(Tag tag, const std::vector<std::string>& fields) {
  try {
    return decodeList(call(tag, encodeList(fields)));
  } catch (const ProtocolError& error) {
    fail(error.what());
  }
}

void Filter::obey(const Message& outOfBand, Tag awaited) {
  switch (outOfBand.tag) {
    case Tag::Tweak:
      if (const std::optional<Tweak> tweak = decodeTweak(outOfBand.text)) callIfSet(callbacks_.tweak, *tweak);
      return;
    case Tag::AddWords:
      return callIfSet(callbacks_.addWords, outOfBand.text);
    case Tag::RemoveWords:
      return callIfSet(callbacks_.removeWords, outOfBand.text);
    case Tag::Print:
      return callIfSet(callbacks_.print, outOfBand.text);
    case Tag::Error:
      throw ProtocolError("failed: " + printableLines(outOfBand.text));
    default:
      throw ProtocolError("answered a message of type '" + std::string(nameOf(awaited)) + "' with one of type '" +
                          std::string(nameOf(outOfBand.tag)) + "'");
  }
}

void Filter::fail(std::string_view cause) {
  connection_.reset();
  // What is left of the run passes through untouched.
  interests_.clear();
  throw Failure(name_ + " " + std::string(cause));
}

std::string helpOf(const std::string& command, const std::string& folder,
                   const std::vector<std::string>& otherFolders) {
  Launch launch;
  launch.command = command;
  launch.folder = folder;
  launch.otherFolders = otherFolders;
  std::string help;
  Callbacks callbacks;
  callbacks.print = [&help](std::string_view text) { help += text; };
  Filter filter(launch, callbacks);
  if (help.empty()) filter.greet();
  if (!help.empty() && !help.ends_with('\n')) help += '\n';
  return help;
}

}  // namespace keyline::rlwrap
