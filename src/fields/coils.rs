//! The columns and settings of coils and machines. `list` gives each its place among the fields.

use super::Topic::*;
use super::declaration::{Accepts, Declaration, Group, Measure, field};
use crate::text::{coils, names};

/// One that only a plant with coils or several machines needs, and that earlier releases passed over.
const fn of_coils(english: &'static str, russian: &'static str, measure: Measure) -> Declaration {
    field(english, russian, measure).accepts(Accepts::Number).in_group(Group::Coils).withdrawable().rare()
}

pub(super) const FORM: Declaration = of_coils("Form", "Вид поставки", Measure::Words)
    .accepts(Accepts::Choice(&[coils::SHEET, coils::COIL]))
    .shown_on(Materials, "coil, or sheet.", "рулон или лист.")
    .shown_on(Machines, "What it takes: coil for a slitter, sheet for a shear.", "Что он режет: рулон или лист.")
    .synonyms("material form|product form|supplied as|форма поставки");
pub(super) const COIL_WIDTH: Declaration = of_coils("Coil width (mm)", "Ширина рулона (мм)", Measure::Length)
    .accepts(Accepts::Size)
    .shown_on(Materials, "Of the coil that is bought.", "Покупного рулона.")
    .shown_on(Coils, "Empty means the material's.", "Пусто — как у материала.")
    .synonyms("width|actual width|ширина");
pub(super) const COIL_WEIGHT: Declaration = of_coils("Coil weight (kg)", "Масса рулона (кг)", Measure::Weight)
    .accepts(Accepts::Size)
    .shown_on(Materials, "Of the coil that is bought.", "Покупного рулона.")
    .shown_on(Coils, "What is on it now. Or give its length.", "Сколько на нём сейчас. Либо укажите длину.")
    .read_on(&[Cuts])
    .synonyms("weight|net weight|mass|coil mass|вес рулона|вес|масса|масса нетто|вес нетто");
pub(super) const COIL_LENGTH: Declaration = of_coils("Coil length (m)", "Длина рулона (м)", Measure::Length)
    .accepts(Accepts::Size)
    .shown_on(Coils, "Only where the weight is not given.", "Только если не указана масса.")
    .read_on(&[Materials, Cuts])
    .synonyms("length|длина");
pub(super) const LENGTH_BEFORE: Declaration =
    of_coils("On the coil (m)", "На рулоне (м)", Measure::Length).accepts(Accepts::Size).read_on(&[Cuts]);
pub(super) const DENSITY: Declaration = of_coils("Density (kg/m³)", "Плотность (кг/м³)", Measure::Count)
    .read_on(&[Materials, Settings])
    .counted_in("kgm|kgm3|kgm³|кгм|кгм3|кгм³|gcm3|gcm³|гсм3|гсм³");
pub(super) const END_CROP: Declaration = of_coils("End crop (m)", "Концевая обрезь (м)", Measure::Length)
    .shown_on(
        Materials,
        "Head and tail together, lost each time that a coil is threaded.",
        "С начала и конца вместе, при каждой заправке рулона.",
    )
    .read_on(&[Settings])
    .synonyms("head and tail|end trim|торцевая обрезь");
pub(super) const MOST_KNIVES: Declaration = of_coils("Most strips", "Максимум полос", Measure::Count)
    .accepts(Accepts::Whole)
    .shown_on(
        Materials,
        "In one knife setting. Empty means the setting.",
        "В одной расстановке ножей. Пусто — как в параметрах.",
    )
    .shown_on(Machines, "In one setting. Empty means no limit.", "В одной расстановке. Пусто — без ограничения.")
    .read_on(&[Settings])
    .synonyms("max strips|maximum strips");

// The coils in store.
pub(super) const COIL: Declaration = field("Coil", "Рулон", Measure::Words)
    .in_group(Group::Coils)
    .shown_on(Coils, "Its code, as on its label.", "Его код, как на бирке.")
    .read_on(&[Cuts])
    .synonyms("coil no|coil number|coil id|coil code|coil tag|номер рулона|№ рулона|код рулона")
    .guess(&["batch|lot|serial|tag|партия|серия|бирка"], "code|coil");
pub(super) const COIL_COUNT: Declaration = of_coils("Count", "Число рулонов", Measure::Count)
    .accepts(Accepts::Whole)
    .shown_on(Coils, "Of coils that are alike. Empty means 1.", "Одинаковых рулонов. Пусто — 1.")
    .counted_in("coils|рулонов")
    .synonyms("coils|number of coils|no of coils|рулонов|количество рулонов");
pub(super) const AVAILABLE_FROM: Declaration = of_coils("Available from", "Доступен с", Measure::Words)
    .accepts(Accepts::Words)
    .shown_on(
        Coils,
        "The day on which it came or will come. The oldest is slit first.",
        "День, когда он пришёл или придёт. Первым режут самый старый.",
    )
    .synonyms("received|received on|receipt date|date received|arrival|arrival date|дата поступления|дата прихода");
pub(super) const HEAT: Declaration = of_coils("Heat", "Плавка", Measure::Words)
    .accepts(Accepts::Words)
    .shown_on(Coils, "Optional. It is printed on cards and tags.", "Необязательно. Печатается на картах и бирках.")
    .synonyms("heat no|heat number|cast|cast no|номер плавки|№ плавки");

