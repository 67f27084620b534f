#include "completion/completer_command.h"

#include <unistd.h>

#include <array>

#include "os/file.h"
#include "timeouts.h"

namespace keyline::completion {
namespace {

constexpr int kCannotExecute = 126;
constexpr int kNotFound = 127;

os::Error completerFailure(const std::string& cause) { return {"completer", cause}; }

}  // namespace

CompleterCommand::CompleterCommand(os::Launch launch) {
  const os::Descriptor nothing = os::openForReading("/dev/null");
  const os::Descriptor discard = os::openForAppending("/dev/null");
  launch.descriptors = {
      {nothing.get(), STDIN_FILENO}, {pipe_.writer.get(), STDOUT_FILENO}, {discard.get(), STDERR_FILENO}};
  launch.ownSession = true;
  process_.emplace(launch);
  pipe_.writer.close();
  os::makeNonBlocking(descriptor());
}

std::optional<std::string> CompleterCommand::poll() {
  // A bounded amount at each call, so that Ctrl-C is heard during a flood.
  constexpr int kReadsAtOnce = 16;
  std::array<char, 1 << 16> buffer;
  os::Transfer transfer{os::IoStatus::Done, 0};
  for (int reads = 0; reads < kReadsAtOnce && transfer.status == os::IoStatus::Done; ++reads) {
    transfer = os::readSome(descriptor(), buffer);
    if (output_.size() + transfer.size > os::kFileLimit) throw completerFailure("more than 256 MB of output");
    output_.append(buffer.data(), transfer.size);
  }
  if (transfer.status == os::IoStatus::Closed) {
    const auto status = process_->wait(os::Clock::now() + timeouts::kCompleterExit);
    const bool silent = output_.find_first_not_of('\0') == std::string::npos;
    if (silent && status && status->code == kNotFound) throw completerFailure("command not found");
    if (silent && status && status->code == kCannotExecute) throw completerFailure("cannot be executed");
    return std::move(output_);
  }
  if (os::Clock::now() < deadline_) return std::nullopt;
  // A server that the script left in the background holds the pipe open.
  if (transfer.status == os::IoStatus::WouldBlock && process_->wait(os::Clock::now())) return std::move(output_);
  throw completerFailure("no answer within 2 seconds");
}

}  // namespace keyline::completion
