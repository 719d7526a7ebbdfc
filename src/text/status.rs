//! What the terminal and the drop folder say.

texts! {
    AT_CELL: "{0}, cell {1}: {2}", "{0}, ячейка {1}: {2}";
    AT_TAB: "{0}: {1}", "{0}: {1}";
    ERROR: "error", "ошибка";
    WARNING: "warning", "предупреждение";

    READING: "Reading the workbook", "Чтение книги";
    SOLVING: "Finding the ideal plan", "Поиск идеального плана";
    COMPARING: "Working out the alternatives", "Расчёт вариантов";
    ROUNDING: "Searching for the best whole sheets", "Поиск лучшего плана в целых листах";
    WRITING: "Checking and writing the result", "Проверка и запись результата";
    WORKBOOKS: "Workbooks", "Книги";

    PLANNED_TO: "{0}: the plan is in {1}", "{0}: план записан в {1}";
    GAIN_LINE: "Gain over current practice: {0}", "Выигрыш за период: {0}";
    SHEETS_LINE: "Sheets: {0}, against {1} in current practice", "Листов: {0} вместо {1}";
    RUNS_LINE: "Runs: {0}, against {1} in current practice", "Партий: {0} вместо {1}";
    OVER_LIMITS_LINE: "This plan is over its limits: see the errors above.", "План превышает ограничения: см. ошибки выше.";
    CHANGES_LINE: "Runs that differ from the earlier plan: {0}", "Партий, отличных от прежнего плана: {0}";
    SCENARIO_LINE: "Gain in the scenario \"{0}\": {1}", "Выигрыш в сценарии «{0}»: {1}";
    OPTIMAL_LINE: "This plan is optimal: it meets the bound of {0}.", "План оптимален: он достигает границы {0}.";
    GAP_LINE: "No plan can gain more than {0}; this one is within {1}% of that.", "Больше {0} не даст ни один план; этот отстаёт на {1}%.";
    SOUND: "{0}: ready to plan (parts: {1}, patterns: {2}, months: {3}).", "{0}: можно планировать (деталей: {1}, раскроев: {2}, месяцев: {3}).";
    NOT_PLANNED: "{0} cannot be planned (errors: {1}).", "{0}: расчёт невозможен (ошибок: {1}).";
    TALLY: "Planned: {0} of {1}.", "Рассчитано: {0} из {1}.";
    TEMPLATE_WRITTEN: "{0} is ready to fill in. Its first tab says how.", "Файл {0} можно заполнять. Пояснения — на первой вкладке.";
    TEMPLATE_EXISTS: "{0} already exists and was left as it is. Give another name.", "Файл {0} уже есть, он не изменён. Укажите другое имя.";

    WORKBOOK: "Workbook", "Книга";
    STATUS: "Status", "Состояние";
    REMARK: "Needs attention", "Требует внимания";
    WHEN: "When", "Когда";
    RESULT: "Result", "Результат";
    PLANNED: "planned", "рассчитана";
    PLANNED_AS_DRAFT: "planned, as a draft", "рассчитан черновик";
    PLANNED_IN_HASTE: "planned, but cut short by the time limit", "рассчитана, но поиск остановлен по времени";
    REJECTED: "has problems", "есть ошибки";
    OVER_LIMITS: "over its limits", "ограничения превышены";
    FAILED: "failed", "сбой";

    PROBLEMS: "Problems", "Замечания";
    PROBLEMS_NOTE: "{0} was not planned. Mend the errors in that workbook and save it again; the plan will then take this file's place. Warnings alone do not stop a plan.",
        "Книга {0} не рассчитана. Исправьте в ней ошибки и сохраните её снова: вместо этого файла появится план. Предупреждения расчёту не мешают.";
    CELL: "Cell", "Ячейка";
    CAUSE: "What is wrong", "Что не так";
    MEND: "How to mend it", "Как исправить";

    INDEX: "Plans", "Планы";
    INDEX_NOTE: "The latest result of each workbook in the drop folder. Close this file to let it be brought up to date. Replaced results are in the folder \"earlier\".",
        "Последний результат каждой книги из папки для расчёта. Закройте этот файл, чтобы он мог обновиться. Заменённые результаты лежат в папке «earlier».";

    WATCHING: "Watching {0}. Results go to its folder \"plans\".", "Слежение за папкой {0}. Результаты — в её папке «plans».";
    NO_SUCH_FOLDER: "There is no folder {0}.", "Папки {0} нет.";
    ALREADY_WATCHED: "Another cutplan is already watching {0}. One is enough, so this one stops.", "За папкой {0} уже следит другой cutplan. Одного достаточно, поэтому этот завершается.";
    FOLDER_LOST: "The folder cannot be used ({0}). Trying again.", "Папка недоступна ({0}). Попытки продолжаются.";
    FOLDER_BACK: "The folder is back.", "Папка снова доступна.";
    LOG_PLANNED: "{0}: {4}, gain {1}, sheets {2}. See {3}.", "{0}: {4}, выигрыш {1}, листов {2}. См. {3}.";
    LOG_NOT_PLANNED: "{0}: not planned. {1} See {2}.", "{0}: не рассчитана. {1} См. {2}.";
    LOG_ARCHIVED: "{0} was moved to {1}.", "Файл {0} перемещён в {1}.";
    LOG_PASSED_OVER: "{0}: passed over, as its name is garbled or does not end in xlsx, xlsm, xlsb, xls or ods.", "{0}: пропущен, так как его имя искажено или оканчивается не на xlsx, xlsm, xlsb, xls или ods.";
    UNREADABLE: "Cannot be read ({0}). Trying again.", "Не удаётся прочитать ({0}). Попытки продолжаются.";
    UNSTARTED: "The work cannot be started ({0}). Trying again.", "Не удаётся начать расчёт ({0}). Попытки продолжаются.";
    UNWRITABLE: "Cannot write {0} ({1}). Close it if it is open in Excel, or free some disk space. Trying again.",
        "Не удаётся записать {0} ({1}). Закройте файл, если он открыт в Excel, или освободите место на диске. Попытки продолжаются.";
    LOG_LONE_EXPORT: "{0}: passed over. To make it part of a job, name it under File on a workbook's Mapping \
        tab.",
        "{0}: пропущен. Чтобы он стал частью задачи, назовите его в столбце «Файл» на вкладке «Соответствия» \
        какой-либо книги.";
    DRAFT_LINE: "This plan is a draft. Answer the questions and mend the cells that were left out.",
        "Этот план — черновик. Ответьте на вопросы и исправьте пропущенные ячейки.";
}
