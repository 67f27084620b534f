#include "console/bursts.h"

#include <gtest/gtest.h>

namespace keyline::console {
namespace {

using namespace std::chrono_literals;

TEST(Bursts, TextIsDataButForATabThatEndsIt) {
  const std::pair<std::string, std::string> cases[] = {
      {"a", ""},        {"ab", ""},       {"語é", ""},      {"\t\r", ""},       {"}\r", "}\r"},      {"a\tb", "a\tb"},
      {"sel\t", "sel"}, {"se\t\t", "se"}, {"a\tb\001", ""}, {"\033[Aab\r", ""}, {"a\rb\t", "a\rb\t"}};
  for (const auto& [burst, data] : cases) EXPECT_EQ(Bursts().dataIn(burst, 0_bytes, {}), sizeOf(data)) << burst;
}

TEST(Bursts, AReaderOfSingleBytesFindsTheSame) {
  for (const std::string burst : {"a", "ab", "語", "a\tb", "sel\t", "one\r\ttwo\r"}) {
    Bursts bursts;
    Bytes data;
    for (std::size_t at = 0; at < burst.size(); ++at)
      data += bursts.dataIn(burst.substr(at, 1), Bytes(burst.size() - at - 1), {});
    EXPECT_EQ(data, Bursts().dataIn(burst, 0_bytes, {})) << burst;
  }
}

TEST(Bursts, AFewKeysInTheMiddleOfTypingAreStillThePersons) {
  for (const auto& [pause, data] : {std::pair{20ms, 0_bytes}, {1000ms, 3_bytes}}) {
    Bursts bursts;
    bursts.dataIn("c", 0_bytes, {});
    EXPECT_EQ(bursts.dataIn("u\t;", 0_bytes, os::Time() + pause), data);
  }
}

TEST(Bursts, TheLastPieceOfALongPasteIsDataAndTheNextKeyIsNot) {
  Bursts bursts;
  const os::Time start;
  bursts.dataIn(std::string(1024, 'x'), 0_bytes, start);
  EXPECT_EQ(bursts.dataIn("\t", 0_bytes, start + 1ms), 1_bytes);
  EXPECT_EQ(bursts.dataIn("\t", 0_bytes, start + 100ms), 0_bytes);
}

}  // namespace
}  // namespace keyline::console
