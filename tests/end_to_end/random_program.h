// Seeded programs whose output shows their structure, and every blank in them that is data.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "support/pty_process.h"

namespace keyline::support {

struct Grammar {
  // Empty for text in no language.
  std::string language;
  // Runs the program that is on its standard input.
  Command interpreter;
  // In all of these, @ stands for a number. A statement's further rows are taken as they are.
  std::vector<std::string> statements;
  // A row of "%" stands for indented statements.
  std::vector<std::string> blocks;
  bool blocksEndAtAnEmptyRow = false;
};

const std::vector<Grammar>& grammars();

struct ProgramRow {
  std::string indentation;
  std::string text;
};

// It is complete, and ends in a statement of one row. The seed decides whether blanks or tabs indent it.
std::vector<ProgramRow> randomProgram(const Grammar& grammar, std::mt19937& random);

// Each row ends in a line feed.
std::string textOf(const std::vector<ProgramRow>& rows);

}  // namespace keyline::support
