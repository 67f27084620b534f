#include "os/job_survey.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <span>
#include <vector>

#include "os/descriptor.h"
#include "os/directory.h"
#include "os/linux/proc.h"

namespace keyline::os {
namespace {

constexpr std::size_t kMostDescriptors = 64;

struct SystemCall {
  long number = -1;
  std::array<std::uint64_t, 6> arguments{};
};

// What a sleeping thread would wake for.
struct Sleep {
  std::vector<int> descriptors;
  bool timed = false;
  bool polls = false;
};

std::vector<pid_t> numbersIn(const std::string& text) {
  std::vector<pid_t> numbers;
  char* end = nullptr;
  for (const char* next = text.c_str(); const long number = std::strtol(next, &end, 10); next = end) {
    numbers.push_back(static_cast<pid_t>(number));
  }
  return numbers;
}

// "NUMBER 0xARGUMENT ...", or "running".
std::optional<SystemCall> parseSystemCall(const std::string& text) {
  SystemCall call;
  char* end = nullptr;
  call.number = std::strtol(text.c_str(), &end, 10);
  if (end == text.c_str()) return std::nullopt;
  for (std::uint64_t& argument : call.arguments) argument = std::strtoull(end, &end, 16);
  return call;
}

// Returns the leading part of `buffer` that was filled.
template <typename Item>
std::span<Item> readMemory(pid_t thread, std::uint64_t address, std::span<Item> buffer) {
  if (address == 0 || buffer.empty()) return {};
  const Descriptor memory(open(procPath(thread, "mem").c_str(), O_RDONLY | O_CLOEXEC));
  const ssize_t byteCount = pread(memory.get(), buffer.data(), buffer.size_bytes(), static_cast<off_t>(address));
  return buffer.first(std::max<ssize_t>(byteCount, 0) / sizeof(Item));
}

std::vector<int> polled(pid_t thread, const SystemCall& call) {
  std::vector<int> descriptors;
  const std::size_t count = std::min<std::size_t>(call.arguments[1] & UINT_MAX, kMostDescriptors);
  std::array<pollfd, kMostDescriptors> buffer{};
  for (const pollfd& each : readMemory(thread, call.arguments[0], std::span(buffer).first(count))) {
    if (each.fd >= 0 && each.events != 0) descriptors.push_back(each.fd);
  }
  return descriptors;
}

std::vector<int> selected(pid_t thread, const SystemCall& call) {
  std::vector<int> descriptors;
  const std::size_t count = std::min<std::size_t>(call.arguments[0] & UINT_MAX, kMostDescriptors);
  std::array<std::uint64_t, 1> buffer{};
  const std::span set = readMemory<std::uint64_t>(thread, call.arguments[1], buffer);
  for (std::size_t bit = 0; bit < count && !set.empty(); ++bit) {
    if ((set.front() >> bit & 1) != 0) descriptors.push_back(static_cast<int>(bit));
  }
  return descriptors;
}

std::vector<int> inEpoll(pid_t thread, const SystemCall& call) {
  std::vector<int> descriptors;
  const std::string facts = readFact(thread, "fdinfo/" + std::to_string(call.arguments[0] & UINT_MAX));
  for (std::size_t at = facts.find("tfd:"); at != std::string::npos && descriptors.size() < kMostDescriptors;
       at = facts.find("tfd:", at + 1)) {
    descriptors.push_back(static_cast<int>(std::strtol(&facts[at + 4], nullptr, 10)));
  }
  return descriptors;
}

// After a stop, poll and the calls that sleep go on under one number, with their old arguments.
Sleep restartedSleepOf(pid_t thread, const SystemCall& call) {
  const bool mayPoll = (call.arguments[1] & UINT_MAX) <= kMostDescriptors;
  std::vector<int> descriptors = mayPoll ? polled(thread, call) : std::vector<int>();
  if (descriptors.empty()) return {{}, true};
  return {std::move(descriptors), static_cast<int>(call.arguments[2]) >= 0, true};
}

Sleep sleepOf(pid_t thread, const SystemCall& call) {
  const auto isTimeout = [&](int argument) { return static_cast<int>(call.arguments[argument]) >= 0; };
  switch (call.number) {
#ifdef SYS_poll
    case SYS_poll:
      return {polled(thread, call), isTimeout(2), true};
    case SYS_select:
#endif
    case SYS_pselect6:
      return {selected(thread, call), call.arguments[4] != 0, true};
    case SYS_ppoll:
      return {polled(thread, call), call.arguments[2] != 0, true};
#ifdef SYS_epoll_wait
    case SYS_epoll_wait:
#endif
    case SYS_epoll_pwait:
      return {inEpoll(thread, call), isTimeout(3), true};
    case SYS_restart_syscall:
      return restartedSleepOf(thread, call);
    case SYS_nanosleep:
    case SYS_clock_nanosleep:
      return {{}, true};
    case SYS_read:
    case SYS_recvfrom:
    case SYS_recvmsg:
    case SYS_connect:
      return {{static_cast<int>(call.arguments[0])}};
    default:
      return {};
  }
}

class Surveyor {
 public:
  Surveyor(pid_t group, const std::string& terminal) : group_(group), terminal_(terminal) {}

