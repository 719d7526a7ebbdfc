//! A vector whose few entries can be visited in order without a pass over the rest.

/// A smaller entry is the dust of floats.
const DROP_TOLERANCE: f64 = 1e-11;

#[derive(Clone)]
pub(super) struct Sparse {
    values: Vec<f64>,
    pub marks: Marks,
}

/// A set of indices.
#[derive(Clone)]
pub(super) struct Marks(Vec<u64>);

impl Marks {
    pub fn new(length: usize) -> Self {
        Marks(vec![0; length.div_ceil(64)])
    }

    #[inline]
    pub fn set(&mut self, at: usize) {
        self.0[at / 64] |= 1 << (at % 64);
    }

    pub fn add_all(&mut self, other: &Marks) {
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own |= other);
    }

    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// The first index from `start` on.
    #[inline]
    pub fn first_from(&self, start: usize) -> Option<usize> {
        let (mut word, mut bits) = (start / 64, self.0.get(start / 64)? & (u64::MAX << (start % 64)));
        while bits == 0 {
            word += 1;
            bits = *self.0.get(word)?;
        }
        Some(word * 64 + bits.trailing_zeros() as usize)
    }

    /// The last index before `end`.
    #[inline]
    pub fn last_before(&self, end: usize) -> Option<usize> {
        let last = end.checked_sub(1)?;
        let (mut word, mut bits) = (last / 64, self.0[last / 64] & (u64::MAX >> (63 - last % 64)));
        while bits == 0 {
            word = word.checked_sub(1)?;
            bits = self.0[word];
        }
        Some(word * 64 + 63 - bits.leading_zeros() as usize)
    }

    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(usize)) {
        for (word, &bits) in self.0.iter().enumerate() {
            let mut bits = bits;
            while bits != 0 {
                visit(word * 64 + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }
}

impl Sparse {
    pub fn new(length: usize) -> Self {
        Sparse { values: vec![0.0; length], marks: Marks::new(length) }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    #[inline]
    pub fn get(&self, at: usize) -> f64 {
        self.values[at]
    }

    #[inline]
    pub fn set(&mut self, at: usize, value: f64) {
        self.values[at] = value;
        self.marks.set(at);
    }

    #[inline]
    pub fn add(&mut self, at: usize, value: f64) {
        self.set(at, self.values[at] + value);
    }

    /// Takes `factor` times the entries away, unless the factor is dust.
    #[inline]
    pub fn take(&mut self, factor: f64, entries: &[(u32, f64)]) {
        if factor.abs() > DROP_TOLERANCE {
            entries.iter().for_each(|&(at, value)| self.add(at as usize, -factor * value));
        }
    }

    #[inline]
    pub fn dot(&self, entries: &[(u32, f64)]) -> f64 {
        entries.iter().map(|&(at, value)| value * self.values[at as usize]).sum()
    }

    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(usize, f64)) {
        self.marks.for_each(|at| {
            if self.values[at].abs() > DROP_TOLERANCE {
                visit(at, self.values[at]);
            }
        });
    }

    pub fn clear(&mut self) {
        self.marks.for_each(|at| self.values[at] = 0.0);
        self.marks.clear();
    }
}

/// Lists of entries, side by side in memory.
#[derive(Clone)]
pub(super) struct Lists {
    pub entries: Vec<(u32, f64)>,
    starts: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Lists { entries: Vec::new(), starts: vec![0] }
    }
}

impl Lists {
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn get(&self, list: usize) -> &[(u32, f64)] {
        &self.entries[self.starts[list] as usize..self.starts[list + 1] as usize]
    }

    /// Makes a list of the entries pushed since the last one.
    pub fn end_list(&mut self) {
        self.starts.push(self.entries.len() as u32);
    }

    pub fn truncate(&mut self, lists: usize) {
        self.starts.truncate(lists + 1);
        self.entries.truncate(self.starts[lists] as usize);
    }

    /// With `count` lists, one for each index.
    pub fn transposed(&self, count: usize) -> Lists {
        let mut starts = vec![0u32; count + 2];
        self.entries.iter().for_each(|&(at, _)| starts[at as usize + 2] += 1);
        (2..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut entries = vec![(0, 0.0); self.entries.len()];
        for list in 0..self.len() {
            for &(at, value) in self.get(list) {
                entries[starts[at as usize + 1] as usize] = (list as u32, value);
                starts[at as usize + 1] += 1;
            }
        }
        starts.pop();
        Lists { entries, starts }
    }
}
