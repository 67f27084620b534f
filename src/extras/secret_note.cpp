#include "extras/secret_note.h"

#include <algorithm>
#include <utility>

#include "editor/editor.h"

namespace keyline::extras {

void registerSecretNote(editor::Configuration& configuration, const secrets::Guard& guard, std::string note,
                        std::shared_ptr<const Styles> styles) {
  const auto enabled = std::make_shared<bool>(true);
  configuration.variables.add(
      editor::switchVariable("secret-note", "Say under a line that holds a secret that it is not kept.", *enabled));
  configuration.hooks.decorators.emplace_back([enabled, &guard, note = std::move(note), styles = std::move(styles)](
                                                  const editor::Editor& editor, text::View& view) {
    // Only so much is looked at around the cursor, so that a key costs the same in a text of any length.
    constexpr Bytes kReach(1024);
    if (!*enabled || view.text.empty() || editor.hasMode() || !view.below.empty()) return;
    const Bytes from = std::max(view.cursor - kReach, 0_bytes);
    if (guard.holdsSecret(slice(view.text, from, std::min(view.cursor + kReach, sizeOf(view.text)))))
      view.below.push_back({note, {{0_bytes, sizeOf(note), styles->note}}});
  });
}

}  // namespace keyline::extras
