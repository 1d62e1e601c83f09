"""`loads.yml`: what it can say, what is wrong with it, and the lines that `load` adds."""

import pytest
import yaml

from escapement.examples import EXAMPLES, load_examples
from escapement.updater.entries import read_entries
from harness import Office

GOOD = "- {kind: harvest, file: catch.csv}\n"


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("- {kind: harvets, file: a.csv}", 'line 2 (a.csv): "harvets" is not a kind'),
        ("- {kind: harvest}", "line 2: it has no file"),
        ("- {kind: harvest, file: a.csv, sheets: A}", 'Did you mean "sheet"?'),
        ("- {kind: harvest, file: a.csv, set: {stok: a}}", 'Did you mean "stock"?'),
        ("- {kind: harvest, file: a.csv, set: stock=a}", "set takes names with their values"),
        ("- {kind: harvest, file: a.csv, set: {stock: {sheet}}}", "single quotes"),
        ("- {kind: asl, file: a.csv, set: {sex_codes: 1=M,2=F}}", "single quotes"),
        ("- {kind: harvest, file: a.csv, set: {year: 1, year: 2}}", '"year" is given twice'),
        ("- {kind: harvest, file: [a.csv, b.csv]}", "file takes one value"),
        ("- {kind: harvest, file: a.csv, replace: true}", "`mode: replace`"),
        ("- {kind: harvest, file: a.csv, mode: add}", '"add" is not a mode'),
        ("- {kind: harvest, file: a.csv, layout: mine.yml}", "neither a file nor a known layout"),
        ("- {kind: harvest, file: *.csv}", "line 2: expected alphabetic"),
        ("- a.csv", "line 2: an entry gives a kind and a file"),
        ("- &a {kind: *a}", "nested too deeply"),
    ],
)
def test_a_faulty_entry_is_named(desk, cli, entry, message):
    desk.write_list(GOOD + entry)
    code, _, error = cli(desk.workspace, "update")
    assert code == 1 and message in error and error.startswith("loads.yml, line 2")


def test_a_list_that_is_missing_or_no_list_shows_an_example(desk):
    assert "- {kind: counts" in desk.refusal()
    desk.write_list("kind: harvest\nfile: catch.csv")
    assert "is not a list" in desk.refusal()


def test_an_entry_takes_every_option_of_load_and_is_the_same_load(desk, cli, monkeypatch):
    desk.save("asl.csv", "River,Gender,Scale,Place A,1,1.3,07 B,2,1.2,07 A,2,1.2,07")
    (desk.root / "mine.yml").write_text("columns: {age: Scale}")
    flags = "--set stock=bear --set year=2020 --set sex_codes=1=M,2=F --set site=07"
    flags += f" --map sex=Gender --where River=A --layout {desk.root / 'mine.yml'}"
    assert cli(desk.workspace, "load", "asl", desk.root / "asl.csv", *flags.split())[0] == 0
    desk.write_list("""
        - kind: asl
          file: asl.csv
          set: {stock: bear, year: 2020, sex_codes: {1: M, 2: F}, site: 07}
          map: {sex: Gender}
          where: {River: A}
          layout: mine.yml""")
    assert desk.update() == "1 listed file has not changed."
    (desk.root / "mine.yml").write_text("columns: {age: Scale}\nmissing: none")
    assert "has new options" in desk.update()
    assert desk.in_force("sex, age, site", "asl") == [("F", "1.2", "07"), ("M", "1.3", "07")]


def test_a_wildcard_passes_over_what_is_not_data(desk):
    for name in ("a.csv", "deep/b.csv", "export/c.csv", "~$a.csv", ".hidden.csv", "x.csv/d.txt"):
        desk.save(name, "year")
    desk.list_catches("'**/*.csv'")
    [entry] = read_entries(desk.workspace.loads_file)
    assert entry.files() == [desk.root / "a.csv", desk.root / "deep/b.csv"]
    desk.list_catches("'*.xls'")
    assert "no file matches" in desk.update()


@pytest.mark.parametrize(
    "text",
    [
        "",
        "# Mine.",
        "# Mine.\n[]  # None.\n",
        "# Mine.\r\n  - kind: harvest  # Old.\r\n    file: 'z*'\r\n# End.",
    ],
)
def test_load_adds_its_line_and_keeps_the_comments(desk, cli, text):
    desk.workspace.loads_file.write_bytes(text.encode())
    file = desk.catch("data/catch.csv", y2020=5)
    for outcome in ("Added to loads.yml", "is in loads.yml already"):
        code, out, _ = cli(
            desk.workspace, "load", "harvest", file, "--set", "stock=bear", "--add-to-list"
        )
        assert code == 0 and outcome in out
    after = desk.workspace.loads_file.read_bytes().decode()
    assert all(
        comment in after
        for comment in ("# Mine.", "# None.", "# Old.", "# End.")
        if comment in text
    )
    assert yaml.safe_load(after)[-1] == {
        "kind": "harvest",
        "file": "data/catch.csv",
        "set": {"stock": "bear"},
    }
    assert desk.update().endswith("1 listed file has not changed.")


def test_a_correction_changes_its_own_line_or_follows_the_file_that_it_corrects(desk, cli):
    def load(file, *flags):
        flags = [*flags, "--set", "stock=bear", "--add-to-list"]
        assert cli(desk.workspace, "load", "harvest", file, *flags)[0] == 0

    load(file := desk.catch("catch.csv", y2020=5, y2021=6))
    load(file, "--set", "fishery=sport", "--replace")
    load(desk.catch("fix.csv", y2021=7), "--replace")
    first, second = read_entries(desk.workspace.loads_file)
    assert (first.mode, first.options.constants["fishery"], second.mode) == (
        "new",
        "sport",
        "replace",
    )
    assert desk.update() == "2 listed files have not changed."
    assert desk.in_force() == [(2020, 5), (2021, 7)]


def test_a_refused_load_adds_no_line(desk, cli):
    file = desk.catch("catch.csv", y2020=5)
    assert cli(desk.workspace, "load", "harvest", file, "--add-to-list")[0] == 1
    assert not desk.workspace.loads_file.exists()


def test_a_demo_made_before_there_was_a_list_is_taken_over(tmp_path):
    office = Office(tmp_path)
    (tmp_path / "examples").mkdir()
    (tmp_path / "examples/tour.yml").touch()
    for river in ("stikine", "yukon"):
        file = tmp_path / "examples" / river / "harvest.csv"
        file.parent.mkdir()
        file.write_bytes((EXAMPLES / river / file.name).read_bytes())
        file.with_name("loads.yml").write_text("- {kind: harvest, file: harvest.csv}")
        office.load("harvest", file, "replace")
    file.write_text(file.read_text("utf-8") + "\n", "utf-8")
    said = []
    load_examples(tmp_path, said.append)
    assert said[1].startswith("examples/yukon/harvest.csv has changed since load 2. Load 3")
    assert said[2:] == ["1 listed file has not changed."]
