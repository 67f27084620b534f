#include "library/handoff/linux/audit_tls.h"

#include <link.h>

#include <climits>

#include "console/injection.h"
#include "library/handoff/bare_strings.h"
#include "library/handoff/environment.h"
#include "library/handoff/system_calls.h"

namespace keyline::library {
namespace {

constexpr const char* kReserveTunable = "glibc.rtld.optional_static_tls=";
constexpr std::size_t kDefaultReserveSize = 512;
// glibc adds about this much for each audit module, so using it takes nothing from modules that are loaded later.
constexpr std::size_t kFreeSize = 256;
// What a loader without the tunable can spare.
constexpr std::size_t kFixedSpareSize = 1024;
// Avoids a further restart for each small library that follows.
constexpr std::size_t kExtraSize = 4096;
// The alignment of static TLS is fixed with its size.
constexpr std::size_t kMaxAlignment = 64;

struct TlsSegment {
  std::size_t size;
  std::size_t alignment;
};

TlsSegment readTlsSegment(const char* path) {
  const bare::File file(path);
  ElfW(Ehdr) header;
  ElfW(Phdr) segment;
  const std::size_t segmentCount = file.readAt(0, header) ? header.e_phnum : 0;
  for (std::size_t index = 0; index < segmentCount; ++index) {
    if (file.readAt(header.e_phoff + index * sizeof segment, segment) && segment.p_type == PT_TLS)
      return {segment.p_memsz + segment.p_align, segment.p_align};
  }
  return {0, 0};
}

// As glibc parses a tunable: hexadecimal after 0x, octal after 0, and otherwise decimal.
std::size_t parseNumber(const char* text) {
  const bool isHexadecimal = bare::startsWith(text, "0x") || bare::startsWith(text, "0X");
  const int base = isHexadecimal ? 16 : *text == '0' ? 8 : 10;
  std::size_t number = 0;
  for (text += isHexadecimal ? 2 : 0;; ++text) {
    const int lowerCase = *text | 0x20;
    const int digit = *text >= '0' && *text <= '9' ? *text - '0' : lowerCase >= 'a' ? lowerCase - 'a' + 10 : base;
    if (digit >= base) return number;
    number = number * base + digit;
  }
}

char* appendNumber(char* end, std::size_t number) {
  if (number >= 10) end = appendNumber(end, number / 10);
  *end++ = static_cast<char>('0' + number % 10);
  *end = '\0';
  return end;
}

// Returns only on failure. The link's target is tried first, because its base name becomes the process name.
void executeOwnFile(char* const* arguments, char* const* environment) {
  constexpr const char* kOwnFile = "/proc/self/exe";
  char path[PATH_MAX];
  bare::readLink(kOwnFile, path, sizeof path);
  bare::execute(path, arguments, environment);
  bare::execute(kOwnFile, arguments, environment);
}

// Uses the arguments that the kernel has recorded. Returns only on failure.
void executeOwnCommandLine(char* const* environment) {
  const bare::File file("/proc/self/cmdline");
  std::size_t size = 0;
  char chunk[4096];
  while (const std::size_t chunkSize = file.readBytes(size, chunk, sizeof chunk)) size += chunkSize;
  if (size == 0) return;
  auto* text = static_cast<char*>(__builtin_alloca(size));
  if (file.readBytes(0, text, size) != size || text[size - 1] != '\0') return;

  std::size_t argumentCount = 0;
  for (std::size_t offset = 0; offset < size; offset += bare::length(text + offset) + 1) ++argumentCount;
  auto** arguments = static_cast<char**>(__builtin_alloca((argumentCount + 1) * sizeof(char*)));
  for (std::size_t index = 0; index < argumentCount; ++index, text += bare::length(text) + 1) arguments[index] = text;
  arguments[argumentCount] = nullptr;
  executeOwnFile(arguments, environment);
}

}  // namespace

void StaticTlsReserve::begin(char** arguments, char** environment) {
  arguments_ = arguments;
  environment_ = environment;
  while (*environment != nullptr) ++environment;
  for (const auto* entry = reinterpret_cast<ElfW(auxv_t)*>(environment + 1); entry->a_type != AT_NULL; ++entry) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel passes addresses as numbers
    if (entry->a_type == AT_EXECFN) executedFile_ = reinterpret_cast<const char*>(entry->a_un.a_val);
    if (entry->a_type == AT_BASE) isLoaderCommand_ = entry->a_un.a_val == 0;
  }
}

