"""Two groups that ten loci tell apart for certain, so that each posterior is a known beta."""

import numpy as np
import polars as pl
import pytest
from scipy.stats import beta

from harness import scenario

STOCK = "gene-river"
GROUPS = {"Lake": "A", "River": "G"}


def genotypes(rng, origins, collection, **columns):
    """Thirty more loci vary alike in both groups, and tell fish apart."""
    fixed = np.array([GROUPS[origin] for origin in origins])[:, None].repeat(20, axis=1)
    alleles = np.hstack([fixed, rng.choice(["C", "T"], (len(origins), 60))])
    headers = [f"snp{locus}{suffix}" for locus in range(40) for suffix in ("", ".1")]
    described = {"indiv": [f"{collection}{i:03}" for i in range(len(origins))]} | columns
    return pl.DataFrame(described).with_columns(
        *pl.DataFrame(alleles, schema=headers, orient="row"), collection=pl.lit(collection)
    )


def mixture(rng, collection, *weeks):
    """Each week is (stat_week, lake fish, river fish)."""
    fish = [
        (w, name) for w, *ns in weeks for name, n in zip(GROUPS, ns, strict=True) for _ in range(n)
    ]
    stat_weeks, origins = zip(*fish, strict=True)
    return genotypes(rng, origins, collection, stat_week=pl.Series(stat_weeks, dtype=pl.Int32))


@scenario
def gene_river(office):
    rng = np.random.default_rng(1)
    marked = {"marked_groups": {"Lake": "Lake weir"}, "sweeps": 6000}
    office.settings(STOCK, genetics=marked)
    office.settings(
        "gene-expanded",
        genetics=marked | {"baseline": STOCK, "expand_counts": True},
        telemetry={"border_km": 1},
    )
    office.settings("gene-few-loci", genetics={"baseline": STOCK})
    office.settings("gene-undated", genetics={"baseline": STOCK})
    office.settings("gene-recoded", genetics=marked | {"baseline": STOCK})
    wheel = mixture(rng, "wheel", (26, 10, 0), (27, 20, 10), (28, 5, 25), (29, 5, 5))
    patchy = wheel[0].with_columns(indiv=pl.lit("patchy"))
    patchy = patchy.with_columns(pl.lit(None, str).alias(c) for c in wheel.columns[2:20])
    twin = wheel[1].with_columns(indiv=pl.lit("wheel001 again"))
    wheel = pl.concat([wheel, patchy, twin])
    samples = {
        STOCK: [wheel, mixture(rng, "nets", (28, 10, 30)).with_columns(fishery=pl.lit("Nets"))],
        "gene-expanded": [wheel],
        "gene-few-loci": [mixture(rng, "wheel", (None, 30, 10)).drop(r"^snp[1-3]\d.*$")],
        "gene-undated": [mixture(rng, "wheel", (28, 30, 10), (None, 0, 5))],
        "gene-orphan": [mixture(rng, "wheel", (None, 2, 2))],
        "gene-recoded": [wheel.with_columns(pl.col("^snp.*$").replace({"A": "1", "C": "2"}))],
    }
    frames = [f.with_columns(stock=pl.lit(s)) for s, own in samples.items() for f in own]
    office.load("genotypes", pl.concat(frames, how="diagonal"), sample_type="mixture", year=2021)
    baseline = [genotypes(rng, [name] * 50, name, repunit=[name] * 50) for name in GROUPS]
    office.load("genotypes", pl.concat(baseline), stock=STOCK, sample_type="reference")
    office.load(
        "counts",
        f"""
        stock,stat_week,site,method,count,is_index
        {STOCK},25,,fish_wheel,20,
        {STOCK},26,,fish_wheel,30,
        {STOCK},27,,fish_wheel,50,
        {STOCK},28,,fish_wheel,200,
        {STOCK},29,,fish_wheel,100,
        {STOCK},,Lake weir,weir,3000,true
        gene-undated,28,,fish_wheel,100,
        gene-expanded,,Lake weir,weir,3000,true
        """,
        year=2021,
    )
    office.load(
        "harvest", "fishery,stat_week,harvest\nNets,28,2000\nSea,28,9000", stock=STOCK, year=2021
    )
    radio = {"stock": "gene-expanded", "year": 2021}
    deployed = [f"2021-06-28,{i},wheel{i:03}" for i in range(6)]
    office.load("deployments", "\n".join(["date,code,individual", *deployed]), **radio)
    office.load(
        "detections",
        """
        date,code,river_km,spawning_area
        2021-08-01,0,50,Lake
        2021-08-01,1,50,Lake
        2021-08-01,2,50,Lake
        2021-08-01,3,30,River
        2021-08-01,4,0,
        """,
        **radio,
    )


