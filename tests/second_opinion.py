"""Validates workbooks with openxml-audit, and has IronCalc calculate their formulas afresh."""

import math
import subprocess
import sys
from pathlib import Path

import ironcalc
import openpyxl


def schema_errors(path: str) -> list[str]:
    program = Path(sys.executable).with_name("openxml-audit")
    audit = subprocess.run([program, path], capture_output=True, text=True, check=False)
    return [audit.stdout] if audit.returncode else []


def agree(one: object, other: object) -> bool:
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-6)
    return one == other


def differences(path: str) -> list[str]:
    formulas, stored = openpyxl.load_workbook(path), openpyxl.load_workbook(path, data_only=True)
    model = ironcalc.load_from_xlsx(path, "en", "UTC", "en")
    model.evaluate()
    found = []
    for number, tab in enumerate(formulas):
        for cell in (cell for row in tab.iter_rows() for cell in row if cell.data_type == "f"):
            one = stored[tab.title][cell.coordinate].value
            if not agree(one, other := model.get_cell_value(number, cell.row or 0, cell.column or 0)):
                found.append(f"{path}, {tab.title}!{cell.coordinate}: {cell.value} is stored as {one}, and is {other}")
    return found[:10]


if __name__ == "__main__":
    sys.exit("\n".join(fault for path in sys.argv[1:] for fault in schema_errors(path) + differences(path)) or 0)
