//! What can be wrong with a month's report, and hard to believe in a closed month.

faults! {
    REPORT_UNREADABLE: "This month's report cannot be read. {0}"
        "Put back a sound copy. If there is none, move the file away, and a new report is written for you to \
        fill in again.",
        "Этот отчёт за месяц не удаётся прочитать. {0}"
        "Верните исправную копию. Если её нет, уберите файл: будет создан новый отчёт, и его нужно заполнить \
        заново.";
    REPORT_LACKS: "The report lacks \"{0}\"."
        "Undo the change, or put back a sound copy. Or move the file away, and fill in the new one.",
        "В отчёте нет «{0}»."
        "Отмените изменение или верните исправную копию. Или уберите файл и заполните новый.";
    REPORT_CHANGED: "This cell is cutplan's own, and has been changed."
        "Undo the change. Type only in the yellow cells.",
        "Эту ячейку заполняет cutplan, а она изменена."
        "Отмените изменение. Заполняйте только жёлтые ячейки.";
    REPORT_TOO_NEW: "A later release of cutplan wrote this report."
        "Use that release.",
        "Этот отчёт создан более новой версией cutplan."
        "Используйте её.";
    IN_REPORT: "{0}"
        "{1}",
        "{0}"
        "{1}";
    OLD_REPORT_LEFT_OUT: "{0} So this month is left out of the year."
        "{1}",
        "{0} Поэтому этот месяц не вошёл в итоги года."
        "{1}";
    NOT_A_COUNT: "\"{0}\" is not a whole number from 0 up."
        "Type such a number, or leave the cell empty.",
        "«{0}» — не целое число от 0 и больше."
        "Введите такое число или оставьте ячейку пустой.";
    NOT_A_PRICE: "\"{0}\" is not a price."
        "Type the price of one sheet, or leave the cell empty.",
        "«{0}» — не цена."
        "Введите цену одного листа или оставьте ячейку пустой.";
    RUN_UNKNOWN: "The report knows no pattern \"{0}\"."
        "Correct the code. For a new pattern, list it in the workbook, and plan once more before you close the \
        month.",
        "В отчёте нет раскроя «{0}»."
        "Исправьте код. Новый раскрой внесите в книгу и повторите расчёт до закрытия месяца.";
    LINE_TWICE: "\"{0}\" has two rows."
        "Remove one.",
        "Для «{0}» есть две строки."
        "Удалите одну.";
    REPORT_COPY: "This is a copy of a report, and was not read."
        "If it is the one that counts, give it the report's own name. If not, move it away.",
        "Это копия отчёта, и она не прочитана."
        "Если верна именно она, дайте ей имя самого отчёта. Если нет, уберите её.";
    REPORT_MISNAMED: "This is a copy of the report for {0}, and was not read."
        "Move it away. Each month gets a report of its own.",
        "Это копия отчёта за {0}, и она не прочитана."
        "Уберите её. Для каждого месяца создаётся свой отчёт.";
    REPORT_TWICE: "This month has two reports. {0} was read, and {1} was not."
        "Move one away.",
        "За этот месяц есть два отчёта. {0} прочитан, а {1} — нет."
        "Уберите один.";
    REPORTS_DIFFER: "This month has two closed reports that differ: {0} and {1}."
        "Move the wrong one away.",
        "За этот месяц есть два разных закрытых отчёта: {0} и {1}."
        "Уберите неверный.";
    REPORT_MISSING: "{0} has no closed report, so the year leaves it out."
        "Put its report back, or close it.",
        "За месяц {0} нет закрытого отчёта, поэтому он не вошёл в итоги года."
        "Верните его отчёт или закройте его.";
    MONTH_NOT_CLOSED: "{0} is not closed, but the plan starts in {1}, from a stock that does not know of it."
        "Close that month in its report. If the report is gone, put it back.",
        "Месяц {0} не закрыт, а план начинается с месяца {1}, и его запас этого не учитывает."
        "Закройте тот месяц в его отчёте. Если отчёта нет, верните его.";
    REPORT_CHANGED_LATE: "This month now ends with another stock of \"{0}\" than {1} began with."
        "Undo the change, and enter it as a count in the open month.",
        "Теперь этот месяц кончается не тем запасом «{0}», с которого начат {1}."
        "Отмените изменение и внесите его как пересчёт в открытом месяце.";
    REPORT_ORPHANED: "This closed report has no workbook of its name, and was not read."
        "If you renamed the workbook, rename each of its reports too, as in {0}.",
        "У этого закрытого отчёта нет книги с таким именем, и он не прочитан."
        "Если вы переименовали книгу, переименуйте и все её отчёты, например в {0}.";
    REPORTS_OFF: "This closed report was not read, as the workbook has no setting Month reports."
        "Add it, with yes or no.",
        "Этот закрытый отчёт не прочитан: в книге нет параметра «Отчёты за месяц»."
        "Добавьте его со значением «да» или «нет».";
    REPORTS_NEED_YEARS: "Month reports need months with their year, so there is none."
        "Write the months as 2027-01, or set this to no.",
        "Для отчётов за месяц нужны месяцы с годом, поэтому отчёта нет."
        "Пишите месяцы как 2027-01 или укажите здесь «нет».";
    REPORT_UNWRITTEN: "The month's report {0} could not be renewed, and may show an earlier plan: {1}."
        "If it is open, close it. Nothing in it is lost.",
        "Отчёт за месяц {0} не удалось обновить, и в нём может быть прежний план: {1}."
        "Если он открыт, закройте его. В нём ничего не потеряно.";
    STOCK_CHANGED_IN_MONTH: "The workbook's stock has changed since figures were typed into this report. It was \
        taken as of the first day of {0}."
        "If it is that of the month's end, put the earlier figures back, close the month, and then paste the new \
        ones.",
        "Остатки в книге изменились после того, как в этот отчёт внесли числа. Они приняты на первое число \
        месяца {0}."
        "Если это остатки на конец месяца, верните прежние, закройте месяц и только затем вставьте новые.";
    PART_RETIRED: "\"{0}\" ended the month with {1} blanks, but is no longer in the workbook."
        "If it has a new code, give that its stock.",
        "У «{0}» на конец месяца было заготовок: {1}, но в книге этой детали больше нет."
        "Если у неё новый код, укажите запас для него.";
    PAST_DUE_OWED: "Open orders of closed months are owed in {0}, in blanks: {1}."
        "If they have been met, take them off the list.",
        "Открытые заказы закрытых месяцев перенесены в месяц {0}, в заготовках: {1}."
        "Если они выполнены, уберите их из списка.";
    SHEETS_FAR_OFF: "{0} sheets of \"{1}\" are far from the planned {2}."
        "Check the figure.",
        "Листов «{1}»: {0}, а это далеко от плана ({2})."
        "Проверьте число.";
    COUNT_FAR_OFF: "The count of \"{0}\" is {1}, where the books have {2}."
        "Check it. An earlier month's count must not stay.",
        "По пересчёту «{0}» — {1}, а по учёту — {2}."
        "Проверьте число. Пересчёт прошлого месяца оставлять нельзя.";
    USE_FAR_OFF: "{0} blanks of \"{1}\" were used, which is far from the need of {2}."
        "Check the figure.",
        "Израсходовано заготовок «{1}»: {0}, а это далеко от потребности ({2})."
        "Проверьте число.";
    PRICE_FAR_OFF: "{0} for a sheet of \"{1}\" is far from the planned {2}."
        "Give the price of one sheet.",
        "Цена листа «{1}» — {0}, а это далеко от плановой ({2})."
        "Укажите цену одного листа.";
    NONE_USED: "In {0}, blanks were cut and none were used, so all of them count as stock."
        "A past month keeps its needs: they are what was used.",
        "В месяце {0} заготовки нарезаны, но не израсходованы, поэтому все они считаются запасом."
        "У прошедшего месяца потребность остаётся: это его расход.";
    COUNT_HIDES_BACKLOG: "By the books, {1} blanks of \"{0}\" are owed, and this count takes the place of that."
        "If they are still owed, take them off the count, even below zero.",
        "По учёту не хватает заготовок «{0}»: {1}, а пересчёт заменяет это число."
        "Если они всё ещё нужны, вычтите их из пересчёта, даже если выйдет меньше нуля.";
    FIRM_OUT_OF_TURN: "Sheets are typed for {0}, which lies ahead, so these runs are firm."
        "If they were cut last year, write the months with their year, or remove these rows.",
        "Листы указаны для месяца {0}, который ещё впереди, поэтому эти партии закреплены."
        "Если их резали в прошлом году, пишите месяцы с годом или удалите эти строки.";
    PAST_SAVING_MOVED: "The saving of \"{0}\" in the past is worked out from the workbook as it now is, which no \
        longer has the pattern or its sheet as they were."
        "The plan is not affected. Give a new size of sheet a new code, and keep patterns that were cut, or use \
        month reports.",
        "Экономия «{0}» в прошлом рассчитана по нынешней книге, где раскрой или его лист уже не те."
        "На план это не влияет. Давайте новому размеру листа новый код и не удаляйте раскрои, по которым резали, \
        или ведите отчёты за месяц.";
}
