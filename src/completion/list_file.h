// Reads a word list in pieces of whole rows, so that keys can be served between them.
#pragma once

#include <string>

#include "completion/sources.h"
#include "os/descriptor.h"

namespace keyline::completion {

// Decoding and indexing this much takes a few milliseconds.
inline constexpr std::size_t kPieceSize = std::size_t{256} * 1024;

// All the rest at once is quicker, for one who waits for it anyway.
enum class Amount { Piece, Rest };

class ListFile {
 public:
  // Throws os::Error.
  explicit ListFile(std::string path);

  bool isAtEnd() const { return !file_; }
  bool isLong() const;
  // Omits lines that are not valid UTF-8. A read error ends the file.
  std::string read(Amount amount, const Warn& warn);

 private:
  std::string readBytes(Amount amount);

  std::string path_;
  os::Descriptor file_;
  std::string unfinishedRow_;
  bool isAtStart_ = true;
  bool reportedEncodingError_ = false;
};

}  // namespace keyline::completion
