//! What can be wrong with a job's other files, and with the plant's own data.

faults! {
    ANSWERS_UNREADABLE: "The answers in this file cannot be read. {0}"
        "Put back a sound copy, or move the file away to be asked again.",
        "Ответы в этом файле не удаётся прочитать. {0}"
        "Верните исправную копию или уберите файл, и вопросы будут заданы заново.";
    NO_ANSWERS: "This file has no Mapping tab with the headings Tab and Means, so no answer was read from it."
        "Restore them, or move the file away to be asked again.",
        "В этом файле нет вкладки «Соответствия» с заголовками «Вкладка» и «Означает», поэтому ответы из него не \
        прочитаны."
        "Верните их или уберите файл, и вопросы будут заданы заново.";
    QUESTIONS_UNWRITTEN: "The questions could not be written to {0}: {1}."
        "If it is open, save and close it.",
        "Вопросы не удалось записать в файл {0}: {1}."
        "Если он открыт, сохраните и закройте его.";
    EXPORT_MISSING: "No file in the workbook's folder is named \"{0}\"."
        "Put the export there, or mend its name. A * stands for any letters.",
        "В папке книги нет файла с именем «{0}»."
        "Положите туда выгрузку или исправьте имя. Знак * заменяет любые буквы.";
    EXPORT_OUTSIDE: "\"{0}\" leads out of the workbook's folder, and nothing there is read."
        "Put the export beside the workbook, and give only its name.",
        "«{0}» ведёт за пределы папки книги, а там ничего не читается."
        "Положите выгрузку рядом с книгой и укажите только её имя.";
    EXPORT_TWICE: "An earlier row names this file in another way."
        "Give it the same name in both rows.",
        "Выше этот же файл назван иначе."
        "Укажите в обеих строках одно имя.";
    UNFINISHED: "The file is still being written, or is cut short."
        "Wait until the export has ended, or export it again.",
        "Файл ещё записывается или оборван."
        "Дождитесь конца выгрузки или повторите её.";
    JOB_TOO_LARGE: "With this file, the workbook and its other files pass the limit of {0} MB."
        "Export fewer rows or columns.",
        "С этим файлом книга и её файлы превышают предел в {0} МБ."
        "Выгрузите меньше строк или столбцов.";
    IN_EXPORT: "{0}: {1}"
        "{2}",
        "{0}: {1}"
        "{2}";
    NOT_BY_WEIGHT: "This figure is a weight, and the weight of one piece is not known."
        "Give it in pieces, or give the weight of one.",
        "Это число — вес, а вес одной штуки неизвестен."
        "Укажите количество в штуках или задайте вес одной штуки.";
    UNIT_FROM_TITLE: "The tab says \"{0}\", so its figures were multiplied by {1}."
        "",
        "На вкладке сказано «{0}», поэтому её числа умножены на {1}."
        "";
    UNIT_IN_REMARK: "The remark \"{0}\" names a unit, but the row's figures were read as they stand."
        "",
        "В примечании «{0}» названа единица, но числа строки прочитаны как есть."
        "";
}
