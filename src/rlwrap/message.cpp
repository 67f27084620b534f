#include "rlwrap/message.h"

#include <array>
#include <cstdint>
#include <cstring>

#include "text/ascii.h"

namespace keyline::rlwrap {
namespace {

using Length = std::uint32_t;
constexpr std::size_t kHeaderSize = 1 + sizeof(Length);
constexpr std::size_t kLengthDigits = 8;
constexpr std::string_view kHexDigits = "0123456789abcdef";

struct TagInfo {
  Tag tag;
  char byte;
  std::string_view name;
};

constexpr std::array<TagInfo, 13> kTags{{
    {Tag::Input, '\x00', "input"},
    {Tag::Output, '\x01', "output"},
    {Tag::History, '\x02', "history"},
    {Tag::Completion, '\x03', "completion"},
    {Tag::Prompt, '\x04', "prompt"},
    {Tag::Hotkey, '\x05', "hotkey"},
    {Tag::Signal, '\x06', "signal"},
    {Tag::Interests, '\x7F', "interests"},
    {Tag::Tweak, '\xFB', "tweak"},
    {Tag::AddWords, '\xFC', "add words"},
    {Tag::RemoveWords, '\xFD', "remove words"},
    {Tag::Print, '\xFE', "print"},
    {Tag::Error, '\xFF', "error"},
}};

const TagInfo& infoOf(Tag tag) {
  for (const TagInfo& info : kTags) {
    if (info.tag == tag) return info;
  }
  throw std::logic_error("a tag is missing from the table");
}

Tag tagOf(char byte) {
  for (const TagInfo& info : kTags) {
    if (info.byte == byte) return info.tag;
  }
  throw ProtocolError("sent a message with the unknown tag " + std::to_string(byte & 0xFF));
}

std::size_t takeFieldLength(std::string_view& text) {
  const std::string_view digits = text.substr(0, kLengthDigits);
  text.remove_prefix(digits.size());
  const std::optional<Count> length = text::parseInteger(digits, 16);
  if (digits.size() < kLengthDigits || !length || *length < 0 || Bytes(*length) > sizeOf(text)) {
    throw ProtocolError("sent a malformed list");
  }
  return *length;
}

}  // namespace

std::string_view nameOf(Tag tag) { return infoOf(tag).name; }

std::size_t numberOf(Tag tag) { return infoOf(tag).byte & 0xFF; }

std::string encode(Tag tag, std::string_view text) {
  if (text.size() > kMessageLimit) throw ProtocolError("cannot be sent a message of more than 256 MB");
  const Length length = (text.size() + 1) & 0xFFFFFFFF;
  std::string message(kHeaderSize, infoOf(tag).byte);
  std::memcpy(&message[1], &length, sizeof length);
  message.reserve(kHeaderSize + length);
  message += text;
  message += '\n';
  return message;
}

void MessageDecoder::feed(std::string_view bytes) {
  buffer_.erase(0, consumed_);
  consumed_ = 0;
  buffer_ += bytes;
}

std::optional<Message> MessageDecoder::next() {
  const std::string_view rest = slice(buffer_, Bytes(consumed_));
  if (rest.empty()) return std::nullopt;
  const Tag tag = tagOf(rest.front());
  if (rest.size() < kHeaderSize) return std::nullopt;
  Length length = 0;
  std::memcpy(&length, &rest[1], sizeof length);
  if (length > kMessageLimit + 1) throw ProtocolError("sent a message of more than 256 MB");
  if (rest.size() - kHeaderSize < length) return std::nullopt;
  const std::string_view body = rest.substr(kHeaderSize, length);
  if (!body.ends_with('\n')) throw ProtocolError("sent a message that does not end in a line feed");
  consumed_ += kHeaderSize + length;
  return Message{tag, std::string(body.substr(0, length - 1))};
}

std::string encodeList(const std::vector<std::string>& fields) {
  std::string text;
  for (const std::string& field : fields) {
    for (std::size_t digit = kLengthDigits; digit-- > 0;) text += kHexDigits[(field.size() >> (4 * digit)) & 0xF];
    text += field;
  }
  return text;
}

std::vector<std::string> decodeList(std::string_view text) {
  std::vector<std::string> fields;
  while (!text.empty()) {
    const std::size_t length = takeFieldLength(text);
    fields.emplace_back(text.substr(0, length));
    text.remove_prefix(length);
  }
  return fields;
}

std::optional<Tweak> decodeTweak(std::string_view text) {
  constexpr std::string_view kSeparator = "::";
  if (!text.starts_with('@')) return std::nullopt;
  text.remove_prefix(1);
  std::vector<std::string> fields;
  for (std::size_t end = 0; (end = text.find(kSeparator)) != std::string_view::npos;) {
    fields.emplace_back(text.substr(0, end));
    text.remove_prefix(end + kSeparator.size());
  }
  if (fields.empty()) return std::nullopt;
  // rlwrap's libraries end the last value with a separator and a line feed.
  if (!text.empty() && text != "\n") fields.emplace_back(text);
  return Tweak{fields.front(), {fields.begin() + 1, fields.end()}};
}

}  // namespace keyline::rlwrap
