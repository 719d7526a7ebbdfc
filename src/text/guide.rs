//! The template: its instructions, hints and example.

texts! {
    SETTINGS_HEADINGS: "Setting and Value", "«Параметр» и «Значение»";
    PARTS_HEADINGS: "Part, Blank weight (kg) and Blank cost", "«Деталь», «Вес заготовки (кг)» и «Себестоимость заготовки»";
    NEEDS_HEADINGS: "Part, and one for each month", "«Деталь» и по одному на каждый месяц";

    GUIDE: "How to fill this in", "Как заполнять";
    INTRODUCTION: "The next four tabs hold a small invented example that plans as it stands. Replace it with your own plant. Headings with a star are required. Select a heading to see what its column means.",
        "На следующих четырёх вкладках — небольшой вымышленный пример, который уже можно рассчитать. Замените его своими данными. Столбцы со звёздочкой обязательны. Выделите заголовок, чтобы увидеть пояснение к столбцу.";
    ABOUT_SETTINGS: "Only the monthly capital charge is required: what it costs you to keep money tied up in stock for a month. Give a set-up cost too, or the plan will change patterns as if that were free.",
        "Обязательна только плата за фонды (стоимость капитала) в месяц: во что обходятся деньги, связанные в запасах на месяц. Укажите и стоимость наладки, иначе план будет менять раскрои так, будто это бесплатно.";
    ABOUT_PARTS: "A row for each part: its code, the sheet that it is cut from, the width of its strip, and the length and weight of one blank. From these, cutplan designs the cutting patterns.",
        "По строке на деталь: код, лист, из которого её режут, ширина полосы, длина и вес одной заготовки. По этим данным cutplan сам составит раскрои.";
    ABOUT_NEEDS: "The blanks of each part that are needed in each month. Change the months in the headings, and add a column for each further month. An empty cell means none.",
        "Сколько заготовок каждой детали нужно в каждом месяце. Измените месяцы в заголовках и добавьте по столбцу на каждый следующий. Пустая ячейка означает ноль.";
    ABOUT_PATTERNS: "Only if the shop must keep to patterns of its own. A row for each part that a pattern yields. A factory pattern is how a part is cut alone, and a new one mixes parts. Once you list a new one, cutplan designs none, unless you set \"Generate patterns\" to yes.",
        "Только если цех должен держаться своих раскроев. По строке на каждую деталь раскроя. Заводской раскрой — на одну деталь, новый совмещает несколько. Если вписан хоть один новый, cutplan не составляет свои, пока в параметре «Составлять раскрои» не выбрано «да».";
    ABOUT_MATERIALS: "A row for each size of sheet, with its weight and price. Parts can share a sheet only if their materials have the same grade, which is one steel in one thickness.",
        "По строке на каждый размер листа, с весом и ценой. На одном листе совмещают только детали одной марки, то есть одной стали и одной толщины.";
    ABOUT_MAPPING: "To read an export from another system, put it beside this workbook, name it under File, and \
        say under Means which table it is. What cutplan does not understand, it asks in a questions file.",
        "Чтобы прочитать выгрузку из другой системы, положите её рядом с книгой, назовите в столбце «Файл» и \
        укажите в «Означает», какая это таблица. О непонятном cutplan спросит в файле вопросов.";
    ABOUT_LIMITS: "Shear hours, working days or store weight, month by month. Head the months as on the Needs \
        tab.",
        "Часы ножниц, рабочие дни или вместимость склада по месяцам. Озаглавьте месяцы как на вкладке \
        «Потребность».";
    ABOUT_SCENARIOS: "A row for each what-if. The result sets them beside the plan.",
        "По строке на каждое «что, если». В результате они показаны рядом с планом.";
    EACH_MONTH: "Each month", "Каждый месяц";
    ABOUT_ROUNDS: "Each plan comes with a report for its first month. Type into it what differed from the plan, \
        set \"Closed\" to yes, and save. The next plan starts from the month after.",
        "К каждому плану прилагается отчёт за первый месяц. Впишите в него то, что разошлось с планом, выберите \
        «да» в строке «Закрыт» и сохраните. Следующий план начнётся с нового месяца.";
    THEN: "Then", "Затем";
    ABOUT_RUNNING: "Save the workbook into the drop folder, or drag it onto the cutplan program. You get a plan, or a list of what to mend.",
        "Сохраните книгу в папку для расчёта или перетащите её на программу cutplan. Вы получите план или список того, что надо исправить.";

    OTHER_SETTING_IS: "Another value for this setting. Add a column for any other setting, headed by its name.", "Другое значение параметра. Для любого иного параметра добавьте столбец с его названием.";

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
    MAPPED_FILE_IS: "An export beside this workbook, such as orders*.csv. Of several that match, the newest is \
        read. Say under Means which table it is.",
        "Выгрузка рядом с этой книгой, например zakazy*.csv. Из нескольких подходящих читается самая новая. В \
        «Означает» укажите, какая это таблица.";
    WANTS_SHARE: "Type a share under 100%, such as 3%.", "Введите долю меньше 100%, например 3%.";
    MORE_SETTINGS: "A first plan needs none of the rest", "Остальное для первого плана не нужно";
    ORDERS_GROUP: "If blanks are spoiled or kept in reserve", "Если есть брак или резерв";
    PATTERNS_GROUP: "Rules for new patterns", "Правила для новых раскроев";
    LIMITS_GROUP: "If the shear or the store is tight", "Если не хватает ножниц или склада";
    MONTHS_GROUP: "From month to month", "Из месяца в месяц";
    OPTIONAL_TABS: "Only if you need them: the grey tabs, and the columns with pale headings",
        "Только если нужно: серые вкладки и столбцы со светлыми заголовками";
    ABOUT_PRODUCTS: "If your orders are for products, list what each holds. The Needs tab may then name \
        products.",
        "Если заказы даны на изделия, перечислите состав каждого. Тогда на вкладке «Потребность» можно указывать \
        изделия.";
    ABOUT_PURCHASE_ORDERS: "Steel that is on its way. Give a material an order lead time on Materials, and the \
        result says what more to buy.",
        "Металл, который уже заказан. Укажите срок поставки на вкладке «Материалы», и в результате будет список \
        закупок.";
}
