"""A run of 100,000 with its expected counts. 2% are tagged, and reach the fishery a week later."""

import polars as pl

TRUTH = 100_000
TAGS = dict(enumerate([20, 67, 170, 315, 429, 429, 315, 170, 67, 20], 25))
UNTAGGED = dict(enumerate([192, 659, 1248, 1542, 2100, 3150, 3085, 1664, 824, 240], 26))
RECAPTURED = dict(enumerate([4, 13, 26, 32, 43, 64, 63, 34, 17, 5], 26))
# Fish wheel catches from week 25 in three earlier years: an early run, a usual one and a late one.
EARLY = [26, 83, 196, 342, 438, 412, 285, 144, 54, 15]
WHEELS = {2017: EARLY, 2018: list(TAGS.values()), 2019: EARLY[::-1]}


def study(until=99, tags=None, untagged=None, recaptured=None):
    """Releases and inspections to a week. A week's figure can be replaced; None drops its row."""

    def rows(usual, changes):
        figures = (usual | (changes or {})).items()
        return [(week, str(n)) for week, n in figures if n is not None and week <= until]

    inspections = [(week, None, "no", n) for week, n in rows(UNTAGGED, untagged)]
    inspections += [(week, week - 1, "yes", n) for week, n in rows(RECAPTURED, recaptured)]
    return rows(TAGS, tags), inspections


def load_studies(office, studies):
    """Load each stock's `study` as its year 2020."""
    columns = {
        "releases": ["stat_week", "n_fish"],
        "inspections": ["stat_week", "release_stratum", "marked", "n_fish"],
    }
    for event, (kind, names) in enumerate(columns.items()):
        rows = [(stock, *row) for stock, events in studies.items() for row in events[event]]
        office.load(kind, pl.DataFrame(rows, ["stock", *names], orient="row"), year=2020)


def wheel_counts(stock, first_week=25, **columns):
    """The earlier years' counts, to load with method fish_wheel."""
    return [
        {"stock": stock, "year": year, "stat_week": week, "count": count, **columns}
        for year, counts in WHEELS.items()
        for week, count in enumerate(counts, first_week)
    ]
