//! What a plant that has only coils is told in place of the texts that speak of sheets.

use super::{Text, books, report, rounds, shop, status, steps, supply};

macro_rules! wording {
    ($($usual:path: $english:literal, $russian:literal;)*) => {
        pub(super) const WORDING: &[(Text, Text)] = &[$(($usual, Text::new($english, $russian))),*];
    };
}

wording! {
    report::SHEETS: "Coils", "Рулонов";
    report::SHEETS_TODAY: "Coils, current practice", "Рулонов сейчас";
    report::BLANKS_PER_SHEET: "Blanks per coil", "Заготовок из рулона";
    report::IN_WHOLE_SHEETS: "coil by coil", "по рулонам";
    report::IN_FRACTIONS: "the ideal plan, in fractions of coils", "идеальный план, в долях рулонов";
    report::AGAINST_TODAY: "Against current practice, when each coil is slit for one part", "По сравнению с тем, как сейчас, когда рулон распускают на одну деталь";
    report::BOUND_IS: "The ideal plan's result (see Alternatives), less the set-ups that no plan avoids, plus current practice's leftover and set-up costs",
        "Результат идеального плана (см. «Варианты») за вычетом неизбежных наладок, плюс нынешние затраты на излишки и наладки";
    report::GAP_IS: "A better plan, if there is one, adds at most this much. Whole coils seldom come near the bound",
        "Лучший план, если он есть, добавит не больше этого. На целых рулонах к границе редко удаётся подойти";
    report::METAL_HOLDS: "Coils to issue by material and month, against current practice", "Рулоны к выдаче по материалам и месяцам, в сравнении с тем, как сейчас";
    report::CUTTING_NOTE: "From {0}. A run is one knife setting, with a line for each of its coils and parts. A factory pattern slits the usual coil for one part.",
        "По файлу {0}. Партия — одна расстановка ножей, по строке на каждый рулон и деталь. Заводской раскрой — обычный рулон на одну деталь.";
    report::NOT_PRINTED: "Not printed: coils times each pattern's figures on the Patterns tab.", "Не печатается: число рулонов, умноженное на данные раскроя с вкладки «Раскрои».";
    report::LAYOUTS_NOTE: "Each picture is one knife setting on the narrowest coil that it slits. The coil's width runs across the page, all to one scale.",
        "Каждый рисунок — одна расстановка ножей на самом узком из её рулонов. Ширина рулона идёт поперёк страницы, всё в одном масштабе.";
    report::SHEETS_IN_PLAN: "coils in the plan: {0}", "рулонов в плане: {0}";
    report::TODAY_SHEETS_TITLE: "Current practice: factory coils", "Сейчас: рулоны по заводским раскроям";
    report::TODAY_SHEETS_NOTE: "Only factory patterns are slit, each coil as late as possible.", "Режут только по заводским раскроям, каждый рулон как можно позже.";
    report::TODAY_IS: "Factory patterns only, each coil slit as late as possible.", "Только заводские раскрои, каждый рулон режут как можно позже.";
    report::METAL_NOTE: "The coils that this plan slits, each figure beside that of current practice. Scrap is their weight less the blanks'. Waste cost is net of what scrap and offcuts are worth.",
        "Рулоны, которые распускает этот план, рядом с тем, как сейчас. Отходы — их масса за вычетом заготовок. Стоимость отходов дана за вычетом лома и деловых отходов.";
    report::WHOLE_SHEET: "whole coil", "весь рулон";
    report::SAVING_PER_SHEET: "Saving per coil", "Экономия на рулон";
    report::SHEETS_CUT: "Coils slit", "Распущено рулонов";
    report::WASTE_PER_SHEET: "Waste per coil", "Отходы на рулон";
    report::CHECK_WHOLE: "Coils are whole (count of fractions)", "Рулоны целые (число дробных)";
    report::CHECK_METAL_SHEETS: "Coils: Metal against the Cutting plan", "Рулоны: «Металл» и план резки";
    report::CHECK_PATTERN_SHEETS: "Coils: Patterns against the Cutting plan", "Рулоны: «Раскрои» и план резки";
    shop::CARDS_NOTE: "From {0}. Slit the runs in this order, and write on each card how many coils were slit. Only the first month is printed. For a later one, select its rows and print the selection.",
        "По файлу {0}. Режьте партии в этом порядке и пишите на каждой карте, сколько рулонов распущено. Печатается только первый месяц. Для другого выделите его строки и напечатайте выделенное.";
    shop::LIMITS_HOLDS: "Hours, store and coils: use against limit, and what more would earn", "Часы, склад и рулоны: расход, предел и что дала бы прибавка";
    shop::LIMITS_EARNINGS: "The last column is what one more hour, unit of weight or coil in that month would add to the ideal plan's profit.",
        "В последнем столбце — сколько добавил бы к прибыли идеального плана ещё один час, единица веса или рулон в этом месяце.";
    supply::SUPPLY_HOLDS: "From the coils slit to the coils bought", "От распущенных рулонов к купленным";
    supply::SUPPLY_NOTE: "In bought coils, for each material that can be bought. A coil counts when it is first threaded. The coils on the Coils tab are not among these.",
        "В покупных рулонах, по каждому материалу, который можно купить. Рулон считается, когда его заправляют впервые. Рулоны с вкладки «Рулоны» сюда не входят.";
    supply::AVAILABLE: "Whole coils so far", "Целых рулонов с начала";
    supply::ORDER_NOW: "Coils to order in {0}: {1}. See Purchases.", "{0}: нужно заказать рулонов — {1}. См. «Закупки».";
    supply::PURCHASES_LINE: "Coils to buy: {0}", "Купить рулонов: {0}";
    steps::UNMIXED: "One part to a coil", "Одна деталь на рулон";
    steps::UNMIXED_IS: "Each part alone, on its best coil", "Каждая деталь отдельно, на лучшем для неё рулоне";
    steps::MIXING_IS: "Several parts share a coil, and nothing waits", "Несколько деталей на одном рулоне, без запасов";
    steps::REST: "Whole coils and set-ups", "Целые рулоны и наладки";
    steps::REST_IS: "The steps above are in fractions of coils", "Шаги выше посчитаны в долях рулонов";
    steps::CHANGE_SHEETS: "These parts gain most from another everyday coil: {0}. Alternatives lists all {1}.",
        "Этим деталям выгоднее всего сменить обычный рулон: {0}. Все {1} перечислены на вкладке «Варианты».";
    steps::PART_AND_SHEET: "Part and its better coil", "Деталь и лучший для неё рулон";
    steps::EACH: "Saving and credit per coil", "Экономия с учётом цикла, на рулон";
    rounds::CHANGES_NOTE: "In coils. Every other run stands as it was. A run changes where the needs or the limits demand it, or where that adds more than 0.1% to the gain.",
        "В рулонах. Остальные партии не изменились. Партия меняется, если этого требуют потребность или ограничения либо если выгода растёт больше чем на 0,1%.";
    rounds::RESIZED: "other coils", "другое число рулонов";
    status::SHEETS_LINE: "Coils: {0}, against {1} in current practice", "Рулонов: {0}, сейчас {1}";
    books::SAVING: "Saving per coil", "Экономия на рулон";
}

impl Text {
    /// As it is said to a plant that has only coils.
    pub fn for_coils(self) -> Text {
        WORDING.iter().find(|(usual, _)| *usual == self).map_or(self, |(_, worded)| *worded)
    }
}
