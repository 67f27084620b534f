// Any output into the prompt tracker, with any line drawn after it, at any size.
#include <fuzzer/FuzzedDataProvider.h>

#include <cstdlib>

#include "console/screen.h"
#include "text/unicode.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace keyline;
  FuzzedDataProvider input(data, size);
  const auto anySize = [&] {
    return text::ScreenSize{Columns(input.ConsumeIntegralInRange(0, 20)), input.ConsumeIntegralInRange(0, 6)};
  };
  console::Screen screen(anySize(), {.dumb = input.ConsumeBool(), .reflows = input.ConsumeBool()});
  while (input.remaining_bytes() > 0) {
    const std::string bytes = input.ConsumeRandomLengthString();
    switch (input.ConsumeIntegralInRange(0, 7)) {
      case 0:
        screen.output(bytes, console::Screen::Typing::No);
        if (!screen.pending().ends_with(bytes)) std::abort();
        break;
      case 1:
        screen.output(bytes, console::Screen::Typing::Yes);
        break;
      case 2:
        screen.setKnownPrompts([known = screen.promptText()](std::string_view tail) { return tail == known; });
        screen.markAnswered();
        break;
      case 3:
        screen.resize(anySize());
        break;
      case 4:
        screen.list(bytes, {{screen.previousLine()}, {screen.promptText()}});
        break;
      case 5:
        screen.replacePrompt(bytes);
        break;
      default:
        screen.show({.promptPrefix = input.ConsumeRandomLengthString(8),
                     .text = bytes,
                     .cursor = text::graphemeStart(bytes, Bytes(input.ConsumeIntegral<std::uint8_t>())),
                     .suggestion = {input.ConsumeRandomLengthString(8)},
                     .below = std::vector<text::StyledLine>(input.ConsumeIntegralInRange(0, 2), {bytes}),
                     .horizontalScroll = input.ConsumeBool()});
    }
  }
  return 0;
}
