// Every time for which keyline waits, and why no fact can take its place. Those that users set are in the settings.
#pragma once

#include <chrono>

namespace keyline::timeouts {

using std::chrono::microseconds;
using std::chrono::milliseconds;
using std::chrono::seconds;

// ---- A program whose waiting the kernel does not show must be silent for so long ----

// After what looks like a prompt: more may be on its way.
inline constexpr milliseconds kMoment(25);
// After the answer to a live query, which some programs follow with a new prompt.
inline constexpr milliseconds kPromptAfterAnswer(100);
// If it shows no prompts.
inline constexpr milliseconds kPause(250);
// If it usually does, and has not.
inline constexpr milliseconds kLongSilence(1500);
// If it seems to work: it may after all look for input between naps.
inline constexpr seconds kLastResort(60);
// Output that never stops must not keep rows from a program that listens.
inline constexpr seconds kLongestChatter(5);
// A network peer that has replied, and then asked nothing, has taken the line for no secret.
inline constexpr seconds kPeerHasAnswered(3);

// ---- Looking at the program. Nothing tells when a thread falls asleep ----

inline constexpr microseconds kSoonestLook(40);
inline constexpr milliseconds kLatestLook(200);
// Between two surveys of its threads during a paste: one takes longer than a row does.
inline constexpr milliseconds kSurveyInterval(2);
// Keys that came with a line wait for its answer, which may ask for a secret or never come.
inline constexpr seconds kLongestHold(2);
// A key waits so long for a program on the library to come back to its prompt, before it is typed ahead.
inline constexpr milliseconds kOwnRead(50);

// ---- Output that may be the start of something else ----

// Of an echo that the program may or may not send, or of the answer to a live query.
inline constexpr milliseconds kRestOfOutput(300);
// Of an escape sequence, into which nothing may be drawn.
inline constexpr milliseconds kRestOfSequence(500);
// An entered line is erased together with its echo, so that nothing flickers.
inline constexpr milliseconds kEcho(20);

// ---- The terminal, which says nothing of what it has yet to send ----

// Between the pieces of a long paste.
inline constexpr milliseconds kPasteGap(20);
// Nobody stops typing and pastes within this time, so a few keys at once are the hand's, bunched on their way.
inline constexpr milliseconds kNextKey(150);
// Then a signal key ends a paste, so that a lost end marker cannot lock the user in.
inline constexpr milliseconds kPasteStall(1000);
inline constexpr milliseconds kRestOfReply(30);
// For so long an answer to a query may put off a drawing or the exit; and for so long it is looked for among the keys.
inline constexpr milliseconds kAnswer(200);
inline constexpr seconds kLatestAnswer(3);
// The visible bell.
inline constexpr milliseconds kFlash(100);
// Its speed is measured over this time.
inline constexpr milliseconds kOutputPeriod(10);

// ---- Job control ----

// `fg` sends no signal to a job that is running, so a background keyline has to look.
inline constexpr milliseconds kBackgroundCheck(200);
// A stop within this time of Ctrl-Z is that key's.
inline constexpr seconds kSuspend(2);
// A program that has not stopped by then may be held in vfork.
inline constexpr milliseconds kStopCheck(100);

// ---- Others' code, which may hang ----

inline constexpr seconds kLiveAnswer(1);
inline constexpr seconds kCompleterCommand(2);
// For a completer that has closed its output.
inline constexpr milliseconds kCompleterExit(20);
// The library waits for a completer in slices: its handler may note a signal just before the wait begins.
inline constexpr milliseconds kLookForSignals(50);
// The wrapper answers the library at once, unless its terminal is behind. The rows then go unasked.
inline constexpr seconds kWrappersAnswer(5);

}  // namespace keyline::timeouts
