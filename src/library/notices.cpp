#include "library/notices.h"

#include "library/interface.h"
#include "library/streams.h"

namespace keyline::library {

void tell(const console::Notice& notice) { lasting().wrapper.tell(notice); }

bool outputTakesNotices() { return lasting().wrapper.isReachedBy(fileno(outputStream())); }

void writeAsDrawing(std::string_view bytes, console::Notice::Kind end) {
  Wrapper::writeAfterStream(fileno(outputStream()), encodeDrawing(bytes, end));
}

std::string encodeDrawing(std::string_view bytes, console::Notice::Kind end, const std::string& picture) {
  using Kind = console::Notice::Kind;
  const std::string& token = lasting().wrapper.handoff().noticeToken;
  const std::string presumption = picture.empty() ? "" : console::encode({Kind::DrawingPresumes, picture}, token);
  return presumption + console::encode({Kind::DrawingBegins}, token).append(bytes) + console::encode({end}, token);
}

std::string encodeConditionalDrawing(std::string_view bytes) {
  if (bytes.empty()) return {};
  const std::string& token = lasting().wrapper.handoff().noticeToken;
  return console::encode({console::Notice::Kind::DrawingBegins, std::string(bytes)}, token) +
         console::encode({console::Notice::Kind::DrawingEnds}, token);
}

}  // namespace keyline::library