  JobSurvey survey(pid_t leader) {
    for (const pid_t child : childrenOf(leader, leader)) visit(child);
    survey_.hidden = survey_.hidden || threads_.empty();
    // One thread may have woken another that had been looked at, and gone to sleep itself.
    if (threads_.size() > 1 && !survey_.runs) {
      survey_.runs = std::ranges::any_of(threads_, [](pid_t thread) { return isRunning(thread); });
    }
    return survey_;
  }

 private:
  static bool isRunning(pid_t thread) {
    const char state = stateOf(thread);
    return state == 'R' || state == 'D';
  }

  static std::vector<pid_t> childrenOf(pid_t process, pid_t thread) {
    static const bool kernelListsThem = access("/proc/thread-self/children", R_OK) == 0;
    if (kernelListsThem) return numbersIn(readFact(process, "task/" + std::to_string(thread) + "/children"));
    return thread == process ? childrenByScanning(process) : std::vector<pid_t>();
  }

  void visit(pid_t process) {
    const bool inJob = getpgid(process) == group_;
    for (const DirectoryEntry& entry : listDirectory(procPath(process, "task"))) {
      for (const pid_t thread : numbersIn(entry.name)) {
        if (inJob) look(thread);
        for (const pid_t child : childrenOf(process, thread)) visit(child);
      }
    }
  }

  void look(pid_t thread) {
    threads_.push_back(thread);
    const std::string text = readFact(thread, "syscall");
    if (text.empty()) {
      survey_.runs = survey_.runs || isRunning(thread);
      survey_.hidden = survey_.hidden || stateOf(thread) == 'S';
    } else if (const std::optional<SystemCall> call = parseSystemCall(text)) {
      note(thread, sleepOf(thread, *call));
    } else {
      survey_.runs = true;
    }
  }

  void note(pid_t thread, const Sleep& sleep) {
    bool onTerminal = false;
    bool onSocket = false;
    for (const int descriptor : sleep.descriptors) {
      const std::string target = linkOf(thread, "fd/" + std::to_string(descriptor));
      onTerminal = onTerminal || target == terminal_ || target == "/dev/tty";
      onSocket = onSocket || target.starts_with("socket:");
    }
    const bool pollsTerminal = onTerminal && sleep.polls;
    if (onTerminal) survey_.listener = thread;
    survey_.naps = survey_.naps || (sleep.timed && sleep.descriptors.empty());
    survey_.pollsTerminal = survey_.pollsTerminal || pollsTerminal;
    survey_.awaitsMore =
        survey_.awaitsMore || onSocket || (pollsTerminal && (sleep.timed || sleep.descriptors.size() > 1));
  }

  pid_t group_;
  const std::string& terminal_;
  std::vector<pid_t> threads_;
  JobSurvey survey_;
};

}  // namespace

JobSurvey surveyJob(pid_t leader, pid_t group, const std::string& terminal) {
  return Surveyor(group, terminal).survey(leader);
}

}  // namespace keyline::os
