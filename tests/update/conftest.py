import textwrap

import pytest

from escapement.database import connect
from escapement.errors import EscapementError
from escapement.updater.apply import load_listed


class Desk:
    """A workspace with a list, loaded as `update` loads it, but not built."""

    def __init__(self, office):
        self.office, self.workspace, self.root = office, office.workspace, office.workspace.root

    def save(self, name, text):
        """Write a file. Spaces part its rows."""
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text("\n".join([*text.split(), ""]), "utf-8")
        return self.root / name

    def catch(self, name, **harvests):
        """A file of harvests, from keywords such as y2020=5."""
        return self.save(
            name, " ".join(["year,harvest", *(f"{y[1:]},{n}" for y, n in harvests.items())])
        )

    def write_list(self, text):
        self.workspace.loads_file.write_text(textwrap.dedent(text).lstrip("\n"), "utf-8")

    def list_catches(self, *entries):
        """Each entry is a file of harvests of one stock, and perhaps more keys."""
        lines = [f"- {{kind: harvest, set: {{stock: bear}}, file: {entry}}}\n" for entry in entries]
        self.write_list("".join(lines))

    def update(self, **flags):
        said = []
        lines = load_listed(self.workspace, said.append, **flags).lines
        return "\n".join([*said, *lines])

    def refusal(self, **flags):
        before = self.state()
        with pytest.raises(EscapementError) as refused:
            self.update(**flags)
        assert self.state() == before
        return str(refused.value)

    def sql(self, query):
        with connect(self.workspace.ledger_file, read_only=True) as ledger:
            return ledger.execute(query).fetchall()

    def in_force(self, columns="year, harvest", kind="harvest"):
        rows = f"{kind} semi join current_slices using (load_id, slice_id)"
        return self.sql(f"select {columns} from {rows} order by all")

    def n_loads(self):
        return self.sql("select count(*) from loads")[0][0]

    def state(self):
        if not self.workspace.ledger_file.exists():
            return [[], [], [], []]
        tables = ("loads", "listings", "withdrawals")
        archived = list(self.workspace.archive.iterdir())
        return [*(self.sql(f"from {table} order by all") for table in tables), sorted(archived)]


@pytest.fixture
def desk(office):
    return Desk(office)
