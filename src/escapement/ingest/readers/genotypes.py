"""Genotypes with two columns a locus, as rubias and most laboratories write them."""

import re
from collections import Counter

import polars as pl

from escapement.errors import EscapementError, plural
from escapement.ingest.contract import contract_of, spelling_key
from escapement.ingest.files import cell_rows
from escapement.ingest.options import ReadOptions
from escapement.ingest.parse.values import is_missing
from escapement.ingest.settle.calls import FAILED

_ALLELE = re.compile(r"[\w.+-]+")
_WORD = re.compile(r"(?![ACGT]+$)[A-Z_]{4,}")
_SUFFIX = re.compile(r"(.+)[._ -](a?[012]|[ab])", re.I)
_SUFFIX_PAIRS = {("1", "2"), ("0", "1"), ("a", "b"), ("a1", "a2")}


def read(content: bytes, file_name: str, options: ReadOptions) -> pl.DataFrame:
    """The file's other columns, and its loci joined as `genotype`: `locus=a/b;locus=a/b`."""
    rows = cell_rows(content, file_name, options)
    header_at = next((i for i, (_, row) in enumerate(rows) if len(set(row) - {""}) > 1), None)
    if header_at is None or not rows[header_at + 1 :]:
        raise EscapementError(f"{file_name}: there are no fish below a row of headers.")
    headers, body = rows[header_at][1], rows[header_at + 1 :]
    for number, row in body:
        if any(row[len(headers) :]) or len(row) < len(headers):
            raise EscapementError(
                f"{file_name}, row {number}: it has {plural(len(row), 'cell')} under "
                f"{plural(len(headers), 'header')}, so its alleles may be at the wrong loci. "
                "Give each locus two cells, blank if there is no call."
            )
    loci = _loci(headers, options, file_name)
    cells = pl.DataFrame(
        [row[: len(headers)] for _, row in body],
        schema={str(i): pl.String for i in range(len(headers))},
        orient="row",
    ).with_columns(source_row=pl.Series([number for number, _ in body]))
    columns = [i + step for i in loci.values() for step in (0, 1)]
    alleles = _alleles(cells, columns, headers, file_name)

    def call(locus: str, i: int) -> pl.Expr:
        pair = pl.col(str(i), str(i + 1)).replace_strict(alleles, return_dtype=pl.String)
        text = pl.concat_str(pair, separator="/", ignore_nulls=True)
        return pl.when(text != "").then(pl.lit(f"{locus}=") + text)

    others = [(header, i) for i, header in enumerate(headers) if header and i not in columns]
    _refuse_repeats([header for header, _ in others] + ["genotype", "source_row"], file_name)
    return cells.select(
        "source_row",
        *[pl.col(str(i)).alias(header) for header, i in others],
        genotype=pl.concat_str(
            [call(*at) for at in loci.items()], separator=";", ignore_nulls=True
        ),
    )


def locus_of(first: str, second: str) -> str | None:
    """The locus that two neighbouring headers stand for, with its punctuation as R writes it.

    >>> locus_of("Ots_94857-232", "Ots_94857-232.1"), locus_of("One2_a", "One2_b")
    ('Ots_94857.232', 'One2')
    """
    one, two = _SUFFIX.fullmatch(first), _SUFFIX.fullmatch(second)
    if second in (first, "") or (two and two[1] == first):
        name = first
    elif one and two and one[1] == two[1] and (one[2].lower(), two[2].lower()) in _SUFFIX_PAIRS:
        name = one[1]
    else:
        return None
    return re.sub(r"\W", ".", name) or None


def _loci(headers: list[str], options: ReadOptions, file_name: str) -> dict[str, int]:
    """Each locus with the position of its first column."""
    inputs = contract_of("genotypes").inputs
    described = [h for name, column in inputs.items() for h in (name, *column.headers)]
    reserved = set(map(spelling_key, [*described, *options.headers.values()]))
    found, i = [], 0
    while i < len(headers) - 1:
        locus = spelling_key(headers[i]) not in reserved and locus_of(headers[i], headers[i + 1])
        if locus:
            found.append((locus, i))
        i += 2 if locus else 1
    if not found:
        raise EscapementError(
            f"{file_name}: no two neighbouring columns make a locus. "
            "Head each pair like One2 and One2.1, or One2_1 and One2_2."
        )
    _refuse_repeats([locus for locus, _ in found], file_name)
    return dict(found)


def _refuse_repeats(names: list[str], file_name: str) -> None:
    [(name, n)] = Counter(names).most_common(1)
    if n > 1:
        raise EscapementError(f'{file_name}: the name "{name}" is used twice. Rename one.')


def _alleles(
    cells: pl.DataFrame, columns: list[int], headers: list[str], file_name: str
) -> dict[str, str | None]:
    """The allele that each spelling means. Zero is no call, unless alleles are coded 0 and 1."""
    alleles: dict[str, str | None] = {}
    for i in columns:
        for text in set(cells[str(i)].unique()) - alleles.keys():
            if is_missing(text) or re.search(FAILED, text, re.I):
                alleles[text] = None
            elif whole := re.fullmatch(r"([0-9]+)(\.0+)?", text):
                alleles[text] = str(int(whole[1]))
            elif _ALLELE.fullmatch(text):
                alleles[text] = text.upper()
            elif re.fullmatch(r"[a-z]{2,}( [a-z]{3,})+", text, re.I):
                alleles[text] = text.upper().replace(" ", "_")
            else:
                row = cells.filter(pl.col(str(i)) == text)["source_row"][0]
                raise EscapementError(
                    f'{file_name}, row {row}, column "{headers[i] or headers[i - 1]}": "{text}" is '
                    "not one allele. Give each allele of a locus its own column."
                )
    if {allele for allele in alleles.values() if allele and not _WORD.fullmatch(allele)} <= {*"01"}:
        return alleles
    return {text: None if allele == "0" else allele for text, allele in alleles.items()}
