import shutil
import signal

import victim
from escapement.workspace import Workspace

LOADING = ("load_listed", "load_what_is_due", "_load", "succeed", "record", "archive")


def test_a_killed_update_has_loaded_every_file_or_none(desk, tmp_path):
    desk.catch("a.csv", y2020=50)
    desk.list_catches("'*.csv'")
    desk.update()
    desk.catch("a.csv", y2020=51)
    desk.catch("b.csv", y2021=60)
    # A model with a mart's name is refused before anything is built, which ends the update there.
    desk.save("models/escapement.sql", "select")
    start, old, new, outcomes = desk.root, [(2020, 50)], [(2020, 51), (2021, 60)], []
    for moment in victim.moments(23):
        desk.root = shutil.copytree(start, tmp_path / f"line-{moment['line']}")
        desk.workspace = Workspace(desk.root)
        code = victim.run(desk.workspace, "update", within=LOADING, **moment)
        assert code in (1, -signal.SIGKILL)
        outcomes.append(desk.in_force())
        assert outcomes[-1] in (old, new)
        desk.update()
        assert desk.in_force() == new and desk.n_loads() == 3
        if code == 1:
            break
    assert outcomes[0] == old and outcomes[-1] == new and len(outcomes) > 3
