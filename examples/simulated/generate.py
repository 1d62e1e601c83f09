"""Simulate a sockeye season fish by fish, and write its tables and its truth beside this file.

python examples/simulated/generate.py
"""

from datetime import date, timedelta
from pathlib import Path

import numpy as np
import polars as pl
import yaml
from polars import col

SEED, RUN, YEAR = 2022, 100_000, 2022
FIRST_DAY, FIRST_WEEK, DAYS = date(YEAR, 6, 12), 25, 84
DROPOUT, RADIO_EVERY, LOCI = 0.15, 10, 30

# Each group's share of the run, its mean day at the wheels, and its genetic drift.
GROUPS = {
    "Heron Lake": (0.22, 28, 0.25),
    "Otter Lake": (0.23, 52, 0.25),
    "Alder River": (0.15, 34, 0.15),
    "Mainstem": (0.40, 46, 0.10),
}
WHEELS = ["Left wheel", "Right wheel"]
# The hours a day that each wheel turns, by week. A wheel takes 1 fish in 1,000 an hour.
HOURS = [
    [24, 24, 24, 24, 12, 10, 24, 24, 14, 24, 24, 24],
    [24, 24, 22, 24, 14, 12, 24, 24, 12, 20, 24, 24],
]
# The share of large fish that the fishery takes. It opens in week 27 and is closed in week 32.
HARVEST_RATES = {
    27: 0.3,
    28: 0.3,
    29: 0.15,
    30: 0.14,
    31: 0.3,
    33: 0.3,
    34: 0.16,
    35: 0.28,
    36: 0.15,
    37: 0.25,
}
SITES = [
    ("Estuary tower", 2, None, None, None),
    *[(wheel, 20, None, None, None) for wheel in WHEELS],
    ("Border tower", 25, None, None, None),
    ("Braids", 60, 50.3, -140.0, "Mainstem"),
    ("Alder flats", 110, 50.6, -140.3, "Alder River"),
    ("Heron Lake", 130, 50.9, -139.8, "Heron Lake"),
    ("Otter Lake", 180, 51.2, -140.2, "Otter Lake"),
]
LAKES = ["Heron Lake", "Otter Lake"]


def on(day):
    return pl.lit(FIRST_DAY) + pl.duration(days=day)


def week_of(day):
    return day // 7 + FIRST_WEEK


def passage(rng, n, shift=0):
    """The group of each fish, and the day that it passes the wheels."""
    shares, mean_days, _ = np.array(list(GROUPS.values())).T
    group = rng.choice(len(GROUPS), 2 * n, p=shares)
    day = np.floor(rng.normal(mean_days[group] + shift, 13)).astype(int)
    fish = pl.DataFrame({"group": np.array(list(GROUPS))[group], "day": day})
    return fish.filter(col("day").is_between(0, DAYS - 1)).head(n).sort("day", maintain_order=True)


