//! Every column and setting of the input, each declared once.
//!
//! The reader, the template, the drop-downs and the echo in the result follow from this list. Its order is that
//! of the template's columns, and of two fields that go by one word, the earlier is meant.

use super::Topic::*;
use super::coils;
use super::declaration::{Accepts, Declaration, Group, Measure, field};
use crate::text::names;

const SHEETS: &str = "sheet|sheets|coil|coils|рулон|рулона|рулонов|лист|листа|листы|листов|листах";

const CHARGE: &str = "carrying|holding|capital|interest|wacc|капитала|хранения|процентная";
const CHARGE_WORDS: &str = "inventory|stock|cost|rate|charge|a|стоимость|ставка|запасов";

macro_rules! fields {
    ($($field:ident: $declaration:expr;)*) => {
        /// What a column or a setting means.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Field { $($field),* }

        impl Field {
            pub const ALL: &[Field] = &[$(Field::$field),*];
        }

        /// By the field's number.
        pub(super) static DECLARATIONS: &[Declaration] = &[$($declaration),*];
    };
}

fields! {
    // Patterns and parts.
    Pattern: field("Pattern", "Раскрой", Measure::Words)
        .shown_on(Patterns, "The pattern's code, on each of its rows.", "Код раскроя, в каждой его строке.")
        .read_on(&[Cuts])
        .synonyms("patterns|pattern code|pattern no|pattern number|pattern id|cutting pattern|layout|code|раскрои|\
            код раскроя|номер раскроя|№ раскроя|вариант|вариант раскроя|способ раскроя|карта раскроя|схема|код")
        .guess(&["card|nest|pattern|layout|карт*|раскро*"], "code|shear|cutting|cut|name");
    Kind: field("Kind", "Вид", Measure::Words)
        .accepts(Accepts::Choice(&[names::FACTORY, names::NEW]))
        .shown_on(Patterns, "factory: how one part is cut in current practice. new: any other pattern.",
            "заводской: так деталь режут сейчас; новый: любой другой раскрой.")
        .read_on(&[Cuts])
        .synonyms("type|pattern kind|pattern type|тип|вид раскроя|тип раскроя");
    Part: field("Part", "Деталь", Measure::Words)
        .shown_on(Parts, "Required: the part's code, as the other tabs use it.",
            "Обязательно: код детали, как на других вкладках.")
        .shown_on(Needs, "A code from the Parts tab, then its blanks for each month.",
            "Код с вкладки «Детали», затем заготовки по месяцам.")
        .shown_on(Patterns, "A row for each part that the pattern yields.", "По строке на каждую деталь раскроя.")
        .shown_on(Products, "A part, another product, or something bought in.", "Деталь, другое изделие или покупное.")
        .read_on(&[Stock])
        .synonyms("parts|part code|part no|part number|part id|item|item code|item no|item number|code|sku|article|\
            component|детали|код|код детали|номер детали|№ детали|шифр|шифр детали|артикул|обозначение|изделие|\
            позиция|номенклатура|row labels|названия строк")
        .guess(&["pn|part|item|product|sku|article|catalog*|детал*|издели*|артикул|номенклатур*"], "code|our|stock")
        .guess(&["обозначение", "дсе"], "")
        .guess(&["component|child|blank|комплектующ*|компонент*|заготовка"], "code|item|part|made|from|used")
        .guess(&["p", "n"], "")
        .guess(&["stock|drawing|dwg|чертеж*", "code"], "");
    Blanks: field("Blanks", "Заготовок", Measure::Count)
        .accepts(Accepts::Whole)
        .shown_on(Patterns, "Of this part from one sheet.", "Этой детали из одного листа.")
        .synonyms("blanks per sheet|yield|quantity|qty|count|pcs|pieces|заготовки|заготовок с листа|\
            заготовок из листа|число заготовок|количество заготовок|кол-во заготовок|количество|кол-во|выход|штук|\
            шт")
        .guess(&["pcs|pieces|quantity|blanks|parts|yield|заготовок|деталей|шт"], "sheet|code");
    Yields: field("Yields as text", "Выход текстом", Measure::Words)
        .read_on(&[Patterns])
        .withdrawable()
        .rare();
    Name: field("Name", "Наименование", Measure::Words)
        .shown_on(Parts, "Optional.", "Необязательно.")
        .read_on(&[Needs, Patterns, Materials, Stock, Products, Lots, Purchases, Coils])
        .synonyms("part name|item name|description|part description|pattern name|title|название|описание|\
            наименование детали|название детали")
        .guess(&["name|desc|descr|description|наименование|название"],
            "part|item|product|material|short|полное|номенклатуры");
    BlankWeight: field("Blank weight (kg)", "Вес заготовки (кг)", Measure::Weight)
        .accepts(Accepts::Size)
        .shown_on(Parts, "Required.", "Обязательно.")
        .synonyms("weight|mass|blank mass|unit weight|part weight|weight of blank|weight per blank|вес|масса|\
            масса заготовки|вес детали|масса детали")
        .guess(&["weight"], "blank|unit|part|piece|pc|each|ea|gross|заг|заготовки|детали|ед|шт|брутто");
    BlankCost: field("Blank cost", "Себестоимость заготовки", Measure::Money)
        .accepts(Accepts::Number)
        .shown_on(Parts, "Of one blank cut the factory way. Required unless the part has a material.",
            "Одной заготовки при заводском раскрое. Обязательно, если не указан материал.")
        .synonyms("cost|unit cost|part cost|cost per blank|cost of blank|blank price|себестоимость|стоимость|\
            стоимость заготовки|цена заготовки")
        .guess(&["cost|себест*"], "blank|unit|part|piece|each|std|standard|заготовки|детали|ед");
    MonthsInProcess: field("Months in process", "Длительность цикла (мес.)", Measure::Months)
        .accepts(Accepts::Number)
        .shown_on(Parts, "From the blank's use to the finished product. Empty means 0.",
            "От запуска заготовки до готового изделия. Пусто — 0.")
        .synonyms("time in process|process time|cycle|cycle time|lead time|in process|цикл|длительность|\
            производственный цикл|длительность производственного цикла|месяцев в производстве")
        .guess(&["wip|leadtime|lead|lt|throughput|цикл*"], "time|mfg|production|производств*|длительность");
    OpeningStock: field("Opening stock", "Начальный запас", Measure::Amount)
        .accepts(Accepts::Balance)
        .shown_on(Parts, "Blanks in stock before the first month. Below zero, a backlog.",
            "Заготовок на складе до первого месяца. Меньше нуля — недодел.")
        .read_on(&[Stock])
        .adds_up()
        .synonyms("stock|on hand|stock on hand|initial stock|starting stock|opening inventory|inventory|\
            opening balance|запас|начальный остаток|остаток на начало|запас на начало|входящий остаток|остаток|\
            остаток на складе|конечный остаток")
        .guess(&["qoh|soh|boh|onhand|oh|unrestricted|наличи*|задел"], "quantity|opening|current")
        .guess(&["on", "hand"], "quantity|stock|balance|blanks|current")
        .guess(&["available|free|доступно|свободный"], "quantity|stock|остаток")
        .guess(&["stock|inventory|inv|остат*|запас*|складе"],
            "quantity|in|opening|closing|current|beginning|beg|start*|blank*|level|нач*|заготовок|текущий");
    Leftovers: field("Leftovers", "Излишки", Measure::Words)
        .accepts(Accepts::Choice(&[names::KEEP, names::WRITE_OFF]))
        .shown_on(Settings, "keep: parts are made again later. write off: this is the last order",
            "хранить: детали ещё будут нужны; списать: это последний заказ")
        .shown_on(Parts, "Only where this part differs from the setting.",
            "Только если для этой детали иначе, чем в параметрах.")
        .synonyms("leftover|left overs|leftover policy|остатки");
    Material: field("Material", "Материал", Measure::Words)
        .shown_on(Parts, "The sheet that it is cut from in current practice.", "Лист, из которого её режут сейчас.")
        .shown_on(Patterns, "Only where it differs from that of its parts.", "Только если он не тот, что у деталей.")
        .shown_on(Materials, "A name for one size of sheet.", "Название одного размера листа.")
        .shown_on(Purchases, "From the Materials tab.", "С вкладки «Материалы».")
        .shown_on(Limits, "For deliveries only.", "Только для поставок.")
        .shown_on(Coils, "From the Materials tab.", "С вкладки «Материалы».")
        .read_on(&[Cuts, Lots])
        .synonyms("materials|material code|sheet|sheet code|код материала|лист")
        .guess(&["material|sheet|заготовительный"], "raw|code|type|spec|stock|used|исходный|основной")
        .guess(&["stock|item|rm", "code"], "")
        .guess(&["sku|артикул|номенклатура|сортамент|прокат"], "");
    StripWidth: field("Strip width (mm)", "Ширина полосы (мм)", Measure::Length)
        .accepts(Accepts::Size)
        .shown_on(Parts, "Of the strip that its blanks are stamped from. Needed to generate patterns.",
            "Полосы, из которой штампуют заготовки. Нужна для составления раскроев.")
        .synonyms("width|blank width|width of strip|ширина|ширина заготовки")
        .guess(&["strip|slit|coil|полос*"], "width|w")
        .guess(&["width"], "blank|part|cut|shear|заготовки");
    BlankLength: field("Blank length (mm)", "Длина заготовки (мм)", Measure::Length)
        .accepts(Accepts::Size)
        .shown_on(Parts, "What one blank takes of the strip's length. Needed to generate patterns.",
            "Сколько длины полосы уходит на заготовку. Нужна для составления раскроев.")
        .synonyms("length|length of blank|pitch|длина|шаг")
        .guess(&["progression|prog|pitch|feed|advance|step|шаг|подач*"], "die|length|blank|штамповки")
        .guess(&["length"], "blank|part|cut|заготовки");
    BlankSize: field("Blank size", "Размер заготовки", Measure::Words)
        .read_on(&[Parts])
        .withdrawable()
        .rare()
        .guess(&["size|dimensions|dims|размер*|габарит*"], "blank|заготовки");
    PartsPerBlank: field("Parts per blank", "Деталей из заготовки", Measure::Count)
        .accepts(Accepts::Size)
        .shown_on(Parts, "For a die that makes several at a stroke. Empty means 1.",
            "Если штамп даёт несколько деталей за удар. Пусто — 1.")
        .plain(1.0)
        .in_group(Group::Orders)
        .counted_in("out|up|parts")
        .synonyms("pcs per blank|pieces per blank|parts per stroke|parts per hit|деталей за удар|деталей с заготовки")
        .guess(&["parts|pcs|pieces|out|деталей", "blank|stroke|hit|заготовки|удар"], "die|tool|за|quantity")
        .guess(&["cavities|cavity|гнезд*"], "die|tool|code");
    RejectRate: field("Reject rate", "Процент брака", Measure::Rate)
        .accepts(Accepts::Share)
        .shown_on(Settings, "Such as 3%: the share of blanks that give no good part",
            "Например 3%: доля заготовок, из которых не выходит годная деталь")
        .shown_on(Parts, "Only where this part differs from the setting.",
            "Только если для этой детали иначе, чем в параметрах.")
        .read_on(&[Products])
        .plain(0.0)
        .in_group(Group::Orders)
        .synonyms("reject|rejects|rejection|rejection rate|defect rate|spoilage|брак|доля брака")
        .guess(&["reject*|defect*|spoil*|брак*"], "rate|allowance|press|expected|норма|плановый")
        .guess(&["scrap", "rate|allowance|factor|percent"], "");
    GoodShare: field("Share of good parts", "Выход годных", Measure::Rate)
        .read_on(&[Parts])
        .withdrawable()
        .confirmed()
        .rare()
        .guess(&["yield|ftt|fpy|годн*"], "press|process|first|pass|good|parts|rate|выход");
    SafetyStock: field("Safety stock", "Страховой запас", Measure::Amount)
        .accepts(Accepts::Whole)
        .shown_on(Parts, "Blanks to have in hand at each month's end.", "Заготовок на складе в конце каждого месяца.")
        .plain(0.0)
        .in_group(Group::Orders)
        .synonyms("buffer stock|min stock|minimum stock|неснижаемый остаток|неснижаемый запас|минимальный запас")
        .guess(&["safety|buffer|страх*|неснижаем*"], "stock|quantity|level|inventory|запас|остаток")
        .guess(&["min|minimum|мин*", "stock|inventory|level|запас|остаток"], "quantity");
    SafetyDays: field("Safety days", "Страховой запас (дней)", Measure::Days)
        .accepts(Accepts::Number)
        .shown_on(Settings, "Keep in hand the blanks for so many days to come",
            "Держать на складе заготовки на столько дней вперёд")
        .shown_on(Parts, "Only where this part differs from the setting.",
            "Только если для этой детали иначе, чем в параметрах.")
        .plain(0.0)
        .in_group(Group::Orders)
        .synonyms("safety stock days|safety stock in days|страховой запас дн|страховой запас в днях")
        .guess(&["days|дней|дни|днях", "cover*|safety|buffer|страх*"], "target|min|minimum|stock|in|запас*");
    WasteCost: field("Waste cost", "Стоимость отходов", Measure::Money)
        .accepts(Accepts::Number)
        .shown_on(Patterns, "Of one sheet, net of the scrap's value. Required unless there is a material.",
            "Одного листа, за вычетом стоимости лома. Обязательно, если нет материала.")
        .synonyms("cost of waste|waste cost per sheet|trim cost|стоимость отхода|затраты на отходы");
    ExtraCost: field("Extra cost", "Дополнительные затраты", Measure::Money)
        .accepts(Accepts::Number)
        .shown_on(Patterns, "What one sheet of a new pattern costs beyond the factory way.",
            "Во что лист нового раскроя обходится сверх заводского.")
        .synonyms("extra costs|additional cost|additional costs|added cost|доп затраты|допзатраты|\
            дополнительные расходы");

    // Orders.
    Month: field("Month", "Месяц", Measure::Words)
        .read_on(&[Needs, Cuts, Purchases, Calendar])
        .synonyms("period|период");
    DueDate: field("Due date", "Срок поставки", Measure::Words)
        .shown_on(Purchases, "When the steel is to arrive.", "Когда металл должен прийти.")
        .read_on(&[Needs])
        .rare()
        .synonyms("due|due month|срок")
        .guess(&["date|by|on|month|месяц|срок",
            "due|delivery|deliver|deliv|ship|shipping|dispatch|need*|requ*|req|reqd|reqmt*|dock|finish|promise*|\
            sched*|want*|отгрузки|поставки|потребности|исполнения|готовности|выполнения|сдачи"],
            "planned|basic|customer|плановая|желаемая")
        .guess(&["deadline|delivery|promised|eta|etd|crd"], "");
    Date: field("Date", "Дата", Measure::Words)
        .read_on(&[Needs, Purchases, Stock, Lots])
        .rare();
    OrderDate: field("Order date", "Дата заказа", Measure::Words)
        .read_on(&[Needs, Purchases])
        .withdrawable()
        .rare()
        .guess(&["date", "order|ordered|po|so|doc|document|entry|заказа|документа|создания"], "")
        .guess(&["created|entered"], "date|on");
    Week: field("Week", "Неделя", Measure::Words)
        .read_on(&[Needs])
        .withdrawable()
        .rare()
        .guess(&["week|wk|cw|неделя|нед"], "code|due|delivery|iso|поставки");
    Year: field("Year", "Год", Measure::Words)
        .read_on(&[Needs, Calendar])
        .synonyms("yr");
    From: field("From", "С", Measure::Words)
        .read_on(&[Needs, Products])
        .withdrawable()
        .rare()
        .guess(&["from"], "valid|period|date|month")
        .guess(&["начало", "периода"], "");
    Until: field("Until", "По", Measure::Words)
        .read_on(&[Needs, Products])
        .withdrawable()
        .rare()
        .synonyms("to|valid to|valid until|period to|through|конец периода");
    RowLabel: field("Row label", "Метка строки", Measure::Words)
        .read_on(&[Needs])
        .rare();
    Operation: field("Operation", "Операция", Measure::Words)
        .read_on(&[Needs])
        .withdrawable()
        .rare()
        .guess(&["op|opn|oper|operation|seq|sequence|step|операци*"], "code|routing|name|description");
    OpenQuantity: field("Open quantity", "Осталось отгрузить", Measure::Amount)
        .read_on(&[Needs, Purchases])
        .withdrawable()
        .rare()
        .guess(&["open|outstanding|remaining|unshipped|осталось|недопоставлено"],
            "quantity|balance|order|pcs|ship|deliver|отгрузить|поставить")
        .guess(&["bal|balance|quantity|остаток", "due|ship|deliver|go|отгрузке|поставке|заказу"], "left|still")
        .guess(&["still", "deliver*|ship*"], "be|quantity");
    Shipped: field("Shipped", "Отгружено", Measure::Amount)
        .read_on(&[Needs])
        .withdrawable()
        .rare()
        .guess(&["shipped|delivered|dispatched|despatched|fulfilled|invoiced|completed|отгружено|сдано|изготовлено|\
            выпущено|поставлено|выполнено"],
            "quantity|already|so|far|date|уже");
    Quantity: field("Quantity", "Количество", Measure::Amount)
        .read_on(&[Needs, Stock, Lots])
        .accepts(Accepts::Number)
        .shown_on(Purchases, "In sheets. For a weight, write Quantity (t).", "В листах. Для веса напишите «Количество (т)».")
        .synonyms("qty|need|needs|needed|demand|requirement|required|amount|pcs|pieces|blanks|кол-во|потребность|\
            спрос|штук|шт|объем")
        .guess(&["quantity|ordered|forecast|plan|planned|заказано|план|прогноз"],
            "order|job|wo|req*|need*|sched*|demand|gross|net|total|заказа|заказе|деталей|производства")
        .guess(&["requirements|requirement|reqs|demand"], "gross|net|quantity");
    CancelledQuantity: field("Quantity cancelled", "Отменённое количество", Measure::Amount)
        .read_on(&[Needs])
        .withdrawable()
        .rare();
    Received: field("Received", "Получено", Measure::Amount)
        .accepts(Accepts::Number)
        .shown_on(Purchases, "So far, in the same unit. Empty means none.", "На сегодня, в той же единице. Пусто — ничего.")
        .guess(&["received|rcvd|recd|delivered|получено|поступило|принято|поставлено"], "quantity|already|so|far|уже");
    LotWeight: field("Weight of the lot", "Вес партии", Measure::Amount)
        .read_on(&[Lots, Purchases])
        .rare()
        .guess(&["weight|tonnage|tonnes|tons|тоннаж"], "net|total|lot|ordered|нетто");
    PastDue: field("Past due", "Просрочено", Measure::Amount)
        .read_on(&[Needs])
        .withdrawable()
        .rare()
        .guess(&["overdue|backlog|arrears|late|backorder*|просроч*|недодел*|долг|задолженность|отставание"],
            "quantity")
        .guess(&["b", "o"], "quantity")
        .guess(&["past", "due"], "quantity");
    Factor: field("Factor", "Коэффициент", Measure::Rate)
        .read_on(&[Needs, Stock, Lots, Purchases, Calendar])
        .withdrawable()
        .rare()
        .guess(&["factor|conversion|conv|multiplier|коэф*"], "unit|uom|пересчета")
        .guess(&["box|carton|ctn|pack|case|pallet|упаковке|коробке|ящике", "size|quantity|pcs|pieces|units|шт|штук"],
            "std|standard");
    Cancelled: field("Cancelled", "Отменено", Measure::Words)
        .read_on(&[Needs, Purchases])
        .withdrawable()
        .rare()
        .guess(&["cancelled|canceled|void|deleted|deletion|отменен*|аннулирован*|удаления"],
            "is|flag|line|indicator|строка|пометка");
    Rejection: field("Reason for cancelling", "Причина отмены", Measure::Words)
        .read_on(&[Needs, Purchases])
        .withdrawable()
        .rare();
    Active: field("Active", "Действующая", Measure::Words)
        .read_on(&[Needs, Products, Purchases])
        .withdrawable()
        .rare();
    Revision: field("Revision", "Редакция", Measure::Words)
        .read_on(&[Products])
        .withdrawable()
        .rare()
        .synonyms("rev|version|version code|bom version|bom revision|alternative|alternative bom|alt bom|версия|вариант");
    Default: field("Default bill", "Основная спецификация", Measure::Words)
        .read_on(&[Products])
        .withdrawable()
        .rare()
        .synonyms("default|is default|основная");
    Movement: field("Receipt or requirement", "Поступление или потребность", Measure::Amount)
        .accepts(Accepts::Balance)
        .read_on(&[Needs])
        .withdrawable()
        .rare();
    RunningBalance: field("Running balance", "Остаток после строки", Measure::Amount)
        .accepts(Accepts::Balance)
        .read_on(&[Needs])
        .withdrawable()
        .rare();

    // Products.
    Product: field("Product", "Изделие", Measure::Words)
        .shown_on(Products, "As the Needs tab names it, on each of its rows.",
            "Как на вкладке «Потребность», в каждой его строке.")
        .synonyms("parent|parent item|parent part|assembly|finished part|finished good|end item|продукция|узел")
        .guess(&["parent|assembly|assy|finished|fg|product|header|издели*|продукци*|сборочная"],
            "item|part|code|good*|material|единица|готов*");
    QuantityPer: field("Quantity per", "Количество на изделие", Measure::Count)
        .accepts(Accepts::Size)
        .shown_on(Products, "In one product.", "В одном изделии.")
        .synonyms("qty per|quantity|qty|usage|no off|количество|кол-во|норма|применяемость")
        .guess(&["quantity|usage|pcs|норма"], "parent|assembly|assy|product|unit|set|component|req*|изд*|расхода|ед");
    TotalQuantity: field("Quantity in the top product", "Количество на головное изделие", Measure::Count)
        .read_on(&[Products])
        .confirmed()
        .rare()
        .guess(&["total|extended|ext|общее|всего", "quantity"], "req*");
    Batch: field("Quantities are for", "Норма дана на", Measure::Count)
        .read_on(&[Products])
        .confirmed()
        .rare()
        .guess(&["base|batch|lot|output|базовое", "quantity|size"], "");
    Level: field("Level", "Уровень", Measure::Words)
        .read_on(&[Products])
        .rare()
        .guess(&["level|lvl|lev|уровень"], "bom|explosion|вложенности");

    // Materials.
    Grade: field("Grade", "Марка", Measure::Words)
        .shown_on(Materials, "Steel and thickness. Parts of one grade may share a sheet.",
            "Сталь и толщина. Детали одной марки можно резать из одного листа.")
        .synonyms("steel|steel grade|марка стали|сталь")
        .guess(&["grade|alloy|spec|quality|марка"], "steel|material|металла|стали");
    Thickness: field("Thickness (mm)", "Толщина (мм)", Measure::Length)
        .read_on(&[Materials])
        .synonyms("gauge|sheet thickness|толщина листа")
        .guess(&["thickness|gauge|gage|ga"], "sheet|material|nom*|металла");
    SheetWeight: field("Sheet weight (kg)", "Вес листа (кг)", Measure::Weight)
        .accepts(Accepts::Size)
        .shown_on(Materials, "Of one sheet.", "Одного листа.")
        .synonyms("weight|mass|sheet mass|weight per sheet|вес|масса|масса листа")
        .guess(&["weight"], "sheet|unit|each|ea|theor*|теор*|ед");
    SheetPrice: field("Sheet price", "Цена листа", Measure::Price)
        .accepts(Accepts::Number)
        .shown_on(Materials, "Of one sheet.", "Одного листа.")
        .read_on(&[Coils])
        .synonyms("price|sheet cost|price per sheet|coil price|цена рулона|цена|стоимость листа|цена за лист")
        .guess(&["price|cost|rate|цена|стоимость"],
            "standard|moving|average|avg|last|sheet|unit|steel|metal|material|purchase|buy|std|металла|закуп*|проката");
    ScrapPrice: field("Scrap price (per kg)", "Цена лома (за кг)", Measure::MoneyPerWeight)
        .accepts(Accepts::Number)
        .shown_on(Materials, "What one kg of waste sells for.", "За сколько продают один кг отходов.")
        .read_on(&[Settings])
        .synonyms("scrap value|цена возвратных отходов|цена металлолома|цена отходов|стоимость лома")
        .guess(&["scrap|лом*|металлолом*|отход*"], "price|value|credit|rate|цена|стоимость|возвратных");
    SheetWidth: field("Sheet width (mm)", "Ширина листа (мм)", Measure::Length)
        .accepts(Accepts::Size)
        .shown_on(Materials, "Across the strips.", "Поперёк полос.")
        .synonyms("width|ширина")
        .guess(&["width|w"], "sheet");
    SheetLength: field("Sheet length (mm)", "Длина листа (мм)", Measure::Length)
        .accepts(Accepts::Size)
        .shown_on(Materials, "Along the strips.", "Вдоль полос.")
        .synonyms("length|длина")
        .guess(&["length"], "sheet");
    SheetSize: field("Sheet size", "Размер листа", Measure::Words)
        .read_on(&[Materials])
        .withdrawable()
        .rare()
        .guess(&["size|sizes|dimensions|dims|format|размер*|формат|габарит*|раскрой"], "sheet");
    EdgeTrim: field("Edge trim (mm)", "Обрезка кромки (мм)", Measure::Length)
        .accepts(Accepts::Number)
        .shown_on(Materials, "Lost at each of the two edges.", "Теряется с каждого из двух краёв.")
        .read_on(&[Settings])
        .synonyms("trim|edge|кромка|обрезка|обрезь|обрезка края|припуск на кромку")
        .guess(&["trim|margin|кромк*"], "edge|side|allowance|each|боковая");
    Kerf: field("Kerf (mm)", "Ширина реза (мм)", Measure::Length)
        .accepts(Accepts::Number)
        .shown_on(Materials, "Lost between two strips.", "Теряется между двумя полосами.")
        .read_on(&[Settings])
        .synonyms("kerf width|cut width|рез|пропил|ширина пропила");
    SheetsInStore: field("Sheets in store", "Листов на складе", Measure::Amount)
        .read_on(&[Lots])
        .in_group(Group::Limits)
        .accepts(Accepts::Whole)
        .shown_on(Materials, "On the first planned day. Empty means as many as are needed.",
            "На первый день плана. Пусто — сколько потребуется.")
        .withdrawable()
        .counted_in(SHEETS)
        .adds_up()
        .synonyms("sheets in stock|coils in store|рулонов на складе|sheets on hand|листов в наличии")
        .guess(&["stock|inventory|onhand|qoh|soh|unrestricted|available|остат*|запас*|складе|наличи*"],
            "sheet|quantity|in|opening|closing|current|weight|нач*|конечный|текущий|металла")
        .guess(&["on", "hand"], "sheet|quantity|stock|balance|current|weight");
    OrderLeadTime: field("Order lead time (months)", "Срок поставки (мес.)", Measure::Months)
        .accepts(Accepts::Number)
        .shown_on(Materials, "Give it where more can be bought. Sheets in store then bind only until an order could arrive.",
            "Укажите, если металл можно докупить. Тогда остаток ограничивает план лишь до прихода заказа.")
        .plain(f64::INFINITY)
        .in_group(Group::Buying)
        .synonyms("lead time|supplier lead time|procurement lead time|purchase lead time|delivery time|срок закупки")
        .guess(&["leadtime|lead|lt"], "time|supplier|vendor|mill|order|purchas*|procurement|replenishment|delivery");
    Bundle: field("Sheets per bundle", "Листов в пачке", Measure::Count)
        .accepts(Accepts::Size)
        .shown_on(Materials, "Purchases are rounded up to whole bundles.", "Закупки округляются до целых пачек.")
        .plain(1.0)
        .in_group(Group::Buying)
        .counted_in(SHEETS)
        .guess(&["bundle|pack|skid|lift|пачк*"], "sheet|size|quantity|pcs|шт");
    MinimumOrder: field("Minimum order", "Минимальный заказ", Measure::Amount)
        .shown_on(Materials, "The least that the supplier sells at once: sheets, or a weight such as 5 t.",
            "Наименьшая партия у поставщика: в листах или по весу, например 5 т.")
        .plain(0.0)
        .in_group(Group::Buying)
        .counted_in(SHEETS)
        .synonyms("moq|minimum order quantity|min order qty|min order|minimum lot size|минимальная партия|мин заказ");
    Supplier: field("Supplier", "Поставщик", Measure::Words)
        .shown_on(Materials, "Each supplier gets a page of the Purchases tab.",
            "Каждому поставщику отводится своя страница в «Закупках».")
        .in_group(Group::Buying)
        .rare()
        .synonyms("vendor")
        .withdrawable();
    PriceBase: field("Price is for", "Цена указана за", Measure::Count)
        .read_on(&[Parts, Materials])
        .withdrawable()
        .rare()
        .synonyms("price unit|единица цены")
        .guess(&["price|pricing|cost|costing|цены", "base|basis|quantity|lot"], "unit|size");

    // Settings.
    MonthlyCharge: field("Monthly capital charge", "Плата за фонды в месяц", Measure::Rate)
        .accepts(Accepts::Rate)
        .shown_on(Settings, "Required. For a yearly rate, rename it Annual capital charge",
            "Стоимость капитала; обязательно. Годовую ставку назовите «Плата за фонды в год»")
        .synonyms("capital charge per month|monthly charge|monthly rate|monthly interest rate|\
            месячная плата за фонды|ежемесячная плата за фонды|ставка в месяц|стоимость капитала в месяц")
        .guess(&["month*|месяц*|месячн*|ежемесячн*", CHARGE], CHARGE_WORDS);
    AnnualCharge: field("Annual capital charge", "Плата за фонды в год", Measure::Rate)
        .accepts(Accepts::Number)
        .read_on(&[Settings])
        .synonyms("capital charge per year|плата за фонды годовых|yearly capital charge|annual charge|annual rate|\
            annual interest rate|годовая плата за фонды|ставка в год|годовая ставка|стоимость капитала в год")
        .guess(&["annual*|year*|annum|pa|год*", CHARGE], CHARGE_WORDS);
    Currency: field("Currency", "Валюта", Measure::Words)
        .shown_on(Settings, "Only a label", "Только подпись")
        .synonyms("money|денежная единица");
    Language: field("Language", "Язык", Measure::Words)
        .accepts(Accepts::Choice(&[names::ENGLISH, names::RUSSIAN]))
        .shown_on(Settings, "Of the result", "Язык результата")
        .synonyms("lang|output language|язык отчета");
    SetUpCost: field("Set-up cost", "Стоимость наладки", Measure::Money)
        .accepts(Accepts::Number)
        .shown_on(Settings, "Of resetting the shear for one run: one pattern in one month",
            "Одной наладки ножниц: на один раскрой в одном месяце")
        .shown_on(Patterns, "Only where this pattern differs from the setting.",
            "Только если для этого раскроя иначе, чем в параметрах.")
        .shown_on(Machines, "Empty means the setting.", "Пусто — как в параметрах.")
        .withdrawable()
        .synonyms("set-up cost per run|changeover cost|стоимость переналадки|затраты на наладку");
    Generate: field("Generate patterns", "Составлять раскрои", Measure::Words)
        .in_group(Group::Patterns)
        .accepts(Accepts::Choice(&[names::YES, names::NO]))
        .shown_on(Settings, "If empty: yes where strip widths are given and no new pattern is listed",
            "Если пусто: да, когда заданы ширины полос и нет новых раскроев")
        .synonyms("generate|design patterns|генерировать раскрои|создавать раскрои|строить раскрои");
    MostParts: field("Most parts per pattern", "Максимум деталей в раскрое", Measure::Count)
        .in_group(Group::Patterns)
        .accepts(Accepts::Whole)
        .shown_on(Settings, "Different parts in one generated pattern", "Разных деталей в одном расчётном раскрое")
        .synonyms("max parts per pattern|maximum parts per pattern|деталей в раскрое не более");
    AddedPartCost: field("Extra cost per added part", "Затраты на каждую добавленную деталь", Measure::Money)
        .in_group(Group::Patterns)
        .accepts(Accepts::Number)
        .shown_on(Settings, "For each sheet and each part after the first in a generated pattern",
            "На лист, за каждую деталь расчётного раскроя после первой")
        .synonyms("cost per added part|extra cost per part|затраты на добавленную деталь|доп затраты на деталь");
    ShortestRun: field("Shortest run", "Наименьшая партия", Measure::Count)
        .in_group(Group::Patterns)
        .accepts(Accepts::Whole)
        .shown_on(Settings, "The fewest sheets in a run, factory runs apart",
            "Наименьшее число листов в партии, кроме заводских раскроев")
        .counted_in(SHEETS)
        .synonyms("minimum run|min run|минимальная партия")
        .withdrawable();
    SurplusShare: field("Allowed surplus", "Допустимый излишек", Measure::Rate)
        .in_group(Group::Patterns)
        .accepts(Accepts::Number)
        .shown_on(Settings, "Such as 2%: the share of a part's need that may be left at the end",
            "Например 2%: какая доля потребности может остаться в конце")
        .withdrawable();
    MostStrips: field("Most strips per sheet", "Максимум полос на листе", Measure::Count)
        .in_group(Group::Patterns)
        .accepts(Accepts::Whole)
        .shown_on(Settings, "In a pattern that cutplan designs", "В раскрое, который составляет cutplan")
        .synonyms("max strips per sheet|maximum strips per sheet")
        .withdrawable();
    StripsAcross: field("Strips across", "Полосы поперёк листа", Measure::Words)
        .in_group(Group::Patterns)
        .accepts(Accepts::Choice(&[names::YES, names::NO]))
        .shown_on(Settings, "Whether generated patterns may run their strips across the sheet",
            "Можно ли в расчётных раскроях резать полосы поперёк листа")
        .shown_on(Parts, "Only where this part differs from the setting.",
            "Только если для этой детали иначе, чем в параметрах.")
        .read_on(&[Cuts])
        .synonyms("полосы поперек")
        .withdrawable();
    Grain: field("Grain direction", "Направление проката", Measure::Words)
        .read_on(&[Parts])
        .withdrawable()
        .rare()
        .guess(&["grain|rolling|волок*"], "direction|dir|направление");
    AllowedSurplus: field("Allowed surplus", "Допустимый излишек", Measure::Count)
        .in_group(Group::Patterns)
        .accepts(Accepts::Whole)
        .shown_on(Parts, "In blanks, where this part differs from the setting.",
            "В заготовках, если для этой детали иначе, чем в параметрах.")
        .withdrawable();
    NarrowestOffcut: field("Narrowest offcut (mm)", "Наименьший деловой отход (мм)", Measure::Length)
        .in_group(Group::Patterns)
        .accepts(Accepts::Size)
        .shown_on(Settings, "A remaining strip at least this wide is listed to be kept",
            "Остаток не уже этого попадает в список деловых отходов")
        .synonyms("minimum offcut|min offcut")
        .withdrawable();
    ShearHours: field("Shear hours", "Фонд времени ножниц", Measure::Hours)
        .read_on(&[Calendar])
        .in_group(Group::Limits)
        .accepts(Accepts::Number)
        .shown_on(Settings, "In each month. Needs some of the minutes below",
            "В каждом месяце, в часах. Нужны и минуты из строк ниже")
        .synonyms("shear hours per month|shear capacity")
        .withdrawable();
    HoursPerDay: field("Shear hours per day", "Часов ножниц в день", Measure::Hours)
        .accepts(Accepts::Number)
        .shown_on(Settings, "Times the Working days on the Limits tab, this gives a month's hours",
            "Умножаются на рабочие дни с вкладки «Ограничения»")
        .read_on(&[Calendar])
        .withdrawable()
        .in_group(Group::Limits)
        .guess(&["hours|hrs|h|часов|часы", "day|daily|день|сутки"], "shear|runs|work*|a|ножниц|работы|рабочих");
    WorkingDays: field("Working days", "Рабочие дни", Measure::Days)
        .read_on(&[Calendar])
        .synonyms("work days|workdays|production days|рабочих дней")
        .guess(&["days|дней|дни", "work*|production|shop|раб*"], "code|quantity");
    WorkingWeek: field("Working week", "Рабочая неделя", Measure::Words)
        .in_group(Group::Limits)
        .shown_on(Settings, "For the schedule, such as Mon-Sat. Empty means Mon-Fri",
            "Для графика, например пн-сб. Пусто — пн-пт")
        .synonyms("work week|workweek")
        .withdrawable();
    DaysBeforeDue: field("Days before due", "Опережение (дней)", Measure::Days)
        .in_group(Group::Limits)
        .accepts(Accepts::Whole)
        .shown_on(Settings, "Blanks are needed so many calendar days before their order is due",
            "За сколько календарных дней до срока заказа нужны заготовки")
        .synonyms("опережение")
        .withdrawable();
    DayOff: field("Day off", "Нерабочий день", Measure::Words)
        .read_on(&[Calendar])
        .rare()
        .synonyms("date|dates|holiday|holidays|days off|дата|даты|праздник|праздники|выходной|нерабочие дни")
        .withdrawable();
    SetUpMinutes: field("Set-up minutes", "Минут на наладку", Measure::Minutes)
        .in_group(Group::Limits)
        .accepts(Accepts::Number)
        .shown_on(Settings, "For each run", "На каждую партию")
        .shown_on(Machines, "Empty means the setting.", "Пусто — как в параметрах.")
        .synonyms("minutes per set-up|минут на переналадку")
        .withdrawable();
    SheetMinutes: field("Minutes per sheet", "Минут на лист", Measure::Minutes)
        .in_group(Group::Limits)
        .accepts(Accepts::Number)
        .shown_on(Settings, "On the shear", "На ножницах")
        .shown_on(Machines, "For a shear. Empty means the setting.", "Для ножниц. Пусто — как в параметрах.")
        .shown_on(Patterns, "Only where this pattern differs from the setting.",
            "Только если для этого раскроя иначе, чем в параметрах.")
        .withdrawable();
    StripMinutes: field("Minutes per strip", "Минут на полосу", Measure::Minutes)
        .in_group(Group::Limits)
        .accepts(Accepts::Number)
        .shown_on(Settings, "Added for each strip of a pattern that cutplan designs",
            "Добавляется за каждую полосу раскроя, который составляет cutplan")
        .withdrawable();
    Store: field("Store (kg)", "Вместимость склада (кг)", Measure::Weight)
        .in_group(Group::Limits)
        .accepts(Accepts::Number)
        .shown_on(Settings, "The most that all blanks in stock may weigh at a month's end",
            "Наибольший вес всех заготовок на складе в конце месяца")
        .synonyms("store capacity|storage capacity")
        .withdrawable();
    MonthReports: field("Month reports", "Отчёты за месяц", Measure::Words)
        .in_group(Group::Months)
        .accepts(Accepts::Choice(&[names::YES, names::NO]))
        .shown_on(Settings, "yes: each plan comes with a report, in which you close its first month",
            "да: к каждому плану прилагается отчёт, в котором закрывают его первый месяц");
    YearStarts: field("Year starts", "Начало года", Measure::Words)
        .in_group(Group::Months)
        .shown_on(Settings, "The first month of the financial year, such as April or 4. Empty means January",
            "Первый месяц финансового года, например апрель или 4. Пусто — январь")
        .synonyms("financial year starts|fiscal year starts|start of year|начало финансового года")
        .withdrawable();
    PlanFrom: field("Plan from", "Планировать с", Measure::Words)
        .in_group(Group::Months)
        .shown_on(Settings, "Only with a Cuts tab: the first month to plan, such as 2027-02",
            "Только с вкладкой «Резка»: первый месяц плана, например 2027-02")
        .synonyms("first month to plan|планировать начиная с");
    CountedStock: field("Counted stock", "Фактический остаток", Measure::Amount)
        .in_group(Group::Months)
        .accepts(Accepts::Balance)
        .read_on(&[Parts])
        .withdrawable()
        .rare()
        .synonyms("stock count|counted|остаток по инвентаризации");

    // Cuts, limits and scenarios.
    Planned: field("Planned", "План", Measure::Count)
        .read_on(&[Cuts])
        .counted_in(SHEETS)
        .synonyms("planned sheets|sheets planned|листов по плану");
    Sheets: field("Sheets", "Листов", Measure::Count)
        .read_on(&[Cuts, Lots, Purchases])
        .counted_in(SHEETS)
        .synonyms("sheets cut|actual|actual sheets|coils|факт|нарезано|рулонов");
    Strips: field("Strips", "Полосы", Measure::Words)
        .read_on(&[Cuts])
        .rare();
    BlanksOfSheet: field("Blanks per sheet", "Заготовок из листа", Measure::Words)
        .read_on(&[Cuts])
        .synonyms("blanks per coil|заготовок из рулона")
        .rare();
    Limit: field("Limit", "Ограничение", Measure::Words)
        .accepts(Accepts::Limit)
        .shown_on(Limits, "Pick one. An empty month means the setting, or for deliveries none.",
            "Выберите из списка. Пустой месяц — как в параметрах, а для поставок — ноль.")
        .synonyms("limits|ограничения");
    Deliveries: field("Deliveries", "Поставки", Measure::Amount)
        .counted_in(SHEETS)
        .synonyms("delivery|поставка");
    Scenario: field("Scenario", "Сценарий", Measure::Words)
        .shown_on(Scenarios, "Its name.", "Его название.")
        .synonyms("scenarios|name|scenario name|what if|case|сценарии|название|наименование|вариант");
    NeedsChange: field("Needs (%)", "Потребность (%)", Measure::Rate)
        .accepts(Accepts::Change)
        .shown_on(Scenarios, "10 for a tenth more, -10 for a tenth less.",
            "10 — на десятую больше, -10 — на десятую меньше.")
        .synonyms("need|demand|needs change|change in needs|спрос|изменение потребности");
    SheetPricesChange: field("Sheet prices (%)", "Цены листов (%)", Measure::Rate)
        .accepts(Accepts::Change)
        .shown_on(Scenarios, "10 for a tenth more, -10 for a tenth less.",
            "10 — на десятую больше, -10 — на десятую меньше.")
        .synonyms("sheet price|steel price|steel prices|metal price|metal prices|sheet price change|\
            change in sheet prices|цена листа|цена листов|цена металла|цены металла");
    ScrapPricesChange: field("Scrap prices (%)", "Цены лома (%)", Measure::Rate)
        .accepts(Accepts::Change)
        .shown_on(Scenarios, "10 for a tenth more, -10 for a tenth less.",
            "10 — на десятую больше, -10 — на десятую меньше.")
        .synonyms("scrap price|scrap price change|change in scrap prices|цена лома");
    Setting: field("Setting", "Параметр", Measure::Words)
        .read_on(&[Scenarios])
        .synonyms("settings|parameter|option|name|key|параметры|настройка|показатель|наименование");
    Value: field("Value", "Значение", Measure::Words)
        .read_on(&[Scenarios])
        .synonyms("values|значения|величина");

    // Coils and machines.
    Form: coils::FORM;
    CoilWidth: coils::COIL_WIDTH;
    CoilWeight: coils::COIL_WEIGHT;
    CoilLength: coils::COIL_LENGTH;
    LengthBefore: coils::LENGTH_BEFORE;
    Density: coils::DENSITY;
    EndCrop: coils::END_CROP;
    MostKnives: coils::MOST_KNIVES;
    Coil: coils::COIL;
    CoilCount: coils::COIL_COUNT;
    AvailableFrom: coils::AVAILABLE_FROM;
    Heat: coils::HEAT;
    PartCoils: coils::PART_COILS;
    LightestCoil: coils::LIGHTEST_COIL;
    RewindCost: coils::REWIND_COST;
    OffcutValue: coils::OFFCUT_VALUE;
    HeaviestStripCoil: coils::HEAVIEST_STRIP_COIL;
    SurplusMonths: coils::SURPLUS_MONTHS;
    Machine: coils::MACHINE;
    Widest: coils::WIDEST;
    Thinnest: coils::THINNEST;
    Thickest: coils::THICKEST;
    HeaviestCoil: coils::HEAVIEST_COIL;
    MachineHours: coils::MACHINE_HOURS;
    MachineHoursPerDay: coils::MACHINE_HOURS_PER_DAY;
    CoilMinutes: coils::COIL_MINUTES;
    Speed: coils::SPEED;

    // Any table.
    Status: field("Status", "Статус", Measure::Words)
        .read_on(&[Parts, Needs, Patterns, Materials, Stock, Products, Lots, Purchases, Coils])
        .withdrawable()
        .rare()
        .guess(&["status|state|статус|состояние|показатель|measure"],
            "order|line|item|part|so|delivery|system|stock|quality|заказа|строки|текущ*")
        .guess(&["key", "figure"], "")
        .guess(&["version|версия"], "");
    Group: field("Label of the group", "Метка группы", Measure::Words)
        .read_on(&[Needs, Stock, Products, Lots, Purchases])
        .rare();
    Note: field("Note", "Примечание", Measure::Words)
        .read_on(&[Parts, Needs, Patterns, Materials, Stock, Limits, Cuts, Scenarios, Products, Lots, Purchases, Calendar,
            Coils, Machines])
        .rare()
        .synonyms("notes|comment|comments|remark|remarks|explanation|no|n|nr|row|line|index|примечания|прим|\
            комментарий|комментарии|пояснение|п/п|пп");
    Unit: field("Unit", "Единица измерения", Measure::Words)
        .read_on(&[Parts, Needs, Patterns, Materials, Stock, Limits, Products, Lots, Purchases, Coils])
        .rare()
        .synonyms("units|uom|bun|weight unit|unit of measure|ед|ед изм|единица|единицы")
        .guess(&["uom|um|unit|ед|единица"], "price|weight|quantity|order|stock|base|sales|measure|изм|измерения|цены|базовая")
        .guess(&["u", "m"], "");
    Total: field("Total", "Итого", Measure::Words)
        .read_on(&[Parts, Needs, Patterns, Materials, Stock, Limits, Cuts, Lots, Purchases, Calendar])
        .rare()
        .synonyms("totals|sum|grand total|subtotal|year total|row total|total need|total demand|всего|сумма|итог|\
            общий итог|за год");
}
