#include "history/expansion.h"

#include <algorithm>

#include "history/modifiers.h"
#include "history/reference.h"
#include "text/ascii.h"

namespace keyline::history {
namespace {

class LineExpander {
 public:
  LineExpander(const ExpansionSyntax& syntax, Events& events, ExpansionMemory& memory)
      : syntax_(syntax), events_(events), memory_(memory), quote_(syntax.openQuote) {}

  ExpandedLine run(std::string_view typed) {
    const bool isQuick = typed.starts_with(syntax_.quickSubstitution);
    const std::string implied = isQuick ? std::string(2, syntax_.reference) + ":s" : "";
    line_ = implied + std::string(typed);
    for (rest_ = line_; !rest_.empty();) {
      if (startsComment()) {
        copy(rest_.size());
      } else if (!startsReference()) {
        copyCharacter();
      } else if (auto error = expandReference(implied.size())) {
        return {std::string(typed), std::move(error)};
      }
    }
    return std::move(result_);
  }

 private:
  std::size_t place() const { return line_.size() - rest_.size(); }
  bool isProtected() const { return quote_ == '\'' && syntax_.singleQuotesProtect; }

  bool startsComment() const {
    if (syntax_.words.comment == 0 || rest_[0] != syntax_.words.comment) return false;
    if (quote_ != 0 && syntax_.singleQuotesProtect) return false;
    return place() == 0 || syntax_.words.delimiters.contains(line_[place() - 1]);
  }

  bool startsReference() const {
    if (rest_.size() < 2 || rest_[0] != syntax_.reference || isProtected()) return false;
    if (syntax_.ordinaryBefore.contains(rest_[1]) || (quote_ == '"' && rest_[1] == '"')) return false;
    return !syntax_.isOrdinary || !syntax_.isOrdinary(line_, place());
  }

  std::optional<ExpansionError> expandReference(std::size_t impliedSize) {
    Reference reference(rest_.substr(1), syntax_, events_, memory_);
    try {
      result_.text += reference.resolve(result_.text, quote_);
      requireWithinLimit(sizeOf(result_.text));
    } catch (const ExpansionFailure& failure) {
      const std::string_view read = rest_.substr(0, rest_.size() - reference.rest().size());
      const std::string_view part = failure.fault == Fault::NoEvent           ? read
                                    : failure.fault == Fault::UnknownModifier ? failure.culprit
                                                                              : reference.lastPart();
      const std::string_view typed = read.substr(place() == 0 ? std::min(impliedSize, read.size()) : 0);
      return ExpansionError{failure.fault, std::string(typed), std::string(part)};
    }
    result_.hadReferences = true;
    result_.printOnly = result_.printOnly || reference.printOnly();
    rest_ = reference.rest();
    return std::nullopt;
  }

  void copyCharacter() {
    const char next = rest_[0];
    if (next == quote_) {
      quote_ = 0;
    } else if (quote_ == 0 && std::string_view("\"'").contains(next)) {
      quote_ = next;
    }
    copy(next == '\\' && !isProtected() ? 2 : 1);
  }

  void copy(std::size_t size) {
    const std::string_view copied = rest_.substr(0, size);
    result_.text += copied;
    rest_.remove_prefix(copied.size());
  }

  const ExpansionSyntax& syntax_;
  Events& events_;
  ExpansionMemory& memory_;
  std::string line_;
  std::string_view rest_;
  char quote_;
  ExpandedLine result_;
};

}  // namespace

ExpandedLine expand(std::string_view line, const ExpansionSyntax& syntax, Events& events, ExpansionMemory& memory) {
  const bool mayRefer = line.starts_with(syntax.quickSubstitution) || line.contains(syntax.reference);
  if (syntax.reference == 0 || !mayRefer) return {std::string(line)};
  return LineExpander(syntax, events, memory).run(line);
}

}  // namespace keyline::history
