#include "console/prompt_tracker.h"

#include <algorithm>
#include <utility>

#include "text/ascii.h"
#include "text/attributes.h"
#include "text/utf8.h"

namespace keyline::console {
namespace {

constexpr std::size_t kPreviousLineLimit = 1024;
constexpr std::size_t kUntidyAttributesLimit = 256;

// Just after the last line feed, or zero. The forward search is the fast one, and settles it for output with none.
Bytes afterLastLineFeed(std::string_view bytes) {
  return bytes.contains('\n') ? Bytes(bytes.rfind('\n') + 1) : 0_bytes;
}

std::string_view lastBytes(std::string_view bytes, std::size_t count) {
  return bytes.substr(bytes.size() - std::min(count, bytes.size()));
}

bool isQuery(std::string_view sequence) {
  const std::string_view body = sequence.substr(1);
  if (body.starts_with(']')) return body.ends_with(";?\a") || body.ends_with(";?\x1b\\");
  if (body.starts_with('P')) return body.starts_with("P$q") || body.starts_with("P+q");
  if (!body.starts_with('[')) return body == "Z";
  if (body.ends_with('t')) {
    const Count report = text::parseInteger(body.substr(1, body.find_first_of(";t") - 1)).value_or(0);
    return report >= 11 && report <= 21;
  }
  return body.ends_with('n') || body.ends_with('c') || body.ends_with("$p") || body == "[?u" ||
         (body.starts_with("[>") && body.ends_with('q'));
}

}  // namespace

void PromptTracker::feed(std::string_view output) {
  Bytes position;
  Bytes lineStart;
  std::string attributesAtLineStart;
  while (position < sizeOf(output)) {
    if (!scanner_.inSequence()) {
      const std::string_view rest = slice(output, position);
      const std::string_view plain = rest.substr(0, rest.find('\x1b'));
      if (const Bytes start = afterLastLineFeed(plain); start > 0_bytes) {
        lineStart = position + start;
        attributesAtLineStart = attributes_;
      }
      position += sizeOf(plain);
      if (position == sizeOf(output)) break;
    }
    const char byte = output[position.count()];
    position += 1_bytes;
    if (byte == '\n' && !scanner_.inString()) {
      scanner_ = {};
      lineStart = position;
      attributesAtLineStart = attributes_;
    } else if (const ScreenSwitch change = scan(byte); change != ScreenSwitch::None) {
      record(slice(output, 0_bytes, position), lineStart, attributesAtLineStart);
      switchScreen(change);
      output = slice(output, position);
      position = lineStart = 0_bytes;
    }
  }
  record(output, lineStart, attributesAtLineStart);
}

void PromptTracker::record(std::string_view output, Bytes lineStart, std::string_view attributesAtLineStart) {
  if (lineStart > 0_bytes) {
    const std::string_view finished = lastBytes(slice(output, 0_bytes, lineStart - 1_bytes), kPreviousLineLimit);
    const Bytes start = afterLastLineFeed(finished);
    const bool continuesLine = sizeOf(finished) + 1_bytes == lineStart && start == 0_bytes;
    previousLine_ = continuesLine ? lastBytes(line_.bytes(), kPreviousLineLimit) : "";
    previousLine_ += slice(finished, start);
    onFirstLine_ = false;
    line_ = PromptLine(size_, {text::applyAttributes("", attributesAtLineStart)});
  }
  line_.append(slice(output, lineStart));
}

PromptTracker::ScreenSwitch PromptTracker::scan(char byte) {
  using Kind = text::EscapeScanner::Kind;
  const Kind kind = scanner_.feed(byte);
  if (kind == Kind::Start) sequence_.clear();
  if (kind == Kind::Control || sequence_.size() == PromptLine::kSequenceLimit) return ScreenSwitch::None;
  sequence_ += byte;
  return kind == Kind::End ? noteSequence() : ScreenSwitch::None;
}

PromptTracker::ScreenSwitch PromptTracker::noteSequence() {
  if (text::isAttributeSequence(sequence_)) {
    const std::string_view changes = text::parametersOf(sequence_);
    if (changes.empty() || changes == "0") {
      attributes_.clear();
    } else {
      attributes_.append(";").append(changes);
    }
    if (attributes_.size() > kUntidyAttributesLimit) attributes_ = text::applyAttributes("", attributes_);
  } else if (sequence_.starts_with("\x1b[?") && std::string_view("hl").contains(sequence_.back())) {
    return noteModes(text::parametersOf(sequence_).substr(1), sequence_.back() == 'h');
  } else if (sequence_ == "\033c") {
    attributes_.clear();
    return noteModes("2004", false);
  } else if (sequence_ == "\033=" || sequence_ == "\033>") {
    requests_.applicationKeypad = sequence_ == "\033=";
    news_.keypadSet = true;
  } else if (isQuery(sequence_)) {
    requests_.awaitsReply = news_.asked = true;
  }
  return ScreenSwitch::None;
}

PromptTracker::ScreenSwitch PromptTracker::noteModes(std::string_view modes, bool on) {
  ScreenSwitch change = ScreenSwitch::None;
  for (const std::string_view mode : text::splitWords(modes, ";")) {
    if (mode == "2004") {
      requests_.bracketedPaste = on;
      news_.bracketedPasteSet = true;
    } else if (mode == "1") {
      requests_.applicationCursorKeys = on;
      news_.keypadSet = true;
    } else if (mode == "1049" || mode == "1047" || mode == "47") {
      change = on ? ScreenSwitch::ToAlternate : ScreenSwitch::ToMain;
    }
  }
  return change;
}

void PromptTracker::switchScreen(ScreenSwitch change) {
  line_.unrecord(sizeOf(sequence_));
  if (change == ScreenSwitch::ToAlternate) {
    if (!mainScreenLine_) mainScreenLine_ = line_;
  } else if (mainScreenLine_) {
    replaceLine(*std::exchange(mainScreenLine_, std::nullopt));
  }
}

void PromptTracker::resize(text::ScreenSize size) {
  size_ = size;
  line_.resize(size);
}

std::string PromptTracker::previousLine() const {
  const std::string plain = text::stripEscapes(previousLine_);
  const std::string_view line = text::trimRight(plain, "\r");
  return std::string(line.substr(line.rfind('\r') + 1));
}

void PromptTracker::replaceLine(PromptLine line) {
  line_ = std::move(line);
  line_.resize(size_);
  attributes_ = line_.grid().pen.attributes;
}

bool PromptTracker::midSequence() const { return scanner_.inSequence() || line_.midCharacter(); }

void PromptTracker::abandonSequence() {
  scanner_ = {};
  line_.abandonSequence();
}

}  // namespace keyline::console
