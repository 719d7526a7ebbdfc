#!/usr/bin/env python3
"""Times cutplan on invented coil plants, and says how near each plan is to its bound.

usage: coils.py PROGRAM [--seed 1] [--only NAME] [--without STEP]
"""

from __future__ import annotations

import argparse
import json
import os
import random
import tempfile
from dataclasses import dataclass
from pathlib import Path

import openpyxl
from compare import run_cutplan
from plants import Row

STEEL_KG_PER_MM3 = 7.85e-6
THICKNESSES = (1.0, 2.0, 1.5, 3.0)
# Width, weight and price of a tonne.
BOUGHT = ((1250, 9000, 820), (1000, 6000, 835))


@dataclass(frozen=True)
class CoilPlant:
    name: str
    parts: int
    months: int
    grades: int = 1
    in_store: int = 0  # with any, coils may be stopped too, and there are two slitters
    sells_strips: bool = False  # as a service centre does: to order, and only from its store


PLANTS = (
    CoilPlant("strips", 12, 1, in_store=60, sells_strips=True),
    CoilPlant("quarter", 8, 3),
    CoilPlant("year", 60, 12, 4),
    CoilPlant("store", 60, 12, 4, in_store=120),
    CoilPlant("ten-stores", 60, 12, 4, in_store=1200),
)


def parts_and_needs(plant: CoilPlant, rng: random.Random) -> dict[str, list[Row]]:
    parts: list[Row] = [["Part", "Material", "Strip width (mm)", "Opening stock"]]
    needs: list[Row] = [["Part", *(f"2027-{month + 1:02}" for month in range(plant.months))]]
    if not plant.sells_strips:
        parts[0] += ["Blank length (mm)", "Blank weight (kg)"]
    for part in range(plant.parts):
        grade = part % plant.grades
        width = rng.randint(45, 180) if plant.sells_strips else rng.randint(60, 480)
        length = 1000 if plant.sells_strips else rng.randint(80, 700)
        weight = width * length * THICKNESSES[grade] * STEEL_KG_PER_MM3
        monthly_kg = rng.uniform(1000, 8000)
        stock = 0 if plant.sells_strips else round(0.6 * monthly_kg / weight)
        parts.append([f"P{part}", f"G{grade} {BOUGHT[0][0]}", width, stock])
        if not plant.sells_strips:
            parts[-1] += [length, round(0.95 * weight, 4)]
        needs.append([f"P{part}", *(round(monthly_kg * rng.uniform(0.6, 1.4) / weight) for _ in range(plant.months))])
    return {"Parts": parts, "Needs": needs}


def steel(plant: CoilPlant, rng: random.Random) -> dict[str, list[Row]]:
    headings: Row = ["Material", "Grade", "Coil width (mm)", "Coil weight (kg)", "Thickness (mm)", "Price (per t)"]
    headings += ["Scrap price (per kg)", "Edge trim (mm)", "End crop (m)", "Most strips", "Order lead time (months)"]
    materials = [headings]
    lead = 0 if plant.in_store and not plant.sells_strips else None
    for grade in range(plant.grades):
        for width, weight, price in BOUGHT:
            sizes: Row = [width, weight, THICKNESSES[grade]]
            materials.append([f"G{grade} {width}", f"G{grade}", *sizes, price, 0.25, 6, 4, 12, lead])
    coils: list[Row] = [["Coil", "Material", "Width (mm)", "Weight (kg)"]]
    for coil in range(plant.in_store):
        material = f"G{coil % plant.grades} {BOUGHT[0][0]}"
        coils.append([f"K{coil}", material, rng.choice((1000, 1100, 1250)), 10 * rng.randint(300, 1100)])
    return {"Materials": materials, "Coils": coils}


def save(plant: CoilPlant, seed: int, path: Path) -> None:
    rng = random.Random(seed)
    settings: list[Row] = [["Setting", "Value"], ["Monthly capital charge", 0.01], ["Set-up cost", 120]]
    tabs = {"Settings": settings, **parts_and_needs(plant, rng), **steel(plant, rng)}
    if plant.sells_strips:
        settings += [["Leftovers", "write off"], ["Most parts per pattern", 12]]
    elif plant.in_store:
        settings += [["Part coils", "yes"], ["Lightest coil (kg)", 1000], ["Rewind cost", 40]]
        tabs["Machines"] = [
            ["Machine", "Form", "Thickest (mm)", "Hours", "Set-up minutes", "Minutes per coil", "Metres per minute"],
            ["Light", "coil", 2, 160, 45, 15, 80],
            ["Heavy", "coil", 4, 160, 60, 20, 50],
        ]
    book = openpyxl.Workbook(write_only=True)
    for name, rows in tabs.items():
        if len(rows) > 1:
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
    book.save(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", choices=[plant.name for plant in PLANTS])
    parser.add_argument("--without", action="append", default=[], help="a step of the solver to switch off")
    arguments = parser.parse_args()
    os.environ["CUTPLAN_PARAMS"] = json.dumps({"without": arguments.without})

    print("| Plant | Parts × months | Coils in store | Whole run | Gain | Gain ÷ bound | Peak memory |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for plant in PLANTS:
            if arguments.only in (None, plant.name):
                workbook = Path(folder) / f"{plant.name}.xlsx"
                save(plant, arguments.seed, workbook)
                run = run_cutplan(arguments.program, workbook)
                size = f"{plant.name} | {plant.parts} × {plant.months} | {plant.in_store:,}"
                figures = f"{run.seconds:.1f} s | {run.gain:,.0f} | {run.share_of_bound:.1%} | {run.megabytes:.0f} MB"
                print(f"| {size} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
