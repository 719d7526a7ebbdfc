#!/usr/bin/env python3
"""Measures the schedule on invented plants: its share of a plan's time, and how many runs stay when an order grows.

usage: days.py PROGRAM
"""

from __future__ import annotations

import datetime
import json
import random
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import openpyxl

PARTS_PER_GRADE = 12
SET_UP_MINUTES, SHEET_MINUTES, SHEET_KG = 5, 0.5, 49
WORKING_DAYS = 21


@dataclass(frozen=True)
class Shop:
    parts: int
    load: float = 0.5  # of the shear's month, if cut the factory way
    late_steel: bool = False  # half of the first grade's sheets come on the 25th
    generates: bool = True
    seed: int = 1


def save(shop: Shop, path: Path, grown: int | None = None) -> None:
    """Three months of dated orders. The first order of the part `grown` is a tenth larger."""
    rng = random.Random(shop.seed)
    grades = max(1, shop.parts // PARTS_PER_GRADE)
    parts: list[list[Any]] = [["Part", "Blank weight (kg)", "Material", "Strip width (mm)", "Blank length (mm)"]]
    needs: list[list[Any]] = [["Part", "Due date", "Quantity"]]
    sheets = [0.0] * grades
    for part in range(shop.parts):
        width, length = 10 * rng.randint(9, 60), 10 * rng.randint(15, 70)
        parts.append([f"P{part}", round(width * length * 1.45e-5, 3), f"S{part % grades}", width, length])
        for order, month in enumerate((1, 1, 2, 2, 3, 3)):
            blanks = 50 * rng.randint(2, 12)
            if month == 1:
                sheets[part % grades] += blanks / (1250 // width * (2500 // length)) + 1
            if part == grown and order == 0:
                blanks += blanks // 10
            needs.append([f"P{part}", datetime.date(2027, month, rng.randint(4, 28)), blanks])

    materials: list[list[Any]] = [
        ["Material", "Sheet weight (kg)", "Sheet price", "Sheet width (mm)", "Sheet length (mm)"],
        *([f"S{grade}", SHEET_KG, 45, 1250, 2500] for grade in range(grades)),
    ]
    hours = (SHEET_MINUTES * sum(sheets) + SET_UP_MINUTES * shop.parts) / 60
    settings: list[list[Any]] = [
        ["Setting", "Value"],
        ["Monthly capital charge", 0.01],
        ["Set-up cost", 15],
        ["Set-up minutes", SET_UP_MINUTES],
        ["Minutes per sheet", SHEET_MINUTES],
        ["Shear hours per day", round(hours / shop.load / WORKING_DAYS, 2)],
        ["Generate patterns", "yes" if shop.generates else "no"],
        ["Month reports", "yes"],
    ]
    tabs = {"Settings": settings, "Parts": parts, "Needs": needs, "Materials": materials}
    if shop.late_steel:
        materials[0] += ["Sheets in store"]
        materials[1] += [int(sheets[0] / 2)]
        tabs["Purchase orders"] = [["Material", "Due", "Quantity"], ["S0", datetime.date(2027, 1, 25), 100_000]]

    book = openpyxl.Workbook(write_only=True)
    for name, rows in tabs.items():
        tab = book.create_sheet(name)
        for row in rows:
            tab.append(row)
    book.save(path)


def plan(program: str, path: Path) -> Any:
    return json.loads(subprocess.run([program, "plan", path, "--json"], capture_output=True, check=True).stdout)


def print_times(program: str) -> None:
    print("| Parts | Patterns | Month | Runs | Split | Late blanks | Whole plan | Schedule | Adds |")
    print("|---|---|---|---|---|---|---|---|---|")
    for parts in (180, 1800):
        cases = {
            "half full": Shop(parts),
            "full": Shop(parts, load=1),
            "late steel": Shop(parts, late_steel=True),
            "full, no search": Shop(parts, load=0.9, generates=False),
        }
        for name, shop in cases.items():
            with tempfile.TemporaryDirectory() as folder:
                save(shop, Path(folder) / "shop.xlsx")
                result = plan(program, Path(folder) / "shop.xlsx")
            total, own = sum(result["seconds"].values()), result["seconds"]["schedule"]
            runs = len({run["run"] for run in result["schedule"]})
            late = sum(late["blanks"] for late in result["late"])
            print(
                f"| {parts} | {'generated' if shop.generates else 'factory'} | {name} | {runs} "
                f"| {result['added_set_ups']} | {late} | {total:.2f} s | {own:.3f} s | {own / (total - own):.1%} |",
                flush=True,
            )


def first_months_runs(result: Any) -> set[tuple[str, int]]:
    return {(cut["pattern"], cut["sheets"]) for cut in result["plan"]["cuts"] if cut["month"] == "2027-01"}


def print_staying(program: str) -> None:
    for parts in (15, 48):
        shares = []
        for seed in range(1, 5):
            shop = Shop(parts, seed=seed)
            with tempfile.TemporaryDirectory() as folder:
                path, report = Path(folder) / "shop.xlsx", Path(folder) / "shop.2027-01.report.xlsx"
                save(shop, path)
                before, issued = first_months_runs(plan(program, path)), report.read_bytes()
                for grown in (1, 6, 11):
                    report.write_bytes(issued)
                    save(shop, path, grown)
                    shares.append(len(before & first_months_runs(plan(program, path))) / len(before))
        print(f"{parts} parts: {statistics.mean(shares):.0%} of the runs stay, and {min(shares):.0%} at least")


if __name__ == "__main__":
    print_staying(sys.argv[1])
    print_times(sys.argv[1])
