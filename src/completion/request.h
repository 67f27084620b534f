// What the editor asks and what it is told. Plain data, so that the editor itself needs no I/O.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "text/units.h"

namespace keyline::completion {

enum class Kind {
  Default,  // rules, word lists, file names: whatever is configured
  FileName,
  UserName,
  Variable,
  HostName,
  Command,
  HistoryWord,  // the candidates come newest first
  Glob,         // the word is a pattern
  GlobPrefix,   // the same, with a * appended
  Tilde,        // one candidate: the word around the cursor, expanded
};

// What is to be done with the candidates. The values are those of COMP_TYPE and rl_completion_type.
inline constexpr char kCompleteType = '\t';
inline constexpr char kListType = '?';
inline constexpr char kListIfAmbiguousType = '!';
inline constexpr char kListIfUnmodifiedType = '@';
inline constexpr char kInsertAllType = '*';
inline constexpr char kMenuType = '%';
inline constexpr char kExportType = '|';

struct Request {
  Kind kind = Kind::Default;
  std::string line;
  Bytes cursor;
  // The command before this one completed too.
  bool repeated = false;
  // COMP_KEY and COMP_TYPE for a completer command.
  char key = '\t';
  char type = kCompleteType;
  // Several candidates may be offered in a menu, so any of them may be inserted.
  bool forMenu = false;
  // False for a macro and for data, which get what they would get with no extras.
  bool byPerson = true;
  // The inputrc variables that bear on finding candidates.
  bool ignoreCase = false;
  bool mapCase = false;
  bool matchHiddenFiles = true;
  bool expandTilde = false;
  bool wantsFileTypes = false;
  bool wantsColours = false;
};

// Folders and links are always told apart; the rest is Regular unless the request wants file types.
enum class FileType {
  None,
  Regular,
  Executable,
  Folder,
  Link,
  LinkToFolder,
  Pipe,
  Socket,
  CharacterDevice,
  BlockDevice
};

struct Candidate {
  std::string text;
  FileType type = FileType::None;
  // SGR parameters for a listing.
  std::string style{};
};

// How a candidate is protected when it is inserted.
enum class Quoting { None, Backslash };

// A text as it goes into the line.
struct Spelling {
  // Without one, the word stays.
  std::optional<std::string> text;
  // If the text ends with this quote, it replaces one that is under the cursor.
  char quote = '\0';
  // Follows a whole candidate at the end of the line, unless that is a folder.
  std::string ending{};
};

// What several candidates have in common.
struct CommonPart {
  std::string text;
  Spelling spelling;
  bool extendsWord = false;
};

struct Result {
  // A candidate replaces this part of the line.
  Bytes from;
  Bytes to;
  // In the order in which to list them, without repeats.
  std::vector<Candidate> candidates;
  // The word as it was matched: without backslashes, a tilde perhaps expanded.
  std::string word;
  // These two follow a sole candidate at the end of the line, unless it is a folder.
  std::string closingQuote;
  std::string suffix = " ";
  Quoting quoting = Quoting::None;
  // Candidates may differ from the word, and from each other, in case.
  bool ignoredCase = false;
  // SGR parameters for the common prefix in a listing.
  std::string prefixStyle;
  // There are very many candidates: these are the first, or just enough to tell what all have in common.
  bool isCutShort = false;
  // There is nothing to complete from: a Tab is inserted as text.
  bool noSource = false;
  // The source reads Request::type, so it may have formatted the candidates for display, with descriptions for example.
  bool dependsOnType = false;
  // Why there are no candidates, to be shown with a bell.
  std::optional<std::string> failure;

  // The rest is for a source that decides these things itself, as a program's own completer does.
  // One for each candidate, if the request may insert one. They take the place of the quoting, quote and suffix.
  std::vector<Spelling> spellings{};
  // With this, even a sole candidate counts as ambiguous.
  std::optional<CommonPart> common{};
  // In place of mark-symlinked-directories.
  std::optional<bool> marksLinks{};
  // Called in place of showing the list. It must not use the editor.
  std::function<void()> onList{};

  bool isAmbiguous() const { return candidates.size() > 1 || common; }
};

}  // namespace keyline::completion
