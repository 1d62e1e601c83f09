"""A ledger of each released format opens whole. These files are never written again.

Each holds the same simulated stock:

| Kind | Rows |
|---|---|
| counts | weir totals of 1,000 in 2000, 2,000 in 2003, and 9,999 in 2004, replaced by 3,000 |
| harvest | 400 in 2003 and 600 in 2004; and 77,777 in 2003, undone |
| asl | age 1.1 is 25% in 2003 and 50% in 2004, and the rest is 2.1; one length is impossible |
| releases, inspections | 99 marked, 199 inspected and 19 recaptured in 2005 |
| estimates, compositions | 1,500 fish in 2006, 40% of age 1.1 and 60% of age 2.1 |
"""

import gzip
from pathlib import Path

import pytest
from pytest import approx

from escapement.ledger.schema import FORMAT_VERSION

STOCK = "simulated-coho"


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_stored_ledger_takes_a_load_and_builds(office, built, cli, version):
    stored = Path(__file__).with_name("ledgers") / f"format-{version}.duckdb.gz"
    office.workspace.ledger_file.write_bytes(gzip.decompress(stored.read_bytes()))
    office.load("counts", "year,count\n2007,1200", stock=STOCK, method="weir")
    history = cli(office.workspace, "history")[1]
    assert "weir-corrected.csv" in history and "undone" in history
    marts = built(office.workspace)
    assert marts.by("year", "escapement", "escapement", STOCK) == approx(
        {2000: 1000, 2003: 2000, 2004: 3000, 2005: 100 * 200 / 20 - 1, 2006: 1500, 2007: 1200}
    )
    brood = marts.one("brood_table", STOCK, brood_year=2000)
    assert (brood["age_3"], brood["age_4"]) == approx((0.25 * 2400, 0.5 * 3600))
    assert marts.one("age_composition", STOCK, year=2006, age="2.1")["n_fish"] == approx(900)
    assert marts.one("load_findings", STOCK, rule="length_is_possible")["value"] == "6100"
