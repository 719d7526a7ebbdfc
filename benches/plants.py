"""Seeded, invented plants for the benchmark."""

from __future__ import annotations

import random
from dataclasses import dataclass
from pathlib import Path

import openpyxl

Row = list[str | float | None]

SHEET_WIDTH, SHEET_LENGTH, SHEET_KG, SHEET_PRICE, SCRAP_PRICE = 1250, 2500, 49.0, 48.0, 0.25
EXTRA_COST_PER_PART = 0.3


@dataclass(frozen=True)
class Size:
    name: str
    parts: int
    patterns: int  # 0 leaves cutplan to generate them
    months: int
    grades: int = 1
    set_up_cost: float = 0
    shear: float = 0  # hours, as a share of what the factory way takes on average; 0 is no limit


@dataclass(frozen=True)
class Part:
    code: str
    grade: int
    width: int
    length: int

    @property
    def per_strip(self) -> int:
        return SHEET_LENGTH // self.length

    @property
    def factory_strips(self) -> int:
        return SHEET_WIDTH // self.width


def new_layouts(parts: list[Part], size: Size, draw: random.Random) -> list[dict[Part, int]]:
    """Random strips are laid until none fits. A layout stays if it beats the factory way by 3%."""
    grades = [[part for part in parts if part.grade == grade] for grade in range(size.grades)]
    layouts: dict[frozenset[tuple[Part, int]], dict[Part, int]] = {}
    while len(layouts) < size.patterns:
        chosen = draw.sample(grades[len(layouts) % size.grades], draw.randint(2, 4))
        strips: dict[Part, int] = {}
        room = SHEET_WIDTH
        while fitting := [part for part in chosen if part.width <= room]:
            part = draw.choice(fitting)
            strips[part] = strips.get(part, 0) + 1
            room -= part.width
        if sum(count / part.factory_strips for part, count in strips.items()) > 1.03:
            layouts[frozenset(strips.items())] = strips
    return list(layouts.values())


def tabs(size: Size, seed: int) -> dict[str, list[Row]]:
    draw = random.Random(seed)
    parts = [
        Part(f"D{number:04}", number % size.grades, draw.randint(75, 620), draw.randint(80, 650))
        for number in range(1, size.parts + 1)
    ]
    months: Row = [f"{2027 + month // 12}-{month % 12 + 1:02}" for month in range(size.months)]
    book: dict[str, list[Row]] = {
        "Settings": [
            ["Setting", "Value"],
            ["Monthly capital charge", 0.01],
            ["Most parts per pattern", 3],
            ["Extra cost per added part", EXTRA_COST_PER_PART],
        ],
        "Materials": [["Material", "Sheet weight", "Sheet price", "Scrap price", "Sheet width", "Sheet length"]],
        "Parts": [["Part", "Blank weight", "Months in process", "Material", "Strip width", "Blank length"]],
        "Needs": [["Part", *months]],
        "Patterns": [["Pattern", "Kind", "Extra cost", "Part", "Blanks"]],
    }
    for grade in range(size.grades):
        book["Materials"].append([f"Steel {grade}", SHEET_KG, SHEET_PRICE, SCRAP_PRICE, SHEET_WIDTH, SHEET_LENGTH])
    sheets = 0.0
    for part in parts:
        rectangle = SHEET_KG * part.width * part.length / (SHEET_WIDTH * SHEET_LENGTH)
        weight, months_in_process = round(rectangle * draw.uniform(0.8, 0.96), 3), draw.randint(1, 4) / 2
        book["Parts"].append([part.code, weight, months_in_process, f"Steel {part.grade}", part.width, part.length])
        usual = draw.uniform(4, 110) * part.factory_strips * part.per_strip
        needs = [round(usual * draw.uniform(0.25, 1.75)) if draw.random() < 0.82 else 0 for _ in months]
        book["Needs"].append([part.code, *needs])
        sheets += sum(needs) / (part.factory_strips * part.per_strip)
    if size.set_up_cost:
        book["Settings"].append(["Set-up cost", size.set_up_cost])
    if size.shear:
        book["Settings"] += [["Set-up minutes", 15], ["Minutes per sheet", 2]]
        book["Settings"].append(["Shear hours", round(size.shear * (2 * sheets / size.months + 15 * size.parts) / 60)])
    for number, strips in enumerate(new_layouts(parts, size, draw), 1):
        extra_cost = EXTRA_COST_PER_PART * (len(strips) - 1)
        for part, count in strips.items():
            book["Patterns"].append([f"N{number}", "new", extra_cost, part.code, count * part.per_strip])
    return book


def save(size: Size, seed: int, path: Path) -> None:
    workbook = openpyxl.Workbook(write_only=True)
    for name, rows in tabs(size, seed).items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(path)
