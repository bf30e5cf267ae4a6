"""Tries each command, and so each dependency, with the `metalogic` that is installed beside this Python."""

import os
import pty
import select
import shlex
import shutil
import subprocess
import sys
import tempfile
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

PROJECT = Path(__file__).resolve().parent.parent
COMMAND = str(Path(sys.executable).with_name("metalogic"))
PATIENCE = 120
BLANK_SUITE = 'ontologies = ["family.ttl"]\n\n[[check]]\nname = "men"\nquery = "f:Man(X), f:age(X, N)"\n'
READING = "\x1b[?2004h"
"""The prompt turns bracketed paste on once it has the terminal."""

TRIALS = [
    # the arguments, the exit code, and some of the output
    ("--help", 0, "materialize"),
    ("doctor", 0, "SWI-Prolog"),
    ("query '(f:parentOf some f:Man)(X)' family.ttl family.rules --format csv", 0, "family#ida"),
    ("query 'f:Man(X Y)' family.ttl", 2, "expected ',' or ')'"),
    ("query 'x:mentors(X, Y)' campus.ttl campus.views", 0, "x:cy"),
    ("sparql 'SELECT ?x { ?x f:age ?n FILTER(?n > 17) } ORDER BY ?n' family.ttl", 0, "f:tom"),
    ("sparql 'CONSTRUCT WHERE { ?x f:uncleOf ?y }' family.ttl", 0, "uncleOf"),
    ("why 'f:uncleOf(f:tom, f:kim)' family.ttl", 0, "Justification"),
    ("why-not 'f:Adult(f:leo)' family.ttl family.rules", 1, "12 >= 18"),
    ("materialize family.ttl -o closure.jsonld", 0, ""),
    ("entails family.ttl family.ttl closure.jsonld", 0, "yes"),
    ("translate family.ttl family.rules -o family.pl", 0, ""),
    ("consistent family.pl", 0, "consistent"),
    ("classify family.ttl", 0, "f:Person"),
    ("dl 'f:parentOf some f:Man' family.ttl", 0, "f:ida"),
    ("reason family.ttl --add types -o release.owx", 0, "added"),
    ("diff family.ttl release.owx", 0, ""),
    ("repair family.ttl", 0, ""),
    ("profile family.ttl", 0, "DL"),
    ("extract --term f:Man family.ttl -o module.omn", 0, ""),
    ("ledger family.ttl", 0, "axioms"),
    ("ontoclean harbour.ttl --tags tags.tsv", 1, "h:Tanker"),
    ("check blank.toml --update", 0, "1 updated"),
    ("check blank.toml family.toml --strict --junit report.xml", 0, "passed"),
]
REQUESTS = [
    # the path, a form, and some of the status and body
    ("/sparql", "query=SELECT * { ?x f:uncleOf ?y }", "family#tom"),
    ("/sparql", "query=SELECT", '400 {"error"'),
    ("/sparql", None, "sd:Service"),
    ("/api/why", "goal=f:uncleOf(f:tom, f:kim)", '200 {"status": "yes"'),
]
DIALOGUE = [
    # what is typed at the prompt, and some of the output
    ("f:uncleOf(f:tom, X).\r", ""),
    (";", "X = f:leo."),
    ("\x04", ""),
]


def command_fault(arguments: str, code: int, text: str) -> str | None:
    done = subprocess.run(
        [COMMAND, *shlex.split(arguments)], capture_output=True, encoding="utf-8", timeout=PATIENCE
    )
    output = done.stdout + done.stderr
    if done.returncode == code and text in output and "Traceback" not in output:
        return None
    return f"metalogic {arguments}: expected {text!r} and exit {code}, found exit {done.returncode}\n{output}"


def prompt_fault() -> str | None:
    ours, theirs = pty.openpty()
    settings = {"TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1", "METALOGIC_HISTORY": "history"}
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    process = subprocess.Popen([COMMAND, "repl", "family.ttl"], env=os.environ | settings, **streams)
    os.close(theirs)
    unread = ""

    def expect(text: str) -> None:
        nonlocal unread
        while text not in unread:
            if not select.select([ours], [], [], PATIENCE)[0] or not (data := os.read(ours, 4096)):
                raise OSError(f"found no {text!r}")
            unread += data.decode(errors="replace")
        unread = unread[unread.index(text) + len(text) :]

    try:
        for keys, text in DIALOGUE:
            expect(READING)
            os.write(ours, keys.encode())
            expect(text)
        code = process.wait(PATIENCE)
        return f"metalogic repl: exit {code}" if code else None
    except (OSError, subprocess.TimeoutExpired) as error:
        return f"metalogic repl: {error}\n{unread}"
    finally:
        process.kill()
        process.wait()
        os.close(ours)


def server_fault() -> str | None:
    command = [COMMAND, "serve", "family.ttl", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            port = urlsplit(process.stdout.readline().strip()).port
            replies = [_reply(port, *request) for *request, _ in REQUESTS] if port else []
        finally:
            process.terminate()
        errors = process.communicate(timeout=PATIENCE)[1]
    is_right = replies and all(text in reply for (*_, text), reply in zip(REQUESTS, replies, strict=True))
    if is_right and process.returncode == 0 and "Traceback" not in errors:
        return None
    return "\n".join([f"metalogic serve: exit {process.returncode}", *replies, errors])


def _reply(port: int, path: str, form: str | None) -> str:
    with closing(HTTPConnection("127.0.0.1", port, timeout=PATIENCE)) as connection:
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        connection.request("POST" if form else "GET", path, form, headers)
        reply = connection.getresponse()
        return f"{reply.status} {reply.read().decode()}"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for example in ("family", "campus", "ontoclean"):
            shutil.copytree(PROJECT / "ontologies" / example, folder, dirs_exist_ok=True)
        os.chdir(folder)
        Path("blank.toml").write_text(BLANK_SUITE)
        faults = list(
            filter(None, [*(command_fault(*trial) for trial in TRIALS), prompt_fault(), server_fault()])
        )
    if faults:
        sys.exit("\n".join(faults))
    print(f"{len(TRIALS)} commands, the prompt and the server work.")


if __name__ == "__main__":
    main()
