// Ending the line, the screen, and commands about keys themselves.
#include "editor/commands/families.h"
#include "editor/editor.h"
#include "text/unicode.h"

namespace keyline::editor {
namespace {

void acceptLine(Editor& editor, const Invocation&) { editor.acceptLine(); }

void insertComment(Editor& editor, const Invocation& invocation) {
  Line& line = editor.line();
  const std::string& comment = editor.settings().commentBegin;
  if (invocation.explicitCount && line.text().starts_with(comment)) {
    line.erase(0_bytes, sizeOf(comment));
  } else {
    line.replace(0_bytes, 0_bytes, comment);
  }
  editor.acceptLine();
}

void editAndExecute(Editor& editor, const Invocation& invocation) {
  if (invocation.explicitCount) editor.call("fetch-history", invocation);
  editor.emit(ExternalEdit{std::string(editor.line().text()), editor.line().cursor()});
}

void abortCommand(Editor& editor, const Invocation&) { editor.abort(); }

void redrawLine(Editor& editor, const Invocation&) { editor.emit(Redraw{}); }

void clearScreen(Editor& editor, const Invocation& invocation) {
  invocation.explicitCount ? editor.emit(Redraw{}) : editor.emit(ClearScreen{});
}

void clearDisplay(Editor& editor, const Invocation&) { editor.emit(ClearScreen{.scrollbackToo = true}); }

void rereadInitFile(Editor& editor, const Invocation&) { editor.emit(ReloadInputrc{}); }

void emacsEditingMode(Editor& editor, const Invocation&) {
  editor.setKeymap(KeymapId::Emacs);
  editor.setOverwriting(false);
}

void prefixMeta(Editor& editor, const Invocation&) { editor.playMacro("\033"); }

// The key reader follows this binding itself, so it only gets here if the key has no other case.
void doLowercaseVersion(Editor& editor, const Invocation&) { editor.ringBell(); }

void skipCsiSequence(Editor& editor, const Invocation&) {
  editor.readCharacter([](Editor& reading, std::string_view character) {
    if (character[0] >= ' ' && character[0] < '@') skipCsiSequence(reading, {});
  });
}

void arrowKeyPrefix(Editor& editor, const Invocation& invocation) {
  editor.readCharacter([invocation](Editor& reading, std::string_view character) {
    const std::string arrow = text::toUpper(character);
    if (arrow == "A") return reading.call("previous-history", invocation);
    if (arrow == "B") return reading.call("next-history", invocation);
    if (arrow == "C") return reading.call("forward-char", invocation);
    if (arrow == "D") return reading.call("backward-char", invocation);
    reading.ringBell();
  });
}

void ttyStatus(Editor& editor, const Invocation&) { editor.ringBell(); }

}  // namespace

void registerControlCommands(Configuration& configuration) {
  configuration.commands.add({
      {"accept-line", acceptLine, "Sends the line to the program, wherever the cursor is."},
      {"insert-comment", insertComment,
       "Puts comment-begin in front and accepts the line; with an argument, removes it if it is there."},
      {"edit-and-execute-command", editAndExecute, "Opens the line in your editor, and sends what you save."},
      {"abort", abortCommand, "Gives up the argument, search or macro that is under way."},
      {"redraw-current-line", redrawLine, "Draws the line again."},
      {"clear-screen", clearScreen, "Clears the screen, and draws the line at the top."},
      {"clear-display", clearDisplay, "Clears the screen and the terminal's scrollback."},
      {"re-read-init-file", rereadInitFile, "Reads the inputrc again."},
      {"emacs-editing-mode", emacsEditingMode, "Switches to emacs mode."},
      {"prefix-meta", prefixMeta, "Acts as Escape does: the next key is a Meta key.", Role::Prefix},
      {"do-lowercase-version", doLowercaseVersion, "Does what the same key does in lower case."},
      {"skip-csi-sequence", skipCsiSequence, "Ignores the rest of a terminal's key sequence."},
      {"arrow-key-prefix", arrowKeyPrefix, "Reads A, B, C or D and acts as that arrow key."},
      {"tty-status", ttyStatus, "Rings the bell: Linux has no status line for a terminal."},
  });
  configuration.bindDefaults(KeymapId::Emacs, {
                                                  {"\r", "accept-line"},
                                                  {"\n", "accept-line"},
                                                  {"\033#", "insert-comment"},
                                                  {"\030\005", "edit-and-execute-command"},
                                                  {"\007", "abort"},
                                                  {"\030\007", "abort"},
                                                  {"\033\007", "abort"},
                                                  {"\014", "clear-screen"},
                                                  {"\033\014", "clear-display"},
                                                  {"\030\022", "re-read-init-file"},
                                              });
  KeyTable& emacs = configuration.keymap(KeymapId::Emacs);
  const Binding lowercase{&configuration.commands.at("do-lowercase-version")};
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    emacs.bind(std::string{'\030', letter}, lowercase);
    // Escape O starts the keys of a terminal.
    if (letter != 'O') emacs.bind(std::string{'\033', letter}, lowercase);
  }
}

}  // namespace keyline::editor
