//! What can be wrong with a workbook, and how to mend it.

faults! {
    // The file.
    CANNOT_READ: "The file cannot be read: {0}." "Check that it is there and that you may open it.",
        "Файл не удаётся прочитать: {0}." "Проверьте, что он на месте и что у вас есть к нему доступ.";
    EMPTY_FILE: "The file is empty." "Save or copy the workbook again.",
        "Файл пуст." "Сохраните или скопируйте книгу заново.";
    CUT_SHORT: "The file is cut short or damaged." "Copy it again, or open it in Excel and save a new copy.",
        "Файл оборван или повреждён." "Скопируйте его заново или откройте в Excel и сохраните новую копию.";
    PASSWORD: "The workbook is protected by a password." "Save a copy without the password.",
        "Книга защищена паролем." "Сохраните копию без пароля.";
    WEB_PAGE: "The file is an HTML or XML page, not a workbook, whatever its name says." "Open it in Excel and save it as an Excel workbook (.xlsx).",
        "Это страница HTML или XML, а не книга, как бы ни назывался файл." "Откройте её в Excel и сохраните как книгу Excel (.xlsx).";
    PLAIN_TEXT: "The file is CSV or other plain text, not a workbook, whatever its name says." "Put the tables on the tabs of one Excel workbook (.xlsx); `cutplan template` writes one to fill in.",
        "Это CSV или другой текст, а не книга, как бы ни назывался файл." "Перенесите таблицы на вкладки одной книги Excel (.xlsx); заготовку создаёт команда `cutplan template`.";
    NOT_A_WORKBOOK: "The file is not a workbook." "Give an xlsx, xlsm, xlsb, xls or ods file.",
        "Этот файл не является книгой." "Нужен файл xlsx, xlsm, xlsb, xls или ods.";
    FILE_TOO_LARGE: "The file is larger than the limit of {0} MB." "Copy the planning tabs into a workbook of their own.",
        "Файл больше предела в {0} МБ." "Скопируйте вкладки для планирования в отдельную книгу.";
    UNPACKS_TOO_LARGE: "The workbook unpacks to more than the limit of {0} MB." "Copy the planning tabs into a workbook of their own.",
        "В распакованном виде книга больше предела в {0} МБ." "Скопируйте вкладки для планирования в отдельную книгу.";
    OTHER_SUBJECT: "This workbook does not describe a cutting job: it has no Settings, Parts, Needs or Patterns tab (its tabs: {0})." "Check that it is the right file; `cutplan template` writes a workbook to fill in.",
        "Эта книга не описывает задачу раскроя: в ней нет вкладок «Параметры», «Детали», «Потребность» и «Раскрои» (её вкладки: {0})." "Проверьте, тот ли это файл; заготовку создаёт команда `cutplan template`.";

    // Tabs and headings.
    TAB_MISSING: "There is no {0} tab." "Add a tab of that name with the headings {1}.",
        "Нет вкладки «{0}»." "Добавьте вкладку с таким именем и заголовками {1}.";
    TAB_UNREADABLE: "The tab cannot be read ({0})." "Open the workbook in Excel and save a new copy.",
        "Вкладку не удаётся прочитать ({0})." "Откройте книгу в Excel и сохраните новую копию.";
    TAB_AMBIGUOUS: "Both this tab and \"{1}\" look like the {0} tab." "Name the right one {0}, and rename or remove the other.",
        "И эта вкладка, и «{1}» похожи на вкладку «{0}»." "Назовите нужную вкладку «{0}», а другую переименуйте или удалите.";
    TAB_PASSED_OVER: "This tab looks like a {0} tab, but only \"{1}\" was read." "If its rows belong in the plan, move them there.",
        "Эта вкладка похожа на вкладку «{0}», но прочитана только «{1}»." "Если её строки нужны в плане, перенесите их туда.";
    TAB_EMPTY: "The table has no rows." "Fill it in below its headings.",
        "В таблице нет строк." "Заполните её под заголовками.";
    COLUMN_MISSING: "There is no \"{0}\" column." "Add it, or correct its heading.",
        "Нет столбца «{0}»." "Добавьте его или исправьте заголовок.";
    COLUMN_TWICE: "This column and the one at {1} both mean \"{0}\"." "Remove or rename one of them.",
        "И этот столбец, и столбец в {1} означают «{0}»." "Удалите или переименуйте один из них.";
    COLUMN_IGNORED: "The column \"{0}\" was ignored." "Check that the plan does not depend on it.",
        "Столбец «{0}» не учтён." "Проверьте, не зависит ли от него план.";
    COLUMN_MISSPELT: "The column \"{0}\" was ignored." "If you meant \"{1}\", correct the heading.",
        "Столбец «{0}» не учтён." "Если имелось в виду «{1}», исправьте заголовок.";
    STRAY_CELL: "This cell is under no heading and was ignored, as was the rest of its column." "Give the column a heading if it is meant for the plan.",
        "Над этой ячейкой нет заголовка; она и весь её столбец не учтены." "Если столбец нужен для плана, дайте ему заголовок.";
    HEADING_MISSING: "This column of numbers has no heading." "Give it a heading of its own, or remove it.",
        "У этого столбца чисел нет заголовка." "Дайте ему отдельный заголовок или удалите его.";
    UNIT_UNKNOWN: "The unit \"{0}\" is not understood for \"{1}\"." "Give the figures {2}.",
        "Единица «{0}» не подходит для «{1}»." "Укажите значения {2}.";
    UNIT_IN_ROW: "A unit such as \"{0}\" is not read from a column of its own." "Put it in the heading of the column that it belongs to.",
        "Единица вроде «{0}» не читается из отдельного столбца." "Укажите её в заголовке столбца, к которому она относится.";
    STOCK_ELSEWHERE: "This stock was not read: opening stock belongs on the Parts tab." "If it is the opening stock, copy it into a column there.",
        "Этот запас не учтён: начальный запас указывают на вкладке «Детали»." "Если это начальный запас, перенесите его туда отдельным столбцом.";
    UNIT_IN_TITLE: "This title speaks of another unit, but the figures below were read as they stand." "If it is their unit, put it in the heading of each column.",
        "В этом заголовке сказано о другой единице, но числа ниже прочитаны как есть." "Если это их единица, укажите её в заголовке каждого столбца.";
    CURRENCIES_MIXED: "Money is in {0} here but in {1} elsewhere in the workbook." "Give all money in one currency.",
        "Здесь деньги указаны в {0}, а в другом месте книги — в {1}." "Укажите все суммы в одной валюте.";
    ROW_IGNORED: "The row \"{0}\" holds no figures and was read as a note." "If it is meant for the plan, fill in the rest of it.",
        "В строке «{0}» нет чисел; она прочитана как примечание." "Если она нужна для плана, заполните её до конца.";
    NUMBERING_IGNORED: "This row was read as a numbering of the columns." "If it holds figures for the plan, move it below another row.",
        "Эта строка прочитана как нумерация столбцов." "Если в ней данные для плана, поставьте её ниже другой строки.";

    // Cells.
    ERROR_CELL: "The cell shows the error {0}." "Correct its formula, or type the value.",
        "В ячейке ошибка {0}." "Исправьте формулу или введите значение.";
    NO_STORED_RESULT: "The cell holds a formula with no stored result." "Open the workbook in Excel or LibreOffice, recalculate it and save it.",
        "В ячейке формула без сохранённого результата." "Откройте книгу в Excel или LibreOffice, пересчитайте и сохраните её.";
    VALUE_MISSING: "\"{0}\" is empty." "Fill it in.",
        "Не заполнено поле «{0}»." "Заполните его.";
    NOT_A_NUMBER: "\"{0}\" is not a number." "Type a number for \"{1}\".",
        "«{0}» — не число." "Введите число в поле «{1}».";
    DATE_FOR_NUMBER: "The cell holds the date {0} where a number belongs." "Set the cell's format to Number and type the figure again.",
        "В ячейке дата {0}, а нужно число." "Задайте ячейке числовой формат и введите значение заново.";
    NUMBER_AMBIGUOUS: "The text \"{0}\" may mean {1} or {2}, and its neighbours do not tell which." "Type it again as a number, without a thousands separator.",
        "Текст «{0}» может означать {1} или {2}, и по соседним ячейкам этого не понять." "Введите его заново как число, без разделителя тысяч.";
    NUMBER_SETTLED: "The text \"{0}\" was read as {1}, going by the workbook's other numbers." "If that is wrong, type it again as a number.",
        "Текст «{0}» прочитан как {1}, судя по другим числам книги." "Если это неверно, введите его заново как число.";
    NEGATIVE: "\"{1}\" cannot be negative, but is {0}." "Type zero or more.",
        "Поле «{1}» не может быть отрицательным, а указано {0}." "Введите ноль или больше.";
    NOT_POSITIVE: "\"{0}\" must be above zero." "Type the real figure.",
        "Поле «{0}» должно быть больше нуля." "Введите настоящее значение.";
    TOO_GREAT: "This figure is too large for \"{0}\": the limit is {1}." "Check the figure and its unit.",
        "Это значение слишком велико для поля «{0}»: предел — {1}." "Проверьте значение и единицу измерения.";
    MERGED_FIGURE: "One figure is merged across several cells, so it may count once or in each." "Unmerge the cells and give each its own figure.",
        "Одно число занимает несколько объединённых ячеек: неясно, считать его один раз или в каждой." "Отмените объединение и заполните каждую ячейку.";
    NOT_A_CHOICE: "\"{0}\" is not understood for \"{1}\"." "Write \"{2}\" or \"{3}\".",
        "Значение «{0}» не подходит для поля «{1}»." "Напишите «{2}» или «{3}».";
    CODE_TWICE: "The code \"{0}\" is a duplicate: it already stands at {1}." "Remove one of the rows, or give it a code of its own.",
        "Код «{0}» повторяется: он уже есть в {1}." "Удалите одну из строк или дайте ей свой код.";
    CODES_LOOK_ALIKE: "\"{0}\" was read as a code of its own. It looks like the one at {1}, but one has Latin letters where the other has Cyrillic ones." "If they are the same, copy one over the other.",
        "«{0}» прочитан как отдельный код. Он похож на код в {1}, но в одном буквы латинские, а в другом кириллица." "Если это один код, скопируйте один на место другого.";
    CODE_TOO_LONG: "A code may have at most {0} characters." "Shorten it; a description belongs in a column of its own.",
        "В коде может быть не больше {0} знаков." "Сократите его; описание пишите в отдельном столбце.";
    CODE_UNKNOWN: "\"{0}\" is not on the {1} tab." "Add it there, or correct the code.",
        "Кода «{0}» нет на вкладке «{1}»." "Добавьте его туда или исправьте код.";
    CODE_MISSPELT: "\"{0}\" is not on the {1} tab." "Did you mean \"{2}\"? Correct the code, or add it there.",
        "Кода «{0}» нет на вкладке «{1}»." "Может быть, имелся в виду «{2}»? Исправьте код или добавьте его туда.";
    CODE_LOOKS_ALIKE: "\"{0}\" is not on the {1} tab. It looks like \"{2}\", but one has Latin letters where the other has Cyrillic ones." "Copy the code from that tab.",
        "Кода «{0}» нет на вкладке «{1}». Он похож на «{2}», но в одном буквы латинские, а в другом кириллица." "Скопируйте код с той вкладки.";
    TOO_MANY: "The {0} tab lists more than the limit of {1}." "Split the job into several workbooks, by grade for instance.",
        "На вкладке «{0}» больше записей, чем предел в {1}." "Разделите задачу на несколько книг, например по маркам.";
    MORE_PROBLEMS: "There are {0} more problems than are listed." "Mend these and try again.",
        "Кроме перечисленных, есть ещё замечания: {0}." "Исправьте эти и повторите.";

    // Settings.
    SETTING_IGNORED: "The setting \"{0}\" is not known and was ignored." "Check that the plan does not depend on it.",
        "Параметр «{0}» неизвестен и не учтён." "Проверьте, не зависит ли от него план.";
    SETTING_MISSPELT: "The setting \"{0}\" is not known and was ignored." "If you meant \"{1}\", correct its name.",
        "Параметр «{0}» неизвестен и не учтён." "Если имелось в виду «{1}», исправьте название.";
    SETTING_TWICE: "\"{0}\" is already set at {1}." "Remove one of the two.",
        "Параметр «{0}» уже задан в {1}." "Удалите один из двух.";
    CHARGE_MISSING: "The setting \"Monthly capital charge\" is missing." "Add it with a value such as 1%.",
        "Не задан параметр «Плата за фонды в месяц»." "Добавьте его со значением, например 1%.";
    CHARGES_DISAGREE: "The annual capital charge is not twelve times the monthly one." "Keep only one of the two.",
        "Годовая плата за фонды не равна двенадцати месячным." "Оставьте только одну из них.";
    CHARGE_PERIOD: "\"{1}\" does not go with \"{0}\"." "Name the setting \"Monthly capital charge\" or \"Annual capital charge\", whichever is meant.",
        "«{1}» не сочетается с «{0}»." "Назовите параметр «Плата за фонды в месяц» или «Плата за фонды в год», смотря что имелось в виду.";
    CHARGE_TOO_HIGH: "This makes a capital charge of {0}% a month." "Did you mean percent? Then write {1}%. The monthly charge must be under 20%.",
        "Получается плата за фонды {0}% в месяц." "Имелись в виду проценты? Тогда напишите {1}%. Месячная плата должна быть меньше 20%.";
    CHARGE_AMBIGUOUS: "Beside a % sign, {0} may mean {0}% or {1}%." "Take the % sign out of the name, and type it in the value.",
        "Рядом со знаком % число {0} может означать {0}% или {1}%." "Уберите знак % из названия и напишите его в значении.";
    CHARGE_READ_AS: "Beside a % sign, {0} was read as {1}%." "To be sure, take the % sign out of the name, and type it in the value.",
        "Рядом со знаком % число {0} прочитано как {1}%." "Для верности уберите знак % из названия и напишите его в значении.";
    CHARGE_UNLIKELY: "A capital charge of {0}% a month is unlikely; it was used as given." "Check it: 0.5% to 2% a month is usual.",
        "Плата за фонды {0}% в месяц маловероятна; она принята как есть." "Проверьте её: обычно это 0,5–2% в месяц.";
    NOT_WHOLE: "\"{0}\" must be a whole number." "Type 2, 3 or 4, for instance.",
        "Параметр «{0}» должен быть целым числом." "Введите, например, 2, 3 или 4.";
    NOTHING_TO_GENERATE: "Patterns are to be generated, but no part has a strip width, a blank length and a sheet of known size." "Fill these in on the Parts and Materials tabs, or set \"Generate patterns\" to no.",
        "Задано составлять раскрои, но ни у одной детали нет ширины полосы, длины заготовки и листа известного размера." "Заполните их на вкладках «Детали» и «Материалы» или поставьте «нет» в параметре «Составлять раскрои».";

    // Needs.
    NO_MONTHS: "No month was found." "Give each month a column with a heading such as 2027-01, or list Part, Month and Quantity.",
        "Не найдено ни одного месяца." "Отведите каждому месяцу столбец с заголовком вида 2027-01 или составьте список «Деталь», «Месяц», «Количество».";
    NOT_A_MONTH: "\"{0}\" is not a month." "Write months as 2027-01, for instance.",
        "«{0}» — не месяц." "Пишите месяцы, например, как 2027-01.";
    NOT_A_NEED: "Under the heading \"{0}\", this column does not seem to be one month's need." "Remove the column, or if it is a month's need, that heading.",
        "Под заголовком «{0}» этот столбец не похож на потребность одного месяца." "Удалите столбец, а если это потребность месяца — этот заголовок.";
    FILLED_DOWN: "Empty cells in the column \"{0}\" were read as the one above them." "If that is wrong, fill them in.",
        "Пустые ячейки столбца «{0}» прочитаны как ячейка над ними." "Если это неверно, заполните их.";
    MONTH_AMBIGUOUS: "In \"{0}\" either number may be the month." "Write months as 2027-01.",
        "В «{0}» месяцем может быть любое из двух чисел." "Пишите месяцы как 2027-01.";
    MONTHS_MIXED: "\"{0}\" has no year, while other months have one." "Write all months in one way, such as 2027-01.",
        "У «{0}» нет года, а у других месяцев он есть." "Пишите все месяцы одинаково, например как 2027-01.";
    MONTHS_UNORDERED: "The order of the months is not clear at \"{0}\"." "Write each month with its year, such as 2027-01.",
        "Порядок месяцев неясен начиная с «{0}»." "Пишите каждый месяц с годом, например как 2027-01.";
    MONTHS_ORDERED: "The months were put in order, starting with {0}." "If that is wrong, write each month with its year, such as 2027-01.",
        "Месяцы упорядочены, начиная с {0}." "Если это неверно, пишите каждый месяц с годом, например как 2027-01.";
    MONTH_TWICE: "The month {0} already has a column at {1}." "Correct the heading, or add the two columns together.",
        "У месяца {0} уже есть столбец в {1}." "Исправьте заголовок или сложите два столбца.";
    MONTH_SKIPPED: "Nothing is listed for {0}; it counts as a month of storage with no need." "Check the months around it.",
        "На {0} ничего не указано; он считается месяцем хранения без потребности." "Проверьте соседние месяцы.";
    TOO_MANY_MONTHS: "The needs span {0} months, more than the limit of {1}." "Check the years, or plan a shorter period.",
        "Потребность охватывает {0} мес., это больше предела в {1}." "Проверьте годы или сократите период.";
    NEED_ROUNDED: "The need of {0} is not a whole number and was rounded up to {1}." "Type a whole number if you want another.",
        "Потребность {0} не целая и округлена вверх до {1}." "Если нужно иное, введите целое число.";
    STOCK_ROUNDED: "The opening stock of {0} is not a whole number and was rounded down to {1}." "Type a whole number if you want another.",
        "Начальный запас {0} не целый и округлён вниз до {1}." "Если нужно иное, введите целое число.";

    // Patterns and parts.
    FRACTION_OF_BLANK: "A sheet cannot yield {0} blanks: that is a fraction of a blank." "Type a whole number.",
        "Из листа не может выйти дробное число заготовок: {0}." "Введите целое число.";
    NEITHER_PART_NOR_FIELD: "The numbers under \"{0}\" belong to no part on the Parts tab." "If you meant \"{1}\", correct the heading.",
        "Числа под заголовком «{0}» не относятся ни к одной детали с вкладки «Детали»." "Если имелось в виду «{1}», исправьте заголовок.";
    PATTERN_EMPTY: "The pattern \"{0}\" yields no blanks." "Give its blanks per sheet, or remove it.",
        "Раскрой «{0}» не даёт заготовок." "Укажите число заготовок из листа или удалите его.";
    PART_TWICE: "The pattern \"{0}\" lists the part \"{1}\" twice." "Remove the duplicate row, or give the other pattern a code of its own.",
        "В раскрое «{0}» деталь «{1}» указана дважды." "Удалите повторную строку или дайте другому раскрою свой код.";
    ROWS_DISAGREE: "The rows of the pattern \"{0}\" differ in \"{1}\"." "Give it once, on the pattern's first row.",
        "В строках раскроя «{0}» различается поле «{1}»." "Укажите его один раз, в первой строке раскроя.";
    FACTORY_MIXED: "The factory pattern \"{0}\" yields several parts." "A factory pattern is cut for one part: mark this one as new.",
        "Заводской раскрой «{0}» даёт несколько деталей." "Заводской раскрой рассчитан на одну деталь: отметьте этот как новый.";
    FACTORY_TWICE: "\"{0}\" is a second factory pattern of the part \"{1}\", beside \"{2}\"." "In the Kind column, mark one as factory and the other as new.",
        "«{0}» — второй заводской раскрой детали «{1}», наряду с «{2}»." "В столбце «Вид» отметьте один как заводской, а другой как новый.";
    FACTORY_MISSING: "The part \"{0}\" is needed but has no factory pattern." "List one on the Patterns tab, or give the part a strip width, a blank length and a material with its sheet size.",
        "Деталь «{0}» нужна, но у неё нет заводского раскроя." "Укажите его на вкладке «Раскрои» или задайте детали ширину полосы, длину заготовки и материал с размерами листа.";
    FACTORY_EXTRA_COST: "The factory pattern \"{0}\" has an extra cost, which was ignored." "Extra costs are what a new pattern costs beyond the factory way.",
        "У заводского раскроя «{0}» указаны дополнительные затраты; они не учтены." "Дополнительные затраты — это то, во что новый раскрой обходится сверх заводского.";
    PATTERN_SET_ASIDE: "The pattern \"{0}\" was left out: its part \"{1}\" is not needed and has no factory pattern to compare with." "List that part's factory pattern if this pattern should be weighed.",
        "Раскрой «{0}» не учтён: его деталь «{1}» не нужна и не имеет заводского раскроя для сравнения." "Если раскрой надо рассмотреть, укажите заводской раскрой этой детали.";
    COST_MISSING: "\"{0}\" has no \"{1}\", and no material with a sheet weight and price to work it out from." "Fill in one or the other.",
        "У «{0}» не заполнено поле «{1}» и нет материала с весом и ценой листа, чтобы его рассчитать." "Заполните одно или другое.";
    MATERIAL_UNCLEAR: "The pattern \"{0}\" names no material, and its parts are cut from different ones." "Give the pattern its material.",
        "У раскроя «{0}» не указан материал, а его детали режут из разных материалов." "Укажите материал раскроя.";
    GRADES_MIXED: "The pattern \"{0}\" mixes the grades \"{1}\" and \"{2}\"." "A sheet has one grade: correct the pattern or the materials.",
        "В раскрое «{0}» смешаны марки «{1}» и «{2}»." "У листа одна марка: исправьте раскрой или материалы.";
    TOO_HEAVY: "The blanks from one sheet of \"{0}\" weigh {1} kg, which is heavier than their sheet of {2} kg." "Check the blank weights, the blanks per sheet and the sheet weight.",
        "Заготовки «{0}» из одного листа весят {1} кг, это тяжелее их листа в {2} кг." "Проверьте вес заготовок, их число из листа и вес листа.";
    FREE_SHEET: "The pattern \"{0}\" would save {1} a sheet on blanks that are worth {2}, which makes its sheet free." "Check the waste costs and the blank costs, and that they are in the same unit.",
        "Раскрой «{0}» экономил бы {1} на лист при стоимости заготовок {2}, то есть лист выходил бы бесплатным." "Проверьте стоимость отходов и себестоимость заготовок, и что они в одних единицах.";
    SAVING_ABOVE_COST: "The pattern \"{0}\" saves {2} on a blank of \"{1}\", which costs only {3}; holding such blanks seems to earn money." "Check the blank's cost and weight.",
        "Раскрой «{0}» экономит {2} на заготовке «{1}», которая стоит всего {3}; выходит, что хранить такие заготовки выгодно." "Проверьте себестоимость и вес заготовки.";
    CHEAPER_THAN_SCRAP: "A blank of \"{0}\" costs {1}, less than the {2} that it fetches as scrap." "Check the blank cost and the scrap price.",
        "Заготовка «{0}» стоит {1}, меньше, чем за неё дают как за лом: {2}." "Проверьте себестоимость заготовки и цену лома.";
    MONTHS_UNLIKELY: "{0} months in process is unlikely; it was used as given." "If these are days, give them in months.",
        "Цикл в {0} мес. маловероятен; он принят как есть." "Если это дни, переведите их в месяцы.";
    PRICE_UNLIKELY: "This makes the metal cost {0} a kg, against {1} as scrap; it was used as given." "If the price is for a tonne, head the column \"Sheet price (per t)\".",
        "Выходит, что металл стоит {0} за кг, а лом — {1}; цена принята как есть." "Если цена указана за тонну, назовите столбец «Цена листа (за т)».";
    SCRAP_TOO_DEAR: "Scrap at {0} a kg is dearer than the sheet itself at {1} a kg." "Check that the scrap price is for one kg.",
        "Лом по {0} за кг дороже самого листа по {1} за кг." "Проверьте, что цена лома указана за один кг.";
    FREE_LAYOUT: "Cutting \"{0}\" only to write it off would seem to earn money: its blank cost of {1} is less than the {2} that its metal costs." "Check the blank cost, or leave it empty to have it worked out.",
        "Выходит, что резать «{0}» только ради списания выгодно: себестоимость заготовки {1} меньше стоимости её металла {2}." "Проверьте себестоимость или оставьте её пустой, чтобы она была рассчитана.";
    FITS_NO_SHEET: "The part \"{0}\" ({1} × {2} mm) fits no sheet of its grade." "Check its size, and the sheet sizes and edge trim on the Materials tab.",
        "Деталь «{0}» ({1} × {2} мм) не помещается ни на один лист своей марки." "Проверьте её размеры, а также размеры листов и обрезку кромки на вкладке «Материалы».";
    OTHER_SHEET: "The part \"{0}\" does not fit its own material, so its factory pattern uses \"{1}\"." "Check its material.",
        "Деталь «{0}» не помещается на свой материал, поэтому её заводской раскрой рассчитан на «{1}»." "Проверьте её материал.";
    TOO_SMALL: "A sheet of \"{1}\" would hold more than {2} strips of \"{0}\", or more than {3} blanks." "Check that its sizes are in mm.",
        "На листе «{1}» поместилось бы больше {2} полос «{0}» или больше {3} заготовок." "Проверьте, что размеры указаны в мм.";
    NOT_IN_LAYOUTS: "\"{0}\" takes no part in generated patterns, as \"{1}\" is not known." "Fill it in to let the plan use it.",
        "«{0}» не участвует в составлении раскроев: не задано поле «{1}»." "Заполните его, чтобы план мог это учесть.";

    // Not the workbook's fault.
    CANNOT_WRITE: "The result cannot be written to {0}: {1}." "Close it if it is open in Excel, and check that the folder is there and has room.",
        "Не удаётся записать результат в {0}: {1}." "Закройте файл, если он открыт в Excel, и проверьте, что папка на месте и в ней есть место.";
    WOULD_REPLACE_INPUT: "The result would replace the input {0}." "Choose another name with -o.",
        "Результат заменил бы исходный файл {0}." "Выберите другое имя с помощью -o.";
    NO_WORKBOOKS: "The folder holds no workbook." "Put an xlsx, xlsm, xlsb, xls or ods file in it.",
        "В папке нет ни одной книги." "Положите в неё файл xlsx, xlsm, xlsb, xls или ods.";
    AUDIT_FAILED: "The plan failed its audit and was not written: {0}." "This is a fault in cutplan. Please report it with the workbook.",
        "План не прошёл проверку и не записан: {0}." "Это ошибка в cutplan. Сообщите о ней и приложите книгу.";
    CRASHED: "Work on this workbook stopped unexpectedly: {0}." "Save a new copy in Excel and try again. If it happens again, please report it with the workbook.",
        "Работа с этой книгой неожиданно прервалась: {0}." "Сохраните в Excel новую копию и повторите. Если это случится снова, сообщите об ошибке и приложите книгу.";
    OVERRAN: "Work on this workbook was stopped after {0} seconds." "Split the job into several workbooks, or raise --time-limit.",
        "Работа с этой книгой остановлена через {0} с." "Разделите задачу на несколько книг или увеличьте --time-limit.";
    RESULT_TOO_LARGE: "The result does not fit in a workbook: {0}." "Split the job into several workbooks, by grade for instance.",
        "Результат не помещается в книгу: {0}." "Разделите задачу на несколько книг, например по маркам.";
    TIME_RAN_OUT: "The time limit stopped the search. The plan is valid and its bound is true, but it is not proven best." "Run it again with a longer --time-limit.",
        "Поиск остановлен по времени. План допустим и его граница верна, но не доказано, что он лучший." "Повторите расчёт с большим --time-limit.";
    NOT_PROVEN: "The solver could not finish its proof. The plan is valid and its bound is true, but it is not proven best." "Check the input for figures that are far too large or small.",
        "Решатель не смог завершить доказательство. План допустим и его граница верна, но не доказано, что он лучший." "Проверьте, нет ли в исходных данных слишком больших или малых чисел.";
}
