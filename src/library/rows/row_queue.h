// Under the wrapper, a text of several rows reaches the client one row to each read, as if each were typed there.
//
// Which reads get the rows follows from what the client does without keyline. With bracketed paste off, as in Python,
// a paste stays in the terminal's input queue, and any reader gets the next row. With it on, as in R, the paste is in
// the buffer of the read that accepted it, and a nested read waits for the user.
#pragma once

namespace keyline::library {

// At load.
void watchForHeldTexts();
// A text has been accepted, and is still on the screen. Leaves its first row on the line.
void queueFurtherRows();
// A read begins. Defers the queued rows if they are not for it, or resumes the deferred ones that are.
void selectRowsForRead();
// Adapts the first rows to the prompt that is about to read them: skips empty ones that would repeat a command, and
// rewrites a statement as it must be typed.
void prepareNextRow();
// Updates the wrapper's copy of the queue, after a change.
void shareQueuedRows();

bool rowsAreQueued();
// Whether the byte is one of the wrapper's answers.
bool isAnswer(char byte);
// Whether this byte of the input is an answer that was no longer waited for.
bool isLateAnswer(char byte);
void dropQueuedRows();

}  // namespace keyline::library
