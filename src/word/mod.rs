//! Arithmetic modulo primes: SIMD back ends, eight primes in lockstep, and single prime fields.

mod big_convolver;
mod big_field;
mod binary;
mod convolver;
mod digits;
#[cfg(test)]
pub(crate) mod field_tests;
#[cfg(test)]
mod lane_tests;
mod lanes;
mod limbs;
mod long_products;
mod modulus;
mod monomial_rows;
mod montgomery;
mod ntt;
mod pieces;
mod plan;
mod primes;
mod residues;
mod scaler;
pub(crate) mod simd;
mod small_towers;
mod tower_kernel;
mod walk;
mod wide_tower;
mod word_field;

pub(crate) use big_field::BigField;
pub(crate) use convolver::{Aligned, Convolver, LARGEST_TRANSFORM, SMALLEST_TRANSFORM};
pub(crate) use lanes::{LaneSet, Lanes, copy_lanes, members, nonzero_lanes};
pub(crate) use limbs::Magnitude;
pub(crate) use long_products::LongProducts;
pub(crate) use modulus::{Modulus, inverse_mod_word, wide};
pub(crate) use montgomery::{Accumulator, Moduli, Montgomery};
pub(crate) use pieces::{PIECE_BITS, Pieces};
pub(crate) use plan::{Plan, Step};
pub(crate) use primes::{Primes, SharedModuli, TWO_ADICITY};
pub(crate) use residues::{Extension, Family, NonUnit, PrimeField, Residues, Word};
pub(crate) use simd::{Backend, DefaultRounding, LANES, Lane};
pub(crate) use tower_kernel::{Pairs, Planned, TowerKernel};
pub(crate) use walk::{LONGEST_GAP, Walk, WalkTask};
pub(crate) use wide_tower::wide_product_cost;
pub(crate) use word_field::WordField;
