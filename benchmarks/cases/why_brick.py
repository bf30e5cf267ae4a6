"""`why` and `why-not` on Brick with Soda Hall, each followed by `query` on the same goal."""

from benchmarks.cases.why_lubm import beside_queries
from benchmarks.harness import Contender, Setting

_SENSOR = "soda_hall:mixed_air_temp_supply_fan_S11"


def contenders(setting: Setting) -> list[Contender]:
    folder = setting.in_corpus("ontologies/brick")
    return beside_queries(
        f"brick:Temperature_Sensor({_SENSOR})",
        f"brick:Zone_Air_Temperature_Sensor({_SENSOR})",
        folder / "Brick.ttl.gz",
        folder / "soda_brick.ttl",
    )
