#include "os/random.h"

#include <sys/random.h>
#include <unistd.h>

#include <random>

#include "os/descriptor.h"

namespace keyline::os {

std::string randomLetters(std::size_t count) {
  std::string letters(count, '\0');
  if (getentropy(letters.data(), count) != 0) {
    std::minstd_rand fallback(static_cast<unsigned>(Clock::now().time_since_epoch().count() ^ getpid()));
    for (char& letter : letters) letter = static_cast<char>(fallback() >> 8);
  }
  for (char& letter : letters) letter = static_cast<char>('a' + (letter & 0xFF) % 26);
  return letters;
}

}  // namespace keyline::os
