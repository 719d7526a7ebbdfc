//! What can be wrong with a workbook, and how to mend it.

pub(crate) use super::books_faults::*;
pub(crate) use super::coil_faults::*;
pub(crate) use super::days_faults::*;
pub(crate) use super::input_faults::*;
pub(crate) use super::shop_faults::*;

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
    PLAIN_TEXT: "The file is CSV or other plain text, not a workbook, whatever its name says."
        "It can be part of a job: put it beside a workbook that holds the other tables, and name it under File \
        on that workbook's Mapping tab. `cutplan template` writes such a workbook.",
        "Это CSV или другой текст, а не книга, как бы ни назывался файл."
        "Он может быть частью задачи: положите его рядом с книгой, где есть остальные таблицы, и назовите в \
        столбце «Файл» её вкладки «Соответствия». Такую книгу создаёт команда `cutplan template`.";
    NOT_A_WORKBOOK: "The file is not a workbook." "Give an xlsx, xlsm, xlsb, xls or ods file.",
        "Этот файл не является книгой." "Нужен файл xlsx, xlsm, xlsb, xls или ods.";
    FILE_TOO_LARGE: "The file is larger than the limit of {0} MB." "Copy the planning tabs into a workbook of their own.",
        "Файл больше предела в {0} МБ." "Скопируйте вкладки для планирования в отдельную книгу.";
    UNPACKS_TOO_LARGE: "The workbook unpacks to more than the limit of {0} MB." "Copy the planning tabs into a workbook of their own.",
        "В распакованном виде книга больше предела в {0} МБ." "Скопируйте вкладки для планирования в отдельную книгу.";
    OTHER_SUBJECT: "This workbook does not describe a cutting job: it has no Settings, Parts, Needs or Patterns tab (its \
        tabs: {0})."
        "If it is the right file, say in the questions file what its tabs hold. `cutplan template` writes a \
        workbook to fill in.",
        "Эта книга не описывает задачу раскроя: в ней нет вкладок «Параметры», «Детали», «Потребность» и \
        «Раскрои» (её вкладки: {0})."
        "Если файл тот, укажите в файле вопросов, что на его вкладках. Команда `cutplan template` создаёт \
        книгу для заполнения.";

    // Tabs and headings.
    TAB_MISSING: "There is no {0} tab."
        "Add a tab of that name with the headings {1}. If you have one under another name, say so in the \
        questions file.",
        "Нет вкладки «{0}»."
        "Добавьте вкладку с таким именем и заголовками {1}. Если она есть под другим именем, укажите это в \
        файле вопросов.";
    TAB_AMBIGUOUS: "Both this tab and \"{1}\" look like the {0} tab." "Name the right one {0}.",
        "И эта вкладка, и «{1}» похожи на вкладку «{0}»." "Назовите нужную «{0}».";
    TAB_UNREADABLE: "The tab is damaged and cannot be read." "Open the workbook in Excel and save a new copy.",
        "Вкладка повреждена и не читается." "Откройте книгу в Excel и сохраните новую копию.";
    TAB_PASSED_OVER: "This tab was not read, though it looks like a table of {0}." "",
        "Эта вкладка не прочитана, хотя похожа на таблицу «{0}»." "";
    TAB_NAMES_PARTS: "This tab was not read, though it names parts ({0} in all, such as \"{1}\"). The plan assumes that it \
        adds no need, stock or pattern."
        "",
        "Эта вкладка не прочитана, хотя на ней названы детали (всего {0}, например «{1}»). Принято, что она \
        не добавляет ни потребности, ни запаса, ни раскроев."
        "";
    TAB_NAMES_MATERIALS: "This tab was not read, though it names materials such as \"{0}\"." "",
        "Эта вкладка не прочитана, хотя на ней названы материалы, например «{0}»." "";
    COLUMN_MISSING: "There is no \"{0}\" column."
        "Add it. If you have it under another heading, say so in the questions file.",
        "Нет столбца «{0}»."
        "Добавьте его. Если он есть под другим заголовком, укажите это в файле вопросов.";
    COLUMN_MISNAMED: "There is no \"{0}\" column." "If this is it, correct the heading.",
        "Нет столбца «{0}»." "Если это он, исправьте заголовок.";
    COLUMN_TWICE: "This column and the one at {1} both mean \"{0}\"." "Remove or rename one.",
        "И этот столбец, и столбец в {1} означают «{0}»." "Удалите или переименуйте один из них.";
    COLUMN_PREFERRED: "The column \"{1}\" was read as \"{2}\", and \"{0}\" was passed over." "",
        "Как «{2}» прочитан столбец «{1}», а «{0}» пропущен." "";
    COLUMN_IGNORED: "The column \"{0}\" was ignored." "", "Столбец «{0}» не учтён." "";
    COLUMN_MISSPELT: "The column \"{0}\" was ignored." "If you meant \"{1}\", correct the heading.",
        "Столбец «{0}» не учтён." "Если имелось в виду «{1}», исправьте заголовок.";
    GUESS_GIVEN_UP: "This was not read, since reading it leads to an error." "If the plan should use it, mend that error. {0}",
        "Это не прочитано, так как при чтении возникает ошибка." "Если это нужно для плана, исправьте её. {0}";
    RULE_UNUSED: "This row of the Mapping tab fits nothing in the workbook, and had no effect." "Check its tab, heading and meaning against the workbook.",
        "Эта строка «Соответствий» ни к чему в книге не подходит и не учтена." "Сверьте её вкладку, заголовок и значение с книгой.";
    RULE_FOR_TAB: "\"{0}\" is not understood as the meaning of a tab." "Write Settings, Parts, Needs, Patterns, Materials, Opening stock or skip.",
        "«{0}» не подходит как значение вкладки." "Напишите: Параметры, Детали, Потребность, Раскрои, Материалы, Начальный запас или пропустить.";
    RULE_FOR_HEADING: "\"{0}\" is not understood as the meaning of a heading." "Write the name of a column or a setting as the template has it, or skip.",
        "«{0}» не подходит как значение заголовка." "Напишите название столбца или параметра, как в шаблоне, или «пропустить».";
    RULE_FOR_VALUE: "\"{0}\" is not understood for rows with a certain value." "Write skip or read, or give a unit.",
        "«{0}» не подходит для строк с заданным значением." "Напишите «пропустить» или «читать» либо укажите единицу.";
    UNIT_STRANGE: "\"{0}\" is no unit or currency that is known, so the figures were read as: {1}." "",
        "«{0}» — не известная единица и не валюта, поэтому числа прочитаны так: {1}." "";
    UNIT_ASSUMED: "The unit of \"{0}\" is not certain, and was taken to be: {1}." "Put the unit in the heading.",
        "Единица для «{0}» не ясна; принято: {1}." "Укажите единицу в заголовке.";
    ROW_UNIT_IGNORED: "The unit \"{0}\" is not understood here, so the row's figure was read as: {1}." "",
        "Единица «{0}» здесь непонятна, поэтому число в строке прочитано так: {1}." "";
    FORMAT_IGNORED: "The cell's format shows this figure {0}, but the stored number was read as \"{1}\": {2}." "Check the figure, and set the format to Number.",
        "Формат ячейки показывает это число {0}, но оно прочитано как «{1}»: {2}." "Проверьте число и задайте числовой формат.";

    // Rows that are marked.
    ROW_STRUCK: "This row is struck through and was left out." "If it still counts, take the line off.",
        "Эта строка зачёркнута и не учтена." "Если она в силе, уберите зачёркивание.";
    NEED_STRUCK: "This need is struck through and was left out." "If it still counts, take the line off.",
        "Эта потребность зачёркнута и не учтена." "Если она в силе, уберите зачёркивание.";
    STRUCK_BUT_NEEDED: "This row is struck through, but was read, as the workbook cannot be planned without its struck rows." "Take the line off, or remove the row and what refers to it.",
        "Эта строка зачёркнута, но прочитана: без зачёркнутых строк книгу не рассчитать." "Уберите зачёркивание или удалите строку и ссылки на неё.";
    STRUCK_BUT_READ: "This cell is struck through, but was read as it stands." "If it no longer holds, replace or remove it.",
        "Эта ячейка зачёркнута, но прочитана как есть." "Если она устарела, замените или удалите её.";
    STRUCK_IN_PART: "A part of this cell is struck through, so it was read as \"{0}\"." "To be sure, type that alone.",
        "Часть этой ячейки зачёркнута, поэтому она прочитана как «{0}»." "Для верности оставьте в ней только это.";
    ROW_HIDDEN: "This row is hidden, and was read like any other." "If it should not count, delete it or strike it through. If it should, unhide it.",
        "Эта строка скрыта, но учтена наравне с другими." "Если она не нужна, удалите или зачеркните её. Если нужна, отобразите её.";
    MONTH_HIDDEN: "This month's column is hidden, and was planned like any other." "If the month is past, delete the column. Otherwise unhide it.",
        "Столбец этого месяца скрыт, но месяц запланирован наравне с другими." "Если месяц прошёл, удалите столбец. Иначе отобразите его.";
    STATUS_LEFT_OUT: "This row is marked \"{0}\" and was left out." "", "Эта строка помечена «{0}» и не учтена." "";
    STATUS_READ: "This row is marked \"{0}\", but was read like any other." "",
        "Эта строка помечена «{0}», но учтена наравне с другими." "";
    COMMENT_IGNORED: "The comment on this cell says \"{0}\", but the cell was read as it stands." "If it should not count, delete it or strike it through.",
        "В примечании к ячейке сказано «{0}», но она учтена как есть." "Если она не нужна, удалите или зачеркните её.";
    ROW_ABOVE_HEADINGS: "This row stands above the table's headings and was not read." "If it is meant for the plan, move it below them.",
        "Эта строка стоит выше заголовков таблицы и не прочитана." "Если она нужна для плана, перенесите её под заголовки.";

    // Tables.
    TAB_EMPTY: "The table has no rows." "Fill it in below its headings.",
        "В таблице нет строк." "Заполните её под заголовками.";
    STRAY_CELL: "This cell is under no heading and was ignored, as was the rest of its column." "Give the column a heading if it is meant for the plan.",
        "Над этой ячейкой нет заголовка; она и весь её столбец не учтены." "Если столбец нужен для плана, дайте ему заголовок.";
    HEADING_MISSING: "This column of numbers has no heading." "Give it a heading of its own, or remove it.",
        "У этого столбца чисел нет заголовка." "Дайте ему отдельный заголовок или удалите его.";
    UNIT_UNKNOWN: "The unit \"{0}\" is not understood for \"{1}\"." "Give the figures {2}.",
        "Единица «{0}» не подходит для «{1}»." "Укажите значения {2}.";
    RUNNING_TOTALS: "This title speaks of running totals, but each figure was read as its own month's need." "If they are running totals, give each month's need alone.",
        "В этом заголовке сказано о нарастающем итоге, но каждое число прочитано как потребность своего месяца." "Если это нарастающий итог, укажите потребность каждого месяца отдельно.";
    DATES_HALF_READ: "Some dates here are text with a day above 12, and the true dates have none. Excel may have swapped their days and months." "Check the true dates, or import the column with the right order of day and month.",
        "Часть дат здесь — текст с числом больше 12, а среди настоящих дат таких нет. Возможно, Excel переставил в них день и месяц." "Проверьте настоящие даты или загрузите столбец с верным порядком дня и месяца.";
    OTHER_CURRENCY: "This figure is in another currency than {0}, but was read as it stands." "Give all money in one currency.",
        "Это число указано не в {0}, но прочитано как есть." "Укажите все суммы в одной валюте.";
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

    // Settings.
    SETTING_IGNORED: "The setting \"{0}\" is not known and was ignored." "",
        "Параметр «{0}» неизвестен и не учтён." "";
    SETTING_MISSPELT: "The setting \"{0}\" is not known and was ignored." "If you meant \"{1}\", correct its name.",
        "Параметр «{0}» неизвестен и не учтён." "Если имелось в виду «{1}», исправьте название.";
    SETTING_TWICE: "\"{0}\" is already set at {1}." "Remove one of the two.",
        "Параметр «{0}» уже задан в {1}." "Удалите один из двух.";
    CHARGE_MISSING: "The setting \"Monthly capital charge\" is missing." "Add it with a value such as 1%.",
        "Не задан параметр «Плата за фонды в месяц» (стоимость капитала)." "Добавьте его со значением, например 1%.";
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
    NOT_A_MONTH_HEADING: "\"{0}\" is not a month, yet has numbers under it." "Write months as 2027-01.",
        "«{0}» — не месяц, а под ним стоят числа." "Пишите месяцы так: 2027-01.";
    ONLY_ORDER_DATE: "There is no due date, so each need counts in the month of \"{0}\"." "Add a Due date column.",
        "Срока поставки нет, поэтому потребность отнесена к месяцу из столбца «{0}»."
        "Добавьте столбец «Срок».";
    SHIPPED_TAKEN_OFF: "Each need is \"{1}\" less \"{0}\"." "", "Потребность — это «{1}» за вычетом «{0}»." "";
    PAST_DUE: "What is past due here was added to the first month's needs." "If that month holds it already, remove it.",
        "Просроченное здесь прибавлено к потребности первого месяца." "Если оно уже входит в этот месяц, удалите его.";
    ACTUALS_IGNORED: "The columns headed \"{0}\" were passed over: only planned figures count as needs." "If a month is over, remove it.",
        "Столбцы «{0}» пропущены: потребностью считаются только плановые числа." "Если месяц прошёл, удалите его.";
    ROWS_ADDED_UP: "This part has several rows, which were added up." "If one is a copy, remove it.",
        "У этой детали несколько строк; они сложены." "Если одна из них — копия, удалите её.";
    WEEKS_SUMMED: "Columns for weeks or days were added up by the month in which each begins." "Compare the monthly totals with your own.",
        "Столбцы недель или дней сложены по месяцам, в которых они начинаются." "Сверьте итоги по месяцам со своими.";
    WEEKS_WITHOUT_YEAR: "These are weeks with no year. They were added up into months, with week 1 starting on 4 January." "To be exact, write them as 2027-W01, or give dates.",
        "Это недели без года. Они сложены по месяцам, считая, что неделя 1 начинается 4 января." "Для точности пишите их как 2027-W01 или укажите даты.";
    PERIODS_AS_MONTHS: "Each numbered period was planned as a month, though the tab says \"{0}\"." "If they are weeks or days, give their dates, or write weeks as 2027-W01.",
        "Каждый нумерованный период запланирован как месяц, хотя на вкладке сказано «{0}»." "Если это недели или дни, укажите их даты или пишите недели как 2027-W01.";
    DAY_AS_YEAR: "The cell holds the date {0}, as Excel reads a typed month and year. It was read as {1}, and the other months likewise." "To be sure, write months as 2027-01.",
        "В ячейке дата {0}: так Excel понимает набранные месяц и год. Она прочитана как {1}, и остальные месяцы так же." "Для верности пишите месяцы как 2027-01.";
    STOCK_OF_UNKNOWN: "\"{0}\" is not among the parts, so its stock was passed over." "If it is one of them, correct the code.",
        "«{0}» нет среди деталей, поэтому этот запас пропущен." "Если это одна из них, исправьте код.";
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
        "У {0:of} уже есть столбец в {1}." "Исправьте заголовок или сложите два столбца.";
    MONTH_SKIPPED: "Nothing is listed for {0}; it counts as a month of storage with no need." "Check the months around it.",
        "На {0} ничего не указано; он считается месяцем хранения без потребности." "Проверьте соседние месяцы.";
    TOO_MANY_MONTHS: "The needs span {0} months, more than the limit of {1}." "Check the years, or plan a shorter period.",
        "Потребность охватывает {0} мес., это больше предела в {1}." "Проверьте годы или сократите период.";
    NEED_ROUNDED: "The need of {0} is not a whole number and was rounded up to {1}." "Type a whole number if you want another.",
        "Потребность {0} не целая и округлена вверх до {1}." "Если нужно иное, введите целое число.";
    STOCK_ROUNDED: "The opening stock of {0} is not a whole number and was rounded down to {1}." "Type a whole number if you want another.",
        "Начальный запас {0} не целый и округлён вниз до {1}." "Если нужно иное, введите целое число.";


    // Materials.
    FIGURE_ASTRAY: "This looks like \"{0}\", but it is not read here." "Give it in a column of the Materials tab, or once on the Settings tab.",
        "Похоже, это «{0}», но здесь оно не читается." "Укажите его в столбце вкладки «Материалы» или один раз в «Параметрах».";
    SCRAP_PRICE_EMPTY: "This material has no scrap price, so its scrap counts as worthless." "Fill it in, or type 0.",
        "У этого материала нет цены лома, поэтому его лом ничего не стоит." "Впишите её или поставьте 0.";
    SIZE_TURNED: "The longer side stands first here, and was read as the sheet's length." "If the strips share the longer side, give width and length in columns of their own.",
        "Здесь первой стоит большая сторона; она принята за длину листа." "Если полосы делят большую сторону, укажите ширину и длину в отдельных столбцах.";
    THICKNESS_EMPTY: "\"{0}\" has no thickness, so it counts as another grade than \"{1}\"." "Fill in its thickness.",
        "У «{0}» не указана толщина, поэтому он считается другой маркой, чем «{1}»." "Впишите толщину.";
    SHEET_FIGURE_MISSING: "\"{0}\" is not given, and the costs of parts and patterns depend on it." "Fill it in for each material.",
        "Не задано поле «{0}», а от него зависят себестоимость и отходы." "Заполните его для каждого материала.";
    NOT_A_SIZE: "\"{0}\" is not a size." "Write the width and the length, such as 1250x2500.",
        "«{0}» — не размер." "Напишите ширину и длину, например 1250x2500.";
    BLANK_SIZE_READ: "\"{0}\" was read as the strip's width first, then the blank's length." "If it is the other way round, give the two in columns of their own.",
        "«{0}» прочитан так: сначала ширина полосы, затем длина заготовки." "Если наоборот, укажите их в отдельных столбцах.";
    SIZE_FROM_NAME: "Missing sheet sizes were taken from the materials' names, the shorter side as the width." "To be sure, give width and length in columns of their own.",
        "Недостающие размеры листов взяты из названий материалов; шириной считается меньшая сторона." "Для верности укажите ширину и длину в отдельных столбцах.";
    SIZES_DISAGREE: "The sheet was read as {0}, but its row also says {1}." "Correct whichever is wrong, and check the unit.",
        "Лист прочитан как {0}, но в его строке указано и {1}." "Исправьте неверное и проверьте единицу.";
    WEIGHT_DERIVED: "Missing sheet weights were worked out from size and thickness, as steel of 7,850 kg a cubic metre." "If it is another metal, give the weights.",
        "Недостающий вес листов рассчитан по размеру и толщине, как для стали в 7850 кг/м³." "Если это другой металл, укажите вес.";
    NOT_DERIVED: "Missing sheet sizes and weights were not worked out, since that leads to an error here: {0}" "Give them on the Materials tab.",
        "Недостающие размеры и вес листов не рассчитаны, так как тогда здесь возникает ошибка: {0}" "Укажите их на вкладке «Материалы».";
    WEIGHT_UNLIKELY: "The sheet's weight was read as {0}, but a steel sheet of its size and thickness weighs {1}." "Check the three figures and their units.",
        "Вес листа прочитан как {0}, но стальной лист такого размера и толщины весит {1}." "Проверьте все три числа и их единицы.";
    GRADES_JOINED: "The grade \"{0}\" was taken to be the same as \"{1}\"." "If it is, spell them alike. If not, give them names that differ more.",
        "Марка «{0}» принята за ту же, что «{1}»." "Если это так, напишите их одинаково. Если нет, назовите их по-разному.";
    GRADE_SPLIT: "\"{0}\" weighs more for its area than \"{1}\", so it was taken for another thickness, and they share no parts." "Give each its thickness. If it is the same, check their weights and sizes.",
        "«{0}» тяжелее на единицу площади, чем «{1}», поэтому принят за другую толщину, и общих деталей у них нет." "Укажите толщину каждого. Если она одна, проверьте вес и размеры.";
    GRADE_EMPTY: "\"{0}\" has no grade, so it counts as a grade of its own, apart from \"{1}\"." "If it is that grade, fill it in.",
        "У «{0}» не указана марка, поэтому он считается отдельной маркой, не «{1}»." "Если марка та же, впишите её.";
    ONLY_ON_FIRST_ROW: "\"{0}\" stands on the first row only, and counts as 0 for the other materials." "Fill in each row, or give it once on the Settings tab.",
        "«{0}» указано только в первой строке; для остальных материалов принят 0." "Заполните каждую строку или задайте значение один раз в «Параметрах».";

    // Patterns and parts.
    YIELD_UNCLEAR: "\"{0}\" is not a count and a part from the Parts tab." "Write yields as 6 x A + 4 x B.",
        "«{0}» — не количество и деталь с вкладки «Детали»." "Пишите выход как 6 x A + 4 x B.";
    WEIGHTS_MIXED: "The pattern \"{0}\" joins \"{1}\" and \"{2}\", which seem to differ in thickness; it was used as given." "Check the pattern, and the sheets' weights and sizes.",
        "В раскрое «{0}» соединены «{1}» и «{2}», у которых, похоже, разная толщина; он принят как есть." "Проверьте раскрой, вес и размеры листов.";
    STRIPS_DO_NOT_FIT: "The strips of the pattern \"{0}\" are wider in all than its sheet; it was used as given." "Check its blanks per sheet, and the sizes of its parts and its sheet.",
        "Полосы раскроя «{0}» в сумме шире его листа; он принят как есть." "Проверьте число заготовок из листа, размеры деталей и листа.";
    BLANK_WEIGHT_UNLIKELY: "A blank of \"{0}\" weighs {1}% of the metal in its strip width and length; it was used as given." "Check its weight, its size and its material, and their units.",
        "Заготовка «{0}» весит {1}% от металла, приходящегося на её ширину и длину; вес принят как есть." "Проверьте вес, размеры и материал, а также их единицы.";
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
    TAB_UNKNOWN: "This tab holds figures, and was not read." "",
        "На этой вкладке есть числа, но она не прочитана." "";
    COLUMN_GUESSED: "The column \"{0}\" was read as \"{1}\"." "", "Столбец «{0}» прочитан как «{1}»." "";
    COLUMNS_ADDED: "The column \"{0}\" was added to \"{1}\"." "", "Столбец «{0}» прибавлен к «{1}»." "";
    MANY_NEEDS: "The parts have {0} monthly needs in all. With more than {1}, planning is slow, and the result \
        may not fit in a workbook."
        "If so, plan fewer months at a time, or each grade in a workbook of its own.",
        "Всего у деталей {0} помесячных потребностей. Когда их больше {1}, расчёт идёт долго, а результат может \
        не поместиться в книгу."
        "В таком случае планируйте меньше месяцев за раз или каждую марку в отдельной книге.";
    NO_TEMPORARY_FILE: "A result this large passes through temporary files, and they could not be written in \
        {0}."
        "Free some room on that disk, and plan again.",
        "Такой большой результат проходит через временные файлы, а записать их в {0} не удалось."
        "Освободите место на этом диске и повторите расчёт.";
}
