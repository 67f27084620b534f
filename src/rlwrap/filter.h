// A running rlwrap filter. Every call sends one message and waits for the reply, reading neither the keyboard nor the
// program's pty meanwhile: the filter may be using them. A call that the filter has no interest in costs nothing and
// returns its argument. Every call may throw Failure.
//
// The caller keeps SIGINT, SIGTERM and SIGHUP blocked. One that is pending ends a call that has taken over a second.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rlwrap/failure.h"
#include "rlwrap/message.h"

namespace keyline::rlwrap {

class Connection;

struct Launch {
  std::string command;                    // -z
  std::string folder;                     // goes before the filter's PATH
  std::vector<std::string> otherFolders;  // go after it, and may hold the modules that filters need
  int programId = 0;                      // 0 asks the filter for its help text
  std::vector<std::string> programWords;
  int master = 0;  // the descriptor of the program's pty
  std::string breakCharacters;
  bool impatient = true;
};

// Any may be left empty.
struct Callbacks {
  // Around each exchange: write pending output, and turn Ctrl-C and OPOST on at the terminal; then undo that.
  // `afterCall` also runs when the call fails.
  std::function<void()> beforeCall;
  std::function<void()> afterCall;
  // Gets a notice when a reply that needs no help from the user has been awaited for some seconds.
  std::function<void(const std::string&)> slow;
  // What the filter asks for out of band, called between those two.
  std::function<void(std::string_view)> print;
  std::function<void(std::string_view words)> addWords;
  std::function<void(std::string_view words)> removeWords;
  std::function<void(const Tweak&)> tweak;
};

struct Hotkey {
  std::string keys;  // in a reply: a message to show, if it was changed
  std::string beforeCursor;
  std::string afterCursor;
  std::string history;          // oldest first, each entry followed by a line feed
  std::string historyPosition;  // in decimal, from 0; the number of entries on a new line
  bool operator==(const Hotkey&) const = default;
};

class Filter {
 public:
  // Starts the filter and asks what it wants to see.
  Filter(const Launch& launch, Callbacks callbacks);
  // Ends the filter and all that it started.
  ~Filter();

  bool wants(Tag tag) const;

  // Between calls: when this is readable, call checkAlive(). It is -1 after a failure.
  int descriptor() const;
  void checkAlive();

  // Call once, first. Returns text to type for the user.
  std::string greet();
  // The line to send to the program.
  std::string input(std::string_view line);
  // Says that a secret was entered, without the secret.
  void secretInput();
  std::string output(std::string_view bytes);
  // The entry to keep; empty for none.
  std::string history(std::string_view line);
  std::vector<std::string> complete(std::string_view line, std::string_view prefix,
                                    std::vector<std::string> candidates);
  // Nothing if the filter says that this is no prompt.
  std::optional<std::string> prompt(std::string_view raw);
  Hotkey hotkey(Hotkey state);
  // The signal to send to the program; 0 for none.
  int signal(int number);

 private:
  std::string rewrite(Tag tag, std::string_view text);
  std::string call(Tag tag, std::string_view text);
  std::vector<std::string> callWithList(Tag tag, const std::vector<std::string>& fields);
  Message receive(Tag awaited);
  void obey(const Message& outOfBand, Tag awaited);
  [[noreturn]] void fail(std::string_view cause);

  std::string name_;
  Callbacks callbacks_;
  std::unique_ptr<Connection> connection_;
  std::string interests_;
};

// What `-z FILTER` without a command prints. Throws Failure.
std::string helpOf(const std::string& command, const std::string& folder,
                   const std::vector<std::string>& otherFolders = {});

}  // namespace keyline::rlwrap
