#include "end_to_end/random_program.h"

#include <sstream>
#include <utility>

#include "support/keys.h"

namespace keyline::support {
namespace {

constexpr int kDeepestBlock = 3;

class ProgramWriter {
 public:
  ProgramWriter(const Grammar& grammar, std::mt19937& random)
      : grammar_(grammar), random_(random), step_(random() % 3 == 0 ? "  " : "    ") {
    if (random() % 2 == 0) step_ = "\t";
  }

  std::vector<ProgramRow> write() {
    addStatement(anyOf(grammar_.statements), 0);
    addBlock(0);
    addAnything(0);
    addStatement(grammar_.statements.front(), 0);
    return rows_;
  }

 private:
  const std::string& anyOf(const std::vector<std::string>& choices) { return choices[random_() % choices.size()]; }

  std::vector<std::string> filledIn(const std::string& form) {
    std::vector<std::string> rows;
    std::istringstream stream(form);
    for (std::string row; std::getline(stream, row);) {
      for (std::size_t at = 0; (at = row.find('@')) != std::string::npos;)
        row.replace(at, 1, std::to_string(++number_));
      rows.push_back(row);
    }
    return rows;
  }

  void addStatement(const std::string& form, int depth) {
    for (const std::string& row : filledIn(form)) rows_.push_back({repeated(step_, std::exchange(depth, 0)), row});
  }

  // The depth bounds the recursion.
  void addBlock(int depth) {
    for (const std::string& row : filledIn(anyOf(grammar_.blocks))) {
      if (row != "%") {
        rows_.push_back({repeated(step_, depth), row});
        continue;
      }
      for (auto count = 1 + random_() % 2; count > 0; --count) addAnything(depth + 1);
    }
    if (depth == 0 && grammar_.blocksEndAtAnEmptyRow) rows_.emplace_back();
  }

  void addAnything(int depth) {
    const bool nests = depth < kDeepestBlock && random_() % 3 == 0;
    nests ? addBlock(depth) : addStatement(anyOf(grammar_.statements), depth);
  }

  const Grammar& grammar_;
  std::mt19937& random_;
  std::string step_;
  int number_ = 0;
  std::vector<ProgramRow> rows_;
};

}  // namespace

const std::vector<Grammar>& grammars() {
  static const std::vector<Grammar> all = {
      {"",
       {"cat"},
       {"row @", "fun\tze\t@", "é漢 (@ \"open", "@\t\tlast\t", "x\n\n  y @ ", "func_"},
       {"begin @ {\n%\n}", "list:\n%"}},
      {"sh",
       {"dash"},
       {"echo @", "echo \"é ( @\"  # it's", "echo 'a\n  b\n\nc @'", "cat <<E\n  x @\n\ny\tz\n}\nE", "echo a\\\nb@",
        "echo $((1 << 2)) @ |\ncat", "echo 'fun\tx@'"},
       {"if true; then\n%\nfi", "if false; then\n%\nelse\n%\nfi", "for i in 1 2\ndo\n%\ndone", "{\n%\n}",
        "case a in\na)\n%\n;;\nesac"}},
      {"tcl",
       {"tclsh"},
       {"puts @", "puts \"é ( @\"", "puts \"a\n  b\n\nc @\"", "puts {a\nb\n   c @}", "puts [list a \\\nb@]",
        "puts \"fun\tx@\""},
       {"if {1} {\n%\n}", "if {0} {\n%\n} else {\n%\n}", "foreach i {1 2} {\n%\n}"}},
      {"lisp",
       {"sbcl", "--script"},
       {"(print @)", "(print '(#\\( @)) ; it's (", "(print \"a\n  b\n\nc @\")", "(print '|a\n b@|)",
        "(print (list @\n@))", "(print \"fun\tx@\")"},
       {"(progn\n%\n)", "(when nil\n%\n)", "(dotimes (i 2)\n%\n)"}},
      {"lua",
       {"lua5.4", "-"},
       {"print(@)", "print('é ( @') -- it's", "print([[a\n  b\n\nend @]])", "print('a\\\nb@')", "print(@,\n@)",
        "print('fun\tx@')"},
       {"if true then\n%\nend", "if false then\n%\nelse\n%\nend", "for i = 1, 2 do\n%\nend", "repeat\n%\nuntil true"}},
      {"python",
       // As at its prompt, where an empty row ends a block; but a mistake ends the run.
       {"/usr/bin/python3", "-c",
        "import code, sys\nconsole = code.InteractiveConsole()\nsys.excepthook = lambda *error: sys.exit(repr(error))\n"
        "for row in sys.stdin: console.push(row[:-1])"},
       {"print(@)", "print('é ( @')  # it's:", "print('''a\n  b\n\nelse: @''')", "print('a\\\nb@')", "print([@,\n\n@])",
        "print('fun\tx@')", "pass"},
       {"if True:\n%", "if False:\n%\nelse:\n%", "for i in 1, 2:\n%", "try:\n%\nfinally:\n%"},
       true},
  };
  return all;
}

std::vector<ProgramRow> randomProgram(const Grammar& grammar, std::mt19937& random) {
  return ProgramWriter(grammar, random).write();
}

std::string textOf(const std::vector<ProgramRow>& rows) {
  std::string text;
  for (const ProgramRow& row : rows) text += row.indentation + row.text + "\n";
  return text;
}

}  // namespace keyline::support
