//! The columns and settings that the input may have, with their synonyms.

use super::units::Measure;
use super::{folded, is_among};
use crate::text::{Language, Text, names};

macro_rules! fields {
    ($($field:ident: $name:ident, $measure:ident, $synonyms:expr;)*) => {
        /// What a column or a setting means.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(in crate::input) enum Field { $($field),* }

        impl Field {
            pub const ALL: &[Field] = &[$(Field::$field),*];
        }

        pub(super) const FIELDS: &[(Field, Text, Measure, &str)] = &[$((Field::$field, names::$name, Measure::$measure, $synonyms)),*];
    };
}

fields! {
    Part: PART, Words, "parts|part code|part no|part number|part id|item|item code|item no|item number|code|sku|article|\
        component|детали|код|код детали|номер детали|№ детали|шифр|шифр детали|артикул|обозначение|изделие|позиция|\
        номенклатура|row labels|названия строк";
    Name: NAME, Words, "part name|item name|description|part description|pattern name|title|название|описание|\
        наименование детали|название детали";
    BlankWeight: BLANK_WEIGHT, Weight, "weight|mass|blank mass|unit weight|part weight|weight of blank|weight per blank|\
        вес|масса|масса заготовки|вес детали|масса детали";
    BlankCost: BLANK_COST, Money, "cost|unit cost|part cost|cost per blank|cost of blank|blank price|себестоимость|\
        стоимость|стоимость заготовки|цена заготовки";
    MonthsInProcess: MONTHS_IN_PROCESS, Months, "time in process|process time|cycle|cycle time|lead time|in process|цикл|\
        длительность|производственный цикл|длительность производственного цикла|месяцев в производстве";
    OpeningStock: OPENING_STOCK, Count, "stock|on hand|stock on hand|initial stock|starting stock|opening inventory|\
        inventory|opening balance|запас|начальный остаток|остаток на начало|запас на начало|входящий остаток|\
        остаток|остаток на складе|конечный остаток";
    Leftovers: LEFTOVERS, Words, "leftover|left overs|leftover policy|излишки";
    Material: MATERIAL, Words, "materials|material code|sheet|sheet code|код материала|лист";
    StripWidth: STRIP_WIDTH, Length, "width|blank width|width of strip|ширина|ширина заготовки";
    BlankLength: BLANK_LENGTH, Length, "length|length of blank|pitch|длина|шаг";
    BlankSize: BLANK_SIZE, Words, "";
    Month: MONTH, Words, "period|период";
    DueDate: DUE_DATE, Words, "due|due month|срок";
    Date: DATE, Words, "";
    OrderDate: ORDER_DATE, Words, "";
    Week: WEEK, Words, "";
    OpenQuantity: OPEN_QUANTITY, Count, "";
    Shipped: SHIPPED, Count, "";
    PastDue: PAST_DUE, Count, "";
    Status: STATUS, Words, "";
    Cancelled: CANCELLED, Words, "";
    Year: YEAR, Words, "yr";
    Quantity: QUANTITY, Count, "qty|need|needs|needed|demand|requirement|required|amount|pcs|pieces|blanks|\
        кол-во|потребность|спрос|штук|шт|объем";
    Pattern: PATTERN, Words, "patterns|pattern code|pattern no|pattern number|pattern id|cutting pattern|layout|code|\
        раскрои|код раскроя|номер раскроя|№ раскроя|вариант|вариант раскроя|способ раскроя|карта раскроя|схема|код";
    Kind: KIND, Words, "type|pattern kind|pattern type|тип|вид раскроя|тип раскроя";
    WasteCost: WASTE_COST, Money, "cost of waste|waste cost per sheet|trim cost|стоимость отхода|затраты на отходы";
    ExtraCost: EXTRA_COST, Money, "extra costs|additional cost|additional costs|added cost|доп затраты|допзатраты|\
        дополнительные расходы";
    Blanks: BLANKS, Count, "blanks per sheet|yield|quantity|qty|count|pcs|pieces|заготовки|заготовок с листа|\
        заготовок из листа|число заготовок|количество заготовок|кол-во заготовок|количество|кол-во|выход|штук|шт";
    Yields: YIELDS, Words, "";
    Grade: GRADE, Words, "steel|steel grade|марка стали|сталь";
    Thickness: THICKNESS, Length, "gauge|sheet thickness|толщина листа";
    SheetWeight: SHEET_WEIGHT, Weight, "weight|mass|sheet mass|weight per sheet|вес|масса|масса листа";
    SheetPrice: SHEET_PRICE, Price, "price|sheet cost|price per sheet|цена|стоимость листа|цена за лист";
    ScrapPrice: SCRAP_PRICE, MoneyPerWeight, "scrap value|цена возвратных отходов|цена металлолома|цена отходов|стоимость лома";
    SheetWidth: SHEET_WIDTH, Length, "width|ширина";
    SheetLength: SHEET_LENGTH, Length, "length|длина";
    SheetSize: SHEET_SIZE, Words, "";
    EdgeTrim: EDGE_TRIM, Length, "trim|edge|кромка|обрезка|обрезь|обрезка края|припуск на кромку";
    Kerf: KERF, Length, "kerf width|cut width|рез|пропил|ширина пропила";

    Setting: SETTING, Words, "settings|parameter|option|name|key|параметры|настройка|показатель|наименование";
    Value: VALUE, Words, "values|значения|величина";
    MonthlyCharge: MONTHLY_CHARGE, Rate, "capital charge per month|monthly charge|monthly rate|monthly interest rate|\
        месячная плата за фонды|ежемесячная плата за фонды|ставка в месяц";
    AnnualCharge: ANNUAL_CHARGE, Rate, "capital charge per year|плата за фонды годовых|yearly capital charge|annual charge|annual rate|\
        annual interest rate|годовая плата за фонды|ставка в год|годовая ставка";
    Currency: CURRENCY, Words, "money|денежная единица";
    Language: LANGUAGE, Words, "lang|output language|язык отчета";
    Generate: GENERATE, Words, "generate|design patterns|генерировать раскрои|создавать раскрои|строить раскрои";
    MostParts: MOST_PARTS, Count, "max parts per pattern|maximum parts per pattern|деталей в раскрое не более";
    AddedPartCost: ADDED_PART_COST, Money, "cost per added part|extra cost per part|затраты на добавленную деталь|\
        доп затраты на деталь";

    SetUpCost: SET_UP_COST, Money, "set-up cost per run|changeover cost|стоимость переналадки|затраты на наладку";
    ShortestRun: SHORTEST_RUN, Count, "minimum run|min run|минимальная партия";
    SurplusShare: ALLOWED_SURPLUS, Rate, "";
    AllowedSurplus: ALLOWED_SURPLUS, Count, "";
    MostStrips: MOST_STRIPS, Count, "max strips per sheet|maximum strips per sheet";
    StripsAcross: STRIPS_ACROSS, Words, "полосы поперек";
    NarrowestOffcut: NARROWEST_OFFCUT, Length, "minimum offcut|min offcut";
    ShearHours: SHEAR_HOURS, Hours, "shear hours per month|shear capacity";
    SetUpMinutes: SET_UP_MINUTES, Minutes, "minutes per set-up|минут на переналадку";
    SheetMinutes: SHEET_MINUTES, Minutes, "";
    StripMinutes: STRIP_MINUTES, Minutes, "";
    Store: STORE, Weight, "store capacity|storage capacity";
    SheetsInStore: SHEETS_IN_STORE, Count, "sheets in stock|sheets on hand|листов в наличии";
    Deliveries: DELIVERIES, Count, "delivery|поставка";
    Limit: LIMIT, Words, "limits|ограничения";

    PlanFrom: PLAN_FROM, Words, "first month to plan|планировать начиная с";
    CountedStock: COUNTED_STOCK, Count, "stock count|counted|остаток по инвентаризации";
    Planned: PLANNED, Count, "planned sheets|sheets planned|листов по плану";
    Sheets: SHEETS, Count, "sheets cut|actual|actual sheets|факт|нарезано";
    Strips: STRIPS, Words, "";
    BlanksOfSheet: BLANKS_PER_SHEET, Words, "";
    Scenario: SCENARIO, Words, "scenarios|name|scenario name|what if|case|сценарии|название|наименование|вариант";
    NeedsChange: NEEDS_CHANGE, Rate, "need|demand|needs change|change in needs|спрос|изменение потребности";
    SheetPricesChange: SHEET_PRICES_CHANGE, Rate, "sheet price|steel price|steel prices|metal price|metal prices|\
        sheet price change|change in sheet prices|цена листа|цена листов|цена металла|цены металла";
    ScrapPricesChange: SCRAP_PRICES_CHANGE, Rate, "scrap price|scrap price change|change in scrap prices|цена лома";

    Note: NOTE, Words, "notes|comment|comments|remark|remarks|explanation|no|n|nr|row|line|index|примечания|прим|\
        комментарий|комментарии|пояснение|п/п|пп";
    Unit: UNIT, Words, "units|uom|weight unit|unit of measure|ед|ед изм|единица|единицы";
    Total: TOTAL, Words, "totals|sum|grand total|subtotal|year total|row total|total need|total demand|всего|сумма|итог|\
        общий итог|за год";
}

