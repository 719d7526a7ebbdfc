#!/usr/bin/env python3
"""Runs the benchmark: builds cutplan, installs HiGHS under target/, and starts compare.py.

Arguments such as `--seed 2` or `--only year` are passed on.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

BENCHES = Path(__file__).resolve().parent
TARGET = BENCHES.parent / "target"


def main() -> int:
    subprocess.run(["cargo", "build", "--release", "--target-dir", TARGET], cwd=BENCHES.parent, check=True)
    environment = TARGET / "benchmark-python"
    python = environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists():
        venv.create(environment, with_pip=True)
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r"]
    subprocess.run([python, *install, BENCHES / "requirements.txt"], check=True)
    program = TARGET / "release" / ("cutplan.exe" if os.name == "nt" else "cutplan")
    return subprocess.call([python, "-B", BENCHES / "compare.py", program, *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
