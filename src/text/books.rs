//! The month's report, and the result's account of the closed months.

texts! {
    MONTH_TAB: "Month", "Месяц";
    RUNS: "Runs", "Партии";
    BLANKS: "Blanks", "Заготовки";
    STEEL: "Steel", "Металл";
    YIELDS: "Yields", "Выход";
    AHEAD: "Runs ahead", "Партии вперёд";
    FORECAST: "Needs ahead", "Потребность вперёд";
    GAINS: "Gains ahead", "Выигрыш вперёд";
    EARLIER: "Earlier months", "Прежние месяцы";

    CLOSED: "Closed", "Закрыт";
    VERSION: "Format version", "Версия формата";
    CLOSED_IS: "When the month is over: type what differed from the plan on the other tabs, choose yes here, and \
        save.",
        "Когда месяц окончен: впишите на других вкладках, что отличалось от плана, выберите здесь «да» и \
        сохраните.";
    RUNS_IS: "Sheets that were cut: empty means as planned, and 0 not cut. Add unplanned runs in the empty rows.",
        "Сколько листов разрезано: пусто — по плану, 0 — не резали. Внеплановые партии впишите в пустые строки.";
    BLANKS_IS: "Used: what this month's orders took or are still owed; empty means the need. Counted stock and \
        Still owed: at the month's end; empty means as the books have it.",
        "Израсходовано: сколько пошло или причитается на заказы этого месяца; пусто — потребность. Фактический \
        остаток и Недодано: на конец месяца; пусто — по учёту.";
    STEEL_IS: "Sheets in store: at the month's end; empty means as the books have it. Price paid: for one sheet; \
        empty means the planned price.",
        "Листов на складе: на конец месяца; пусто — по учёту. Цена закупки: за лист; пусто — плановая.";
    OPENING: "Opening", "На начало";
    NEED: "Need", "Потребность";
    USED: "Used", "Израсходовано";
    OWED: "Still owed", "Недодано";
    PRICE_PAID: "Price paid", "Цена закупки";
    PLANNED_PRICE: "Planned price", "Плановая цена";
    EXPECTED: "Closing, if all goes to plan", "На конец, если всё по плану";
    FOUND_AT_START: "Found at the start", "Найдено на начало";
    SAVING_IN_STOCK: "Saving in stock", "Экономия в запасе";
    NEW_IN_STOCK: "New-pattern blanks in stock", "Заготовок новых раскроев в запасе";
    OPENING_TODAY: "Opening, current practice", "На начало, нынешний способ";
    // A hidden column of the report, whose name is part of its format.
    OPENING_TODAY_KEPT: "Opening, today's way", "На начало, нынешний способ";
    RESERVE: "Reserve", "Страховой запас";
    MEAN_SAVING: "Planned saving per blank", "Плановая экономия на заготовку";
    FACTORY_YIELD: "Factory yield", "Заводской выход";
    WRITE_OFF: "Loss per blank left", "Потеря на оставшуюся заготовку";
    STOCK_AS_READ: "Stock in the workbook", "Запас в книге";
    COUNT_AS_READ: "Count in the workbook", "Пересчёт в книге";
    ORDERS_AS_READ: "Open orders in the workbook", "Открытые заказы в книге";
    PERIOD_NEED: "Net need of the period", "Чистая потребность периода";
    SAVING: "Saving per sheet", "Экономия на лист";
    GAIN: "Gain", "Выигрыш";

    YEAR: "Year", "Итоги года";
    YEAR_HOLDS: "The gain as first planned and as realised, and the stock's value",
        "Выигрыш по первому плану и по факту, стоимость запаса";
    YEAR_NOTE: "A closed month stands as its report has it, against a shop that met the same use by current practice. \
        Its budget is the first plan that held it. Books has the working. Months of the Cuts tab are at the workbook's present prices until a report after \
        them is closed.",
        "Закрытый месяц остаётся таким, как в его отчёте, в сравнении с цехом, который покрыл тот же расход \
        нынешним способом. Его бюджет — первый план, в который он вошёл. Расчёт — на вкладке «Учёт». Месяцы с вкладки «Резка» даны в нынешних ценах книги, \
        пока не закрыт отчёт после них.";
    IS_CLOSED: "closed", "закрыт";
    IS_PLANNED: "planned", "план";
    FIRST_PLANNED: "Gain as first planned", "Выигрыш по первому плану";
    REALISED: "Gain realised", "Выигрыш по факту";
    OUTLOOK: "Outlook: realised, then this plan", "Прогноз: факт, затем этот план";
    WHY: "Why they differ", "Причины отклонения";
    VOLUME: "Volume", "Объём";
    PRICES: "Prices", "Цены";
    SHEETS_OFF_PLAN: "Sheets beyond or short of the plan", "Листы сверх плана или меньше";
    LOST: "Blanks lost or found", "Недостачи и излишки заготовок";
    ANEW: "Planning anew, and the rest", "Перепланирование и прочее";
    DIFFERENCE: "Realised less first planned", "Факт минус первый план";
    STOCK_VALUES: "Stock at the month's end", "Запас на конец месяца";
    BLANKS_VALUE: "Blanks, at their factory cost", "Заготовки, по заводской себестоимости";
    SHEETS_VALUE: "Sheets, where they are counted", "Листы, где ведётся их счёт";
    YEAR_NOTICE: "Months closed: {0}, with a gain of {1}. See Year.",
        "Закрыто месяцев: {0}, выигрыш за них {1}. См. вкладку «Итоги года».";
    ALL_CLOSED: "Every month of the needs is closed. Add the months to come, and the books carry on.",
        "Все месяцы потребности закрыты. Добавьте следующие месяцы, и учёт продолжится.";
    REPORT_LINE: "When the month is over, fill in {0}", "По окончании месяца заполните {0}";
    COUNTED_ANEW: "the workbook's changed stock figures, as a count on the first day of {0}",
        "изменившиеся остатки в книге, как пересчёт на первое число {0:of}";

    BOOKS: "Books", "Учёт";
    BOOKS_HOLDS: "The working of Year", "Расчёт для «Итогов года»";
    BOOKS_NOTE: "Each closed month's runs, steel and blanks, from its report. Blanks without a saving are used \
        first, and the others at their mean saving.",
        "Партии, металл и заготовки каждого закрытого месяца, по его отчёту. Сначала расходуются заготовки без \
        экономии, остальные — по средней экономии.";
    SHEETS_CUT: "Sheets cut", "Листов по факту";
    SAVED: "Saving less set-up", "Экономия за вычетом наладки";
    BLANKS_OF_RUNS: "The blanks of each run", "Заготовки каждой партии";
    SHARE_OF_SAVING: "Share of the sheet's weight", "Доля в весе заготовок листа";
    CUT: "Cut", "Нарезано";
    CUT_NEW: "Cut by new patterns", "Нарезано новыми раскроями";
    SAVING_CUT: "Saving on them", "Экономия на них";
    FIRST_PRICE: "Price as first planned", "Цена по первому плану";
    CLOSING: "Closing", "На конец";
    VALUE: "Value", "Стоимость";
    PAID_BEYOND_PLAN: "Paid beyond the plan", "Уплачено сверх плана";
    PAID_BEYOND_FIRST: "Paid beyond the first plan", "Уплачено сверх первого плана";
    BY_THE_BOOKS: "By the books", "По учёту";
    CALLED_FOR: "Called for", "Затребовано";
    FOUND: "Found, or lost", "Излишек или недостача";
    SAVING_AT_END: "Saving in stock at the end", "Экономия в запасе на конец";
    CLOSING_TODAY: "Closing, current practice", "На конец, нынешний способ";
    CHARGES: "Carry, leftover and set-up cost, less current practice's", "Плата за запас и наладки сверх нынешних";
    TODAY_PAYS_MORE: "Current practice would pay beyond the plan", "Нынешний способ переплатил бы против плана";
    TODAY_PAYS_MORE_THAN_FIRST: "And beyond the first plan", "И против первого плана";
    FIRST_NEED: "Need as first planned", "Потребность по первому плану";
    PLANNED_STOCKS: "The planned months' stock, by value", "Запас плановых месяцев, по стоимости";
    FOLLOWS: "Follows a closed report", "Следует за закрытым отчётом";
    DRAWN: "Drawn from the reserve, until its next run", "Взято из страхового запаса до следующей партии";
    HAD_AFTER_DRAWING: "Blanks to be had, less that", "Нужно заготовок за вычетом этого";
    ALL_NEW: "With those cut", "Вместе с нарезанными";
    ALL_SAVING: "With the saving cut", "Вместе с новой экономией";
    ORDERS_AHEAD: "Orders ahead", "Заказы вперёд";
    ALL_ORDERS_AS_READ: "All orders in the workbook", "Все заказы в книге";
    BOOKED_COILS: "the coils that the month reports have left in store", "рулоны, оставшиеся на складе по месячным отчётам";
    ADVISED_ORDERS: "the steel orders of the closed months' reports",
        "заказы металла из отчётов за закрытые месяцы";

    // The report's orders and receipts of steel.
    ORDERED: "Ordered", "Заказано";
    ADVISED_IN: "Advised in", "Рекомендовано в месяце";
    OTHER_DELIVERIES: "Deliveries on Limits", "Поставки в ограничениях";
    LISTED_DUE: "Due by the order list", "Ожидается по списку заказов";
    TAKEN_AS_COME: "Open, but taken as received", "Открыто, но принято как полученное";
    RECEIPTS_BEFORE: "Received before the month", "Получено до начала месяца";
    RECEIVED_LAST_MONTH: "Received last month", "Получено в прошлом месяце";
    HAS_ORDER_LIST: "The workbook lists its orders", "В книге есть список заказов";
    LIST_RENEWED: "That list is renewed", "Этот список обновлён";
    RECEIVED_IS: "Received, on Steel: the sheets that came in the month; empty means the deliveries, less what your \
        list of purchase orders shows as overdue.",
        "Получено, на вкладке «Металл»: сколько листов пришло за месяц; пусто — поставки за вычетом того, что \
        просрочено по вашему списку заказов поставщикам.";
    ORDERS_IS: "The sheets that were advised, by the month in which they are due. Ordered: empty means as advised, and \
        0 not ordered. Add other orders in the empty rows.",
        "Рекомендованные заказы в листах, по месяцу поставки. Заказано: пусто — как рекомендовано, 0 — не \
        заказывали. Другие заказы впишите в пустые строки.";

    // Which day the workbook's stock is of.
    STOCK_DAY: "The workbook's stock is of", "Остатки в книге даны на";
    EXPORTS: "Fresh stock figures", "Свежие остатки";
    STOCK_DAY_IS: "Say above which day they are of only when cutplan asks. Only those of the month's first day are \
        a count.",
        "Укажите выше, на какой день они даны, только если cutplan спросит. Пересчётом считаются лишь остатки на \
        первое число месяца.";
    FIRST_DAY: "the month's first day", "первое число месяца";
    DAY_WITHIN: "a day within the month", "день внутри месяца";
    LAST_DAY: "the month's last day", "последнее число месяца";
    EARLIER_DAY: "an earlier month", "более ранний месяц";
    STOCK_DAY_TAKEN: "The stock was taken as of", "Остатки приняты на";
    ANSWER_USED: "The answer was used", "Ответ учтён";
    FIRST_DAY_COUNT: "Counted on the first day", "Пересчёт на первое число";
    OWED_AT_START: "Owed at the start", "Недодано на начало";
    MONTH_ORDERS: "Orders of the month", "Заказы месяца";

    // What a report keeps in order to notice changes.
    SEAL: "cutplan seal", "Контроль cutplan";
    ON_RECORD: "Months on record", "Учтённые месяцы";
    MOVED: "{0} by {1}, from {2} to {3}", "«{0}» — на {1}, с {2} до {3}";

    // Year, and its working on Books.
    YEARS_NOTICE: "Months closed in {0}: {1}, with a gain of {2}. See Year, which has the earlier years too.",
        "Закрыто месяцев в {0} году: {1}, выигрыш за них {2}. См. вкладку «Итоги года», где есть и прежние годы.";
    TIMING: "Blanks cut earlier or later than first planned", "Резка раньше или позже первого плана";
    OTHER_PATTERNS: "Other patterns than first planned", "Другие раскрои, чем в первом плане";
    OTHER_SET_UPS: "More or fewer set-ups than first planned", "Больше или меньше наладок, чем в первом плане";
    CARRYING: "Carrying stock, and current practice's set-ups", "Плата за запас и наладки нынешнего способа";
    // A hidden column of the report, whose name is part of its format.
    CARRYING_KEPT: "Carrying stock, and today's set-ups", "Плата за запас и наладки нынешнего способа";
    BLANKS_MOVEMENT: "Blanks by value, in the closed months", "Движение заготовок по стоимости, закрытые месяцы";
    SHEETS_MOVEMENT: "Steel by value, in the closed months", "Движение металла по стоимости, закрытые месяцы";
    BLANKS_OPENING: "Blanks at the start", "Заготовки на начало";
    BLANKS_REVALUED: "Blanks revalued, or parts added and dropped", "Переоценка заготовок, новые и снятые детали";
    BLANKS_RECEIVED: "Blanks received from the shear", "Заготовки, поступившие с резки";
    BLANKS_ISSUED: "Blanks used", "Израсходованные заготовки";
    BLANKS_FOUND: "Differences in counts of blanks", "Расхождения при пересчёте заготовок";
    BLANKS_CLOSING: "Blanks at the end", "Заготовки на конец";
    BLANKS_CHECK: "Check of the blanks, which must be 0", "Проверка заготовок: должен быть 0";
    SHEETS_OPENING: "Sheets at the start", "Листы на начало";
    SHEETS_REVALUED: "Sheets revalued, or materials added and dropped", "Переоценка листов, новые и снятые материалы";
    SHEETS_RECEIVED: "Sheets received", "Полученные листы";
    SHEETS_ISSUED: "Sheets used", "Раскроенные листы";
    SHEETS_FOUND: "Sheets lost or found", "Недостачи и излишки листов";
    SHEETS_CLOSING: "Sheets at the end", "Листы на конец";
    SHEETS_CHECK: "Check of the steel, which must be 0", "Проверка металла: должен быть 0";
    THREE_STOCKS: "The planned months' blanks: from Economics, by way of Summary, to this tab",
        "Заготовки плановых месяцев: от «Экономики» через «Сводку» к этой вкладке";
    CUT_AHEAD: "Cut ahead by this plan, less its saving (Economics)", "Задел этого плана за вычетом экономии («Экономика»)";
    OPENING_LEFT: "Plus the starting stock not yet used", "Плюс ещё не израсходованный начальный запас";
    WITH_OPENING: "Stock beyond the reserves (Summary has its peak)", "Запас сверх страхового (его пик — в «Сводке»)";
    SAVING_AHEAD: "Plus the saving on the blanks cut ahead", "Плюс экономия на заделе";
    RESERVES_HELD: "Plus the reserves", "Плюс страховой запас";
    ALL_BLANKS: "All blanks in store, at their factory cost", "Все заготовки на складе, по заводской себестоимости";
    FIRST_RUNS: "Runs as first planned", "Партии по первому плану";
    RUN_SAVING: "Saving as planned", "Экономия по плану";
    RUN_SET_UP: "Set-up as planned", "Наладка по плану";
    CUT_AS_PLANNED: "To be cut, as planned", "Нарезать по плану";
    FIRST_CUT: "To be cut, as first planned", "Нарезать по первому плану";
    IN_STORE_AT_START: "In store at the start", "На складе на начало";
    OF_THEM_RESERVE: "Of the blanks, the reserve", "Из заготовок — страховой запас";
    ISSUED: "Issued", "Выдано";
}
