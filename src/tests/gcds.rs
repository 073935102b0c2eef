//! Gcds and cofactors on random inputs: every algorithm, form and back end, with ordinary primes and
//! points and with tiny ones.

use super::random::{Random, Towers};
use super::*;
use crate::control::{Algorithm, Counter, Form, Interpolation, Statistics, Stress};
use crate::exact::{Base, primitive_part, rename};
use std::sync::Arc;

/// A pair in one variable that usually has a common factor.
fn pair(random: &mut Random, ring: &Ring) -> (Poly, Poly) {
    // The reference is slow on large numbers in large towers.
    let bits = if ring.dimension() > 4 && ring.prime().is_none() { 3 } else { 200 };
    let [h, a, b] = [(); 3].map(|()| {
        let (degree, bits) = (random.below(4) as u32, random.pick(&[1, 3, 3, 30, 200]).min(bits));
        if random.below(5) == 0 { random.sparse(ring, 2, 4, bits) } else { random.dense(ring, degree, bits) }
    });
    let b = if random.below(4) == 0 { add(&mul(&b, &random.suspect(ring)), &a) } else { b };
    (mul(&h, &a), mul(&h, &b))
}

/// Checks the gcd and the cofactors in one form against the default form, where that is known.
fn check(f: &Poly, g: &Poly, expected: Option<&Poly>, options: &Options) {
    let ring = f.ring();
    let name = describe(f, g, options);
    let explain = |error: &Error| assert!(matches!(error, Error::ZeroDivisor(_)), "{error}: {name}");
    let in_form = |h: &Poly| match expected {
        Some(expected) if options.form == Form::Default || ring.is_over_integers() => h == expected,
        Some(expected) if options.form == Form::Primitive => *h == primitive_part(expected, &cx()).unwrap(),
        Some(expected) => Slow::of(h).monic().is_some_and(|h| h.poly() == *expected),
        None => options.form == Form::Associate || h.has_rational_leading_coefficient(),
    };
    if let Some(h) = unless_split(ring, crate::gcd(f, g, options).inspect_err(explain)) {
        assert!(in_form(&h), "{name}\ngives {h}");
    }
    if let Some([h, a, b]) = unless_split(ring, crate::cofactors(f, g, options).inspect_err(explain)) {
        assert!(in_form(&h) && mul(&h, &a) == *f && mul(&h, &b) == *g, "{name}\ngives {h}, {a}, {b}");
    }
}

fn applies(ring: &Ring, options: &Options) -> bool {
    !matches!(crate::gcd(&Poly::one(ring), &Poly::one(ring), options), Err(Error::NotApplicable(_)))
}

fn any_form(random: &mut Random) -> Form {
    random.pick(&[Form::Default, Form::Primitive, Form::Associate])
}

#[test]
fn one_variable_matches_the_reference() {
    for_seeds(400, |random| {
        let towers = random.towers();
        let ring = random.ring(towers, 1);
        let (f, g) = pair(random, &ring);
        let expected = reference::gcd(&f, &g);
        for form in [Form::Default, Form::Primitive, Form::Associate] {
            check(&f, &g, expected.as_ref(), &random.options().form(form));
        }
    });
}

#[test]
fn every_named_algorithm_matches_the_reference() {
    let runs = Algorithm::ALL.iter().map(|_| std::cell::Cell::new(0)).collect::<Vec<_>>();
    for_seeds(200, |random| {
        let towers = random.towers();
        let ring = random.ring(towers, 1);
        let (f, g) = pair(random, &ring);
        let expected = reference::gcd(&f, &g);
        for (&algorithm, runs) in Algorithm::ALL.iter().zip(&runs) {
            let options = random.options().algorithm(algorithm).form(any_form(random));
            if applies(&ring, &options) {
                check(&f, &g, expected.as_ref(), &options);
                runs.set(runs.get() + 1);
            }
        }
    });
    assert!(runs.iter().all(|runs| runs.get() >= 20), "{runs:?}");
}

