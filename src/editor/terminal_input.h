// What a terminal sends besides plain keys: replies, mouse and focus reports, and keys in the encodings of kitty and of
// xterm's modifyOtherKeys, which a program may have turned on.
#pragma once

#include <string>
#include <string_view>

namespace keyline::editor {

struct DecodedInput {
  enum class Kind {
    Plain,       // None of these.
    MayBegin,    // As likely a key with Meta as the start of one of these.
    Unfinished,  // The start of one.
    Decoded,
  };

  Kind kind = Kind::Plain;
  std::size_t size = 0;
  // What a plain terminal would have sent in its place: nothing, for a reply or a report.
  std::string keys = {};
};

// Looks at the start of the input.
DecodedInput decodeInput(std::string_view input);
// The same for replies to queries alone: keys, mouse reports and focus reports are Plain.
DecodedInput decodeReply(std::string_view input);

}  // namespace keyline::editor
