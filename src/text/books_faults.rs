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
        "Месяц {0} не закрыт, а план начинается с {1:of}, и его запас этого не учитывает."
        "Закройте тот месяц в его отчёте. Если отчёта нет, верните его.";
    EARLIER_REOPENED: "{0} is open again, though later months are closed. The year counts it as it now stands."
        "When you have corrected it, close it again.",
        "Месяц {0} снова открыт, хотя следующие закрыты. В итогах года он учтён в нынешнем виде."
        "Закончив исправления, закройте его снова.";
    CLOSED_FIGURES_MOVED: "{0} is closed, and its figures have moved since the last plan: {1}."
        "If that is a correction, there is nothing to do. If not, undo the change in this report or an earlier one.",
        "Месяц {0} закрыт, а его числа изменились после прошлого расчёта: {1}."
        "Если это исправление, ничего делать не нужно. Если нет, отмените изменение в этом отчёте или в более раннем.";
    REPORT_CHANGED_LATE: "This month now ends with another stock of \"{0}\" than {1} began with. The later months \
        follow it."
        "If that is a correction, there is nothing to do. If not, undo the change.",
        "Теперь этот месяц кончается не тем запасом «{0}», с которого начат {1}. Следующие месяцы пересчитаны."
        "Если это исправление, ничего делать не нужно. Если нет, отмените изменение.";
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
    STOCK_CHANGED_IN_MONTH: "The workbook's stock has changed within {0}, which is still open. Which day is it of? \
        Until that is known it is not used, and the month's runs stand."
        "If the month is over, close it first. If not, choose the day on the first tab of its report.",
        "Остатки в книге изменились внутри {0:of}, который ещё открыт. На какой день они даны? Пока это \
        неизвестно, они не учитываются, а партии месяца не меняются."
        "Если месяц окончен, сначала закройте его. Если нет, выберите день на первой вкладке его отчёта.";
    STOCK_OF_EARLIER_MONTH: "The workbook's stock is that with which {1} began, so it looks like an old export. Which \
        day is it of? Until that is known it is not used, and {0} starts from the books."
        "Paste in the stock of that month's first day, or choose the day on the first tab of its report.",
        "Остатки в книге — те же, с которых начался месяц {1}, и похожи на старую выгрузку. На какой день они даны? \
        Пока это неизвестно, они не учитываются, и месяц {0} начинается с данных учёта."
        "Вставьте остатки на первое число этого месяца или выберите день на первой вкладке его отчёта.";
    STOCK_AT_ODDS: "The workbook's stock is not what the books have for the first day of {0}. Which day is it of? \
        Until that is known it is not used."
        "Paste in the stock of that day, or choose the day on the first tab of that month's report.",
        "Остатки в книге расходятся с учётом на первое число {0:of}. На какой день они даны? Пока это \
        неизвестно, они не учитываются."
        "Вставьте остатки на этот день или выберите день на первой вкладке отчёта за этот месяц.";
    OPENING_REPLACED: "The workbook's stock has changed since {0} was last planned, and was taken as of that month's \
        first day."
        "If it is of a later day, put the earlier figures back.",
        "Остатки в книге изменились после прошлого расчёта {0:of} и приняты на его первое число."
        "Если они даны на более поздний день, верните прежние.";
    COUNT_MOVED_IN_MONTH: "{0} opened with a count of {2} for \"{1}\", where the books had {3}, and booked the \
        difference. The count may have been pasted in within the month."
        "If so, type the true stock at the month's end under Counted stock.",
        "Месяц {0} начат с пересчёта «{1}» — {2}, а по учёту было {3}, и разница проведена. Возможно, остатки \
        вставили уже внутри месяца."
        "Если так, впишите верный остаток на конец месяца в столбец «Фактический остаток».";
    NOT_A_STOCK_DAY: "\"{0}\" is not one of this cell's choices."
        "Choose from its list, or leave it empty.",
        "«{0}» — не из списка этой ячейки."
        "Выберите значение из списка или оставьте её пустой.";
    NOT_A_DATED_MONTH: "\"{0}\" is not a month with its year."
        "Write it as 2027-01. If the cell is not yellow, undo the change.",
        "«{0}» — не месяц с годом."
        "Напишите его как 2027-01. Если ячейка не жёлтая, отмените изменение.";
    NOT_A_YEAR_START: "\"{0}\" is not a month."
        "Name the first month of the financial year, such as April or 4.",
        "«{0}» — не месяц."
        "Укажите первый месяц финансового года, например апрель или 4.";
    OWN_CELL_CHANGED: "This cell is cutplan's own, and has been changed: \"{0}\" was {1}."
        "Undo the change. Type only in the yellow cells.",
        "Эту ячейку заполняет cutplan, а она изменена: в «{0}» было {1}."
        "Отмените изменение. Заполняйте только жёлтые ячейки.";
    OWN_CELL_FILLED: "This cell is cutplan's own, and has been changed: \"{0}\" was empty."
        "Clear it. Type only in the yellow cells.",
        "Эту ячейку заполняет cutplan, а она изменена: в «{0}» было пусто."
        "Очистите её. Заполняйте только жёлтые ячейки.";
    OWN_ROW_ADDED: "This row has figures in cutplan's own cells, but cutplan did not write it."
        "Remove it, or clear all but its code and its yellow cells.",
        "В этой строке заполнены ячейки cutplan, но он её не писал."
        "Удалите её или оставьте в ней только код и жёлтые ячейки.";
    OWN_ROW_REMOVED: "The row of \"{0}\" is cutplan's own, and has been removed or emptied."
        "Undo the change. For a run that was not cut or an order that was not placed, type 0.",
        "Строку «{0}» заполняет cutplan, а она удалена или очищена."
        "Отмените изменение. Для партии, которую не резали, или заказа, который не размещали, впишите 0.";
    SEAL_DAMAGED: "cutplan's hidden copy of this tab has been changed."
        "Undo the change, or put back a sound copy. Or move the file away, and fill in the new one.",
        "Изменена скрытая копия этой вкладки, которую хранит cutplan."
        "Отмените изменение или верните исправную копию. Или уберите файл и заполните новый.";
    OVERTYPED: "This cell is cutplan's own. It has {0}, where the month's plan has {1}."
        "If it was typed over, put the plan's figure back. Type only in the yellow cells.",
        "Эту ячейку заполняет cutplan. В ней {0}, а в плане месяца — {1}."
        "Если её исправляли, верните плановое число. Заполняйте только жёлтые ячейки.";
    ROW_NOT_IN_BOOKS: "The row of \"{0}\" was added by hand, and is not in the month's books."
        "Its figures count once it is in the workbook and the month has been planned again while open.",
        "Строка «{0}» добавлена вручную и не входит в учёт месяца."
        "Её числа будут учтены, когда она появится в книге и месяц будет рассчитан заново, пока он открыт.";
    ORDERED_UNKNOWN: "The report knows no material \"{0}\"."
        "Correct the code. For a new material, list it in the workbook, and plan once more before you close the month.",
        "В отчёте нет материала «{0}»."
        "Исправьте код. Новый материал внесите в книгу и повторите расчёт до закрытия месяца.";
    ORDER_TWICE: "This order is identical to that in {0}, and both count."
        "If it was pasted twice, remove one. If they are two orders, give each its number or a note.",
        "Этот заказ в точности повторяет заказ в {0}, и учтены оба."
        "Если он вставлен дважды, удалите один. Если заказов два, укажите у каждого номер или примечание.";
    ORDER_HAS_COME: "This order is still open after its month, but by what was cut or counted of \"{0}\" it has come. \
        It counts once, in the store."
        "Enter it as received. If it has not come, type what did under Received in that month's report.",
        "Этот заказ ещё открыт после своего месяца, но, судя по резке или пересчёту «{0}», он пришёл. Он учтён один \
        раз, на складе."
        "Отметьте получение. Если он не пришёл, впишите полученное в столбец «Получено» отчёта за тот месяц.";
    REST_OVERDUE: "{0} sheets of \"{1}\" did not come. They are overdue, and count from {2}."
        "If they will not come, type 0 for them under Ordered in that month's report.",
        "Не пришло листов «{1}»: {0}. Они просрочены и учтены с {2:of}."
        "Если они не придут, впишите для них 0 в столбец «Заказано» отчёта за этот месяц.";
    ADVICE_NOT_LISTED: "{0} sheets of \"{1}\" were advised in {2} for {3}, but are not on the list of purchase orders. \
        They do not count, and an order for that month is now late."
        "If they were ordered, add them to the list. If not, see Purchases.",
        "Листов «{1}», рекомендованных в месяце {2} на месяц {3}, нет в списке заказов поставщикам: {0}. Они не \
        учтены, а заказывать на тот месяц уже поздно."
        "Если они заказаны, внесите их в список. Если нет, см. вкладку «Закупки».";
    SHEETS_COUNT_FAR_OFF: "The count of \"{0}\" is {1} sheets, where the books have {2}."
        "Check it. If more or less came than was due, type that under Received in the month's report.",
        "По пересчёту листов «{0}» — {1}, а по учёту — {2}."
        "Проверьте число. Если пришло больше или меньше ожидаемого, впишите это в столбец «Получено» отчёта за месяц.";
    CUT_BEYOND_STORE: "{1} more sheets of \"{0}\" were cut than the books had in store and received."
        "Type what came under Received, or count the store.",
        "Листов «{0}» раскроено на {1} больше, чем по учёту было на складе и получено."
        "Впишите пришедшее в столбец «Получено» или пересчитайте склад.";
    STEEL_FAR_OFF: "{0} sheets of \"{1}\" are far more than the {2} that were expected."
        "Check the figure. It is in sheets.",
        "Листов «{1}»: {0}, а это намного больше ожидаемых ({2})."
        "Проверьте число. Оно указывается в листах.";
    FORM_KEPT: "{0} held something that the renewed file does not have exactly, such as a comment, a formula, a date \
        or other text of yours. It is kept untouched as {1}."
        "Go on typing in the renewed file. The kept one is never read, and is yours to remove.",
        "В файле {0} было то, чего нет в точности в обновлённом: например, примечание, формула, дата или другой ваш \
        текст. Он сохранён без изменений как {1}."
        "Продолжайте заполнять обновлённый файл. Сохранённый никогда не читается, и его можно удалить.";
    PATH_TOO_LONG: "The path of {0} has {1} characters, and Excel may not open a file whose path has more than {2}."
        "Give the workbook or its folders shorter names, and rename its reports with it.",
        "В пути к файлу {0} знаков: {1}, а Excel может не открыть файл, путь к которому длиннее {2}."
        "Сократите имя книги или её папок и переименуйте вместе с ней её отчёты.";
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
        "Листы указаны для {0:of}, который ещё впереди, поэтому эти партии закреплены."
        "Если их резали в прошлом году, пишите месяцы с годом или удалите эти строки.";
    PAST_SAVING_MOVED: "The saving of \"{0}\" in the past is worked out from the workbook as it now is, which no \
        longer has the pattern or its sheet as they were."
        "The plan is not affected. Give a new size of sheet a new code, and keep patterns that were cut, or use \
        month reports.",
        "Экономия «{0}» в прошлом рассчитана по нынешней книге, где раскрой или его лист уже не те."
        "На план это не влияет. Давайте новому размеру листа новый код и не удаляйте раскрои, по которым резали, \
        или ведите отчёты за месяц.";
}
