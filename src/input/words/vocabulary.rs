//! The headings and settings that the input may use, with their synonyms.

use super::months::Month;
use super::units::{self, Measure};
use super::{folded, guesses, is_among, is_like, nearest, without_sum_of, words};
use crate::input::grid::Value;
use crate::text::{Language, Text, names};
use std::collections::HashMap;
use std::sync::LazyLock;

/// Longer text is a sentence, not a heading.
const LONGEST_HEADING: usize = 200;

macro_rules! fields {
    ($($field:ident: $name:ident, $measure:ident, $synonyms:expr;)*) => {
        /// What a column or a setting means.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(in crate::input) enum Field { $($field),* }

        impl Field {
            pub const ALL: &[Field] = &[$(Field::$field),*];
        }

        const FIELDS: &[(Field, Text, Measure, &str)] = &[$((Field::$field, names::$name, Measure::$measure, $synonyms)),*];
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

/// Each spelling's meanings, and whether it is the field's own name.
static SPELLINGS: LazyLock<HashMap<String, Vec<(Field, bool)>>> = LazyLock::new(|| {
    let mut spellings: HashMap<_, Vec<_>> = HashMap::new();
    for &(field, _, _, synonyms) in FIELDS {
        let own = Language::ALL.map(|language| (field.bare_name(language), true));
        // "Blank mass" outranks "Part mass", which may be the finished part's.
        let is_exact =
            |synonym: &str| field == Field::BlankWeight && (synonym.contains("blank") || synonym.contains("заготов"));
        let synonyms = synonyms.split_terminator('|').map(|synonym| (synonym, is_exact(synonym)));
        for (spelling, is_own) in own.into_iter().chain(synonyms) {
            spellings.entry(folded(spelling)).or_default().push((field, is_own));
        }
    }
    spellings
});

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
    fn bare_name(self, language: Language) -> &'static str {
        self.name().get(language).split(" (").next().unwrap_or_default()
    }
}

/// A heading that was understood.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::input) struct Heading {
    pub field: Field,
    pub rank: Rank,
    /// Whatever follows the name.
    pub unit: String,
}

/// Of two columns with one meaning, the higher is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::input) enum Rank {
    Guess,
    Synonym,
    OwnName,
    /// By the Mapping tab.
    Mapped,
}

impl Heading {
    pub fn bare(field: Field, rank: Rank) -> Heading {
        Heading { field, rank, unit: String::new() }
    }

    pub fn is_own_name(&self) -> bool {
        self.rank >= Rank::OwnName
    }

    /// Whether what follows the name is a unit, or of no account.
    fn is_whole(&self) -> bool {
        match self.field.measure() {
            Measure::Words => self.unit.is_empty() || self.field != Field::Date,
            measure => units::read_loosely(&self.unit, measure).is_some(),
        }
    }
}

/// Reads `text` as one of `fields`, with or without a unit after it.
pub(in crate::input) fn recognise(text: &str, fields: &[Field]) -> Option<Heading> {
    if text.len() > LONGEST_HEADING {
        return None;
    }
    let text = without_sum_of(text);
    match listed(text, fields) {
        Some(heading) if heading.is_whole() => Some(heading),
        // "Qty (open)" is no quantity in a strange unit.
        Some(heading) => guesses::guess(text, fields).filter(|guess| guess.unit.is_empty()).or(Some(heading)),
        None => guesses::guess(text, fields).or_else(|| guesses::guess(&spaced(text)?, fields)),
    }
}

/// `NeedByDate` as three words. None where it has no such seam.
fn spaced(text: &str) -> Option<String> {
    let seams = || {
        text.char_indices()
            .skip(1)
            .zip(text.chars())
            .filter(|((_, letter), before)| letter.is_uppercase() && before.is_lowercase())
    };
    seams().next()?;
    let mut spaced = text.to_owned();
    seams().map(|((at, _), _)| at).collect::<Vec<_>>().into_iter().rev().for_each(|at| spaced.insert(at, ' '));
    Some(spaced)
}

fn listed(text: &str, fields: &[Field]) -> Option<Heading> {
    if matches!(text, "#" | "№") && fields.contains(&Field::Note) {
        return Some(Heading::bare(Field::Note, Rank::Synonym));
    }
    let words = words(text);
    (1..=words.len()).rev().find_map(|count| {
        let spelling: String = words[..count].iter().map(|(word, _)| word.as_str()).collect();
        let meanings = SPELLINGS.get(&spelling)?;
        let &(field, is_own_name) =
            fields.iter().find_map(|wanted| meanings.iter().find(|(field, _)| field == wanted))?;
        let rest =
            text[words[count - 1].1..].trim_matches(|letter: char| letter.is_whitespace() || ".:*".contains(letter));
        let is_month = || Value::text(rest).and_then(|rest| Month::parse(&rest)).is_some();
        let unit = match field {
            Field::Total if !is_month() => rest,
            Field::OpeningStock
                if count + 1 < words.len()
                    && is_among(&words[count].0, "на|at|on|as")
                    && !rest.contains(['(', ',']) =>
            {
                ""
            }
            Field::SheetPrice
                if units::read_loosely(rest, Measure::Price).is_some_and(|(unit, _)| unit.is_per_weight) =>
            {
                rest
            }
            _ if field.measure() == Measure::Rate && rest.is_empty() && text.contains('%') => "%",
            _ if rest.is_empty()
                || rest.starts_with(['(', '[', ',', '/', '\\'])
                || units::read(rest, field.measure()).is_some() =>
            {
                rest
            }
            _ => return None,
        };
        Some(Heading { field, rank: if is_own_name { Rank::OwnName } else { Rank::Synonym }, unit: unit.to_owned() })
    })
}

