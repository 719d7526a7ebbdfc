//! Where the gain comes from.

texts! {
    STEPS: "Where the gain comes from", "Откуда берётся выигрыш";
    UNMIXED: "One part to a sheet", "Одна деталь на лист";
    UNMIXED_IS: "Each part alone, on its best sheet and layout", "Каждая деталь отдельно, на лучшем для неё листе";
    MIXING: "Mixing parts within a month", "Совместный раскрой в пределах месяца";
    MIXING_IS: "Several parts share a sheet, and nothing waits", "Детали делят лист, и ничто не лежит в запасе";
    CARRYING: "Carrying stock across months", "Задел на следующие месяцы";
    CARRYING_IS: "Cutting ahead, less the charge on the stock", "Резка с опережением за вычетом платы за запас";
    REST: "Whole sheets and set-ups", "Целые листы и наладки";
    REST_IS: "The steps above are in fractions of sheets", "Ступени выше рассчитаны в долях листов";
    CHANGE_SHEETS: "These parts gain most from another everyday sheet: {0}. Alternatives lists all {1}.",
        "Больше всего от смены обычного листа выигрывают: {0}. Все ({1}) — на вкладке «Варианты».";
    PART_AND_SHEET: "Part and its better sheet", "Деталь и лучший лист для неё";
    EACH: "Saving and credit per sheet", "Экономия с листа, с учётом цикла";
    OF_FIRM_RUNS: "Firm runs", "Твёрдые партии";
    ALL_STEPS: "All steps", "Все ступени";
}
