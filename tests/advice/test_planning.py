import json

import pytest
from pytest import approx

from escapement.estimators.planning import spread_over_weeks
from harness import scenario


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("marks --run 31200 --inspected 4980 --precision 25%", {"marks": 364, "unrounded": 363.4}),
        ("ages", {"samples": 510, "unrounded": 509.4}),
        ("ages --precision 0.08 --unreadable 0.2", {"samples": 249, "unrounded": 248.7}),
        ("proportion", {"samples": 385}),
        ("proportion --unreadable 0.2", {"samples": 481}),
        ("radio --tags 640 --dropout 0.141 --harvest-rate 0.192", {"effective_tags": 444.2}),
        ("radio --dropout 0.141 --harvest-rate 0.192", {"tags": 554}),
    ],
)
def test_the_reports_sample_sizes(cli, office, command, expected):
    code, out, _ = cli(office.workspace, "plan", *command.split(), "--format", "json")
    [row] = json.loads(out)
    assert code == 0 and {name: row[name] for name in expected} == approx(expected, abs=0.05)


def test_the_taku_inspections_are_rounded_up(cli, office):
    command = "plan inspections --run 97500 --marked 1950 --precision 0.1 --format json"
    [row] = json.loads(cli(office.workspace, *command.split())[1])
    assert round(row["unrounded"]) == 16_028 and 0 <= row["inspections"] - row["unrounded"] < 1


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("ages --precision 5", "between 0 and 1"),
        ("ages --unreadable 1", "between 0 and 1"),
        ("proportion --confidence nan", "between 0 and 1"),
        ("marks --run 100 --inspected 200", "fewer than the run"),
        ("radio --tags 0", "at least one fish"),
        ("radio --years 2020", "Add --stock"),
    ],
)
def test_an_impossible_plan_is_wrong_usage(cli, office, command, cause):
    code, out, err = cli(office.workspace, "plan", *command.split())
    assert (code, out) == (2, "") and cause in err


def test_tags_spread_as_in_the_taku_plan():
    """Bednarski et al. 2022, Table 1. Its weeks are rounded one by one."""
    catch = [7, 29, 78, 269, 279, 453, 592, 665, 470, 220, 268, 115, 85, 28, 4]
    printed = [1, 5, 14, 48, 50, 81, 106, 120, 85, 40, 48, 21, 15, 5, 1]
    tags = list(spread_over_weeks(640, dict(enumerate(catch, 24))).values())
    assert sum(tags) == 640 and tags == approx(printed, abs=1)


@scenario
def past_cpue(office):
    office.load(
        "counts",
        """
        year,stat_week,count,effort_hours
        2020,27,10,10
        2020,28,60,20
        2021,27,900,10
        2021,28,300,10
        """,
        stock="plan-wheel",
        method="fish_wheel",
    )


def test_every_past_year_weighs_the_same(cli, warehouse):
    def tags(*options):
        plan = ["plan", "radio", "--tags", 100, "--stock", "plan-wheel", "--format", "json"]
        code, out, err = cli(warehouse.workspace, *plan, *options)
        return err if code else {week["stat_week"]: week["tags"] for week in json.loads(out)}

    assert tags() == {27: 50, 28: 50}
    assert tags("--years", 2020) == {27: 25, 28: 75}
    assert "no daily or weekly counts in 2019" in tags("--years", 2019, 2020)


def test_seasons_cut_short_are_left_out_unless_named(demo, cli):
    plan = ("plan", "radio", "--stock", "chilkat-chum")
    used = cli(demo.workspace, *plan)[2]
    assert "1997" in used
    assert "1995" not in used
    assert "in 1995." in cli(demo.workspace, *plan, "--years", 1995)[2]
