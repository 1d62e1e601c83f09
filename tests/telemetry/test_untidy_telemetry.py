"""Fifty radio tags, of which the first ten drop out, in records that are untidy in one way each."""

from datetime import date, timedelta

import pytest
from pytest import approx

from harness import scenario

ALL, LOST, PASSED = range(1, 51), range(1, 11), range(11, 51)


def heard(codes, site, day, method="tower", frequency=150.1, signal=150):
    return [f"2020-{day},{frequency},{code},{site},{method},{signal}" for code in codes]


def day(number):
    return f"{date(2020, 7, 1) + timedelta(number):%m-%d}"


LOW, BORDER = heard(ALL, "Low", "07-02"), heard(PASSED, "Border", "07-10")
LAKES = heard(PASSED[:20], "Lake A", "09-01", "aerial") + heard(
    PASSED[20:], "Lake B", "09-01", "aerial"
)
RECORDS = {
    "clean": LOW + BORDER + LAKES,
    "after-recovery": heard(LOST, "Low", "07-03", "recovery")
    + BORDER
    + heard(LOST, "Lake A", "09-10", "aerial"),
    "border-only": BORDER,
    "mistuned": LOW + BORDER[:20] + heard(PASSED[20:], "Border", "07-10", frequency=150.103),
    "weak": LOW + BORDER[:20] + heard(PASSED[20:], "Border", "07-10", signal=100),
    "overruled": LOW + BORDER[:20] + heard(PASSED[20:], "Border", "07-10", signal=100),
    "tower-out": LOW + BORDER[::2] + LAKES[:20],
    "no-tower": LOW + LAKES[:20],
    "respelt-lake": LOW + BORDER + LAKES[:20] + heard(PASSED[20:], "Lk B", "09-01", "aerial"),
    "unfinished": heard(ALL[:30], "Low", "07-02") + heard(ALL[30:], "Low", "07-09") + BORDER[:20],
    "no-deployments": LOW + BORDER,
    "noise": LOW + BORDER + heard(LOST[:5], "Lake B", "07-01"),
    "low-border": LOW + BORDER,
    "few-tags": LOW[10:20] + BORDER[:10],
    "one-flight": LOW + BORDER + LAKES[:20],
    # A tag goes out each day, and reaches the border in four. The tower is down for 12 days.
    "outage": [
        row
        for code in ALL
        for row in heard([code], "Low", day(code + 1))
        + heard([code] * (code % 5 > 0 and not 20 < code < 33), "Border", day(code + 4))
    ],
}
# Twenty tags a week, as 140 fish a week pass each wheel. The first week's go to Lake A.
WHEELS = {
    "second-wheel": ["28,L,,140,168", "29,L,,140,168", "29,R,,70,168"],
    "total-and-classes": ["28,L,all,140,168", "29,L,all,140,168", "29,L,large,90,168"],
    "blank-effort": ["28,L,,70,84", "29,L,,70,"],
}


@scenario
def untidy_telemetry(office):
    def load(kind, header, lines, **constants):
        rows = [f"radio-{name},{line}" for name, own in lines.items() for line in own]
        office.load(kind, "\n".join([f"stock,{header}", *rows]), **constants)

    names = [*RECORDS, *WHEELS]
    for name in names:
        office.settings(f"radio-{name}", telemetry={"border_km": 30})
    office.settings(
        "radio-overruled",
        telemetry={"border_km": 30},
        mark_recapture={"dropout": {"dropped": 10, "tagged": 50}},
    )
    office.settings("radio-low-border", telemetry={"border_km": 5})
    sites = ["Wheel,20,", "Low,25,", "Border,30,", "Lake A,60,A", "Lake B,70,B"]
    load("telemetry_sites", "site,river_km,spawning_area", dict.fromkeys(names, sites))
    tags = {name: [f"2020-07-01,150.1,{code}" for code in ALL] for name in RECORDS}
    tags["unfinished"][30:] = [f"2020-07-08,150.1,{code}" for code in ALL[30:]]
    tags["few-tags"] = tags["few-tags"][10:20]
    tags["outage"] = [f"2020-{day(code)},150.1,{code}" for code in ALL]
    del tags["no-deployments"]
    weekly = [f"2020-07-{8 if code <= 30 else 15:02},150.1,{code}" for code in PASSED]
    load("deployments", "date,frequency,code", tags | dict.fromkeys(WHEELS, weekly), site="Wheel")
    load(
        "detections",
        "date,frequency,code,site,method,signal",
        RECORDS | dict.fromkeys(WHEELS, LAKES),
    )
    load(
        "counts",
        "stat_week,site,size_class,count,effort_hours",
        WHEELS,
        year=2020,
        method="fish_wheel",
    )
    studied = ("clean", "after-recovery", "weak", "overruled")
    load("releases", "year,n_fish", {name: ["2020,999"] for name in studied})
    load(
        "inspections",
        "year,marked,n_fish",
        {n: ["2020,false,900", "2020,true,99"] for n in studied},
    )


@pytest.mark.parametrize("stock", ["radio-clean", "radio-after-recovery"])
def test_the_rate_is_applied_and_stated(warehouse, stock):
    assert warehouse.one("dropout_rates", stock)["rate"] == approx(0.2)
    estimate = warehouse.one("abundance_estimates", stock, is_selected=True)["estimate"]
    assert estimate == approx(0.8 * (1000 * 1000 / 100 - 1))
    assert "20.0%: 10 of 50" in warehouse.one("caveats", stock, code="dropout_rate")["text"]
    assert not warehouse.warnings(stock, subject="telemetry")


@pytest.mark.parametrize(
    ("stock", "code", "words"),
    [
        ("radio-border-only", "never_located", "the rate would be 20%"),
        ("radio-mistuned", "unmatched_records", "20 fish"),
        ("radio-weak", "weak_signals", "(20)"),
        ("radio-tower-out", "border_unwatched", "passed unheard"),
        ("radio-no-tower", "border_unwatched", "passed unheard"),
        ("radio-unfinished", "tracking_unfinished", "20 of the dropouts"),
        ("radio-respelt-lake", "unplaced_spawners", "Lk B"),
        ("radio-no-deployments", "unused_rows", "No deployments"),
        ("radio-noise", "doubtful_passage", "(5)"),
        ("radio-low-border", "released_above_border", "50 fish"),
        ("radio-few-tags", "few_radio_tags", "26%"),
        ("radio-one-flight", "unsearched_areas", "20 of the 40"),
        ("radio-outage", "border_unwatched", "after 2020-07-24"),
    ],
)
def test_a_doubtful_figure_says_why(warehouse, stock, code, words):
    assert words in warehouse.warnings(stock, subject="telemetry")[code]


def test_a_doubt_follows_the_rate_only_where_it_is_applied(warehouse):
    assert "min_signal" in warehouse.one("escapement", "radio-weak")["reason"]
    assert "min_signal" not in warehouse.one("escapement", "radio-overruled")["reason"]


@pytest.mark.parametrize("name", WHEELS)
def test_equal_weeks_weigh_equally_however_the_wheels_are_recorded(warehouse, name):
    shares = warehouse.by(
        "spawning_area", "adjusted_proportion", "spawning_distribution", f"radio-{name}"
    )
    assert shares == approx({"A": 0.5, "B": 0.5})
