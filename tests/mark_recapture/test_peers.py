"""Real studies, against the answers of SPAS, recapr and VGAM, and an independent tally."""

import json

import numpy as np
import polars as pl
from pytest import approx

from harness import real_scenario, reference


def spas_fits():
    """Each physically pooled fit, under the name of the stock that it is loaded as."""
    return {
        f"{case.parent.name}-{fit['name']}".replace("_", "-").lower(): fit
        for case in sorted(reference("peers/stratified").glob("*/expected.json"))
        for fit in json.loads(case.read_text())["fits"]
        if fit["row_pooling"] == "physical"
    }


@real_scenario
def matrices(office):
    releases, inspections = [], []
    for stock, fit in spas_fits().items():
        office.settings(stock, mark_recapture={"also": ["darroch"]})
        marked, unmarked = (np.atleast_1d(fit["pooled"][name]) for name in ("n1", "u2"))
        releases += [f"{stock},{i},{n}" for i, n in enumerate(marked, 1)]
        inspections += [f"{stock},{j},,no,{n}" for j, n in enumerate(unmarked, 1)]
        cells = np.ndenumerate(np.atleast_2d(fit["pooled"]["m2"]))
        inspections += [f"{stock},{j + 1},{i + 1},yes,{n}" for (i, j), n in cells]
    office.load("releases", "\n".join(["stock,stratum,n_fish", *releases]), year=2000)
    header = "stock,stratum,release_stratum,marked,n_fish"
    office.load("inspections", "\n".join([header, *inspections]), year=2000)


def test_darroch_matches_spas_on_every_clean_fit(real):
    clean = {
        stock: fit
        for stock, fit in spas_fits().items()
        if fit["spas"]["convergence_code"] == 0 and not fit["spas"]["on_boundary"]
    }
    assert len(clean) == 18
    for stock, fit in clean.items():
        ours, spas = real.one("abundance_estimates", stock, method="darroch"), fit["spas"]
        assert ours["estimate"] == approx(spas["N"], rel=0.001), stock
        assert ours["se"] == approx(spas["se"], rel=0.01), stock
        # Darroch (1961) rejected this fit, which SPAS reports without complaint.
        assert ours["is_admissible"] == ("as-darroch1961" not in stock), stock
        if spas["gof"]["chisq.df"]:
            test = real.one("diagnostics", stock, test="darroch_goodness_of_fit")
            assert test["statistic"] == approx(spas["gof"]["chisq"], abs=0.01), stock
            assert test["df"] == spas["gof"]["chisq.df"]


def test_fits_on_the_boundary_are_flagged_and_not_selected(real):
    for stock in [stock for stock, fit in spas_fits().items() if fit["spas"]["on_boundary"]]:
        ours = real.one("abundance_estimates", stock, method="darroch")
        assert (ours["is_admissible"], ours["is_selected"]) == (False, False), stock
        assert real.one("abundance_estimates", stock, is_selected=True)["is_admissible"]


def test_least_squares_and_the_consistency_tests_match(real):
    stock = "conne1991-4x5"
    fit = spas_fits()[stock]
    ours = real.one("abundance_estimates", stock, method="least_squares")
    assert ours["estimate"] == approx(fit["least_squares"]["N"])
    statistics = real.by("test", "statistic", "diagnostics", stock)
    for number, test in enumerate(["mixing", "equal_proportions", "complete_mixing"], 1):
        assert statistics[test] == approx(fit["recapr_consistencytest"][f"test{number}_Xsqd"])


@real_scenario
def pike(office):
    office.settings("pike", mark_recapture={"also": ["huggins"]})
    fish = pl.read_csv(reference("peers/huggins/pike2005/fish.csv")).with_columns(
        tag=pl.when(caught_event1=1).then("fish"), length="length_in"
    )
    for kind, event in (("releases", "caught_event1"), ("inspections", "caught_event2")):
        rows = fish.filter(pl.col(event) == 1).select("tag", "length", "sex")
        office.load(kind, rows, stock="pike", year=2005, length_unit="in", length_type="fork")


def test_huggins_matches_vgam_and_chooses_by_aic(real):
    fits = json.loads(reference("peers/huggins/pike2005/expected.json").read_text())["fits"]
    for model, peers in fits.items():
        ours, vgam = real.one("huggins_models", "pike", model=model), peers["VGAM"]
        assert (ours["estimate"], ours["se"]) == approx((vgam["N"], vgam["se"]), rel=0.001)
        assert ours["log_likelihood"] == approx(vgam["loglik"], abs=0.01)
    chosen = real.one("abundance_estimates", "pike", method="huggins")
    assert chosen["estimate"] == approx(fits["event_quadratics"]["VGAM"]["N"], rel=0.001)


CHILKAT_LAYOUT = """
columns: {length: MEF, tag: tag_no, age: AEC, freshwater_age: [], saltwater_age: []}
constants: {stock: chilkat-chinook-2020}
where: {lifestage: adult}
split:
  releases:
    where: {event: "1"}
    columns: {marked: tag_type}
    codes: {marked: {S: "yes", T: "yes", CWT: "no"}}
  inspections:
    where: {event: "2"}
"""


@real_scenario
def chilkat(office):
    layout = office.file(CHILKAT_LAYOUT, "chilkat-tags.yml")
    for kind in ("releases", "inspections"):
        file = reference("data/tags/chilkat_chinook_2020_mark_recapture.csv")
        office.load(kind, file, options={"layout": layout})


def test_the_chilkat_file_runs_from_raw_rows_to_a_selected_estimate(real):
    stock = "chilkat-chinook-2020"
    facts = json.loads(reference("data/facts.json").read_text())
    facts = facts["tags/chilkat_chinook_2020_mark_recapture.csv"]
    pooled = real.one("abundance_estimates", stock, method="chapman")
    assert [pooled[name] for name in ("marked", "inspected", "recaptured", "estimate")] == [
        facts[name] for name in ("marked", "examined", "recaptured", "chapman")
    ]
    assert real.one("abundance_estimates", stock, is_selected=True)["is_admissible"]
    assert real.rows("diagnostics", stock).height >= 9
    sexes = real.one("sex_misidentification", stock)
    changed = sexes["males_called_female"] + sexes["females_called_male"]
    assert changed == facts["recaptures_with_sex_changed"]
