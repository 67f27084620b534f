// Output with whole, cut and forged notices in it reads the same however it is cut, and none reaches the terminal.
#include <fuzzer/FuzzedDataProvider.h>

#include <cstdlib>
#include <vector>

#include "console/notices.h"

namespace {

using keyline::console::Notice;

std::pair<std::string, std::vector<Notice>> readInPieces(std::string_view bytes, std::size_t piece) {
  std::pair<std::string, std::vector<Notice>> heard;
  keyline::console::NoticeReader reader("t");
  for (std::size_t at = 0; at < bytes.size(); at += piece) {
    reader.read(
        bytes.substr(at, piece), [&](std::string_view output) { heard.first += output; },
        [&](const Notice& notice) { heard.second.push_back(notice); });
  }
  heard.first += reader.release();
  return heard;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  const auto piece = input.ConsumeIntegralInRange<std::size_t>(1, 40);
  std::string bytes;
  while (input.remaining_bytes() > 0) {
    const std::string text = input.ConsumeRandomLengthString(40);
    bytes += input.ConsumeBool() ? text
                                 : keyline::console::encode({Notice::Kind::LineRead, text}, "t")
                                       .substr(0, input.ConsumeIntegralInRange(0, 120));
  }
  const Notice last{Notice::Kind::ReadBegins, "> "};
  bytes += "." + encode(last, "t") + "end";
  const auto heard = readInPieces(bytes, piece);
  if (heard != readInPieces(bytes, bytes.size()) || !heard.first.ends_with(".end")) std::abort();
  if (heard.second.empty() || heard.second.back() != last) std::abort();
  return 0;
}
