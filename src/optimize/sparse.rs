//! Sparse vectors and matrices for the simplex code.
//!
//! A basis has thousands of rows, and a pivot touches a few dozen. So a vector keeps its values densely,
//! and beside them a bit for each that may not be zero. Those can then be visited in order, and cleared,
//! without a pass over the rest.

/// A smaller value is a rounding error, and counts as zero.
const DROP_TOLERANCE: f64 = 1e-11;
const WORD_BITS: usize = 64;

/// One value of a sparse row or column.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    index: u32,
    pub value: f64,
}

impl Entry {
    #[inline]
    pub fn new(index: usize, value: f64) -> Entry {
        Entry { index: index as u32, value }
    }

    #[inline]
    pub fn index(self) -> usize {
        self.index as usize
    }

    /// An entry for every value of a dense vector, zero or not.
    pub fn all_of(dense: &[f64]) -> Vec<Entry> {
        dense.iter().enumerate().map(|(index, &value)| Entry::new(index, value)).collect()
    }

    /// The dot product with a dense vector.
    #[inline]
    pub fn dot(entries: &[Entry], dense: &[f64]) -> f64 {
        entries.iter().map(|entry| entry.value * dense[entry.index()]).sum()
    }
}

/// A set of indices, with a bit for each.
#[derive(Clone)]
pub(super) struct IndexSet {
    words: Vec<u64>,
}

impl IndexSet {
    /// Empty, for indices below `length`.
    pub fn new(length: usize) -> Self {
        IndexSet { words: vec![0; length.div_ceil(WORD_BITS)] }
    }

    #[inline]
    pub fn insert(&mut self, index: usize) {
        self.words[index / WORD_BITS] |= 1 << (index % WORD_BITS);
    }

    pub fn insert_all(&mut self, other: &IndexSet) {
        for (own, other) in self.words.iter_mut().zip(&other.words) {
            *own |= other;
        }
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// The first index from `start` on.
    #[inline]
    pub fn first_from(&self, start: usize) -> Option<usize> {
        let mut word = start / WORD_BITS;
        let mut bits = self.words.get(word)? & (u64::MAX << (start % WORD_BITS));
        while bits == 0 {
            word += 1;
            bits = *self.words.get(word)?;
        }
        Some(word * WORD_BITS + bits.trailing_zeros() as usize)
    }

    /// The last index before `end`.
    #[inline]
    pub fn last_before(&self, end: usize) -> Option<usize> {
        let last = end.checked_sub(1)?;
        let mut word = last / WORD_BITS;
        let mut bits = self.words[word] & (u64::MAX >> (WORD_BITS - 1 - last % WORD_BITS));
        while bits == 0 {
            word = word.checked_sub(1)?;
            bits = self.words[word];
        }
        Some(word * WORD_BITS + bits.ilog2() as usize)
    }

    /// In rising order.
    #[inline]
    pub fn iter(&self) -> Indices<'_> {
        Indices { later_words: self.words.iter(), bits: 0, end: 0 }
    }
}

pub(super) struct Indices<'a> {
    later_words: std::slice::Iter<'a, u64>,
    /// Those of the present word that are still to come.
    bits: u64,
    /// The first index after the present word.
    end: usize,
}

impl Iterator for Indices<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            self.bits = *self.later_words.next()?;
            self.end += WORD_BITS;
        }
        let index = self.end - WORD_BITS + self.bits.trailing_zeros() as usize;
        // This clears the lowest bit.
        self.bits &= self.bits - 1;
        Some(index)
    }
}

#[derive(Clone)]
pub(super) struct SparseVector {
    values: Vec<f64>,
    /// The indices that have been set since it was last cleared. All other values are zero.
    pub touched: IndexSet,
}

