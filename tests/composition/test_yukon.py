"""The values of Hamazaki 2018, from the demo and from the real fish."""

import json

import polars as pl
from pytest import approx

from harness import real_scenario, reference

STOCK = "yukon-chinook"
CLASSES = [f"{sex}_{age}" for sex in ("female", "male") for age in range(4, 8)]
TABLE_2 = {"tau": 0.001, "sigma": 0.814, "theta": 0.384, "lambda": 2.4}


def test_age_sex_selectivity_matches_table_1(demo):
    estimates = demo.by("parameter", "estimate", "gear_selectivity", STOCK, method="age_sex")
    errors = demo.by("parameter", "se", "gear_selectivity", STOCK, method="age_sex")
    assert [estimates[name] for name in CLASSES] == approx(
        [0.360, 0.129, 0.092, 0.045, 1, 0.295, 0.123, 0.118], abs=0.002
    )
    assert [errors[name] for name in CLASSES] == approx(
        [0.214, 0.018, 0.011, 0.008, None, 0.036, 0.016, 0.031], abs=0.002
    )


def test_deviations_match_table_3(demo):
    years = demo.rows("selectivity_deviations", STOCK, method="age_sex")
    assert years["year"].to_list() == [2007, 2008, 2010, 2011, 2012]
    assert years["corrected_mad"].to_list() == approx([0.031, 0.008, 0.017, 0.026, 0.019], abs=6e-4)
    # The report prints 0.075 for 2008, which its own Appendix A8 does not give.
    assert years["uncorrected_mad"].to_list() == approx([0.062, 0.066, 0.082, 0.1, 0.074], abs=1e-3)


def test_age_weights_match_the_1996_memorandum(demo):
    weights = demo.by("parameter", "estimate", "gear_selectivity", STOCK, method="age")
    assert [weights[f"age_{age}"] for age in range(4, 9)] == approx(
        [0.015, 0.209, 0.636, 1, 0.703], abs=0.001
    )
    years = demo.rows("selectivity_deviations", STOCK, method="age")
    assert (years["corrected_mad"] * years["n_classes"]).sum() == approx(0.9174, abs=1e-4)


def test_a_brood_is_the_border_passage_of_its_years_of_return(demo):
    brood = demo.one("brood_table", STOCK, brood_year=1982)
    passage = [36479 * 0.0059, 30823 * 0.1275, 44445 * 0.3670, 42620 * 0.2103]
    assert [brood[f"age_{age}"] for age in range(4, 8)] == approx(passage, abs=3)
    assert (brood["spawners"], brood["recruits"]) == approx((19790, sum(passage)), abs=5)
    assert demo.one("brood_table", STOCK, brood_year=1979)["recruits"] is None


def test_the_test_fishery_catches_what_appendix_b3_found(demo):
    one, four, _ = demo.rows("gillnet_designs", STOCK, sample_size=400).to_dicts()
    assert 0.2 < four["catch_rate"] < 0.6
    assert four["age_bias"] < one["age_bias"] / 3


@real_scenario
def yukon_fish(office):
    wheel = reference("data/asl/yukon_fishwheel_1982-2012_tidy.csv")
    nets = pl.read_csv(reference("data/asl/yukon_eagle_asl_2005-2019.csv"), infer_schema=False)
    # The export holds each fish of 2007 four times.
    nets = nets.unique(maintain_order=True).select(
        "length",
        year="sampleYear",
        sex=pl.col("sexID").replace_strict({"1": "M", "2": "F"}, default=None),
        age=pl.col("ageFresh") + "." + pl.col("ageSalt"),
    )
    fish = pl.read_csv(wheel, infer_schema=False).rename({"fork_length_mm": "length"})
    lengths = {"fork": {"intercept": 1.446, "slope": 0.898}}
    given = {"method": "length", "parameters": TABLE_2}
    refit = {"reference_gear": "gillnet", "fit_years": ["2007-2012"]}
    for stock, how in (("border-given", given), ("border-refit", refit)):
        office.settings(stock, lengths=lengths, selectivity={"gear": "fish_wheel"} | how)
        place = {"stock": stock, "source": "inriver", "site": "wheels"}
        office.load(
            "asl", fish.drop("sheet", "row"), gear="fish_wheel", length_type="fork", **place
        )
    office.load("asl", nets, gear="gillnet", **place | {"site": "sonar"})


def _table_6():
    lines = reference("reports/yukon-chinook-2018.txt").read_text("utf-8").splitlines()
    end = next(i for i, line in enumerate(lines) if line.startswith("Table 6."))
    table = {}
    for line in lines[end - 30 : end]:
        year, *cells = line.split("\t")
        if year.isdigit() and len(year) == 4 and year != "1984":
            # The rows for 1997 and 1998 carry each other's labels.
            year = {1997: 1998, 1998: 1997}.get(int(year), int(year))
            classes = [(sex, age) for sex in "FM" for age in range(3, 9)]
            table[year] = {key: float(cell or 0) for key, cell in zip(classes, cells, strict=False)}
    return table


def test_the_real_fish_give_table_6_as_closely_as_is_possible(real):
    facts = json.loads(reference("data/facts.json").read_text())
    possible = facts["asl/yukon_fishwheel_1982-2012_tidy.csv"]["by_year"]
    table = _table_6()
    assert len(table) == 24
    for year, printed in table.items():
        rows = real.rows("age_sex_composition", "border-given", year=year)
        sums = rows.group_by("sex", "total_age").agg(pl.sum("proportion")).rows()
        ours = {(sex, age): proportion for sex, age, proportion in sums}
        worst = max(abs(ours.get(key, 0) - value) for key, value in printed.items())
        assert worst <= possible[str(year)]["max_abs_difference"] + 5e-5, year


def test_a_refitted_curve_brings_the_wheel_close_to_the_gillnets(real):
    curve = real.by("parameter", "estimate", "gear_selectivity", "border-refit", method="length")
    assert curve == approx(
        {"tau": 0.001, "sigma": 0.852, "theta": 0.414, "lambda": 2.381}, abs=1e-3
    )
    years = real.rows("selectivity_deviations", "border-refit", method="length")
    assert years["year"].to_list() == [2007, 2010, 2011, 2012]
    assert (years["uncorrected_mad"].mean(), years["corrected_mad"].mean()) == approx(
        (0.080, 0.025), abs=1e-3
    )
    assert set(real.rows("age_composition", "border-refit", year=1988)["method"]) == {
        "selectivity_length"
    }