void StaticTlsReserve::addLibrary(const char* path) {
  if (executedFile_ == nullptr) return;
  const TlsSegment segment = readTlsSegment(path);
  usedSize_ += segment.size;
  const std::size_t reserveSize = getReserveSize();
  if (segment.alignment > kMaxAlignment || (!canEnlarge_ && usedSize_ > kFixedSpareSize)) {
    takeOutHandoff(environment_);
    restart(environment_);
  } else if (canEnlarge_ && usedSize_ + kDefaultReserveSize > reserveSize + kFreeSize) {
    restartWithReserve(reserveSize + usedSize_ + kExtraSize);
  }
}

// The last setting counts.
std::size_t StaticTlsReserve::getReserveSize() const {
  std::size_t size = kDefaultReserveSize;
  for (const char* item = valueIn(environment_, console::kTunables.variable); item != nullptr;
       item = bare::nextItem(item)) {
    if (bare::startsWith(item, kReserveTunable)) size = parseNumber(item + bare::length(kReserveTunable));
  }
  return size;
}

void StaticTlsReserve::restartWithReserve(std::size_t size) const {
  constexpr std::size_t kEntryCapacity = 128;
  takeOutAddition(environment_, console::kTunables);
  const char* usersTunables = valueIn(environment_, console::kTunables.variable);
  const auto appendItem = [size](char* end) { appendNumber(bare::append(end, kReserveTunable), size); };

  auto* tunables =
      static_cast<char*>(__builtin_alloca(kEntryCapacity + bare::length(usersTunables ? usersTunables : "")));
  char* end = bare::append(bare::append(tunables, console::kTunables.variable), "=");
  appendItem(usersTunables != nullptr ? bare::append(bare::append(end, usersTunables), ":") : end);
  char addition[kEntryCapacity];
  appendItem(bare::append(bare::append(addition, console::kTunables.addition), "="));

  char padding[kEntryCapacity];
  bare::append(bare::append(padding, console::kTunables.addition), "_PADDING=1");

  auto** environment = static_cast<char**>(__builtin_alloca((countEntries(environment_) + 4) * sizeof(char*)));
  char** next = environment;
  for (char** entry = environment_; *entry != nullptr; ++entry) {
    if (!hasName(*entry, console::kTunables.variable) && !bare::startsWith(*entry, console::kTunables.addition))
      *next++ = *entry;
  }
  *next++ = tunables;
  *next++ = addition;
  // The number of added variables must stay even: see kPaddingVariable.
  if (usersTunables != nullptr) *next++ = padding;
  *next = nullptr;
  restart(environment);
}

void StaticTlsReserve::restart(char** environment) const {
  if (isLoaderCommand_) return executeOwnCommandLine(environment);
  char start[2];
  const bool isScript = bare::File(executedFile_).readAt(0, start) && bare::startsWith(start, "#!");
  // Executing a script again preserves the process name. The kernel then prepends the interpreter's arguments again.
  char** arguments = arguments_;
  while (isScript && *arguments != nullptr && !bare::equal(*arguments, executedFile_)) ++arguments;
  if (!isScript || *arguments != nullptr) bare::execute(executedFile_, arguments, environment);
  // After fexecve, `executedFile_` names a descriptor that may be closed.
  executeOwnFile(arguments_, environment);
}

}  // namespace keyline::library
