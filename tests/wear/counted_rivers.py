"""Simulated rivers whose fish are counted, surveyed or published, over many years."""

from datetime import timedelta

import numpy as np
from scipy.special import lambertw

from wear.river import (
    NAME,
    River,
    Table,
    Truth,
    age_share,
    bell,
    escapement,
    recruits,
    rows,
    run,
    sunday,
)

AGES = {"1.2": 4, "1.3": 5}
LN_ALPHA, BETA = 1.5, 1 / 12_000
S_MSY = (1 - lambertw(np.exp(1 - LN_ALPHA)).real) / BETA
FIRST_WEEK, N_WEEKS = 26, 8


def _generations(rng, years):
    """Each year's run at ages 4 and 5, and its spawners, under a Ricker curve with little noise."""
    runs = {year: rng.uniform(0.8, 1.2) * np.array([6000, 9000]) for year in range(1990, 2030)}
    rates = np.resize([0.75, 0.2, 0.5, 0.88, 0.35, 0.65, 0.12], len(years))
    spawners = {}
    for year, rate in zip(years, rates, strict=True):
        spawners[year] = runs[year].sum() * (1 - rate)
        brood = spawners[year] * np.exp(LN_ALPHA - BETA * spawners[year] + rng.normal(0, 0.04))
        young = rng.normal(0.4, 0.01)
        runs[year + 4][0], runs[year + 5][1] = young * brood, (1 - young) * brood
    return runs, spawners


def _totals(runs, spawners):
    years = list(spawners)
    return [
        *(escapement(year, spawners[year]) for year in years),
        *(run(year, runs[year].sum()) for year in years),
        *(recruits(year, runs[year + 4][0] + runs[year + 5][1]) for year in years[:-5]),
    ]


