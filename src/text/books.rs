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
    OPENING_TODAY: "Opening, today's way", "На начало, нынешний способ";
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
    YEAR_NOTE: "A closed month stands as its report has it, against a shop that met the same use today's way. \
        Books has the working. Months of the Cuts tab are at the workbook's present prices until a report after \
        them is closed.",
        "Закрытый месяц остаётся таким, как в его отчёте, в сравнении с цехом, который покрыл тот же расход \
        нынешним способом. Расчёт — на вкладке «Учёт». Месяцы с вкладки «Резка» даны в нынешних ценах книги, \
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
        "изменившиеся остатки в книге, как пересчёт на первое число месяца {0}";

    BOOKS: "Books", "Учёт";
    BOOKS_HOLDS: "The working of Year", "Расчёт для «Итогов года»";
    BOOKS_NOTE: "Each closed month's runs, steel and blanks, from its report. Blanks without a saving are used \
        first, and the others at their mean saving.",
        "Партии, металл и заготовки каждого закрытого месяца, по его отчёту. Сначала расходуются заготовки без \
        экономии, остальные — по средней экономии.";
    SHEETS_CUT: "Sheets cut", "Листов по факту";
    SAVED: "Saving less set-up", "Экономия за вычетом наладки";
    SAVED_AS_PLANNED: "The same as planned", "То же по плану";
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
    CLOSING_TODAY: "Closing, today's way", "На конец, нынешний способ";
    CHARGES: "Carry, leftover and set-up cost, less today's", "Плата за запас и наладки сверх нынешних";
    TODAY_PAYS_MORE: "Today's way would pay beyond the plan", "Нынешний способ переплатил бы против плана";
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
    ADVISED_ORDERS: "the steel that Purchases advised in closed months, as on order",
        "металл из вкладки «Закупки» закрытых месяцев, как заказанный";
}
