"""judge.py INTERPRETER: what it makes of each text in ./texts, a row for each in ./verdicts. Run in a scratch folder.

A verdict is "unfinished", "wrong", or "means" and the text as the interpreter has read it, or what it prints."""

import ast
import codeop
import contextlib
import glob
import os
import pty
import re
import select
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path

ENVIRONMENT = {"PATH": os.environ["PATH"], "HOME": os.getcwd(), "LC_ALL": "C.UTF-8", "TERM": "dumb"}

# Each reads the files 0, 1, ... and prints a form feed before each verdict.
SCRIPTS = {
    "tclsh": (["tclsh"], r"""
        proc show args {return <[join $args |]>}
        proc run code {uplevel #0 $code}
        set v 1; set {a"[} 2; set a(k) 3
        for {set n 0} {[file exists $n]} {incr n} {
            set file [open $n]; set text [read $file]; close $file
            puts \f[expr {![info complete $text] ? "unfinished" : [catch $text result] ? "wrong" : "means $result"}]
        }"""),
    "sbcl": (["sbcl", "--script"], r"""
        (loop for n from 0 for name = (princ-to-string n) while (probe-file name) do
          (format t "~c~a" #\Page
            (handler-case (with-open-file (in name)
                            (format nil "means ~s" (loop for form = (read in nil in) until (eq form in) collect form)))
              (end-of-file () "unfinished")
              (error () "wrong"))))"""),
    "guile": (["guile", "--no-auto-compile", "-s"], r"""
        (use-modules (ice-9 regex))
        (define (forms in) (let ((form (read in))) (if (eof-object? form) '() (cons form (forms in)))))
        (do ((n 0 (+ n 1))) ((not (file-exists? (number->string n))))
          (display #\page)
          (display (catch #t
            (lambda () (simple-format #f "means ~s" (call-with-input-file (number->string n) forms)))
            (lambda error (if (string-match "end of (input|file)|unterminated" (object->string error))
                              "unfinished" "wrong")))))"""),
    "clojure": (["clojure"], r"""
        (doseq [name (map str (range)) :while (.exists (java.io.File. name))]
          (print (str \formfeed
            (try (with-in-str (slurp name)
                   (str "means " (pr-str (doall (take-while #(not= % ::end) (repeatedly #(read *in* false ::end)))))))
                 (catch Exception error (if (re-find #"EOF" (str error)) "unfinished" "wrong"))))))
        (flush)"""),
    "swipl": (["swipl", "-q", "-g", "main", "-t", "halt", "-l"], r"""
        main :- between(0, inf, N), atom_number(Name, N), (exists_file(Name) -> judge(Name), fail ; !).
        judge(Name) :- put_char('\f'), open(Name, read, In),
            catch((read(In, Term), write('means '), write_canonical(Term)), error(syntax_error(Why), _), blame(Why)),
            close(In).
        blame(Why) :- term_to_atom(Why, Text), (sub_atom(Text, 0, _, _, end_of_file) -> write(unfinished) ; write(wrong)).
        """),
    "lua": (["lua5.4"], r"""
        for n = 0, math.huge do
          local file = io.open(math.tointeger(n))
          if not file then break end
          local code, why = load(file:read("a"):sub(1, -2))
          file:close()
          io.write("\f", code and "means " .. string.dump(code, true):gsub(".", function(c) return c:byte() .. " " end)
                         or why:find("<eof>$") and "unfinished" or "wrong")
        end"""),
    "Rscript": (["Rscript", "--vanilla"], r"""
        n <- 0
        while (file.exists(as.character(n))) {
          cat("\f", sep = "", tryCatch(
            paste(c("means", deparse(parse(as.character(n), keep.source = FALSE))), collapse = " "),
            error = function(error)
              if (grepl("end of input|INCOMPLETE_STRING|malformed raw", conditionMessage(error))) "unfinished" else "wrong"))
          n <- n + 1
        }"""),
    "ocaml": (["ocaml", "-w", "-a", "-I", "+compiler-libs", "ocamlcommon.cma"], r"""
        let rec judge n = if Sys.file_exists (string_of_int n) then begin
          let file = open_in (string_of_int n) and starved = ref false in
          let buffer = Lexing.from_function (fun bytes size ->
            let got = input file bytes 0 size in if got = 0 then starved := true; got) in
          let verdict = try Format.asprintf "means %a" Pprintast.toplevel_phrase (Parse.toplevel_phrase buffer)
                        with _ -> if !starved then "unfinished" else "wrong" in
          close_in file; print_string ("\012" ^ verdict); judge (n + 1) end
        let () = Warnings.parse_options false "-a" |> ignore; judge 0"""),
    "poly": (["poly", "--script"], r"""
        val result = ref "";
        fun judge n = if not (OS.FileSys.access (Int.toString n, [])) then () else
          let val file = TextIO.openIn (Int.toString n)
              val starved = ref false
              fun next () = case TextIO.input1 file of NONE => (starved := true; NONE) | some => some
              val quiet = [PolyML.Compiler.CPOutStream ignore, PolyML.Compiler.CPErrorMessageProc ignore]
              val verdict = (PolyML.compiler (next, quiet) (); "means " ^ !result) handle _ => "wrong"
          in TextIO.closeIn file; print ("\f" ^ (if !starved then "unfinished" else verdict)); judge (n + 1) end;
        judge 0;"""),
}


