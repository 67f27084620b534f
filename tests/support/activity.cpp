#include "support/activity.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

#include "os/descriptor.h"

namespace keyline::support {
namespace {

// Fields of /proc/PID/stat, counted from the one after the name.
constexpr std::size_t kStateField = 0;
constexpr std::size_t kTerminalField = 4;
constexpr std::size_t kTimeFields[] = {11, 12, 13, 14};

// None if the process has gone.
std::vector<std::string> fieldsOf(const std::filesystem::path& file) {
  const os::Descriptor opened(open(file.c_str(), O_RDONLY | O_CLOEXEC));
  std::string text(4096, '\0');
  const ssize_t size = opened ? read(opened.get(), text.data(), text.size()) : 0;
  text.resize(size > 0 ? static_cast<std::size_t>(size) : 0);
  std::istringstream fields(text.substr(text.rfind(')') + 1));
  return {std::istream_iterator<std::string>(fields), {}};
}

void awaitHandOverTo(const std::filesystem::path& process, dev_t terminal) {
  const std::filesystem::path input = process / "fd/0";
  struct stat file{};
  if (terminal == 0 || stat(input.c_str(), &file) != 0 || file.st_rdev != terminal) return;
  const os::Descriptor slave(open(input.c_str(), O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
  if (slave) awaitHandOver(slave.get());
}

// A parent comes before its children, which is the way that keys take through a wrapper.
void addActivity(const std::string& id, Activity& activity) {
  const std::filesystem::path process = "/proc/" + id;
  const std::vector<std::string> status = fieldsOf(process / "stat");
  if (status.size() <= std::end(kTimeFields)[-1]) return;
  for (const std::size_t field : kTimeFields) {
    activity.processorTime += std::chrono::milliseconds(std::stol(status[field]) * 1000 / sysconf(_SC_CLK_TCK));
  }
  awaitHandOverTo(process, std::stoul(status[kTerminalField]));

  std::error_code gone;
  for (std::filesystem::directory_iterator thread(process / "task", gone), end; thread != end; thread.increment(gone)) {
    const std::vector<std::string> fields = fieldsOf(thread->path() / "stat");
    if (fields.empty() || fields[kStateField] == "R" || fields[kStateField] == "D") activity.atRest = false;
    for (const std::string& child : fieldsOf(thread->path() / "children")) addActivity(child, activity);
  }
}

}  // namespace

Activity activityOf(pid_t root) {
  Activity activity;
  addActivity(std::to_string(root), activity);
  return activity;
}

std::vector<pid_t> listDescendants(pid_t root) {
  std::vector<pid_t> descendants;
  const std::filesystem::path threads = "/proc/" + std::to_string(root) + "/task";
  std::error_code error;
  for (std::filesystem::directory_iterator thread(threads, error), end; thread != end; thread.increment(error)) {
    for (const std::string& child : fieldsOf(thread->path() / "children")) {
      descendants.push_back(std::stoi(child));
      descendants.append_range(listDescendants(descendants.back()));
    }
  }
  return descendants;
}

// FIONREAD would say "nothing" of bytes that are on their way, while poll waits for them.
void awaitHandOver(int slave) {
  pollfd watch{slave, POLLIN, 0};
  poll(&watch, 1, 0);
}

}  // namespace keyline::support
