#include "inputrc/reader.h"

#include <algorithm>
#include <memory>
#include <set>
#include <stdexcept>
#include <utility>

#include "inputrc/condition.h"
#include "inputrc/syntax.h"
#include "text/ascii.h"
#include "text/encoding.h"
#include "text/escapes.h"
#include "text/unicode.h"

namespace keyline::inputrc {
namespace {

using text::equalsIgnoreCase;

constexpr std::size_t kMaxIncludeDepth = 16;
// Depth alone would not stop files that each include the next many times.
constexpr Count kMaxIncludes = 1000;
// What is no inputrc at all must not flood the screen.
constexpr std::size_t kMaxWarnings = 20;
constexpr Bytes kMaxCauseSize{300};

// An $if whose $endif has not come yet.
struct Conditional {
  Count line;
  bool outerApplies;
  bool applies;
  bool inElse = false;
};

struct OpenFile {
  std::string path;
  Count line = 0;
  std::vector<Conditional> conditionals = {};

  bool applies() const { return conditionals.empty() || conditionals.back().applies; }
};

class Reader {
 public:
  Reader(const Context& context, editor::Configuration& configuration, Destination& destination)
      : context_(context), configuration_(configuration), destination_(destination) {}

  Report read(const std::string& path) {
    try {
      if (auto bytes = context_.readFile(path)) applyFile(path, std::move(*bytes));
    } catch (const std::runtime_error& error) {
      report_.warnings.push_back(text::printable(error.what()));
    }
    if (report_.warnings.size() > kMaxWarnings) {
      const std::string more = std::to_string(report_.warnings.size() - kMaxWarnings);
      report_.warnings.resize(kMaxWarnings);
      report_.warnings.push_back(text::printable(path) + ": malformed lines not shown: " + more);
    }
    return std::move(report_);
  }

  Report readLine(std::string_view line) {
    if (files_.empty()) files_.push_back({});
    includes_ = 0;
    reportedPlaces_.clear();
    applyNextLine(line);
    return std::exchange(report_, {});
  }

 private:
  OpenFile& file() { return files_.back(); }

  void note(std::vector<std::string>& list, std::string_view cause) {
    const std::string place = file().path.empty() ? "" : file().path + ":" + std::to_string(file().line) + ": ";
    if (!reportedPlaces_.insert(place).second) return;
    if (sizeOf(cause) > kMaxCauseSize) cause = slice(cause, 0_bytes, text::graphemeStart(cause, kMaxCauseSize));
    list.push_back(text::printable(place + std::string(cause)));
  }

  void applyFile(const std::string& path, std::string bytes) {
    const auto [content, encodingError] =
        text::normalizeText(std::move(bytes), path, {.lineMarkers = "#", .allowsTrailing = true});
    if (encodingError && reportedPlaces_.insert(path).second) report_.warnings.push_back(*encodingError);
    files_.push_back({path});
    for (const std::string_view line : text::splitLines(content)) applyNextLine(line);
    for (const Conditional& conditional : file().conditionals) {
      file().line = conditional.line;
      note(report_.skipped, "$if without $endif");
    }
    files_.pop_back();
  }

  void applyNextLine(std::string_view line) {
    ++file().line;
    try {
      applyLine(text::trim(line));
    } catch (const Malformed& malformed) {
      note(malformed.silent ? report_.skipped : report_.warnings, malformed.cause);
    }
  }

  void applyLine(std::string_view line) {
    if (line.empty() || line.starts_with('#')) return;
    if (line.starts_with('$')) return applyDirective(line.substr(1));
    if (!file().applies()) return;
    std::string_view rest = line;
    if (equalsIgnoreCase(takeWord(rest), "set")) return setVariable(rest);
    bind(parseBinding(line, configuration_.settings.metaAs()));
  }

  void applyDirective(std::string_view rest) {
    const std::string_view name = takeWord(rest);
    if (equalsIgnoreCase(name, "if")) return beginIf(rest);
    if (equalsIgnoreCase(name, "else")) return beginElse();
    if (equalsIgnoreCase(name, "endif")) return endIf();
    if (!file().applies()) return;
    if (equalsIgnoreCase(name, "include")) return include(rest);
    throw Malformed{"unknown directive '$" + std::string(name) + "'"};
  }

