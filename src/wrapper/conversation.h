// One turn of the event loop, between the user's keys and the program's pty. It waits for nothing and reads no clock,
// so that a test can drive it with a simulated program.
#pragma once

#include "child/port.h"
#include "cli/options.h"
#include "console/console.h"
#include "os/own_arguments.h"
#include "wrapper/key_router.h"
#include "wrapper/pipeline.h"

namespace keyline::wrapper {

class Conversation {
 public:
  Conversation(const cli::Options& options, console::Console& console, child::Port& program, Pipeline& pipeline,
               KeyRouter::Jobs& jobs, os::OwnArguments mirroredArguments);

  // A turn is this, then takeOutput() and the keys if there are any, then advance().
  void beginTurn(os::Time now);
  Bytes takeOutput();
  void followFlush();
  void advance();

  // When the next turn is due, and whether one is when the program has read its input.
  os::Deadline deadline() const;
  bool awaitsRead() const;

  KeyRouter& keys() { return keys_; }

 private:
  void finalizeLines();
  bool mayWriteToProgram() const;
  void writeToProgram();

  const cli::Options& options_;
  console::Console& console_;
  child::Port& program_;
  Pipeline& pipeline_;
  os::OwnArguments mirroredArguments_;
  KeyRouter keys_;
};

}  // namespace keyline::wrapper
