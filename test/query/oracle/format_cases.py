"""Writes ../fixtures/formats.json: times read and written by patterns and in zones, by Python's datetime and zoneinfo."""

import json
import random
from datetime import datetime, timedelta, timezone
from pathlib import Path
from zoneinfo import ZoneInfo

rng = random.Random(15)
EPOCH = datetime(1970, 1, 1)
PATTERNS = [
    "%d/%m/%y",
    "%A, %B %d, %Y",
    "%a %b %d %H:%M:%S %Y",
    "%m/%d/%Y %I:%M %p",
    "%Y-%j",
    "%b-%y",
    "%Y年%m月%d日 %H時 100%%",
    "%d/%b/%Y:%H:%M:%S %z",
    "%Y-%m-%dT%H:%M:%S.%f%z",
]
# Changes of 30 minutes and of a whole day, mean solar time, four changes in a year, and two in a week.
YEARS = {
    "America/New_York": [1883, 1974, 2024, 2500, 9998],
    "Australia/Lord_Howe": [1981, 2024],
    "Pacific/Apia": [1892, 2011],
    "Africa/Monrovia": [1972],
    "Africa/Casablanca": [2012],
    "America/Recife": [2000],
}


def micros(time):
    return str((time.replace(tzinfo=None) - EPOCH - (time.utcoffset() or timedelta())) // timedelta(microseconds=1))


def random_time():
    start = datetime(rng.choice([rng.randint(1000, 9998), 1900, 1969, 2000, 2068]), 1, 1)
    return start + timedelta(microseconds=rng.randrange(365 * 86_400_000_000))


def respelt(text):
    """As people write it, or with a slip."""
    at = rng.choice([at for at, character in enumerate(text) if character.isdigit()])
    slip = text[:at] + rng.choice("0369") + text[at + 1 :]
    short = text.replace("/0", "/").replace(" 0", " ")
    return rng.choice([text.upper(), text.lower(), text.replace(" ", "  "), short, slip, slip, text + "x"])


def read(text, pattern):
    try:
        time = datetime.strptime(text, pattern)
    except ValueError:
        return None
    # Python passes over a wrong weekday, and lets day 366 run into the next year.
    is_wrong_day = "%a" in pattern.lower() and text[:3].lower() != time.strftime("%a").lower()
    return None if is_wrong_day or ("%j" in pattern and time.year != int(text[:4])) else micros(time)


def pattern_cases(pattern):
    times = [random_time().replace(tzinfo=timezone.utc) for _ in range(12)]
    zones = [timezone(timedelta(minutes=rng.randrange(-720, 840, 15))) for _ in range(40)]
    texts = [respelt(random_time().replace(tzinfo=zone).strftime(pattern)) for zone in zones]
    return {
        "written": [[micros(time), time.strftime(pattern)] for time in times],
        "read": [[text, read(text, pattern)] for text in texts],
    }


def changes(zone, year):
    offset = lambda second: datetime.fromtimestamp(second, zone).utcoffset()
    start = int(datetime(year, 1, 1, tzinfo=timezone.utc).timestamp())
    for hour in range(start, start + 366 * 86400, 3600):
        if offset(hour) != offset(hour + 3600):
            yield next(second for second in range(hour, hour + 3601) if offset(second) != offset(hour))


def zone_cases(name):
    zone = ZoneInfo(name)
    seconds = [change + step for year in YEARS[name] for change in changes(zone, year) for step in (-1, 0)]
    times = [datetime.fromtimestamp(second, zone) for second in [*seconds, -20_000_000_000]]
    walls = [time.replace(tzinfo=None, fold=0) + timedelta(seconds=step) for time in times for step in (-1, 0, 1)]

    def instant(wall):
        time = wall.replace(tzinfo=zone)
        return micros(time) if time.astimezone(timezone.utc).astimezone(zone).replace(tzinfo=None) == wall else None

    return {
        "shown": [[micros(time), time.strftime("%Y-%m-%dT%H:%M:%S"), time.strftime("%z")] for time in times],
        "read": [[wall.isoformat(" "), instant(wall)] for wall in sorted(set(walls))],
    }


cases = {
    "patterns": {pattern: pattern_cases(pattern) for pattern in PATTERNS},
    "zones": {name: zone_cases(name) for name in YEARS},
}
text = json.dumps(cases, ensure_ascii=False, separators=(",", ":")).replace("]],", "]],\n").replace("]]},", "]]},\n")
(Path(__file__).resolve().parent.parent / "fixtures" / "formats.json").write_text(text + "\n", encoding="utf-8")
