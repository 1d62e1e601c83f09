"""Bring the ledger into step with the list, in one transaction."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from escapement.database import Connection
from escapement.errors import EscapementError, plural
from escapement.ingest.load import archive, summary
from escapement.ledger import listings
from escapement.ledger.corrections import what_it_replaces
from escapement.ledger.schema import open_ledger, trial_ledger
from escapement.ledger.write import append_load
from escapement.progress import bar
from escapement.updater.entries import read_entries
from escapement.updater.losses import losses, note_what_stands
from escapement.updater.plan import REPLACING, Item, Plan, listed_items, make_plan, naming
from escapement.workspace import Progress, Workspace, silent


@dataclass
class Loads:
    """The loads that an update made, and its account of the files."""

    load_ids: list[int] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)


def load_listed(
    workspace: Workspace,
    progress: Progress = silent,
    *,
    dry_run: bool = False,
    allow_loss: bool = False,
    keep_old: bool = False,
) -> Loads:
    """Load every listed file that is new or changed, or none. A file takes the place of its earlier
    version, whole. A dry run does all the same work, and then takes it back."""
    entries = read_entries(workspace.loads_file)
    with (
        workspace.writing("an update", progress),
        (trial_ledger if dry_run else open_ledger)(workspace, progress) as ledger,
        _loading_nothing_if_refused(),
    ):
        ledger.begin()
        plan = make_plan(ledger, listed_items(entries, progress))
        work = _Update(ledger, plan, progress, dry_run)
        work.load_what_is_due()
        work.settle_the_rest(keep_old=keep_old)
        work.check_overlaps()
        work.check_losses(allow_loss)
        work.record_the_list()
        if dry_run:
            ledger.rollback()
            return Loads([], work.done.lines)
        for digest, content in work.contents.items():
            archive(workspace, digest, content)
        ledger.commit()
    return work.done


@contextmanager
def _loading_nothing_if_refused() -> Iterator[None]:
    try:
        yield
    except EscapementError as error:
        raise EscapementError(f"{error}\nNothing was loaded.") from None


class _Update:
    def __init__(self, ledger: Connection, plan: Plan, progress: Progress, is_trial: bool) -> None:
        self.ledger, self.progress, self.is_trial = ledger, progress, is_trial
        self.items, self.loads, self.former = plan.items, plan.loads, set(plan.former)
        self.successors: dict[int, Item] = {}
        self.apart: set[int] = set()
        self.contents: dict[str, bytes] = {}
        self.done = Loads()

    def _listed(self) -> dict[int, Item]:
        return {item.load_id: item for item in self.items if item.load_id}

    def load_what_is_due(self) -> None:
        # All old versions go first, so that rows can move from one file to another.
        note_what_stands(self.ledger)
        listings.withdraw(self.ledger, self.former)
        with bar("Loading", "file", sum(item.load_id is None for item in self.items)) as shown:
            for position, item in enumerate(self.items):
                if item.load_id and self._is_out_of_turn(item, self.items[:position]):
                    self.former.add(item.load_id)
                    listings.withdraw(self.ledger, [item.load_id])
                    item.load_id, item.why = None, "is read again, after a file that it overlaps"
                    shown.total += 1
                if item.load_id is None:
                    self._load(item)
                    shown.update()

    def settle_the_rest(self, *, keep_old: bool) -> None:
        """Deal with the former loads that no new one overlaps."""
        by_file = {(i.path, i.load.kind): i for i in self.items if i.load_id in self.done.load_ids}
        for load_id in sorted(self.former - self.successors.keys()):
            old = self.loads[load_id]
            if keep_old:
                self.former.remove(load_id)
                listings.keep(self.ledger, load_id)
                self.done.lines.append(f"Load {load_id}, from {old.path}, is kept, and not listed.")
                continue
            self.apart.add(load_id)
            if heir := by_file.get((old.path or "", old.kind)):
                self._succeed(load_id, heir)

    def _is_out_of_turn(self, item: Item, earlier: list[Item]) -> bool:
        """Where one file corrects another, they must have been loaded in the order of the list."""
        own = item.load_id or 0
        rivals = {
            each.load_id
            for each in earlier
            if (each.load_id or 0) > own and {each.load.mode, item.load.mode} & {*REPLACING}
        }
        return bool(rivals) and any(n in rivals for _, n in listings.overlaps(self.ledger, [own]))

    def _load(self, item: Item) -> None:
        versions = [n for n in self.former if self.loads[n].is_version_of(item.path, item.load)]
        with naming(item.entry):
            part = item.part()
            rows, findings = part.guarded(self.ledger, self.progress, max(versions, default=None))
        item.load = load = part.load
        item.load_id = load_id = append_load(self.ledger, load, rows, findings, may_overlap=True)
        self.contents[load.file_hash] = part.content
        listed = self._listed()
        for (_, other), where in listings.overlaps(self.ledger, [load_id]).items():
            if other in self.former:
                self._succeed(other, item)
            elif other not in listed and self.loads[other].is_standing:
                self._meet_unlisted(item, other, where)
        if load.mode in REPLACING and not versions:
            for line in what_it_replaces(self.ledger, load_id, load):
                self.progress(line)
        self.done.load_ids.append(load_id)
        head = "Would load" if self.is_trial else f"Load {load_id}:"
        self.done.lines.append(f"{item.path} {item.why}. {head} {summary(rows, findings, load)}.")

    def _succeed(self, old: int, item: Item) -> None:
        assert item.load_id
        self.successors.setdefault(old, item)
        listings.succeed(self.ledger, old, item.load_id)
        if item.why == "is new" and (path := self.loads[old].path) != item.path:
            item.why = f"takes the place of {path}" if path else f"has changed since load {old}"

    def _meet_unlisted(self, item: Item, other: int, where: str) -> None:
        """A load made by hand overlaps this file. Under the same name, it is an earlier version."""
        old = self.loads[other]
        if not listings.still_overlaps(self.ledger, item.load_id or 0, other):
            return
        if old.file_name == item.load.file_name:
            self.former.add(other)
            self._succeed(other, item)
        elif item.load.mode == "new":
            is_later = old.mode != "new"
            raise EscapementError(
                f"{item.entry.place}: {where} is already loaded from {old.file_name} (load "
                f"{other}), which is not listed.\nIf {item.file.name} holds all that is wanted, "
                f"run `escapement undo {other}`. "
                + (
                    f"To keep both, list {old.file_name} after it, with `mode: {old.mode}`."
                    if is_later
                    else "Or give the entry `mode: replace` if it corrects those rows, or "
                    "`mode: append` if it holds more."
                )
            )

    def check_overlaps(self) -> None:
        """A listed file overlaps another only where the later entry says what that means."""
        listed = self._listed()
        order = {load_id: position for position, load_id in enumerate(listed)}
        for (own, other), where in listings.overlaps(self.ledger, listed).items():
            item = listed[own]
            if other in listed and order[other] < order[own] and item.load.mode == "new":
                first = listed[other]
                raise EscapementError(
                    f"{item.entry.place}: {item.path} holds {item.load.kind} of {where}, and so "
                    f"does {first.path} (line {first.entry.line}).\nKeep those rows in one file. "
                    "Or give this entry `mode: append` if it holds more rows, or `mode: replace` "
                    "if it corrects the other."
                )
            is_by_hand = other not in listed and other not in self.former and other > own
            if is_by_hand and (old := self.loads[other]).is_standing and old.mode in REPLACING:
                self.done.lines.append(
                    f"Warning: {where} comes from {old.file_name} (load {other}, not listed) in "
                    f"place of {item.path}. To use the listed file, run: escapement undo {other}"
                )

    def check_losses(self, is_allowed: bool) -> None:
        old = [self.loads[load_id] for load_id in sorted(self.former)]
        lost, lines = losses(self.ledger, old, self.done.load_ids), []
        for load_id, text in lost.items():
            load, heir = self.loads[load_id], self.successors.get(load_id)
            if heir:
                lines.append(f"{heir.path} lacks what load {load_id} had: {text}.")
            else:
                lines.append(
                    f"{load.path} is gone, or no longer listed. Load {load_id} had {text}."
                )
        if lines and not is_allowed:
            way_out = "Put back what is missing, or drop it with: escapement update --allow-loss"
            keep = ["To keep the loads that no file now overlaps: escapement update --keep-old"]
            plan = self.done.lines * self.is_trial
            raise EscapementError(
                "\n".join([*plan, *lines, way_out, *keep * bool(self.apart & set(lost))])
            )
        verb = "would be" if self.is_trial else "is"
        self.done.lines += [f"{line} That {verb} dropped." for line in lines]

    def record_the_list(self) -> None:
        places = {n: (item.path, item.load.mode) for n, item in self._listed().items()}
        listings.record(self.ledger, places)
        files = {item.path for item in self.items}
        same = files - {item.path for item in self.items if item.load_id in self.done.load_ids}
        if not files:
            self.done.lines.append("loads.yml lists no files.")
        elif same:
            verb = "has" if len(same) == 1 else "have"
            self.done.lines.append(f"{plural(len(same), 'listed file')} {verb} not changed.")
