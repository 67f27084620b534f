// The engine has no terminfo: the sequences of xterm, tmux, rxvt and the Linux console do not clash, so all are bound.
#include "editor/commands/families.h"
#include "editor/configuration.h"

namespace keyline::editor {

void bindTerminalKeys(Configuration& configuration) {
  for (const KeymapId keymap : {KeymapId::Emacs, KeymapId::ViInsert, KeymapId::ViCommand}) {
    configuration.bindDefaults(keymap, {
                                           {"\033[A", "previous-history"},
                                           {"\033OA", "previous-history"},
                                           {"\033[B", "next-history"},
                                           {"\033OB", "next-history"},
                                           {"\033[C", "forward-char"},
                                           {"\033OC", "forward-char"},
                                           {"\033[D", "backward-char"},
                                           {"\033OD", "backward-char"},
                                           {"\033[H", "beginning-of-line"},
                                           {"\033OH", "beginning-of-line"},
                                           {"\033[1~", "beginning-of-line"},
                                           {"\033[7~", "beginning-of-line"},
                                           {"\033[F", "end-of-line"},
                                           {"\033OF", "end-of-line"},
                                           {"\033[4~", "end-of-line"},
                                           {"\033[8~", "end-of-line"},
                                           {"\033[3~", "delete-char"},
                                           {"\033[3;5~", "kill-word"},
                                           {"\033[3^", "kill-word"},
                                           {"\033[1;5C", "forward-word"},
                                           {"\033[1;3C", "forward-word"},
                                           {"\033[5C", "forward-word"},
                                           {"\033Oc", "forward-word"},
                                           {"\033[1;5D", "backward-word"},
                                           {"\033[1;3D", "backward-word"},
                                           {"\033[5D", "backward-word"},
                                           {"\033Od", "backward-word"},
                                           {"\033[5~", "history-search-backward"},
                                           {"\033[6~", "history-search-forward"},
                                           {"\033OM", "accept-line"},
                                           {"\033[200~", "bracketed-paste-begin"},
                                       });
  }
  configuration.bindDefaults(KeymapId::Emacs, {{"\033[2~", "overwrite-mode"}});
}

}  // namespace keyline::editor
