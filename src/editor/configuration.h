// All that an inputrc or an extension can change. Editors share it by reference and see changes at once.
#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

#include "completion/request.h"
#include "editor/command.h"
#include "editor/edit_events.h"
#include "editor/keymap.h"
#include "editor/settings.h"
#include "editor/variables.h"
#include "history/source.h"
#include "text/view.h"

namespace keyline::editor {

struct DefaultKey {
  // Raw bytes. Octal escapes are the safe way to write them: "\033f" is Meta-f, "\030\025" is Ctrl-X Ctrl-U.
  std::string_view sequence;
  std::string_view command;
};

// A long job that is done in short slices while no key waits and no mode is pending.
struct IdleJob {
  std::function<bool(const Editor&)> isDue;
  std::function<void(Editor&)> doSlice;
};

// In vi, what follows an operator as iw or a( does.
struct TextObject {
  char name;
  bool isAround;
  Count count;
};

struct Hooks {
  // When a command has finished, with all the modes that it pushed, these three run in order. Edits made by amendChange
  // hooks are part of the command's TextChanged. textChanged hooks must not edit the text.
  std::vector<std::function<void(Editor&)>> amendChange;
  std::vector<std::function<void(Editor&, const TextChanged&)>> textChanged;
  std::vector<std::function<void(Editor&)>> afterCommand;
  std::vector<std::function<void(Editor&, const InputContinued&)>> inputContinued;
  // When a fresh line begins: after one was accepted, discarded or surrendered. Not before an editor's first line.
  std::vector<std::function<void(Editor&)>> lineStart;
  // Add to the view, before the pending modes do.
  std::vector<std::function<void(const Editor&, text::View&)>> decorators;
  std::vector<IdleJob> idleJobs;
  // The person can now see the view. An extra acts only on what was seen.
  std::vector<std::function<void(Editor&)>> shown;
  // See Editor::row() and Editor::isData().
  std::function<bool()> editsRows = [] { return false; };
  std::function<bool()> burstsAreData = [] { return false; };
  // See Editor::canDrawExtras().
  std::function<bool()> canDrawExtras = [] { return true; };
  // Whether a search for a text anywhere in an entry may show this one.
  std::function<bool(const history::Entry&)> isSearchable = [](const history::Entry&) { return true; };
  // Whether vi's operators take text objects and motions to rows.
  std::function<bool()> hasVimKeys = [] { return false; };
  std::function<std::optional<Extent>(const Editor&, const TextObject&)> findTextObject;
  // Takes the place of the list that Tab shows, while it is on.
  std::function<bool()> menuIsOn = [] { return false; };
  std::function<void(Editor&, completion::Result)> openMenu;
  // For a front end that keeps the keymaps itself: the one in which keys are looked up.
  const Keymap* keymap = nullptr;
};

class Configuration {
 public:
  // Readline's commands, default keys and variables.
  Configuration();
  // Bindings point into the command table, and variables into the settings.
  Configuration(const Configuration&) = delete;
  Configuration& operator=(const Configuration&) = delete;

  KeyTable& keymap(KeymapId id);
  const KeyTable& keymap(KeymapId id) const;
  // The commands must have been added: throws std::out_of_range otherwise.
  void bindDefaults(KeymapId id, std::initializer_list<DefaultKey> keys);

  CommandTable commands;
  Settings settings;
  VariableTable variables;
  Hooks hooks;

 private:
  KeyTable emacs_;
  KeyTable viInsert_;
  KeyTable viCommand_;
};

}  // namespace keyline::editor
