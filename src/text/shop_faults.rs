//! Problems with the shop's rules and with the monthly round. They are used as [`super::faults`].

faults! {
    // Set-ups and limits.
    SURPLUS_TOO_HIGH: "The allowed surplus is a share of each part's need, and {0} would be more than all of it." "Did you mean percent? Then write {0}%.",
        "Допустимый излишек — доля потребности детали, а {0} — больше всей потребности." "Имелись в виду проценты? Тогда напишите {0}%.";
    SURPLUS_WHOLE: "An allowed surplus of 1 was read as 100% of each part's need." "If you meant one percent, write 1%.",
        "Допустимый излишек 1 прочитан как 100% потребности каждой детали." "Если имелся в виду один процент, напишите 1%.";
    SURPLUS_IN_BLANKS: "A part's allowed surplus is a whole number of blanks." "Type a whole number here; a share belongs on the Settings tab.",
        "Допустимый излишек детали задают целым числом заготовок." "Введите целое число; долю указывают в «Параметрах».";
    LIMIT_UNKNOWN: "\"{0}\" is not a limit."
        "Write Shear hours, Working days, Store (kg) or Deliveries.",
        "«{0}» — не ограничение."
        "Напишите «Фонд времени ножниц», «Рабочие дни», «Вместимость склада (кг)» или «Поставки».";
    LIMIT_TWICE: "\"{0}\" has a row already." "Give each month's figure in one row.",
        "Для «{0}» уже есть строка." "Укажите значения всех месяцев в одной строке.";
    LIMIT_FOR_MATERIAL: "\"{0}\" is for the whole plant, not for one material." "Leave the material empty in this row.",
        "«{0}» задают для всего производства, а не для одного материала." "Оставьте материал в этой строке пустым.";
    LIMIT_DASH: "This dash was read as an empty cell, so the month has the usual limit, or none." "For a month with no hours or no room, type 0.",
        "Прочерк прочитан как пустая ячейка: у месяца обычное ограничение или его нет вовсе." "Если в этом месяце нет ни часов, ни места, введите 0.";
    TIME_FOR_NUMBER: "Excel took this for a time on the clock, which could be read in more than one way." "Type \"{0}\" as a plain number, and set the cell's format to Number.",
        "Excel принял это за время на часах, а его можно понять по-разному." "Введите «{0}» обычным числом и задайте ячейке числовой формат.";
    MONTH_UNKNOWN: "\"{0}\" is not one of the months of the needs." "Correct it, or add that month to the Needs tab.",
        "«{0}» нет среди месяцев потребности." "Исправьте его или добавьте этот месяц на вкладку «Потребность».";
    HOURS_WITHOUT_MINUTES: "The shear's hours are limited, but nothing says how long its work takes." "Give \"Minutes per sheet\" or \"Set-up minutes\" on the Settings tab.",
        "Фонд времени ножниц ограничен, но не указано, сколько времени занимает работа." "Задайте в «Параметрах» «Минут на лист» или «Минут на наладку».";
    OVER_HOURS: "{0} needs {1} more shear hours." "Give that month more on the Limits tab, or move needs to other months.",
        "{0}: не хватает часов работы ножниц — {1}." "Добавьте их этому месяцу на вкладке «Ограничения» или перенесите потребность на другие месяцы.";
    OVER_STORE: "{0} needs room for {1} more {2} in the store." "Give that month more on the Limits tab, or allow more shear hours or sheets in the months after.",
        "{0}: на складе не хватает места ещё на {1} {2}." "Добавьте его этому месяцу на вкладке «Ограничения» или дайте больше часов либо листов в следующие месяцы.";
    OVER_SHEETS: "{0} needs {1} more sheets of {2}."
        "That is within its lead time. Get them sooner, and add them to its deliveries or purchase orders.",
        "{0}: не хватает листов {2} — {1}."
        "Это раньше срока поставки. Получите их быстрее и добавьте в поставки или заказы поставщикам.";

    // Month after month.
    CUTS_TWICE: "This is a second table of cuts." "Keep only the latest one.",
        "Это вторая таблица резки." "Оставьте только последнюю.";
    CUT_TOO_EARLY: "This month lies before the first month of the needs, so its row was left out." "The opening stock must hold what remains of these blanks.",
        "Этот месяц раньше первого месяца потребности, поэтому строка не учтена." "То, что осталось от этих заготовок, должно входить в начальный запас.";
    CUT_UNREPORTED: "This run was planned for a month that is past, but its sheets are not given." "Type how many sheets were cut, or 0 if none were.",
        "Эта партия была в плане прошедшего месяца, но число листов не указано." "Впишите, сколько листов разрезано, или 0, если их не резали.";
    SHEETS_NOT_WHOLE: "Sheets are cut whole." "Type a whole number.",
        "Листы режут целиком." "Введите целое число.";
    NOT_COUNTS: "This is not a list such as \"3 x A; 2 x B\"." "Copy the row afresh from the result's Cuts tab.",
        "Это не список вида «3 x A; 2 x B»." "Скопируйте строку заново с вкладки «Резка» результата.";
    CUT_PART_GONE: "The part \"{0}\" is no longer listed, so its blanks were left out." "If it has a new code, type that here.",
        "Детали «{0}» больше нет в списке, поэтому её заготовки не учтены." "Если у неё новый код, впишите его здесь.";
    CUT_PART_UNKNOWN: "This pattern cuts \"{0}\", which is not among the parts." "Delete this row, and the run will be planned anew.",
        "В этом раскрое есть «{0}», а такой детали нет." "Удалите эту строку: партия будет рассчитана заново.";
    CUT_PATTERN_UNKNOWN: "There is no pattern \"{0}\"." "Correct its code, or copy its whole row from the result's Cuts tab. If it is not to be cut any more, delete the row.",
        "Раскроя «{0}» нет." "Исправьте код или скопируйте всю его строку с вкладки «Резка» результата. Если резать его больше не нужно, удалите строку.";
    CUT_NO_LONGER_FITS: "The strips of \"{0}\" no longer fit its sheet: a part or the material has changed." "Delete this row, and the run will be planned anew.",
        "Полосы раскроя «{0}» больше не помещаются на его листе: изменились деталь или материал." "Удалите эту строку: партия будет рассчитана заново.";
    CUT_MAY_NOT_CROSS: "The strips of \"{0}\" run across the sheet, which the settings or one of its parts no longer allow." "Delete this row, and the run will be planned anew.",
        "Полосы раскроя «{0}» идут поперёк листа, а параметры или одна из его деталей этого больше не допускают." "Удалите эту строку: партия будет рассчитана заново.";
    CUT_TWICE: "\"{0}\" is planned for this month in an earlier row too, and the two were added up." "If it is one run, delete this row.",
        "«{0}» уже запланирован на этот месяц в строке выше; обе строки сложены." "Если партия одна, удалите эту строку.";
    CUT_MATERIAL_GONE: "The material \"{0}\" is no longer listed, so the past months' metal cannot be weighed or priced." "Keep its row on the Materials tab, with 0 sheets in store.",
        "Материала «{0}» больше нет в списке, поэтому вес и стоимость металла прошедших месяцев неизвестны." "Оставьте его строку на вкладке «Материалы», указав 0 листов на складе.";
    FIRM_OVER_LIMIT: "These {0} firm sheets of \"{1}\" were kept, and count towards a limit that is exceeded." "Check the figure, or clear it to have the run planned anew.",
        "Закреплённые листы раскроя «{1}» ({0}) сохранены и входят в превышенное ограничение." "Проверьте число или очистите его, чтобы партия была рассчитана заново.";
    CUT_TWO_LAYOUTS: "\"{0}\" has other strips or another material in an earlier row." "Give each layout a code of its own.",
        "У «{0}» в строке выше другие полосы или другой материал." "Дайте каждой схеме свой код.";
    CUT_YIELDS_ANEW: "The strips of \"{0}\" now yield other blanks than this row says, and the new count was used." "Check the blank's length and the sheet's size.",
        "Полосы раскроя «{0}» теперь дают не столько заготовок, сколько указано в строке; принято новое число." "Проверьте длину заготовки и размер листа.";
    CUT_AS_IT_WAS: "The blanks of this row were counted, though \"{0}\" now yields others." "If the pattern as it now stands was cut, clear the row's blanks per sheet.",
        "Учтены заготовки из этой строки, хотя теперь «{0}» даёт другие." "Если резали нынешний раскрой, очистите в строке «Заготовок из листа».";
    CUT_YIELDS_NOTHING: "No blanks were counted for \"{0}\", as neither this row nor the patterns say what it yields." "Give its blanks per sheet as \"12 x A; 8 x B\".",
        "Заготовки раскроя «{0}» не учтены: их нет ни в этой строке, ни в раскроях." "Укажите «Заготовок из листа» так: «12 x A; 8 x B».";
    NO_HISTORY: "{0} is past and needed \"{1}\", but nothing says what was cut or what is left." "Copy the Cuts tab from the last result and fill in its sheets, or give the counted stock on the Parts tab.",
        "Месяц {0} прошёл, в нём была нужна деталь «{1}», но неизвестно, что нарезано и что осталось." "Скопируйте вкладку «Резка» из последнего результата и впишите листы или укажите фактический остаток на вкладке «Детали».";
    FIRM_RAISED: "{0}: the firm sheets of \"{1}\" rise from {2} to {3}, as a need can be met in no other way." "Raise them on the Cuts tab, or move the need.",
        "{0}: закреплённых листов раскроя «{1}» стало {3} вместо {2}, иначе потребность не покрыть." "Увеличьте их на вкладке «Резка» или перенесите потребность.";
    NOT_A_CHANGE: "\"{0}\" is nothing that a scenario can change." "Write Needs (%), Sheet prices (%), Scrap prices (%), or the name of a setting.",
        "«{0}» сценарий изменить не может." "Напишите «Потребность (%)», «Цены листов (%)», «Цены лома (%)» или название параметра.";
    CHANGE_UNLIKELY: "A change must lie above -100% and at most at 1000%." "Write it in percent: 10 for a tenth more, -10 for a tenth less.",
        "Изменение должно быть больше -100% и не больше 1000%." "Укажите его в процентах: 10 — на десятую больше, -10 — на десятую меньше.";
    CHANGE_SMALL: "This change was read as {0}%." "If you meant {1}%, write that.",
        "Это изменение прочитано как {0}%." "Если имелось в виду {1}%, так и напишите.";
    IN_SCENARIO: "The scenario \"{0}\" was left out. {1}" "{2}",
        "Сценарий «{0}» не рассчитан. {1}" "{2}";
    LIMITS_IMPOSSIBLE: "No plan can keep the limits; this is proven. The nearest one was written." "Add what the next messages ask for, and plan again.",
        "Доказано, что уложиться в ограничения невозможно. Записан ближайший план." "Добавьте то, что названо в следующих сообщениях, и повторите расчёт.";
    LIMITS_NOT_MET: "No plan was found that keeps the limits, though there may be one. The nearest one was written." "Add what the next messages ask for, and plan again.",
        "План в пределах ограничений не найден, хотя, возможно, он существует. Записан ближайший." "Добавьте то, что названо в следующих сообщениях, и повторите расчёт.";
    OVER_MINUTES: "{0} needs {1} more minutes of the shear."
        "Give that month more hours on the Limits tab, or move needs to other months.",
        "{0}: не хватает минут работы ножниц — {1}."
        "Добавьте часов этому месяцу на вкладке «Ограничения» или перенесите потребность на другие месяцы.";
}
