// How long a turn on the processor keyline asks the scheduler for. Its share and its priority stay as they are, and
// children inherit nothing. Kernels before Linux 6.12 ignore the wish.
#pragma once

namespace keyline::os {

class TurnLength {
 public:
  // A short turn comes sooner, so that a key is answered before the work that it sets off can displace keyline.
  // During a flood that would only interrupt the program more often.
  enum class Wish { Usual, Short };

  // Costs nothing when the wish is the same as before.
  void ask(Wish wish) {
    if (wish != wish_) change(wish);
  }

 private:
  void change(Wish wish);

  Wish wish_ = Wish::Usual;
};

}  // namespace keyline::os