impl SparseVector {
    pub fn new(length: usize) -> Self {
        SparseVector { values: vec![0.0; length], touched: IndexSet::new(length) }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> f64 {
        self.values[index]
    }

    #[inline]
    pub fn set(&mut self, index: usize, value: f64) {
        self.values[index] = value;
        self.touched.insert(index);
    }

    #[inline]
    pub fn add(&mut self, index: usize, value: f64) {
        self.set(index, self.values[index] + value);
    }

    /// Subtracts `factor` times the entries.
    #[inline]
    pub fn subtract(&mut self, factor: f64, entries: &[Entry]) {
        if factor.abs() > DROP_TOLERANCE {
            for entry in entries {
                self.add(entry.index(), -factor * entry.value);
            }
        }
    }

    #[inline]
    pub fn dot(&self, entries: &[Entry]) -> f64 {
        Entry::dot(entries, &self.values)
    }

    /// Each index whose value is not zero, in rising order, with that value.
    #[inline]
    pub fn nonzeros(&self) -> impl Iterator<Item = (usize, f64)> {
        self.touched.iter().map(|index| (index, self.values[index])).filter(|(_, value)| value.abs() > DROP_TOLERANCE)
    }

    pub fn clear(&mut self) {
        for index in self.touched.iter() {
            self.values[index] = 0.0;
        }
        self.touched.clear();
    }
}

/// A matrix as lists of entries, side by side in memory. A list is a column or a row, as its owner says.
#[derive(Clone)]
pub(super) struct SparseMatrix {
    entries: Vec<Entry>,
    /// By list: where its entries begin. One more marks the end of the last.
    starts: Vec<u32>,
}

impl Default for SparseMatrix {
    fn default() -> Self {
        SparseMatrix { entries: Vec::new(), starts: vec![0] }
    }
}

impl SparseMatrix {
    pub fn list_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn list(&self, list: usize) -> &[Entry] {
        &self.entries[self.starts[list] as usize..self.starts[list + 1] as usize]
    }

    pub fn lists(&self) -> impl Iterator<Item = &[Entry]> {
        self.starts.windows(2).map(|ends| &self.entries[ends[0] as usize..ends[1] as usize])
    }

    /// Adds an entry to the list that is being made.
    #[inline]
    pub fn push(&mut self, index: usize, value: f64) {
        self.entries.push(Entry::new(index, value));
    }

    /// Makes a list of the entries pushed since the last one.
    pub fn end_list(&mut self) {
        self.starts.push(self.entries.len() as u32);
    }

    pub fn push_list(&mut self, entries: &[Entry]) {
        self.entries.extend_from_slice(entries);
        self.end_list();
    }

    /// A matrix of these lists, in this order.
    pub fn selected(&self, lists: &[usize]) -> SparseMatrix {
        let mut matrix = SparseMatrix::default();
        for &list in lists {
            matrix.push_list(self.list(list));
        }
        matrix
    }

    /// Keeps the first so many lists.
    pub fn truncate(&mut self, lists: usize) {
        self.starts.truncate(lists + 1);
        self.entries.truncate(self.starts[lists] as usize);
    }

    /// Gives every entry a new index. `new_indices` are by the old one.
    pub fn renumber(&mut self, new_indices: &[u32]) {
        for entry in &mut self.entries {
            entry.index = new_indices[entry.index()];
        }
    }

    /// Of a square matrix, by a counting sort.
    pub fn transposed(&self) -> SparseMatrix {
        // Count each new list's entries, two places on. After summing, `starts[list + 1]` is where the list begins.
        let mut starts = vec![0u32; self.list_count() + 2];
        for entry in &self.entries {
            starts[entry.index() + 2] += 1;
        }
        for at in 2..starts.len() {
            starts[at] += starts[at - 1];
        }

        // Filling a list moves that mark on to its end, which is where the next list begins.
        let mut entries = vec![Entry::new(0, 0.0); self.entries.len()];
        for (list, own) in self.lists().enumerate() {
            for entry in own {
                let next = &mut starts[entry.index() + 1];
                entries[*next as usize] = Entry::new(list, entry.value);
                *next += 1;
            }
        }
        starts.pop();
        SparseMatrix { entries, starts }
    }
}
