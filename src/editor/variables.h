// The variables that an inputrc can set and test, by name. Any part of the program may add its own.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "editor/settings.h"

namespace keyline::editor {

// How an inputrc writes the value.
enum class VariableKind {
  Switch,  // on or off
  Word,    // a number, or one of a few names
  Text,    // the rest of the line or a quoted string, as it stands
  Keys,    // the same, with backslash escapes; get and set deal in the plain bytes
};

struct Variable {
  // Both outlive the table, as literals do.
  std::string_view name;
  std::string_view summary;
  VariableKind kind;
  std::function<std::string()> get;
  // Returns what it expects instead, such as "emacs or vi", when it refuses the value.
  std::function<std::optional<std::string>(std::string_view value)> set;
};

// These refer to `value`, which must outlive the table.
Variable switchVariable(std::string_view name, std::string_view summary, bool& value);
Variable textVariable(std::string_view name, std::string_view summary, std::string& value,
                      VariableKind kind = VariableKind::Text);

// Readline's rule: on, 1 and nothing at all mean on; anything else means off.
bool meansOn(std::string_view value);

class VariableTable {
 public:
  // Starts with Readline's variables, which refer to `settings`.
  explicit VariableTable(Settings& settings);

  void add(Variable variable);
  // Ignores case. Null for an unknown name.
  const Variable* find(std::string_view name) const;
  const std::vector<Variable>& all() const { return variables_; }

 private:
  std::vector<Variable> variables_;
};

}  // namespace keyline::editor
