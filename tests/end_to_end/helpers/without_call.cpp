// without_call SYSCALL ARGUMENT COMMAND...: runs the command as on a kernel that lacks a system call. Unless ARGUMENT
// is 0, only calls with that second argument fail: one request of ioctl.
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <string>

int main(int count, char** words) {
  if (count < 4) return 2;
  const auto number = [&](int index) { return static_cast<unsigned>(std::strtoul(words[index], nullptr, 10)); };
  const unsigned char ifOtherArgument = number(2) == 0 ? 0 : 1;
  auto program = std::to_array<sock_filter>({
      {BPF_LD | BPF_W | BPF_ABS, 0, 0, offsetof(seccomp_data, nr)},
      {BPF_JMP | BPF_JEQ | BPF_K, 0, 3, number(1)},
      {BPF_LD | BPF_W | BPF_ABS, 0, 0, offsetof(seccomp_data, args[1])},
      {BPF_JMP | BPF_JEQ | BPF_K, 0, ifOtherArgument, number(2)},
      {BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ERRNO | unsigned{ENOSYS}},
      {BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ALLOW},
  });
  const sock_fprog filter{program.size(), program.data()};
  if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 && prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0) {
    execvp(words[3], words + 3);
  }
  std::perror("without_call");
  return 1;
}
