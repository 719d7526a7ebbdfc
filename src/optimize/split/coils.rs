//! Turns the plant's coils into one group's [`Slitters`].

use crate::optimize::format::SheetFormat;
use crate::optimize::part::Part;
use crate::optimize::slitters::{CoilSize, OnSlitter, Slitters, StoredCoil};
use crate::plant::{MaterialId, Plant};

/// None for a group on sheets. The firm settings are yet to be entered.
pub(super) fn slitters(plant: &Plant, parts: &[Part], formats: &[SheetFormat], money_unit: f64) -> Option<Slitters> {
    if !plant.is_cut_from_coil(parts.first()?.id) {
        return None;
    }
    let sizes = sizes(plant, formats);
    Some(Slitters {
        in_store: in_store(plant, &sizes),
        sizes,
        blank_lengths: parts.iter().map(|part| plant[part.id].strip.map_or(0.0, |strip| strip.length)).collect(),
        rewind_cost: plant.settings.shop.part_coils.map(|rules| rules.rewind_cost / money_unit),
        firm_settings: Vec::new(),
    })
}

fn sizes(plant: &Plant, formats: &[SheetFormat]) -> Vec<CoilSize> {
    let mut sizes: Vec<CoilSize> = Vec::new();
    for (index, format) in formats.iter().enumerate() {
        if sizes.last().is_none_or(|last| last.material != format.material) {
            sizes.push(size(plant, format.material, &sizes));
        }
        let material = &plant[format.material];
        let machine = format.machine;
        let heaviest = plant[machine].heaviest_coil.unwrap_or(f64::INFINITY);
        let last = sizes.len() - 1;
        sizes[last].slitters.push(OnSlitter {
            machine,
            format: index,
            longest: (heaviest * (1.0 + 1e-9) / material.weight_of_length(1.0)) as u64,
            threading_minutes: plant.minutes_each(machine),
            minutes_per_mm: plant.running_minutes(machine, 1.0),
        });
    }
    sizes
}

/// As yet on no slitter. `earlier` are the sizes so far.
fn size(plant: &Plant, id: MaterialId, earlier: &[CoilSize]) -> CoilSize {
    let material = &plant[id];
    let of_same_grade = earlier.iter().find(|size| plant[size.material].grade == material.grade);
    let next_grade = earlier.iter().map(|size| size.grade + 1).max().unwrap_or(0);
    CoilSize {
        material: id,
        grade: of_same_grade.map_or(next_grade, |size| size.grade),
        is_bought: !material.is_lot(),
        length: material.length() as u64,
        end_crop: material.size.map_or(0.0, |size| size.end_crop),
        shortest_piece: plant.shortest_piece(id),
        slitters: Vec::new(),
    }
}

fn in_store(plant: &Plant, sizes: &[CoilSize]) -> Vec<StoredCoil> {
    let mut oldest_first: Vec<_> = plant.coil_ids().collect();
    oldest_first.sort_by_key(|&id| (plant[id].first_month, plant[id].available_from, &plant[id].code));
    let mut coils = Vec::new();
    for id in oldest_first {
        let Some(size) = sizes.iter().position(|size| size.material == plant[id].material) else { continue };
        let coil = StoredCoil { coil: id, size, length: plant[id].length, first_month: plant[id].first_month };
        coils.extend(std::iter::repeat_n(coil, plant[id].count as usize));
    }

    // A firm run takes its coils, and puts back what it winds back. The longer a coil, the sooner it was threaded.
    let mut firm: Vec<_> = plant.firm.iter().filter_map(|cut| Some((cut, plant[cut.pattern].piece?))).collect();
    firm.sort_by_key(|(cut, piece)| (cut.month, std::cmp::Reverse(piece.before)));
    for (cut, piece) in firm {
        let is_its_coil = |coil: &&mut StoredCoil| Some(coil.coil) == piece.coil && coil.length >= piece.length;
        let mut own: Vec<&mut StoredCoil> = coils.iter_mut().filter(is_its_coil).collect();
        own.sort_by_key(|coil| coil.length.abs_diff(piece.before));
        for coil in own.into_iter().take(cut.sheets as usize) {
            coil.length -= piece.length;
            coil.first_month = coil.first_month.max(cut.month);
        }
    }
    coils.retain(|coil| coil.length as f64 > sizes[coil.size].end_crop);
    coils
}
