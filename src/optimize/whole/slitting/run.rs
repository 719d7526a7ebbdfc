//! One run on a slitter: a knife setting in a month, and the coils that go through it.

use crate::optimize::pattern::Knife;
use crate::plant::MachineId;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct SlitRun {
    pub grade: usize,
    pub month: usize,
    pub machine: MachineId,
    /// In the order of the parts.
    pub knives: Vec<Knife>,
    /// In order. At most one takes less than all of its coil.
    pub slits: Vec<Slit>,
}

/// So many coils of one reel, each slit for so many mm. Only whole bought coils count more than one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Slit {
    pub reel: usize,
    pub length: u64,
    pub count: u32,
}

impl SlitRun {
    pub fn strips(&self) -> u32 {
        self.knives.iter().map(|knife| knife.count).sum()
    }

    pub fn has_part(&self, part: usize) -> bool {
        self.knives.iter().any(|knife| knife.part == part)
    }

    /// Adds one coil, or one more of a size that is bought.
    pub fn add_slit(&mut self, reel: usize, length: u64) {
        match self.slits.iter_mut().find(|slit| slit.reel == reel && slit.length == length) {
            Some(slit) => slit.count += 1,
            None => {
                self.slits.push(Slit { reel, length, count: 1 });
                self.slits.sort_unstable();
            }
        }
    }

    /// Takes one coil of the slit at this index away, and returns it.
    pub fn remove_one(&mut self, index: usize) -> Slit {
        let slit = self.slits[index];
        if slit.count > 1 {
            self.slits[index].count -= 1;
        } else {
            self.slits.remove(index);
        }
        Slit { count: 1, ..slit }
    }

    /// So many more strips of a part, or fewer.
    pub fn add_strips(&mut self, part: usize, more: i32) {
        let index = self.knives.partition_point(|knife| knife.part < part);
        if self.knives.get(index).is_none_or(|knife| knife.part != part) {
            self.knives.insert(index, Knife { part, count: 0 });
        }
        self.knives[index].count = self.knives[index].count.saturating_add_signed(more);
        self.knives.retain(|knife| knife.count > 0);
    }
}
