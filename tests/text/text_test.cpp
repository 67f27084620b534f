#include <gmock/gmock.h>

#include <algorithm>

#include "support/random_text.h"
#include "text/ascii.h"
#include "text/attributes.h"
#include "text/encoding.h"
#include "text/escapes.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::text {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;

const support::Pieces kAwkwardPieces = {"a",  "é",    "\u0301", "\u200D", "👩", "🇩",  "🇪",     "\r",
                                        "\n", "\xff", "\x80",   "\xe6",   "語", "ᄒ", "\u1161"};

std::vector<std::string_view> graphemesOf(std::string_view text) {
  std::vector<std::string_view> graphemes;
  for (Bytes from; from < sizeOf(text); from = nextGrapheme(text, from)) {
    graphemes.push_back(slice(text, from, nextGrapheme(text, from)));
  }
  return graphemes;
}

TEST(Utf8, MalformedSequencesAreInvalid) {
  for (const char* bytes : {"\x80", "\xc0\xaf", "\xe6\x97", "\xed\xa0\x80", "\xf4\x90\x80\x80", "caf\xe9"}) {
    EXPECT_FALSE(isValidUtf8(bytes)) << printable(bytes);
  }
  EXPECT_TRUE(isValidUtf8("aé語😀"));
}

TEST(Utf8, AHighByteIsFoundAnywhereInALongText) {
  const std::string ascii(600, 'a');
  EXPECT_TRUE(isAscii(ascii));
  for (std::size_t at = 0; at < ascii.size(); ++at)
    EXPECT_FALSE(isAscii(std::string(ascii).replace(at, 1, "\xE9"))) << at;
}

TEST(Utf8, AnyBytesDecodeAlikeInBothDirectionsAndEncodeBack) {
  support::Dice dice(1);
  for (int round = 0; round < 500; ++round) {
    const std::string text = dice.text(kAwkwardPieces, 8);
    std::string encoded;
    while (encoded.size() < text.size()) {
      const Character character = characterAt(text, sizeOf(encoded));
      appendUtf8(encoded, character.code);
      ASSERT_EQ(characterBefore(text, sizeOf(encoded)).code, character.code) << printable(text);
    }
    ASSERT_EQ(encoded, text);
  }
}

TEST(Graphemes, KeepMarksEmojiAndFlagsTogether) {
  EXPECT_THAT(graphemesOf("e\u0301👩\u200D💻🇩🇪🇫🇷x"), ElementsAre("e\u0301", "👩\u200D💻", "🇩🇪", "🇫🇷", "x"));
}

TEST(Graphemes, ControlCharactersAndInvalidBytesStandAlone) {
  EXPECT_THAT(graphemesOf("\r\n\u0301\xff\u0301"), ElementsAre("\r", "\n", "\u0301", "\xff", "\u0301"));
}

TEST(Graphemes, AreFoundAlikeFromAnyByte) {
  support::Dice dice(2);
  for (int round = 0; round < 3000; ++round) {
    const std::string text = dice.text(kAwkwardPieces, 8);
    Bytes start;
    for (const std::string_view grapheme : graphemesOf(text)) {
      for (Bytes inside; inside < sizeOf(grapheme); inside += 1_bytes) {
        ASSERT_EQ(graphemeStart(text, start + inside).count(), start.count()) << printable(text, true);
      }
      ASSERT_EQ(previousGrapheme(text, start + sizeOf(grapheme)), start);
      start += sizeOf(grapheme);
    }
  }
}

TEST(Widths, AreThoseOfTerminals) {
  const std::pair<const char*, Count> cases[] = {{"abc", 3}, {"語", 2},     {"e\u0301", 1},      {"😀", 2},
                                                 {"🇩🇪", 2},  {"\u00AD", 1}, {"\u1112\u1161", 2}, {"\u0915\u093E", 2}};
  for (const auto& [text, width] : cases) EXPECT_EQ(widthOf(text).count(), width) << text;
}

TEST(Case, MapsOneCharacterToOne) {
  EXPECT_EQ(toUpper("straße é\xff"), "STRAßE É\xff");
  EXPECT_EQ(toLower("ÉCOLE Я"), "école я");
  EXPECT_EQ(foldCase("ΟΔΟΣ"), foldCase("οδος"));
}

TEST(Words, AreLettersDigitsAndMarks) {
  for (const char32_t code : std::u32string_view(U"aZ9é語\u0301")) EXPECT_TRUE(isAlphanumeric(code));
  for (const char32_t code : std::u32string_view(U"_- €😀")) EXPECT_FALSE(isAlphanumeric(code));
}

TEST(Escapes, AreStrippedWhole) {
  EXPECT_EQ(stripEscapes("\x1b[1;31ma\x1b]0;t\ab\x1b]8;;x\x1b\\c\x1b(Bd\x1b=\te\x1b[3"), "abcd\te");
}

