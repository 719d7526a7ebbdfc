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
}
