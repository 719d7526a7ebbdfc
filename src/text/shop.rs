//! The result's words for the shop's rules: set-ups, limits, cards and offcuts.

texts! {
    RUNS: "Runs", "Партий";
    RUNS_TODAY: "Runs, current practice", "Партий сейчас";
    SET_UP_COST_TODAY: "Set-up cost, current practice", "Нынешняя стоимость наладок";
    SET_UPS_SAVED: "Set-up cost saved", "Экономия на наладках";
    SET_UPS_SAVED_IS: "Current practice's set-up cost less this plan's", "Нынешняя стоимость наладок за вычетом плановой";
    AND_SET_UPS: " − set-up cost + current practice's set-up cost", " − стоимость наладок + нынешняя стоимость наладок";
    NOT_COUNTED: "not counted", "не учтена";
    BOUND_WITH_SET_UPS: "Proven by the program, with the set-ups that any plan must bear", "Доказано программой с учётом наладок, неизбежных в любом плане";
    TINY_RUNS: "{0} of the {1} runs are only one or two sheets, as set-ups count as free. For fewer and longer runs, give a \"Set-up cost\" on the Settings tab.",
        "Партий из одного-двух листов: {0} из {1}, так как наладка считается бесплатной. Чтобы партии стали крупнее, задайте в «Параметрах» «Стоимость наладки».";

    // Limits.
    OVER_LIMITS: "This plan is over its limits", "План превышает ограничения";
    LIMITS_HOLDS: "Hours, store and sheets: use against limit, and what more would earn", "Часы, склад и листы: загрузка, пределы и отдача от их роста";
    LIMITS_NOTE: "What this plan and current practice take of each limit. A red figure is over it.",
        "Сколько из каждого ограничения занимают этот план и нынешний способ. Красное число — превышение.";
    LIMITS_EARNINGS: "The last column is what one more hour, unit of weight or sheet in that month would add to the ideal plan's profit.",
        "В последнем столбце — что добавил бы к прибыли идеального плана ещё один час, единица веса или лист в этом месяце.";
    MINUTES: "Shear minutes", "Минут работы ножниц";
    SHEETS_SO_FAR: "Sheets of {0}, from the first month on", "Листы {0}, нарастающим итогом";
    TO_SPARE: "To spare", "Резерв";
    TO_SPARE_TODAY: "To spare, current practice", "Резерв сейчас";
    ONE_MORE: "One more would earn", "Отдача ещё одной единицы";
    LOAD_BY_MONTH: "Load against limit", "Загрузка и ограничение";
    KEPT: "kept", "соблюдены";
    EXCEEDED: "exceeded", "превышены";
    IMPOSSIBLE: "impossible", "невыполнимы";
    IMPOSSIBLE_IS: "A way that is impossible cannot keep the limits. The simple ways then have no figures, and the others have those of the nearest plan.",
        "«Невыполнимы» значит, что способ не укладывается в ограничения. У простых способов тогда нет показателей, а у остальных показан ближайший план.";
    FIGURES_RECONCILE: "The figures reconcile.", "Расчёты сходятся.";
    ONLY_LISTED_PATTERNS: "Only the listed patterns were considered, and the bound covers only those. The strip widths allow others, which may gain more: set \"Generate patterns\" to yes.",
        "Рассмотрены только раскрои из списка, и граница верна лишь для них. Ширины полос допускают и другие, возможно более выгодные: выберите «да» в параметре «Составлять раскрои».";
    NOTHING_NEEDED: "No blank is needed in any planned month, so there is nothing to plan. Check that your needs were read: the foot of Checks says how.",
        "Ни в одном месяце плана не нужно ни одной заготовки, поэтому планировать нечего. Проверьте внизу вкладки «Проверки», как прочитана потребность.";
    SET_UPS_LEFT_OUT: "In fractions of sheets, set-ups are not counted. The gain and its bound leave them out.",
        "В долях листов наладки не учитываются: их нет ни в выигрыше, ни в его границе.";
    CHECK_LIMITS: "Months over a limit: these formulas against the program's audit", "Месяцы с превышением: по формулам и по проверке программы";

    // Cards.
    CARDS: "Cards", "Карточки";
    CARDS_HOLDS: "A card for each run, to print for the shear", "Карточка на каждую партию; для печати в цех";
    CARDS_NOTE: "From {0}. Cut the runs in this order, and write on each card how many sheets were cut. Only the first month is printed. For a later one, select its rows and print the selection.",
        "По файлу {0}. Режьте партии в этом порядке и отмечайте на карточке, сколько листов разрезано. Печатается только первый месяц. Для другого выделите его строки и напечатайте выделенное.";
    LATER_CARDS: "From {0} on, the runs are on the Cutting plan. Their cards come with later plans.", "Начиная с {0:of} партии — в «Плане раскроя». Карточки к ним будут в следующих планах.";
    TO_FETCH: "{0}: sheets to fetch", "{0}: получить листы";
    CARD_TITLE: "{0}, run {1} of {2}   ·   {3}   ·   Sheets: {4}", "{0}, партия {1} из {2}   ·   {3}   ·   Листов: {4}";
    CARD_BLANKS: "blanks: {0} a sheet, {1} in all", "заготовок: {0} с листа, всего {1}";
    CARD_STRIPS: "Strips in all: {0}.", "Всего полос: {0}.";
    TO_PRESS: "To the press: {0}.", "На пресс: {0}.";
    TO_STORE: "To the store: {0}.", "На склад: {0}.";
    UNTIL: "{0} until {1}", "{0} до {1:of}";
    WITH_NO_MONTH: "{0} left over", "{0} в остаток";
    NOT_NEEDED: "Not needed: {0}.", "Лишних: {0}.";
    LENGTHWISE: "strips lengthwise", "полосы вдоль листа";
    ACROSS: "STRIPS ACROSS THE SHEET", "ПОЛОСЫ ПОПЕРЁК ЛИСТА";
    ACROSS_THE_SHEET: "across the sheet, {0}", "поперёк листа, {0}";
    KEEP_OFFCUT: "Keep the offcut of {0} {1}.", "Сохраните деловой отход шириной {0} {1}.";
    SHEETS_CUT_BOX: "Sheets cut", "Разрезано листов";
    DATE_BOX: "Date", "Дата";
    INITIALS_BOX: "Initials", "Подпись";

    // Tags.
    TAGS: "Tags", "Бирки";
    TAGS_HOLDS: "Tags for the bundles, with barcodes", "Бирки на пачки, со штрихкодами";
    TAGS_NOTE: "Cut these out, and tie each to its bundle. Only the first month is printed. For a later one, select its rows and print the selection.",
        "Вырежьте бирки и прикрепите каждую к своей пачке. Печатается только первый месяц. Для другого выделите его строки и напечатайте выделенное.";
    TAG_STRIPS: "Strips: {0} of {1} {2} (blanks: {3})", "Полос: {0} по {1} {2} (заготовок: {3})";
    TAG_BLANKS: "Blanks: {0}", "Заготовок: {0}";
    TAG_CUT: "Cut in {0}, run {1}", "Нарезано: {0}, партия {1}";
    TAG_DUE: "Due in {0}", "Выдать: {0}";
    TAG_NOT_DUE: "Left over, for a later plan", "Остаток для следующего плана";

    // Offcuts.
    OFFCUT: "offcut", "деловой";
    OFFCUTS: "Offcuts", "Деловые отходы";
    OFFCUTS_HOLDS: "Strips wide enough to keep, ready for the Materials tab", "Полосы, которые стоит сохранить; для вкладки «Материалы»";
    OFFCUTS_NOTE: "Once an offcut is in store, paste its row, up to its count, under the same headings of your Materials tab. This plan counts it as scrap, so its price is its value as scrap.",
        "Когда отход поступит на склад, вставьте его строку, по количество включительно, под те же заголовки вашей вкладки «Материалы». В этом плане он учтён как лом, поэтому и цена у него как у лома.";
    OFFCUT_NAME: "Offcut {0}x{1} no. {2}, {3}", "Отход {0}x{1} № {2}, {3}";
    CUT_FROM: "Cut from", "Из материала";
    DRAFT_OVER_LIMITS: "DRAFT, over its limits. {0}", "ЧЕРНОВИК: ограничения превышены. {0}";
    DRAFT_QUESTIONS: "DRAFT (open questions: {0}). {1}", "ЧЕРНОВИК (открытых вопросов: {0}). {1}";
    DRAFT_CELLS: "DRAFT, as not all was read. {0}", "ЧЕРНОВИК: прочитано не всё. {0}";
    DRAFT_SEE_SUMMARY: "DRAFT: do not cut or order by it yet. Summary says why.",
        "ЧЕРНОВИК: пока не режьте и не заказывайте по нему. Причина указана в сводке.";
}
