from benchmarks.advice import recruits_covered, simulate

from harness import scenario

TABLES, TRUTH = simulate(40)


@scenario
def simulated_stocks(office):
    for kind, table in TABLES.items():
        office.load(kind, table)


def test_intervals_for_recruits_cover_the_truth(warehouse):
    covered = recruits_covered(warehouse.sql("from brood_table"), TRUTH)
    assert covered.count() > 1300 and 0.93 <= covered.mean() <= 0.97