  void beginIf(std::string_view condition) {
    // Pushed first, so that a malformed condition counts as false and still has its $endif.
    const bool outerApplies = file().applies();
    Conditional& conditional = file().conditionals.emplace_back(Conditional{file().line, outerApplies, false});
    conditional.applies = outerApplies && holds(condition, context_, configuration_.variables, destination_.name());
  }

  void beginElse() {
    if (file().conditionals.empty()) throw Malformed{"$else without $if"};
    Conditional& conditional = file().conditionals.back();
    if (conditional.inElse) note(report_.skipped, "a second $else for the same $if");
    conditional.inElse = true;
    conditional.applies = conditional.outerApplies && !conditional.applies;
  }

  void endIf() {
    if (file().conditionals.empty()) throw Malformed{"$endif without $if"};
    file().conditionals.pop_back();
  }

  // A relative name starts from the including file: the current folder may be anybody's.
  std::string includedPath(std::string_view name) {
    const std::string path = context_.expandTilde(std::string(name));
    return path.starts_with('/') ? path : file().path.substr(0, file().path.rfind('/') + 1) + path;
  }

  void include(std::string_view name) {
    if (name.empty()) throw Malformed{"$include needs a file name", true};
    const std::string path = includedPath(name);
    if (std::any_of(files_.begin(), files_.end(), [&](const OpenFile& open) { return open.path == path; })) {
      throw Malformed{"$include loop: " + path + " is already being read"};
    }
    if (files_.size() > kMaxIncludeDepth) {
      throw Malformed{"$include is nested more than " + std::to_string(kMaxIncludeDepth) + " deep"};
    }
    if (++includes_ > kMaxIncludes) throw Malformed{"more than " + std::to_string(kMaxIncludes) + " $include lines"};
    std::optional<std::string> bytes;
    try {
      bytes = context_.readFile(path);
    } catch (const std::runtime_error& error) {
      throw Malformed{error.what(), true};
    }
    if (!bytes) return note(report_.skipped, "no such file: " + path);
    applyFile(path, std::move(*bytes));
  }

  void setVariable(std::string_view rest) {
    const std::string name(takeWord(rest));
    if (name.empty()) throw Malformed{"set needs a variable name"};
    if (equalsIgnoreCase(name, "keymap")) return setKeymap(parseValue(rest, editor::VariableKind::Word));
    const editor::Variable* variable = configuration_.variables.find(name);
    if (variable == nullptr) return note(report_.skipped, "unknown variable '" + name + "'");
    const std::string value = parseValue(rest, variable->kind);
    if (const auto expected = variable->set(value)) {
      throw Malformed{name + " must be " + *expected + ", not '" + value + "'"};
    }
    if (variable->kind == editor::VariableKind::Word && !equalsIgnoreCase(variable->get(), value)) {
      note(report_.skipped, name + " '" + value + "' is taken as " + variable->get());
    }
    if (variable->name == "editing-mode") destination_.followEditingMode();
  }

  void setKeymap(const std::string& name) {
    if (!destination_.choose(name)) throw Malformed{"unknown keymap '" + name + "'"};
  }

  void bind(BindingLine line) {
    const editor::Command* command = configuration_.commands.find(line.command);
    if (command == nullptr && !line.command.empty()) {
      return note(report_.skipped, "unknown command '" + std::string(line.command) + "'");
    }
    if (!line.remark.empty()) note(report_.skipped, line.remark);
    destination_.bind(line.keys, {command, std::move(line.macro), editor::Origin::User});
  }

  const Context& context_;
  editor::Configuration& configuration_;
  Destination& destination_;
  std::vector<OpenFile> files_;
  Count includes_ = 0;
  std::set<std::string> reportedPlaces_;
  Report report_;
};

}  // namespace

Report readInputrc(const std::string& path, const Context& context, editor::Configuration& configuration) {
  TableDestination destination(configuration);
  return readInputrc(path, context, configuration, destination);
}

Report readInputrc(const std::string& path, const Context& context, editor::Configuration& configuration,
                   Destination& destination) {
  return Reader(context, configuration, destination).read(path);
}

LineReader makeLineReader(const Context& context, editor::Configuration& configuration, Destination& destination) {
  const auto reader = std::make_shared<Reader>(context, configuration, destination);
  return [reader](std::string_view line) { return reader->readLine(line); };
}

}  // namespace keyline::inputrc
