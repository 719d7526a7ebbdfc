"""Makes the manual's pictures and the tutorial's workbooks, by following the manual's own pages.

Usage: python3 docs/tools/pictures.py PROGRAM

PROGRAM is the path of a built cutplan. LibreOffice prints the tabs, and pdftoppm turns them into pictures.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import openpyxl
from drawing import draw_words
from openpyxl.utils import get_column_letter
from openpyxl.workbook import Workbook
from openpyxl.worksheet.pagebreak import ColBreak, RowBreak
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet
from PIL import Image, ImageChops, ImageOps

DOCS = Path(__file__).resolve().parent.parent
SAMPLES = DOCS.parent / "samples"
PAGES = ["first-plan.md", "own-export.md", "closing-a-month.md"]
MARKED_TABLE = re.compile(r"<!-- (\w+) ([\w ]+): (.+) -->\n\n((?:\|.*\n)+)")
LOCALE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Setup/L10N">
<prop oor:name="ooSetupSystemLocale" oor:op="fuse"><value>{}</value></prop></item></oor:items>"""

# The words that this script needs and the pages' tables do not give.
RUSSIAN = {
    "Parts": "Детали",
    "Materials": "Материалы",
    "Needs": "Потребность",
    "Settings": "Параметры",
    "Purchase orders": "Заказы поставщикам",
    "Summary": "Сводка",
    "Cards": "Карточки",
    "Tags": "Бирки",
    "Cutting plan": "План раскроя",
    "Metal": "Металл",
    "Checks": "Проверки",
    "Year": "Итоги года",
    "Schedule": "График",
    "Purchases": "Закупки",
    "Runs": "Партии",
    "Blanks": "Заготовки",
    "Part": "Деталь",
    "Material": "Материал",
    "Due date": "Срок поставки",
    "Quantity": "Количество",
    "Sheets in store": "Листов на складе",
    "Order lead time (months)": "Срок поставки (мес.)",
    "Shear hours per day": "Часов ножниц в день",
    "Set-up minutes": "Минут на наладку",
    "Minutes per sheet": "Минут на лист",
    "Opening stock": "Начальный запас",
    "Note": "Примечание",
    "Cut on": "Дата резки",
    "Some of its values": "Примеры значений",
    "Weight of blanks": "Вес заготовок",
    "How near the best": "Насколько план близок",
    "How the workbook was read": "Как прочитана книга",
    "Stock at the month's end": "Запас на конец месяца",
    "Feb 2027": "Фев",
}

Rows = list[list[str]]


@dataclass(frozen=True)
class Table:
    """A table of a page, under a comment such as `<!-- type sheets coils: Parts -->`."""

    action: str
    examples: list[str]
    tab: str
    rows: Rows


def marked_tables(folder: Path) -> Iterator[Table]:
    for page in PAGES:
        for action, examples, tab, table in MARKED_TABLE.findall((folder / page).read_text(encoding="utf-8")):
            rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines()]
            yield Table(action, examples.split(), tab, [rows[0], *rows[2:]])


def as_typed(text: str) -> str | float | date | None:
    """What a spreadsheet makes of a text that is typed into it."""
    if re.fullmatch(r"\d+([.,]\d+)?%?", text):
        return float(text.rstrip("%").replace(",", ".")) / (100 if text.endswith("%") else 1)
    return date.fromisoformat(text) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else text or None


def label(value: object) -> str:
    return str(value or "")


def column_of(sheet: Worksheet, heading: str, row: int = 1) -> int:
    return 1 + [label(cell.value).startswith(heading) for cell in sheet[row]].index(True)


def row_of(sheet: Worksheet, start: str) -> int:
    return 1 + [label(cell.value).startswith(start) for cell in sheet["A"]].index(True)


def fill(sheet: Worksheet, rows: Rows) -> None:
    for heading, *texts in zip(*rows, strict=True):
        column = 1 + [label(cell.value) for cell in sheet[1]].index(heading)
        for row, text in enumerate(texts, 2):
            sheet.cell(row, column).value = as_typed(text)


def apply(book: Workbook, table: Table) -> None:
    sheet = book[table.tab]
    match table.action:
        case "type":
            for cells in sheet.iter_rows(min_row=2):
                for cell in cells:
                    cell.value = None
            fill(sheet, table.rows)
        case "set":
            for setting, text in table.rows[1:]:
                sheet.cell(row_of(sheet, setting), 2).value = as_typed(text)
        case "replace":
            book.remove(sheet)
            sheet = book.create_sheet(table.tab)
            for row in table.rows:
                sheet.append([as_typed(text) for text in row])


