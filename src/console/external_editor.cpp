#include "console/external_editor.h"

#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "os/environment.h"
#include "os/file.h"
#include "os/foreground.h"
#include "os/temporary_folder.h"
#include "text/ascii.h"
#include "text/escapes.h"
#include "text/replace.h"
#include "text/unicode.h"

namespace keyline::console {
namespace {

constexpr std::size_t kEditedTextLimit = 64 * os::kMegabyte;

std::string chosenEditor(const std::vector<std::string>& variables) {
  for (const std::string& name : variables) {
    if (std::optional<std::string> editor = os::environmentVariable(name)) return *editor;
  }
  return "vi +%L";
}

// A usual path stays bare, so that %F also works between the user's own quotes.
std::string asShellWord(const std::string& path) {
  const bool usual = std::all_of(path.begin(), path.end(), [](char byte) {
    return std::string_view("/._-").contains(byte) || (text::isPrintableAscii(byte) && text::isAlphanumeric(byte));
  });
  return usual ? path : "'" + text::replaceAll(path, "'", "'\\''") + "'";
}

std::string editorCommand(std::string editor, const std::string& file, std::string_view beforeCursor) {
  const Count line = 1 + std::count(beforeCursor.begin(), beforeCursor.end(), '\n');
  const Count column = text::countGraphemes(beforeCursor.substr(beforeCursor.rfind('\n') + 1));
  if (!editor.contains("%F")) editor += " %F";
  editor = text::replaceAll(editor, "%L", std::to_string(line));
  editor = text::replaceAll(editor, "%C", std::to_string(column));
  return text::replaceAll(editor, "%F", asShellWord(file));
}

void runEditor(const std::string& editor, const std::string& command, int terminal) {
  os::Launch launch;
  // The trap keeps the shell waiting when Ctrl-C is typed at an editor that handles it.
  launch.arguments = {"/bin/sh", "-c", "trap : INT QUIT; " + command};
  launch.descriptors = {{terminal, STDIN_FILENO}, {terminal, STDOUT_FILENO}, {terminal, STDERR_FILENO}};
  const os::ExitStatus status = os::runInForeground(launch);
  if (status.succeeded()) return;
  throw os::Error("editor '" + editor + "'",
                  status.signal != 0 ? strsignal(status.signal) : "exited with status " + std::to_string(status.code));
}

}  // namespace

ExternalEdit editExternally(std::string_view text, Bytes cursor, const ExternalEditor& options, int terminal) {
  const std::string& lineBreak = options.lineBreak;
  try {
    // A folder, so that the editor's backup and swap files go too.
    const os::TemporaryFolder folder;
    const std::string file = folder.path() + "/input" + options.extension;
    const std::string content = text::replaceAll(text, lineBreak, "\n") + (text.empty() ? "" : "\n");
    if (!os::writeAll(os::openForAppending(file).get(), content)) throw os::Error(file);

    const std::string editor = chosenEditor(options.variables);
    const std::string beforeCursor = text::replaceAll(slice(text, 0_bytes, cursor), lineBreak, "\n");
    runEditor(editor, editorCommand(editor, file, beforeCursor), terminal);

    std::string edited = os::readFile(file, kEditedTextLimit);
    if (edited.ends_with('\n')) edited.pop_back();
    return {text::replaceAll(edited, "\n", lineBreak), ""};
  } catch (const os::Error& error) {
    return {std::nullopt, text::printable(error.what())};
  }
}

}  // namespace keyline::console
