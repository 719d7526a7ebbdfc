//! What the Means and Unit of a Mapping row may say, beyond the names of tables and fields.

texts! {
    SKIP: "skip", "пропустить";
    ON_CARDS: "show on cards and tags", "печатать на карточках и бирках";
    READ: "read", "учитывать";
    NOT_A_NEED: "not a need", "не потребность";
    LEFT_OUT: "leave out", "не учитывать";
    WITH_HOW: "{0}: {1}", "{0}: {1}";

    ADD: "add", "прибавить";
    SUBTRACT: "subtract", "вычесть";
    LARGER: "the larger", "большее из двух";
    REPLACE: "replaces", "заменяет";

    OWN_MONTH: "for its month", "за свой месяц";
    RUNNING_TOTALS: "running totals", "нарастающий итог";
    PER_WEEK: "per week, for each Monday", "в неделю, по понедельникам";
    PER_EVEN_WEEK: "per week, 52 a year", "в неделю, 52 в году";
    PER_WEEKDAY: "per day, Monday to Friday", "в день, с понедельника по пятницу";
    WEEKS: "week numbers", "номера недель";
    ONLY_PARTS: "only rows with a known code count", "только строки с известным кодом";

    LATEST: "only the latest counts", "учитывать только последнее";
    EARLIEST: "only the first counts", "учитывать только первое";
    ALL_ADDED: "all are added up", "сложить все";
    ONLY_DATED: "leave out the rows without a date", "строки без даты не учитывать";
    UNDATED_FIRST: "rows without a date are due at once", "строки без даты отнести к первому месяцу";
    DAY_FIRST: "dates have the day first", "в датах сначала день";
    MONTH_FIRST: "dates have the month first", "в датах сначала месяц";
    DECIMAL_POINT: "a point marks the decimals", "дробную часть отделяет точка";
    DECIMAL_COMMA: "a comma marks the decimals", "дробную часть отделяет запятая";
    ONLY_WEIGHED: "rows without a weight are no parts", "строки без массы — не детали";
    CORRECTIONS: "they are taken off the other rows", "они вычитаются из остальных строк";
    RETURNS: "they are returns, and do not count", "это возвраты, они не учитываются";
    ANSWERS_HOLD: "the answers are right", "ответы верны";
    SAME_AS: "the same as {0}", "то же, что {0}";

    LENGTHWISE: "lengthwise", "вдоль";
    ANY_WAY: "any", "любое";
    MONTHS: "January February March April May June July August September October November December",
        "Январь Февраль Март Апрель Май Июнь Июль Август Сентябрь Октябрь Ноябрь Декабрь";
    QUARTER: "Q{0}", "{0} квартал";

    // Units to choose from, parted by `|`.
    WEIGHTS: "kg|g|t|lb|oz", "кг|г|т|фунт|oz";
    LENGTHS: "mm|cm|m|inches|feet", "мм|см|м|дюймы|футы";
    SUMS: "each|thousands", "за штуку|тыс.";
    PRICES_BY_WEIGHT: "per kg|per 100 kg|per t|per lb|per 100 lb", "за кг|за 100 кг|за т|за фунт|за 100 lb";
    SHEET_PRICES: "per sheet|per kg|per 100 kg|per t|per lb|per 100 lb|thousands|thousands per t",
        "за лист|за кг|за 100 кг|за т|за фунт|за 100 lb|тыс.|тыс. за т";
    COUNTS: "pcs|thousands|pairs|dozens|10 pcs|100 pcs|lakh|millions",
        "шт.|тыс. шт.|пары|дюжины|10 шт.|100 шт.|100 000 шт.|млн шт.";
    AMOUNTS: "pcs|thousands|pairs|dozens|10 pcs|100 pcs|lakh|millions|kg|t|lb",
        "шт.|тыс. шт.|пары|дюжины|10 шт.|100 шт.|100 000 шт.|млн шт.|кг|т|фунт";
    TIMES: "months|weeks|days", "месяцы|недели|дни";
    HOURS: "hours", "часы";
    MINUTES: "minutes", "минуты";
    SHARES: "%|share", "%|доля";
    SPREAD: "in all, spread evenly over its months", "всего, поровну по месяцам";
    BOUGHT_IN: "bought in", "покупное";
    BELOW_ZERO: "needs are written with a minus", "потребность записана с минусом";
}
