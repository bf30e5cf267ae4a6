"""Many clients at once against `metalogic serve`, with every answer checked against other reasoners'."""

from __future__ import annotations

import json
import random
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlencode

import click
import psutil

from benchmarks.conformance.ontologies import read_reference
from benchmarks.server import Reply, Request, Server, serving

_FORM = {"Content-Type": "application/x-www-form-urlencoded"}
_DIRECT = {"Content-Type": "application/sparql-query"}
_JSON = {"Content-Type": "application/json"}
_WARM_UP = 500


class Trial(NamedTuple):
    """With no `is_right`, the client goes away after `patience` seconds."""

    kind: str
    request: Request
    is_right: Callable[[Reply], bool] | None = None
    patience: float = 0


class Mix:
    """Requests drawn from the reference's types and relations."""

    def __init__(self, expected: Path, seed: int) -> None:
        types, relations = (
            sorted(read_reference(next(expected.glob(f"{kind}.tsv*")))) for kind in ("types", "relations")
        )
        self._random = random.Random(seed)
        self._members: dict[str, set[str]] = defaultdict(set)
        self._values: dict[tuple[str, str], set[str]] = defaultdict(set)
        for name, kind in types:
            self._members[kind].add(name)
        for subject, predicate, value in relations:
            self._values[subject, predicate].add(value)
        self._types, self._classes, self._links = types, sorted(self._members), sorted(self._values)
        self._busiest = Counter(predicate for _, predicate, _ in relations).most_common(1)[0][0]

    def trials(self, count: int) -> Iterator[Trial]:
        shares = {
            self._select: 26,
            self._ask: 20,
            self._members_of: 3,
            self._construct: 5,
            self._goal: 20,
            self._dl: 1,
            self._why: 1,
            self._why_not: 1,
            self._malformed: 15,
            self._abandoned: 8,
        }
        return (make() for make in self._random.choices(list(shares), list(shares.values()), k=count))

    def _sparql(self, query: str, accept: str = "*/*") -> Request:
        form, headers = urlencode({"query": query}), {"Accept": accept}
        ways = [
            Request("GET", f"/sparql?{form}", None, headers),
            Request("POST", "/sparql", form.encode(), headers | _FORM),
            Request("POST", "/sparql", query.encode(), headers | _DIRECT),
        ]
        return self._random.choice(ways)

    def _api(self, route: str, **parameters: str) -> Request:
        if self._random.random() < 0.5:
            return Request("GET", f"/api/{route}?{urlencode(parameters)}")
        return Request("POST", f"/api/{route}", json.dumps(parameters).encode(), _JSON)

    def _rows(self, kind: str, query: str, expected: set[str]) -> Trial:
        request = self._sparql(query, "text/tab-separated-values")
        return _checked(kind, request, lambda body: sorted(body.split()[1:]) == sorted(expected))

    def _select(self) -> Trial:
        subject, predicate = link = self._random.choice(self._links)
        return self._rows("SELECT", f"SELECT ?x {{ {subject} {predicate} ?x }}", self._values[link])

    def _members_of(self) -> Trial:
        kind = self._random.choice(self._classes)
        return self._rows("SELECT", f"SELECT ?x {{ ?x a {kind} }}", self._members[kind])

    def _guess(self) -> tuple[str, str, bool]:
        name, kind = self._random.choice(self._types)
        kind = self._random.choice([kind, self._random.choice(self._classes)])
        return name, kind, name in self._members[kind]

    def _ask(self) -> Trial:
        name, kind, holds = self._guess()
        return _in_json("ASK", self._sparql(f"ASK {{ {name} a {kind} }}"), lambda it: it["boolean"] is holds)

    def _construct(self) -> Trial:
        subject, predicate = link = self._random.choice(self._links)
        request = self._sparql(f"CONSTRUCT WHERE {{ {subject} {predicate} ?x }}", "application/n-triples")
        lines = {f"{subject} {predicate} {value} ." for value in self._values[link]}
        return _checked("CONSTRUCT", request, lambda body: set(body.splitlines()) == lines)

    def _goal(self) -> Trial:
        subject, predicate = link = self._random.choice(self._links)
        request = self._api("query", goal=f"{predicate}({subject}, X)")
        return _in_json("goal", request, lambda it: {row["X"] for row in it["answers"]} == self._values[link])

    def _dl(self) -> Trial:
        first, second = self._random.choice(self._types)[1], self._random.choice(self._classes)
        request = self._api("dl", expression=f"{first} and {second}", show="instances")
        both = self._members[first] & self._members[second]
        return _in_json("DL query", request, lambda it: set(it["instances"]) == both)

    def _why(self) -> Trial:
        name, kind = self._random.choice(self._types)
        request = self._api("why", goal=f"{kind}({name})", justifications="0")
        return _in_json("why", request, lambda it: it["status"] == "yes" and bool(it["proofs"]))

    def _why_not(self) -> Trial:
        name, kind, holds = self._guess()
        request = self._api("why-not", goal=f"{kind}({name})", limit="1")
        return _in_json("why-not", request, lambda it: it["status"] == ("yes" if holds else "no"))

    def _malformed(self) -> Trial:
        name, kind = self._random.choice(self._types)
        query, goal = f"SELECT ?x {{ {name} a ?x }}", f"{kind}({name})"
        request = self._random.choice(
            [
                self._sparql(query[: self._random.randrange(len(query))]),
                self._sparql("ASK " + "{" * self._random.randrange(1, 3000)),
                self._sparql(query, "image/png"),
                self._api(self._random.choice(["query", "why"]), goal=goal[: -self._random.randint(1, 9)]),
                self._api("dl", expression=f"{kind} and"),
                self._api("query", goal=goal, limit="-1"),
                Request("POST", "/sparql", b"\xff" + self._random.randbytes(200), _DIRECT),
                Request("POST", "/api/query", b'{"goal": ', _JSON),
                Request("POST", "/sparql", b"update=CLEAR+ALL", _FORM),
                Request("DELETE", "/sparql"),
            ]
        )
        return Trial(
            "malformed", request, lambda it: it.status // 100 == 4 and "error" in json.loads(it.body)
        )

    def _abandoned(self) -> Trial:
        """Half of them would never end, and would hold up all the others."""
        count = " . ".join(f"?a{number} {self._busiest} ?b{number}" for number in range(6))
        endless = self._sparql(f"SELECT (COUNT(*) AS ?n) {{ {count} }}")
        other = self._random.choice([self._select, self._dl, self._why, self._why_not])().request
        return Trial("abandoned", self._random.choice([endless, other]), None, self._random.uniform(0, 0.5))


