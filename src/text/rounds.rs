//! The result's words for planning month after month: cuts, changes, actuals and scenarios.

texts! {
    CUTS_HOLDS: "To copy into your workbook, for what was really cut", "Скопируйте в свою книгу, чтобы вписать, что разрезано";
    CUTS_NOTE: "Copy this tab into your workbook, in place of the old one. When a month is over, type what was cut into the shaded column (0 for a run that was not), and move the setting that names the first month to plan. A figure typed for a month ahead makes that run firm.",
        "Скопируйте эту вкладку в свою книгу вместо прежней. По окончании месяца впишите в затенённый столбец, сколько разрезано (0, если партию не резали), и передвиньте в «Параметрах» первый месяц плана. Число, вписанное в будущий месяц, закрепляет партию.";
    CUTS_NOTE_WITH_REPORTS: "This plan's runs as plain values, for other programs. You need not copy them anywhere: type what was cut into the month's report.",
        "Партии этого плана простыми значениями, для других программ. Копировать их никуда не нужно: что разрезано, вписывают в месячный отчёт.";
    STARTING_STOCK: "Starting stock", "Запас на начало плана";
    BACKLOG_NOTICE: "{0} first makes good a backlog, in blanks: {1}.", "{0}: сначала покрывается недодел, в заготовках: {1}.";
    COUNTS_NOTICE: "Taken as of the first day of {0}: {1}. Renew them each month.", "Принято на первое число {0:of}: {1}. Обновляйте эти числа каждый месяц.";
    FIRM_NOTICE: "Firm runs, which are cut as they were typed, whatever the needs and the rules: {0}.",
        "Закреплённых партий, которые режут как вписано, невзирая на потребность и правила: {0}.";
    CHANGES_NOTICE: "{0} of the earlier plan's {1} runs stand as they were. New runs: {2}.", "Партий прежнего плана осталось без изменений: {0} из {1}. Новых партий: {2}.";

    // Changes.
    CHANGES: "Changes", "Изменения";
    CHANGES_HOLDS: "The runs that differ from the earlier plan", "Партии, которые отличаются от прежнего плана";
    CHANGES_NOTE: "In sheets. Every other run stands as it was. A run changes where the needs or the limits demand it, or where that adds enough to the gain.",
        "В листах. Остальные партии не изменились. Партия меняется, когда этого требуют потребность или ограничения либо когда это заметно добавляет к выигрышу.";
    WHAT_CHANGED: "What changed", "Что изменилось";
    EARLIER_PLAN: "Earlier plan", "Прежний план";
    ADDED: "new", "новая";
    DROPPED: "dropped", "отменена";
    REWORDED: "other details", "другие подробности";
    RESIZED: "other sheets", "другое число листов";

    // Actuals.
    ACTUALS: "Actuals", "План-факт";
    ACTUALS_HOLDS: "Plan against actual for the past months, and the stock they left", "План и факт прошедших месяцев и оставшийся запас";
    ACTUALS_NOTE: "The past months, at the prices that the workbook has now. A saving is the sheets times their pattern's cutting saving; the last table has each run.",
        "Прошедшие месяцы в нынешних ценах книги. Экономия — число листов, умноженное на экономию их раскроя; каждая партия показана в последней таблице.";
    PAST_RUNS: "Each past run", "Партии прошедших месяцев";
    SHEETS_PLANNED: "Sheets planned", "Листов по плану";
    SHEETS_ACTUAL: "Sheets cut", "Листов по факту";
    METAL_PLANNED: "Metal planned", "Металл по плану";
    METAL_ACTUAL: "Metal cut", "Металл по факту";
    COST_PLANNED: "Metal cost planned", "Стоимость по плану";
    COST_ACTUAL: "Metal cost actual", "Стоимость по факту";
    SAVING_PLANNED: "Saving planned", "Экономия по плану";
    SAVING_REALISED: "Saving realised", "Экономия по факту";
    SAVING_DIFFERENCE: "Difference in saving", "Разница в экономии";
    STOCK_AT_START: "Stock at the start of {0}", "Запас на начало месяца: {0}";
    BOOKS_NOTE: "By the books: opening stock + blanks cut − blanks used. The first planned month makes good any backlog.",
        "По учёту: начальный запас + нарезано − использовано. Недодел покрывается в первом месяце плана.";
    COUNTS_NOTE: "By the books: opening stock + blanks cut − blanks used. A count takes its place, for this round only. Before the next round, clear the counts and paste the corrected opening stock into your Parts tab.",
        "По учёту: начальный запас + нарезано − использовано. Фактический остаток заменяет это число только в нынешнем расчёте. Перед следующим очистите его и вставьте исправленный начальный запас на вкладку «Детали».";
    BLANKS_CUT: "Blanks cut", "Нарезано";
    BLANKS_USED: "Blanks used", "Использовано";
    BY_THE_BOOKS: "By the books", "По учёту";
    COUNT_DIFFERENCE: "Count difference", "Расхождение";
    DIFFERENCE_AT_COST: "Difference at cost", "Расхождение по себестоимости";
    CORRECTED_OPENING: "Corrected opening stock", "Исправленный начальный запас";
    BACKLOG: "Backlog", "Недодел";

    // Scenarios.
    SCENARIOS_HOLDS: "Each what-if beside this plan", "Каждый сценарий рядом с этим планом";
    SCENARIOS_NOTE: "Each scenario with figures was planned and audited in full, and gains over current practice under the same changes. Its figures come from the program. To see its plan, make those changes in the workbook itself.",
        "Каждый сценарий с числами полностью рассчитан и проверен; выигрыш дан по сравнению с нынешним способом при тех же изменениях. Числа получены программой. Чтобы увидеть его план, внесите эти изменения в саму книгу.";
    AGAINST_THIS_PLAN: "Gain against this plan's", "Разница с выигрышем этого плана";
    OUT_OF_TIME: "ran out of time", "не хватило времени";
}