def weirs(rng):
    """Daily counts and weekly scales at two weirs that differ in age, two fisheries, and a goal."""
    years = range(2001, 2018)
    runs, spawners = _generations(rng, years)
    counts, scales, catches, truths = [], [], [], _totals(runs, spawners)
    for year in years:
        young = runs[year][0] / runs[year].sum()
        for site, share, older in (("Main Fork", 0.7, 0.06), ("Side Fork", 0.3, -0.14)):
            daily = rng.multinomial(round(share * spawners[year]), bell(rng, 7 * N_WEEKS))
            start = sunday(year, FIRST_WEEK)
            counts += [(year, start + timedelta(i), site, n) for i, n in enumerate(daily)]
            for week, passed in enumerate(daily.reshape(-1, 7).sum(axis=1), FIRST_WEEK):
                p = np.clip(young - older, 0, 1)
                aged = rng.multinomial(min(passed // 2, 60), np.outer([p, 1 - p], [0.5] * 2).flat)
                cells = zip([(a, s) for a in AGES for s in "FM"], aged, strict=True)
                scales += [(year, week, site, *cell, n) for cell, n in cells if n]
        for fishery, share in (("Gillnet", 0.75), ("Sport", 0.25)):
            caught = round(share * (runs[year].sum() - spawners[year]))
            weekly = rng.multinomial(caught, bell(rng, N_WEEKS, 0.2))
            catches += [(year, week, fishery, n) for week, n in enumerate(weekly, FIRST_WEEK - 1)]
        truths.append(age_share(year, "1.2", young))
        if abs(spawners[year] / 5000 - 1) > 0.15 and abs(spawners[year] / 10_000 - 1) > 0.15:
            status = ["below", "within", "above"][np.searchsorted([5000, 10_000], spawners[year])]
            truths.append(Truth("goal_status", "status", status, "goals", year, {"year": year}))
    s_msy = {"model": "ricker", "parameter": "s_msy", "basis": "median"}
    coming = {"year": 2018, "model": "sibling_log"}
    truths += [
        Truth("spawner_recruit", "estimate", S_MSY, "spawner_recruit", None, s_msy, None, 0.15),
        Truth(
            "total_forecasts", "forecast", runs[2018].sum(), "forecasts", 2018, coming, None, 0.4
        ),
    ]
    counted = rows("year date site count", counts)
    aged = rows("year stat_week site age sex n_fish", scales)
    caught = rows("year stat_week fishery harvest", catches)
    tables = {
        "counts": Table("counts", counted, "count", ("site",), "site", {"method": "weir"}),
        "scales": Table("asl", aged, "n_fish", ("site", "sex"), "age"),
        "harvest": Table("harvest", caught, "harvest", ("fishery",), "fishery"),
        "goal": Table("goals", rows("year lower upper", [(2001, 5000, 10_000)])),
    }
    settings = {"spawner_recruit": {"draws": 200}, "forecasts": {"draws": 200}}
    return River(tables, truths, {NAME: settings})


def surveys(rng):
    """A weir for six years, then only three surveyed streams; published ages; yearly harvests."""
    years = range(2001, 2013)
    runs, spawners = _generations(rng, years)
    streams = {"Alder Creek": 0.12, "Birch Creek": 0.08, "Cedar Creek": 0.05}
    seen = [
        (year, site, round(share * spawners[year] * rng.normal(1, 0.03)))
        for year in years
        for site, share in streams.items()
    ]
    shares = [
        (year, age, round(share, 3), 500)
        for year in years
        for age, share in zip(AGES, runs[year] / runs[year].sum(), strict=True)
    ]
    catches = [
        (year, fishery, round(share * (runs[year].sum() - spawners[year])))
        for year in years
        for fishery, share in (("Troll", 0.6), ("Seine", 0.3), ("Sport", 0.1))
    ]
    weir = rows("year count", [(year, round(spawners[year])) for year in years[:6]])
    flown = rows("year site count", seen)
    caught = rows("year fishery harvest", catches)
    tables = {
        "weir": Table("counts", weir, "count", constants={"method": "weir"}),
        "surveys": Table("counts", flown, "count", ("site",), "site", {"method": "aerial"}),
        "ages": Table(
            "compositions", rows("year age proportion sample_size", shares), "proportion"
        ),
        "harvest": Table("harvest", caught, "harvest", ("fishery",), "fishery"),
    }
    return River(tables, _totals(runs, spawners), {NAME: {"forecasts": {"draws": 200}}})


def sizes(rng):
    """A weir that counts two size classes by week, and scales that favour the large."""
    counts, scales, truths = [], [], []
    for year in range(2011, 2017):
        fish = {"large": rng.integers(3000, 6000), "medium": rng.integers(1500, 3000)}
        for size, young, n_aged in (("large", 0.1, 80), ("medium", 0.9, 30)):
            weekly = rng.multinomial(fish[size], bell(rng, N_WEEKS))
            for week, passed in enumerate(weekly, FIRST_WEEK):
                counts.append((year, week, size, passed))
                aged = rng.multinomial(min(n_aged, passed), [young, 1 - young])
                scales += [(year, week, size, a, n) for a, n in zip(AGES, aged, strict=True) if n]
        total = sum(fish.values())
        young = (0.1 * fish["large"] + 0.9 * fish["medium"]) / total
        truths += [escapement(year, total), age_share(year, "1.2", young)]
    counted = rows("year stat_week size_class count", counts)
    aged = rows("year stat_week size_class age n_fish", scales)
    tables = {
        "counts": Table("counts", counted, "count", ("size_class",), None, {"method": "weir"}),
        "scales": Table("asl", aged, "n_fish", ("size_class",)),
    }
    return River(tables, truths, {NAME: {"size_classes": {"medium": 0, "large": 660}}})


def published(rng):
    """An agency's own escapements and runs by age."""
    years = range(2001, 2013)
    runs, spawners = _generations(rng, years)
    by_age = [(y, age, round(n)) for y in years for age, n in zip(AGES, runs[y], strict=True)]
    escaped = [(year, round(spawners[year]), round(0.02 * spawners[year])) for year in years]
    aged, whole = rows("year age estimate", by_age), rows("year estimate se", escaped)
    tables = {
        "runs": Table("estimates", aged, "estimate", (), "age", {"quantity": "total_run"}),
        "escapements": Table("estimates", whole, "estimate", constants={"quantity": "escapement"}),
    }
    return River(tables, _totals(runs, spawners), {NAME: {"forecasts": {"draws": 200}}})


def sonar(rng):
    """A sonar on two banks counts sockeye, then coho. A seine set every other day tells which."""
    counts, sets, truths, coho = [], [], [], f"{NAME}-coho"
    for year in range(2014, 2018):
        daily = rng.multinomial(rng.integers(30_000, 50_000), bell(rng, 42))
        own = np.linspace(0.9, 0.2, 42)
        for i, passed in enumerate(daily):
            day, left = sunday(year, FIRST_WEEK) + timedelta(i), rng.binomial(passed, 0.6)
            counts += [(year, day, "Left Bank", left), (year, day, "Right Bank", passed - left)]
            if i % 2 == 0:
                n = rng.binomial(80, own[i])
                sets += [(NAME, NAME, year, day, n), (coho, NAME, year, day, 80 - n)]
        truths += [escapement(year, daily @ own), escapement(year, daily @ (1 - own), coho)]
    counted = rows("year date site count", counts)
    tables = {
        "counts": Table("counts", counted, "count", ("site",), None, {"method": "sonar"}),
        "sets": Table("species_samples", rows("stock counted_as year date catch", sets), "catch"),
    }
    return River(tables, truths)


def mixed_harvest(rng):
    """Two fisheries take two stocks, whose shares differ by fishery, district and week."""
    stocks = {"East": f"{NAME}-east", "West": f"{NAME}-west"}
    catches, scales, escaped, truths = [], [], [], []
    places = (
        ("Gillnet", "District 11", 0.8),
        ("Gillnet", "District 15", 0.3),
        ("Seine", "Cape", 0.5),
    )
    for year in range(2014, 2018):
        taken = np.zeros(2)
        for fishery, site, east in places:
            weekly = rng.multinomial(rng.integers(8000, 20_000), bell(rng, 6, 0.25))
            for i, caught in enumerate(weekly):
                shares = np.array([east, 1 - east]) + 0.05 * (i - 2.5) * np.array([1, -1])
                taken += caught * shares
                place = (year, FIRST_WEEK + i, fishery, site)
                catches.append((*place, caught))
                read = rng.multinomial(120, np.outer(shares, [0.4, 0.6]).flat)
                cells = zip([(o, a) for o in stocks for a in AGES], read, strict=True)
                scales += [(*place, *cell, n) for cell, n in cells if n]
        for stock, caught in zip(stocks.values(), taken, strict=True):
            escaped.append((stock, year, 10_000, 200))
            truths.append(run(year, 10_000 + caught, stock))
    caught = rows("year stat_week fishery site harvest", catches)
    read = rows("year stat_week fishery site origin age n_fish", scales)
    whole = rows("stock year estimate se", escaped)
    labels = ("fishery", "site", "origin")
    tables = {
        "harvest": Table("harvest", caught, "harvest", ("fishery", "site")),
        "scales": Table("asl", read, "n_fish", labels, None, {"source": "harvest"}),
        "escapements": Table("estimates", whole, constants={"quantity": "escapement"}),
    }
    return River(tables, truths, {NAME: {"composition": {"origins": stocks}}})


def fish_wheel(rng):
    """Ages from a wheel that catches the young four times as readily."""
    scales, truths = [], []
    for year in range(2014, 2018):
        young = rng.uniform(0.3, 0.6)
        n = rng.binomial(800, 4 * young / (4 * young + 1 - young))
        for age, aged in zip(AGES, (n, 800 - n), strict=True):
            weekly = rng.multinomial(aged, bell(rng, N_WEEKS, 0.3))
            scales += [(year, week, "fish wheel", age, k) for week, k in enumerate(weekly, 26) if k]
        truths.append(age_share(year, "1.2", young))
    whole = rows("year estimate se", [(year, 20_000, 400) for year in range(2014, 2018)])
    tables = {
        "scales": Table("asl", rows("year stat_week gear age n_fish", scales), "n_fish", ("gear",)),
        "escapements": Table("estimates", whole, constants={"quantity": "escapement"}),
    }
    gear = {"gear": "fish_wheel", "reference_gear": "gillnet", "method": "age"}
    gear["parameters"] = {"age_4": 0.25, "age_5": 1}
    return River(tables, truths, {NAME: {"selectivity": gear}})


def lake(rng):
    """Plankton tows and light profiles at two stations."""
    tows, readings, truths = [], [], []
    for year in (2016, 2017):
        densities, extinction = {"cyclops": 90_000, "bosmina": 50_000}, rng.uniform(0.3, 0.5)
        for day in (sunday(year, week) for week in (22, 26, 30, 34)):
            for site in ("North", "South"):
                tows += [
                    (year, day, site, taxon, rng.poisson(0.02 * np.pi * 0.15**2 * n * 4), 0.08, 0.3)
                    for taxon, n in densities.items()
                ]
                light = 900 * np.exp(-extinction * np.arange(12) + rng.normal(0, 0.02, 12))
                readings += [(year, day, site, z, round(i, 2)) for z, i in enumerate(light)]
        truths += [
            Truth("lake_seasons", column, value, "limnology", year, {"year": year}, None, 0.1)
            for column, value in (
                ("zooplankton_per_m2", sum(densities.values())),
                ("euphotic_depth_m", np.log(100) / extinction),
            )
        ]
    towed = rows("year date site taxon count subsample_fraction net_diameter_m", tows)
    tables = {
        "tows": Table("zooplankton", towed, "count", ("site",)),
        "light": Table("limnology", rows("year date site depth_m light", readings), "light"),
    }
    return River(tables, truths)
