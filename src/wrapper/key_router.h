// Gives each key to whom it belongs: the editor, the editor of a secret, or the program.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "child/input_queue.h"
#include "child/port.h"
#include "console/bursts.h"
#include "console/console.h"
#include "console/editor_requests.h"
#include "console/editor_setup.h"
#include "editor/editor.h"
#include "wrapper/key_backlog.h"
#include "wrapper/pipeline.h"
#include "wrapper/secret_line.h"
#include "wrapper/type_ahead.h"

namespace keyline::wrapper {

class KeyRouter {
 public:
  // What job control does for it.
  class Jobs {
   public:
    virtual ~Jobs() = default;
    // `line` is what stands after the prompt. Returns whether the key has dropped it.
    virtual bool signalKey(char key, std::string_view line) = 0;
    virtual void takeTerminal() = 0;
    // The keys that were waiting when the terminal was taken.
    virtual std::string takeEarlyKeys() = 0;
  };

  KeyRouter(console::Console& console, child::Port& program, Pipeline& pipeline, Jobs& jobs);

  // Both only take the keys in; advance() acts on them.
  void type(std::string_view bytes);
  // These wait for the program's first prompt.
  void typeEarly(std::string_view bytes);
  // The program has discarded its input, so what the user has typed and not entered goes too.
  void dropTypeAhead();
  void advance();
  os::Deadline deadline() const;
  // Whether keys wait for the program to read and answer a line.
  bool holdsKeys() const { return holdUntil_.has_value(); }
  bool followsProgram() const { return holdsKeys() || isHeldOnTrust_; }
  bool acceptsKeys() const;

  editor::Editor& lineEditor() { return editor_; }
  bool isTyping() const;
  // What stands after the prompt, for leaving it there.
  std::string shownLine() const;
  // Brings the edit area and the terminal's key modes up to date, where that is needed and possible.
  void draw();
  // Other parts have written to the screen.
  void invalidate() { drawn_ = false; }

 private:
  editor::Editor& activeEditor() { return secret_ ? secret_->editor() : editor_; }
  void takeIn(std::string_view keys);
  bool awaitsOwnRead();
  bool mustWait();
  void reviewHeldRows();
  bool passesKeys();
  void followProgram();
  void closeSecretLine();
  void passAhead(std::string_view keys);
  void passThrough();
  bool runEditor();

  void act(editor::Event event);
  void deliver(editor::LineAccepted line);
  bool keepsInterruptFromProgram();
  void actOnSpecialKey(char key);
  dialogue::Turn endLine();

  console::Console& console_;
  child::Port& program_;
  child::InputQueue& queue_;
  console::CompletionService& completion_;
  const extras::Syntax& syntax_;
  ProgramWatch& watch_;
  LineAcceptor& acceptor_;
  LineDelivery& delivery_;
  OutputRelay& relay_;
  Jobs& jobs_;
  console::EditorRequests requests_;
  editor::Editor editor_;
  os::TtyMode usualMode_;
  std::unique_ptr<SecretLine> secret_;
  bool direct_ = false;
  TypeAhead typeAhead_;
  bool isHeldOnTrust_ = false;
  // Until then, the text is that of -P or of a filter.
  bool userHasTyped_ = false;
  // The key that is ending the line, if that is not Enter.
  std::optional<char> lineEnd_;
  console::Bursts bursts_;
  KeyBacklog backlog_;
  bool signalInBacklog_ = false;
  // The keys at hand came together with an earlier line.
  bool inBurst_ = false;
  os::Deadline holdUntil_;
  os::Deadline graceUntil_;
  os::Deadline editorTimeout_;
  bool editorRan_ = false;
  bool drawn_ = false;
};

}  // namespace keyline::wrapper
