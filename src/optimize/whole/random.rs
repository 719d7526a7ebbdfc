//! Seeded random choices that come out the same on every platform, so that plans do too.

use fastrand::Rng;

/// The bits of an `f32` after its sign and exponent.
const MANTISSA_BITS: u32 = 23;

#[derive(Clone)]
pub(super) struct Random(Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Random(Rng::with_seed(seed))
    }

    /// A number from 0 up to but not including `count`, or 0 if that is 0. The size of `usize` does not change it.
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.u32(..)) * count as u64) >> 32) as usize
    }

    /// True once in so many times, on average.
    #[inline]
    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    /// From 0 up to 1.
    #[inline]
    pub fn fraction(&mut self) -> f32 {
        self.0.f32()
    }

    /// None for an empty list.
    #[inline]
    pub fn pick<T: Copy>(&mut self, list: &[T]) -> Option<T> {
        list.get(self.below(list.len())).copied()
    }

    /// The Fisher–Yates shuffle.
    pub fn shuffle<T>(&mut self, list: &mut [T]) {
        for at in 1..list.len() {
            list.swap(at, self.below(at + 1));
        }
    }

    /// The Metropolis rule, drawn before the move is judged: annealing takes a move that loses less than this.
    ///
    /// It is the temperature times about −ln of a uniform number. The logarithm is read from the bits
    /// of the float, as libraries round the true one differently.
    #[inline]
    pub fn acceptable_loss(&mut self, temperature: f64) -> f64 {
        let bits = 1f32.to_bits() - self.fraction().to_bits();
        temperature * f64::from(bits) * (std::f64::consts::LN_2 / f64::from(1u32 << MANTISSA_BITS))
    }
}
