// Indentation is an offer to a person who has opened a row. It follows the row's first word, and goes if the row's text
// is a machine's, if the row stays empty, or if the person types blanks of their own.
#pragma once

#include <string_view>

#include "editor/row.h"
#include "extras/syntax.h"

namespace keyline::extras {

// Made for one use: what it remembers is kept in the editor.
class Indenting {
 public:
  // No offer is ever part of the `substitute`, which may be empty.
  Indenting(editor::Editor& editor, const Syntax& syntax, std::string_view substitute);

  // For the row that has just been opened, with the cursor at its start.
  void offer();
  void onTextChanged(const editor::TextChanged& change);
  // After each command.
  void follow();
  // Ends the offer, and takes its blanks out if the row has nothing else.
  void leaveRow();
  // Before accept-line: a burst that includes its Enter is no input method's commit, so its row loses the offer.
  void removeOfferFromBurst();
  void startText();

  // ShouldComplete: indentation has no meaning in the language, and the row is blank or was already indented.
  enum class TabResult { NotHandled, Handled, ShouldComplete };
  // What Tab and Backspace do in a further row's leading blanks. Anywhere else they do nothing, and report that.
  TabResult indentByTab();
  bool leaveLevel();
  // Wherever the cursor is on the row. False where the language has nothing to say.
  bool indentRow();

 private:
  struct Offer;

  void followCommand();
  bool isInputMethodCommit() const;
  bool isInLeadingBlanks() const;
  void takeLeadingBlanks();
  void indent();
  void resize(Bytes size);
  void forget();
  void takeNote();
  bool wouldFormSubstitute(Bytes size) const;
  bool rowIsEmpty() const;
  Bytes typedBlanks() const;

  editor::Editor& editor_;
  editor::Line& line_;
  const Syntax& syntax_;
  std::string_view substitute_;
  editor::OfferedBlanks& blanks_;
  Offer& offer_;
};

}  // namespace keyline::extras