EARLY, LATE = beta(30.5, 10.5), beta(10.5, 30.5)
SEASON = 0.25 * EARLY.mean() + 0.75 * LATE.mean()
SEASON_SE = np.hypot(0.25 * EARLY.std(), 0.75 * LATE.std())


def test_weeks_are_pooled_to_more_than_thirty_fish(warehouse):
    strata = warehouse.rows(
        "stock_composition_by_stratum", STOCK, sample="wheel", reporting_group="Lake"
    )
    assert strata.select("first_week", "last_week", "n_fish", "catch").rows() == [
        (26, 27, 40, 100),
        (28, 29, 40, 300),
    ]
    assert strata["proportion"].to_list() == pytest.approx([EARLY.mean(), LATE.mean()], abs=0.003)
    assert strata["ci_lower"][0] == pytest.approx(EARLY.ppf(0.025), abs=0.01)


def test_the_season_is_weighted_by_catch(warehouse):
    lake = warehouse.one("stock_composition", STOCK, sample="wheel", reporting_group="Lake")
    assert (lake["weighted_by"], lake["n_fish"]) == ("fish_wheel", 80)
    assert lake["proportion"] == pytest.approx(SEASON, abs=0.003)
    assert lake["se"] == pytest.approx(SEASON_SE, rel=0.05)


def test_with_no_catch_the_season_is_one_pooled_fit(warehouse):
    lake = warehouse.one("stock_composition", "gene-expanded", reporting_group="Lake")
    assert lake["proportion"] == pytest.approx(0.5, abs=0.003)
    assert lake["weighted_by"] == "none"
    assert "without weights" in lake["reason"]


def test_patchy_and_duplicate_fish_are_left_out_and_listed(warehouse):
    fish = warehouse.rows("genetic_assignments", STOCK, sample="wheel")
    left_out = fish.filter(pl.col("status") != "assigned")
    assert left_out.select("individual", "status", "n_loci", "duplicate_of").rows() == [
        ("patchy", "too_few_loci", 31, None),
        ("wheel001 again", "duplicate", 40, "wheel001"),
    ]
    assert (fish["reporting_group"] == "Lake").sum() == 40


def test_fish_that_the_loci_cannot_tell_apart_are_not_duplicates(warehouse):
    lake = warehouse.one("stock_composition", "gene-few-loci", reporting_group="Lake")
    assert (lake["n_fish"], lake["proportion"]) == (40, pytest.approx(EARLY.mean(), abs=0.005))
    assert "cannot tell fish apart" in lake["reason"]


def test_a_few_fish_with_no_week_are_left_out_of_a_weighted_season(warehouse):
    lake = warehouse.one("stock_composition", "gene-undated", reporting_group="Lake")
    assert (lake["n_fish"], lake["proportion"]) == (40, pytest.approx(EARLY.mean(), abs=0.005))
    assert warehouse.rows("genetic_assignments", "gene-undated", status="no_week").height == 5


def test_assignments_stand_beside_telemetry_fates(warehouse):
    fish = warehouse.rows("genetic_assignments", "gene-expanded").drop_nulls("fate")
    assert fish["agrees_with_telemetry"].to_list() == [True, True, True, False, None, None]
    assert fish["fate"][4:].to_list() == ["lost_below_border", "never_located"]


@pytest.mark.parametrize(
    ("stock", "cause"), [("gene-orphan", "No baseline"), ("gene-recoded", "Code the alleles")]
)
def test_a_sample_that_cannot_be_fitted_says_why(warehouse, stock, cause):
    row = warehouse.one("stock_composition", stock)
    assert row["proportion"] is None
    assert cause in row["reason"]


