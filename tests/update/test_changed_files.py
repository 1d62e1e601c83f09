"""After an update, the rows in force are those of the listed files as they are now."""

import random

import pytest
import xlsxwriter

from escapement.ledger.history import undo

WEIR = "- {kind: counts, file: weir.csv, set: {stock: bear, method: weir}}"
DAYS = "date,site,count 2020-07-01,east,5 2020-07-02,east,7 2020-07-03,east,9 2020-07-01,west,4"


@pytest.fixture
def loaded(desk):
    desk.catch("catch.csv", y2020=50, y2021=60)
    desk.list_catches("catch.csv")
    assert "catch.csv is new. Load 1: 2 rows of harvest for bear, 2020 to 2021" in desk.update()
    return desk


def test_an_unchanged_file_is_not_loaded_again(loaded):
    before = loaded.state()
    assert loaded.update() == "1 listed file has not changed."
    assert loaded.state() == before


def test_a_file_can_gain_a_year_be_corrected_and_be_put_back(loaded):
    for harvests in ([50, 60, 70], [50, 65, 70], [50, 60, 70], [50, 65, 70]):
        loaded.catch("catch.csv", **{f"y{2020 + i}": n for i, n in enumerate(harvests)})
        assert "catch.csv has changed." in loaded.update()
        assert loaded.in_force() == list(enumerate(harvests, 2020))


def test_each_sheet_of_an_open_workbook_is_an_entry(desk):
    def save(n_years):
        with xlsxwriter.Workbook(desk.root / "catch.xlsx") as book:
            for name in ("bear", "elk"):
                sheet = book.add_worksheet(name)
                for row, cells in enumerate(
                    [("Year", "Harvest"), (2020, 5), (2021, 6)][: n_years + 1]
                ):
                    sheet.write_row(row, 0, cells)

    desk.write_list("""
        - {kind: harvest, file: '*.xlsx', sheet: bear, set: &own {stock: '{sheet}'}}
        - {kind: harvest, file: catch.xlsx, sheet: [elk], set: *own}""")
    save(1)
    desk.update()
    save(2)
    (desk.root / "~$catch.xlsx").write_bytes(b"\x05Alice")
    assert "catch.xlsx seems to be open" in desk.update()
    assert desk.in_force("stock, harvest") == [("bear", 5), ("bear", 6), ("elk", 5), ("elk", 6)]


def test_a_new_year_is_checked_against_the_years_of_its_own_file(desk):
    desk.catch("catch.csv", y2020=50, y2021=60, y2022=55)
    desk.list_catches("catch.csv")
    desk.update()
    desk.catch("catch.csv", y2020=50, y2021=60, y2022=55, y2023=55000)
    assert "Warning: catch.csv, row 5" in desk.update()


def test_one_refused_file_stops_them_all(loaded):
    loaded.catch("catch.csv", y2020=50, y2021=60, y2022=70)
    loaded.save("more.csv", "year,weather 2023,wet")
    loaded.list_catches("catch.csv", "more.csv")
    refusal = loaded.refusal()
    assert "loads.yml, line 2 (more.csv)" in refusal and "Nothing was loaded." in refusal


@pytest.mark.parametrize(
    ("edited", "lost"),
    [
        (DAYS.replace(" 2020-07-02,east,7", ""), "1 row of bear, east, weir (2020-07-02)"),
        (DAYS.replace("east,7", "east,"), "1 row of bear, east, weir (2020-07-02)"),
        (DAYS.replace(" 2020-07-01,west,4", ""), "1 row of bear, west, weir"),
        (DAYS.replace("2020-07-01,east,5", "") + " 2020-07-04,east,3", "(2020-07-01)"),
        ("date,site,count 2021-07-01,east,1 2021-07-02,east,2 2021-07-03,east,3", "3 rows of"),
    ],
    ids=["a day", "a figure", "a site", "a day, and gains one", "a season, under the next"],
)
def test_a_file_that_lost_rows_is_refused_until_that_is_allowed(desk, edited, lost):
    desk.save("weir.csv", DAYS)
    desk.write_list(WEIR)
    desk.update()
    desk.save("weir.csv", edited)
    refusal = desk.refusal()
    assert "weir.csv lacks what load 1 had" in refusal and lost in refusal
    assert "--allow-loss" in refusal
    assert lost in desk.update(allow_loss=True)
    assert desk.in_force("distinct load_id", "counts") == [(2,)]
    undo(desk.workspace, 2)
    assert desk.in_force("sum(count)", "counts") == [(25,)]


