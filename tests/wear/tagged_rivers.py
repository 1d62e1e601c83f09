"""Simulated rivers whose fish are tagged, followed by radio or genotyped."""

from datetime import timedelta

import numpy as np
import polars as pl

from wear.river import NAME, River, Table, Truth, age_share, bell, escapement, rows, run, sunday

FIRST_WEEK = 25
QUICK = {"bootstrap_draws": 200}


def tags(rng):
    """Numbered tags on two size classes, carcasses at two creeks, and a fishery between them."""
    released, inspected, catches, truths = [], [], [], []
    for year in (2016, 2017):
        n = 5000
        is_young = rng.random(n) < 0.4
        length = np.where(is_young, rng.integers(500, 650, n), rng.integers(670, 900, n))
        age = np.where(is_young, "1.2", "1.3")
        day = rng.choice(56, n, p=bell(rng, 56))
        is_marked, is_caught = rng.random(n) < 0.15, rng.random(n) < 0.1
        is_seen = ~is_caught & (rng.random(n) < 0.2)
        site = rng.choice(["Alder Creek", "Birch Creek"], n)
        for i in np.flatnonzero(is_marked | is_seen):
            passed = sunday(year, FIRST_WEEK) + timedelta(int(day[i]))
            tag = f"{year % 100}{i:04}" if is_marked[i] else None
            if is_marked[i]:
                released.append((year, passed, "Wheel", tag, length[i], age[i]))
            if is_seen[i]:
                inspected.append((year, passed + timedelta(30), site[i], tag, length[i], age[i]))
        for size, own in (("medium", is_young), ("large", ~is_young)):
            catches.append((year, "Upriver Sport", size, int((is_caught & own).sum())))
        truths += [escapement(year, (~is_caught).sum()), run(year, n)]
        truths.append(age_share(year, "1.2", is_young.mean()))
    columns = "year date site tag length age"
    caught = rows("year fishery size_class harvest", catches)
    tables = {
        "releases": Table("releases", rows(columns, released), labels=("site",)),
        "inspections": Table("inspections", rows(columns, inspected), labels=("site",)),
        "harvest": Table("harvest", caught, "harvest", ("fishery", "size_class")),
    }
    settings = {
        "size_classes": {"medium": 0, "large": 660},
        "mark_recapture": QUICK | {"harvest_above": ["upriver sport"]},
    }
    return River(tables, truths, {NAME: settings})


def _weekly_tallies(rng, year, size, dropout=0.0):
    """Marks by week, and a fishery that takes a fifth of the fish a week after they pass."""
    passing = rng.multinomial(size, bell(rng, 10, 0.2))
    marked = rng.binomial(passing, 0.05)
    staying = rng.binomial(marked, 1 - dropout)
    released, inspected = [], []
    for week, (n, marks, stayed) in enumerate(
        zip(passing, marked, staying, strict=True), FIRST_WEEK
    ):
        released.append((year, week, week, marks))
        inspected.append((year, week + 1, week + 1, None, "no", rng.binomial(n - marks, 0.2)))
        inspected.append((year, week + 1, week + 1, week, "yes", rng.binomial(stayed, 0.2)))
    columns = "year stat_week stratum release_stratum marked n_fish"
    tables = {
        "releases": Table("releases", rows("year stat_week stratum n_fish", released), "n_fish"),
        "inspections": Table("inspections", rows(columns, inspected), "n_fish"),
    }
    return tables, passing - marked + staying


def radio(rng):
    """Weekly tallies of marks, of which radio tags show that a quarter drop out."""
    year, fates = 2017, ["Lower"] * 25 + ["Lake"] * 45 + ["Slough"] * 30
    tables, passed = _weekly_tallies(rng, year, 60_000, dropout=0.25)
    sites = [("Wheel", 20, None), ("Lower", 10, None), ("Border", 30, None)]
    sites += [("Lake", 60, "Lake"), ("Slough", 70, "Slough")]
    deployed, heard = [], []
    days = rng.choice(70, len(fates), p=bell(rng, 70, 0.2))
    for code, (fate, day) in enumerate(zip(fates, days, strict=True), 1):
        tagged = sunday(year, FIRST_WEEK) + timedelta(int(day))
        deployed.append((year, tagged, "Wheel", 150.1, code))
        for lag, site in enumerate(["Lower"] if fate == "Lower" else ["Border", fate], 1):
            heard.append((year, tagged + timedelta(4 * lag), site, 150.1, code, 150))
    columns = "year date site frequency code"
    tables |= {
        "sites": Table("telemetry_sites", rows("site river_km spawning_area", sites)),
        "deployments": Table("deployments", rows(columns, deployed), labels=("site",)),
        "detections": Table("detections", rows(f"{columns} signal", heard), labels=("site",)),
    }
    lake = {"year": year, "spawning_area": "Lake"}
    truths = [
        escapement(year, passed.sum()),
        Truth("dropout_rates", "rate", 0.25, "telemetry", year, {"year": year}, None, 0.07),
        Truth("spawning_distribution", "proportion", 0.6, "telemetry", year, lake, None, 0.1),
    ]
    return River(tables, truths, {NAME: {"telemetry": {"border_km": 30}, "mark_recapture": QUICK}})


