#include "inputrc/condition.h"

#include <utility>

#include "inputrc/syntax.h"
#include "text/ascii.h"

namespace keyline::inputrc {
namespace {

using Version = std::pair<Count, Count>;

constexpr std::string_view kOperatorCharacters = "=!<>";

struct Comparison {
  std::string_view subject;
  std::string_view relation;
  std::string_view operand;
};

Comparison splitComparison(std::string_view condition) {
  const std::string_view subject = condition.substr(0, condition.find_first_of("=!<> \t"));
  const std::string_view rest = text::trimLeft(condition.substr(subject.size()));
  const std::string_view relation = rest.substr(0, rest.find_first_not_of(kOperatorCharacters));
  return {subject, relation, text::trimLeft(rest.substr(relation.size()))};
}

bool byEquality(const Comparison& comparison, bool equal) {
  if (comparison.relation == "=" || comparison.relation == "==") return equal;
  if (comparison.relation == "!=") return !equal;
  throw Malformed{"expected =, == or != after '" + std::string(comparison.subject) + "'",
                  !text::equalsIgnoreCase(comparison.subject, "version")};
}

Version parseVersion(std::string_view written) {
  const std::size_t dot = written.find('.');
  const std::string_view fraction = dot == std::string_view::npos ? "" : written.substr(dot + 1);
  const auto major = text::parseInteger(written.substr(0, dot));
  const auto minor = fraction.empty() ? 0 : text::parseInteger(fraction);
  if (!major || !minor) throw Malformed{"expected a version such as 8.2"};
  return {*major, *minor};
}

bool versionHolds(Comparison comparison, Version own) {
  const Version version = parseVersion(takeWord(comparison.operand));
  if (comparison.relation == "<") return own < version;
  if (comparison.relation == "<=") return own <= version;
  if (comparison.relation == ">") return own > version;
  if (comparison.relation == ">=") return own >= version;
  return byEquality(comparison, own == version);
}

bool namesTerminal(std::string_view name, std::string_view terminal) {
  return text::equalsIgnoreCase(name, terminal) || text::equalsIgnoreCase(name, terminal.substr(0, terminal.find('-')));
}

}  // namespace

bool holds(std::string_view condition, const Context& context, const editor::VariableTable& variables,
           std::string_view keymap) {
  if (condition.empty()) throw Malformed{"$if needs a condition", true};
  const Comparison comparison = splitComparison(condition);
  const auto about = [&](std::string_view name) { return text::equalsIgnoreCase(comparison.subject, name); };
  if (comparison.relation.empty() && (about(context.application) || about(context.commandName))) return true;
  if (about("version")) return versionHolds(comparison, context.version);
  if (comparison.relation.empty()) return about("keyline");

  const std::string word = parseValue(comparison.operand, editor::VariableKind::Word);
  if (about("term")) return byEquality(comparison, namesTerminal(word, context.terminal));
  if (about("keymap")) return byEquality(comparison, text::equalsIgnoreCase(word, keymap));
  const editor::Variable* variable = variables.find(about("mode") ? "editing-mode" : comparison.subject);
  if (variable == nullptr) return false;
  return byEquality(comparison,
                    text::equalsIgnoreCase(variable->get(), parseValue(comparison.operand, variable->kind)));
}

}  // namespace keyline::inputrc