def test_genetic_mark_recapture_adds_the_sampled_harvest(warehouse):
    fit = warehouse.one("genetic_abundance", STOCK)
    run = (3000 + 2000 * LATE.mean()) / SEASON
    assert fit["estimate"] == pytest.approx(run, rel=0.01)
    assert fit["se"] == pytest.approx(
        np.hypot(2000 * LATE.std(), run * SEASON_SE) / SEASON, rel=0.05
    )
    assert "exploratory" in fit["reason"]
    assert warehouse.one("genetic_abundance", "gene-recoded")["estimate"] is None


def test_counts_are_expanded_for_marked_fish_that_did_not_arrive(warehouse):
    fit = warehouse.one("genetic_abundance", "gene-expanded")
    assert fit["marked_escapement"] == pytest.approx(3000 / 0.75)
    relative = np.hypot((0.75 * 0.25 / 3) ** 0.5 / 0.75, beta(40.5, 40.5).std() / 0.5)
    assert fit["se"] == pytest.approx(8000 * relative, rel=0.02)


UNTIDY = ["even", "uneven", "stray-catch", "blank-catch", "districts", "blank", "failed", "renamed"]
RUNS = ["above", "below", "classes", "large", "strays", "rough"]
UNTIDY += ["sparse", "respelt", "swapped"]


@scenario
def untidy_genetics(office):
    """The stocks of RUNS count 2,000 lake fish, which are a fifth of the inriver sample."""
    rng = np.random.default_rng(2)
    own = {"baseline": STOCK}
    for case in UNTIDY:
        office.stocks[f"gene-{case}"] = {"genetics": own}
    for case in RUNS:
        above = {"harvest_above": ["Gill net"] if case in ("above", "below", "rough") else []}
        office.settings(
            f"gene-{case}",
            genetics=own | {"marked_groups": {"lake": "lake-weir"}},
            mark_recapture=above,
            method="genetic",
            reason="It is the only estimate.",
        )
    thin = mixture(rng, "wheel", (28, 20, 5), (29, 2, 23))
    nets = mixture(rng, "nets", (28, 30, 10), (29, 10, 30)).with_columns(fishery=pl.lit("nets"))
    wheel = mixture(rng, "wheel", (28, 20, 80))
    lost = pl.col(r"^snp[123](\.1)?$")
    site = pl.when(pl.col("stat_week") == 28).then(pl.lit("D11")).otherwise(pl.lit("D15"))
    samples = {f"gene-{case}": [wheel] for case in RUNS} | {
        "gene-even": [thin],
        "gene-uneven": [thin],
        "gene-sparse": [mixture(rng, "wheel", (28, 28, 2), (29, 0, 9))],
        "gene-respelt": [nets.with_columns(fishery=pl.lit("net"))],
        "gene-swapped": [wheel.with_columns(pl.col(r"^snp1(\.1)?$").replace({"A": "G", "G": "A"}))],
        "gene-stray-catch": [nets],
        "gene-blank-catch": [nets],
        "gene-districts": [nets.with_columns(site=site, stat_week=28)],
        "gene-blank": [pl.concat([wheel[:50].drop(lost), wheel[50:]], how="diagonal")],
        "gene-failed": [
            pl.concat([wheel[:50].with_columns(lost.str.replace(".", "77")), wheel[50:]])
        ],
        "gene-renamed": [wheel.rename(lambda name: name.replace("snp1", "locus1"))],
        "gene-below": [wheel, nets],
        "gene-strays": [
            wheel.with_columns(fishery=pl.Series(["nets"] + [None] * 99)),
            mixture(rng, "whel", (28, 1, 0)),
        ],
    }
    frames = [f.with_columns(stock=pl.lit(s)) for s, fish in samples.items() for f in fish]
    fish = pl.concat(frames, how="diagonal_relaxed")
    office.load("genotypes", fish, sample_type="mixture", year=2021)
    office.load(
        "counts",
        """
        stock,stat_week,site,method,size_class,count,is_index
        gene-even,28,,fish_wheel,,1000,
        gene-even,29,,fish_wheel,,1000,
        gene-uneven,28,,fish_wheel,,1000,
        gene-uneven,29,,fish_wheel,,9000,
        gene-sparse,28,,fish_wheel,,1000,
        gene-sparse,29,,fish_wheel,,9000,
        gene-above,,Lake weir,weir,,2000,true
        gene-below,,Lake weir,weir,,2000,true
        gene-strays,,Lake weir,weir,,2000,true
        gene-rough,,Lake weir,weir,,2000,true
        gene-classes,,Lake weir,weir,all,2000,true
        gene-classes,,Lake weir,weir,large,1500,true
        gene-large,,Lake weir,weir,large,1500,true
        """,
        year=2021,
    )
    office.load(
        "harvest",
        """
        stock,fishery,site,stat_week,harvest
        gene-stray-catch,Nets,,28,1000
        gene-stray-catch,Nets,,29,3000
        gene-stray-catch,Nets,,,10
        gene-respelt,nets,,28,1000
        gene-blank-catch,nets,,28,1000
        gene-blank-catch,nets,,29,ND
        gene-districts,nets,D11,28,1000
        gene-districts,nets,D15,28,9000
        gene-above,gillnet,,28,5000
        gene-below,gillnet,,28,100
        gene-below,nets,,28,4000
        gene-below,nets,,29,4000
        """,
        year=2021,
    )
    office.load("harvest", "fishery,harvest,se\ngillnet,5000,1500", stock="gene-rough", year=2021)


