"""A mixture sample made ready to fit: screened, and scored against the baseline."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.genotypes import (
    MISSING,
    chance_of_match,
    find_duplicates,
    log_likelihoods,
    typed_loci,
)
from escapement.fits.caveats import Caveat, note, warning
from escapement.settings.genetics import GeneticsSettings

# A new allele is rare. More than this share of them means that the files code alleles differently.
MAX_UNKNOWN_ALLELES = 0.1
# A fish more likely than this to match another by chance is not removed for matching one.
MAX_CHANCE_MATCHES = 0.02
# To lose more than this share of the fish or of the loci is a warning.
MAX_LOST = 0.2
# A locus is swapped if that raises its log-likelihood by this much in all, and for each allele.
SWAP_GAIN, SWAP_GAIN_EACH = 15, 0.2


@dataclass(frozen=True)
class MixtureSample:
    """The fish, with their likelihoods in the collections, and the collections' groups.

    `fish` gains `position` (its row of `log_likelihoods`), `n_loci`, `duplicate_of` and `status`,
    which is null for a fish that is kept. `membership` is (collections, groups).
    """

    fish: pl.DataFrame
    log_likelihoods: NDArray[np.float64]
    collections: pl.Series
    groups: pl.Series
    membership: NDArray[np.bool_]
    caveats: list[Caveat]


def prepare(
    fish: pl.DataFrame, baseline: pl.DataFrame, settings: GeneticsSettings
) -> MixtureSample:
    """`fish` has `individual` and `genotype`; `baseline` counts each collection's alleles."""
    collections = _collections(baseline)
    fish = fish.with_row_index("position")
    calls, caveats = _usable_calls(fish, baseline)
    baseline = baseline.join(calls, on="locus", how="semi")
    alleles = (
        pl.concat([frame.select("locus", "allele").unique() for frame in (baseline, calls)])
        .unique()
        .with_columns(
            at_locus=pl.col("locus").rank("dense") - 1,
            at_allele=pl.col("allele").rank("dense").over("locus") - 1,
        )
    )
    n_alleles = np.bincount(alleles["at_locus"].to_numpy())
    calls = calls.join(alleles, on=["locus", "allele"])
    genotypes = np.full((fish.height, len(n_alleles), 2), MISSING)
    genotypes[_index(calls, "position", "at_locus", "copy")] = calls["at_allele"].to_numpy()
    baseline = baseline.join(alleles, on=["locus", "allele"]).join(collections, on="collection")
    counts = np.zeros((len(n_alleles), n_alleles.max(), collections.height))
    counts[_index(baseline, "at_locus", "at_allele", "at_collection")] = baseline["n"].to_numpy()

    logs = log_likelihoods(genotypes, counts, n_alleles)
    chances = chance_of_match(counts, settings.duplicate_match)[logs.argmax(axis=1)]
    caveats += _swapped(calls, counts, n_alleles, logs.argmax(axis=1))
    fish, removals = _screened(fish, genotypes, chances * (fish.height - 1), settings)
    groups = collections["reporting_group"].unique().sort()
    return MixtureSample(
        fish,
        logs,
        collections["collection"],
        groups,
        collections["reporting_group"].to_numpy()[:, None] == groups.to_numpy(),
        caveats + removals,
    )


def _index(frame: pl.DataFrame, *columns: str) -> tuple[NDArray[np.intp], ...]:
    return tuple(frame[column].to_numpy().astype(np.intp) for column in columns)


def _collections(baseline: pl.DataFrame) -> pl.DataFrame:
    if baseline.is_empty():
        raise NotEstimable(
            "No baseline is loaded for this stock. Load one, or name the stock that has it in "
            "genetics.baseline."
        )
    collections = baseline.select("collection", "reporting_group").unique().sort("collection")
    if split := collections.filter(pl.col("collection").is_duplicated())["collection"].to_list():
        raise NotEstimable(
            f"The baseline's loads put {split[0]} in two reporting groups. "
            "Load that collection again with --replace."
        )
    return collections.with_row_index("at_collection")


def _usable_calls(fish: pl.DataFrame, baseline: pl.DataFrame) -> tuple[pl.DataFrame, list[Caveat]]:
    """A row for each allele of each fish, at the loci that it can be compared with the baseline."""
    parts = pl.col("genotype").str.extract_groups("^(?P<locus>.*)=(?P<a>[^/]*)(?:/(?P<b>.*))?$")
    pairs = (
        fish.select("position", pl.col("genotype").str.split(";"))
        .explode("genotype")
        .select("position", parts.struct.unnest())
    )
    calls = pl.concat(
        pairs.select("position", "locus", allele=name, copy=pl.lit(copy)).drop_nulls()
        for copy, name in enumerate("ab")
    )
    known = baseline.select("locus", "allele", is_known=True).unique()
    shared = calls.join(known, on="locus", how="semi").join(known, ["locus", "allele"], how="left")
    if shared.is_empty():
        raise NotEstimable("The sample and the baseline share no locus. Name their loci alike.")
    if shared["is_known"].null_count() > MAX_UNKNOWN_ALLELES * shared.height:
        raise NotEstimable(
            "Many of the sample's alleles are not in the baseline. Code the alleles of both alike."
        )
    usable = shared.filter(pl.col("is_known").count().over("locus") > 0)
    caveats = _unmatched_loci(calls, usable, known)
    usable = usable.with_columns(is_miscoded=_is_miscoded(known))
    if codes := usable.filter("is_miscoded")["allele"].unique().sort().to_list():
        text = (
            f"Calls with alleles that the baseline lacks ({_listed(codes)}) are too many to be "
            "new alleles, and are taken as failed. Blank them, or code them as the baseline does."
        )
        caveats.append(warning("unknown_alleles", text))
    return usable.filter(~pl.col("is_miscoded").any().over("position", "locus")), caveats


