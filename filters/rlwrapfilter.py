"""Filters in Python for keyline and rlwrap. docs/filters.md describes the interface.

It runs on Python 3.6, which RHEL 8 has. Bytes that are not UTF-8 pass through as lone surrogates.
"""

import functools
import os
import re
import select
import struct
import sys
import traceback
from typing import Any, Callable, Dict, Iterable, List, NoReturn, Optional, Sequence, Tuple

TAG_INPUT = 0
TAG_OUTPUT = 1
TAG_HISTORY = 2
TAG_COMPLETION = 3
TAG_PROMPT = 4
TAG_HOTKEY = 5
TAG_SIGNAL = 6
TAG_WHAT_ARE_YOUR_INTERESTS = 127
TAG_IGNORE = 251
TAG_ADD_TO_COMPLETION_LIST = 252
TAG_REMOVE_FROM_COMPLETION_LIST = 253
TAG_OUTPUT_OUT_OF_BAND = 254
TAG_ERROR = 255
REJECT_PROMPT = "_THIS_CANNOT_BE_A_PROMPT_"

_TAGS: Dict[str, int] = {name: value for name, value in globals().items() if name.startswith("TAG_")}
_HEADER = struct.Struct("=BI")
_LENGTH_DIGITS = 8

we_are_running_under_rlwrap = "RLWRAP_COMMAND_PID" in os.environ
rlwrap_version = float(".".join(re.findall(r"\d+", os.environ.get("RLWRAP_VERSION", "0.48"))[:2]))

TextHandler = Callable[[str], Optional[str]]


class RlwrapFilterError(Exception):
    """A filter was used wrongly."""


