// Lets the client's hooks change a text.
#pragma once

#include "library/completion/client_text.h"
#include "library/session.h"

namespace keyline::library {

// Whether there is such a hook and it says that it has changed the text.
inline bool offerTo(rl_icppfunc_t* hook, ClientText& text) {
  return hook != nullptr && callClient(hook, text.address()) != 0;
}

inline void expandTildeIn(ClientText& text) {
  if (text.view().starts_with('~')) text.adopt(callClient(tilde_expand, text.get()));
}

}  // namespace keyline::library
