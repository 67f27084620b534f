#include "completion/list_file.h"

#include <utility>

#include "os/file.h"
#include "text/ascii.h"
#include "text/encoding.h"
#include "text/escapes.h"
#include "text/utf8.h"

namespace keyline::completion {

ListFile::ListFile(std::string path) : path_(std::move(path)), file_(os::openForReading(path_)) {}

bool ListFile::isLong() const { return os::sizeOfFile(file_.get()) > kPieceSize; }

std::string ListFile::readBytes(Amount amount) {
  const bool isFirst = std::exchange(isAtStart_, false);
  std::string piece = std::exchange(unfinishedRow_, {});
  if (amount == Amount::Piece && isLong() && os::sizeOfFile(file_.get()) <= os::kFileLimit) {
    const std::size_t kept = piece.size();
    piece.resize(kept + kPieceSize);
    piece.resize(kept + os::readSome(file_.get(), std::span(piece).subspan(kept)).size);
    // UTF-16 and UTF-32 are rejected as a whole.
    if (piece.size() > kept && (!isFirst || !text::hasWideEncoding(piece))) {
      const std::size_t rowsEnd = piece.find_last_of("\r\n") + 1;
      unfinishedRow_ = piece.substr(rowsEnd);
      piece.resize(rowsEnd);
      return piece;
    }
  }
  const os::Descriptor file = std::exchange(file_, {});
  return piece + os::readAll(file.get(), path_);
}

std::string ListFile::read(Amount amount, const Warn& warn) {
  try {
    auto [content, encodingError] = text::normalizeText(readBytes(amount), path_);
    if (!encodingError) return std::move(content);
    if (!std::exchange(reportedEncodingError_, true)) warn(*encodingError);
    std::string validWords;
    for (const std::string_view line : text::splitLines(content)) {
      if (text::isValidUtf8(line)) {
        validWords.append(line);
      } else {
        for (const std::string_view word : text::splitWords(line)) {
          if (text::isValidUtf8(word)) validWords.append(word).push_back(' ');
        }
      }
      validWords.push_back('\n');
    }
    return validWords;
  } catch (const os::Error& error) {
    warn(text::printable(error.what()));
    return {};
  }
}

}  // namespace keyline::completion
