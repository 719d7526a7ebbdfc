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
}