def _is_miscoded(known: pl.DataFrame) -> pl.Expr:
    """An allele new to the baseline that is common at its locus, or is a code that no locus has.

    Taken as alleles, these would draw fish to the smallest collections, which rule out least.
    """
    copies = pl.len().over("locus", "allele")
    is_common = (copies >= 5) & (copies > MAX_UNKNOWN_ALLELES * pl.len().over("locus"))
    is_foreign = ~pl.col("allele").is_in(known["allele"].unique().implode())
    is_widespread = pl.col("locus").n_unique().over("allele") >= 3
    return pl.col("is_known").is_null() & (is_common | (is_foreign & is_widespread))


def _unmatched_loci(calls: pl.DataFrame, usable: pl.DataFrame, known: pl.DataFrame) -> list[Caveat]:
    """A larger panel than the baseline's loses nothing. Loci that both have, named apart, do."""
    used = set(usable["locus"].unique())
    unused = sorted(set(calls["locus"].unique()) - used)
    n_lost = min(len(unused), known["locus"].n_unique() - len(used))
    level = warning if n_lost > MAX_LOST * (n_lost + len(used)) else note
    text = f"Loci that do not match the baseline ({len(unused)}) are not used: {_listed(unused)}."
    return [level("unknown_loci", text)] if unused else []


def _swapped(
    calls: pl.DataFrame,
    counts: NDArray[np.float64],
    n_alleles: NDArray[np.intp],
    likeliest: NDArray[np.intp],
) -> list[Caveat]:
    """Loci of two alleles that suit each fish's likeliest collection far better the other way."""
    calls = calls.filter(pl.col("at_locus").is_in(np.flatnonzero(n_alleles == 2).tolist()))
    fish, locus, allele = _index(calls, "position", "at_locus", "at_allele")
    as_called, other = (counts[locus, a, likeliest[fish]] + 0.5 for a in (allele, 1 - allele))
    gain = pl.col("gain")
    loci = (
        calls.with_columns(gain=np.log(other / as_called))
        .filter(gain.sum().over("locus") > SWAP_GAIN, gain.mean().over("locus") > SWAP_GAIN_EACH)
        .get_column("locus")
    )
    text = (
        f"Loci ({_listed(loci.unique().sort().to_list())}) suit the baseline far better with "
        "their two alleles swapped, as when they are read from the other strand. Fish may go to "
        "the wrong groups: code them as the baseline does, or remove them."
    )
    return [warning("swapped_alleles", text)] if len(loci) else []


def _listed(names: list[str]) -> str:
    return ", ".join(names[:5]) + (" and others" if len(names) > 5 else "")


def _screened(
    fish: pl.DataFrame,
    genotypes: NDArray[np.int_],
    chance_matches: NDArray[np.float64],
    settings: GeneticsSettings,
) -> tuple[pl.DataFrame, list[Caveat]]:
    """Poorly typed fish go first, since a few loci can match by chance.

    `chance_matches` is how many other fish of the sample each fish would match by chance.
    """
    n_loci = typed_loci(genotypes).sum(axis=1)
    is_typed = (n_loci > 0) & (n_loci >= settings.min_typed * genotypes.shape[1] - 1e-9)
    status: list[str | None] = [None if typed else "too_few_loci" for typed in is_typed]
    duplicate_of: list[str | None] = [None] * fish.height
    n_alike = 0
    if settings.remove_duplicates and is_typed.any():
        typed = np.flatnonzero(is_typed).tolist()
        for copy, kept in find_duplicates(genotypes[typed], settings.duplicate_match).items():
            if chance_matches[typed[copy]] > MAX_CHANCE_MATCHES:
                n_alike += 1
            else:
                status[typed[copy]] = "duplicate"
                duplicate_of[typed[copy]] = fish["individual"][typed[kept]]
    counted = [
        ("untyped_fish", "Fish typed at too few loci ({}) are left out.", (~is_typed).sum()),
        ("duplicate_fish", "Duplicate fish ({}) are left out.", status.count("duplicate")),
    ]
    caveats = [
        (warning if n > MAX_LOST * fish.height else note)(code, text.format(n))
        for code, text, n in counted
        if n
    ]
    if n_alike:
        text = (
            f"Fish that match another ({n_alike}) are kept, as these loci cannot tell fish apart."
        )
        caveats.append(note("matching_fish", text))
    screened = fish.with_columns(
        n_loci=pl.Series(n_loci),
        status=pl.Series(status, dtype=pl.String),
        duplicate_of=pl.Series(duplicate_of, dtype=pl.String),
    )
    return screened, caveats
