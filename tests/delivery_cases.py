"""A stock whose every text is awkward."""

import polars as pl

from harness import scenario

ODD = '=1+1/../O\'Neil "Creek"; <i>$x^{$'
ODD_NAME = "<script>console.error('ran')</script> & Co $5 $6"
ODD_FISHERY = '=HYPERLINK("#A1", "gill net")'
ODD_SITE = "<b>weir</b> $\\frac{$"


@scenario
def odd_texts(office):
    """1,000 spawners and 500 caught each year but 2003, a quarter of them age 4, the rest 5."""
    years = pl.DataFrame({"year": [2000, 2001, 2002, 2004, 2005, 2006]})
    office.settings(ODD, name=ODD_NAME)
    days = years.join(pl.DataFrame({"day": range(1, 11)}), how="cross")
    counts = days.select(date=pl.date("year", 7, "day"), count=100)
    office.load("counts", counts, stock=ODD, method="weir", site=ODD_SITE)
    office.load("harvest", years.with_columns(harvest=500), stock=ODD, fishery=ODD_FISHERY)
    ages = years.join(pl.DataFrame({"age": ["1.2", "1.3"], "n_fish": [25, 75]}), how="cross")
    office.load("asl", office.file(ages, "@ages.csv"), stock=ODD)


def files_in(folder):
    """The content of every file that is not hidden, by its place."""
    paths = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    return {name: p.read_bytes() for name, p in paths.items() if p.is_file() and name[0] != "."}