/// The one of `fields` that `text` is likely a misspelling of.
pub(in crate::input) fn likely_meant(text: &str, fields: &[Field]) -> Option<Field> {
    let bare = folded(text.split(['(', ',', '[']).next().unwrap_or(text));
    let own_names = |field: Field| Language::ALL.map(|language| folded(field.bare_name(language)));
    let overlaps = |name: &String| {
        bare.chars().count() > 4 && name.chars().count() > 5 && (name.contains(&bare) || bare.contains(name))
    };
    let spellings = |&field: &Field| {
        let synonyms = FIELDS[field as usize].3.split('|').map(folded).filter(|synonym| synonym.chars().count() > 5);
        own_names(field).into_iter().chain(synonyms).map(move |spelling| (spelling, field))
    };
    let candidates: Vec<_> = fields.iter().flat_map(spellings).collect();
    let close = || nearest(&bare, 0.7, candidates.iter().map(|(spelling, field)| (spelling.as_str(), *field)));
    fields.iter().copied().find(|&field| own_names(field).iter().any(overlaps)).or_else(close)
}

/// Whether a row's label, such as `Total` or `Итого по цеху`, marks it as a sum of other rows.
pub(in crate::input) fn is_total(text: &str) -> bool {
    let first = text.split([' ', ':', ',', '(']).next().unwrap_or(text);
    let last = text.rsplit(' ').next().unwrap_or(text);
    is_among(&folded(first), "total|totals|subtotal|sum|итого|итог|всего|сумма")
        || is_among(&folded(last), "total|итог")
        || folded(text) == "overallresult"
}

/// Whether a heading such as `Q1` or `2 кв. 2027` sums up several months.
pub(in crate::input) fn is_quarter(text: &str) -> bool {
    let words = words(text);
    words.iter().any(|(word, _)| is_among(word, "q|qtr|quarter|h|half|кв|квартал|полугодие")) && words.len() <= 4
}

/// Whether a heading over a month says that the column is something other than that month's need.
pub(in crate::input) fn is_not_a_need(label: &str) -> bool {
    let others =
        "stock|inventory|hand|actual|actuals|shipped|delivered|остаток|остатки|запас|факт|фактически|отгружено";
    is_total(label) || words(label).iter().any(|(word, _)| is_among(word, others))
}

/// Whether a label over 1, 2, 3 says that they count something other than months.
pub(in crate::input) fn is_other_period(label: &str) -> bool {
    let periods = "quarter*|week*|wk|day|days|daily|квартал*|поквартальн*|недел*|понедельн*|еженедельн*|декад*|дни|дням|день|ежедневн*|суточн*|посуточн*";
    words(label).iter().any(|(word, _)| is_like(word, periods))
}

/// Whether a label says that a month's column holds what happened, beside another that holds the plan.
pub(in crate::input) fn is_actual(label: &str) -> bool {
    let actuals = "actual*|act|shipped|delivered|produced|variance|var|diff*|факт*|отгружено|откл*|выполнен*";
    words(label).iter().any(|(word, _)| is_like(word, actuals))
}

pub(in crate::input) fn is_running_total(title: &str) -> bool {
    words(title).iter().any(|(word, _)| is_like(word, "cumulative|cumul|нарастающ*|накопительн*"))
}

/// Whether a cell says "the same as above".
pub(in crate::input) fn is_ditto(text: &str) -> bool {
    is_among(&folded(text), "|ditto|same|тоже")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_are_read_in_any_dress() {
        let fields = [Field::Part, Field::Name, Field::BlankWeight, Field::BlankCost];
        let read = |text| recognise(text, &fields).map(|heading| (heading.field, heading.unit));
        assert_eq!(read("BLANK\nWEIGHT,  g"), Some((Field::BlankWeight, ",  g".into())));
        assert_eq!(read("blank_weight kg"), Some((Field::BlankWeight, "kg".into())));
        assert_eq!(read("Part name"), Some((Field::Name, String::new())));
        assert_eq!(read("№ детали"), Some((Field::Part, String::new())));
        assert_eq!(read("Blank cost last year"), None);
        assert_eq!(read("Part-7"), None);
    }

    #[test]
    fn misspellings_are_named() {
        let fields = [Field::OpeningStock, Field::MonthsInProcess];
        assert_eq!(likely_meant("Openng stok", &fields), Some(Field::OpeningStock));
        assert_eq!(likely_meant("Supplier", &fields), None);
    }
}
