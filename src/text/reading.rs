//! The account of how a workbook was read.

texts! {
    TITLE: "How the workbook was read", "Как прочитана книга";
    TABLE_AT: "{0}: tab \"{1}\", {2}; rows read: {3}", "{0}: вкладка «{1}», {2}; прочитано строк: {3}";
    CELL_AND_VALUE: "{0} \"{1}\"", "{0} «{1}»";
    AND_OTHERS: "{0} The same goes for {1} more: {2}.", "{0} То же ещё в {1} яч.: {2}.";
    BY_MONTH: "Needs by month", "Потребность по месяцам";

    PASSED_OVER: "Passed over", "Пропущено";
    TAB: "the whole tab", "вся вкладка";
    TAB_SKIPPED: "the whole tab, as the Mapping tab says", "вся вкладка, как указано в «Соответствиях»";
    COLUMNS: "columns", "столбцы";
    COLUMNS_WITHOUT_HEADING: "columns with no heading", "столбцы без заголовка";
    SETTINGS: "settings", "параметры";
    ROWS_ABOVE: "rows above the headings", "строки над заголовками";
    ROWS_OF_TOTALS: "rows of totals", "строки итогов";
    ROWS_OF_HEADINGS: "further rows of headings", "повторные строки заголовков";
    ROWS_OF_NOTES: "rows of notes", "строки примечаний";
    ROWS_OF_OTHER_PARTS: "rows of other items", "строки других позиций";
    ROWS_STRUCK: "rows that are struck through", "зачёркнутые строки";
    FIGURES_STRUCK: "figures that are struck through", "зачёркнутые числа";
    ROWS_CLOSED: "rows that are cancelled or closed", "отменённые и закрытые строки";
    ROWS_SKIPPED: "rows that the Mapping tab skips", "строки, пропущенные по «Соответствиям»";

    TOTALS: "Totals to compare with your own", "Итоги для сверки с вашими";
    PARTS: "Parts", "Деталей";
    MATERIALS: "Materials", "Материалов";
    NEW_PATTERNS: "New patterns", "Новых раскроев";
    OPENING_STOCK: "Blanks in opening stock", "Заготовок в начальном запасе";
    MONTHS: "Months, {0} to {1}", "Месяцев, {0} – {1}";
    NEEDED: "Blanks needed in all", "Нужно заготовок всего";
    NEEDED_IN: "Blanks needed in {0}", "Нужно заготовок: {0}";

    KG: "kg", "кг";
    GRAM: "g", "г";
    TONNE: "tonne", "т";
    TON: "ton of 1,000 kg", "т";
    SHORT_TON: "ton of 2,000 lb", "т в 2000 фунтов";
    LONG_TON: "ton of 2,240 lb", "т в 2240 фунтов";
    HUNDRED_KG: "100 kg", "100 кг";
    LB: "lb", "фунт";
    OUNCE: "oz", "унция";
    CWT: "100 lb", "100 фунтов";
    MM: "mm", "мм";
    CM: "cm", "см";
    METRE: "m", "м";
    INCH: "inches", "дюймы";
    FOOT: "feet", "футы";
    PIECE: "pieces", "штуки";
    MONTH: "months", "месяцы";
    WEEK: "weeks (30 days a month)", "недели (30 дней в месяце)";
    DAY: "days (30 a month)", "дни (30 в месяце)";
    HOUR: "hours", "часы";
    MINUTE: "minutes", "минуты";
    PERCENT: "%", "%";
    PER: "per {0}", "за {0}";
    PER_SHEET: "per sheet", "за лист";
    FOR_ONE: "for one", "за единицу";
    TIMES: "{0} × {1}", "{0} × {1}";
    FIGURE: "{0} {1}", "{0} {1}";
    SIZE: "{0} × {1} {2}", "{0} × {1} {2}";
    AS_PERCENT: "as a percentage", "как процент";
    AS_DATE: "as a date or a time", "как дату или время";
    WITH_LABEL: "with \"{0}\"", "с подписью «{0}»";
    ROWS_BLOCKED: "rows of stock that is blocked, rejected or in quarantine",
        "строки заблокированного, бракованного и карантинного запаса";
    LEAVING_OUT: "leaving out {0}", "исключены {0}";
    NO_NEEDS: "figures whose label says that they are no needs",
        "числа, которые по своей подписи не являются потребностью";
    ROWS_OF_GROUPS: "rows that sum up or break down the rows of parts", "строки итогов и расшифровок для строк деталей";
    ROWS_OF_OPERATIONS: "rows of an order's further operations", "строки следующих операций заказа";
    AS_SHARE: "a share, so that 0.03 is 3%", "доля: 0,03 означает 3%";
    PRODUCTS: "Products", "Изделий";
    ROWS_BOUGHT_IN: "rows of components that are bought in", "строки покупных комплектующих";
    ROWS_REPEATED: "rows that repeat a product's components", "строки, повторяющие состав изделия";
    SETTINGS_ON: "the settings on the tab \"{0}\"", "параметры с вкладки «{0}»";
    ROWS_TOO_LATE: "orders that are due after the last month", "заказы со сроком позже последнего месяца";
    ROWS_CLOSED_MONTHS: "figures of months that a report has closed", "числа месяцев, закрытых отчётом";
    ROWS_UNREADABLE: "rows with a cell that cannot be read", "строки с нечитаемой ячейкой";
    GROUP: "Row above", "Строка выше";
    ITEM_OF_GROUP: "Item in the row above", "Позиция в строке выше";
    MONTH_OF_GROUP: "Month in the row above", "Месяц в строке выше";
    ROWS_OF_OTHER_DAYS: "counts and balances of earlier days", "остатки на более ранние даты";
    ROWS_OF_OTHER_BILLS: "a product's other bills", "другие спецификации изделия";
    ROWS_UNDATED: "orders without a date", "заказы без даты";
    ROWS_WITHOUT_WEIGHT: "items without a weight", "позиции без массы";
    ROWS_OF_RETURNS: "returns", "возвраты";
    ROWS_OF_STEEL: "rows of steel", "строки металла";
    ROWS_OF_MONEY: "rows of money", "строки с суммами";
    ROWS_USED_UP: "coils that are used up", "израсходованные рулоны";
}