@pytest.mark.parametrize(
    ("old", "new"), [("07-03", "07-04"), ("2020-07-03", "2021-07-03"), ("west", "north")]
)
def test_a_corrected_date_or_site_is_no_loss(desk, old, new):
    desk.save("weir.csv", DAYS)
    desk.write_list(WEIR)
    desk.update()
    desk.save("weir.csv", DAYS.replace(old, new))
    assert "dropped" not in desk.update()
    assert desk.in_force("count(*), sum(count)", "counts") == [(4, 25)]


def test_lost_fish_and_a_lost_column_are_losses(desk):
    desk.write_list("- {kind: asl, file: asl.csv, set: {stock: bear, year: 2020}}")
    desk.save("asl.csv", "sex,age F,1.3 F,1.3 M,1.2")
    desk.update()
    desk.save("asl.csv", "sex,age F,1.3 M,1.2")
    assert "1 row of bear" in desk.refusal()
    desk.save("asl.csv", "sex,age F, F, M,")
    assert "every age of bear (2020)" in desk.refusal()


def test_an_entry_given_to_another_stock_loses_the_first(loaded):
    loaded.write_list("- {kind: harvest, file: catch.csv, set: {stock: elk}}")
    assert "2 rows of bear (2020-2021)" in loaded.refusal()
    assert "catch.csv has new options" in loaded.update(allow_loss=True)
    assert loaded.in_force("distinct stock") == [("elk",)]


def test_a_missing_file_is_never_dropped_while_it_is_listed(loaded):
    (loaded.root / "catch.csv").unlink()
    assert "catch.csv is missing" in loaded.refusal(allow_loss=True)


@pytest.mark.parametrize("flag", ["allow_loss", "keep_old"])
@pytest.mark.parametrize("entries", [["'c*.csv'"], []], ids=["vanished", "removed"])
def test_a_file_that_left_the_list_is_dropped_or_kept_as_the_user_says(loaded, flag, entries):
    loaded.catch("catch.csv", y2020=50, y2021=61)
    loaded.update()
    (loaded.root / "catch.csv").unlink()
    loaded.list_catches(*entries)
    refusal = loaded.refusal()
    assert "catch.csv is gone, or no longer listed" in refusal and "--keep-old" in refusal
    loaded.update(**{flag: True})
    assert "catch.csv" not in loaded.update()
    assert loaded.in_force() == ([] if flag == "allow_loss" else [(2020, 50), (2021, 61)])
    loaded.catch("catch.csv", y2020=50, y2021=61)
    loaded.list_catches("catch.csv")
    loaded.update()
    assert loaded.in_force() == [(2020, 50), (2021, 61)]


def test_a_file_that_is_written_over_each_season_can_keep_the_earlier_ones(loaded):
    loaded.catch("catch.csv", y2022=70)
    assert "--keep-old" in loaded.refusal()
    assert "Load 1, from catch.csv, is kept" in loaded.update(keep_old=True)
    assert loaded.in_force() == [(2020, 50), (2021, 60), (2022, 70)]


def test_a_file_can_be_renamed_moved_or_split(loaded):
    loaded.catch("to-2022.csv", y2020=50, y2021=60, y2022=70)
    loaded.list_catches("to-2022.csv")
    assert "to-2022.csv takes the place of catch.csv" in loaded.update()
    loaded.catch("data/to-2022.csv", y2020=50, y2021=60, y2022=70)
    loaded.list_catches("data\\to-2022.csv")
    assert loaded.update() == "1 listed file has not changed."
    loaded.catch("data/to-2022.csv", y2021=60, y2022=70)
    loaded.catch("data/early/old.csv", y2020=50)
    loaded.list_catches("'data/**/*.csv'")
    loaded.update()
    assert loaded.in_force() == [(2020, 50), (2021, 60), (2022, 70)]


def test_undo_brings_back_the_version_before_until_the_next_update(loaded):
    for n in (61, 62):
        loaded.catch("catch.csv", y2020=50, y2021=n)
        loaded.update()
    undo(loaded.workspace, 2)
    assert loaded.in_force() == [(2020, 50), (2021, 62)]
    assert "The next update loads catch.csv again" in " ".join(undo(loaded.workspace, 3))
    assert loaded.in_force() == [(2020, 50), (2021, 60)]
    assert "load 3 was undone, but the file is still listed" in loaded.update()
    assert loaded.in_force() == [(2020, 50), (2021, 62)]


def test_two_listed_files_do_not_replace_or_repeat_each_other(loaded):
    loaded.catch("more.csv", y2021=5)
    loaded.list_catches("catch.csv", "more.csv")
    assert "more.csv holds harvest of bear 2021, and so does catch.csv" in loaded.refusal()
    loaded.list_catches("more.csv, mode: replace", "catch.csv")
    assert "catch.csv holds harvest of bear 2021, and so does more.csv" in loaded.refusal()
    loaded.catch("copy.csv", y2020=50, y2021=60)
    loaded.list_catches("'c*.csv', mode: append")
    assert "copy.csv is a copy of catch.csv" in loaded.refusal()


