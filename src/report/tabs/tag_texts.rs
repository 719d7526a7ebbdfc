//! What a card's tags say: one for each bundle of strips or blanks, and one for its offcuts.

use super::card_list::Card;
use super::{Context, slitting};
use crate::plan::{Bundle, Cut, partings, strip_weight};
use crate::plant::{MaterialId, PartId, Pattern};
use crate::text::{coils, days, fixed, shop};

const SEPARATOR: &str = "  ·  ";

pub(super) struct Tag<'a> {
    pub lines: Vec<String>,
    /// Its part's. None for offcuts.
    pub code: Option<&'a str>,
    /// Such as `2027-01/7/2`: the month, the run, and the tag's place on the card.
    pub serial: String,
}

/// One month's tags, up to some number.
pub(super) struct Tags<'a> {
    pub list: Vec<Tag<'a>>,
    pub left_out: usize,
    /// The number of the first run that has not got all its tags.
    pub first_left_out: Option<String>,
}

/// What one tag is for, or several that are alike.
struct Goods<'a> {
    code: Option<&'a str>,
    name: String,
    count: String,
    /// In kg.
    weight: Option<f64>,
    labels: &'a [String],
    destination: String,
    /// Each piece of each strip of a coil is a coil of its own, and gets its own tag.
    copies: usize,
}

/// In the order of the cards.
pub(super) fn of<'a>(context: &Context<'a>, cards: &[Card], most: usize) -> Tags<'a> {
    let mut tags = Tags { list: Vec::new(), left_out: 0, first_left_out: None };
    for card in cards {
        let first = tags.list.len();
        for cut in &card.run.cuts {
            for goods in goods_of(context, card, cut) {
                let copies = goods.copies.min(most - tags.list.len());
                for copy in 0..copies {
                    let lines = lines(context, card, &context.plant[cut.pattern], &goods, copy);
                    let serial = serial(context, card, tags.list.len() - first + 1);
                    tags.list.push(Tag { lines, code: goods.code, serial });
                }
                if copies < goods.copies {
                    tags.left_out = tags.left_out.saturating_add(goods.copies - copies);
                    tags.first_left_out.get_or_insert_with(|| card.number.clone());
                }
            }
        }
    }
    tags
}

fn goods_of<'a>(context: &Context<'a>, card: &Card, cut: &Cut) -> Vec<Goods<'a>> {
    let mut all = Vec::new();
    for share in &context.plant[cut.pattern].yields {
        let bundles = card.bundles(context, cut, share.part);
        all.extend(bundles.iter().filter_map(|bundle| of_bundle(context, cut, share.part, bundle)));
    }
    all.extend(of_offcuts(context, cut));
    all
}

/// None for a bundle that needs no tag.
fn of_bundle<'a>(context: &Context<'a>, cut: &Cut, id: PartId, bundle: &Bundle) -> Option<Goods<'a>> {
    let plant = context.plant;
    let part = &plant[id];
    let pattern = &plant[cut.pattern];
    // A job on sheets that has no days, and names no press, tags only what waits in the store.
    let tags_for_press = pattern.is_on_coil() || context.shown_schedule.is_some() || !part.labels.is_empty();
    let destination = match bundle.due {
        Some(due) if due > cut.month => context.fill(shop::TAG_DUE, &[&context.months[due]]),
        Some(_) if tags_for_press => context.say(days::TAG_TO_PRESS).to_owned(),
        None if pattern.is_on_coil() || !part.is_written_off() => context.say(shop::TAG_NOT_DUE).to_owned(),
        _ => return None,
    };
    let mut goods = Goods {
        code: Some(&part.code),
        name: format!("{} {}", part.code, part.name).trim().to_owned(),
        count: context.fill(shop::TAG_BLANKS, &[&bundle.blanks]),
        weight: Some(bundle.blanks * part.weight),
        labels: &part.labels,
        destination,
        copies: 1,
    };

    // A strip weighs more than the blanks that will be stamped from it.
    let (Some(strips), Some(strip)) = (bundle.strips, part.strip) else { return Some(goods) };
    let width = context.length(strip.width);
    let unit = context.theme.length_unit();
    if pattern.is_on_coil() {
        let pieces = f64::from(partings(plant, pattern));
        let weight = context.weight(strip_weight(plant, pattern, id) / pieces);
        let blanks = (bundle.blanks / strips / pieces).floor();
        goods.count =
            context.fill(coils::TAG_STRIP_COIL, &[&width, &unit, &weight, &context.theme.weight_unit(), &blanks]);
        goods.weight = None;
        goods.copies = (strips * pieces) as usize;
    } else {
        goods.count = context.fill(shop::TAG_STRIPS, &[&strips, &width, &unit, &bundle.blanks]);
        let of_strips = strips * strip_weight(plant, pattern, id);
        if of_strips > 0.0 {
            goods.weight = Some(of_strips);
        }
    }
    Some(goods)
}