def run(*command: str, given: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, input=given, capture_output=True, text=True, errors="replace", env=ENVIRONMENT,
                          timeout=300, check=False)


def by_script(name: str, texts: list[str]) -> list[str]:
    command, script = SCRIPTS[name]
    for number, text in enumerate(texts):
        Path(str(number)).write_text(text + "\n")
    Path("script.ml").write_text(script + "\n")
    done = run(*command, "script.ml")
    verdicts = done.stdout.split("\f")[1:]
    if len(verdicts) != len(texts):
        sys.exit(f"{name} stopped early: {done.stdout[-500:]}{done.stderr[-2000:]}")
    return verdicts


def dash(text: str) -> str:
    syntax = run("dash", "-n", given=text + "\n")
    if syntax.returncode != 0:
        return "unfinished" if re.search("end of file|Unterminated|Missing|EOF", syntax.stderr) else "wrong"
    # An open here-document swallows the stray word.
    if text.endswith("\\") or run("dash", "-n", given=text + "\n)\n").returncode == 0:
        return "unfinished"
    return "means " + run("dash", "-c", text).stdout


def python(text: str) -> str:
    try:
        if codeop.compile_command(text) is None:
            return "unfinished"
        return "means " + ast.dump(ast.parse(text))
    except SyntaxError:
        return "wrong"


def sqlite(text: str) -> str:
    if not sqlite3.complete_statement(text):
        return "unfinished"
    with contextlib.closing(sqlite3.connect(":memory:")) as database:
        try:
            database.execute("create table t (a)")
            return f"means {database.execute(text).fetchall()}"
        except sqlite3.Error:
            return "means an error"


@contextlib.contextmanager
def postgres() -> Iterator[str]:
    """Yields the folder of a private server's socket."""
    tools = max(glob.glob("/usr/lib/postgresql/*/bin"))
    owner = "nobody" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        def control(tool: str, *arguments: str) -> None:
            subprocess.run([f"{tools}/{tool}", "-D", f"{folder}/data", *arguments], check=True, cwd="/", user=owner,
                           env=ENVIRONMENT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

        if owner:
            shutil.chown(folder, owner)
        control("initdb", "--no-sync", "-A", "trust", "-U", "me", "-E", "UTF8")
        control("pg_ctl", "start", "-w", "-o", f"-k {folder} -c listen_addresses= -c fsync=off")
        try:
            yield folder
        finally:
            control("pg_ctl", "stop", "-m", "immediate")


def psql(texts: list[str]) -> list[str]:
    """Its prompt tells. The longest texts go first, and tell of those that they start with."""
    verdicts: dict[str, str] = {}
    keyboard, terminal = pty.openpty()

    def until_prompt() -> str:
        output = b""
        while not output.endswith((b"<ready>", b"<more>")):
            if not select.select([keyboard], [], [], 60)[0]:
                sys.exit(f"psql shows no prompt after {output!r}")
            output += os.read(keyboard, 4096)
        return output.decode()

    with postgres() as folder:
        command = ["psql", "-X", "-n", "-q", "-At", "-P", "pager=off", "-v", "PROMPT1=<ready>", "-v", "PROMPT2=<more>",
                   "-v", "VERBOSITY=sqlstate", "-h", folder, "-U", "me", "postgres"]
        subprocess.run(["stty", "-echo"], stdin=terminal, check=True)
        client = subprocess.Popen(command, stdin=terminal, stdout=terminal, stderr=terminal, env=ENVIRONMENT)
        try:
            until_prompt()
            for text in sorted(texts, key=len, reverse=True):
                rows = [] if text in verdicts else text.split("\n")
                for count, row in enumerate(rows, 1):
                    os.write(keyboard, row.encode() + b"\n")
                    output = until_prompt()
                    verdicts["\n".join(rows[:count])] = "unfinished" if output.endswith("<more>") else "means " + output
                if rows and verdicts[text] == "unfinished":
                    sys.exit(f"the grammar has made an unfinished text: {text!r}")
        finally:
            client.kill()
            client.wait()
    return [verdicts[text] for text in texts]


def main(name: str) -> None:
    warnings.simplefilter("ignore")
    texts = Path("texts").read_text().split("\f")[:-1]
    distinct = list(dict.fromkeys(texts))
    if name in SCRIPTS:
        found = by_script(name, distinct)
    elif name == "psql":
        found = psql(distinct)
    else:
        found = list(map({"dash": dash, "python": python, "sqlite3": sqlite}[name], distinct))
    verdicts = {text: repr(verdict.removesuffix("\n"))[1:-1] for text, verdict in zip(distinct, found)}
    Path("verdicts").write_text("".join(verdicts[text] + "\n" for text in texts))


if __name__ == "__main__":
    main(sys.argv[1])
