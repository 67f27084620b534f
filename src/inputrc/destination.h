// Where an inputrc's bindings go.
#pragma once

#include <string_view>

#include "editor/configuration.h"

namespace keyline::inputrc {

// A keymap as `set keymap` names it: one of the engine's, or the part of one that starts with a prefix.
struct NamedKeymap {
  std::string_view name;
  editor::KeymapId keymap;
  std::string_view prefix;
};

// Of several names for one keymap, the first is the usual one.
inline constexpr NamedKeymap kNamedKeymaps[] = {
    {"emacs", editor::KeymapId::Emacs, ""},          {"emacs-standard", editor::KeymapId::Emacs, ""},
    {"emacs-meta", editor::KeymapId::Emacs, "\033"}, {"emacs-ctlx", editor::KeymapId::Emacs, "\030"},
    {"vi-insert", editor::KeymapId::ViInsert, ""},   {"vi", editor::KeymapId::ViCommand, ""},
    {"vi-command", editor::KeymapId::ViCommand, ""}, {"vi-move", editor::KeymapId::ViCommand, ""},
};

// Ignores case. Null for an unknown name.
const NamedKeymap* findNamedKeymap(std::string_view name);

class Destination {
 public:
  virtual ~Destination() = default;

  // False for an unknown name.
  virtual bool choose(std::string_view name) = 0;
  virtual void followEditingMode() = 0;
  virtual std::string_view name() const = 0;
  virtual void bind(std::string_view keys, editor::Binding binding) = 0;
};

// The configuration's own keymaps, starting with that of its editing mode.
class TableDestination final : public Destination {
 public:
  explicit TableDestination(editor::Configuration& configuration) : configuration_(configuration) {
    followEditingMode();
  }

  bool choose(std::string_view name) override;
  void followEditingMode() override;
  std::string_view name() const override { return chosen_->name; }
  void bind(std::string_view keys, editor::Binding binding) override;

 private:
  editor::Configuration& configuration_;
  const NamedKeymap* chosen_ = nullptr;
};

}  // namespace keyline::inputrc
