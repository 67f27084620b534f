#include "library/history/loaded_file.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "text/ascii.h"

namespace keyline::library::history_api {

bool isTimestamp(std::string_view line, char mark) {
  return mark != 0 && line.size() > 1 && line[0] == mark && text::isDigit(line[1]);
}

LoadedFile::LoadedFile(std::string bytes, LoadOptions options)
    : bytes_(std::move(bytes)), options_(std::move(options)) {
  records_.reserve(history::countLineFeeds(bytes_));
  const char* timestamp = nullptr;
  const std::string_view all = bytes_;
  // As with GNU's library, what follows the last line feed is no line.
  for (std::size_t start = 0, end = 0; (end = all.find('\n', start)) != std::string_view::npos; start = end + 1) {
    char* line = bytes_.data() + start;
    const std::size_t size = end - start - (end > start && all[end - 1] == '\r' ? 1 : 0);
    line[size] = '\0';
    if (isTimestamp({line, size}, options_.timestampMark)) {
      timestamp = line;
    } else if (++linesRead_ <= options_.from) {
      timestamp = nullptr;
      continue;
    } else if (*line != '\0') {
      addLine(line, size, std::exchange(timestamp, nullptr));
    }
    if (options_.to >= 0 && linesRead_ >= std::max(options_.from, options_.to)) break;
  }
}

void LoadedFile::addLine(char* line, std::size_t size, const char* timestamp) {
  const bool continues = options_.multiLine && timestamp == nullptr;
  if (options_.multiLine) size = std::strlen(line);  // a zero byte ends the line, but not the entry
  if (continues && !records_.empty()) {
    *endOfNewest_ = '\n';
    std::memmove(endOfNewest_ + 1, line, size + 1);
    endOfNewest_ += size + 1;
  } else if (continues && options_.followsAnEntry) {
    continuation_.append("\n").append(line);
  } else {
    records_.push_back({line, timestamp});
    endOfNewest_ = line + size;
  }
}

std::string_view LoadedFile::timestamp(int index) const {
  const char* own = records_[index].timestamp;
  return own != nullptr ? std::string_view(own) : std::string_view(options_.defaultTimestamp);
}

std::optional<int> LoadedFile::find(int from, int to, const history::Matcher& matcher) const {
  const auto direction = to < from ? history::Direction::Older : history::Direction::Newer;
  auto oldest = records_.begin() + std::min(from, to);
  auto end = records_.begin() + std::max(from, to) + 1;
  while (oldest != end) {
    const char* newest = std::prev(end)->line;
    const auto place = matcher.findCandidate({oldest->line, newest + std::strlen(newest)}, direction);
    if (!place) break;
    const auto candidate = std::prev(std::ranges::upper_bound(oldest, end, oldest->line + *place, {}, &Record::line));
    if (matcher.matches(candidate->line)) return static_cast<int>(candidate - records_.begin());
    if (direction == history::Direction::Older) {
      end = candidate;
    } else {
      oldest = candidate + 1;
    }
  }
  return std::nullopt;
}

}  // namespace keyline::library::history_api