TEST(Escapes, PrintableTextHasNothingLive) {
  EXPECT_EQ(printable("a\x1b\x7f\n\xff\u009Bé"), "a^[^?^J\\377\\302\\233é");
  EXPECT_EQ(printable("é", true), "\\303\\251");
}

TEST(Attributes, KeepOnlyWhatIsInForce) {
  const std::array<const char*, 3> cases[] = {
      {"", "1;31", "1;31"}, {"1;31", "92", "1;92"}, {"1;31", "", ""},           {"1;2;4", "22", "4"},
      {"31", "0;7", "7"},   {"4;31", "24;39", ""},  {"31", "38;5;0", "38;5;0"}, {"1", "48;2;0;0;0;4", "1;4;48;2;0;0;0"},
      {"4", "4:3", "4:3"},  {"1", "38;5", "1"},     {"1", "0m\x1b[2J", "1"},    {"1", "31;", ""}};
  for (const auto& [before, changes, after] : cases) EXPECT_EQ(applyAttributes(before, changes), after) << changes;
}

TEST(Normalization, RemovesBomsAndConvertsLineEnds) {
  const auto [text, encodingError] = normalizeText("\uFEFFcafé\r\n\uFEFF😀\rend\n", "file");
  EXPECT_EQ(text, "café\n😀\nend\n");
  EXPECT_FALSE(encodingError);
}

TEST(Normalization, RejectsWideEncodingsAndNamesOnlyThoseWithABom) {
  const std::pair<std::string, std::string> cases[] = {{"\xFF\xFEx\0"s, "but UTF-16;"},
                                                       {"\xFE\xFF\0x"s, "but UTF-16;"},
                                                       {"\xFF\xFE\0\0x\0\0\0"s, "but UTF-32;"},
                                                       {"\0\0\xFE\xFF\0\0\0x"s, "but UTF-32;"},
                                                       {"x\0\n\0"s, "its encoding"},
                                                       {"\0x\0\r\0\n"s, "its encoding"},
                                                       {"x\0\0\0\n\0\0\0"s, "its encoding"},
                                                       {"\x9E\x8A\n\0\x9E\x8A\n\0"s, "its encoding"}};
  for (const auto& [bytes, expected] : cases) {
    const auto [text, encodingError] = normalizeText(bytes, "file");
    EXPECT_EQ(text, "");
    EXPECT_THAT(encodingError.value_or(""), testing::HasSubstr(expected));
  }
}

TEST(Normalization, AcceptsNulsLeftByACrash) {
  for (const std::string& bytes : {"one\ntwo\0\0\0\0\nthree\n"s, "a\0b and more\n"s, "one\n\0\0two\nth\0"s})
    EXPECT_FALSE(normalizeText(bytes, "file").encodingError);
}

TEST(Normalization, ReportsInvalidBytesOnlyOutsideComments) {
  const CommentSyntax comments{.lineMarkers = "#;", .allowsTrailing = true};
  for (const char* bytes : {" # caf\xE9\nx", "; caf\xE9", "x = 'y' # caf\xE9", "it's # caf\xE9's"})
    EXPECT_FALSE(normalizeText(bytes, "file", comments).encodingError) << bytes;
  for (const char* bytes : {"caf\xE9 # x", "x#\xE9", "x = 'y # \xE9'"}) {
    const auto [text, encodingError] = normalizeText(bytes, "file", comments);
    EXPECT_EQ(text, bytes);
    EXPECT_THAT(encodingError.value_or(""), testing::StartsWith("file: not UTF-8"));
  }
}

TEST(Encoding, AFileWithUtf8LinesGetsNoCommandThatWouldGarbleThem) {
  const std::string error = normalizeText("caf\xE9\nyanké\n", "file").encodingError.value_or("");
  EXPECT_THAT(error, testing::AllOf(testing::HasSubstr("such as 'caf"), testing::Not(testing::HasSubstr("cp --"))));
}

TEST(Ascii, SplitsAndTrims) {
  EXPECT_THAT(splitLines("a\n\nb\n"), ElementsAre("a", "", "b"));
  EXPECT_THAT(splitWords(" a \tb "), ElementsAre("a", "b"));
  EXPECT_EQ(trim(" \t"), "");
  EXPECT_TRUE(equalsIgnoreCase("On", "oN"));
  EXPECT_FALSE(equalsIgnoreCase("[", "{"));
}

TEST(Ascii, ParsesOnlyWholeIntegers) {
  EXPECT_EQ(parseInteger("+12"), 12);
  EXPECT_EQ(parseInteger("-ff", 16), -255);
  for (const char* text : {"", "+", "+-1", "1x", " 1", "99999999999999999999"})
    EXPECT_FALSE(parseInteger(text)) << text;
}

}  // namespace
}  // namespace keyline::text