fn of_offcuts<'a>(context: &Context<'a>, cut: &Cut) -> Option<Goods<'a>> {
    let plant = context.plant;
    let pattern = &plant[cut.pattern];
    let (width, length) = plant.offcut(pattern)?;
    let weight = plant[pattern.material?].weight_of(width, length);
    let unit = context.theme.length_unit();

    // The offcuts of sheets make one bundle. That of a coil is a coil, and is parted with it.
    let mut goods = Goods {
        code: None,
        name: context.fill(days::TAG_OFFCUT, &[&context.length(width), &context.length(length), &unit]),
        count: context.fill(days::TAG_PIECES, &[&cut.sheets]),
        weight: Some(cut.sheets * weight),
        labels: &[],
        destination: context.say(days::TAG_TO_STORE).to_owned(),
        copies: 1,
    };
    if pattern.is_on_coil() {
        let pieces = f64::from(partings(plant, pattern));
        goods.name = context.fill(days::TAG_COIL_OFFCUT, &[&context.length(width), &unit]);
        goods.count = context.fill(days::TAG_METRES, &[&(length / 1000.0 / pieces).floor()]);
        goods.weight = Some(weight / pieces);
        goods.copies = (cut.sheets * pieces) as usize;
    }
    Some(goods)
}

/// `copy` counts the tags for these goods, from 0.
fn lines(context: &Context, card: &Card, pattern: &Pattern, goods: &Goods, copy: usize) -> Vec<String> {
    let mut lines = vec![goods.name.clone(), goods.count.clone()];
    if let Some(weight) = goods.weight {
        let weight = fixed(context.theme.units.weight(weight), 1, context.theme.language);
        lines.push(context.fill(days::TAG_WEIGHT, &[&weight, &context.theme.weight_unit()]));
    }
    if pattern.is_on_coil() {
        let pieces = partings(context.plant, pattern) as usize;
        let coil = slitting::coil_name(context, pattern);
        lines.push(context.fill(coils::TAG_FROM_COIL, &[&coil, &(copy % pieces + 1), &pieces]));
    }
    if let Some(material) = pattern.material {
        lines.push(steel(context, material));
    }
    if !goods.labels.is_empty() {
        lines.push(goods.labels.join(SEPARATOR));
    }
    let mut cut_in = context.fill(shop::TAG_CUT, &[&context.months[card.run.month], &card.number]);
    if let Some(revision) = card.revision(context) {
        cut_in = context.fill(days::MONTH_AND_REVISION, &[&cut_in, &revision]);
    }
    lines.extend([cut_in, goods.destination.clone()]);
    lines
}

fn serial(context: &Context, card: &Card, place: usize) -> String {
    let run = match card.scheduled {
        Some(scheduled) if scheduled.portions > 1 => format!("{}.{}", scheduled.number, scheduled.portion),
        _ => card.number.clone(),
    };
    format!("{}/{run}/{place}", context.plant.calendar.label(card.run.month))
}

/// The material, its grade and its thickness, as far as they are known.
fn steel(context: &Context, id: MaterialId) -> String {
    let material = &context.plant[context.plant.listed_as(id)];
    let mut facts = vec![material.code.clone()];
    let thickness = material.thickness.map(|thickness| context.length(thickness));
    if material.grade != material.code {
        // The reader has added the thickness to the grade, to tell grades apart.
        let without_thickness = thickness.as_ref().and_then(|own| material.grade.strip_suffix(&format!(" × {own}")));
        facts.push(without_thickness.unwrap_or(&material.grade).to_owned());
    }
    if let Some(thickness) = thickness {
        facts.push(format!("{thickness} {}", context.theme.length_unit()));
    }
    facts.join(SEPARATOR)
}