impl Field {
    pub fn name(self) -> Text {
        FIELDS[self as usize].1
    }

    pub fn measure(self) -> Measure {
        FIELDS[self as usize].2
    }

    /// Whether the first format of workbook passed over such a column, whatever it held.
    pub fn is_newer(self) -> bool {
        use Field::*;
        matches!(
            self,
            BlankSize | OrderDate | Week | OpenQuantity | Shipped | PastDue | Status | Cancelled | SheetSize | Yields
        )
    }

    /// Whether few workbooks have it, so that a strange heading is unlikely to be meant for it.
    pub fn is_rare(self) -> bool {
        self.is_newer()
            || matches!(self, Field::Date | Field::DueDate | Field::Note | Field::Unit | Field::Total)
            || matches!(self, Field::CountedStock | Field::Strips | Field::BlanksOfSheet)
    }

    /// Whether it counts sheets, and `unit` only says so.
    pub fn is_counted_in(self, unit: &str) -> bool {
        use Field::*;
        matches!(self, ShortestRun | SheetsInStore | Deliveries | Planned | Sheets)
            && is_among(&folded(unit), "sheet|sheets|лист|листа|листы|листов|листах")
    }

    /// The same as [`Field::is_newer`], for a column that is taken at its word once it holds any figure.
    pub fn is_newer_figure(self) -> bool {
        use Field::*;
        matches!(self, SetUpCost | SheetMinutes | AllowedSurplus | CountedStock | SheetsInStore)
    }

    pub fn may_be_negative(self) -> bool {
        matches!(self, Field::OpeningStock | Field::NeedsChange | Field::SheetPricesChange | Field::ScrapPricesChange)
    }

    /// Without its unit.
    pub(super) fn bare_name(self, language: Language) -> &'static str {
        self.name().get(language).split(" (").next().unwrap_or_default()
    }
}
