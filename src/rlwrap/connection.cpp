#include "rlwrap/connection.h"

#include <poll.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>

#include "os/environment.h"
#include "os/file.h"
#include "text/ascii.h"

namespace keyline::rlwrap {
namespace {

// Single digits, so that a filter written for dash can name them.
constexpr int kFilterReads = 3;
constexpr int kFilterWrites = 4;
constexpr int kFilterMaster = 5;

constexpr auto kUninterruptibleTime = std::chrono::seconds(1);
constexpr int kSignalCheckMilliseconds = 100;
constexpr std::size_t kReadSize = std::size_t{64} * 1024;

std::vector<std::string> argumentsFor(const Launch& launch) {
  if (launch.command.find_first_of("|&;<>()$`\\\"'*?[]{}~#\n") != std::string::npos) {
    return {"/bin/sh", "-c", launch.command};
  }
  const std::vector<std::string_view> words = text::splitWords(launch.command);
  if (words.empty()) throw os::Error("filter", ENOENT);
  std::vector<std::string> arguments(words.begin(), words.end());
  const std::string inFolder = launch.folder + "/" + arguments.front();
  const bool isPath =
      words.front().starts_with('/') || words.front().starts_with("./") || words.front().starts_with("../");
  if (!isPath && os::isRegularFile(inFolder)) arguments.front() = inFolder;
  return arguments;
}

// The user's own search path, and then the first folder that has the module.
std::string modulePath(const std::string& variable, const std::string& module, const Launch& launch) {
  std::vector<std::string> folders = launch.otherFolders;
  folders.insert(folders.begin(), launch.folder);
  const auto found =
      std::ranges::find_if(folders, [&](const std::string& folder) { return os::exists(os::pathIn(folder, module)); });
  std::string own = os::environmentVariable(variable).value_or("");
  if (found == folders.end()) return own;
  return own.empty() ? *found : own + ":" + *found;
}

os::Variables environmentFor(const Launch& launch) {
  std::string commandLine;
  for (const std::string& word : launch.programWords) commandLine += (commandLine.empty() ? "" : " ") + word;
  std::string path = os::environmentVariable("PATH").value_or("/usr/bin:/bin");
  for (const std::string& folder : launch.otherFolders) path += ":" + folder;
  return {
      {"PATH", launch.folder.empty() ? path : launch.folder + ":" + path},
      {"PERL5LIB", modulePath("PERL5LIB", "RlwrapFilter.pm", launch)},
      {"PYTHONPATH", modulePath("PYTHONPATH", "rlwrapfilter.py", launch)},
      {"RLWRAP_FILTERDIR", launch.folder},
      {"RLWRAP_VERSION", "0.48"},
      {"RLWRAP_DEBUG", "0"},
      {"RLWRAP_COMMAND_PID", std::to_string(launch.programId)},
      {"RLWRAP_COMMAND_LINE", commandLine},
      {"RLWRAP_BREAK_CHARS", launch.breakCharacters},
      {"RLWRAP_INPUT_PIPE_FD", std::to_string(kFilterReads)},
      {"RLWRAP_OUTPUT_PIPE_FD", std::to_string(kFilterWrites)},
      {"RLWRAP_MASTER_PTY_FD", std::to_string(kFilterMaster)},
  };
}

os::Launch processFor(const Launch& launch, int reads, int writes) {
  os::Launch process;
  process.arguments = argumentsFor(launch);
  process.environment = environmentFor(launch);
  if (launch.impatient) process.environment.emplace_back("RLWRAP_IMPATIENT", "1");
  process.descriptors = {{reads, kFilterReads}, {writes, kFilterWrites}, {launch.master, kFilterMaster}};
  // The keys that send these are meant for the program.
  process.ignoredSignals = {SIGINT, SIGQUIT, SIGTSTP};
  return process;
}

bool isInterruptPending() {
  sigset_t pending;
  sigpending(&pending);
  return sigismember(&pending, SIGINT) == 1 || sigismember(&pending, SIGTERM) == 1 ||
         sigismember(&pending, SIGHUP) == 1;
}

}  // namespace

Connection::Connection(const Launch& launch)
    : process_(processFor(launch, requests_.reader.get(), replies_.writer.get())), readBuffer_(kReadSize, '\0') {
  replies_.writer.close();
  os::makeNonBlocking(requests_.writer.get());
}

// End of file asks the filter to end. The other pipe stays open for its last words.
Connection::~Connection() { requests_.writer.close(); }

void Connection::send(Tag tag, std::string_view text) {
  // A filter may answer before it has read all of the last message.
  request_.erase(0, written_);
  request_ += encode(tag, text);
  written_ = os::writeSome(requests_.writer.get(), request_).size;
  interruptibleFrom_ = os::Clock::now() + kUninterruptibleTime;
}

Message Connection::receive() {
  waitForMessage(std::nullopt);
  return *std::exchange(received_, std::nullopt);
}

bool Connection::waitForMessage(os::Deadline deadline) {
  for (;;) {
    if (!received_) received_ = decoder_.next();
    if (received_) return true;
    if (deadline && os::Clock::now() >= *deadline) return false;
    transfer();
    if (os::Clock::now() >= interruptibleFrom_ && isInterruptPending()) {
      throw ProtocolError("did not answer, and was interrupted");
    }
  }
}

void Connection::transfer() {
  const std::string_view unwritten = slice(request_, Bytes(written_));
  std::array<pollfd, 2> pipes{{{replies_.reader.get(), POLLIN, 0}, {requests_.writer.get(), POLLOUT, 0}}};
  if (poll(pipes.data(), unwritten.empty() ? 1 : 2, kSignalCheckMilliseconds) <= 0) return;
  if (pipes[1].revents != 0) written_ += os::writeSome(requests_.writer.get(), unwritten).size;
  if (pipes[0].revents != 0) read(" without answering");
}

void Connection::readUnasked() {
  if (os::waitReadable(descriptor(), os::Clock::now())) read("");
}

void Connection::read(std::string_view circumstance) {
  const os::Transfer received = os::readSome(replies_.reader.get(), readBuffer_);
  if (received.status == os::IoStatus::Closed) reportEnd(circumstance);
  decoder_.feed({readBuffer_.data(), received.size});
}

void Connection::reportEnd(std::string_view circumstance) {
  const std::optional<os::ExitStatus> status = process_.end();
  if (!status) throw ProtocolError("closed its pipe" + std::string(circumstance));
  if (status->signal != 0) throw ProtocolError(std::string("died: ") + strsignal(status->signal));
  throw ProtocolError("exited with status " + std::to_string(status->code) + std::string(circumstance));
}

}  // namespace keyline::rlwrap