def _checked(kind: str, request: Request, is_right: Callable[[str], bool]) -> Trial:
    def is_whole_and_right(reply: Reply) -> bool:
        is_whole = reply.status == 200 and reply.headers["metalogic-complete"] == "true"
        return is_whole and is_right(reply.body.decode())

    return Trial(kind, request, is_whole_and_right)


def _in_json(kind: str, request: Request, is_right: Callable[[Any], bool]) -> Trial:
    return _checked(kind, request, lambda body: is_right(json.loads(body)))


def _outcome(server: Server, trial: Trial) -> str:
    if trial.is_right is None:
        with closing(server.connection()) as connection:
            connection.request(*trial.request)
            time.sleep(trial.patience)
        return "right"
    reply = server.ask(trial.request)
    if trial.is_right(reply):
        return "right"
    click.echo(f"{trial.request}\n  {reply.status} {reply.body[:300]!r}", err=True)
    return "failed" if reply.status >= 500 else "wrong"


def _processes(server: Server) -> dict[int, int]:
    """The resident bytes of each, once the server is idle."""
    while (state := json.loads(server.ask(Request("GET", "/api/state")).body))["running"] or state["waiting"]:
        time.sleep(0.1)
    root, sizes = psutil.Process(server.pid), {}
    for process in (root, *root.children(recursive=True)):
        with suppress(psutil.Error):
            sizes[process.pid] = process.memory_info().rss
    return sizes


@click.command()
@click.option("--on", "name", default="lubm", show_default=True, help="An ontology of the corpus.")
@click.option("--requests", "count", type=click.IntRange(min=_WARM_UP), default=5000, show_default=True)
@click.option("--clients", type=click.IntRange(1, 64), default=16, show_default=True)
@click.option("--seed", default=0, show_default=True)
@click.option("--corpus", envvar="METALOGIC_CORPUS", required=True, type=click.Path(path_type=Path))
def main(name: str, count: int, clients: int, seed: int, corpus: Path) -> None:
    """Exits with 1 on a wrong or incomplete answer, a status of 500 or more, or a fifth more memory."""
    root = corpus / "ontologies"
    case = json.loads((root / "manifest.json").read_text(encoding="utf-8"))[name]
    trials = list(Mix(root / case["expected"], seed).trials(count))
    rousing = [next(trial for trial in trials if trial.kind == kind) for kind in ("DL query", "why", "ASK")]
    outcomes: list[str] = []
    sizes = []
    with serving(*(root / file for file in case["files"])) as server, ThreadPoolExecutor(clients) as pool:
        start = time.perf_counter()
        for part in (trials[:_WARM_UP], trials[_WARM_UP:]):
            outcomes += pool.map(lambda trial: _outcome(server, trial), part)
            for trial in rousing:  # a worker that has just been ended would flatter the figure
                _outcome(server, trial)
            sizes.append(_processes(server))
        seconds = time.perf_counter() - start
    counts = Counter(zip((trial.kind for trial in trials), outcomes, strict=True))
    click.echo("| requests | sent | wrong | 500 or more |\n|---|--:|--:|--:|")
    for kind, sent in Counter(trial.kind for trial in trials).most_common():
        click.echo(f"| {kind} | {sent:,} | {counts[kind, 'wrong']} | {counts[kind, 'failed']} |")
    first, last = (sum(each.values()) / 1e6 for each in sizes)
    click.echo(
        f"\nMemory: {first:.0f} MB after {_WARM_UP}, and {last:.0f} MB ({last / first:.2f}) at the end."
    )
    click.echo(
        f"Processes replaced between the two: {len(sizes[0].keys() - sizes[1].keys())}. {seconds:.0f} s."
    )
    for each in sizes:
        click.echo(f"The server and its workers: {' + '.join(f'{it / 1e6:.0f}' for it in each.values())} MB")
    sys.exit(set(outcomes) != {"right"} or last > 1.2 * first)


if __name__ == "__main__":
    main()
