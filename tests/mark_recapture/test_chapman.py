import pytest
from pytest import approx

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.petersen import chapman
from harness import scenario


@scenario
def tagged_fish(office):
    office.load(
        "releases",
        """
        year,tag,marked
        2000,A1,
        2000,A2,
        2000,A3,
        2000,,no
        2001,B1,
        """,
        stock="tagged",
    )
    office.load(
        "inspections",
        """
        year,tag,previously_sampled,n_fish
        2000,A1,,1
        2000,A1,,1
        2000,,,6
        2000,,yes,2
        2001,,,5
        """,
        stock="tagged",
    )


def test_each_fish_has_one_history(warehouse):
    histories = warehouse.rows("capture_histories", "tagged", year=2000)
    assert set(histories.select("history", "tag", "n_fish").iter_rows()) == {
        ("11", "A1", 1),
        ("10", "A2", 1),
        ("10", "A3", 1),
        ("01", None, 6),
    }


def test_no_recaptures_gives_a_reason_and_stops_no_other_year(warehouse):
    escapement = warehouse.by("year", "escapement", "escapement", "tagged")
    assert escapement == {2000: approx(4 * 8 / 2 - 1), 2001: None}
    assert "recaptured" in warehouse.one("escapement", "tagged", year=2001)["reason"]


def test_more_recaptures_than_marks_is_not_estimable():
    with pytest.raises(NotEstimable):
        chapman(marked=3, inspected=10, recaptured=4)