def simulate_run(rng):
    """Every fish of the run, with all that happens to it. Only tagged fish drop out."""
    fish = passage(rng, RUN)
    is_small = rng.random(RUN) < 0.3
    rates = np.array(HOURS)[:, fish["day"].to_numpy() // 7].cumsum(axis=0) / 1000
    wheel = (rng.random(RUN) >= rates).sum(axis=0)
    is_tagged = wheel < len(WHEELS)
    lag = np.minimum(rng.gamma(2, 2.5, RUN), 20).astype(int)
    fish = fish.with_columns(
        sex=rng.choice(["F", "M"], RUN),
        length=(rng.normal(np.where(is_small, 460, 580), 28) / 5).round().astype(int) * 5,
        wheel=pl.Series([*WHEELS, None]).gather(wheel),
        tag=pl.when(pl.Series(is_tagged)).then(pl.Series(is_tagged.cumsum())),
        drops_out=is_tagged & (rng.random(RUN) < DROPOUT),
        border_day=col("day") + pl.Series(lag),
    )
    rate = week_of(col("border_day")).replace_strict(HARVEST_RATES, default=0.0)
    is_taken = pl.Series(rng.random(RUN)) < rate * pl.Series(np.where(is_small, 0.45, 1))
    return fish.with_columns(is_caught=is_taken & ~col("drops_out"))


def wheel_counts(rng, fish):
    """This season by day, and six earlier ones by week, whose timing varies by up to 4 days."""
    rows = []
    for wheel, hours in zip(WHEELS, HOURS, strict=True):
        caught = np.bincount(fish.filter(wheel=wheel)["day"], minlength=DAYS)
        for day, count in enumerate(caught.tolist()):
            when = {"year": YEAR, "date": FIRST_DAY + timedelta(day), "stat_week": None}
            rows.append(when | {"site": wheel, "count": count, "effort_hours": hours[day // 7]})
    for year, shift in zip(range(YEAR - 6, YEAR), [-4, 2, 0, 4, -2, 1], strict=True):
        days = passage(rng, int(rng.integers(70_000, 130_000)), shift)["day"]
        for week, n in enumerate(np.bincount(days // 7), FIRST_WEEK):
            when = {"year": year, "date": None, "stat_week": week}
            rows += [
                when | {"site": wheel, "count": rng.binomial(n, 0.024), "effort_hours": 168}
                for wheel in WHEELS
            ]
    return pl.DataFrame(rows, infer_schema_length=None)


def detections(rng, radio):
    """Towers miss 1 fish in 20, and a flight 1 in 10. One tag in 50 never works."""
    places = {area: (site, km, lat, lon) for site, km, lat, lon, area in SITES if area}
    rows = []

    def hear(fish, day, chance, weak=False, **place):
        if rng.random() < chance:
            signal = int(rng.integers(80, 120) if weak else rng.integers(120, 160))
            when = {"date": FIRST_DAY + timedelta(int(day))}
            tag = {"frequency": fish["frequency"], "code": fish["code"]}
            rows.append(when | tag | {"signal": signal} | place)

    for fish in radio.iter_rows(named=True):
        if fish["is_dead_tag"]:
            continue
        if fish["drops_out"]:
            is_netted = rng.random() < 0.1
            where = {"method": "recovery", "river_km": 0} if is_netted else {"site": SITES[0][0]}
            hear(fish, fish["day"] + rng.integers(1, 8), 1, **where)
            continue
        hear(fish, fish["border_day"], 0.95, site="Border tower")
        if fish["is_caught"]:
            continue
        site, km, latitude, longitude = places[fish["group"]]
        arrival = fish["border_day"] + (km - 25) / rng.uniform(5, 11)
        if site in LAKES:
            hear(fish, arrival, 0.95, site=site)
        flight = 7 * (arrival // 7 + 1) + 2
        for weak, spread in ((False, 0.01), (True, 0.1)):
            north, east = rng.normal((latitude, longitude), spread).round(3).tolist()
            hear(fish, flight, 0.2 if weak else 0.9, weak, latitude=north, longitude=east)
    return pl.DataFrame(rows, infer_schema_length=None).sort("date", maintain_order=True)


def allele_frequencies(rng):
    """Two collections a group, drifted from it as it has from a common ancestor."""

    def drift(p, amount):
        return rng.beta(p * (1 - amount) / amount, (1 - p) * (1 - amount) / amount).clip(0.03, 0.97)

    ancestor = rng.uniform(0.3, 0.7, LOCI)
    groups = {name: drift(ancestor, amount) for name, (_, _, amount) in GROUPS.items()}
    return {name: [drift(p, 0.02), drift(p, 0.02)] for name, p in groups.items()}


def genotyped(rng, frequencies, fish, failed=0.0):
    """The fish, each with two columns a locus. A `failed` share lack a third of their loci."""
    parts = fish["part"] if "part" in fish.columns else rng.integers(0, 2, fish.height)
    p = np.array([frequencies[name][part] for name, part in zip(fish["group"], parts, strict=True)])
    alleles = np.where(rng.random((fish.height, LOCI, 2)) < p[..., None], "1", "2")
    lacking = np.where(rng.random(fish.height) < failed, 0.35, 0.01)
    alleles[rng.random((fish.height, LOCI)) < lacking[:, None]] = ""
    headers = [f"snp{locus + 1}{suffix}" for locus in range(LOCI) for suffix in ("", ".1")]
    calls = pl.DataFrame(alleles.reshape(fish.height, -1), schema=headers, orient="row")
    return fish.drop("group", "part", strict=False).hstack(calls.select(pl.all().replace("", None)))


def genetic_tables(rng, radio, catch_sample):
    frequencies = allele_frequencies(rng)
    baseline = pl.DataFrame(
        [
            {"repunit": name, "collection": f"{name} {part + 1}", "indiv": i + 1}
            | {"group": name, "part": part}
            for name in GROUPS
            for part in (0, 1)
            for i in range(35)
        ]
    )
    at_wheels = radio.select("tag", "group", indiv=pl.int_range(1, pl.len() + 1))
    at_wheels = genotyped(rng, frequencies, at_wheels, failed=0.02)
    twice = at_wheels[10].with_columns(indiv=pl.lit(at_wheels.height + 1, pl.Int64))
    in_catch = catch_sample.filter(pl.int_range(pl.len()).over("stat_week") < 32)
    in_catch = in_catch.select("stat_week", "group", indiv=pl.int_range(1, pl.len() + 1))
    return {
        "baseline": genotyped(rng, frequencies, baseline),
        "wheel_genotypes": pl.concat([at_wheels, twice]),
        "catch_genotypes": genotyped(rng, frequencies, in_catch, failed=0.02),
    }


def tables(rng, fish):
    tagged = fish.drop_nulls("tag")
    radio = tagged.filter(col("tag") % RADIO_EVERY == 0)
    radio = radio.with_columns(
        frequency=(150.1 + pl.int_range(pl.len()) // 100 / 10).round(1),
        code=pl.int_range(pl.len()) % 100,
        is_dead_tag=pl.int_range(pl.len()) % 50 == 25,
    )
    catch = fish.filter("is_caught").with_columns(stat_week=week_of(col("border_day")))
    shuffled = catch[rng.permutation(catch.height)].sort("stat_week", maintain_order=True)
    sample = shuffled.filter(pl.int_range(pl.len()).over("stat_week") < 200)
    cleithral = ((col("length") - 1.9) / 1.15).round().cast(int)
    recaptures = catch.drop_nulls("tag").select("stat_week", "tag", date=on(col("border_day")))
    untagged = catch.filter(col("tag").is_null()).group_by("stat_week").len("n_fish")
    spawners = fish.filter(~col("is_caught") & ~col("drops_out"))
    unheard = radio.filter("is_dead_tag", ~col("drops_out"), ~col("is_caught")).head(1)
    return {
        "releases": tagged.select("tag", "sex", "length", date=on(col("day"))),
        "inspections": pl.concat([recaptures, untagged], how="diagonal").sort("stat_week", "tag"),
        "catch_lengths": sample.group_by("stat_week", length=cleithral)
        .len("n_fish")
        .sort(pl.all()),
        "harvest": catch.group_by("stat_week").len("harvest").sort("stat_week"),
        "wheel_counts": wheel_counts(rng, fish),
        "weir_counts": spawners.filter(col("group").is_in(LAKES))
        .group_by(site="group")
        .len("count")
        .sort("site"),
        "sites": pl.DataFrame(
            SITES, ["site", "river_km", "latitude", "longitude", "spawning_area"], orient="row"
        ),
        "deployments": radio.select("tag", "frequency", "code", date=on(col("day")), site="wheel"),
        "detections": detections(rng, radio),
        "fate_overrides": unheard.select(
            "tag",
            fate=pl.lit("spawned"),
            spawning_area="group",
            reason=pl.lit("Its carcass was found with a dead transmitter."),
        ),
    } | genetic_tables(rng, radio, sample)


def truth(fish):
    def shares(frame):
        counts = frame.group_by("group").len().sort("group").rows()
        return {name: round(n / frame.height, 4) for name, n in counts}

    def by_week(day):
        return dict(passed.group_by(week=week_of(col(day))).len().sort("week").rows())

    passed = fish.filter(~col("drops_out"))
    spawners = passed.filter(~col("is_caught"))
    mean_days = spawners.group_by("group").agg(col("day").mean()).sort("group").rows()
    return {
        "run": passed.height,
        "harvest": passed.height - spawners.height,
        "escapement": spawners.height,
        "dropout": round(fish.drop_nulls("tag")["drops_out"].mean(), 4),
        "run_by_week": by_week("border_day"),
        "run_by_week_at_wheels": by_week("day"),
        "wheel_catch_shares": shares(fish.drop_nulls("tag")),
        "harvest_shares": shares(fish.filter("is_caught")),
        "spawner_shares": shares(spawners),
        "spawner_mean_dates": {name: FIRST_DAY + timedelta(round(day)) for name, day in mean_days},
    }


def main():
    folder, rng = Path(__file__).parent, np.random.default_rng(SEED)
    fish = simulate_run(rng)
    for name, table in tables(rng, fish).items():
        table.write_csv(folder / f"{name}.csv")
    header = (
        "# What happened in the simulated season. The run is the fish that passed the border.\n"
    )
    (folder / "truth.yml").write_text(
        header + yaml.safe_dump(truth(fish), sort_keys=False), "utf-8"
    )


if __name__ == "__main__":
    main()
