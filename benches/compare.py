"""Times cutplan beside HiGHS on invented plants, and prints a table. `run.py` starts it."""

from __future__ import annotations

import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import highspy
from plants import Size, save

SIZES = [
    Size("quarter", 15, 30, 3),
    Size("year", 60, 600, 12),
    Size("large", 200, 2000, 12),
    Size("works", 600, 6000, 12, grades=10),
    Size("widths", 60, 0, 12),
]
# HiGHS gets these as mixed-integer programs.
WITH_SET_UPS = [
    Size("set-ups", 15, 30, 3, set_up_cost=15),
    Size("shear", 15, 30, 6, set_up_cost=15, shear=1.1),
    Size("shop-year", 60, 600, 12, set_up_cost=15, shear=1.1),
]
HIGHS_SECONDS = 30.0
SET_UP_HEADINGS = ["Plant", "Parts × patterns × months", "cutplan", "Gain ÷ bound", "HiGHS", "HiGHS's gain ÷ cutplan's"]
# These run once and without HiGHS, and only when asked for.
OUTSIZED = [
    Size("decade", 60, 600, 120),
    Size("one-grade", 1000, 10000, 12),
    Size("one-grade-2000", 2000, 20000, 12),
    Size("many-widths", 300, 0, 12),
    Size("ten-works", 6000, 60000, 12, grades=100),
    Size("limit", 10000, 90000, 12, grades=200),
]
HEADINGS = [
    "Plant",
    "Parts × patterns × months",
    "HiGHS, ideal plan",
    "cutplan, ideal plan",
    "Times faster",
    "cutplan, whole run",
    "Whole run ÷ HiGHS",
    "Gain ÷ bound",
    "Peak memory",
]
REPEATS = 3
# A child starts with its parent's peak memory, so a small go-between starts cutplan and reports on it.
MEASURE = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


@dataclass(frozen=True)
class Run:
    seconds: float
    ideal_seconds: float
    ideal_profit: float
    gain: float
    share_of_bound: float
    megabytes: float


def run_cutplan(program: Path, workbook: Path) -> Run:
    command = [str(program), "plan", str(workbook), "--json"]
    if os.name == "nt":
        start = time.perf_counter()
        line = subprocess.check_output(command, text=True)
        seconds, megabytes = time.perf_counter() - start, math.nan
    else:
        line, usage = subprocess.check_output([sys.executable, "-c", MEASURE, *command], text=True).splitlines()
        seconds, peak = map(float, usage.split())
        megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    result = json.loads(line)
    plan = result["plan"]
    share = plan["gain"] / plan["bound"]
    return Run(seconds, result["seconds"]["ideal"], result["ideal"]["profit"], plan["gain"], share, megabytes)


def run_highs(program: Path, workbook: Path, ideal_profit: float) -> float:
    """The seconds of the interior-point solve alone, whose optimum must be cutplan's."""
    model = workbook.with_suffix(".mps")
    subprocess.check_output([program, "export", workbook, "-o", model])
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("solver", "ipm")
    highs.readModel(str(model))
    start = time.perf_counter()
    highs.run()
    seconds, optimum = time.perf_counter() - start, highs.getInfo().objective_function_value
    if not math.isclose(optimum, ideal_profit, rel_tol=1e-6):
        sys.exit(f"{workbook.stem}: HiGHS finds {optimum}, and cutplan {ideal_profit}")
    return seconds


def measure(program: Path, size: Size, seed: int, folder: Path) -> list[str]:
    workbook = folder / f"{size.name}.xlsx"
    save(size, seed, workbook)
    runs = [run_cutplan(program, workbook) for _ in range(REPEATS if size in SIZES else 1)]
    whole = statistics.median(run.seconds for run in runs)
    ideal = statistics.median(run.ideal_seconds for run in runs)
    races = ["–"] * 3
    if size in SIZES:
        highs = run_highs(program, workbook, runs[0].ideal_profit)
        # Of generated patterns, the exported model holds only those that cutplan chose, which is no fair race.
        races = [f"{highs:.2f} s", f"{highs / ideal:.0f}", f"{whole / highs:.2f}"] if size.patterns else races
    return [
        size.name,
        f"{size.parts} × {size.patterns or 'generated'} × {size.months}",
        races[0],
        f"{ideal:.3f} s",
        races[1],
        f"{whole:.1f} s",
        races[2],
        f"{runs[0].share_of_bound:.2%}",
        f"{max(run.megabytes for run in runs):.0f} MB",
    ]


def measure_set_ups(program: Path, size: Size, seed: int, folder: Path) -> list[str]:
    workbook, model = folder / f"{size.name}.xlsx", folder / f"{size.name}.mps"
    save(size, seed, workbook)
    run = run_cutplan(program, workbook)
    subprocess.check_output([program, "export", workbook, "-o", model, "--form", "flow"])
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("time_limit", HIGHS_SECONDS)
    highs.readModel(str(model))
    start = time.perf_counter()
    highs.run()
    seconds, found = time.perf_counter() - start, highs.getInfo()
    if run.gain > found.mip_dual_bound + 1e-6 * abs(run.gain):
        sys.exit(f"{size.name}: HiGHS proves {found.mip_dual_bound}, and cutplan gains {run.gain}")
    gain = found.objective_function_value
    return [
        size.name,
        f"{size.parts} × {size.patterns} × {size.months}",
        f"{run.seconds:.1f} s",
        f"{run.share_of_bound:.2%}",
        f"{seconds:.0f} s",
        f"{gain / run.gain:.2%}" if math.isfinite(gain) else "no plan",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the cutplan binary")
    parser.add_argument("--seed", type=int, default=1)
    names = [size.name for size in SIZES + OUTSIZED + WITH_SET_UPS]
    parser.add_argument("--only", choices=names, nargs="+", help="just these plants")
    parser.add_argument("--all", action="store_true", help="the outsized plants too")
    parser.add_argument("--without", nargs="+", default=[], metavar="STEP", help="switch these solver steps off")
    arguments = parser.parse_args()
    os.environ["CUTPLAN_PARAMS"] = json.dumps({"without": arguments.without})
    print(f"HiGHS {highspy.Highs().version()}, {os.cpu_count()} cores, seed {arguments.seed}")
    tables = [(HEADINGS, SIZES + OUTSIZED, measure), (SET_UP_HEADINGS, WITH_SET_UPS, measure_set_ups)]
    with tempfile.TemporaryDirectory() as folder:
        for headings, sizes, row in tables:
            print("\n|", " | ".join(headings), "|")
            print("|---" * len(headings) + "|")
            for size in sizes:
                if size.name in arguments.only if arguments.only else arguments.all or size not in OUTSIZED:
                    print("|", " | ".join(row(arguments.program, size, arguments.seed, Path(folder))), "|", flush=True)


if __name__ == "__main__":
    main()
