// Keys in, text out: an editor with a history in memory and no terminal. Link keyline_editor, keyline_history and
// keyline_test_support.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "editor/editor.h"
#include "history/store.h"
#include "support/keys.h"

namespace keyline::editor {

class Driver {
 public:
  explicit Driver(const std::vector<std::string>& entries = {}) {
    for (const std::string& entry : entries) history.add(entry);
  }

  // Keys are written as support/keys.h describes.
  Driver& bind(std::string_view keys, std::string_view command, KeymapId keymap = KeymapId::Emacs) {
    configuration.keymap(keymap).bind(support::keys(keys), {&configuration.commands.at(command), {}, Origin::User});
    return *this;
  }

  Driver& bindMacro(std::string_view keys, std::string_view macro, KeymapId keymap = KeymapId::Emacs) {
    configuration.keymap(keymap).bind(support::keys(keys), {nullptr, support::keys(macro), Origin::User});
    return *this;
  }

  // One key after the other. Only <pause> lets a timeout pass.
  Driver& type(std::string_view keys) {
    for (const std::string& key : support::splitKeys(keys)) key.empty() ? pause() : send(key);
    return *this;
  }

  // Raw bytes, in one read.
  Driver& send(std::string_view bytes) {
    editor.feed(bytes);
    return settle();
  }

  Driver& pause() {
    if (editor.timeoutWanted()) editor.timeout();
    return settle();
  }

  // The line, with | at the cursor.
  std::string line() const { return std::string(editor.line().text()).insert(editor.line().cursor().count(), "|"); }

  // Each accepted line followed by a line feed, then line().
  std::string transcript() const {
    std::string text;
    for (const std::string& sent : accepted) text += sent + "\n";
    return text + line();
  }

  template <typename Kind>
  std::vector<Kind> eventsOf() const {
    std::vector<Kind> found;
    for (const Event& event : events) {
      if (const auto* wanted = std::get_if<Kind>(&event)) found.push_back(*wanted);
    }
    return found;
  }

  Configuration configuration;
  history::Store history;
  Editor editor{configuration, history};
  // Answers CompletionWanted. Without one, every completion is cancelled.
  std::function<completion::Result(const completion::Request&)> completer;
  std::vector<std::string> accepted;
  std::vector<Event> events;

 private:
  Driver& settle() {
    while (true) {
      while (const auto event = editor.run()) handle(*event);
      if (!editor.hasWork()) return *this;
      editor.work();
    }
  }

  void handle(const Event& event) {
    events.push_back(event);
    if (const auto* sent = std::get_if<LineAccepted>(&event)) {
      accepted.push_back(sent->text);
      if (sent->remember) history.add(sent->text);
    } else if (const auto* wanted = std::get_if<CompletionWanted>(&event)) {
      completer ? editor.finishCompletion(completer(wanted->request)) : editor.cancelCompletion();
    }
  }
};

}  // namespace keyline::editor
