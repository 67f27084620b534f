// Decides who persists the history of a program on the library, and which entries may reach the program's file.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>

#include "library/handoff/wrapper.h"
#include "library/history/source.h"

namespace keyline::library {

class HistoryOwnership {
 public:
  HistoryOwnership(const Wrapper& wrapper, history_api::EntryList& list, ListSource& source, StatementIndex& statements)
      : wrapper_(wrapper), list_(list), source_(source), statements_(statements) {}

  void beginRead();

  enum class Access { Read, Write };
  // The client is about to access the history file at `path`, and so owns its history.
  void recordFileAccess(const std::string& path, Access access);
  // The client's file at `path` now holds the entries of this session.
  void recordFileWritten(const std::string& path);
  // The client is about to remove these entries from its list. What keyline has stored of them goes too.
  void recordRemoval(int offset, int count) const;
  void recordClearing();
  // The answer stays in the list, because clients remove entries by index.
  void recordSecretAnswer(std::string_view answer);

  bool isPrivate() const { return policy().isPrivate; }
  bool mayReplaceFile(const std::string& path) const;
  bool mayWriteEntry(int offset) const;
  // Passes `entry` to the wrapper if keyline persists the history.
  void persist(std::string_view entry) const;

 private:
  const console::HistoryPolicy& policy() const { return wrapper_.handoff().historyPolicy; }
  bool isOwnedByKeyline() const { return hasBegunReading_ && !isPrivate() && !isOwnedByProgram(); }
  bool isOwnedByProgram() const { return policy().isManagedByProgram || hasAccessedFile_; }

  const Wrapper& wrapper_;
  history_api::EntryList& list_;
  ListSource& source_;
  StatementIndex& statements_;
  bool hasBegunReading_ = false;
  bool hasAccessedFile_ = false;
  // -H names the program's own file.
  bool sharesKeylineFile_ = false;
  std::set<std::string> pathsRead_;
  std::set<std::string, std::less<>> secretAnswers_;
};

}  // namespace keyline::library
