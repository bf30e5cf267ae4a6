"""`diff` of the Gene Ontology against a copy with one edit, beside `classify`."""

import json
import re
from pathlib import Path

from benchmarks.classification.published import published
from benchmarks.harness import Contender, Setting, metalogic

_PARENT = re.compile(r"^is_a: .*\n", re.MULTILINE)


def subjects(_setting: Setting) -> list[str]:
    return ["removed", "new-term"]


def contenders(setting: Setting) -> list[Contender]:
    old = published(setting.in_corpus("classify"))["go"].unpacked(setting.scratch)
    new, out = setting.scratch / "edited.obo", setting.scratch / "diff.json"
    new.write_text(_edited(old.read_text("utf-8"), setting.subject), "utf-8")
    return [
        Contender("diff", metalogic("diff", old, new, "-o", out), lambda: _counts(out), codes=(1,)),
        Contender("classify", metalogic("classify", old, "-o", setting.scratch / "out.tsv")),
    ]


def _edited(text: str, edit: str) -> str:
    """Without the middle one of its is_a lines, or with a new term that has that line."""
    lines = list(_PARENT.finditer(text))
    line = lines[len(lines) // 2]
    if edit == "removed":
        return text[: line.start()] + text[line.end() :]
    return f"{text}\n[Term]\nid: GO:9999999\nname: a new term\n{line[0]}"


def _counts(report: Path) -> str:
    found = json.loads(report.read_text("utf-8"))
    changes = [*found["gained"], *found["lost"]]
    explained = sum(each["exact"] for each in changes)
    return f"{len(found['gained'])} gained, {len(found['lost'])} lost, {explained} with their exact edits"
