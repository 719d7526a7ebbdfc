//! The names of the input's tabs and choices. Its columns and settings are named in `fields`.

texts! {
    SETTINGS: "Settings", "Параметры";
    PARTS: "Parts", "Детали";
    NEEDS: "Needs", "Потребность";
    PATTERNS: "Patterns", "Раскрои";
    MATERIALS: "Materials", "Материалы";

    STOCK: "Opening stock", "Начальный запас";
    LIMITS: "Limits", "Ограничения";
    MAPPING: "Mapping", "Соответствия";

    TAB: "Tab", "Вкладка";
    HEADING: "Heading", "Заголовок";
    MEANS: "Means", "Означает";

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

    CUTS: "Cuts", "Резка";
    SCENARIOS: "Scenarios", "Сценарии";
    FILE: "File", "Файл";
    IN_DAYS: "in days", "в днях";
    PRODUCTS: "Products", "Состав изделий";
    LOTS: "Steel stock", "Запас металла";
    PURCHASE_ORDERS: "Purchase orders", "Заказы поставщикам";
    CALENDAR: "Calendar", "Календарь";
}
