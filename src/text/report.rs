//! The result workbook.

texts! {
    BLANK: "", "";
    KG: "kg", "кг";
    LB: "lb", "фунт";
    MM: "mm", "мм";
    INCHES: "in", "дюйм";
    SHORT_TONS: "tons", "кор. т";
    TONNES: "t", "т";
    PAGE_OF: "Page {0} of {1}", "Стр. {0} из {1}";

    SUMMARY: "Summary", "Сводка";
    CUTTING_PLAN: "Cutting plan", "План раскроя";
    LAYOUTS: "Layouts", "Схемы";
    CARRYOVER: "Carryover", "Задел";
    STOCK: "Stock", "Запасы";
    METAL: "Metal", "Металл";
    ECONOMICS: "Economics", "Экономика";
    ALTERNATIVES: "Alternatives", "Варианты";
    PRICES: "Prices", "Оценки";
    CHECKS: "Checks", "Проверки";

    // Figures that several tabs name.
    SHEETS: "Sheets", "Листов";
    SHEETS_TODAY: "Sheets, current practice", "Листов сейчас";
    BLANKS_PER_SHEET: "Blanks per sheet", "Заготовок из листа";
    BLANKS_WEIGHT: "Weight of blanks", "Вес заготовок";
    WASTE_AVOIDED: "Waste avoided", "Экономия на отходах";
    CUTTING_SAVING: "Cutting saving", "Экономия на раскрое";
    SAVING_IN_PROCESS: "Capital freed in process", "Снижение НЗП";
    PROCESS_CREDIT: "Process credit", "Снижение платы за фонды";
    CARRY_CHARGE: "Carry charge", "Плата за задел";
    PROFIT: "Profit", "Прибыль";
    LEFTOVER_COST: "Leftover cost", "Затраты на излишки";
    LEFTOVER_COST_TODAY: "Leftover cost, current practice", "Нынешние затраты на излишки";
    GAIN: "Gain", "Выигрыш";
    WRITTEN_OFF: "Written off", "Списано";
    PEAK_STOCK: "Peak stock, opening stock included", "Наибольший запас, включая начальный";
    PEAK_STOCK_CUT: "Peak stock cut ahead", "Наибольший задел";
    TODAY: "Current practice", "Сейчас";
    THIS_PLAN: "This plan", "Этот план";
    WHOLE_PERIOD: "Whole period", "За период";
    WARNINGS: "Warnings", "Предупреждения";
    NOTHING_TO_CUT: "Nothing to cut", "Резать нечего";

    // Summary.
    SUMMARY_TITLE: "Cutting plan for {0}", "План раскроя: {0}";
    IN_WHOLE_SHEETS: "in whole sheets", "в целых листах";
    IN_FRACTIONS: "the ideal plan, in fractions of sheets", "идеальный план, в долях листов";
    MONEY_IN: "money in {0}", "валюта: {0}";
    GAIN_OVER_TODAY: "Gain over current practice", "Выигрыш за период";
    ALL_CHECKS_HOLD: "All checks hold.", "Все проверки сходятся.";
    SOME_CHECK_FAILS: "A check fails: see the Checks tab.", "Проверка не сходится: см. вкладку «Проверки».";
    MORE_WARNINGS: "The Checks tab lists all {0} warnings.", "Все предупреждения ({0}) перечислены на вкладке «Проверки».";
    COMPOSITION: "From the cash saved to the gain", "От денежной экономии к выигрышу";
    METAL_SAVED: "Saved on metal bought", "Экономия на закупке металла";
    METAL_SAVED_IS: "Current practice's metal cost less this plan's", "Нынешняя стоимость металла за вычетом плановой";
    SCRAP_FORGONE: "Change in scrap sold", "Изменение выручки за лом";
    SCRAP_FORGONE_IS: "Less waste leaves less scrap to sell", "Меньше отходов — меньше лома на продажу";
    NET_METAL_SAVED: "Saved on metal, net of scrap", "Экономия на металле за вычетом лома";
    NET_METAL_SAVED_IS: "The waste avoided, less the change in blanks left at the end", "Экономия на отходах за вычетом прироста заготовок (см. ниже)";
    CASH_SAVED: "Cash saved", "Денежная экономия";
    CASH_SAVED_IS: "What the period pays out less than in current practice", "На столько выплаты за период меньше нынешних";
    MORE_BLANKS: "Change in blanks left at the end", "Изменение остатка заготовок";
    MORE_BLANKS_IS: "Against current practice, at cost: paid for, and not yet used", "По сравнению с нынешним, по себестоимости";
    TYPED_COSTS: "Costs as typed, against prices", "Расхождение введённых затрат с ценами";
    TYPED_COSTS_IS: "The input's waste and blank costs differ from what its prices give", "Введённые стоимости отходов и заготовок не те, что следуют из цен";
    EXTRA_COST_IS: "New patterns take more work to cut", "Новые раскрои более трудоёмки";
    PROCESS_CREDIT_IS: "Capital charge saved, as blanks in process cost less", "Заготовки в производстве стоят дешевле";
    CARRY_CHARGE_IS: "Capital charge on blanks cut before they are needed", "Плата за фонды (стоимость капитала) по заготовкам, нарезанным раньше срока";
    LEFTOVER_COST_IS: "Charge on spare factory blanks, and write-offs", "Плата за лишние заводские заготовки и списание";
    LEFTOVER_COST_TODAY_IS: "What current practice would pay for its own leftovers", "Во что обошлись бы излишки при нынешнем раскрое";
    AGAINST_TODAY: "Against current practice, when each sheet is cut for one part", "В сравнении с тем, как режут сейчас: лист на одну деталь";
    CHANGE: "Change", "Изменение";
    CHANGE_SHARE: "Change in %", "Изменение, %";
    UTILISATION: "Metal utilisation", "Использование металла";
    NO_SHEET_WEIGHTS: "Tonnes and metal utilisation are not known: they need sheet weights on a Materials tab.",
        "Тоннаж и использование металла неизвестны: для них нужен вес листов на вкладке «Материалы».";
    NEARNESS: "How near the best possible", "Насколько план близок к лучшему возможному";
    BOUND: "No plan can gain more than", "Больше не даст ни один план";
    BOUND_IS: "The ideal plan's result, in fractions of sheets (see Alternatives), plus current practice's leftover cost",
        "Итог идеального плана в долях листов (см. «Варианты») плюс нынешние затраты на излишки";
    BOUND_OVER_LAYOUTS: "The ideal plan's result over every allowed layout (see Alternatives), plus current practice's leftover cost",
        "Итог идеального плана по всем допустимым схемам (см. «Варианты») плюс нынешние затраты на излишки";
    BOUND_BY_COUNTING: "It is proven that no plan in whole sheets does better", "Доказано, что лучшего плана в целых листах нет";
    BOUND_UNPROVEN: "A safe limit, as the ideal plan was not found exactly",
        "Верхняя оценка: идеальный план не найден точно";
    GAP: "Gap from this plan to that bound", "Отставание этого плана";
    GAP_SHARE: "The gap as a share of the bound", "То же в долях границы";
    IS_OPTIMAL: "This plan is optimal: it meets the bound", "План оптимален: он достигает границы";
    GAP_IS: "A better plan, if there is one, adds at most this much. Whole sheets seldom reach the bound",
        "Лучший план, если он есть, превысит этот не более чем на столько. В целых листах граница достижима редко";
    GAP_UNPROVEN: "The search ended early: this plan is valid, but not proven best", "Поиск не завершён: план допустим, но не доказано, что он лучший";
    GAIN_BY_MONTH: "Gain by month", "Выигрыш по месяцам";
    CONTENTS: "The other tabs", "Остальные вкладки";
    CUTTING_PLAN_HOLDS: "What to cut each month, as a table", "Что резать в каждом месяце, таблицей";
    LAYOUTS_HOLDS: "A picture of each pattern that is cut", "Рисунок каждого раскроя из плана";
    CARRYOVER_HOLDS: "Blanks that wait in stock, and what that costs", "Заготовки, которые ждут на складе, и плата за них";
    STOCK_HOLDS: "Each part's balance by month, and the next period's opening stock", "Баланс деталей по месяцам и запас на следующий период";
    METAL_HOLDS: "Sheets to issue by material and month, against current practice", "Отпуск листов по материалам и месяцам, в сравнении с нынешним";
    ECONOMICS_HOLDS: "The gain month by month", "Выигрыш по месяцам";
    ALTERNATIVES_HOLDS: "This plan beside four other ways to cut", "Этот план рядом с четырьмя другими способами";
    PATTERNS_HOLDS: "How each pattern's saving arises", "Откуда берётся экономия каждого раскроя";
    PRICES_HOLDS: "What one more blank needed would add to the profit", "Что добавила бы к прибыли ещё одна нужная заготовка";
    PARTS_HOLDS: "The input as it was read", "Исходные данные, как они прочитаны";
    CHECKS_HOLDS: "Reconciliations, warnings, and how the input workbook was read", "Сверки, предупреждения и то, как прочитана исходная книга";
    COLOURS: "Blue figures come from the input. Black ones are formulas, or the plan's own counts of sheets and blanks.",
        "Синие числа взяты из исходных данных. Чёрные — формулы или найденные планом количества листов и заготовок.";

    // Cutting plan and Layouts.
    CUTTING_NOTE: "From {0}. Cut these sheets at the start of each month. A factory pattern is the usual sheet of one part.",
        "По файлу {0}. Эти листы режут в начале каждого месяца. Заводской раскрой — обычный лист на одну деталь.";
    CUTTING_NOTE_FRACTIONAL: "From {0}. This is the ideal plan, in fractions of sheets: it is not for the shop.",
        "По файлу {0}. Это идеальный план в долях листов: он не для цеха.";
    NOT_PRINTED: "Not printed: sheets times each pattern's figures on the Patterns tab.", "Не печатается: число листов, умноженное на данные вкладки «Раскрои».";
    STRIPS: "Strips (mm)", "Полосы (мм)";
    STRIPS_AND_REST: "{0}, {1} {2} left", "{0}, остаток {1} {2}";
    LAYOUTS_NOTE: "Each picture is one sheet. Its width runs across the page, all to one scale. Where widths are known it shows the strips as they lie; otherwise each part's share by weight. The dark end is waste.",
        "Каждый рисунок — один лист. Его ширина идёт поперёк страницы, у всех в одном масштабе. Если известны ширины, полосы показаны так, как лежат, иначе — доли деталей по весу. Тёмный край — отход.";
    LAYOUTS_LEFT_OUT: "Only the {0} patterns that are cut most are drawn.", "Нарисованы только самые ходовые раскрои: {0}.";
    SHEETS_IN_PLAN: "sheets in the plan: {0}", "листов в плане: {0}";
    METAL_USED: "{0}% of the metal used", "использовано {0}% металла";
    STRIPS_TO_SCALE: "Strips: {0}.", "Полосы: {0}.";
    BY_WEIGHT: "Shares by weight; the waste is {0} {1}.", "Доли по весу; отход {0} {1}.";
    BY_WEIGHT_AND_COST: "Shares by weight; the waste is drawn by its cost of {0}.", "Доли по весу; отход показан по его стоимости {0}.";
    PART_BLANKS: "{0}: {1} blanks", "{0}: заготовок {1}";
    PIECES: "{0} pcs", "{0} шт.";
    WASTE: "waste", "отход";

    // Carryover.
    CARRYOVER_NOTE: "Blanks that are cut in one month and used in a later one, or never. Value is the blank's cost less its share of the pattern's saving. The charge is value × months held × the monthly capital charge: on new patterns it is the carry charge, on factory ones a leftover cost. Blanks never used are held through the last month.",
        "Заготовки, нарезанные в одном месяце и использованные позже или не использованные вовсе. Стоимость — себестоимость заготовки за вычетом её доли в экономии раскроя. Плата — стоимость × месяцы хранения × месячная плата за фонды: по новым раскроям это плата за задел, по заводским — затраты на излишки. Неиспользованные заготовки хранятся до конца периода.";
    NOTHING_CARRIED: "Every blank is used in the month in which it is cut.", "Все заготовки используются в том же месяце, в котором нарезаны.";
    MONTH_CUT: "Month cut", "Нарезаны";
    MONTH_USED: "Month used", "Использованы";
    NUMBER_CUT: "Cut in month no.", "№ месяца раскроя";
    NUMBER_USED: "Held until month no.", "Хранятся до месяца №";
    IS_KEPT: "left over", "в остатке";
    IS_WRITTEN_OFF: "written off", "списаны";
    WEIGHT: "Weight", "Вес";
    VALUE: "Value", "Стоимость";
    CHARGE: "Charge", "Плата";

    // Stock.
    STOCK_NOTE: "In blanks: opening + from new patterns + from the factory pattern − need = closing. Below the table are the working of current practice's sheets and the next period's opening stock.",
        "В заготовках: на начало + из новых раскроев + из заводского − потребность = на конец. Под таблицей — расчёт нынешнего раскроя и запас на следующий период.";
    TO_NEXT_PERIOD: "Go to the next period's opening stock", "К запасу на следующий период";
    BLANKS_LINE: "Line", "Показатель";
    OPENING: "Opening", "На начало";
    FROM_NEW: "From new patterns", "Из новых раскроев";
    FROM_FACTORY: "From the factory pattern", "Из заводского раскроя";
    NEED: "Need", "Потребность";
    CLOSING: "Closing", "На конец";
    NEXT_PERIOD: "Opening stock for the next period", "Начальный запас на следующий период";
    NEXT_PERIOD_NOTE: "Copy the bold column into the next workbook. Parts that are written off open with none.",
        "Скопируйте выделенный столбец в следующую книгу. У списываемых деталей запаса нет.";
    NEXT_OPENING: "Next opening stock", "Начальный запас";
    LAST_CLOSING: "Last closing", "На конец периода";
    UNUSED_OPENING: "Opening stock unused", "Из начального запаса";
    LEFT_OVER: "Left over", "Излишки";
    NET_NEEDS_TITLE: "Needs after opening stock", "Потребность за вычетом начального запаса";
    NET_NEEDS_NOTE: "Opening stock covers the earliest needs, and bears no charge.", "Начальный запас покрывает самую раннюю потребность; плата за него не начисляется.";
    UNUSED_TITLE: "Opening stock at each month's end", "Начальный запас на конец месяца";
    UNUSED_NOTE: "What the needs so far have left of it. It counts in the peak stock and in the store.", "То, что от него осталось. Входит в наибольший запас и в загрузку склада.";
    OPENING_VALUE: "Opening stock left", "Остаток начального запаса";
    NET_NEED: "Need to cut for", "Нужно нарезать";
    TODAY_SHEETS_TITLE: "Current practice: factory sheets", "Сейчас: заводские листы";
    TODAY_SHEETS_NOTE: "Only factory patterns are cut, each sheet as late as possible.", "Режут только заводские раскрои, каждый лист как можно позже.";
    TODAY_SURPLUS_TITLE: "Current practice: spare blanks at each month's end", "Сейчас: лишние заготовки на конец месяца";
    TODAY_SURPLUS_NOTE: "Current practice's leftover cost is charged on these.", "На них начисляются нынешние затраты на излишки.";
    SURPLUS_TODAY: "Spare blanks, current practice", "Лишние заготовки";

    // Metal.
    METAL_NOTE: "The sheets to issue from the store under this plan, each figure beside that of current practice. Scrap is the sheets' weight less the blanks'. Waste cost is net of the scrap's value.",
        "Листы, которые надо отпустить со склада по этому плану; рядом с каждым числом — нынешнее. Лом — вес листов за вычетом веса заготовок. Стоимость отходов дана за вычетом стоимости лома.";
    METAL_NOTE_NO_WEIGHTS: "The sheets to issue from the store under this plan, each figure beside that of current practice. The input gives no sheet weights, so the metal's weight and the scrap are not known.",
        "Листы, которые надо отпустить со склада по этому плану; рядом с каждым числом — нынешнее. Вес листов не задан, поэтому вес металла и лома неизвестен.";
    NOT_NAMED: "not named", "не указан";
    METAL_WEIGHT: "Metal", "Металл";
    METAL_WEIGHT_TODAY: "Metal, current practice", "Металл сейчас";
    METAL_COST: "Metal cost", "Стоимость металла";
    METAL_COST_TODAY: "Metal cost, current practice", "Стоимость металла сейчас";
    BLANKS_WEIGHT_TODAY: "Weight of blanks, current practice", "Вес заготовок сейчас";
    SCRAP: "Scrap", "Лом";
    SCRAP_TODAY: "Scrap, current practice", "Лом сейчас";
    SCRAP_VALUE: "Scrap sold for", "Выручка за лом";
    SCRAP_VALUE_TODAY: "Scrap sold for, current practice", "Выручка за лом сейчас";
    WASTE_COST_TODAY: "Waste cost, current practice", "Стоимость отходов сейчас";
    BRIDGE_TITLE: "From the waste cost to the waste avoided", "От стоимости отходов к экономии на отходах";
    BRIDGE_FALL: "Current practice's waste cost less this plan's", "Нынешняя стоимость отходов за вычетом плановой";
    BRIDGE_TODAY: "Less the waste on blanks that current practice leaves over", "Минус отходы на излишки при нынешнем раскрое";
    BRIDGE_PLAN: "Plus the factory waste on blanks that this plan leaves over", "Плюс заводские отходы на излишки этого плана";

    // Economics.
    ECONOMICS_NOTE: "Cutting saving = waste avoided + any metal price difference − extra cost. Profit = cutting saving + process credit − carry charge. Gain = profit − leftover cost + current practice's leftover cost{0}. The credit and the charges are the monthly capital charge on the figures of the second table, plus any write-offs.",
        "Экономия на раскрое = экономия на отходах + разница в цене металла, если она есть, − дополнительные затраты. Прибыль = экономия + снижение платы за фонды − плата за задел. Выигрыш = прибыль − затраты на излишки + нынешние затраты на излишки{0}. Плата и её снижение начислены по месячной ставке на суммы второй таблицы; к затратам на излишки добавлено списание.";
    BASIS_TITLE: "Stock and work in progress", "Запасы и незавершённое производство";
    BASIS_NOTE: "Stock is valued at each month's end, without opening stock. Capital freed in process is the saving on the blanks used in the month, times their months in process. New-pattern stock less that capital is the change in work in progress, Q in Titov's paper. The total adds up the month ends, on which the charge is taken.",
        "Запас оценён на конец месяца, без начального запаса. Снижение незавершённого производства (НЗП) — экономия на заготовках, использованных за месяц, умноженная на длительность их цикла. Задел от новых раскроев за вычетом этого снижения — изменение НЗП, Q в статье Титова. Итог — сумма остатков на концы месяцев, с которой берётся плата.";
    MONTH_NUMBER: "Month no.", "№ месяца";
    NEW_STOCK: "Stock from new patterns", "Задел от новых раскроев";
    WORK_IN_PROGRESS: "Change in work in progress", "Изменение незавершённого производства";
    FACTORY_STOCK: "Stock from factory patterns", "Излишки от заводских раскроев";
    ALL_STOCK: "All stock cut ahead", "Весь задел";
    STOCK_TODAY: "Stock, current practice", "Запас сейчас";
    WRITTEN_OFF_TODAY: "Written off, current practice", "Списано сейчас";

    // Alternatives.
    ALTERNATIVES_NOTE: "More stock allows more saving, but stock costs money. The ideal plan and the two simple ways are in fractions of sheets; their figures come from the program, not from formulas.",
        "Чем больше запас, тем больше экономия, но запас стоит денег. Идеальный план и два простых способа рассчитаны в долях листов; их числа получены программой, а не формулами.";
    ALTERNATIVES_UNPROVEN: "The search ended early, so the plans in fractions of sheets may be worse than they could be.",
        "Поиск не завершён, поэтому планы в долях листов могут быть хуже возможных.";
    FIGURE: "Figure", "Показатель";
    MONTH_BY_MONTH: "Month by month", "Помесячно";
    ALL_AT_ONCE: "All at once", "Всё сразу";
    IDEAL: "Ideal", "Идеальный";
    RESULT: "Profit less leftover cost", "Прибыль за вычетом затрат на излишки";
    AVERAGE_STOCK: "Average stock cut ahead", "Средний задел";
    TODAY_IS: "Factory patterns only, each sheet cut as late as possible.", "Только заводские раскрои, каждый лист режут как можно позже.";
    MONTH_BY_MONTH_IS: "New patterns, but nothing is cut before its month.", "Новые раскрои, но ничего не режут раньше срока.";
    ALL_AT_ONCE_IS: "All new patterns cut in the first month, for the largest cutting saving that leaves no blank over.",
        "Все новые раскрои режут в первом месяце ради наибольшей экономии без лишних заготовок.";
    IDEAL_IS: "The best balance of saving and stock.", "Лучшее соотношение экономии и запаса.";
    THIS_PLAN_IS: "The plan in this workbook.", "План из этой книги.";
    SAVING_AGAINST_STOCK: "Saving against stock", "Экономия и запас";

    // Patterns.
    PATTERNS_NOTE: "For one sheet: waste avoided is the waste that its blanks would cause when cut the factory way, less its own. The saving adds any difference in the metal's price and takes off the extra cost. It is shared among the blanks by weight; times their months in process, that is the capital freed. Patterns that are cut come first. For the others, the last column says how much cheaper a sheet must get, at the least, before it is worth cutting.",
        "На один лист: экономия на отходах — отходы, которые дали бы те же заготовки при заводском раскрое, за вычетом отходов этого раскроя. К ней прибавлена разница в цене металла, и вычтены дополнительные затраты. Итог делится между заготовками по весу; умноженный на длительность цикла, он даёт снижение незавершённого производства (НЗП). Сначала идут раскрои из плана. Для остальных в последнем столбце указано, насколько как минимум должен подешеветь лист, чтобы его стоило резать.";
    PATTERNS_LEFT_OUT: "Patterns that are not cut and are furthest from paying are not shown: {0} in all.", "Не показаны раскрои, которых нет в плане и которые дальше всех от окупаемости: всего {0}.";
    WHOLE_SHEET: "whole sheet", "весь лист";
    FACTORY_WASTE: "Waste the factory way", "Отходы при заводском раскрое";
    CHEAPER_METAL: "Metal price difference", "Разница в цене металла";
    OWN_WASTE: "Own waste", "Отходы этого раскроя";
    SAVING_PER_SHEET: "Saving per sheet", "Экономия на лист";
    SAVING_PER_BLANK: "Saving per blank", "Экономия на заготовку";
    SHEETS_CUT: "Sheets cut", "Листов в плане";
    SHORTFALL: "Must get cheaper by", "Должен подешеветь на";
    PAYS_ALREADY: "breaks even", "на грани";
    NOT_NEEDED: "part not needed", "деталь не нужна";

    // Prices.
    PRICES_NOTE: "These are not steel prices. Each price{0} is what one more blank of that part, needed in that month, would add to the ideal plan's profit. Where \"factory\" stands, the factory pattern steps in, so one more blank adds nothing. An empty cell has no need to cut for.",
        "Это не цены на металл. Оценка{0} показывает, сколько добавила бы к прибыли идеального плана ещё одна заготовка этой детали, нужная в этом месяце. Где написано «заводской», потребность добирают заводским раскроем, и лишняя заготовка ничего не добавит. В пустых клетках резать не нужно.";
    PRICES_UNPROVEN: "The search ended early, so these prices are estimates.", "Поиск не завершён, поэтому оценки приблизительны.";

    // Parts.
    PARTS_NOTE: "The settings, parts and materials as they were read; the needs are on the Stock tab. Waste per blank is the factory pattern's waste cost over its blanks. A cost that the input leaves empty is worked out from the material. A blank that is written off loses its cost less its value as scrap.",
        "Параметры, детали и материалы, как они прочитаны; потребность — на вкладке «Запасы». Отходы на заготовку — стоимость отходов заводского раскроя, делённая на число заготовок. Незаполненная стоимость рассчитана по материалу. При списании теряется себестоимость заготовки за вычетом стоимости лома.";
    FACTORY_PATTERN: "Factory pattern", "Заводской раскрой";
    WASTE_PER_SHEET: "Waste per sheet", "Отходы на лист";
    WASTE_PER_BLANK: "Waste per blank", "Отходы на заготовку";
    LOSS_PER_BLANK: "Loss if written off", "Потеря при списании";
    PRICE_PER_KG: "Price per kg", "Цена за кг";

    // Checks.
    CHECKS_NOTE: "Each check compares two figures that are worked out in different ways. They are live: a change to a count of sheets, or to any figure that moves the gain, makes one fail.",
        "Каждая проверка сравнивает два числа, полученных разными путями. Они пересчитываются: если изменить количество листов или число, от которого зависит выигрыш, проверка не сойдётся.";
    CHECK: "Check", "Проверка";
    FOUND: "Found", "Получено";
    EXPECTED: "Expected", "Ожидается";
    DIFFERENCE: "Difference", "Разница";
    CHECK_RESULT: "Result", "Итог";
    HOLDS: "OK", "сходится";
    FAILS: "FAILS", "НЕ СХОДИТСЯ";
    CHECKS_FAILING: "Checks that fail", "Не сходится проверок";
    CHECK_NEEDS: "Every need is met (count of closing stocks below zero)", "Потребность покрыта (число отрицательных запасов)";
    CHECK_CLOSINGS: "Stock balances (count of parts whose last closing is not their unused opening stock plus leftovers)",
        "Запасы сходятся (число деталей, у которых запас на конец не равен неиспользованному начальному и излишкам)";
    CHECK_WHOLE: "Sheets are whole (count of fractions)", "Листы целые (число дробных количеств)";
    CHECK_NEXT_OPENING: "Next opening stock against the last closing of the parts that are kept",
        "Запас на следующий период и запас на конец у хранимых деталей";
    CHECK_METAL_SHEETS: "Sheets: Metal against the Cutting plan", "Листы: «Металл» и «План раскроя»";
    CHECK_PATTERN_SHEETS: "Sheets: Patterns against the Cutting plan", "Листы: «Раскрои» и «План раскроя»";
    CHECK_WASTE: "Waste avoided: Economics against Metal", "Экономия на отходах: «Экономика» и «Металл»";
    CHECK_SAVING: "Cutting saving: Economics against Patterns", "Экономия на раскрое: «Экономика» и «Раскрои»";
    CHECK_CHARGES: "Charges and write-offs: Economics against Carryover", "Плата и списание: «Экономика» и «Задел»";
    CHECK_PROFIT: "Profit against the cutting saving less the charge on the change in work in progress",
        "Прибыль: сверка с экономией за вычетом платы за изменение незавершённого производства";
    CHECK_GAIN: "Gain: these formulas against the program's audited figure", "Выигрыш: по формулам и по проверенному расчёту программы";
    CHECK_MONTH: "{0}: blanks available against needs, net of starting stock", "{0}: в наличии и нужно, за вычетом начального запаса";
    ORIGIN: "What this was made from", "Основание расчёта";
    INPUT_FILE: "Input file", "Исходный файл";
    INPUT_HASH: "Its SHA-256", "Его SHA-256";
    PROGRAM: "Program", "Программа";
    MODEL: "Model", "Модель";
    MODEL_SOURCE: "V. V. Titov, \"Optimal cutting and inventory control of industrial materials\", 1972",
        "В. В. Титов, «Оптимальный раскрой и управление запасами промышленных материалов», 1972";
    OTHER_FILE: "Read with it", "Прочитан вместе с ним";
}
