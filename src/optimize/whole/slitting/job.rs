//! A group on coils, laid out for the search: what may be slit, by grade, and what a blank earns on each size.

use super::run::SlitRun;
use crate::optimize::costs::BlankCosts;
use crate::optimize::format::SheetFormat;
use crate::optimize::group::Group;
use crate::optimize::ideal::Solution;
use crate::optimize::limits::Usage;
use crate::optimize::pattern::Knife;
use crate::optimize::resources::SheetCut;
use crate::optimize::slitters::{CoilSize, OnSlitter, Slitters};
use crate::plant::{CoilId, MachineId};

#[derive(Clone)]
pub(super) struct Job<'a> {
    pub group: &'a Group,
    pub slitters: &'a Slitters,
    pub grades: Vec<Grade>,
    pub reels: Vec<Reel>,
    pub parts: Vec<JobPart>,
    /// By size and part: what a blank earns before the coil is paid for. None for a part that does not fit.
    pub profits: Vec<Vec<Option<f64>>>,
    /// By machine: what one minute takes of the limits.
    pub minute_usage: Vec<Vec<Usage>>,
    /// By size: what one bought coil takes of them.
    pub coil_usage: Vec<Vec<Usage>>,
    /// Whether each blank's holding cost and credit follow from its own run's saving, which takes far longer.
    pub is_exact: bool,
    /// The runs of an earlier plan that is kept to, and what each run costs that differs from them.
    pub earlier: Vec<SlitRun>,
    pub change_cost: f64,
    /// Beside that, for one of its runs in the first month.
    pub card_cost: f64,
}

/// Each list is of indices.
#[derive(Clone, Default)]
pub(super) struct Grade {
    pub parts: Vec<usize>,
    pub bought: Vec<usize>,
    pub in_store: Vec<usize>,
    pub machines: Vec<MachineId>,
}

/// What a run may thread: one coil in store, or any number of a size that is bought.
#[derive(Clone, Copy)]
pub(super) struct Reel {
    pub size: usize,
    pub length: u64,
    pub first_month: usize,
    /// None for a size that is bought.
    pub coil: Option<CoilId>,
}

#[derive(Clone)]
pub(super) struct JobPart {
    pub grade: usize,
    pub width: f64,
    pub blank_length: f64,
    /// The size that is bought for it today, and the strips of its factory pattern.
    pub factory_size: Option<usize>,
    pub factory_strips: u32,
    /// Of a blank that saves what the part's blanks do in the ideal plan.
    pub usual_costs: BlankCosts,
    /// What a saving on its blanks comes to with its process credit.
    pub with_credit: f64,
}

impl<'a> Job<'a> {
    pub fn new(group: &'a Group, slitters: &'a Slitters, ideal: &Solution) -> Job<'a> {
        let grade_count = slitters.sizes.iter().map(|size| size.grade + 1).max().unwrap_or(0);
        let machine_count = group.machines.last().map_or(0, |last| last.0 + 1);
        let usage_of =
            |machine, minutes, material| group.limits.usage_of(SheetCut { machine, minutes, material, taken: 1.0 });
        let mut job = Job {
            group,
            slitters,
            grades: vec![Grade::default(); grade_count],
            reels: Vec::new(),
            parts: parts(group, slitters, ideal),
            profits: slitters.sizes.iter().map(|size| profits(group, size)).collect(),
            minute_usage: (0..machine_count).map(|machine| usage_of(MachineId(machine), 1.0, None)).collect(),
            coil_usage: slitters.sizes.iter().map(|size| usage_of(MachineId(0), 0.0, Some(size.material))).collect(),
            is_exact: false,
            earlier: Vec::new(),
            change_cost: 0.0,
            card_cost: 0.0,
        };
        for (index, part) in job.parts.iter().enumerate() {
            job.grades[part.grade].parts.push(index);
        }
        for (index, size) in slitters.sizes.iter().enumerate() {
            let grade = &mut job.grades[size.grade];
            grade.machines.extend(size.slitters.iter().map(|slitter| slitter.machine));
            grade.machines.sort_unstable();
            grade.machines.dedup();
            if size.is_bought {
                grade.bought.push(job.reels.len());
                job.reels.push(Reel { size: index, length: size.length, first_month: 0, coil: None });
            }
        }
        for coil in &slitters.in_store {
            job.grades[slitters.sizes[coil.size].grade].in_store.push(job.reels.len());
            let (size, length, first_month) = (coil.size, coil.length, coil.first_month);
            job.reels.push(Reel { size, length, first_month, coil: Some(coil.coil) });
        }
        job
    }

    pub fn valuing_exactly(&self) -> Job<'a> {
        Job { is_exact: true, ..self.clone() }
    }

    pub fn keep_to(&mut self, earlier: &[SlitRun], change_cost: f64, card_cost: f64) {
        self.earlier = earlier.to_vec();
        self.change_cost = change_cost;
        self.card_cost = card_cost;
    }

    #[inline]
    pub fn size_of(&self, reel: usize) -> &'a CoilSize {
        &self.slitters.sizes[self.reels[reel].size]
    }

    /// None where the machine cannot take this coil.
    #[inline]
    pub fn slitter_for(&self, reel: usize, machine: MachineId) -> Option<&'a OnSlitter> {
        self.size_of(reel).on(machine).filter(|slitter| self.reels[reel].length <= slitter.longest)
    }

    #[inline]
    pub fn format_for(&self, reel: usize, machine: MachineId) -> Option<&'a SheetFormat> {
        Some(&self.group.formats[self.slitter_for(reel, machine)?.format])
    }

    /// Whether these knives on this coil are a factory pattern.
    #[inline]
    pub fn is_as_today(&self, knives: &[Knife], reel: usize) -> bool {
        let &[Knife { part, count }] = knives else { return false };
        self.parts[part].factory_strips == count && self.parts[part].factory_size == Some(self.reels[reel].size)
    }
}

fn parts(group: &Group, slitters: &Slitters, ideal: &Solution) -> Vec<JobPart> {
    let savings = ideal.usual_savings(group);
    let mut parts = Vec::new();
    for (index, part) in group.parts.iter().enumerate() {
        parts.push(JobPart {
            grade: 0,
            width: 0.0,
            blank_length: slitters.blank_lengths[index],
            factory_size: slitters.sizes.iter().position(|size| Some(size.material) == part.material),
            factory_strips: group.factories[index].knives.iter().map(|knife| knife.count).sum(),
            usual_costs: group.costs.of_blank(part, savings[index]),
            with_credit: group.costs.saving_with_credit(part),
        });
    }
    for size in &slitters.sizes {
        for strip in &group.formats[size.slitters[0].format].strips {
            parts[strip.part].grade = size.grade;
            parts[strip.part].width = strip.width;
        }
    }
    parts
}

fn profits(group: &Group, size: &CoilSize) -> Vec<Option<f64>> {
    let mut profits = vec![None; group.parts.len()];
    for strip in &group.formats[size.slitters[0].format].strips {
        profits[strip.part] = Some(strip.profit / strip.blanks);
    }
    profits
}
