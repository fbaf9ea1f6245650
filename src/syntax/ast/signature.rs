//! The name of a predicate, with its sign and arity.

use super::term::{Operator, Term, TermKind};

/// `p/1` or `-p/1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub negative: bool,
    pub name: String,
    pub arity: usize,
}

impl Signature {
    /// `p/1` is parsed as a division, since `#show` also takes terms.
    pub fn from_term(term: &Term) -> Option<Signature> {
        let TermKind::Operation(Operator::Divide, operands) = &term.kind else {
            return None;
        };
        let [predicate, arity] = &operands[..] else {
            return None;
        };
        let (negative, name, []) = predicate.as_atom()? else {
            return None;
        };
        let TermKind::Integer(arity) = arity.kind else {
            return None;
        };

        Some(Signature {
            negative,
            name: name.to_owned(),
            arity: arity.try_into().ok()?,
        })
    }
}