class Studio:
    """Follows the pages of one language in a folder of its own, and collects the ranges to print."""

    def __init__(self, program: Path, language: str, folder: Path) -> None:
        self.program, self.language, self.folder = program, language, folder
        self.is_russian = language == "ru"
        self.tables = list(marked_tables(DOCS / "ru" if self.is_russian else DOCS))
        self.name = "Мой цех" if self.is_russian else "My plant"
        (folder / "prints").mkdir()

    def say(self, english: str) -> str:
        return RUSSIAN[english] if self.is_russian else english

    def run(self, *arguments: str | Path, check: bool = True) -> None:
        subprocess.run([self.program, *arguments, "--lang", self.language], check=check, capture_output=True)

    def tables_of(self, example: str, *actions: str) -> list[Table]:
        return [table for table in self.tables if example in table.examples and table.action in actions]

    def filled_template(self, form: str) -> Workbook:
        path = self.folder / f"{form}.xlsx"
        if not path.exists():
            self.run("template", path, *(["--coils"] if form == "coils" else []))
        book = openpyxl.load_workbook(path)
        for table in self.tables_of(form, "type", "set"):
            apply(book, table)
        return book

    def plan(self, example: str, book: Workbook | None = None) -> Path:
        """Plans in a drop folder, which writes the problems and the questions too. Returns the results' folder."""
        folder = self.folder / example
        if book:
            folder.mkdir()
            book.save(folder / f"{self.name}.xlsx")
        self.run("watch", folder, "--once", check=False)
        return folder / "plans"

    def open(self, folder: Path, kind: str, tab: str | None = None) -> Worksheet:
        path = folder / f"{self.name}.{kind}.xlsx"
        if not path.exists():
            raise SystemExit(f"{path.name} was not written:\n{(folder / 'log.txt').read_text(encoding='utf-8')}")
        book = openpyxl.load_workbook(path, data_only=True, rich_text=True)
        sheet: Worksheet = book[self.say(tab)] if tab else book[book.sheetnames[0]]
        return sheet

    def shoot(self, name: str, sheet: Worksheet, last_row: int, last_column: int = 0, first_row: int = 1) -> None:
        """Saves the range as a workbook that prints nothing else."""
        book = sheet.parent
        assert book is not None
        for other in [other for other in book.worksheets if other is not sheet]:
            book.remove(other)
        book.active = 0
        book.defined_names.clear()
        sheet.print_area = f"A{first_row}:{get_column_letter(last_column or sheet.max_column)}{last_row}"
        sheet._print_rows = sheet._print_cols = None  # type: ignore[attr-defined]
        sheet.row_breaks, sheet.col_breaks = RowBreak(), ColBreak()
        sheet.HeaderFooter = type(sheet.HeaderFooter)()
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize, sheet.page_setup.orientation = 8, "landscape"
        sheet.page_setup.fitToWidth = sheet.page_setup.fitToHeight = 1
        book.save(self.folder / "prints" / f"{name}.xlsx")

    def first_plan(self) -> Path:
        plans = self.plan("sheets", self.filled_template("sheets"))
        parts = self.filled_template("sheets")[self.say("Parts")]
        parts.print_options.gridLines = parts.print_options.headings = True
        self.shoot("parts", parts, 5, max(cell.column for cell in parts[3] if cell.value))
        summary = self.open(plans, "plan", "Summary")
        self.shoot("summary", summary, row_of(summary, self.say("How near the best")) + 3)
        cards = self.open(plans, "plan", "Cards")
        self.shoot("cards", cards, row_of(cards, self.say("Feb 2027")) - 1, first_row=4)
        self.shoot("card", self.open(plans, "plan", "Cards"), 14, first_row=7)
        self.shoot("tags", self.open(plans, "plan", "Tags"), 4, first_row=4)
        runs = self.open(plans, "plan", "Cutting plan")
        self.shoot("cutting-plan", runs, runs.max_row, column_of(runs, self.say("Weight of blanks"), 4), 4)
        self.shoot("metal", self.open(plans, "plan", "Metal"), 8, 8, first_row=4)
        return plans

    def closing(self, plans: Path) -> None:
        path = plans / f"{self.name}.2027-01.report.xlsx"
        report = openpyxl.load_workbook(path)
        for tab, row, heading, text in self.tables_of("sheets", "close")[0].rows[1:]:
            report[tab].cell(row_of(report[tab], row), column_of(report[tab], heading)).value = as_typed(text)
        report.save(path)
        for name, tab, last in [("report-runs", "Runs", "Cut on"), ("report-blanks", "Blanks", "Note")]:
            sheet = self.open(plans, "2027-01.report", tab)
            self.shoot(name, sheet, 4, column_of(sheet, self.say(last)))
        year = self.open(self.plan("sheets"), "plan", "Year")
        self.shoot("year", year, row_of(year, self.say("Stock at the month's end")) - 2, first_row=4)

    def mistakes(self) -> None:
        book = self.filled_template("sheets")
        code = book[self.say("Needs")]["A4"]
        code.value += "А" if self.is_russian else "S"
        self.shoot("problems", self.open(self.plan("typo", book), "problems"), 5, first_row=4)

        book = self.filled_template("sheets")
        apply(book, self.tables_of("export", "replace")[0])
        plans = self.plan("export", book)
        questions = self.open(plans, "mapping")
        self.shoot("questions", questions, 6, column_of(questions, self.say("Some of its values"), 5), 5)
        checks = self.open(plans, "plan", "Checks")
        first = row_of(checks, self.say("How the workbook was read"))
        self.shoot("checks", checks, first + 9, 2, first)

    def late_delivery(self) -> None:
        book, say = self.filled_template("sheets"), self.say
        shelf, door, rail = (str(cell.value) for cell in book[say("Parts")]["A"][1:4])
        material = str(book[say("Materials")]["A2"].value)
        orders = [[shelf, "2027-01-15", "600"], [door, "2027-01-22", "200"], [rail, "2027-01-22", "200"]]
        orders += [[shelf, "2027-03-15", "600"], [door, "2027-03-15", "320"], [shelf, "2027-04-15", "300"]]
        delivery = [[say("Material"), say("Due date"), say("Quantity")], [material, "2027-01-19", "120"]]
        minutes = [[], [say("Shear hours per day"), "8"], [say("Set-up minutes"), "30"]]
        minutes += [[say("Minutes per sheet"), "6"]]
        apply(book, Table("replace", [], say("Needs"), [[say("Part"), say("Due date"), say("Quantity")], *orders]))
        apply(book, Table("type", [], say("Purchase orders"), delivery))
        apply(book, Table("set", [], say("Settings"), minutes))
        fill(book[say("Materials")], [[say("Sheets in store"), say("Order lead time (months)")], ["50", "2"]])
        plans = self.plan("days", book)
        self.shoot("schedule", self.open(plans, "plan", "Schedule"), 16, first_row=5)
        self.shoot("purchases", self.open(plans, "plan", "Purchases"), 8)

    def coils(self) -> None:
        cards = self.open(self.plan("coils", self.filled_template("coils")), "plan", "Cards")
        self.shoot("coil-card", cards, 17, first_row=7)

    def save_samples(self) -> None:
        suffix = "-ru" if self.is_russian else ""
        for example, name in [("sheets", "first-plan"), ("coils", "first-plan-coils")]:
            shutil.copy(self.folder / example / f"{self.name}.xlsx", SAMPLES / f"{name}{suffix}.xlsx")

    def develop(self, pictures: Path) -> None:
        prints, profile = self.folder / "prints", self.folder / "profile"
        (profile / "user").mkdir(parents=True)
        (profile / "user/registrymodifications.xcu").write_text(LOCALE.format("ru-RU" if self.is_russian else "en-GB"))
        office = ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "pdf"]
        subprocess.run([*office, *prints.glob("*.xlsx")], cwd=prints, check=True, capture_output=True)
        for pdf in prints.glob("*.pdf"):
            subprocess.run(["pdftoppm", "-r", "120", "-png", "-singlefile", pdf, pdf.with_suffix("")], check=True)
            save_cropped(Image.open(pdf.with_suffix(".png")).convert("RGB"), pictures / f"{pdf.stem}.png")


def save_cropped(page: Image.Image, path: Path) -> None:
    content = page.crop(ImageChops.invert(page).getbbox())
    ImageOps.expand(content, 10, "white").quantize(128, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def main() -> None:
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    for language in ["en", "ru"]:
        pictures = DOCS / "pictures" / language
        pictures.mkdir(parents=True, exist_ok=True)
        save_cropped(draw_words(language), pictures / "words.png")
        with tempfile.TemporaryDirectory() as folder:
            studio = Studio(Path(sys.argv[1]).resolve(), language, Path(folder))
            studio.closing(studio.first_plan())
            studio.mistakes()
            studio.late_delivery()
            studio.coils()
            studio.save_samples()
            studio.develop(pictures)


if __name__ == "__main__":
    main()
