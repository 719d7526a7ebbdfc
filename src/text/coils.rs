//! The words for coils and machines.

texts! {
    COILS: "Coils", "Рулоны";
    MACHINES: "Machines", "Оборудование";
    SHEET: "sheet", "лист";
    COIL: "coil", "рулон";
    SHEAR: "Shear", "Ножницы";
    SLITTER: "Slitter", "Линия продольной резки";

    // Why a machine cannot take a material.
    TAKES_NO_SHEETS: "none takes sheets", "ни один не режет листы";
    TAKES_NO_COILS: "none takes coils", "ни один не режет рулоны";
    TOO_WIDE_FOR: "it is too wide for {0}", "для станка «{0}» он слишком широк";
    TOO_THIN_FOR: "it is too thin for {0}", "для станка «{0}» он слишком тонок";
    TOO_THICK_FOR: "it is too thick for {0}", "для станка «{0}» он слишком толст";
    TOO_HEAVY_FOR: "its coil is too heavy for {0}", "для станка «{0}» его рулон слишком тяжёл";
    TOO_MANY_STRIPS_FOR: "it has too many strips for {0}", "для станка «{0}» в нём слишком много полос";
    AND: "{0}, and {1}", "{0}, а {1}";

    // The coils of a month's report and of the Books tab.
    COILS_IS: "Left: at the month's end. Type the weight of a coil that was wound back; empty means as the books have it. A code that starts with R is a rest, and one with O an offcut. On Runs and Steel, a sheet means a coil.",
        "Остаток — на конец месяца. Впишите массу смотанного обратно рулона; пусто — как по учёту. Код на R — недомот, на O — деловой отход. На вкладках «Партии» и «Металл» лист означает рулон.";
    WIDTH: "Width (mm)", "Ширина (мм)";
    OPENING_WEIGHT: "On the first day (kg)", "На первый день (кг)";
    EXPECTED_WEIGHT: "Left by the plan (kg)", "Остаток по плану (кг)";
    LEFT_WEIGHT: "Left (kg)", "Остаток (кг)";
    CARRIED: "From the month before (kg)", "С прошлого месяца (кг)";
    COME: "Delivered (kg)", "Поступило (кг)";
    WOUND_WEIGHT: "Rests and offcuts (kg)", "Недомоты и отходы (кг)";
    SLIT_WEIGHT: "Slit (kg)", "Распущено (кг)";
    EACH: "One coil (kg)", "Один рулон (кг)";
    PRICE_PER_KG: "Price of a kg", "Цена килограмма";
    IS_NEW: "Newly come", "Новое поступление";
    NOW_LISTED: "Now listed by code", "Теперь учтено по кодам";
    LEAST_PIECE: "Least share of a coil", "Наименьшая доля рулона";
    CROP_COST: "Cost of the end crop", "Стоимость концевой обрези";
    KNIFE_SETTING: "Knife setting", "Расстановка ножей";
    MM_BEFORE: "On the coil (mm)", "На рулоне (мм)";
    MM_SLIT: "Slit (mm)", "Распущено (мм)";
    TAKEN_FROM: "Taken from", "Взято из";
    REST_CODE: "Code of the rest", "Код недомота";
    REST_KG: "Rest (kg)", "Недомот (кг)";
    OFFCUT_CODE: "Code of the offcut", "Код делового отхода";
    OFFCUT_KG: "Offcut (kg)", "Деловой отход (кг)";

    // The Slits tab, and the foot of Metal.
    SLITS: "Slits", "Роспуск";
    SLITS_HOLDS: "Each coil that is slit, and what becomes of its steel", "Каждый распускаемый рулон и на что уходит его металл";
    SLITS_NOTE: "A line for each coil or piece of one that is slit. Its weight is the strips, the trim, the end crop and the offcut. The coils in store follow below.",
        "По строке на каждый рулон или его часть. Масса складывается из полос, кромки, концевой обрези и делового отхода. Ниже — рулоны на складе.";
    BOUGHT: "bought", "покупной";
    METRES: "Metres slit", "Распущено метров";
    SHARE_OF_COIL: "Share of the material's coil", "Доля рулона материала";
    COILS_OPENED: "Bought coils opened", "Начато покупных рулонов";
    STRIPS_WEIGHT: "Strips", "Полосы";
    TRIM_WEIGHT: "Trim", "Кромка";
    CROP_WEIGHT: "End crop", "Концевая обрезь";
    OFFCUT_WEIGHT: "Offcuts", "Деловые отходы";
    OFFCUT_CREDIT: "Offcuts' worth beyond scrap", "Стоимость деловых отходов сверх лома";
    STOP_COST: "Cost of stopping", "Стоимость остановки";
    SHORTEST_PIECE: "Shortest piece (m)", "Наименьший кусок (м)";
    IN_STORE_TITLE: "The coils in store", "Рулоны на складе";
    SLIT_BY_PLAN: "Slit by this plan", "Распускается по плану";
    LEFT_IN_STORE: "Left", "Остаётся";
    WHERE_STEEL_GOES: "Where the coils' steel goes", "На что уходит металл рулонов";
    NEEDED_BLANKS: "Blanks that are needed", "Нужные заготовки";
    SURPLUS_BLANKS: "Surplus: blanks left at the end", "Излишек: заготовки, оставшиеся в конце";
    PRESS_SCRAP: "Scrap at the press: the strips less their blanks", "Отход при штамповке: полосы за вычетом заготовок";
    ALL_SLIT: "All that is slit", "Всего распущено";
    TODAY_STOPS_TITLE: "Current practice: where a run's last coil is stopped", "Сейчас: где останавливают последний рулон партии";
    TODAY_STOPS_NOTE: "At the first whole metre that meets the need, unless the piece or the rest would be too light.",
        "На первом целом метре, который покрывает потребность, если ни кусок, ни остаток не окажутся слишком лёгкими.";
    TODAY_STOP_COSTS_TITLE: "Current practice: the cost of stopping coils", "Сейчас: стоимость остановок рулонов";
    TODAY_STOP_COSTS_NOTE: "Winding back, and the further end crop of a shorter piece. It counts among the set-up costs.",
        "Обратная смотка и лишняя концевая обрезь короткого куска. Входит в стоимость наладок.";
    HOURS_OF: "Hours of {0}", "Фонд времени: {0}";
    COILS_SO_FAR: "Bought coils of {0}, from the first month on", "Покупные рулоны {0}, с первого месяца";
    SIZE: "Size", "Размер";

    // Cards and tags.
    COILS_TO_FETCH: "{0}: coils to fetch", "{0}: получить рулоны";
    CARD_TITLE: "{0}, run {1} of {2}   ·   {3}   ·   Coils: {4}", "{0}, партия {1} из {2}   ·   {3}   ·   Рулонов: {4}";
    BOUGHT_COILS: "{0}, as bought: {1}", "{0}, покупных: {1}";
    STORED_COILS: "{0}, from the store: {1}", "{0}, со склада: {1}";
    COIL_IN_STORE: "Coil {0}", "Рулон {0}";
    COILS_IN_STORE: "{1} of the coils {0}", "Рулоны {0}: {1} шт.";
    NEW_COILS: "{1} x {0}, as bought", "{1} x {0}, покупной";
    REST_OF_COIL: "The rest of a bought coil of {0}", "Остаток покупного рулона {0}";
    OF_HEAT: "heat {0}", "плавка {0}";
    COIL_FACTS: "{0} {1} wide, {2} m, {3} {4}.", "ширина {0} {1}, {2} м, {3} {4}.";
    STOP_AT: "Stop at {0} m, and wind back {1} {2}.", "Остановить на {0} м и смотать обратно {1} {2}.";
    PART_EVERY: "Part it into {0} equal pieces of {1} m.", "Разделить на равные части: {0} по {1} м.";
    WIND_OFFCUT: "Wind up the offcut: {0} {1} wide, {2} {3}.", "Смотать деловой отход: ширина {0} {1}, {2} {3}.";
    KNIVES_AT: "Knives, from the first cut: {0} {1}", "Ножи, от первого реза: {0} {1}";
    BLANKS_IN_ALL: "blanks: {0} in all", "заготовок: всего {0}";
    METRES_IN_ALL: "{0} m in all", "всего {0} м";
    STRIP_WEIGHS: "A strip coil weighs {0} {1}.", "Масса штрипса: {0} {1}.";
    COILS_SLIT_BOX: "Coils slit", "Распущено рулонов";
    TAG_STRIP_COIL: "Strip {0} {1}, {2} {3}; blanks: {4}", "Штрипс {0} {1}, {2} {3}; заготовок: {4}";
    TAG_FROM_COIL: "From {0}, piece {1} of {2}", "Из {0}, часть {1} из {2}";

    // The template.
    ABOUT_MATERIALS: "One row for each size of coil that you buy: its grade, width, weight, thickness and price.",
        "По строке на каждый покупной размер рулона: марка, ширина, масса, толщина и цена.";
    ABOUT_PARTS: "One row for each part, with its strip's width and its blank's length. Leave the length and the weight empty for strip that is ordered in metres.",
        "По строке на каждую деталь, с шириной полосы и длиной заготовки. Для ленты, которую заказывают в метрах, длину и вес оставьте пустыми.";
    ABOUT_COILS: "The coils in store, each with its own weight. Once it lists any, more can be had only from Purchase orders, or of a material with a lead time.",
        "Рулоны на складе, каждый со своей массой. Если здесь что-то указано, докупить можно только по заказам поставщикам или материал со сроком поставки.";
    ABOUT_MACHINES: "Your slitters and shears, where they differ in what they take, in hours or in costs. The plan chooses among them.",
        "Линии резки и ножницы, если они различаются возможностями, фондом времени или затратами. План сам выбирает станок.";
    SETTINGS_GROUP: "Optional: coils", "Необязательно: рулоны";
    PRICE_PER_TONNE: "Price (per t)", "Цена (за т)";
    PRICE_PER_TONNE_IS: "Of one tonne. On Coils, empty means the material's.", "Одной тонны. На вкладке «Рулоны» пусто — как у материала.";
    EXAMPLE_WIDE: "DC01 2.0 x 1250", "08кп 2,0 x 1250";
    EXAMPLE_NARROW: "DC01 2.0 x 1000", "08кп 2,0 x 1000";
    // The Parts tab of the result.
    COIL_PRICE: "Coil price", "Цена рулона";
    OFFCUT_PREMIUM: "Offcut's worth beyond scrap, by weight", "Цена делового отхода сверх лома, за единицу веса";
    MINUTES_EACH: "Minutes per sheet or coil", "Минут на лист или рулон";
    EXAMPLE_GRADE: "DC01", "08кп";
}
