// Linux's system calls, for code that runs inside the loader and so has no C library.
#pragma once

#include <fcntl.h>
#include <sys/syscall.h>

#include <cstddef>

namespace keyline::library::bare {

// Returns the negated errno value on failure.
inline long callKernel(long number, long first, long second = 0, long third = 0, long fourth = 0) {
#if defined(__x86_64__)
  register long fourthRegister asm("r10") = fourth;
  asm volatile("syscall"
               : "+a"(number)
               : "D"(first), "S"(second), "d"(third), "r"(fourthRegister)
               : "rcx", "r11", "memory");
  return number;
#elif defined(__aarch64__)
  register long numberRegister asm("x8") = number;
  register long result asm("x0") = first;
  register long secondRegister asm("x1") = second;
  register long thirdRegister asm("x2") = third;
  register long fourthRegister asm("x3") = fourth;
  asm volatile("svc 0"
               : "+r"(result)
               : "r"(numberRegister), "r"(secondRegister), "r"(thirdRegister), "r"(fourthRegister)
               : "memory");
  return result;
#else
#error "The audit module is built for x86-64 and arm64 only"
#endif
}

inline long toWord(const void* pointer) { return reinterpret_cast<long>(pointer); }

class File {
 public:
  explicit File(const char* path) : descriptor_(callKernel(SYS_openat, AT_FDCWD, toWord(path), O_RDONLY | O_CLOEXEC)) {}
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() {
    if (descriptor_ >= 0) callKernel(SYS_close, descriptor_);
  }

  template <typename Record>
  bool readAt(std::size_t offset, Record& record) const {
    return callKernel(SYS_pread64, descriptor_, toWord(&record), sizeof record, static_cast<long>(offset)) ==
           sizeof record;
  }

  // Returns the number of bytes read, which is 0 at the end of the file and on failure.
  std::size_t readBytes(std::size_t offset, char* buffer, std::size_t capacity) const {
    const long size =
        callKernel(SYS_pread64, descriptor_, toWord(buffer), static_cast<long>(capacity), static_cast<long>(offset));
    return size > 0 ? size : 0;
  }

 private:
  long descriptor_;
};

// `target` is empty on failure.
inline void readLink(const char* path, char* target, std::size_t capacity) {
  const long size = callKernel(SYS_readlinkat, AT_FDCWD, toWord(path), toWord(target), static_cast<long>(capacity) - 1);
  target[size > 0 ? size : 0] = '\0';
}

// Returns only on failure.
inline void execute(const char* path, char* const* arguments, char* const* environment) {
  callKernel(SYS_execve, toWord(path), toWord(arguments), toWord(environment));
}

}  // namespace keyline::library::bare
