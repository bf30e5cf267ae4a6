"""Dates, times and durations. A time with no zone is compared as if it were in UTC."""

from __future__ import annotations

import re
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from metalogic.sparql.functions.numbers import Number, Rank, number_text
from metalogic.translator.model.terms import XSD, Term, literal

_DAY = 86_400
_CYCLE = 146_097
"""The days of 400 years, after which the calendar repeats."""

_DATE, _TIME = "{year}-{month}-{day}", "{hour}:{minute}:{second}"
LAYOUTS = {
    XSD.dateTime: f"{_DATE}T{_TIME}",
    XSD.dateTimeStamp: f"{_DATE}T{_TIME}",
    XSD.date: _DATE,
    XSD.time: _TIME,
    XSD.gYear: "{year}",
    XSD.gYearMonth: "{year}-{month}",
    XSD.gMonth: "--{month}",
    XSD.gMonthDay: "--{month}-{day}",
    XSD.gDay: "---{day}",
}
DURATIONS = {XSD.duration: "", XSD.dayTimeDuration: "^[^T]*[YM]", XSD.yearMonthDuration: "[DT]"}
"""Each with what its spelling may not have."""

_FIELDS = {
    "year": "-?(?:[1-9][0-9]{3,99}|0[0-9]{3})",
    "month": "0[1-9]|1[0-2]",
    "day": "0[1-9]|[12][0-9]|3[01]",
    "hour": "[01][0-9]|2[0-4]",
    "minute": "[0-5][0-9]",
    "second": r"[0-5][0-9](?:\.[0-9]+)?",
}
_ZONE = "(?P<zone>Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))?"
_FORMS = {
    datatype: layout.format_map({name: f"(?P<{name}>{form})" for name, form in _FIELDS.items()}) + _ZONE
    for datatype, layout in LAYOUTS.items()
}
_DURATION = (
    r"(-)?P(?=.)(?:([0-9]+)Y)?(?:([0-9]+)M)?(?:([0-9]+)D)?"
    r"(?:T(?=.)(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9]+(?:\.[0-9]+)?)S)?)?"
)


class Moment(NamedTuple):
    """The fields that its datatype lacks are those of a fixed day. `zone` is as written, or empty."""

    datatype: Term
    year: int = 1972
    month: int = 1
    day: int = 1
    hour: int = 0
    minute: int = 0
    second: Fraction = Fraction()
    zone: str = ""

    @property
    def offset(self) -> int:
        """The seconds by which its zone is ahead of UTC."""
        if len(self.zone) < 2:
            return 0
        return int(f"{self.zone[0]}60") * (int(self.zone[1:3]) * 60 + int(self.zone[4:]))

    @property
    def local(self) -> Fraction:
        """Seconds on its own clock, from a fixed start."""
        return (
            _days(self.year, self.month, self.day) * _DAY + self.hour * 3600 + self.minute * 60 + self.second
        )

    @property
    def instant(self) -> Fraction:
        return self.local - self.offset

    def has(self, field: str) -> bool:
        return field in LAYOUTS[self.datatype]

    def at(self, local: Fraction) -> Moment:
        """The moment of this datatype and zone whose clock shows `local`."""
        days, seconds = divmod(local, _DAY)
        cycles, days = divmod(days, _CYCLE)
        day = date.fromordinal(days + 1)
        clock = seconds // 3600, seconds // 60 % 60, seconds % 60
        whole = Moment(XSD.dateTime, day.year + 400 * cycles, day.month, day.day, *clock, self.zone)
        return whole.cut_to(self.datatype)

    def cut_to(self, datatype: Term) -> Moment:
        kept = {name: getattr(self, name) for name in _FIELDS if name in LAYOUTS[datatype]}
        return Moment(datatype, **kept, zone=self.zone)

    @property
    def text(self) -> str:
        parts = {name: f"{getattr(self, name):02}" for name in ("month", "day", "hour", "minute")}
        parts["year"] = "-" * (self.year < 0) + _digits(abs(self.year)).zfill(4)
        parts["second"] = "0" * (self.second < 10) + _digits(self.second)
        return LAYOUTS[self.datatype].format_map(parts) + (self.zone if self.offset else self.zone and "Z")


class Duration(NamedTuple):
    datatype: Term
    months: int
    seconds: Fraction

    @property
    def text(self) -> str:
        months, seconds = abs(self.months), abs(self.seconds)
        days = _units(Y=months // 12, M=months % 12, D=seconds // _DAY)
        clock = _units(H=seconds // 3600 % 24, M=seconds // 60 % 60, S=seconds % 60)
        if not days and not clock:
            return "P0M" if self.datatype == XSD.yearMonthDuration else "PT0S"
        return f"{'-' * (self.months < 0 or self.seconds < 0)}P{days}{clock and 'T'}{clock}"

    def times(self, factor: int) -> Duration:
        return Duration(self.datatype, self.months * factor, self.seconds * factor)


def time_term(value: Moment | Duration) -> Term:
    return literal(value.text, value.datatype)


def read_moment(lexical: str, datatype: Term) -> Moment | None:
    found = re.fullmatch(_FORMS[datatype], lexical)
    if not found or (datatype == XSD.dateTimeStamp and not found["zone"]):
        return None
    given = found.groupdict("")
    zone, second = given.pop("zone"), Fraction(Decimal(given.pop("second", 0)))
    kind = XSD.dateTime if datatype == XSD.dateTimeStamp else datatype
    moment = Moment(kind, **{name: int(text) for name, text in given.items()}, second=second, zone=zone)
    if moment.day > _length(moment.year, moment.month):
        return None
    if moment.hour == 24:
        return None if moment.minute or second else moment.at(moment.local)
    return moment


def read_duration(lexical: str, datatype: Term) -> Duration | None:
    found, barred = re.fullmatch(_DURATION, lexical), DURATIONS[datatype]
    if not found or (barred and re.search(barred, lexical)):
        return None
    years, months, days, hours, minutes, seconds = (Fraction(Decimal(it)) for it in found.groups("0")[1:])
    length = days * _DAY + hours * 3600 + minutes * 60 + seconds
    return Duration(datatype, int(years * 12 + months), length).times(-1 if found[1] else 1)


def later(moment: Moment, duration: Duration) -> Moment:
    """A day that the new month lacks becomes its last."""
    year, month = divmod(moment.year * 12 + moment.month - 1 + duration.months, 12)
    moved = moment._replace(year=year, month=month + 1, day=min(moment.day, _length(year, month + 1)))
    return moved.at(moved.local + duration.seconds)


def _days(year: int, month: int, day: int) -> int:
    cycles, year = divmod(year - 1, 400)
    return cycles * _CYCLE + date(year + 1, month, 1).toordinal() + day - 2


def _length(year: int, month: int) -> int:
    return _days(year + month // 12, month % 12 + 1, 1) - _days(year, month, 1)


def _digits(amount: int | Fraction) -> str:
    return number_text(Number(amount, Rank.DECIMAL))


def _units(**amounts: int | Fraction) -> str:
    return "".join(f"{_digits(amount)}{unit}" for unit, amount in amounts.items() if amount)
