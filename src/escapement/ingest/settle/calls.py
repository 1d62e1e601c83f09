"""Words that laboratories write for a failed genotype call."""

import polars as pl
from polars import col

from escapement.errors import plural
from escapement.ingest.cells import TEXT
from escapement.ingest.reading import Reading

FAILED = (
    r"^(n+|-1|-9+|\*+|nc|ntc|(no|not|low|bad)[ _-]?(call(ed)?|amp\w*|scored?|result|signal|dna)"
    r"|invalid|fail(ed|ure)?|undet(ermined)?|un(called|scored|known)|missing|error|blank|none)$"
)
_PLAIN = r"^([0-9]+|[ACGT]+)$"
_HAS_A_WORD = r"[=/][0-9ACGT]*[^0-9ACGT;/]"


def without_failed_calls(rows: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """Alleles can be any codes. But among numbers or bases, a word that no fish carries beside
    another allele is a failed call."""
    genotypes = rows["genotype"].cast(pl.String)
    has_word = genotypes.str.contains(_HAS_A_WORD).fill_null(False)
    if not has_word.any():
        return rows
    calls = genotypes.filter(has_word).str.split(";").explode().value_counts(name="n")
    calls = calls.with_columns(
        col("genotype").str.extract_groups(r"^(?<locus>.*)=(?<one>[^/]*)/?(?<other>.*)$")
    ).unnest("genotype")
    alleles = pl.concat([calls, calls.rename({"one": "other", "other": "one"})], how="diagonal")
    n_calls = 2 * genotypes.str.count_matches("=").sum()
    words = alleles.filter(~col("one").str.contains(_PLAIN), col("one") != "")
    is_never_paired = (col("other") == col("one")).all()
    is_wordlike = (col("locus").n_unique() > 1) | (col("one").first().str.len_chars() > 3)
    judged = words.group_by("one").agg(col("n").sum(), is_lone=is_never_paired & is_wordlike)
    has_plain_alleles = judged.filter(~col("is_lone"))["n"].sum() < n_calls / 2
    failed = judged.filter(
        col("one").str.contains(f"(?i){FAILED}") | (col("is_lone") & has_plain_alleles)
    ).sort("one")
    if not failed.height:
        return rows
    reading.say(
        f"failed calls are written {', '.join(failed['one'])} "
        f"({plural(int(failed['n'].sum()), 'allele')})."
    )
    word = "|".join(failed["one"].str.escape_regex())
    call = pl.element().str.replace(f"/({word})$", "").str.replace(f"=({word})(/|$)", "=")
    kept = genotypes.str.split(";").list.eval(call.filter(~call.str.ends_with("=")))
    return rows.with_columns(kept.list.join(";").cast(TEXT))
