// The pieces that the lines of an inputrc are made of.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "editor/key_notation.h"
#include "editor/variables.h"

namespace keyline::inputrc {

// Thrown for a line that cannot be understood.
struct Malformed {
  std::string cause;
  // GNU Readline says nothing of it, and its users must not be told at every start.
  bool silent = false;
};

struct BindingLine {
  std::string keys;
  // With no macro and an empty command, the line unbinds the keys.
  std::string_view command;
  std::optional<std::string> macro;
  // Where the keys are not what they seem.
  std::string remark = {};
};

// Removes the first word from `rest`, with the blanks around it.
std::string_view takeWord(std::string_view& rest);

BindingLine parseBinding(std::string_view line, editor::MetaAs metaAs);

// What follows `set NAME`, as Variable::set wants it.
std::string parseValue(std::string_view written, editor::VariableKind kind);

}  // namespace keyline::inputrc
