#include "console/terminal_replies.h"

#include "editor/terminal_input.h"
#include "text/ascii.h"
#include "text/attributes.h"

namespace keyline::console {

SplitInput splitReplies(std::string_view input) {
  using Kind = editor::DecodedInput::Kind;
  SplitInput split;
  while (!input.empty()) {
    const editor::DecodedInput reply = editor::decodeReply(input);
    if (reply.kind == Kind::MayBegin || reply.kind == Kind::Unfinished) {
      split.undecided = input;
      break;
    }
    const bool isReply = reply.kind == Kind::Decoded;
    const std::string_view consumed = input.substr(0, isReply ? reply.size : 1);
    (isReply ? split.replies : split.keys) += consumed;
    input.remove_prefix(consumed.size());
  }
  return split;
}

std::optional<Columns> takeCursorReport(std::string& replies) {
  for (Bytes at; at < sizeOf(replies);) {
    const std::string_view reply = slice(replies, at, at + Bytes(editor::decodeReply(slice(replies, at)).size));
    if (reply.empty()) break;
    const std::string_view position =
        reply.starts_with("\x1b[") && reply.ends_with('R') ? text::parametersOf(reply) : "";
    if (const std::optional<Count> column = text::parseInteger(position.substr(position.find(';') + 1))) {
      replies.erase(at.count(), reply.size());
      return Columns(std::max<Count>(*column - 1, 0));
    }
    at += sizeOf(reply);
  }
  return std::nullopt;
}

}  // namespace keyline::console
