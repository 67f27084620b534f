// Running a command by its name.
#include <algorithm>

#include "editor/commands/completion_pager.h"
#include "editor/commands/completion_text.h"
#include "editor/commands/families.h"
#include "editor/commands/text_prompt.h"
#include "editor/editor.h"

namespace keyline::editor {
namespace {

class NamePrompt final : public TextPrompt {
 public:
  explicit NamePrompt(Invocation invocation) : TextPrompt('!'), invocation_(std::move(invocation)) {}

  Purpose purpose() const override { return Purpose::CommandName; }

  void onKey(Editor& editor, const Key& key) override {
    key.sequence == "\t" || key.sequence == " " ? complete(editor) : TextPrompt::onKey(editor, key);
  }

 private:
  // Lists the names when it can add nothing.
  void complete(Editor& editor) {
    completion::Result names;
    for (const Command* command : editor.configuration().commands.all()) {
      if (command->name.starts_with(typed())) names.candidates.push_back({std::string(command->name)});
    }
    if (names.candidates.empty()) return editor.ringBell();
    const std::string common = commonPrefix(names);
    if (common != typed() || !names.isAmbiguous()) return setTyped(common);
    std::ranges::sort(names.candidates, {}, &completion::Candidate::text);
    listCandidates(editor, std::move(names), shown());
  }

  void onEntered(Editor& editor) override {
    if (typed().empty()) return;
    const Command* command = editor.configuration().commands.find(typed());
    command != nullptr ? editor.call(command->name, invocation_) : editor.ringBell();
  }

  Invocation invocation_;
};

}  // namespace

void registerNamedCommands(Configuration& configuration) {
  configuration.commands.add(
      {"execute-named-command",
       [](Editor& editor, const Invocation& invocation) { editor.pushMode(std::make_shared<NamePrompt>(invocation)); },
       "Reads the name of a command, which Tab completes, and runs it."});
  configuration.bindDefaults(KeymapId::Emacs, {{"\033x", "execute-named-command"}});
}

}  // namespace keyline::editor
