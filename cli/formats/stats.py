"""The report of `--stats`."""

from __future__ import annotations

from collections.abc import Iterator

from metalogic import Monitor

_STAGES = ("reading", "loading", "reasoning", "answering", "writing")
_MOST_RULES = 15


def lines(monitor: Monitor, total: float) -> Iterator[str]:
    """`total` is the time of the whole command. What no stage accounts for is listed as "other"."""
    times = {name: monitor.seconds[name] for name in (*_STAGES, *monitor.seconds) if name in monitor.seconds}
    times |= {"other": max(0, total - sum(times.values())), "total": total}
    yield f"{'seconds':>9} {'share':>13}  stage"
    yield from (f"{seconds:9.3f} {seconds / total:13.0%}  {name}" for name, seconds in times.items())
    if monitor.stopped:
        yield f"The time limit came while {monitor.stopped}."
    if rules := monitor.rules:
        yield f"\n{'seconds':>9} {'firings':>13}  rule"
        yield from (f"{cost.seconds:9.3f} {cost.firings:13,}  {cost.rule}" for cost in rules[:_MOST_RULES])
    if rest := rules[_MOST_RULES:]:
        seconds, firings = sum(cost.seconds for cost in rest), sum(cost.firings for cost in rest)
        yield f"{seconds:9.3f} {firings:13,}  {len(rest):,} more"
