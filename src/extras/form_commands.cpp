#include "extras/form_commands.h"

#include <cstdlib>
#include <utility>

#include "language/forms.h"

namespace keyline::extras {
namespace {

using editor::Editor;
using editor::Invocation;
using language::Form;
using language::Reader;

// As far as there are forms; backwards if the count is negative.
Bytes overForms(Reader& reader, Bytes position, Count forms) {
  for (Count left = std::abs(forms); left > 0; --left) {
    const auto form = forms > 0 ? language::formAfter(reader, position) : language::formBefore(reader, position);
    if (!form) break;
    position = forms > 0 ? form->to : form->from;
  }
  return position;
}

// Each of these says whether there was anything to act on.
using FormAction = bool (*)(Editor&, Reader&, Count);

template <Count kSign>
bool moveOverForms(Editor& editor, Reader& reader, Count count) {
  const Bytes from = editor.line().cursor();
  editor.line().moveTo(overForms(reader, from, kSign * count));
  return editor.line().cursor() != from;
}

bool killForms(Editor& editor, Reader& reader, Count count) {
  const Bytes from = editor.line().cursor();
  const Bytes to = overForms(reader, from, count);
  editor.kill(from, to);
  return to != from;
}

// After a bracket's last form, the last two change places, as words do at the end of the line.
bool transposeForms(Editor& editor, Reader& reader, Count count) {
  editor::Line& line = editor.line();
  std::optional<Form> first = language::formBefore(reader, line.cursor());
  if (!first || count < 1) return false;
  std::optional<Form> second = language::formAfter(reader, first->to);
  if (!second) second = std::exchange(first, language::formBefore(reader, first->from));
  if (!first || !second || first->to > second->from) return false;
  const std::string_view text = reader.text();
  std::string swapped(slice(text, second->from, second->to));
  swapped.append(slice(text, first->to, second->from)).append(slice(text, first->from, first->to));
  line.replace(first->from, second->to, swapped);
  return true;
}

bool moveUpForms(Editor& editor, Reader& reader, Count count) {
  const Bytes from = editor.line().cursor();
  for (; count > 0; --count) {
    const std::optional<Form> opener = language::enclosingOpener(reader, editor.line().cursor());
    if (!opener) break;
    editor.line().moveTo(opener->from);
  }
  return editor.line().cursor() != from;
}

bool closeForms(Editor& editor, Reader& reader, Count) {
  std::string closers;
  for (const std::string& closer : language::closersAt(reader, sizeOf(reader.text()))) closers += closer;
  editor::Line& line = editor.line();
  if (!closers.empty()) line.replace(line.end(), line.end(), closers);
  return !closers.empty();
}

struct FormCommand {
  std::string_view name;
  std::string_view keys;
  FormAction action;
  // What those keys do without the extras, and so outside a language and in a macro.
  std::string_view otherwise;
  std::string_view summary;
};

constexpr FormCommand kFormCommands[] = {
    {"forward-form", "\033\006", moveOverForms<1>, "shell-forward-word", "Move to the end of the next form."},
    {"backward-form", "\033\002", moveOverForms<-1>, "shell-backward-word", "Move back to the start of a form."},
    {"kill-form", "\033\013", killForms, "", "Kill to the end of the next form."},
    {"transpose-forms", "\033\024", transposeForms, "shell-transpose-words", "Swap the forms around the cursor."},
    {"backward-up-form", "\033\025", moveUpForms, "", "Move to the enclosing bracket."},
    {"close-forms", "\030]", closeForms, "", "Close every open string and bracket."},
};

}  // namespace

void registerFormCommands(editor::Configuration& configuration, std::shared_ptr<const Syntax> syntax) {
  const auto enabled = std::make_shared<bool>(true);
  configuration.variables.add(editor::switchVariable(
      "form-commands", "Let keys move over, kill, swap and close the forms of the program's language.", *enabled));
  for (const FormCommand& command : kFormCommands) {
    const auto run = [enabled, syntax, &command](Editor& editor, const Invocation& invocation) {
      const bool isMacrosUsualKey = editor.inMacro() && invocation.sequence == command.keys;
      if (!*enabled || !syntax->inLanguage() || isMacrosUsualKey)
        return command.otherwise.empty() ? editor.abort() : editor.call(command.otherwise, invocation);
      Reader& reader = syntax->read(editor);
      const bool isRead = sizeOf(reader.text()) == editor.line().end();
      if (!isRead || !command.action(editor, reader, invocation.count)) editor.ringBell();
    };
    configuration.commands.add({std::string(command.name), run, command.summary});
    configuration.bindDefaults(editor::KeymapId::Emacs, {{command.keys, command.name}});
  }
  configuration.bindDefaults(editor::KeymapId::ViInsert, {{"\030]", "close-forms"}});
}

}  // namespace keyline::extras
