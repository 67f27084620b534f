// Bytes from the client's stream or its hooks. They are read one by one: what follows the line is not ours.
#pragma once

#include <chrono>
#include <cstddef>

namespace keyline::library {

enum class Waiting { Allowed, OnlyForAmbiguousKeys };

// Does what is due while no key waits: drawing, long searches, the timeout of an ambiguous key. Returns true if that
// has moved the engine on, and false if only more input can.
bool awaitKeys(Waiting waiting);
// Reads a byte for the engine, and waits for it if need be. False at the end of the input or of the time.
bool feedNextByte();
// `waiting` is how many more bytes have come with it.
void feed(char byte, int waiting);

// On the stream itself. Signals are passed on meanwhile.
bool byteComesWithin(std::chrono::microseconds time, Waiting waiting = Waiting::Allowed);
bool terminalHasHungUp();
bool hasQueuedInput();
bool inputIsWaiting();
int takePendingInput();
void startTimeout();

// The line is done, and the client gets a null pointer.
void endInput();

}  // namespace keyline::library
