#include "library/front_end.h"

#include <csignal>

#include "library/dispatch.h"
#include "library/redisplay.h"
#include "library/session.h"
#include "library/streams.h"

namespace keyline::library {
namespace {

class OnClientsStreams final : public console::FrontEnd {
 public:
  void ringBell(bool visible) override { library::ringBell(visible); }
  void clearScreen(console::Screen::Scrollback scrollback) override { library::clearScreen(scrollback); }
  void drawAgain() override { library::drawAgain(); }
  void list(const editor::Listing& listing) override { showListing(listing); }
  void complete(const completion::Request& request, editor::Editor&) override { completeAsCommand(request); }

  void readInputrc() override {
    if (rl_read_init_file(nullptr) != 0) rl_ding();
    rl_set_keymap_from_edit_mode();
  }

  int lendTerminal() override {
    leaveLine();
    wasPrepared_ = hasState(RL_STATE_TERMPREPPED);
    rl_deprep_terminal();
    sigset_t keys;
    sigemptyset(&keys);
    sigaddset(&keys, SIGINT);
    sigaddset(&keys, SIGQUIT);
    pthread_sigmask(SIG_BLOCK, &keys, &blockedBefore_);
    return inputDescriptor();
  }

  void retakeTerminal() override {
    pthread_sigmask(SIG_SETMASK, &blockedBefore_, nullptr);
    if (wasPrepared_) rl_prep_terminal(toInt(settings().inputMeta));
    beginDrawing();
    // Preparing the terminal has published the line, and the edited text must be set on the engine's.
    engine();
  }

 private:
  bool wasPrepared_ = false;
  sigset_t blockedBefore_{};
};

}  // namespace

std::unique_ptr<console::FrontEnd> makeFrontEnd() { return std::make_unique<OnClientsStreams>(); }

}  // namespace keyline::library