/// A pair in several variables and its gcd. One cofactor is a product of irreducible polynomials that
/// do not divide the other, so the gcd is known without computing one.
fn planted(random: &mut Random, ring: &Ring) -> Option<[Poly; 3]> {
    let mut h = random.poly(ring);
    if random.below(3) == 0 {
        h = mul(&h, &random.poly(ring).coefficient(random.below(2), 0));
    }
    let (a, mut b) = (random.poly(ring), Poly::one(ring));
    let rational = if ring.is_over_integers() { ring.over_rationals() } else { ring.clone() };
    let slow = |f: &Poly| Slow::of(&crate::exact::embed(f, &rational, &cx()).unwrap());
    for _ in 0..=random.below(3) {
        let factor = random.irreducible(ring);
        if !slow(&a).remainder(&slow(&factor).monic()?).is_zero() {
            b = mul(&b, &factor);
        }
    }
    Some([mul(&h, &a), mul(&h, &b), h])
}

#[test]
fn several_variables_give_the_planted_gcd_in_every_order() {
    for_seeds(400, |random| {
        let (towers, k) = (random.towers(), random.pick(&[2, 2, 3, 3, 4, 6]));
        let ring = random.ring(towers, k);
        let Some(planted) = planted(random, &ring) else { return };
        let mut order: Vec<usize> = (0..k).collect();
        for interpolation in [Interpolation::Auto, Interpolation::Dense, Interpolation::Sparse] {
            if k > 4 && interpolation == Interpolation::Dense {
                continue;
            }
            let [f, g, h] = planted.each_ref().map(|f| rename(f, &ring, &order, &cx()).unwrap());
            let expected = reference::gcd(&h, &Poly::zero(&ring));
            let options = random.options().interpolation(interpolation).form(any_form(random));
            check(&f, &g, expected.as_ref(), &options);
            (1..k).for_each(|i| order.swap(i, random.below(i + 1)));
        }
    });
}

#[test]
fn long_inputs_give_the_planted_gcd() {
    for_seeds(40, |random| {
        let base = random.base();
        let ring = Ring::new(base, random::names("x", 1), &cx()).unwrap();
        let [h, a, b] = [(); 3].map(|()| {
            let (degree, bits) = (random.below(40) as u32, random.pick(&[1, 10, 400]));
            random.dense(&ring, degree, bits)
        });
        // Whatever a and b are, a and a b + 1 are coprime.
        let (f, g) = (mul(&h, &a), mul(&h, &add(&mul(&a, &b), &Poly::one(&ring))));
        check(
            &f,
            &g,
            reference::gcd(&h, &Poly::zero(&ring)).as_ref(),
            &random.options().form(any_form(random)),
        );
    });
}

#[test]
fn seeds_threads_and_back_ends_give_the_same_result() {
    for_seeds(300, |random| {
        let (towers, k) = (random.towers(), random.pick(&[1, 2, 2, 3]));
        let ring = random.ring(towers, k);
        let [h, a, b] = [(); 3].map(|()| random.poly(&ring));
        let (f, g) = (mul(&h, &a), mul(&h, &add(&a, &mul(&b, &random.suspect(&ring)))));
        let form = any_form(random);
        let outcome = |options: Options| {
            let options = Options { stress: Stress::default(), ..options }.form(form);
            format!("{:?} {:?}", crate::gcd(&f, &g, &options), crate::cgcd(&f, &g, &options))
        };
        let first = outcome(random.options());
        (0..3).for_each(|_| assert_eq!(outcome(random.options()), first, "{ring}\n{f}\n{g}"));
    });
}

#[test]
fn tiny_primes_and_points_meet_every_kind_of_bad_one() {
    let statistics = Arc::new(Statistics::new());
    let stress = Stress { tiny_primes: true, tiny_points: true, low_crossovers: false };
    for_seeds(150, |random| {
        let k = random.pick(&[1, 1, 2]);
        let ring = random.ring_over(Base::Rationals, Towers::Generic, k);
        let (f, g, expected) = if k == 1 {
            let (f, g) = pair(random, &ring);
            let expected = reference::gcd(&f, &g);
            (f, g, expected)
        } else {
            let Some([f, g, h]) = planted(random, &ring) else { return };
            (f, g, reference::gcd(&h, &Poly::zero(&ring)))
        };
        for algorithm in [Algorithm::Auto, Algorithm::VanHoeijMonagan, Algorithm::AnsariMonagan] {
            let options =
                Options { stress, ..random.options() }.algorithm(algorithm).statistics(statistics.clone());
            if applies(&ring, &options) {
                check(&f, &g, expected.as_ref(), &options);
            }
        }
    });
    use Counter::*;
    for counter in [PrimesUsed, LcBadPrimes, FailPrimes, UnluckyPrimes, DetBadPrimes, BadPoints] {
        assert!(statistics.count(counter) > 0, "{counter:?}");
    }
}
