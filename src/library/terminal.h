// The client's terminal: its settings and its size.
#pragma once

namespace keyline::library {

// The window may have changed while no handler of ours was there to hear of it.
void noticeNewScreenSize();

}  // namespace keyline::library
