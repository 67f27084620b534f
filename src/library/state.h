// All that the library remembers, but for the interface's own variables and what its signal handler touches.
#pragma once

#include <array>
#include <chrono>
#include <deque>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "completion/file_colours.h"
#include "completion/prefix.h"
#include "console/bursts.h"
#include "console/editor_requests.h"
#include "console/editor_setup.h"
#include "console/screen.h"
#include "editor/editor.h"
#include "editor/paste_reader.h"
#include "history/expansion.h"
#include "inputrc/reader.h"
#include "library/completion/client_text.h"
#include "library/handoff/wrapper.h"
#include "library/history/entry_list.h"
#include "library/history/ownership.h"
#include "library/history/source.h"
#include "library/history/statement_index.h"
#include "library/history/statement_recorder.h"
#include "library/interface.h"
#include "library/terminfo.h"
#include "os/deadline.h"
#include "os/directory.h"
#include "os/tty.h"

namespace keyline::library {

struct Buffer {
  char* bytes = nullptr;
  int size = 0;
};

struct Buffers {
  Buffer own;
  Buffer published;
  int publishedEnd = 0;
};

// Oldest first.
struct UndoChain {
  std::vector<UNDO_LIST*> nodes;

  UNDO_LIST* head() const { return nodes.empty() ? nullptr : nodes.back(); }
};

// As they were last published or adopted.
struct SharedValues {
  std::array<int, 16> numbers = {};
  rl_command_func_t* lastFunction = nullptr;
  history::Position position;
  int historyOffset = 0;
  std::string macro;
};

struct Functions {
  std::map<rl_command_func_t*, const editor::Command*> commands;
  std::map<std::string, rl_command_func_t*, std::less<>> byName;
  // The names that the client cannot redefine: Readline's, and those that it has defined already.
  std::set<std::string, std::less<>> reservedNames;
  std::span<rl_command_func_t* const> spares;
  // Copies, so that a client's replacement for one of these commands can call the original without recursing.
  std::deque<editor::Command> onSpares;
  std::deque<editor::Command> unnamed;
};

struct Funmap {
  std::deque<FUNMAP> entries;
  std::deque<std::string> names;
  std::vector<FUNMAP*> list;
};

// The client's choice holds until the engine changes its mode.
struct CurrentArray {
  Keymap map = emacs_standard_keymap;
  editor::KeymapId chosenIn = editor::KeymapId::Emacs;
};

struct ClientKeymap {
  std::string name;
  // Null after rl_free_keymap.
  Keymap map;
};

struct Keymaps {
  CurrentArray current;
  std::unique_ptr<editor::Keymap> forEngine;
  std::list<ClientKeymap> named;
  std::vector<void*> retired;
  // The variables of the extras that have been given their keys.
  std::set<std::string_view> boundExtras;
};

struct InitFiles {
  std::unique_ptr<inputrc::Destination> destination;
  inputrc::Context context;
  inputrc::LineReader readLine;
  std::string lastPath;
  std::optional<Count> historySize;
};

struct Input {
  std::deque<int> stuffed;
  std::chrono::microseconds eventInterval{100'000};
  std::chrono::microseconds timeout{0};
  os::Deadline deadline;
  // Whether the last read met the end of the input, rather than an error or a signal that ends the program.
  bool endedCleanly = false;
  // A signal has been passed on, and rl_signal_event_hook has not had its turn since.
  bool owesSignalHook = false;
  // What rl_insert has of a character, and rl_bracketed_paste_begin of a paste.
  std::string unfinished;
  editor::PasteReader paste;
  console::Bursts bursts;
};

struct Dispatch {
  std::string sequence;
};

struct Reading {
  std::optional<std::string> locale;
  // Whether the callback interface has a line under way.
  bool isInLine = false;
  // The last line was begun and not ended: the client has left it by a jump, or taken its handler away.
  bool isUnfinished = false;
  // A signal has ended the read, as it ends libedit's.
  bool isCutShort = false;
  std::uint64_t historyRevision = 0;
};

// Identifies the code in the client that reads a line.
struct LineReader {
  // The stack frame of rl_callback_handler_install. 0 in readline().
  std::uintptr_t frameAddress = 0;
  bool isAtRepeatPrompt = false;
};

struct DeferredRows {
  std::deque<std::string> rows;
  bool endsInput;
  LineReader origin;
};

// See rows/row_queue.h.
struct QueuedRows {
  std::deque<std::string> rows = {};
  // So many rows at the end are still as the user entered them.
  std::size_t unchangedRowCount = 0;
  // The end of the input follows them.
  bool endsInput = false;
  // The read that accepted them.
  LineReader origin = {};
  // Rows that wait for the end of a nested read. The innermost are last.
  std::vector<DeferredRows> deferred = {};
  // The wrapper has a copy of `rows`.
  bool isShared = false;
  // Whether Enter has continued the current input.
  bool wasContinued = false;
  // Of the current read. See LineReader.
  std::uintptr_t frameAddress = 0;
  bool isRowOnLine = false;
  // More input came with the text, and is still there.
  bool isInBurst = false;
  bool isAnswerDue = false;
  bool isWaiting = false;
  bool mayAnswerLate = false;
  // Keys came before an answer, and wait among the stuffed ones.
  bool hasTakenKeys = false;
};

struct Prompts {
  std::string expanded;
  std::optional<std::string> saved;
  std::string message;
  std::string replacement;
};

enum class Interruption { Signal, Stop };

struct Drawing {
  // Nothing while no part of the line is on the screen, as far as we have been told.
  std::optional<console::Screen> screen;
  // The last row of the prompt, if it is on the screen.
  std::optional<std::string> promptRow;
  // Whether the prompt's other rows are to be printed too.
  bool wantsWholePrompt = false;
  bool isStale = false;
  // From the end of a line to the start of the next, the screen is the client's.
  bool isLeft = false;
  bool isPlain = true;
  // The wrapper erases what follows the cursor before the next drawing.
  bool isErasable = false;
  // See Notice::Kind::DrawingPresumes.
  std::string picture;
  // The client has drawn this line, and may have given the task back since.
  bool wasClients = false;
  bool isAtMargin = false;
  std::optional<Interruption> interruption;
  // The text that the interruption found, if a line feed is all it takes to leave it.
  std::optional<std::string> interruptedLine;
};

struct ClientTerminal {
  // As it was before the last rl_prep_terminal.
  std::optional<os::TtyMode> original;
  bool marksPastes = false;
  // False if only keyline wants pastes marked: the client has turned that off, or was written for libedit.
  bool clientExpectsPasteMode = false;
  // rl_get_screen_size omits the last column of a terminal without deferred autowrap.
  bool hidesLastColumn = false;
  bool usesKeypad = false;
  bool isDumb = false;
  TerminalEntry entry;
  text::ScreenSize size;
  text::ScreenSize kernelSize;
};

struct Snapshot {
  std::uint64_t serial;
  editor::Draft line;
  std::optional<std::string> prompt;
};

struct Snapshots {
  std::deque<Snapshot> latest;
  std::uint64_t taken = 0;
};

struct FileSearch {
  ClientText folderToOpen;
  // What each match starts with.
  ClientText shownFolder;
  ClientText typedName;
  std::optional<completion::Prefix> prefix;
  std::vector<os::DirectoryEntry> entries;
  std::size_t next = 0;
  ClientText entryName;
};

struct UserSearch {
  std::vector<std::string> matches;
  std::size_t next = 0;
};

// The client gets pointers into these.
struct LentTexts {
  std::string keyNotation;
  std::string homeFolder;
  // Clients hold several values at a time.
  std::map<std::string_view, std::string> variableValues;
};

struct State {
  history_api::EntryList entries;
  StatementIndex statementIndex{entries};
  ListSource historySource{entries, statementIndex};
  history::ExpansionMemory expansionMemory;

