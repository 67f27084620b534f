// The library's share in serving the editor's requests.
#pragma once

#include <memory>

#include "console/editor_requests.h"

namespace keyline::library {

std::unique_ptr<console::FrontEnd> makeFrontEnd();

}  // namespace keyline::library
