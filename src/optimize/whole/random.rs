//! Random choices that come out the same on every platform.

use fastrand::Rng;

#[derive(Clone)]
pub(super) struct Random(Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Random(Rng::with_seed(seed))
    }

    /// The same whatever the size of `usize`.
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.u32(..)) * count as u64) >> 32) as usize
    }

    #[inline]
    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    /// From 0 up to 1.
    #[inline]
    pub fn fraction(&mut self) -> f32 {
        self.0.f32()
    }

    #[inline]
    pub fn pick<T: Copy>(&mut self, list: &[T]) -> Option<T> {
        list.get(self.below(list.len())).copied()
    }

    pub fn shuffle<T>(&mut self, list: &mut [T]) {
        (1..list.len()).for_each(|at| list.swap(at, self.below(at + 1)));
    }

    /// The loss that annealing accepts this time: the temperature times about −ln of a uniform number.
    ///
    /// The logarithm is read from the bits of the float, as libraries round the true one differently.
    #[inline]
    pub fn acceptable_loss(&mut self, temperature: f64) -> f64 {
        let bits = 1f32.to_bits() - self.fraction().to_bits();
        temperature * f64::from(bits) * (std::f64::consts::LN_2 / f64::from(1u32 << 23))
    }
}

/// Falls from the first temperature to the last as `done` goes from 0 to 1, at first quickly.
pub(super) fn temperature((first, last): (f64, f64), done: f64) -> f64 {
    last + (first - last) * (1.0 - done) * (1.0 - done)
}