def bayesian(rng):
    """Weekly tallies, with the time-stratified fit pinned."""
    tables, passed = _weekly_tallies(rng, 2017, 80_000)
    settings = {"method": "bayesian", "reason": "Agreed.", "mark_recapture": QUICK}
    return River(tables, [escapement(2017, passed.sum())], {NAME: settings})


def in_season(rng):
    """The same, estimated each week and projected by the wheels' timing in earlier years."""
    tables, passed = _weekly_tallies(rng, 2017, 80_000)
    earlier = [
        (year, week, n)
        for year in range(2011, 2017)
        for week, n in enumerate(rng.multinomial(4000, bell(rng, 10, 0.2)), FIRST_WEEK)
    ]
    wheel = {"method": "fish_wheel"}
    tables["timing"] = Table(
        "counts", rows("year stat_week count", earlier), "count", (), None, wheel
    )
    truths = [
        Truth(
            "in_season_estimates",
            "projection",
            passed.sum(),
            "in_season",
            2017,
            {"year": 2017, "stat_week": week},
            "projection_se",
            0.1,
        )
        for week in (30, 32)
    ]
    settings = {"in_season": {"enabled": True}, "mark_recapture": QUICK}
    return River(tables, [*truths, escapement(2017, passed.sum())], {NAME: settings})


def genotypes(rng):
    """Lake fish pass the wheel early and river fish late. A weir counts those of the lake."""
    year, n_loci = 2017, 24
    frequencies = {"Lake": rng.uniform(0.6, 0.9, n_loci), "River": rng.uniform(0.1, 0.4, n_loci)}
    loci = " ".join(f"snp{locus}{suffix}" for locus in range(n_loci) for suffix in ("", ".1"))

    def calls(group):
        return np.where(rng.random(2 * n_loci) < frequencies[group].repeat(2), "A", "G").tolist()

    baseline = [(g, g, f"{g}{i}", *calls(g)) for g in frequencies for i in range(60)]
    passing = rng.multinomial(40_000, bell(rng, 6, 0.25))
    lake = np.linspace(0.8, 0.1, 6)
    mixture = [
        (year, week, f"{week}-{i}", *calls("Lake" if rng.random() < share else "River"))
        for week, share in enumerate(lake, FIRST_WEEK)
        for i in range(60)
    ]
    catch = [(year, w, "Wheel", rng.binomial(n, 0.05)) for w, n in enumerate(passing, FIRST_WEEK)]
    known = rows(f"repunit collection indiv {loci}", baseline)
    mixed = rows(f"year stat_week indiv {loci}", mixture).with_columns(collection=pl.lit("wheel"))
    weir = rows("year site count", [(year, "Lake weir", round(passing @ lake))])
    wheel = rows("year stat_week site count", catch)
    tables = {
        "baseline": Table("genotypes", known, constants={"sample_type": "reference"}),
        "mixture": Table("genotypes", mixed, constants={"sample_type": "mixture"}),
        "wheel": Table("counts", wheel, "count", ("site",), None, {"method": "fish_wheel"}),
        "weir": Table("counts", weir, "count", ("site",), None, {"method": "weir", "is_index": 1}),
    }
    share, group = passing @ lake / 40_000, {"year": year, "reporting_group": "Lake"}
    truths = [
        Truth("stock_composition", "proportion", share, "genetics", year, group),
        Truth("genetic_abundance", "estimate", 40_000, "genetics", year, {"year": year}),
    ]
    genetics = {"marked_groups": {"Lake": "Lake weir"}, "sweeps": 300, "remove_duplicates": False}
    return River(tables, truths, {NAME: {"genetics": genetics}})
