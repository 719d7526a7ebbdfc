"""Writes the manual's list of messages, in both languages, from the tables in src/text.

Usage: python3 docs/tools/messages.py
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent
TEXTS = DOCS.parent / "src" / "text"

STRING = r'"((?:[^"\\]|\\.)*)"'
ENTRY = re.compile(
    rf"^    // (?P<group>[^\n]*)\.$|^    [A-Z0-9_]+:\s*{STRING}\s*{STRING},\s*{STRING}\s*{STRING};",
    re.MULTILINE | re.DOTALL,
)
NAME = re.compile(r"^    [A-Z0-9_]+:", re.MULTILINE)

# The files in the page's order, each with the group of the messages before its first comment.
FILES = {
    "faults.rs": "The file",
    "input_faults.rs": "Exports, orders and steel",
    "coil_faults.rs": "Coils",
    "shop_faults.rs": "Set-ups and limits",
    "days_faults.rs": "Dates",
    "books_faults.rs": "Month reports",
}
RUSSIAN_GROUPS = {
    "The file": "Файл",
    "Tabs and headings": "Вкладки и заголовки",
    "Rows that are marked": "Помеченные строки",
    "Tables": "Таблицы",
    "Cells": "Ячейки",
    "Settings": "Параметры",
    "Needs": "Потребность",
    "Materials": "Материалы",
    "Patterns and parts": "Раскрои и детали",
    "Not the workbook's fault": "Причина не в книге",
    "Exports, orders and steel": "Выгрузки, заказы и металл",
    "The coils that are bought": "Закупаемые рулоны",
    "The coils in store": "Рулоны на складе",
    "Parts and patterns": "Детали и раскрои",
    "Machines": "Оборудование",
    "Set-ups and limits": "Наладки и ограничения",
    "Month after month": "Из месяца в месяц",
    "Dates": "Даты",
    "The schedule": "График",
    "Month reports": "Отчёты за месяц",
}

ENGLISH_HEAD = """# Every message

These are all the errors and warnings that cutplan gives about a workbook. Search this page for a few words of yours. \
Where you see … here, the real message has a code, a figure or a name.

An error stops the plan, and a warning says what cutplan assumed in order to go on. Some messages can be either, \
[depending on the cell](untidy.md#errors-and-warnings).
"""
RUSSIAN_HEAD = """# Все сообщения

Здесь собраны все ошибки и предупреждения, которые cutplan выдаёт о книге. Найдите на странице несколько слов из \
своего сообщения. На месте многоточия в настоящем сообщении стоит код, число или название.

Ошибка останавливает расчёт, а предупреждение говорит, какое допущение сделал cutplan, чтобы его продолжить.
"""


@dataclass(frozen=True)
class Message:
    group: str
    english: tuple[str, str]
    russian: tuple[str, str]


def as_markdown(literal: str) -> str:
    text = re.sub(r"\\\n\s*", "", literal).replace('\\"', '"').replace("\\n", " ")
    return re.sub(r"([|*<])", r"\\\1", re.sub(r"\{\d[^}]*\}\.?", "…", text))


def messages_of(path: Path) -> Iterator[Message]:
    source, group, count = path.read_text(encoding="utf-8"), FILES[path.name], 0
    for entry in ENTRY.finditer(source):
        if entry["group"]:
            group = entry["group"]
            continue
        count += 1
        cause, mend, russian_cause, russian_mend = map(as_markdown, entry.groups()[1:])
        # A message with no words of its own only passes on another.
        if re.search(r"\w", cause + mend):
            yield Message(group, (cause, mend), (russian_cause, russian_mend))
    if count != len(NAME.findall(source)):
        raise SystemExit(f"{path}: not every message was understood")


def page(head: str, columns: str, rows: list[tuple[str, tuple[str, str]]]) -> str:
    lines = ["<!-- Written by docs/tools/messages.py. -->", "", head.rstrip()]
    for group in dict.fromkeys(group for group, _ in rows):
        lines += ["", f"## {group}", "", columns, "|---|---|"]
        lines += [f"| {cause} | {mend} |" for own, (cause, mend) in rows if own == group]
    return "\n".join(lines) + "\n"


def main() -> None:
    if unknown := {path.name for path in TEXTS.glob("*faults*.rs")} - FILES.keys():
        raise SystemExit(f"add {', '.join(sorted(unknown))} to FILES")
    messages = [message for name in FILES for message in messages_of(TEXTS / name)]
    if unknown := {message.group for message in messages} - RUSSIAN_GROUPS.keys():
        raise SystemExit(f"add {', '.join(sorted(unknown))} to RUSSIAN_GROUPS")
    english = [(message.group, message.english) for message in messages]
    russian = [(RUSSIAN_GROUPS[message.group], message.russian) for message in messages]
    pages = {
        "messages.md": page(ENGLISH_HEAD, "| Message | What to do |", english),
        "ru/messages.md": page(RUSSIAN_HEAD, "| Сообщение | Что сделать |", russian),
    }
    for name, text in pages.items():
        (DOCS / name).write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
