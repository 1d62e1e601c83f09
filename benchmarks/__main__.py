"""Run every benchmark, each in its own process: `python -m benchmarks`."""

import subprocess
import sys
from pathlib import Path

failed = []
for script in sorted(Path(__file__).parent.glob("[a-z]*.py")):
    if "def main(" in script.read_text("utf-8"):
        print(f"\n## {script.stem}\n", flush=True)
        if subprocess.run([sys.executable, "-m", f"benchmarks.{script.stem}"]).returncode:
            failed.append(script.stem)
sys.exit(f"Failed: {', '.join(failed)}" if failed else 0)
