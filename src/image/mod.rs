//! Polynomials over finite rings: towers modulo primes, Euclid, half-gcd, interpolation.

mod candidate;
mod dense;
mod division;
mod euclid;
mod fault;
mod half_gcd;
#[cfg(test)]
mod half_gcd_tests;
mod inverse;
mod leads;
mod multivariate;
mod parts;
mod primitive;
mod product;
#[cfg(test)]
mod product_tests;
mod radical;
mod resultant;
mod small_field;
mod spectra;
mod steps;
mod terms;
mod tower;
mod walk;

pub(crate) use candidate::{Domain, divide_terms, gcd_candidate, quotient_terms};
pub(crate) use dense::{leading, make_monic, scale, trim, trimmed, zeros};
pub(crate) use division::{divide, exact_quotient, quotient};
pub(crate) use fault::Fault;
pub(crate) use half_gcd::{Bezout, gcd, xgcd};
pub(crate) use multivariate::{Skeletons, Splitting, are_coprime, candidate_in_field, interpolate};
pub(crate) use parts::normalise;
pub(crate) use primitive::by_primitive_element;
pub(crate) use product::multiply;
pub(crate) use radical::require_radical;
pub(crate) use resultant::resultant;
pub(crate) use small_field::{Enlarged, require_irreducible};
pub(crate) use terms::{Aligned, Terms};
pub(crate) use tower::{DenseShape, Shape, TowerRing};
