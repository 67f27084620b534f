#include "console/notices.h"

#include <algorithm>
#include <utility>

#include "os/random.h"

namespace keyline::console {
namespace {

constexpr std::string_view kNoticeStart = "\033_";
constexpr std::string_view kNoticeEnd = "\033\\";
constexpr std::string_view kHalves = "\xB0\xB1\xB2\xB3\xB4\xB5\xB6\xB7\xB8\xB9\xBA\xBB\xBC\xBD\xBE\xBF";
constexpr std::string_view kHighHalves{"\x00\x10\x20\x30\x40\x50\x60\x70\x80\x90\xA0\xB0\xC0\xD0\xE0\xF0", 16};
constexpr std::string_view kEraseBelow = "\033[J";
// Twice the longest line, and a little.
constexpr std::size_t kLongestNotice = std::size_t{129} << 20;

bool isHalf(char byte) { return (byte & 0xF0) == 0xB0; }

void appendHalves(std::string_view bytes, std::string& out) {
  for (const char byte : bytes) out += {kHalves[(byte >> 4) & 0xF], kHalves[byte & 0xF]};
}

std::string openerFor(std::string_view token) {
  std::string opener(kNoticeStart);
  appendHalves(token, opener);
  return opener;
}

}  // namespace

std::string newNoticeToken() { return os::randomLetters(10); }

std::string encode(const Notice& notice, std::string_view token) {
  std::string bytes = openerFor(token);
  appendHalves(std::string{std::to_underlying(notice.kind)}, bytes);
  appendHalves(notice.text, bytes);
  return bytes.append(kNoticeEnd);
}

NoticeReader::NoticeReader(std::string_view token) : opener_(openerFor(token)) {}

void NoticeReader::read(std::string_view bytes, const OnOutput& onOutput, const OnNotice& onNotice) {
  while (!bytes.empty()) {
    if (place_ == Place::Outside) {
      bytes = readOutside(bytes, onOutput);
    } else if (place_ == Place::Body) {
      const std::string_view halves(bytes.begin(), std::ranges::find_if_not(bytes, isHalf));
      if (body_.size() < kLongestNotice) body_ += halves;
      bytes.remove_prefix(halves.size());
      if (bytes.empty()) return;
      place_ = bytes.front() == kNoticeEnd.front() ? Place::Closer : Place::Outside;
      if (place_ == Place::Closer) bytes.remove_prefix(1);
    } else if (bytes.front() == kNoticeEnd.back()) {
      place_ = Place::Outside;
      bytes.remove_prefix(1);
      deliver(onOutput, onNotice);
    } else {
      // It was cut short, and that Escape begins something else.
      place_ = Place::Outside;
      matched_ = 1;
    }
  }
}

// Returns what is left after the next opener.
std::string_view NoticeReader::readOutside(std::string_view bytes, const OnOutput& onOutput) {
  if (matched_ == 0) {
    std::size_t start = bytes.find(opener_);
    if (start == std::string_view::npos) {
      start = bytes.rfind(opener_.front());
      if (start == std::string_view::npos || !opener_.starts_with(bytes.substr(start))) start = bytes.size();
    }
    if (start > 0) passOutput(bytes.substr(0, start), onOutput);
    bytes.remove_prefix(start);
  }
  while (!bytes.empty() && matched_ < opener_.size() && bytes.front() == opener_[matched_]) {
    bytes.remove_prefix(1);
    ++matched_;
  }
  if (matched_ == opener_.size()) {
    place_ = Place::Body;
    matched_ = 0;
    body_.clear();
  } else if (!bytes.empty()) {
    onOutput(release());
  }
  return bytes;
}

std::string NoticeReader::release() { return opener_.substr(0, std::exchange(matched_, 0)); }

void NoticeReader::passOutput(std::string_view bytes, const OnOutput& onOutput) {
  hasLineFeedSinceDrawing_ = hasLineFeedSinceDrawing_ || (!isInDrawing_ && bytes.contains('\n'));
  onOutput(bytes);
}

void NoticeReader::deliver(const OnOutput& onOutput, const OnNotice& onNotice) {
  const std::string halves = std::exchange(body_, {});
  if (halves.size() % 2 != 0 || halves.empty() || halves.size() >= kLongestNotice) return;
  std::string bytes(halves.size() / 2, '\0');
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const char low = halves[2 * at + 1] & 0xF;
    bytes[at] = kHighHalves[halves[2 * at] & 0xF] | low;
  }
  const Notice notice{Notice::Kind{bytes[0]}, bytes.substr(1)};
  onNotice(notice);
  isInDrawing_ = notice.kind == Notice::Kind::DrawingBegins;
  if (!isInDrawing_) return;
  const bool hasCursorMoved = std::exchange(hasLineFeedSinceDrawing_, false);
  if (!notice.text.empty()) onOutput(hasCursorMoved ? kEraseBelow : notice.text);
}

}  // namespace keyline::console
