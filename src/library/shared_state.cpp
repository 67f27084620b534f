#include "library/shared_state.h"

#include "editor/vi/state.h"
#include "library/conversions.h"
#include "library/functions.h"
#include "library/handoff/arrival.h"
#include "library/state.h"

unsigned long rl_readline_state = RL_STATE_NONE;
int rl_editing_mode = 1;
int rl_insert_mode = 1;
int rl_completion_query_items = 100;
int rl_inhibit_completion = 0;
int rl_blink_matching_paren = 0;
int rl_byte_oriented = 0;
int rl_complete_with_tilde_expansion = 0;
int rl_visible_stats = 0;
int _rl_complete_mark_directories = 1;
int _rl_completion_prefix_display_length = 0;
int _rl_horizontal_scroll_mode = 0;
int _rl_mark_modified_lines = 0;
int _rl_print_completions_horizontally = 0;
rl_command_func_t* rl_last_func = nullptr;
char* rl_executing_macro = nullptr;

namespace keyline::library {
namespace {

using editor::Editor;
using editor::Settings;

struct SharedNumber {
  int* variable;
  int (*get)(Editor&);
  void (*set)(Editor&, int);
};

template <auto kSetting>
constexpr SharedNumber sharedSetting(int* variable) {
  return {variable, [](Editor& editor) { return toInt(editor.settings().*kSetting); },
          [](Editor& editor, int value) { editor.settings().*kSetting = value; }};
}

constexpr SharedNumber kSharedNumbers[] = {
    sharedSetting<&Settings::completionQueryItems>(&rl_completion_query_items),
    sharedSetting<&Settings::disableCompletion>(&rl_inhibit_completion),
    sharedSetting<&Settings::blinkMatchingParen>(&rl_blink_matching_paren),
    sharedSetting<&Settings::byteOriented>(&rl_byte_oriented),
    sharedSetting<&Settings::expandTilde>(&rl_complete_with_tilde_expansion),
    sharedSetting<&Settings::visibleStats>(&rl_visible_stats),
    sharedSetting<&Settings::markDirectories>(&_rl_complete_mark_directories),
    sharedSetting<&Settings::completionPrefixDisplayLength>(&_rl_completion_prefix_display_length),
    sharedSetting<&Settings::horizontalScrollMode>(&_rl_horizontal_scroll_mode),
    sharedSetting<&Settings::markModifiedLines>(&_rl_mark_modified_lines),
    sharedSetting<&Settings::printCompletionsHorizontally>(&_rl_print_completions_horizontally),
    {&rl_editing_mode, [](Editor& editor) { return toInt(!editor.inViMode()); },
     [](Editor& editor, int isEmacs) {
       editor.setKeymap(isEmacs != 0 ? editor::KeymapId::Emacs : editor::KeymapId::ViInsert);
     }},
    {&rl_insert_mode, [](Editor& editor) { return toInt(!editor.isOverwriting()); },
     [](Editor& editor, int inserts) { editor.setOverwriting(inserts == 0); }},
};

static_assert(std::size(kSharedNumbers) <= std::tuple_size_v<decltype(SharedValues::numbers)>);

unsigned long flagsOf(editor::Mode::Purpose purpose) {
  using Purpose = editor::Mode::Purpose;
  switch (purpose) {
    case Purpose::Character:
      return RL_STATE_MOREINPUT;
    case Purpose::Argument:
      return RL_STATE_NUMERICARG;
    case Purpose::Motion:
      return RL_STATE_VIMOTION;
    case Purpose::IncrementalSearch:
      return RL_STATE_ISEARCH;
    case Purpose::TypedSearch:
      return RL_STATE_NSEARCH;
    case Purpose::CommandName:
      return RL_STATE_READSTR;
    default:
      return RL_STATE_NONE;
  }
}

void publishFlags(Editor& editor) {
  setState(RL_STATE_MOREINPUT | RL_STATE_NUMERICARG | RL_STATE_VIMOTION | RL_STATE_ISEARCH | RL_STATE_NSEARCH |
               RL_STATE_READSTR,
           false);
  for (const auto& mode : editor.modes()) setState(flagsOf(mode->purpose()), true);
  const editor::KeyQueue& keys = editor.keys();
  const bool isHalfTyped = !keys.empty() && keys.isTyped(0) && !hasState(RL_STATE_DISPATCHING);
  setState(RL_STATE_MULTIKEY, isHalfTyped);
  setState(RL_STATE_METANEXT, isHalfTyped && keys.front() == "\033");
  setState(RL_STATE_MACROINPUT, rl_executing_macro != nullptr);
  setState(RL_STATE_MACRODEF, keys.isRecording());
  setState(RL_STATE_OVERWRITE, editor.isOverwriting());
  setState(RL_STATE_VICMDONCE, editor.state<editor::vi::LineState>().hasLeftInsertMode);
}

}  // namespace

void publishSharedState(Editor& editor) {
  auto& shared = lasting().shared;
  int* published = shared.numbers.data();
  for (const SharedNumber& number : kSharedNumbers) *number.variable = *published++ = number.get(editor);
  const editor::Command* lastCommand = editor.lastCommand();
  rl_last_func = shared.lastFunction = lastCommand != nullptr ? functionNamed(lastCommand->name) : nullptr;
  if (shared.position != editor.history().position()) {
    shared.position = editor.history().position();
    // In libedit, Up does not move the position that clients see.
    if (!standsInForLibedit()) history_set_pos(lasting().historySource.offsetOf(shared.position));
  }
  shared.historyOffset = where_history();
  const bool playsMacro = editor.inMacro() && (hasState(RL_STATE_DISPATCHING) || !editor.keys().isTyped(0));
  shared.macro = playsMacro ? editor.keys().runningMacro() : "";
  rl_executing_macro = playsMacro ? shared.macro.data() : nullptr;
  publishFlags(editor);
}

void adoptInitialValues(Editor& editor) {
  for (const SharedNumber& number : kSharedNumbers) {
    if (*number.variable != number.get(editor)) number.set(editor, *number.variable);
  }
}

void adoptSharedState(Editor& editor) {
  auto& shared = lasting().shared;
  const int* published = shared.numbers.data();
  for (const SharedNumber& number : kSharedNumbers) {
    if (*number.variable != *published++) number.set(editor, *number.variable);
  }
  if (rl_last_func != shared.lastFunction) editor.setLastCommand(commandOf(rl_last_func));
  if (where_history() != shared.historyOffset) {
    shared.position = lasting().historySource.positionAt(where_history());
    editor.history().standAt(shared.position);
  }
}

}  // namespace keyline::library
