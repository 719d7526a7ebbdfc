//! The template: its instructions, hints and example.

texts! {
    SETTINGS_HEADINGS: "Setting and Value", "«Параметр» и «Значение»";
    PARTS_HEADINGS: "Part, Blank weight (kg) and Blank cost", "«Деталь», «Вес заготовки (кг)» и «Себестоимость заготовки»";
    NEEDS_HEADINGS: "Part, and one for each month", "«Деталь» и по одному на каждый месяц";

    GUIDE: "How to fill this in", "Как заполнять";
    INTRODUCTION: "The other tabs hold a small invented example that plans as it stands. Replace it with your own plant. Select a heading to see what its column means. Leave empty what you do not need.",
        "На остальных вкладках — небольшой вымышленный пример, который уже можно рассчитать. Замените его своими данными. Выделите заголовок, чтобы увидеть пояснение к столбцу. Ненужное оставьте пустым.";
    ABOUT_SETTINGS: "Only the monthly capital charge is required: what it costs you to keep money tied up in stock for a month. Give a set-up cost too, or the plan will change patterns as if that were free.",
        "Обязательна только плата за фонды в месяц: во что обходятся деньги, связанные в запасах на месяц. Укажите и стоимость наладки, иначе план будет менять раскрои так, будто это бесплатно.";
    ABOUT_PARTS: "A row for each part, with its code and the weight of one blank. Give the blank's cost too, or a material to work it out from.",
        "По строке на деталь: код и вес одной заготовки. Укажите также себестоимость заготовки или материал, по которому её можно рассчитать.";
    ABOUT_NEEDS: "The blanks of each part that are needed in each month. Change the months in the headings, and add a column for each further month. An empty cell means none.",
        "Сколько заготовок каждой детали нужно в каждом месяце. Измените месяцы в заголовках и добавьте по столбцу на каждый следующий. Пустая ячейка означает ноль.";
    ABOUT_PATTERNS: "The ways to cut a sheet, with a row for each part that a pattern yields. Each part has one factory pattern: the way its sheets are cut today. New patterns mix parts to waste less. Give each pattern's waste cost, unless it has a material.",
        "Способы раскроя листа, по строке на каждую деталь раскроя. У каждой детали один заводской раскрой: так её режут сейчас. Новые раскрои совмещают детали, чтобы отходов было меньше. Если у раскроя нет материала, укажите стоимость его отходов.";
    ABOUT_MATERIALS: "Optional: a row for each size of sheet. With weights and prices, cutplan works out the waste and blank costs, and reports tonnes.",
        "Необязательно: по строке на каждый размер листа. По весу и цене cutplan сам рассчитает стоимость отходов и заготовок и покажет тоннаж.";
    NO_PATTERNS: "No patterns yet?", "Раскроев ещё нет?";
    ABOUT_GENERATING: "Delete the rows of the Patterns tab. Give each part its material, strip width and blank length, and each material its size. cutplan then designs the patterns itself.",
        "Удалите строки на вкладке «Раскрои». Укажите для деталей материал, ширину полосы и длину заготовки, а для материалов — размеры листа. Тогда cutplan составит раскрои сам.";
    ABOUT_MAPPING: "Optional, for tabs pasted in from another system. Say once what each of its tabs and headings means, in which unit, and which rows to skip. Where cutplan is unsure, its warning gives the row to add.",
        "Необязательно, для вкладок из другой системы. Укажите один раз, что означают её вкладки и заголовки, в каких они единицах и какие строки пропускать. Если cutplan сомневается, он подскажет в предупреждении, какую строку добавить.";
    ABOUT_LIMITS: "Optional: shear hours or store weight for months that differ from the setting, and each scarce material's deliveries. Head the months as on the Needs tab.",
        "Необязательно: фонд времени ножниц и вместимость склада для месяцев, где они не те, что в параметрах, и поставки дефицитных материалов. Месяцы назовите так же, как в «Потребности».";
    ABOUT_SCENARIOS: "Optional: a row for each what-if. The result sets them beside the plan.", "Необязательно: по строке на каждое «что, если». В результате они показаны рядом с планом.";
    EACH_MONTH: "Each month", "Каждый месяц";
    ABOUT_ROUNDS: "Copy the result's Cuts tab into this workbook. Type how many sheets were cut in the past month, move \"Plan from\" on, bring the needs up to date, and save.",
        "Скопируйте вкладку «Резка» из результата в эту книгу. Впишите, сколько листов разрезано в прошедшем месяце, передвиньте «Планировать с», обновите потребность и сохраните.";
    THEN: "Then", "Затем";
    ABOUT_RUNNING: "Save the workbook into the drop folder, or drag it onto the cutplan program. You get a plan, or a list of what to mend.",
        "Сохраните книгу в папку для расчёта или перетащите её на программу cutplan. Вы получите план или список того, что надо исправить.";

    CHARGE_IS: "Required. For a yearly rate, rename it Annual capital charge", "Обязательно. Годовую ставку назовите «Плата за фонды в год»";
    CURRENCY_IS: "Only a label", "Только подпись";
    LEFTOVERS_IS: "keep: parts are made again later. write off: this is the last order", "хранить: детали ещё будут нужны; списать: это последний заказ";
    LANGUAGE_IS: "Of the result", "Язык результата";
    GENERATE_IS: "If empty: yes where strip widths are given and no new pattern is listed", "Если пусто: да, когда заданы ширины полос и нет новых раскроев";
    MOST_PARTS_IS: "Different parts in one generated pattern", "Разных деталей в одном расчётном раскрое";
    ADDED_PART_COST_IS: "For each sheet and each part after the first in a generated pattern", "На лист, за каждую деталь расчётного раскроя после первой";

    SET_UP_COST_IS: "Of resetting the shear for one run: one pattern in one month", "Одной наладки ножниц: на один раскрой в одном месяце";
    PLAN_FROM_IS: "The first month to plan, such as 2027-02. Earlier ones are history", "Первый месяц плана, например 2027-02. Более ранние — история";
    SHORTEST_RUN_IS: "The fewest sheets in a run, factory runs apart", "Наименьшее число листов в партии, кроме заводских раскроев";
    ALLOWED_SURPLUS_IS: "Such as 2%: the share of a part's need that may be left at the end", "Например 2%: какая доля потребности может остаться в конце";
    MOST_STRIPS_IS: "In a pattern that cutplan designs", "В раскрое, который составляет cutplan";
    STRIPS_ACROSS_IS: "Whether generated patterns may run their strips across the sheet", "Можно ли в расчётных раскроях резать полосы поперёк листа";
    NARROWEST_OFFCUT_IS: "A remaining strip at least this wide is listed to be kept", "Остаток не уже этого попадает в список деловых отходов";
    SHEAR_HOURS_IS: "In each month. Needs some of the minutes below", "В каждом месяце, в часах. Нужны и минуты из строк ниже";
    SET_UP_MINUTES_IS: "For each run", "На каждую партию";
    SHEET_MINUTES_IS: "On the shear", "На ножницах";
    STRIP_MINUTES_IS: "Added for each strip of a pattern that cutplan designs", "Добавляется за каждую полосу раскроя, который составляет cutplan";
    STORE_IS: "The most that all blanks in stock may weigh at a month's end", "Наибольший вес всех заготовок на складе в конце месяца";
    PART_SURPLUS_IS: "In blanks, where this part differs from the setting.", "В заготовках, если для этой детали иначе, чем в параметрах.";
    COUNTED_STOCK_IS: "Blanks counted on the first day of Plan from. Clear it for the next round.", "Заготовок по пересчёту на первый день плана. Перед следующим расчётом очистите.";
    PATTERNS_OWN_IS: "Only where this pattern differs from the setting.", "Только если для этого раскроя иначе, чем в параметрах.";
    SHEETS_IN_STORE_IS: "On the first planned day. Empty means as many as are needed.", "На первый день плана. Пусто — сколько потребуется.";
    LIMIT_IS: "Pick one. An empty month means the setting, or for deliveries none.", "Выберите из списка. Пустой месяц — как в параметрах, а для поставок — ноль.";
    LIMIT_MATERIAL_IS: "For deliveries only.", "Только для поставок.";
    SCENARIO_IS: "Its name.", "Его название.";
    CHANGE_IS: "10 for a tenth more, -10 for a tenth less.", "10 — на десятую больше, -10 — на десятую меньше.";
    OTHER_SETTING_IS: "Another value for this setting. Add a column for any other setting, headed by its name.", "Другое значение параметра. Для любого иного параметра добавьте столбец с его названием.";

    REQUIRED: "Required.", "Обязательно.";
    OPTIONAL: "Optional.", "Необязательно.";
    PART_IS: "Required: the part's code, as the other tabs use it.", "Обязательно: код детали, как на других вкладках.";
    BLANK_COST_IS: "Of one blank cut the factory way. Required unless the part has a material.", "Одной заготовки при заводском раскрое. Обязательно, если не указан материал.";
    MONTHS_IN_PROCESS_IS: "From the blank's use to the finished product. Empty means 0.", "От запуска заготовки до готового изделия. Пусто — 0.";
    OPENING_STOCK_IS: "Blanks in stock before the first month. Below zero, a backlog.", "Заготовок на складе до первого месяца. Меньше нуля — недодел.";
    PART_LEFTOVERS_IS: "Only where this part differs from the setting.", "Только если для этой детали иначе, чем в параметрах.";
    PART_MATERIAL_IS: "The sheet that it is cut from today.", "Лист, из которого её режут сейчас.";
    STRIP_WIDTH_IS: "Of the strip that its blanks are stamped from. Needed to generate patterns.", "Полосы, из которой штампуют заготовки. Нужна для составления раскроев.";
    BLANK_LENGTH_IS: "What one blank takes of the strip's length. Needed to generate patterns.", "Сколько длины полосы уходит на заготовку. Нужна для составления раскроев.";
    NEEDS_ARE: "A code from the Parts tab, then its blanks for each month.", "Код с вкладки «Детали», затем заготовки по месяцам.";
    PATTERN_IS: "The pattern's code, on each of its rows.", "Код раскроя, в каждой его строке.";
    KIND_IS: "factory: how one part is cut today. new: any other pattern.", "заводской: так деталь режут сейчас; новый: любой другой раскрой.";
    PATTERN_MATERIAL_IS: "Only where it differs from that of its parts.", "Только если он не тот, что у деталей.";
    WASTE_COST_IS: "Of one sheet, net of the scrap's value. Required unless there is a material.", "Одного листа, за вычетом стоимости лома. Обязательно, если нет материала.";
    EXTRA_COST_IS: "What one sheet of a new pattern costs beyond the factory way.", "Во что лист нового раскроя обходится сверх заводского.";
    PATTERN_PART_IS: "A row for each part that the pattern yields.", "По строке на каждую деталь раскроя.";
    BLANKS_IS: "Of this part from one sheet.", "Этой детали из одного листа.";
    MATERIAL_IS: "A name for one size of sheet.", "Название одного размера листа.";
    GRADE_IS: "Steel and thickness. Parts of one grade may share a sheet.", "Сталь и толщина. Детали одной марки можно резать из одного листа.";
    OF_ONE_SHEET: "Of one sheet.", "Одного листа.";
    SCRAP_PRICE_IS: "What one kg of waste sells for.", "За сколько продают один кг отходов.";
    SHEET_WIDTH_IS: "Across the strips.", "Поперёк полос.";
    SHEET_LENGTH_IS: "Along the strips.", "Вдоль полос.";
    EDGE_TRIM_IS: "Lost at each of the two edges.", "Теряется с каждого из двух краёв.";
    KERF_IS: "Lost between two strips.", "Теряется между двумя полосами.";
    MAPPED_TAB_IS: "The name of your tab. Empty means every tab.", "Имя вашей вкладки. Пусто — любая вкладка.";
    MAPPED_HEADING_IS: "Your heading. Leave it empty to speak of the whole tab.", "Ваш заголовок. Оставьте пустым, если речь обо всей вкладке.";
    MAPPED_VALUE_IS: "Only to pick rows: what they hold under that heading.", "Только для выбора строк: что стоит в них под этим заголовком.";
    MEANS_IS: "The name of a tab or a column of this template, or skip, or read.", "Название вкладки или столбца этого шаблона, либо «пропустить», либо «читать».";
    MAPPED_UNIT_IS: "Such as lb, inches, days, per cwt or 10 pcs.", "Например: г, см, дни, за т, 10 шт.";

    WANTS_NUMBER: "Type a number, zero or more.", "Введите число, ноль или больше.";
    WANTS_WHOLE: "Type a whole number, zero or more.", "Введите целое число, ноль или больше.";
    WANTS_BALANCE: "Type a whole number.", "Введите целое число.";
    WANTS_CHANGE: "Type a change in percent, above -100.", "Введите изменение в процентах, больше -100.";
    WANTS_SIZE: "Type a number above zero.", "Введите число больше нуля.";
    WANTS_RATE: "Type a monthly rate under 20%, such as 1%.", "Введите месячную ставку меньше 20%, например 1%.";
    WANTS_CHOICE: "Pick one from the list.", "Выберите значение из списка.";
    WANTS_CODE: "This code is not on its own tab yet. Remember to add it there.", "Этого кода ещё нет на его вкладке. Не забудьте добавить его туда.";

    EXAMPLE_CURRENCY: "EUR", "руб.";
    EXAMPLE_MATERIAL: "DC01 2x1250x2500", "08пс 2x1250x2500";
    EXAMPLE_GRADE: "DC01 2 mm", "08пс 2 мм";
    EXAMPLE_PANEL: "Side panel", "Боковая стенка";
    EXAMPLE_BRACKET: "Bracket", "Кронштейн";
    EXAMPLE_COVER: "Cover", "Крышка";
}
