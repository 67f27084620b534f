#include "extras/descriptions.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "editor/editor.h"
#include "extras/calls.h"
#include "text/ascii.h"
#include "text/unicode.h"

namespace keyline::extras {
namespace {

using editor::Editor;

constexpr std::string_view kDocumentationCommand = "show-documentation";

struct DescriptionMemory {
  // While the documentation is shown.
  std::optional<Count> page;
  // What a machine has sent causes no query.
  bool isPersons = false;
};

// The name to describe, and its description if that has come.
struct Subject {
  std::string_view name = {};
  const std::vector<std::string>* rows = nullptr;
};

// At blanks, where there are any.
void appendWrapped(std::string_view row, Columns width, std::vector<std::string>& rows) {
  do {
    Bytes end;
    for (Columns used; end < sizeOf(row);) {
      const Bytes next = text::nextGrapheme(row, end);
      used += text::widthOf(slice(row, end, next));
      if (used > width && end > 0_bytes) break;
      end = next;
    }
    const std::size_t blank = end < sizeOf(row) ? row.rfind(' ', end.count()) : std::string_view::npos;
    if (blank != std::string_view::npos && blank > 0) end = Bytes(blank);
    rows.emplace_back(slice(row, 0_bytes, end));
    row = text::trimLeft(slice(row, end));
  } while (!row.empty());
}

class Describer {
 public:
  Describer(Descriptions* descriptions, std::shared_ptr<const Syntax> syntax, std::shared_ptr<const Styles> styles)
      : descriptions_(descriptions), syntax_(std::move(syntax)), styles_(std::move(styles)) {}

  bool& showsArguments() { return showsArguments_; }

  void turnPage(Editor& editor) const {
    if (descriptions_ == nullptr) {
      editor.ringBell();
      return editor.showMessage("documentation needs --live-completion, and a program that can be asked");
    }
    std::optional<Count>& page = editor.state<DescriptionMemory>().page;
    page = page && subjectIn(editor).rows != nullptr ? *page + 1 : 0;
    if (!subjectIn(editor).name.empty()) return;
    page.reset();
    editor.ringBell();
  }

  void noteShown(const Editor& editor) const {
    const Subject subject = editor.state<DescriptionMemory>().isPersons ? subjectIn(editor) : Subject{};
    descriptions_->wanted = subject.rows == nullptr ? subject.name : std::string_view();
  }

  void decorate(const Editor& editor, text::View& view) const {
    if (!view.below.empty()) return;
    const Subject subject = subjectIn(editor);
    if (subject.rows == nullptr) return;
    if (const std::optional<Count> page = editor.state<DescriptionMemory>().page) {
      drawDocumentation(subject, *page, editor.screenSize(), view);
    } else if (!subject.rows->empty()) {
      view.below.push_back(asNote(subject.rows->front()));
    }
  }

 private:
  // A name that the program does not know, as that of a variable being bound, gives way to the call around it.
  Subject subjectIn(const Editor& editor) const {
    const bool wantsDocumentation = editor.state<DescriptionMemory>().page.has_value();
    if (!(showsArguments_ || wantsDocumentation) || editor.line().empty() || editor.hasMode()) return {};
    // A completion changes the line and nothing else; the arguments show from the next key on.
    if (!syntax_->inLanguage() || (editor.lastCommandId() == editor::CommandId::Complete && !wantsDocumentation))
      return {};
    language::Reader& reader = syntax_->read(editor);
    std::vector<std::string_view> names = callsAround(reader, editor.line().cursor());
    if (wantsDocumentation && !reader.text().empty() && !reader.stringAt(editor.line().cursor())) {
      const std::string_view touched = nameAt(reader.text(), editor.line().cursor());
      if (!touched.empty()) names.insert(names.begin(), touched);
    }
    Subject first;
    for (const std::string_view name : names) {
      const auto found = descriptions_->known.find(name);
      if (found == descriptions_->known.end()) return {name};
      if (!found->second.empty()) return {name, &found->second};
      if (first.name.empty()) first = {name, &found->second};
    }
    return first;
  }

  text::StyledLine asNote(const std::string& row) const { return {row, {{0_bytes, sizeOf(row), styles_->note}}}; }

  void drawDocumentation(const Subject& subject, Count page, editor::ScreenSize screen, text::View& view) const {
    if (subject.rows->empty()) return view.below.push_back(asNote("nothing is known of " + std::string(subject.name)));
    const Columns width = screen.columns - 1_columns;
    std::vector<std::string> rows;
    appendWrapped(subject.rows->front(), width, rows);
    const Count rowsOfCall = std::ssize(rows);
    std::for_each(subject.rows->begin() + 1, subject.rows->end(),
                  [&](const std::string& row) { appendWrapped(row, width, rows); });
    const Count pageSize = std::max<Count>(screen.rows / 2 - 1, 1);
    const Count pages = (std::ssize(rows) + pageSize - 1) / pageSize;
    const Count first = page % pages * pageSize;
    for (Count index = first; index < std::min(first + pageSize, std::ssize(rows)); ++index)
      view.below.push_back(index < rowsOfCall ? asNote(rows[index]) : text::StyledLine{rows[index], {}});
    if (subject.rows->size() == 1) view.below.push_back(asNote("no documentation"));
    if (pages == 1) return;
    view.below.push_back(asNote("page " + std::to_string(page % pages + 1) + " of " + std::to_string(pages) +
                                "; the same key turns it"));
  }

  Descriptions* descriptions_;
  std::shared_ptr<const Syntax> syntax_;
  std::shared_ptr<const Styles> styles_;
  bool showsArguments_ = true;
};

void followDescribedCommand(Editor& editor) {
  auto& memory = editor.state<DescriptionMemory>();
  if (editor.currentCommandId() != editor::CommandId::ShowDocumentation) memory.page.reset();
  memory.isPersons =
      memory.page || (editor.isPersonsKey() && editor.currentCommandId() != editor::CommandId::BracketedPasteBegin);
}

}  // namespace

void registerDescriptions(editor::Configuration& configuration, Descriptions* descriptions,
                          std::shared_ptr<const Syntax> syntax, std::shared_ptr<const Styles> styles) {
  const auto describer = std::make_shared<Describer>(descriptions, std::move(syntax), std::move(styles));
  configuration.variables.add(editor::switchVariable(
      "argument-hints", "With --live-completion, show the arguments of the call around the cursor.",
      describer->showsArguments()));
  configuration.commands.add({std::string(kDocumentationCommand),
                              [describer](Editor& editor, const editor::Invocation&) { describer->turnPage(editor); },
                              "With --live-completion, show the documentation of the name or the call at the cursor."});
  for (const auto keymap : {editor::KeymapId::Emacs, editor::KeymapId::ViInsert})
    configuration.bindDefaults(keymap, {{"\030?", kDocumentationCommand}});
  if (descriptions == nullptr) return;
  editor::Hooks& hooks = configuration.hooks;
  hooks.afterCommand.emplace_back(followDescribedCommand);
  hooks.lineStart.emplace_back([descriptions](Editor& editor) {
    editor.state<DescriptionMemory>() = {};
    descriptions->wanted.clear();
  });
  hooks.shown.emplace_back([describer](Editor& editor) { describer->noteShown(editor); });
  hooks.decorators.emplace_back(
      [describer](const Editor& editor, text::View& view) { describer->decorate(editor, view); });
}

}  // namespace keyline::extras
