// The wire format of rlwrap's filter protocol: a tag byte, a 32-bit length in the machine's byte order, and that many
// bytes, of which the last is a line feed. No I/O here.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace keyline::rlwrap {

enum class Tag : unsigned char {
  Input = 0,
  Output = 1,
  History = 2,
  Completion = 3,
  Prompt = 4,
  Hotkey = 5,
  Signal = 6,
  Interests = 127,
  // Out of band: any number of these may come before a reply.
  Tweak = 251,
  AddWords = 252,
  RemoveWords = 253,
  Print = 254,
  Error = 255,
};

struct Message {
  Tag tag;
  std::string text;  // without the final line feed
  bool operator==(const Message&) const = default;
};

// what() completes the sentence "The filter ...".
class ProtocolError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

constexpr std::size_t kMessageLimit = std::size_t{256} << 20;

// "prompt", "history" and so on.
std::string_view nameOf(Tag tag);
std::size_t numberOf(Tag tag);

// Throws ProtocolError past the limit.
std::string encode(Tag tag, std::string_view text);

// Cuts a stream into messages, however it arrives. Memory grows with the bytes received, not with the length claimed.
class MessageDecoder {
 public:
  void feed(std::string_view bytes);
  // Nothing until a whole message has arrived. Throws ProtocolError as soon as the bytes cannot be one.
  std::optional<Message> next();

 private:
  std::string buffer_;
  std::size_t consumed_ = 0;
};

// In a list, each field follows its length as 8 hex digits.
std::string encodeList(const std::vector<std::string>& fields);
// Throws ProtocolError.
std::vector<std::string> decodeList(std::string_view text);

// "@NAME::VALUE::…" in a Tweak message.
struct Tweak {
  std::string name;
  std::vector<std::string> values;
  bool operator==(const Tweak&) const = default;
};

// Nothing for any other text, which is to be ignored.
std::optional<Tweak> decodeTweak(std::string_view text);

}  // namespace keyline::rlwrap
