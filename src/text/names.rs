//! The names of the input's tabs, headings and choices.

texts! {
    SETTINGS: "Settings", "Параметры";
    PARTS: "Parts", "Детали";
    NEEDS: "Needs", "Потребность";
    PATTERNS: "Patterns", "Раскрои";
    MATERIALS: "Materials", "Материалы";

    LIMITS: "Limits", "Ограничения";
    MAPPING: "Mapping", "Соответствия";

    TAB: "Tab", "Вкладка";
    HEADING: "Heading", "Заголовок";
    MEANS: "Means", "Означает";
    SETTING: "Setting", "Параметр";
    VALUE: "Value", "Значение";
    MONTHLY_CHARGE: "Monthly capital charge", "Плата за фонды в месяц";
    ANNUAL_CHARGE: "Annual capital charge", "Плата за фонды в год";
    CURRENCY: "Currency", "Валюта";
    LEFTOVERS: "Leftovers", "Остатки";
    LANGUAGE: "Language", "Язык";
    GENERATE: "Generate patterns", "Составлять раскрои";
    MOST_PARTS: "Most parts per pattern", "Максимум деталей в раскрое";
    ADDED_PART_COST: "Extra cost per added part", "Затраты на каждую добавленную деталь";
    SET_UP_COST: "Set-up cost", "Стоимость наладки";
    SHORTEST_RUN: "Shortest run", "Наименьшая партия";
    ALLOWED_SURPLUS: "Allowed surplus", "Допустимый излишек";
    MOST_STRIPS: "Most strips per sheet", "Максимум полос на листе";
    STRIPS_ACROSS: "Strips across", "Полосы поперёк листа";
    NARROWEST_OFFCUT: "Narrowest offcut (mm)", "Наименьший деловой отход (мм)";
    SHEAR_HOURS: "Shear hours", "Фонд времени ножниц";
    SET_UP_MINUTES: "Set-up minutes", "Минут на наладку";
    SHEET_MINUTES: "Minutes per sheet", "Минут на лист";
    STRIP_MINUTES: "Minutes per strip", "Минут на полосу";
    STORE: "Store (kg)", "Вместимость склада (кг)";
    SHEETS_IN_STORE: "Sheets in store", "Листов на складе";
    DELIVERIES: "Deliveries", "Поставки";
    LIMIT: "Limit", "Ограничение";

    PART: "Part", "Деталь";
    NAME: "Name", "Наименование";
    BLANK_WEIGHT: "Blank weight (kg)", "Вес заготовки (кг)";
    BLANK_COST: "Blank cost", "Себестоимость заготовки";
    MONTHS_IN_PROCESS: "Months in process", "Длительность цикла (мес.)";
    OPENING_STOCK: "Opening stock", "Начальный запас";
    MATERIAL: "Material", "Материал";
    STRIP_WIDTH: "Strip width (mm)", "Ширина полосы (мм)";
    BLANK_LENGTH: "Blank length (mm)", "Длина заготовки (мм)";
    MONTH: "Month", "Месяц";
    DUE_DATE: "Due date", "Срок поставки";
    DATE: "Date", "Дата";
    ORDER_DATE: "Order date", "Дата заказа";
    WEEK: "Week", "Неделя";
    OPEN_QUANTITY: "Open quantity", "Осталось отгрузить";
    SHIPPED: "Shipped", "Отгружено";
    PAST_DUE: "Past due", "Просрочено";
    STATUS: "Status", "Статус";
    CANCELLED: "Cancelled", "Отменено";
    BLANK_SIZE: "Blank size", "Размер заготовки";
    SHEET_SIZE: "Sheet size", "Размер листа";
    YIELDS: "Yields as text", "Выход текстом";
    YEAR: "Year", "Год";
    QUANTITY: "Quantity", "Количество";
    PATTERN: "Pattern", "Раскрой";
    KIND: "Kind", "Вид";
    WASTE_COST: "Waste cost", "Стоимость отходов";
    EXTRA_COST: "Extra cost", "Дополнительные затраты";
    BLANKS: "Blanks", "Заготовок";
    GRADE: "Grade", "Марка";
    THICKNESS: "Thickness (mm)", "Толщина (мм)";
    SHEET_WEIGHT: "Sheet weight (kg)", "Вес листа (кг)";
    SHEET_PRICE: "Sheet price", "Цена листа";
    SCRAP_PRICE: "Scrap price (per kg)", "Цена лома (за кг)";
    SHEET_WIDTH: "Sheet width (mm)", "Ширина листа (мм)";
    SHEET_LENGTH: "Sheet length (mm)", "Длина листа (мм)";
    EDGE_TRIM: "Edge trim (mm)", "Обрезка кромки (мм)";
    KERF: "Kerf (mm)", "Ширина реза (мм)";
    NOTE: "Note", "Примечание";
    UNIT: "Unit", "Единица измерения";
    TOTAL: "Total", "Итого";

    IN_KG: "in kg", "в кг";
    IN_MM: "in mm", "в мм";
    IN_MONEY: "in full, for one blank or sheet", "полностью, за одну заготовку или лист";
    IN_MONEY_PER_KG: "for one kg", "за один кг";
    IN_PRICE: "for one sheet, or for one kg, tonne, lb or cwt", "за один лист, килограмм или тонну";
    IN_PIECES: "in pieces", "в штуках";
    IN_HOURS: "in hours", "в часах";
    IN_MINUTES: "in minutes", "в минутах";
    IN_MONTHS: "in months", "в месяцах";
    IN_USUAL_UNITS: "as the template does", "так, как в шаблоне";

    KEEP: "keep", "хранить";
    WRITE_OFF: "write off", "списать";
    FACTORY: "factory", "заводской";
    NEW: "new", "новый";
    GENERATED: "generated", "расчётный";
    YES: "yes", "да";
    NO: "no", "нет";
    ENGLISH: "English", "английский";
    RUSSIAN: "Russian", "русский";

    MONTH_NAMES: "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec", "Янв Фев Мар Апр Май Июн Июл Авг Сен Окт Ноя Дек";
    MONTH_NUMBERED: "Month {0}", "Месяц {0}";


    PLAN_FROM: "Plan from", "Планировать с";
    COUNTED_STOCK: "Counted stock", "Фактический остаток";
    CUTS: "Cuts", "Резка";
    PLANNED: "Planned", "План";
    SHEETS: "Sheets", "Листов";
    STRIPS: "Strips", "Полосы";
    BLANKS_PER_SHEET: "Blanks per sheet", "Заготовок из листа";
    SCENARIOS: "Scenarios", "Сценарии";
    SCENARIO: "Scenario", "Сценарий";
    NEEDS_CHANGE: "Needs (%)", "Потребность (%)";
    SHEET_PRICES_CHANGE: "Sheet prices (%)", "Цены листов (%)";
    SCRAP_PRICES_CHANGE: "Scrap prices (%)", "Цены лома (%)";
}
