#include "support/terminal.h"

#include <algorithm>
#include <cstdlib>
#include <sstream>
#include <thread>
#include <utility>

#include "support/keys.h"

namespace keyline::support {
namespace {

using namespace std::chrono_literals;

constexpr auto kPause = 700ms;
constexpr auto kGlance = 2ms;
constexpr auto kBlink = 200us;
// Processor time, which does not grow with the machine's load. A program that takes more is busy with something else.
constexpr auto kWorkForAKey = 200ms;
constexpr auto kLongestSettling = 5s;
constexpr int kReadsBetweenLooks = 16;
constexpr std::size_t kRowsInMessages = 30;
constexpr std::size_t kKeptOfAFlood = 1 << 17;

os::Clock::time_point endOfPatience() {
  return os::Clock::now() + std::chrono::seconds(numberFromEnvironment("PATIENCE", 60));
}

std::string framed(const Lines& lines) {
  std::string text;
  for (std::size_t row = lines.size() - std::min(lines.size(), kRowsInMessages); row < lines.size(); ++row) {
    text += "\n  |" + lines[row];
  }
  return text + "\n";
}

// libvterm loses a character that is cut in two.
std::size_t sizeOfWholeCharacters(std::string_view bytes) {
  for (std::size_t back = 1; back <= std::min<std::size_t>(3, bytes.size()); ++back) {
    const int byte = bytes[bytes.size() - back] & 0xFF;
    if ((byte & 0xC0) == 0x80) continue;
    const std::size_t needed = 1 + (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0);
    return bytes.size() - (needed > back ? back : 0);
  }
  return bytes.size();
}

}  // namespace

long numberFromEnvironment(const char* name, long otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' ? std::stol(value) : otherwise;
}

Terminal::Terminal(const Command& command, const std::string& folder, const Launch& launch)
    : screen_(launch.size), process_(command, folder, launch) {}

bool Terminal::pump(std::chrono::milliseconds patience) {
  const std::string_view bytes = process_.read(patience);
  output_ += bytes;
  if (emulating_) {
    const std::size_t whole = std::max(emulated_, sizeOfWholeCharacters(output_));
    screen_.write(std::string_view(output_).substr(emulated_, whole - emulated_));
    emulated_ = whole;
    const std::string replies = screen_.takeReplies();
    if (std::string_view rest = replies; !rest.empty()) process_.writeSome(rest);
  } else if (output_.size() > 2 * kKeptOfAFlood) {
    output_.erase(0, output_.size() - kKeptOfAFlood);
  }
  return !bytes.empty();
}

void Terminal::fail(const std::string& expected) const {
  std::ostringstream message;
  message << "expected " << expected << "\nwith the cursor at " << screen_.cursor() << ", the screen is"
          << framed(screen_.lines());
  throw std::runtime_error(message.str());
}

Terminal& Terminal::type(std::string_view notation) {
  settle();
  std::string bytes;
  bool pasting = false;
  for (const std::string& key : splitKeys(notation)) {
    bytes += key;
    pasting = key == keys("<Paste>") || (pasting && key != keys("</Paste>"));
    if (!pasting || key.empty()) send(std::exchange(bytes, {})).settle();
    if (key.empty()) idle(kPause);
  }
  return send(bytes);
}

Terminal& Terminal::burst(std::string_view notation) {
  std::string bytes;
  for (const std::string& key : splitKeys(notation)) {
    bytes += key;
    if (key.empty()) send(std::exchange(bytes, {})).idle(kPause);
  }
  return send(bytes);
}

Terminal& Terminal::settle() {
  const auto deadline = os::Clock::now() + kLongestSettling;
  Activity activity = process_.activity();
  const auto workLimit = activity.processorTime + kWorkForAKey;
  // Twice in a row, since a process can wake one that was already looked at.
  for (int restful = 0; activity.processorTime < workLimit && os::Clock::now() < deadline;) {
    const bool printed = pump(0ms);
    restful = activity.atRest && !printed ? restful + 1 : 0;
    if (restful == 2) break;
    if (!activity.atRest && !printed) std::this_thread::sleep_for(kBlink);
    activity = process_.activity();
  }
  return *this;
}

Terminal& Terminal::send(std::string_view bytes) {
  auto deadline = endOfPatience();
  while (!bytes.empty()) {
    const std::size_t before = bytes.size();
    process_.writeSome(bytes);
    if (bytes.size() < before) deadline = endOfPatience();
    if (os::Clock::now() > deadline) fail("the keyboard to be read");
    if (!bytes.empty() && !pump(0ms)) process_.waitUntilReady(kGlance);
  }
  return *this;
}

Terminal& Terminal::paste(std::string_view text) {
  std::string bytes(text);
  std::replace(bytes.begin(), bytes.end(), '\n', '\r');
  return send(pasteModeIsOn() ? keys("<Paste>") + bytes + keys("</Paste>") : bytes);
}

Terminal& Terminal::resize(Size size) {
  screen_.resize(size);
  process_.reportSize(size);
  return *this;
}

Terminal& Terminal::until(const std::function<bool()>& holds, const std::string& what) {
  const auto deadline = endOfPatience();
  while (!holds()) {
    if (os::Clock::now() > deadline) fail(what);
    for (int reads = 0; reads < kReadsBetweenLooks && pump(reads == 0 ? kGlance : 0ms);) ++reads;
  }
  return *this;
}

Terminal& Terminal::see(std::string_view text) {
  return until([&] { return screen_.text().contains(text); }, "to see '" + std::string(text) + "'");
}

Terminal& Terminal::shows(const Lines& lines, std::optional<Position> cursor) {
  std::ostringstream what;
  if (cursor) what << "the cursor at " << *cursor << " and ";
  what << "the screen" << framed(lines);
  return until([&] { return screen_.lines() == lines && (!cursor || screen_.cursor() == cursor); }, what.str());
}

Terminal& Terminal::showsLast(std::string_view line) {
  const auto isLast = [&] {
    const Lines lines = screen_.lines();
    return !lines.empty() && lines.back() == line;
  };
  return until(isLast, "the last row to be '" + std::string(line) + "'");
}

Terminal& Terminal::receives(std::string_view bytes, std::size_t from) {
  return until([&] { return output_.find(bytes, from) != std::string::npos; },
               "the bytes '" + std::string(bytes.substr(0, 200)) + "'");
}

Terminal& Terminal::enters(std::string_view notation, std::string_view line) {
  const std::size_t from = output_.size();
  const std::string answer = "got [" + std::string(line) + "]\r\n";
  type(notation).type("<RET>").receives(answer, from);
  return until([&] { return screen_.cursor().column > 0; }, "the next prompt");
}

int Terminal::status() {
  until([&] { return process_.exitStatus().has_value(); }, "the program to exit");
  const auto deadline = endOfPatience();
  while (pump(0ms) && os::Clock::now() < deadline) {
  }
  return process_.exitStatus().value_or(0);
}

Terminal& Terminal::idle(std::chrono::milliseconds time) {
  for (const auto end = os::Clock::now() + time; os::Clock::now() < end;) pump(kGlance);
  return *this;
}

Terminal& Terminal::stopEmulating() {
  emulating_ = false;
  return *this;
}

bool Terminal::pasteModeIsOn() const {
  constexpr std::string_view kPasteMode = "\033[?2004";
  const std::size_t last = output_.rfind(kPasteMode);
  return last != std::string::npos && output_.compare(last + kPasteMode.size(), 1, "h") == 0;
}

}  // namespace keyline::support