def _encode(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def _decode(data: bytes) -> str:
    return data.decode("utf-8", "surrogateescape")


def _descriptor(name: str) -> int:
    return int(os.environ["RLWRAP_" + name + "_FD"])


def tag2name(tag: int) -> str:
    for name, value in _TAGS.items():
        if value == tag:
            return name
    raise RlwrapFilterError(f"there is no tag {tag}")


def name2tag(name: str) -> int:
    if name not in _TAGS:
        raise RlwrapFilterError(f"there is no tag {name}")
    return _TAGS[name]


def out_of_band(tag: int) -> bool:
    return tag > 128


def merge_fields(fields: Iterable[object]) -> str:
    texts = [str(field) for field in fields]
    return "".join(f"{len(_encode(text)):08x}{text}" for text in texts)


def split_rlwrap_message(message: str) -> List[str]:
    data = _encode(message)
    fields = []
    start = 0
    while start < len(data):
        end = start + _LENGTH_DIGITS + int(data[start : start + _LENGTH_DIGITS], 16)
        fields.append(_decode(data[start + _LENGTH_DIGITS : end]))
        start = end
    return fields


def _read_exactly(descriptor: int, count: int) -> bytes:
    data = bytearray()
    while len(data) < count:
        piece = os.read(descriptor, count - len(data))
        if not piece:
            sys.exit(0)
        data += piece
    return bytes(data)


def _write_all(descriptor: int, data: bytes) -> None:
    while data:
        # The program's terminal does not block.
        select.select([], [descriptor], [])
        data = data[os.write(descriptor, data) :]


def read_message() -> Tuple[int, str]:
    """Exits when there are no more. Without a wrapper, a message is a line such as "TAG_PROMPT in> "."""
    if we_are_running_under_rlwrap:
        tag, size = _HEADER.unpack(_read_exactly(_descriptor("INPUT_PIPE"), _HEADER.size))
        return tag, _decode(_read_exactly(_descriptor("INPUT_PIPE"), size)[:-1])
    line = sys.stdin.readline()
    if not line:
        sys.exit(0)
    name, _, text = line.rstrip("\n").partition(" ")
    return name2tag(name), text.replace("\\t", "\t").replace("\\n", "\n")


def write_message(tag: int, message: Optional[str]) -> None:
    if we_are_running_under_rlwrap:
        body = _encode(message or "") + b"\n"
        _write_all(_descriptor("OUTPUT_PIPE"), _HEADER.pack(tag, len(body)) + body)
    else:
        print(tag2name(tag), message or "", flush=True)


def send_warn(message: str) -> None:
    write_message(TAG_OUTPUT_OUT_OF_BAND, f"{os.path.basename(sys.argv[0])}: {message}")


def send_error(message: str) -> NoReturn:
    write_message(TAG_ERROR, f"{os.path.basename(sys.argv[0])}: {message}")
    sys.exit(1)


def intercept_error_with_message(message: Optional[str] = None) -> Callable[..., Any]:
    """A decorator: an exception in the function ends the run with this message, or else with its traceback."""

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def guarded(*arguments: object, **keywords: object) -> object:
            try:
                return function(*arguments, **keywords)
            except Exception:  # noqa: BLE001
                send_error(message or traceback.format_exc())

        return guarded

    return decorate


intercept_error = intercept_error_with_message()


def _read_answer(prompt: str, timeout: float, rows: slice) -> str:
    """What the program prints, up to the prompt or a silence. The prompt is looked for in those rows only."""
    master = _descriptor("MASTER_PTY")
    data = b""
    while select.select([master], [], [], timeout)[0]:
        piece = os.read(master, 65536)
        if not piece:
            break
        data += piece
        answer = _decode(data)
        found = re.search(f"(?:{prompt})$", "\n".join(answer.split("\n")[rows]))
        if found:
            return answer[: answer.rfind(found.group())]
    return _decode(data)


class RlwrapFilter:
    """Set the handlers that you need, then call run()."""

    # A misspelt handler is an error, and not a filter that does nothing.
    __slots__ = (
        "_minimal_version",
        "_unfinished_echo",
        "cloak_and_dagger_verbose",
        "command_line",
        "completion_handler",
        "cumulative_output",
        "echo_handler",
        "help_text",
        "history_handler",
        "hotkey_handler",
        "input_handler",
        "message_handler",
        "name",
        "output_handler",
        "previous_message",
        "previous_tag",
        "prompt_handler",
        "prompt_rejected",
        "prompts_are_never_empty",
        "running_under_rlwrap",
        "signal_handler",
    )

    def __init__(self, **settings: object) -> None:
        self.input_handler: Optional[TextHandler] = None
        self.echo_handler: Optional[TextHandler] = None
        self.output_handler: Optional[TextHandler] = None
        self.history_handler: Optional[TextHandler] = None
        self.prompt_handler: Optional[TextHandler] = None
        self.signal_handler: Optional[TextHandler] = None
        self.completion_handler: Optional[Callable[[str, str, List[str]], Optional[Iterable[str]]]] = None
        self.hotkey_handler: Optional[Callable[[str, str, str, str, str], Sequence[object]]] = None
        self.message_handler: Optional[Callable[[str, int], object]] = None
        self.help_text: Optional[str] = None
        self.prompts_are_never_empty = False
        self.cloak_and_dagger_verbose = False
        self.prompt_rejected = REJECT_PROMPT
        self.cumulative_output = ""
        self.previous_tag = -1
        self.previous_message: Optional[str] = None
        self.name = os.path.basename(sys.argv[0])
        self.command_line = os.environ.get("RLWRAP_COMMAND_LINE")
        self.running_under_rlwrap = we_are_running_under_rlwrap
        self._minimal_version = rlwrap_version
        # None once the echo of the last line has come.
        self._unfinished_echo: Optional[str] = ""
        for name, value in settings.items():
            setattr(self, name, value)

    tag2name = staticmethod(tag2name)
    name2tag = staticmethod(name2tag)
    warn = staticmethod(send_warn)

    def error(self, message: str, cause: Optional[BaseException] = None) -> NoReturn:
        send_error(message if cause is None else f"{message}: {cause}")

    @property
    def minimal_rlwrap_version(self) -> float:
        return self._minimal_version

    @minimal_rlwrap_version.setter
    def minimal_rlwrap_version(self, version: float) -> None:
        if float(version) > rlwrap_version:
            send_error(f"needs the protocol of rlwrap {version} or later\n")
        self._minimal_version = version

    def cwd(self) -> str:
        return os.readlink(f"/proc/{os.environ.get('RLWRAP_COMMAND_PID', 'self')}/cwd")

    def send_output_oob(self, text: str) -> None:
        write_message(TAG_OUTPUT_OUT_OF_BAND, text)

    def send_ignore_oob(self, text: str) -> None:
        write_message(TAG_IGNORE, text)

    def tweak_readline_oob(self, setting: str, *values: str) -> None:
        write_message(TAG_IGNORE, "@" + "::".join([setting, *values, "\n"]))

    def add_to_completion_list(self, *words: str) -> None:
        write_message(TAG_ADD_TO_COMPLETION_LIST, " ".join(words))

    def remove_from_completion_list(self, *words: str) -> None:
        write_message(TAG_REMOVE_FROM_COMPLETION_LIST, " ".join(words))

    def cloak_and_dagger(
        self,
        question: str,
        prompt: str,
        timeout: float,
        prompt_search_from: int = 0,
        prompt_search_to: Optional[int] = None,
    ) -> str:
        """Asks the program unseen. Returns its answer without the echo and the prompt, which is a pattern."""
        _write_all(_descriptor("MASTER_PTY"), _encode(question + "\n"))
        if self.cloak_and_dagger_verbose:
            self.send_output_oob(f"cloak_and_dagger question: {question}\n")
        answer = _read_answer(prompt, timeout, slice(prompt_search_from, prompt_search_to)).split("\n", 1)[-1]
        if self.cloak_and_dagger_verbose:
            self.send_output_oob(f"cloak_and_dagger response: {answer}\n")
        return answer

    def vacuum_stale_message(self, prompt: str, timeout: float) -> str:
        """Reads what the program has yet to say to an earlier question."""
        return _read_answer(prompt, timeout, slice(None))

    def run(self) -> NoReturn:
        if self.help_text and os.environ.get("RLWRAP_COMMAND_PID", "0") == "0":
            self.send_output_oob(self.help_text + "\n")
        while True:
            try:
                self._serve(*read_message())
            except Exception:  # noqa: BLE001
                send_error(traceback.format_exc())

    def _serve(self, tag: int, message: str) -> None:
        if self.message_handler:
            self.message_handler(message, tag)
        reply = self._reply(tag, message)
        if not out_of_band(tag) and (tag, reply) != (TAG_PROMPT, REJECT_PROMPT):
            self.previous_tag, self.previous_message = tag, message
        write_message(tag, reply)

    def _reply(self, tag: int, message: str) -> str:
        if tag == TAG_WHAT_ARE_YOUR_INTERESTS:
            return "".join("y" if self._wants(each) else told for each, told in enumerate(message))
        if tag == TAG_OUTPUT:
            return self._output(message)
        if tag == TAG_PROMPT:
            return self._prompt(message)
        if tag == TAG_COMPLETION and self.completion_handler:
            line, prefix, *candidates = split_rlwrap_message(message)
            return merge_fields([line, prefix, *(self.completion_handler(line, prefix, candidates) or [])])
        if tag == TAG_HOTKEY and self.hotkey_handler:
            return merge_fields(self.hotkey_handler(*split_rlwrap_message(message)))
        handlers = {TAG_INPUT: self.input_handler, TAG_HISTORY: self.history_handler, TAG_SIGNAL: self.signal_handler}
        return _rewritten(handlers.get(tag), message)

    def _wants(self, tag: int) -> bool:
        handlers = {
            # An echo is known by the line that comes before it.
            TAG_INPUT: self.input_handler or self.echo_handler,
            TAG_OUTPUT: self.output_handler or self.echo_handler,
            TAG_HISTORY: self.history_handler,
            TAG_COMPLETION: self.completion_handler,
            TAG_PROMPT: self.prompt_handler,
            TAG_HOTKEY: self.hotkey_handler,
            TAG_SIGNAL: self.signal_handler,
        }
        return bool(handlers.get(tag))

    def _output(self, text: str) -> str:
        if self.previous_tag == TAG_INPUT:
            self.cumulative_output = self._unfinished_echo = ""
        echo = ""
        if self._unfinished_echo is not None:
            self._unfinished_echo += text
            parts = re.split(r"(\r?\n)", self._unfinished_echo, maxsplit=1)
            if len(parts) == 1:
                return ""
            self._unfinished_echo = None
            echo, text = _rewritten(self.echo_handler, parts[0]) + parts[1], parts[2]
        self.cumulative_output += text
        return echo + _rewritten(self.output_handler, text)

    def _prompt(self, prompt: str) -> str:
        if self.prompts_are_never_empty and not prompt:
            return REJECT_PROMPT
        whole = self.cumulative_output
        if os.environ.get("RLWRAP_IMPATIENT"):
            self.cumulative_output = whole[: whole.rfind("\n") + 1]
        reply = _rewritten(self.prompt_handler, prompt)
        if reply == REJECT_PROMPT:
            self.cumulative_output = whole
        return reply


def _rewritten(handler: Optional[TextHandler], text: str) -> str:
    reply = handler(text) if handler else text
    return "" if reply is None else str(reply)
