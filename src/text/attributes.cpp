#include "text/attributes.h"

#include <algorithm>
#include <map>

#include "text/ascii.h"

namespace keyline::text {
namespace {

constexpr std::string_view kParameterBytes = "0123456789;:";
constexpr Count kForeground = 38;
constexpr Count kBackground = 48;
constexpr Count kUnderlineColour = 58;
constexpr Count kLastCode = 107;

// Attributes that replace each other share a slot.
using Slots = std::map<Count, std::string_view>;

Count takeCode(std::string_view& parameters) {
  const std::string_view parameter = parameters.substr(0, parameters.find(';'));
  parameters.remove_prefix(std::min(parameter.size() + 1, parameters.size()));
  return parseInteger(parameter.substr(0, parameter.find(':'))).value_or(0);
}

Count slotOf(Count code) {
  if ((code >= 30 && code <= 39) || (code >= 90 && code <= 97)) return kForeground;
  if ((code >= 40 && code <= 49) || code >= 100) return kBackground;
  if (code >= 10 && code <= 20) return 10;
  if (code >= 23 && code <= 29) return code - 20;
  if (code == 6) return 5;
  if (code == 21) return 4;
  if (code == 55) return 53;
  return code == 59 ? kUnderlineColour : code;
}

bool turnsOff(Count code) {
  return (code >= 23 && code <= 29) || code == 10 || code == 39 || code == 49 || code == 55 || code == 59;
}

void applyTo(Slots& slots, std::string_view parameters) {
  for (bool more = true; more;) {
    const std::string_view start = parameters;
    const Count code = takeCode(parameters);
    const auto taken = [&] { return start.substr(0, start.size() - parameters.size()); };
    bool complete = true;
    if ((code == kForeground || code == kBackground || code == kUnderlineColour) && !taken().contains(':')) {
      for (int values = takeCode(parameters) == 2 ? 3 : 1; values > 0; --values) {
        complete = !parameters.empty();
        takeCode(parameters);
      }
    }
    more = taken().ends_with(';');
    if (code == 0) {
      slots.clear();
    } else if (code == 22) {
      slots.erase(1);
      slots.erase(2);
    } else if (turnsOff(code)) {
      slots.erase(slotOf(code));
    } else if (complete && code <= kLastCode) {
      slots[slotOf(code)] = taken().substr(0, taken().size() - (more ? 1 : 0));
    }
  }
}

}  // namespace

std::string applyAttributes(std::string_view attributes, std::string_view changes) {
  if (changes.find_first_not_of(kParameterBytes) != std::string_view::npos) return std::string(attributes);
  Slots slots;
  applyTo(slots, attributes);
  applyTo(slots, changes);
  std::string result;
  for (const auto& [slot, parameters] : slots) {
    if (!result.empty()) result += ';';
    result += parameters;
  }
  return result;
}

bool isAttributeSequence(std::string_view sequence) {
  return sequence.ends_with('m') && sequence.starts_with("\x1b[") &&
         parametersOf(sequence).find_first_not_of(kParameterBytes) == std::string_view::npos;
}

}  // namespace keyline::text
