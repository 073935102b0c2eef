//! Rings and polynomials with exact coefficients: integer numerators over one denominator.

mod content;
mod dense_division;
mod divide;
mod draft;
mod integers;
mod kronecker;
mod linear;
mod maps;
mod multiply;
mod parts;
mod poly;
mod products;
mod ring;
mod subtowers;
mod tower;

pub(crate) use content::{
    bits, common_factor, content, integer_bytes, lcm, limbs, most_bits, primitive_part, product_cost,
};
pub(crate) use dense_division::div_rem;
pub(crate) use divide::{divide, divide_within, divides};
pub(crate) use draft::Draft;
pub(crate) use integers::{Integers, IntegersBuilder};
pub(crate) use kronecker::{Fields, flatten, pack, unflatten};
pub(crate) use linear::{add, derivative, neg, scale, sub};
pub(crate) use maps::{embed, lower, project, raise, rename};
pub(crate) use multiply::{mul, pow};
pub use poly::Poly;
pub(crate) use products::Products;
pub(crate) use ring::Base;
pub use ring::Ring;
pub(crate) use tower::{Level, Tower};