def test_a_file_loaded_by_hand_is_taken_over(desk):
    desk.office.load("harvest", desk.catch("same.csv", y2019=40), stock="bear")
    desk.office.load("harvest", desk.catch("grown.csv", y2020=50), stock="bear")
    desk.office.load("harvest", desk.catch("grown.csv", y2020=51), "replace", stock="bear")
    desk.office.load("harvest", desk.catch("apart.csv", y2010=1), stock="bear")
    desk.catch("grown.csv", y2020=50, y2021=60)
    desk.list_catches("same.csv", "grown.csv")
    assert "grown.csv has changed since load 3" in desk.update()
    assert desk.n_loads() == 5
    assert desk.in_force() == [(2010, 1), (2019, 40), (2020, 50), (2021, 60)]
    desk.list_catches("grown.csv")
    assert "same.csv is gone" in desk.refusal()


def test_a_listed_file_that_is_put_back_outdates_its_version_loaded_by_hand(loaded):
    edited = loaded.catch("catch.csv", y2020=50, y2021=99)
    loaded.office.load("harvest", edited, "replace", stock="bear")
    loaded.catch("catch.csv", y2020=50, y2021=60)
    loaded.update()
    assert loaded.in_force() == [(2020, 50), (2021, 60)]


def test_a_correction_by_hand_is_neither_hidden_nor_overwritten(loaded):
    loaded.office.load("harvest", loaded.catch("fix.csv", y2021=66), "replace", stock="bear")
    assert "bear 2021 comes from fix.csv (load 2, not listed)" in loaded.update()
    loaded.catch("catch.csv", y2020=50, y2021=60, y2022=70)
    refusal = loaded.refusal()
    assert "escapement undo 2" in refusal and "list fix.csv after it" in refusal
    loaded.list_catches("catch.csv", "fix.csv, mode: replace")
    loaded.update()
    assert loaded.in_force() == [(2020, 50), (2021, 66), (2022, 70)]


def test_a_dry_run_shows_the_plan_and_changes_nothing(loaded, cli):
    loaded.catch("catch.csv", y2020=50, y2021=60, y2022=70)
    files = [path for path in loaded.root.rglob("*") if path.is_file() and "lock" not in path.name]
    before = [path.read_bytes() for path in files], loaded.state()
    code, plan, _ = cli(loaded.workspace, "update", "--dry-run")
    assert code == 0 and "catch.csv has changed. Would load 3 rows" in plan
    loaded.catch("catch.csv", y2020=50)
    code, _, error = cli(loaded.workspace, "update", "--dry-run")
    assert code == 1 and "Would load 1 row" in error and "--allow-loss" in error
    loaded.catch("catch.csv", y2020=50, y2021=60, y2022=70)
    assert ([path.read_bytes() for path in files], loaded.state()) == before
    assert not loaded.workspace.warehouse_file.exists()


def test_a_dry_run_makes_no_ledger(desk):
    desk.catch("catch.csv", y2020=50)
    desk.list_catches("catch.csv")
    assert "Would load" in desk.update(dry_run=True)
    assert not desk.workspace.ledger_file.exists()


@pytest.mark.parametrize("seed", [1, 2])
def test_any_sequence_of_edits_and_undos_leaves_what_the_list_says(desk, seed):
    rng, files = random.Random(seed), {}
    modes = {"base.csv": "new", "fix.csv": "replace", "more.csv": "append", "last.csv": "replace"}
    for step in range(16):
        name = rng.choice(list(modes))
        if name in files and rng.random() < 0.25:
            del files[name]
        else:
            years = sorted(rng.sample(range(2020, 2024), rng.randint(1, 3)))
            files[name] = {
                year: 100 + 10 * list(modes).index(name) + rng.randint(0, 1) for year in years
            }
            desk.catch(name, **{f"y{year}": n for year, n in files[name].items()})
        if step and rng.random() < 0.3:
            undo(desk.workspace, rng.randint(1, desk.n_loads()))
        desk.list_catches(
            *(f"{name}, mode: {mode}" for name, mode in modes.items() if name in files)
        )
        desk.update(allow_loss=True)
        expected = []
        for name in (name for name in modes if name in files):
            kept = [row for row in expected if modes[name] == "append" or row[0] not in files[name]]
            expected = [*kept, *files[name].items()]
        assert desk.in_force() == sorted(expected), step
