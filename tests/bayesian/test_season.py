import numpy as np
import polars as pl
import pytest
from pytest import approx

from escapement.estimators.estimate import NotEstimable
from escapement.fits.season import season_of
from escapement.fits.season_gaps import without_strays
from escapement.settings.bayesian import BayesianSettings

STUDY = [
    ("marked", "9", None, 100),
    ("marked", "10", None, 200),
    ("recaptured", "9", "10", 10),
    ("recaptured", "10", "10", 30),
    ("recaptured", "10", "12", 5),
    ("unmarked", None, "10", 600),
    ("unmarked", None, "12", 300),
]


def season(rows, **settings):
    columns = {"sample": str, "release_stratum": str, "recovery_stratum": str, "n_fish": float}
    tallies = pl.DataFrame(rows, columns, orient="row").with_columns(dropped=None, tagged=None)
    return season_of(tallies, BayesianSettings(**settings))


def relabelled(release, recovery):
    return [(s, i and release(i), j and recovery(j), n) for s, i, j, n in STUDY]


@pytest.mark.parametrize("label", [str, "Week {}".format, "{}.0".format])
def test_weeks_without_a_catch_are_unfished_and_nothing_is_invented(label):
    found = season(relabelled(label, label))
    assert found.first == 9
    assert found.strata.released.tolist() == [100, 200, 0, 0]
    assert found.strata.recaptured.tolist() == [[0, 10, 0], [30, 0, 5], [0, 0, 0], [0, 0, 0]]
    assert found.strata.fished.tolist() == [False, True, False, True]
    assert found.notes == ["Strata with no catch take their fish from the run curve: 9, 11."]


def test_a_catch_of_zero_is_believed_only_in_the_tail_of_the_run():
    zeros = [("unmarked", None, str(week), 0) for week in (7, 9, 11, 14, 15, 40)]
    found = season([*STUDY, ("unmarked", None, "13", 5), *zeros])
    assert (found.first + np.flatnonzero(found.strata.fished)).tolist() == [10, 12, 13, 14, 15]
    assert (found.first, len(found.strata.fished)) == (9, 7)
    assert "caught nothing in: 14, 15." in found.notes[0]


def test_lost_tags_are_shared_like_the_others_of_their_week():
    found = season([*STUDY, ("recaptured", None, "10", 4), ("recaptured", None, "11", 2)])
    assert found.strata.recaptured[0, 1] == approx(11)
    assert found.strata.recaptured[1, 0] == approx(33)
    # Week 11 has no traced tag: 100 were due at a lag that 5 took, and 200 at a lag that 10 took.
    assert [found.strata.recaptured[0, 2], found.strata.recaptured[1, 1]] == approx([0.4, 1.6])
    assert "6 recaptures of unknown release" in found.notes[0]


def test_a_few_fish_with_no_stratum_are_spread_and_said():
    found = season([*STUDY, ("unmarked", None, None, 90)])
    assert found.strata.untagged == approx([0, 660, 0, 330])
    assert "90 unmarked fish" in found.notes[0]


def test_settings_choose_the_model_and_what_it_ignores():
    diagonal = season(STUDY, model="diagonal").strata
    assert diagonal.recaptured.tolist() == [[10], [35], [0], [0]]
    ignoring = season(STUDY, ignore_releases=[9], ignore_catch=[12], jump_after=[10]).strata
    assert (ignoring.released.sum(), ignoring.tags.sum(), ignoring.jump_after) == (200, 300, (1,))
    assert np.isnan(ignoring.untagged[3])


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        (relabelled(str, "site {}".format), "one clock"),
        (relabelled("{}0".format, "{}0".format), "consecutively"),
        ([*STUDY, ("marked", "40", None, 1)], "between 12 and 40"),
        ([*STUDY, ("recaptured", "10", "9", 20)], "before that of their release"),
        ([*STUDY, ("unmarked", None, None, 500)], "500 of 1,400 unmarked fish"),
        ([*STUDY[:2], ("recaptured", None, "10", 5), *STUDY[5:]], "bayesian.model"),
    ],
)
def test_strata_that_are_not_one_clock_are_declined(rows, reason):
    with pytest.raises(NotEstimable, match=reason):
        season(rows)


@pytest.mark.parametrize(("n_fish", "stratum"), [(9, None), (90, "48")])
def test_only_a_few_fish_far_from_the_season_are_strays(n_fish, stratum):
    rows = [*STUDY, ("unmarked", None, "48", n_fish)]
    columns = ["sample", "release_stratum", "recovery_stratum", "n_fish"]
    tallies, caveats = without_strays(pl.DataFrame(rows, columns, orient="row"))
    assert tallies.rows() == [*STUDY, ("unmarked", None, stratum, n_fish)]
    assert bool(caveats) == (stratum is None)
