"""Run a command in another process, and make something go wrong part way through it."""

import itertools
import multiprocessing
import os
import resource
import shutil
import signal
import sys
import threading
import traceback

from escapement.builder import build
from escapement.cli.main import main
from escapement.warehouse.checksums import record_checksums

# The slow imports are made once, in a server that forks each victim.
_PROCESSES = multiprocessing.get_context("forkserver")
_PROCESSES.set_forkserver_preload(["great_expectations", "escapement.ingest.load"])


def run(workspace, *arguments, **fault):
    """The command's exit code, negative if a signal ended it. See `_victim` for the faults."""
    command = [*map(str, arguments), "-w", str(workspace.root)]
    process = _PROCESSES.Process(target=_victim, args=(command, dict(os.environ)), kwargs=fault)
    process.start()
    process.join()
    return process.exitcode


def as_if_built(warehouse):
    """Make a test's edits to a warehouse pass for a build's work."""
    warehouse.execute("drop table provenance.checksums")
    record_checksums(warehouse)


def moments(step):
    """Ever later moments. Every other one lets the line begin, to strike inside DuckDB."""
    for index in itertools.count():
        yield {"line": 1 + index * step, "delay": 0.002 * (index % 2)}


def _victim(
    command, environment, within=(), line=None, delay=0, send=signal.SIGKILL, disk=None, built=None
):
    """Send a signal at the nth `line` run `within` some functions, or give files `disk` bytes.

    `built` is a warehouse to use in place of running dbt, which takes too long to repeat.
    """
    os.environ.clear()
    os.environ.update(environment)
    lines = itertools.count(1)

    def count_line(_frame, event, _arg):
        if event == "line" and next(lines) == line:
            if delay:
                threading.Timer(delay, os.kill, [os.getpid(), send]).start()
            else:
                os.kill(os.getpid(), send)
        return count_line

    if disk is not None:
        resource.setrlimit(resource.RLIMIT_FSIZE, (disk, disk))
        sys.stdout = sys.stderr = open(os.devnull, "w")  # noqa: SIM115, PTH123
    if built:
        build.kept_compiled = lambda _workspace: None
        build.run_dbt = lambda _workspace, _project, folder, *_: shutil.copy(built, folder)
    if line:
        sys.settrace(lambda frame, *_: count_line if frame.f_code.co_name in within else None)
    try:
        code = main(command)
    except Exception:  # A user would see a traceback.
        traceback.print_exc()
        code = 99
    os._exit(code)
