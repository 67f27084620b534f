#include "library/completion/named_kinds.h"

#include "library/completion/client_text.h"
#include "library/completion/held.h"
#include "library/completion/text_hooks.h"

namespace keyline::library {

void serveNamedKind(const completion::Request& request) {
  const Held<completion::Result> result;
  *result = lasting().setup->completion().complete(request).value_or(completion::Result{});
  if (request.kind == completion::Kind::Tilde && !result->candidates.empty()) {
    // The client may have tilde hooks.
    const Held<ClientText> word;
    word->assign(result->word);
    expandTildeIn(*word);
    result->candidates.front().text = word->view();
    if (engine().line().text() != request.line) return engine().cancelCompletion();
  }
  engine().finishCompletion(std::move(*result));
}

}  // namespace keyline::library
