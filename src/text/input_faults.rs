//! What can be wrong with a job's other files, and with the plant's own data.

faults! {
    LAST_ROW_SHORT: "The file ends at this cell, and its last row is shorter than the rows above. It was read as it \
        stands."
        "If the row is whole, add a line break after it. If not, export the file again.",
        "Файл кончается на этой ячейке, и его последняя строка короче предыдущих. Она прочитана как есть."
        "Если строка полная, добавьте после неё перевод строки. Если нет, повторите выгрузку.";
    QUOTE_UNCLOSED: "A quotation mark opens in this cell and does not close on its line. The lines after it were read \
        as rows of their own."
        "If they are rows, remove the mark. If they belong to this cell, join them into one line.",
        "В этой ячейке открывается кавычка, которая не закрыта в той же строке. Следующие строки прочитаны как \
        отдельные."
        "Если это отдельные строки, уберите кавычку. Если они относятся к этой ячейке, соедините их в одну строку.";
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
    LABEL_LEFT_OUT: "The figures labelled \"{0}\" were not taken off the needs."
        "",
        "Числа с подписью «{0}» не вычтены из потребности."
        "";
    QUARTER_IN_THIRDS: "\"{0}\" was read as a quarter of the calendar year, with a third in each of its months."
        "",
        "«{0}» прочитано как календарный квартал, по трети на каждый его месяц."
        "";
    OPERATIONS_ONCE: "Rows that repeat an order for another \"{0}\" were counted once (rows left out: {1})."
        "",
        "Строки, повторяющие заказ для другой операции («{0}»), учтены один раз (пропущено строк: {1})."
        "";
    TOTAL_FALLS: "This running total is below the one before it."
        "Correct it, or give each month's need alone.",
        "Этот нарастающий итог меньше предыдущего."
        "Исправьте его или укажите потребность каждого месяца отдельно.";
    ENDS_BEFORE_START: "This row ends before it starts."
        "Correct its dates.",
        "Срок этой строки кончается раньше, чем начинается."
        "Исправьте даты.";
    RATE_WITHOUT_YEAR: "A month's weeks and days cannot be counted without its year."
        "Write months as 2027-01, or answer \"per week, 52 a year\".",
        "Без года нельзя сосчитать недели и дни месяца."
        "Пишите месяцы как 2027-01 или ответьте «в неделю, 52 в году».";
    TOTALS_UNDONE: "The tab says \"{0}\", so its figures were read as running totals."
        "",
        "На вкладке сказано «{0}», поэтому её числа прочитаны как нарастающий итог."
        "";
    PERIOD_IN_TITLE: "The tab says \"{0}\", but each figure was read as a whole month's need."
        "",
        "На вкладке сказано «{0}», но каждое число прочитано как потребность целого месяца."
        "";
    SPREAD_EVENLY: "A row that covers several months was spread evenly over them."
        "",
        "Строка за несколько месяцев распределена по ним поровну."
        "";
    ONLY_GROWS: "The figures only grow, as running totals do, but each was read as its own month's need."
        "",
        "Числа только растут, как нарастающий итог, но каждое прочитано как потребность своего месяца."
        "";
    SOURCES_MEET: "\"{0}\" and \"{1}\" both have a figure for this part and month."
        "",
        "Для этой детали и месяца есть число и в «{0}», и в «{1}»."
        "";
    LARGER_TAKEN: "Where \"{0}\" and \"{1}\" both have a figure for a part and month, the larger was taken."
        "",
        "Где для детали и месяца есть число и в «{0}», и в «{1}», взято большее."
        "";
    LATER_TAKEN: "\"{1}\" was taken in place of \"{0}\"."
        "",
        "«{1}» взято вместо «{0}»."
        "";
    SOURCES_ADDED: "Where \"{0}\" and \"{1}\" both have a figure for a part and month, they were added up."
        "",
        "Где для детали и месяца есть число и в «{0}», и в «{1}», они сложены."
        "";
    GIVEN_UP_HERE: "{0} So \"{1}\" was not read at all."
        "{2}",
        "{0} Поэтому «{1}» не прочитано вовсе."
        "{2}";
    CELL_LEFT_OUT: "{0} So it was left out, and the rest of the table was read."
        "{1}",
        "{0} Поэтому это не учтено, а остальная таблица прочитана."
        "{1}";
    COPIED_DOWN: "\"{0}\" and the like stand on the first row of each group only, and were read for all its rows."
        "If that is wrong, fill in the other rows.",
        "«{0}» и подобные столбцы заполнены только в первой строке каждой группы и прочитаны для всех её строк."
        "Если это не так, заполните остальные строки.";
    ORDER_OF_UNKNOWN: "\"{0}\" is neither a part nor a product, so its orders were left out."
        "If the plant makes it, correct the code or add it to Parts or Products.",
        "«{0}» нет ни среди деталей, ни среди изделий, поэтому эти заказы пропущены."
        "Если завод это выпускает, исправьте код или добавьте его в «Детали» или «Изделия».";
    PRODUCT_MISSPELT: "\"{0}\" is neither a part nor a product." "Did you mean \"{1}\"?",
        "«{0}» нет ни среди деталей, ни среди изделий." "Возможно, имелось в виду «{1}»?";
    PRODUCT_OR_MISSPELT: "Nobody orders the product \"{0}\", so this row adds no need." "Did you mean \"{1}\"?",
        "Изделие «{0}» никто не заказал, поэтому эта строка не даёт потребности." "Возможно, имелось в виду «{1}»?";
    RECEIPT_LEFT_OUT: "This figure is a receipt, and was not taken off the needs."
        "If these blanks are cut already, add them to the stock.",
        "Это поступление; из потребности оно не вычтено."
        "Если эти заготовки уже нарезаны, добавьте их к запасу.";
    MONTHS_COLLAPSED: "By the answers, \"{0}\" gives the due dates. All orders then fall in one month, where \"{1}\" has several."
        "Check the answers on these two columns.",
        "По ответам сроки берутся из столбца «{0}». Так все заказы попадают в один месяц, а в «{1}» месяцев несколько."
        "Проверьте ответы по этим двум столбцам.";
    NO_ROW_LEFT: "The answers leave no row of this table to be read." "Check the answer at {0}.",
        "По ответам в этой таблице не остаётся ни одной строки." "Проверьте ответ в ячейке {0}.";
    LATEST_COUNT_TAKEN: "The stock is given for several days. Each item's latest was read." "",
        "Остатки даны на несколько дат. По каждой позиции взята последняя." "";
    DAYS_ADDED_UP: "An item has rows of several days, which were added up as lots or movements." "",
        "У позиции есть строки за разные даты; они сложены как партии или движения." "";
    ONE_BILL_TAKEN: "\"{0}\" has several bills. Only \"{1}\" was read." "",
        "У изделия «{0}» несколько спецификаций. Прочитана только «{1}»." "";
    NOT_A_DATE: "\"{0}\" is not a date." "Write it as 2027-01-31, or leave the cell empty.",
        "«{0}» — не дата." "Запишите её как 31.01.2027 или оставьте ячейку пустой.";
    BILL_DATES_WITHOUT_YEAR: "The months of the needs have no year, so every line of the bills was taken to hold throughout."
        "Write the months as 2027-01.",
        "У месяцев потребности нет года, поэтому все строки спецификаций приняты действующими всегда."
        "Запишите месяцы как 2027-01.";
    NAME_CUT: "This name is longer than {0} characters, and was cut." "",
        "Это наименование длиннее {0} знаков и сокращено." "";
    QUANTITIES_EXTENDED: "The figures under \"{0}\" were read as those in one topmost product, at every level." "",
        "Числа в столбце «{0}» на всех уровнях прочитаны как количество на одно головное изделие." "";
    CORRECTIONS_TAKEN_OFF: "Figures below zero were taken off the other rows of their item and date." "",
        "Отрицательные числа вычтены из других строк той же позиции на ту же дату." "";
    TAB_MISNAMED: "There is no {0} tab. \"{2}\" looks most like it."
        "If that is it, say so in the questions file. If not, add a tab of that name with the headings {1}.",
        "Нет вкладки «{0}». Больше всего на неё похожа «{2}»."
        "Если это она, скажите об этом в файле вопросов. Если нет, добавьте такую вкладку с заголовками {1}.";
    TOO_MANY_TITLES: "More than {0} filled rows stand above these headings." "Remove some of them.",
        "Над этими заголовками больше {0} заполненных строк." "Удалите часть из них.";
    ALL_REJECTED: "\"{0}\" is 100% or more, so no blank would give a good part."
        "Write 3% as 3% or as 0.03.",
        "«{0}» — 100% или больше: ни одна заготовка не даст годной детали."
        "Пишите 3% как 3% или как 0,03.";
    HOLDS_ITSELF: "A product holds itself: {0}."
        "Remove one of these rows.",
        "Изделие входит само в себя: {0}."
        "Удалите одну из этих строк.";
    BILL_TOO_DEEP: "Products are nested more than {0} levels deep."
        "Leave out some of the levels between.",
        "Изделия вложены глубже, чем на {0} уровней."
        "Уберите часть промежуточных уровней.";
    TWO_BILLS: "\"{0}\" has other components here than at {1}."
        "Make them the same, or give one of the two another code.",
        "У «{0}» здесь другой состав, чем в {1}."
        "Сделайте их одинаковыми или дайте одному другой код.";
    NOT_A_LEVEL: "This row has no level."
        "Give a number, higher by one than that of the row which holds it.",
        "У этой строки нет уровня."
        "Укажите число, на единицу большее, чем у строки, в которую она входит.";
    BOUGHT_OR_MISSPELT: "\"{0}\" is neither a part nor a product, so it counts as bought in."
        "If you meant the part \"{1}\", correct the code.",
        "«{0}» — не деталь и не изделие, поэтому считается покупным."
        "Если это деталь «{1}», исправьте код.";
    NEED_TOO_GREAT: "The orders come to more than {1} blanks of \"{0}\"."
        "Check the orders, the quantities per product and the reject rate.",
        "По заказам нужно больше {1} заготовок «{0}»."
        "Проверьте заказы, количества на изделие и процент брака.";
    NO_GOOD_PARTS: "A share of good parts must be above 0 and at most 100%."
        "Write 97% as 97% or as 0.97.",
        "Выход годных должен быть больше 0 и не больше 100%."
        "Пишите 97% как 97% или как 0,97.";
    RESERVES_WOULD_DO: "Drawing on the reserves would do: without them, a plan keeps the limits."
        "Lower the safety stock or the safety days, or add what is asked for below.",
        "Страхового запаса хватило бы: без него план укладывается в ограничения."
        "Уменьшите страховой запас или добавьте то, что указано ниже.";
    RESERVES_WOULD_NOT_DO: "Drawing on the reserves would not do: no plan without them was found to keep the \
        limits either."
        "",
        "Страхового запаса не хватило бы: и без него не найден план, который укладывается в ограничения."
        "";
    WEIGHT_WITHOUT_UNIT: "\"{0}\" does not say whether it is in kg or tonnes."
        "Put the unit in the heading.",
        "Для «{0}» не сказано, килограммы это или тонны."
        "Укажите единицу в заголовке.";
    MATERIAL_UNKNOWN: "\"{0}\" is not on the Materials tab, so its row was left out."
        "If it is one of the sheets, correct the code.",
        "«{0}» нет на вкладке «Материалы», поэтому строка не учтена."
        "Если это один из листов, исправьте код.";
    COUNT_REPLACED: "The lots on the tab \"{0}\" were taken in place of this count."
        "",
        "Вместо этого остатка взяты партии с вкладки «{0}»."
        "";
    NO_LOTS: "This material has no lot on the tab \"{0}\", so the plan takes as many sheets as it needs."
        "If there are none, give it 0 sheets in store.",
        "У этого материала нет партий на вкладке «{0}», поэтому план берёт столько листов, сколько нужно."
        "Если листов нет, укажите для него остаток 0.";
    ORDER_EMPTY: "This order has no quantity, so it was left out."
        "Type its quantity, or delete the row.",
        "У этого заказа нет количества, поэтому он не учтён."
        "Впишите количество или удалите строку.";
    ORDER_OVERDUE: "This order is overdue, and counts from {0}."
        "If it has arrived, enter it as received. If it will be later, move its date.",
        "Этот заказ просрочен и учтён с первого месяца ({0})."
        "Если он пришёл, отметьте получение. Если придёт позже, перенесите срок.";
    DAYS_WITHOUT_HOURS: "The working days set no limit, as the hours of a day are not known."
        "Add the setting Shear hours per day.",
        "Рабочие дни ничего не ограничивают: неизвестно, сколько часов в дне."
        "Добавьте параметр «Часов ножниц в день».";
    HOURS_WITHOUT_DAYS: "The hours of a day set no limit, as the working days are not known."
        "Add a row Working days to the Limits tab.",
        "Часы в день ничего не ограничивают: неизвестны рабочие дни."
        "Добавьте строку «Рабочие дни» на вкладку «Ограничения».";
    OVER_SHEETS_UNBOUGHT: "{0} needs {1} more sheets of {2}."
        "If it can be bought, give it an Order lead time on the Materials tab, and the result will say what to \
        order. Or add the sheets to its deliveries.",
        "{0}: не хватает листов {2} — {1}."
        "Если его можно докупить, укажите «Срок поставки» на вкладке «Материалы», и в результате будет список \
        закупок. Или добавьте листы в поставки.";
    ROWS_SUM_UP: "The rows labelled \"{0}\" add up the others of their part and date, and were left out."
        "",
        "Строки с подписью «{0}» равны сумме остальных строк своей детали и даты и не учтены."
        "";
}
