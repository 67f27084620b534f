// What the program is doing, and what follows for keys, pastes and secrets. Pure: events and the time are pushed in.
// docs/architecture.md shows the states and their transitions.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "dialogue/line_classifier.h"
#include "dialogue/pending_line_queue.h"
#include "dialogue/prompt_classifier.h"
#include "dialogue/wait_detector.h"

namespace keyline::dialogue {

enum class State { Busy, AtPrimaryPrompt, AtInputPrompt, AtSecretPrompt, ReadingKeys };

// What the screen and the terminal's settings show.
struct Appearance {
  bool readsKeys = false;
  bool hidesInput = false;
  // Under -a: the program decides what it displays of its input.
  bool echoesItself = false;
  // The output since the last line feed, as the program wrote it and as it is displayed; and the row before it.
  std::string tail;
  std::string shownTail;
  std::string rowBefore;
};

class ProgramStateMachine {
 public:
  enum class Echo { Off, On };
  // Some programs skip a blank line or a comment without a new prompt. After an incomplete statement, the same reader
  // takes the next line.
  enum class LineKind { Blank, Complete, Incomplete };

  ProgramStateMachine(PendingLineQueue& lines, text::PromptSettings settings, Time start);
  ProgramStateMachine(const ProgramStateMachine&) = delete;
  ProgramStateMachine& operator=(const ProgramStateMachine&) = delete;

  // ---- Events ----

  void recordOutput(std::string_view bytes, Time now);
  // After output and after a change of settings, before any query or snapshot.
  void recordAppearance(Appearance appearance);
  void recordSnapshot(const ProcessSnapshot& snapshot, Time now);
  // For a change that no snapshot is going to report.
  void recordSettingsChange(os::SettingsChange change) { classifier_.recordSettingsChange(change); }
  // The program's input queue is emptied; `unreadInput` is its size just before, if that is known. The queued entries
  // for which `isDropped` holds are never sent.
  void recordFlush(std::optional<Bytes> unreadInput, const std::function<bool(const Entry&)>& isDropped);
  // Just before `line` is written. It is classified at once if its reader is known.
  void recordLineSent(Line& line, Echo echo, LineKind kind, Time now);
  // Keys have gone to the program unedited, so it may have left its prompt.
  void recordKeysSent();
  // The library has read `text` at `prompt`. Returns the kind of that prompt.
  PromptKind recordLibraryRead(std::string_view prompt, std::string_view text, bool followsSecretPrompt);
  // The user has entered a line while none was queued.
  void recordFreshEntry();
  // The program has ended and left `unreadInput`. Every line is classified.
  void recordEnd(Bytes unreadInput);

  // ---- Queries, as of the last event ----

  State state() const { return state_; }
  const PromptClassifier& prompts() const { return prompts_; }
  // As soon as the prompt appears, even if the program has yet to wait at it.
  bool wantsSecret() const { return isSecretRequested_; }
  // The same, or a secret prompt has appeared since the last line and no other prompt after it.
  bool mayReadSecret() const { return isSecretRequested_ || outputHasSecretPrompt(); }
  // Whether the next line of a paste may be sent; and whether all may, as the program shows no prompts.
  bool takesRow() const { return detector_.isWaiting(); }
  bool takesStream() const;
  // It has printed a prompt, and has yet to be seen waiting there.
  bool isAboutToWait() const { return state_ == State::Busy && showsPrompt() && nextObservation(); }
  // Whether Enter may continue an incomplete statement.
  bool atOwnPrompt() const;
  // The same, but only at a prompt for which PromptClassifier::isOwn holds.
  bool atDeclaredPrompt() const;
  // Whether a program that has a prompt reads without one: what is typed is data, not a command.
  bool takesText() const;
  // See PromptClassifier::findInputPrompt.
  std::optional<std::string> findInputPrompt() const;
  // Whether `tail` is a prompt, and not an incomplete line of output.
  bool tailIsPrompt(std::string_view tail) const;
  // When to take the next snapshot. No value: when the program has read its input.
  std::optional<Time> nextObservation() const { return detector_.getNextPollTime(); }

  // Whether Activity::Listening has the same consequences as Activity::Waiting, which costs much more to determine.
  bool isContentWithListening() const { return !hasUnclassifiedLines() && prompts_.isPrimary(getTail()); }
  bool hasSentLine() const { return exchange_.line != Exchange::SentLine::None; }
  bool hasUnclassifiedLines() const { return lines_.hasUnclassifiedLines(); }
  // Whether its threads cannot be observed.
  bool isUnseen() const { return detector_.getActivity() == Activity::Unseen; }
  bool awaitsRestOfText() const { return exchange_.line == Exchange::SentLine::Incomplete; }
  // Whether no thread watches the terminal, and no prompt suggests that one is about to.
  bool isAtWork() const;

 private:
  // The last line and the output since. It is replaced whole when a line is sent.
  struct Exchange {
    enum class SentLine { None, Complete, Incomplete, Secret };
    enum class Response { EchoPending, None, Received };

    SentLine line = SentLine::None;
    // Its start, which identifies its echo.
    std::string text = {};
    Response response = Response::None;
    // The tail at which it was sent, until a line feed follows; and the row that showed it.
    std::string answeredTail = {};
    std::string answeredRow = {};
    // The end of the output.
    std::string output = {};
    // Other output has followed a secret prompt before any answer.
    bool hasScrolledSecretPrompt = false;
  };

  // The prompt at which the program last waited. It still applies while the program is busy or output has scrolled it
  // up.
  struct LastPrompt {
    enum class Kind { Input, Primary, DeclaredPrimary };

    Kind kind = Kind::Primary;
    // It is a primary prompt that has not read a statement yet.
    bool isOpen = false;
  };

  State computeState() const;
  void updateState() { state_ = computeState(); }

  std::string_view getTail() const;
  bool showsPrompt() const { return looksLikePrompt(getTail(), prompts_); }
  PromptClassifier::Answer getPreviousAnswer() const;
  bool showsSecretPrompt() const;
  bool outputHasSecretPrompt() const;
  void recordScrolledPrompts(std::string_view bytes, Time now);
  bool hasPeerAnswered(Time now) const;
  void classifyLines(Bytes unreadInput, bool isWaiting, bool isAnswered);

  PendingLineQueue& lines_;
  PromptClassifier prompts_;
  LineClassifier classifier_{lines_, prompts_};
  WaitDetector detector_;

  State state_ = State::Busy;
  Appearance appearance_;
  ProcessSnapshot lastSnapshot_;
  Exchange exchange_;
  LastPrompt lastPrompt_;
  bool isSecretRequested_ = false;
};

}  // namespace keyline::dialogue
