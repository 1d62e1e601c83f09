"""The figures of Weller and Evans 2009, Jaecks et al. 2016 and Sogge and Bachman 2014."""

from math import sqrt

import pytest
from pytest import approx

UNUK = "unuk-chinook"


def unuk(demo, size_class, method="chapman", year=2006):
    return demo.one("abundance_estimates", UNUK, year=year, size_class=size_class, method=method)


def test_unuk_table_4(demo):
    def estimates(size_class):
        where = {"size_class": size_class, "is_selected": True}
        return list(demo.by("year", "estimate", "abundance_estimates", UNUK, **where).values())

    large = [2970, 4132, 3914, 5872, 10541, 6988, 5546, 3963, 4742, 5645]
    assert estimates("large") == approx(large, abs=1)
    medium = [701, 1198, 2267, 2278, 769, 1638, 698, 2114, 679, 1767]
    assert estimates("medium") == approx(medium, abs=1)


@pytest.mark.parametrize("year", [2001, 2003])
def test_unuk_medium_fish_with_few_recaptures_come_by_proportion(demo, year):
    assert unuk(demo, "medium", "proportion", year)["is_selected"]
    assert "few recaptures" in unuk(demo, "medium", year=year)["warning"]


def test_unuk_bootstrap(demo):
    large, medium = unuk(demo, "large"), unuk(demo, "medium")
    assert (large["bootstrap_se"], medium["bootstrap_se"]) == approx((492, 412), rel=0.01)
    # The printed limits are from 1,000 draws.
    assert (large["ci_lower"], large["ci_upper"]) == approx((4808, 6786), rel=0.02)


def test_unuk_small_fish_and_the_total(demo):
    small = demo.one("escapement_by_size", UNUK, year=2006, size_class="small")
    assert (small["method"], small["escapement"]) == ("proportion", approx(311, abs=0.5))
    base = [unuk(demo, size_class) for size_class in ("medium", "large")]
    n, variance = sum(fit["estimate"] for fit in base), sum(fit["se"] ** 2 for fit in base)
    p = 906 / 944
    inverse_variance = p**-4 * p * (1 - p) / 943
    total = demo.one("escapement", UNUK, year=2006)
    assert total["escapement"] == approx(7723, abs=1)
    # Equation 10 of Jaecks et al.
    assert total["se"] == approx(sqrt(variance / p**2 + (n**2 - variance) * inverse_variance))


def test_unuk_consistency_tests(demo):
    def result(size_class, test):
        row = demo.one("diagnostics", UNUK, year=2006, size_class=size_class, test=test)
        return row["statistic"], row["df"], row["p_value"], row["note"]

    assert result("large", "equal_proportions")[:3] == approx((2.048, 6, 0.915), abs=0.001)
    assert result("large", "complete_mixing")[:2] == approx((13.66, 2), abs=0.005)
    *medium, note = result("medium", "equal_proportions")
    assert medium == approx([3.64, 4, 0.457], abs=0.003)
    assert "Eulachon River, Kerr Creek" in note


def test_unuk_tag_loss(demo):
    loss = demo.rows("tag_loss", UNUK, year=2006)
    assert [loss[name].sum() for name in ("recaptured", "lost", "misread")] == [120, 2, 1]


def test_unuk_sulking_leaves_the_marks_alone(demo):
    days = demo.rows("sulking_times", UNUK)["sulk_days"]
    assert len(days) == 85
    assert days.mean() * 1440 == approx((6 * 24 + 8) * 60 + 42, abs=0.5)
    marked = demo.by("size_class", "marked", "mark_recapture_studies", UNUK, year=2006)
    assert marked == {"small": 4, "medium": 147, "large": 853}


def test_unuk_expansion(demo):
    factor = demo.one("expansion_factors", UNUK)
    assert (factor["factor"], factor["n_years"]) == (approx(5.272, abs=0.0005), 10)
    assert factor["se_prediction"] == approx(1.09, abs=0.005)
    year = demo.one("escapement", UNUK, year=1986)
    assert (year["method"], year["size_classes"]) == ("expansion", "large")
    assert (year["escapement"], year["se"]) == (approx(11209, abs=1), approx(2318, rel=0.002))


def test_chilkat_chum_expansion_averages_catch_over_escapement(demo):
    assert demo.one("expansion_factors", "chilkat-chum")["mean_ratio"] == approx(0.0155, abs=5e-5)
    escapement = demo.by("year", "escapement", "escapement", "chilkat-chum")
    assert (escapement[2006], escapement[1991]) == (approx(681_451, abs=1), None)


def test_chilkat_table_3_coefficients_of_variation(demo):
    fits = demo.rows("abundance_estimates", "chilkat-sockeye", method="chapman")
    assert fits.filter(year=2008)["estimate"].item() == approx(38_756, abs=1)
    fits = fits.filter(fits["year"].is_between(2009, 2012))
    assert (100 * fits["cv"]).to_list() == approx([14.3, 11.3, 10.6, 12.7], abs=0.05)
    assert fits["meets_objective"].all()


def test_stikine_escapement_is_the_inriver_run_less_the_canadian_harvest(demo):
    where = {"year": 2010, "method": "mark_recapture_less_harvest"}
    assert demo.one("escapement_candidates", "stikine-chinook", **where)["escapement"] == 15_116
