//! Problems with coils and machines. They are used as [`super::faults`].

faults! {
    // The coils that are bought.
    COIL_FIGURE_MISSING: "\"{0}\" is bought as coil, so it needs its {1}." "Give it in this row. Add the column if the tab has none.",
        "«{0}» покупают в рулонах, поэтому нужно значение «{1}»." "Укажите его в этой строке. Если такого столбца нет, добавьте его.";
    COIL_TOO_LIGHT: "A coil of {0} kg is too light to be true." "If the figure is in tonnes, write (t) after the column's heading.",
        "Рулон массой {0} кг — это слишком мало." "Если масса дана в тоннах, допишите к заголовку столбца «(т)».";
    COIL_SIZE_UNLIKELY: "This would make a coil {0} mm wide and {1} m long." "Check its width, weight and thickness, and the units in their headings.",
        "Получается рулон шириной {0} мм и длиной {1} м." "Проверьте его ширину, массу и толщину и единицы в заголовках.";
    COIL_WEIGHT_CONTRADICTED: "This coil weighs {0} kg here, but by its width, length and thickness it weighs {1} kg."
        "Correct the figure that is wrong, or leave the weight or the length empty.",
        "Здесь масса рулона {0} кг, а по его ширине, длине и толщине выходит {1} кг."
        "Исправьте неверное значение или оставьте пустой массу либо длину.";
    ALL_CROPPED: "The end crop of {0} m would take the whole of this coil." "Correct the end crop, or the coil's weight.",
        "Концевая обрезь {0} м забрала бы весь рулон." "Исправьте обрезь или массу рулона.";
    DENSITY_UNLIKELY: "No metal has a density of {0} kg/m³." "Give it in kg/m³. Steel has 7,850, which is what an empty cell means.",
        "Плотности {0} кг/м³ нет ни у одного металла." "Укажите её в кг/м³. У стали 7 850, и пустая ячейка означает именно это.";
    OFFCUT_VALUE_TOO_HIGH: "An offcut's value is a share of its metal's price, and {0} would be more than all of it." "Did you mean percent? Then write {0}%.",
        "Оценка делового отхода — доля цены металла, а {0} — больше всей цены." "Имелись в виду проценты? Тогда напишите {0}%.";
    OFFCUT_VALUE_UNUSED: "Offcuts have a value, but nothing says how wide one must be, so all are taken for scrap." "Give \"Narrowest offcut (mm)\" on the Settings tab.",
        "Деловые отходы оценены, но не указана их наименьшая ширина, поэтому все они считаются ломом." "Задайте в «Параметрах» «Наименьший деловой отход (мм)».";

    // The coils in store.
    COIL_WITHOUT_SIZE: "The coil \"{0}\" has neither a weight nor a length." "Give one of them. Delete the row if the coil is used up.",
        "У рулона «{0}» нет ни массы, ни длины." "Укажите одно из двух. Если рулон израсходован, удалите строку.";
    COIL_TWICE: "The coil \"{0}\" is listed in {1} already." "Delete one row. If these are two coils, give each its own code, or type 2 under Count in one row.",
        "Рулон «{0}» уже указан в {1}." "Удалите одну из строк. Если это два рулона, дайте каждому свой код или поставьте 2 в столбце «Число рулонов».";
    COIL_OF_SHEETS: "\"{0}\" is bought as sheets, so it has no coils." "Correct the material, or set its Form to coil on the Materials tab.",
        "«{0}» покупают в листах, поэтому рулонов у него нет." "Исправьте материал или укажите для него вид поставки «рулон» на вкладке «Материалы».";
    COIL_CHEAPER_THAN_SCRAP: "This coil would cost less than it fetches as scrap." "Check its price, and the unit in the column's heading, such as Price (per t).",
        "Этот рулон стоил бы меньше, чем за него дают как за лом." "Проверьте цену и единицу в заголовке столбца, например «Цена (за т)».";
    COIL_USED_UP: "This coil is no longer than its end crop, so it was left out." "Delete the row if the coil is used up.",
        "Этот рулон не длиннее концевой обрези, поэтому он не учтён." "Если он израсходован, удалите строку.";
    COIL_ON_NO_MACHINE: "No machine can take the coil \"{0}\", so it is not planned." "Check its width and weight against the Machines tab.",
        "Рулон «{0}» не подходит ни к одному станку, поэтому в план он не входит." "Сверьте его ширину и массу с вкладкой «Оборудование».";
    COILS_UNREAD: "This tab lists coils, but no material is bought as coil, so it was not read." "Set Form to coil on the Materials tab.",
        "На этой вкладке перечислены рулоны, но ни один материал не покупают в рулонах, поэтому она не прочитана." "Укажите вид поставки «рулон» на вкладке «Материалы».";
    TOO_MANY_LOTS: "The coils in store come in more than {0} different widths and prices." "Give coils that are nearly alike one width or one price, or plan each grade in a workbook of its own.",
        "Рулоны на складе различаются по ширине и цене более чем {0} способами." "Укажите для почти одинаковых рулонов одну ширину или цену либо планируйте каждую марку в отдельной книге.";
    OVER_COILS: "{0} needs {1} t more of {2}. That is {3} in coils as they are bought."
        "Add what is in store to the Coils tab and what is on order to Purchase orders. If more can be bought in time, give the material its Order lead time.",
        "{0}: не хватает {1} т материала {2}. В покупных рулонах это {3}."
        "Внесите то, что есть на складе, на вкладку «Рулоны», а заказанное — в «Заказы поставщикам». Если металл можно докупить вовремя, укажите срок поставки.";

    // Parts and patterns.
    WIDER_THAN_EVERY_COIL: "The strip of \"{0}\" is {1} mm wide, and the widest coil that is bought of its grade leaves {2} mm between the edge trims."
        "Correct the strip's width, or add a wider coil of that grade to the Materials tab.",
        "Полоса детали «{0}» шириной {1} мм, а самый широкий покупной рулон её марки оставляет между кромками {2} мм."
        "Исправьте ширину полосы или добавьте на вкладку «Материалы» более широкий рулон этой марки.";
    STRIP_OR_BLANK: "\"{0}\" has no blank length, so it would be a strip that is counted in metres. But its weight is not that of a metre."
        "Give its Blank length. If it is ordered as strip, leave its weight empty.",
        "У «{0}» нет длины заготовки, поэтому это была бы лента, которую считают в метрах. Но указан вес не одного метра."
        "Укажите длину заготовки. Если заказывают ленту, оставьте вес пустым.";
    LISTED_ON_COIL: "On coils cutplan sets the knives itself, so the pattern \"{0}\" was left out." "Delete it. A factory pattern may stay, to say how a part is slit in current practice.",
        "На рулонах cutplan расставляет ножи сам, поэтому раскрой «{0}» не учтён." "Удалите его. Заводской раскрой можно оставить: он показывает, как деталь режут сейчас.";
    NO_WHOLE_STRIPS: "The blanks of \"{0}\" do not come from whole strips that fit its coil." "Give the blanks of one whole coil, or delete the pattern: as many strips as fit are then taken.",
        "Заготовки раскроя «{0}» не получаются из целого числа полос, которые помещаются на рулоне." "Укажите число заготовок из целого рулона или удалите раскрой: тогда полос будет столько, сколько поместится.";
    ONLY_STRIPS_COUNT: "Of a factory pattern on coils only the strips count, so the costs and minutes of \"{0}\" were not read." "Give set-up costs and minutes on the Settings or Machines tab.",
        "У заводского раскроя на рулоне учитываются только полосы, поэтому затраты и минуты раскроя «{0}» не прочитаны." "Стоимость и время наладки укажите в «Параметрах» или на вкладке «Оборудование».";
    COILS_ARE_GENERATED: "On coils cutplan always sets the knives itself, so this setting holds for sheets alone." "Leave it empty.",
        "На рулонах cutplan всегда расставляет ножи сам, поэтому этот параметр действует только для листов." "Оставьте его пустым.";

    // Machines.
    FORM_UNCLEAR: "Nothing says whether \"{0}\" takes sheets or coils." "Write sheet or coil under Form.",
        "Не указано, что режет станок «{0}»: листы или рулоны." "Напишите «лист» или «рулон» в столбце «Вид поставки».";
    NO_MACHINE: "No machine can cut \"{0}\" from {1}: {2}." "Correct the Machines tab, or add a machine that can take it.",
        "«{0}» из {1} не может резать ни один станок: {2}." "Исправьте вкладку «Оборудование» или добавьте подходящий станок.";
    BOOKED_COIL_UNUSED: "The books have coil \"{0}\" in store, but it is not planned: it is too short, or \"{1}\" is no longer a coil on Materials." "If it is gone, type 0 as its weight in the month's report.",
        "По учёту на складе есть рулон «{0}», но в план он не взят: он слишком короток или «{1}» больше не значится рулоном в «Материалах»." "Если его нет, впишите 0 как его массу в месячном отчёте.";
    COIL_FAR_FROM_BOOKS: "The Coils tab gives {1} kg of coil \"{0}\", where the books have left {2} kg. The tab was believed." "Check the coil, and the runs in the month's report.",
        "На вкладке «Рулоны» у рулона «{0}» {1} кг, а по учёту осталось {2} кг. Взята цифра с вкладки." "Проверьте рулон и партии в месячном отчёте.";
    STORE_OF_BOTH_FORMS: "A limit on the store cannot be shared by parts from sheets and parts from coils." "Leave it out, or plan the two in a workbook each, with a share of the store.",
        "Ограничение склада не может быть общим для деталей из листов и из рулонов." "Уберите его или рассчитайте их в двух книгах, каждую со своей долей склада.";
    THICKNESS_UNCHECKED: "\"{0}\" has no thickness, so it was taken to suit every machine." "Give its Thickness (mm).",
        "У «{0}» не указана толщина, поэтому считается, что он подходит к любому станку." "Укажите «Толщина (мм)».";
    LIMIT_FOR_MACHINE: "\"{0}\" is not for one machine." "Leave the machine empty in this row.",
        "«{0}» не задают для одного станка." "Оставьте станок в этой строке пустым.";
    MACHINE_WITHOUT_MINUTES: "The hours of \"{0}\" are limited, but nothing says how long its work takes." "Give its minutes or its speed on the Machines or Settings tab.",
        "Фонд времени станка «{0}» ограничен, но не указано, сколько времени занимает работа." "Задайте минуты или скорость на вкладке «Оборудование» или в «Параметрах».";
    MACHINE_OVER_HOURS: "{0} needs {1} more hours on {2}." "Give that month more on the Limits tab, or move needs to other months.",
        "{0}: станку «{2}» не хватает часов — {1}." "Добавьте их этому месяцу на вкладке «Ограничения» или перенесите потребность на другие месяцы.";
    MACHINE_OVER_MINUTES: "{0} needs {1} more minutes on {2}." "Give that month more on the Limits tab, or move needs to other months.",
        "{0}: станку «{2}» не хватает минут — {1}." "Добавьте их этому месяцу на вкладке «Ограничения» или перенесите потребность на другие месяцы.";
}
