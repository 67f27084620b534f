// Hands the next queued row to a read.
//
// Before a row the wrapper is asked whether it may go, and answers with a byte on the terminal. Only the wrapper sees a
// Ctrl-C that comes while the client is busy, and only a byte wakes a client that waits in a loop of its own.
#pragma once

namespace keyline::library {

// When the prompt of a read is shown.
void askForRow();
// Waits for the answer, and accepts the next row if there is one. False if the client's input is to be read instead.
bool takeQueuedRow();
// When a read is given up: the answer must not be left for another reader.
void collectAnswer();

}  // namespace keyline::library