@pytest.mark.parametrize(
    ("case", "code", "words"),
    [
        ("sparse", "pooled_unlike_strata", "each week"),
        ("respelt", "missing_catch", "If that is nets"),
        ("swapped", "swapped_alleles", "(snp1)"),
        ("districts", "pooled_unlike_strata", "each site"),
        ("blank-catch", "unweighted_genotypes", "blank"),
        ("failed", "unknown_alleles", "(77)"),
        ("renamed", "unknown_loci", "locus1"),
        ("large", "partial_marked_count", "lake (large)"),
        ("above", "borrowed_marked_share", "gillnet"),
    ],
)
def test_an_untidy_sample_has_its_warning(warehouse, case, code, words):
    warnings = warehouse.warnings(f"gene-{case}", subject="genetics")
    assert list(warnings) == [code]
    assert words in warnings[code]


@pytest.mark.parametrize("case", ["even", "stray-catch", "blank", "below", "classes", "strays"])
def test_a_sound_sample_has_no_warning(warehouse, case):
    assert warehouse.warnings(f"gene-{case}", subject="genetics") == {}


def test_a_stray_catch_with_no_week_leaves_the_weights(warehouse):
    lake = warehouse.one("stock_composition", "gene-stray-catch", reporting_group="Lake")
    assert lake["proportion"] == pytest.approx(SEASON, abs=0.005)


def test_a_code_that_the_baseline_lacks_is_a_failed_call(warehouse):
    blank, failed = (
        warehouse.by("individual", "log_likelihood", "genetic_assignments", f"gene-{case}")
        for case in ("blank", "failed")
    )
    assert failed == pytest.approx(blank)


@pytest.mark.parametrize("case", ["above", "below", "classes", "strays", "rough"])
def test_the_genetic_escapement_is_the_marked_count_over_its_share(warehouse, case):
    share = beta(20.5, 80.5)
    year = warehouse.one("escapement", f"gene-{case}")
    assert year["escapement"] == pytest.approx(2000 / share.mean(), rel=0.015)
    assert year["se"] == pytest.approx(2000 * share.std() / share.mean() ** 2, rel=0.06)


def test_the_error_of_a_harvest_above_is_in_the_run_once(warehouse):
    run = warehouse.one("total_run", "gene-rough")
    escapement = warehouse.one("escapement", "gene-rough")
    assert run["se"] ** 2 == pytest.approx(escapement["se"] ** 2 + 1500**2)


def test_thin_weeks_of_unlike_catch_and_origin_are_kept_apart(warehouse):
    lake = warehouse.one("stock_composition", "gene-uneven", reporting_group="Lake")
    expected = 0.1 * beta(20.5, 5.5).mean() + 0.9 * beta(2.5, 23.5).mean()
    assert lake["proportion"] == pytest.approx(expected, abs=0.005)
    assert not warehouse.warnings("gene-uneven", subject="genetics")
