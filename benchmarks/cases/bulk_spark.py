"""The closure of LUBM on two Spark executors, and the bytes that it moves, from Spark's event log.

Only tables under 32 KB are broadcast, as the others would be too large at a size that needs a cluster.
"""

import json
from collections import Counter
from dataclasses import replace
from pathlib import Path

from benchmarks import lubm
from benchmarks.cases.materialize import ours
from benchmarks.harness import Contender, Setting


def contenders(setting: Setting) -> list[Contender]:
    logs = setting.scratch / "events"
    logs.mkdir()
    (setting.scratch / "spark-defaults.conf").write_text(
        f"spark.eventLog.enabled true\nspark.eventLog.dir {logs.as_uri()}\n"
        "spark.eventLog.compress false\nspark.eventLog.rolling.enabled false\n"
        "spark.sql.autoBroadcastJoinThreshold 32K\n"
    )
    plain = ours(setting, lubm.write(setting), "--engine", "spark", "--spark", "local-cluster[2,1,2048]")
    command = ["env", f"SPARK_CONF_DIR={setting.scratch}", *plain.command]
    return [replace(plain, command=command, result=lambda: f"{plain.result()}; {moved(max(logs.iterdir()))}")]


def moved(log: Path) -> str:
    statements: dict[int, str] = {}
    shuffled: Counter[str] = Counter()
    written = returned = nanoseconds = 0
    with log.open(encoding="utf-8") as lines:
        for event in map(json.loads, lines):
            if event["Event"] == "SparkListenerJobStart":
                statement = event["Properties"].get("spark.sql.execution.root.id", "")
                statements |= dict.fromkeys(event["Stage IDs"], statement)
            elif task := event.get("Task Metrics"):
                shuffled[statements[event["Stage ID"]]] += task["Shuffle Write Metrics"][
                    "Shuffle Bytes Written"
                ]
                written += task["Output Metrics"]["Bytes Written"]
                returned += task["Result Size"]
                nanoseconds += task["Executor CPU Time"]
    sizes = {
        "shuffled": shuffled.total(),
        "in the largest statement": max(shuffled.values()),
        "written, with the output": written,
        "sent to the driver": returned,
    }
    return f"{len(shuffled)} statements, {nanoseconds / 1e9:.0f} CPU seconds in tasks; " + ", ".join(
        f"{size / 1e6:.1f} MB {what}" for what, size in sizes.items()
    )
