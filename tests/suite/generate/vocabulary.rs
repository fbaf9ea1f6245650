//! The literals and terms that a random program is made of.

use proptest::bool::weighted;
use proptest::prelude::*;
use proptest::sample::select;

use super::chance::mostly;
use crate::ast::{Literal, Sign, Symbol, Term, Variable};

pub const X: Term = Term::Variable(Variable('X'));
pub const Y: Term = Term::Variable(Variable('Y'));
const Z: Term = Term::Variable(Variable('Z'));
/// These two occur only inside braces and conditional literals.
const L: Term = Term::Variable(Variable('L'));
const M: Term = Term::Variable(Variable('M'));
const ONE: Term = Term::number(1);
pub const TWO: Term = Term::number(2);
const THREE: Term = Term::number(3);

// The terms for each place in a statement. What is listed more often is drawn more often.
pub const IN_FACTS: &[Term] = &[ONE, TWO, THREE];
pub const IN_HEADS: &[Term] = &[TWO, X, X, X, Y];
pub const IN_BODIES: &[Term] = &[ONE, X, X, Y, Y, Z];
pub const IN_BRACES: &[Term] = &[ONE, L, L, L, M, X];
pub const WEIGHTS: &[Term] = &[ONE, TWO, Term::number(-1), L, L, L, M, X];
pub const BOUNDS: &[Term] = &[ONE, ONE, TWO, Term::number(0), X];
pub const GUARDS: &[Term] = &[
    ONE,
    ONE,
    TWO,
    TWO,
    THREE,
    Term::number(0),
    X,
    X,
    Term::Symbol(Symbol::Supremum),
    Term::Symbol(Symbol::Infimum),
];

#[derive(Clone, Copy, Debug)]
pub enum Vocabulary {
    /// `a0`, `a1`, …
    Propositions { atoms: usize },
    /// Ground atoms that share predicates, so that the engine cannot tell them apart by component.
    Numbered { atoms: usize, predicates: usize },
    /// `p/1`, `q/1`, `s/1` and `r/2`, over the numbers 1 to 3.
    Relations,
}

/// Rules with aggregates conclude predicates of their own, so that few of them lie on a cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Lower,
    Upper,
    /// Mostly the lower one.
    Both,
}

impl Vocabulary {
    /// Literals over `terms`, of which the share `negative` have classical negation.
    pub fn literals(
        self,
        layer: Layer,
        terms: &'static [Term],
        negative: f64,
    ) -> BoxedStrategy<Literal> {
        let atoms = match layer {
            Layer::Lower => self.lower_atoms(terms),
            Layer::Upper => self.upper_atoms(terms),
            Layer::Both => mostly(self.lower_atoms(terms), 0.2, self.upper_atoms(terms)),
        };
        let signed = |(mut literal, is_negative): (Literal, bool)| {
            if is_negative {
                literal.sign = Sign::Negative;
            }
            literal
        };
        (atoms, weighted(negative)).prop_map(signed).boxed()
    }

    fn lower_atoms(self, terms: &'static [Term]) -> BoxedStrategy<Literal> {
        match self {
            Vocabulary::Propositions { atoms } => {
                (0..atoms).prop_map(|n| atom(&format!("a{n}"), &[])).boxed()
            }
            Vocabulary::Numbered { atoms, predicates } => (0..atoms)
                .prop_map(move |n| atom(&format!("a{}", n % predicates), &[Term::number(n as i64)]))
                .boxed(),
            Vocabulary::Relations => relations(&["p", "q", "s", "r", "r"], terms),
        }
    }

    fn upper_atoms(self, terms: &'static [Term]) -> BoxedStrategy<Literal> {
        match self {
            Vocabulary::Relations => relations(&["b", "c"], terms),
            _ => (0..3).prop_map(|n| atom(&format!("b{n}"), &[])).boxed(),
        }
    }
}

fn relations(names: &'static [&'static str], terms: &'static [Term]) -> BoxedStrategy<Literal> {
    let apply = |(name, first, second)| match name {
        "r" => atom(name, &[first, second]),
        _ => atom(name, &[first]),
    };
    let parts = (select(names), select(terms), select(terms));
    parts.prop_map(apply).boxed()
}

pub fn atom(predicate: &str, arguments: &[Term]) -> Literal {
    Literal {
        sign: Sign::Positive,
        predicate: predicate.to_owned(),
        arguments: arguments.to_vec(),
    }
}
