// ELF's hash table finds a dynamic symbol by its name, and implies how many there are. This uses no library, so that
// code inside the loader can share it.
#pragma once

#include <cstddef>
#include <cstdint>

namespace keyline::os {

// `word(n)` is the nth 32-bit word of a DT_GNU_HASH table.
template <typename Word>
class GnuHashTable {
 public:
  explicit GnuHashTable(const Word& word)
      : word_(word), buckets_(word(0)), firstHashed_(word(1)), bucketsStart_(4 + word(2) * (sizeof(std::size_t) / 4)) {}

  std::size_t symbolCount() const {
    std::size_t last = 0;
    for (std::size_t bucket = 0; bucket < buckets_; ++bucket) {
      if (const std::size_t start = word_(bucketsStart_ + bucket); start > last) last = start;
    }
    if (last < firstHashed_) return firstHashed_;
    while (!endsChain(last)) ++last;
    return last + 1;
  }

  // Whether `isIt(index)` holds for any symbol whose name has the same hash.
  template <typename Name, typename Test>
  bool has(const Name& name, const Test& isIt) const {
    std::uint32_t hash = 5381;
    for (const unsigned char byte : name) hash = hash * 33 + byte;
    std::size_t index = buckets_ == 0 ? 0 : word_(bucketsStart_ + hash % buckets_);
    if (index == 0 || index < firstHashed_) return false;
    for (;; ++index) {
      if ((link(index) | 1) == (hash | 1) && isIt(index)) return true;
      if (endsChain(index)) return false;
    }
  }

 private:
  // A symbol's hash, but for the lowest bit.
  std::uint32_t link(std::size_t index) const { return word_(bucketsStart_ + buckets_ + index - firstHashed_); }
  bool endsChain(std::size_t index) const { return (link(index) & 1) != 0; }

  Word word_;
  std::size_t buckets_;
  std::size_t firstHashed_;
  std::size_t bucketsStart_;
};

}  // namespace keyline::os
