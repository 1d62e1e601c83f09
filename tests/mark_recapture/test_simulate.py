import json

import polars as pl
import yaml


def test_the_files_agree_with_the_truth_and_repeat(office, cli):
    options = ("simulate", "--tag-loss", 0.2, "--dropout", 0.2, "--format", "json")
    code, out, _ = cli(office.workspace, *options)
    [truth], folder = json.loads(out), office.workspace.root / "simulated"
    marked = pl.read_csv(folder / "inspections.csv").filter("marked")
    assert code == 0
    assert pl.read_csv(folder / "releases.csv").height == truth["marked"]
    assert (marked.height, marked["tag"].null_count()) == (truth["recaptured"], truth["tags_lost"])
    assert truth["escapement"] < truth["run"]
    settings = yaml.safe_load((folder / "dropout.yml").read_text())["stocks"]["simulated-chinook"]
    assert settings["years"][2020]["mark_recapture"]["dropout"]["dropped"] == truth["radio_dropped"]
    assert cli(office.workspace, *options)[:2] == (0, out)


def test_other_files_are_not_overwritten(office, cli):
    assert cli(office.workspace, "simulate")[0] == 0
    code, _, error = cli(office.workspace, "simulate", "--seed", 2)
    assert code == 1
    assert "--out" in error


def test_a_rate_above_one_is_wrong_usage(office, cli):
    assert cli(office.workspace, "simulate", "--marking-rate", 12)[0] == 2