// The shop's rules on coils.
pub(super) const PART_COILS: Declaration =
    of_coils("Part coils", "Недомот", Measure::Words).accepts(Accepts::Choice(&[names::YES, names::NO])).shown_on(
        Settings,
        "yes: a run's last coil may be stopped, and its rest wound back",
        "да: последний рулон партии можно остановить и смотать остаток обратно",
    );
pub(super) const LIGHTEST_COIL: Declaration = of_coils("Lightest coil (kg)", "Наименьший рулон (кг)", Measure::Weight)
    .shown_on(
        Settings,
        "Neither the piece that is slit nor the rest may weigh less",
        "Ни разрезанная часть, ни остаток не могут весить меньше",
    );
pub(super) const REWIND_COST: Declaration = of_coils("Rewind cost", "Стоимость обратной смотки", Measure::Money)
    .shown_on(Settings, "Each time that a coil is stopped", "За каждую остановку рулона");
pub(super) const OFFCUT_VALUE: Declaration = of_coils("Offcut value", "Оценка делового отхода", Measure::Rate)
    .shown_on(
        Settings,
        "Such as 70% of the metal's price. Empty means scrap",
        "Например 70% от цены металла. Пусто — как лом",
    );
pub(super) const HEAVIEST_STRIP_COIL: Declaration =
    of_coils("Heaviest strip coil (kg)", "Наибольшая масса штрипса (кг)", Measure::Weight)
        .accepts(Accepts::Size)
        .shown_on(Settings, "What the press's decoiler takes", "Сколько выдерживает разматыватель пресса")
        .shown_on(
            Parts,
            "Only where this part differs from the setting.",
            "Только если для этой детали иначе, чем в параметрах.",
        )
        .plain(f64::INFINITY);
/// `Allowed surplus` is read as this where its heading or its value speaks of months.
pub(super) const SURPLUS_MONTHS: Declaration = of_coils("Months of surplus", "Излишек в месяцах", Measure::Months)
    .shown_on(
        Settings,
        "The months of need that may be left at the end. Empty means one strip",
        "На сколько месяцев потребности может остаться в конце. Пусто — одна полоса",
    )
    .read_on(&[Parts]);
pub(super) const COIL_MINUTES: Declaration = of_coils("Minutes per coil", "Минут на рулон", Measure::Minutes)
    .shown_on(Machines, "For threading it. Empty means the setting.", "На заправку. Пусто — как в параметрах.")
    .read_on(&[Settings]);
pub(super) const SPEED: Declaration = of_coils("Metres per minute", "Метров в минуту", Measure::Count)
    .accepts(Accepts::Size)
    .shown_on(Machines, "A slitter's speed. Empty means the setting.", "Скорость линии. Пусто — как в параметрах.")
    .read_on(&[Settings])
    .synonyms("meters per minute");

// Machines.
pub(super) const MACHINE: Declaration = field("Machine", "Станок", Measure::Words)
    .in_group(Group::Coils)
    .shown_on(
        Machines,
        "Its name. In current practice, runs are on the first that can take them.",
        "Его название. Сейчас партию режут на первом подходящем.",
    )
    .shown_on(Limits, "For one machine's hours.", "Для часов одного станка.")
    .read_on(&[Cuts])
    .rare()
    .synonyms("machines|machine name|оборудование|агрегат");
pub(super) const WIDEST: Declaration = of_coils("Widest (mm)", "Наибольшая ширина (мм)", Measure::Length)
    .accepts(Accepts::Size)
    .shown_on(Machines, "Empty means no limit.", "Пусто — без ограничения.")
    .synonyms("max width|maximum width|максимальная ширина");
pub(super) const THINNEST: Declaration = of_coils("Thinnest (mm)", "Наименьшая толщина (мм)", Measure::Length)
    .shown_on(Machines, "Empty means no limit.", "Пусто — без ограничения.")
    .synonyms("min thickness|minimum thickness|минимальная толщина");
pub(super) const THICKEST: Declaration = of_coils("Thickest (mm)", "Наибольшая толщина (мм)", Measure::Length)
    .accepts(Accepts::Size)
    .shown_on(Machines, "Empty means no limit.", "Пусто — без ограничения.")
    .synonyms("max thickness|maximum thickness|максимальная толщина");
pub(super) const HEAVIEST_COIL: Declaration =
    of_coils("Heaviest coil (kg)", "Наибольшая масса рулона (кг)", Measure::Weight)
        .accepts(Accepts::Size)
        .shown_on(Machines, "Empty means no limit.", "Пусто — без ограничения.")
        .synonyms("max coil weight|maximum coil weight|максимальная масса рулона");
pub(super) const MACHINE_HOURS: Declaration = of_coils("Hours", "Фонд времени", Measure::Hours)
    .shown_on(
        Machines,
        "In each month. Empty means the setting, or no limit.",
        "В каждом месяце, в часах. Пусто — как в параметрах или без ограничения.",
    )
    .synonyms("hours per month|shear hours|slitter hours|machine hours|часов|часы|часов в месяц|фонд времени ножниц");
pub(super) const MACHINE_HOURS_PER_DAY: Declaration = of_coils("Hours per day", "Часов в день", Measure::Hours)
    .shown_on(Machines, "Times the working days, this gives a month's hours.", "Умножаются на рабочие дни месяца.")
    .synonyms("shear hours per day");
