"""What a command costs, run as a new process."""

import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from time import perf_counter

ESCAPEMENT = [sys.executable, "-m", "escapement"]


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    gigabytes: float
    output: str


def measure(*command: object) -> Cost:
    """Wall time, and the peak memory of the command's largest process (on Linux).

    A child starts with its parent's memory, so a small command's figure means nothing.
    """
    environment = os.environ | {"GX_ANALYTICS_ENABLED": "false"}
    with tempfile.TemporaryFile() as file:
        started = perf_counter()
        child = subprocess.Popen(list(map(str, command)), stdout=file, stderr=file, env=environment)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = perf_counter() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        file.seek(0)
        output = file.read().decode()
    if child.returncode:
        sys.exit(output)
    return Cost(seconds, usage.ru_maxrss * 1024 / 1e9, output)
