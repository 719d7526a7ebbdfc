//! From orders to blanks, and from cuts to purchases, in the result.

texts! {
    ORDERS: "Orders", "Заказы";
    ORDERS_HOLDS: "From orders to blanks: products, rejects and reserves",
        "От заказов к заготовкам: изделия, брак и страховой запас";
    ORDERS_NOTE: "Each product comes before what it holds. A part's orders are rounded up to blanks on the \
        running total, so rounding never adds up. Its last line is the need on Stock.",
        "Каждое изделие стоит выше того, что в него входит. Заказы детали округляются до заготовок по \
        нарастающему итогу, поэтому округление не накапливается. Последняя строка детали — потребность на \
        вкладке «Запасы».";
    ITEM: "Product or part", "Изделие или деталь";
    LINE: "Line", "Строка";
    ORDERED: "Ordered", "Заказано";
    WITHIN: "In {0}", "В составе {0}";
    WITHIN_FOR_A_TIME: "In {0}, {1} to {2}", "В составе {0}, {1} — {2}";
    WITHIN_FOR_A_MONTH: "In {0}, {1} only", "В составе {0}, только {1}";
    WITHIN_AT_OTHER_TIMES: "In {0}, but not in these months", "В составе {0}, но не в эти месяцы";
    IN_STOCK_AT_START: "In stock at the start", "В запасе на начало";
    TO_MAKE: "To be made", "Изготовить";
    IN_ALL: "In all", "Всего";
    ORDERED_SO_FAR: "Parts so far", "Деталей с начала";
    USED_SO_FAR: "Blanks used so far", "Расход заготовок с начала";
    USED: "Blanks used", "Расход заготовок";
    RESERVE_WANTED: "Reserve wanted", "Нужный страховой запас";
    HAD_SO_FAR: "Blanks to be had so far", "Нужно заготовок с начала";
    BLANKS_NEEDED: "Need in blanks", "Потребность в заготовках";
    RESERVE: "Reserve, beside this", "Сверх того, страховой запас";
    TAKEN_IN: "The plan takes in: {0}. Checks says how each was read.",
        "В плане учтены: {0}. Как они прочитаны, сказано на вкладке «Проверки».";
    RESERVES_WEIGHT: "What the reserves take of the store", "Сколько места на складе занимает страховой запас";
    PURCHASES: "Purchases", "Закупки";
    PURCHASES_HOLDS: "The steel to order, and by when", "Какой металл заказать и когда";
    PURCHASES_NOTE: "Beyond the store and the open orders. Order by the start of the first month named, to have \
        it at the start of the second.",
        "Сверх склада и открытых заказов. Закажите к началу первого указанного месяца, чтобы получить к началу \
        второго.";
    NOTHING_TO_ORDER: "The store and the open orders cover the whole plan.",
        "Склада и открытых заказов хватает на весь план.";
    ORDER_BY: "Order by", "Заказать к";
    NEEDED_IN: "Needed in", "Нужен в";
    AT_ONCE: "at once (late)", "немедленно (с опозданием)";
    BUNDLES: "Bundles", "Пачек";
    COST: "Cost", "Стоимость";
    COST_TODAY: "Cost, current practice", "Стоимость сейчас";
    WEIGHT: "Weight", "Вес";
    BESIDE_TODAY: "Beside current practice", "В сравнении с нынешним способом";
    SUPPLY: "Supply", "Снабжение";
    SUPPLY_HOLDS: "From the sheets cut to the sheets bought", "От раскроенных листов к закупаемым";
    SUPPLY_NOTE: "In sheets, for each material that can be bought. Purchases are rounded up to bundles on the \
        running total.",
        "В листах, по каждому материалу, который можно докупить. Закупки округляются до пачек по нарастающему \
        итогу.";
    IN_STORE: "In store at the start", "На складе в начале";
    DUE: "Due on open orders", "Придёт по открытым заказам";
    AVAILABLE: "Whole sheets so far", "Целых листов с начала";
    CUT_SO_FAR: "Cut so far", "Раскроено с начала";
    BOUGHT_SO_FAR: "Bought so far", "Закуплено с начала";
    BOUGHT: "To buy", "Закупить";
    CUT_SO_FAR_TODAY: "Cut so far, current practice", "Раскроено с начала, нынешний способ";
    BOUGHT_SO_FAR_TODAY: "Bought so far, current practice", "Закуплено с начала, нынешний способ";
    BOUGHT_TODAY: "To buy, current practice", "Закупить, нынешний способ";
    ORDER_NOW: "Steel to order in {0}: {1} sheets. See Purchases.",
        "Металл, который пора заказать ({0}), листов: {1}. См. вкладку «Закупки».";
    PURCHASES_LINE: "Sheets to buy: {0}", "Закупить листов: {0}";
}
