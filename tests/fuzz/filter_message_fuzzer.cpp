// Whatever a filter sends is either refused or decoded to what encodes as the same bytes, however it is cut.
#include <cstdint>
#include <cstdlib>
#include <string>

#include "rlwrap/message.h"

namespace {

using namespace keyline::rlwrap;

void decodeContent(const std::string& text) {
  decodeTweak(text);
  try {
    const std::vector<std::string> fields = decodeList(text);
    if (decodeList(encodeList(fields)) != fields) std::abort();
  } catch (const ProtocolError&) {
    return;
  }
}

// The messages before the first mistake, encoded again.
std::string decodeInPieces(const std::string& stream, std::size_t piece) {
  std::string understood;
  MessageDecoder decoder;
  try {
    for (std::size_t at = 0; at < stream.size(); at += piece) {
      decoder.feed(stream.substr(at, piece));
      while (const std::optional<Message> message = decoder.next()) understood += encode(message->tag, message->text);
    }
  } catch (const ProtocolError&) {
    return understood;
  }
  return understood;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string stream(data, data + size);
  decodeContent(stream);
  const std::string understood = decodeInPieces(stream, size);
  if (!stream.starts_with(understood) || decodeInPieces(stream, 1 + size % 7) != understood) std::abort();
  return 0;
}