  editor::Configuration configuration;
  editor::Editor editor{configuration, historySource};
  Wrapper wrapper;
  HistoryOwnership historyOwnership{wrapper, entries, historySource, statementIndex};
  StatementRecorder statementRecorder{entries, statementIndex, historyOwnership};
  // Both are there from load on.
  std::optional<console::EditorSetup> setup;
  std::optional<console::EditorRequests> requests;

  // See session.h.
  bool isPublished = false;
  Buffers buffers;
  UndoChain undoChain;
  SharedValues shared;

  Functions functions;
  Funmap funmap;
  Keymaps keymaps;
  InitFiles initFiles;

  Input input;
  Dispatch dispatch;
  Reading reading;
  QueuedRows rows;
  std::optional<editor::Draft> savedLine;
  Snapshots snapshots;

  ClientTerminal terminal;
  Prompts prompts;
  Drawing drawing;
  std::array<char32_t, 0x80> upperHalfOfCharset = {};

  FileSearch fileSearch;
  UserSearch userSearch;
  std::optional<completion::FileColours> fileColours;
  // See completion/held.h.
  std::map<const void*, std::shared_ptr<void>> held;

  LentTexts lent;
};

// It is never destroyed, since clients call the library from their exit handlers.
inline constinit State* globalState = nullptr;
// Creates it; see start.cpp.
State& startLibrary();

inline State& lasting() { return globalState != nullptr ? *globalState : startLibrary(); }

namespace history_api {
inline EntryList& entryList() { return lasting().entries; }
}  // namespace history_api

}  // namespace keyline::library
