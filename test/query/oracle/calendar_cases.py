"""Writes ../fixtures/calendar.csv: parts, starts, sums and differences of times, by Python's datetime and zoneinfo."""

import calendar
import csv
import random
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

rng = random.Random(15)
MONTHS = {"year": 12, "quarter": 3, "month": 1}
UNITS = [*MONTHS, "week", "day", "hour", "minute", "second"]
ZONES = ["America/New_York", "Asia/Kathmandu", "Australia/Lord_Howe"]


def random_time():
    year = rng.choice([rng.randint(100, 9900), rng.randint(1960, 2030), 1900, 1969, 1970, 2000])
    month = rng.choice([1, 2, 12, rng.randint(1, 12)])
    last = calendar.monthrange(year, month)[1]
    micros = rng.choice([0, 86_399_999_999, rng.randrange(86_400_000_000)])
    return datetime(year, month, rng.choice([1, last, rng.randint(1, last)])) + timedelta(microseconds=micros)


def add(time, n, unit):
    if unit not in MONTHS:
        return time + timedelta(**{unit + "s": n})
    year, month = divmod(time.year * 12 + time.month - 1 + n * MONTHS[unit], 12)
    return time.replace(year, month + 1, min(time.day, calendar.monthrange(year, month + 1)[1]))


def start(time, unit):
    midnight = datetime(time.year, time.month, time.day)
    if unit in MONTHS:
        return midnight.replace(month=time.month - (time.month - 1) % MONTHS[unit], day=1)
    if unit == "week":
        return midnight - timedelta(days=time.weekday())
    return time - (time - midnight) % timedelta(**{unit + "s": 1})


def passed(later, earlier, unit):
    if later < earlier:
        return -passed(earlier, later, unit)
    if unit not in MONTHS:
        return (later - earlier) // timedelta(**{unit + "s": 1})
    n = 0
    while add(earlier, n + 1, unit) <= later:
        n += 1
    return n


def case(unit):
    time, n = random_time(), rng.randint(-50, 50)
    near = add(time, n, unit) + timedelta(microseconds=rng.choice([-1, 0, 1]))
    other = rng.choice([near, near, random_time()])
    return {
        "unit": unit,
        "time": time,
        "n": n,
        "other": other,
        **{part: getattr(time, part) for part in ["year", "month", "day", "hour", "minute", "second"]},
        "quarter": (time.month + 2) // 3,
        "week": time.isocalendar().week,
        "weekday": time.isoweekday(),
        "dayOfYear": time.timetuple().tm_yday,
        "dateTrunc": start(time, unit),
        "dateAdd": add(time, n, unit),
        "dateDiff": passed(other, time, unit),
        **{zone: time.replace(tzinfo=UTC).astimezone(ZoneInfo(zone)).replace(tzinfo=None) for zone in ZONES},
    }


cases = [case(unit) for unit in UNITS for _ in range(30)]
with open(Path(__file__).parent.parent / "fixtures/calendar.csv", "w") as file:
    writer = csv.DictWriter(file, cases[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(cases)
