//! The names of the predicates that the reductions make.
//!
//! A name starts with `__`, and depends only on what it stands for. Ties are broken by name, and a
//! saved program may have a `#hyp` on one, so the names are part of the save format.

use std::sync::Arc;

use super::StatementId;
use super::predicate::{Names, Predicates, Role, Signed};
use crate::id::Id;

/// A name that is the same in every release and on every machine (FNV-1a).
pub fn fingerprint(text: &str) -> String {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    for byte in text.bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    }
    format!("{hash:016x}")
}

/// The two predicates through which a disjunctive head is shifted instance by instance.
#[derive(Clone, Copy)]
pub struct Alternatives {
    /// See [`Role::Picked`].
    pub picked: Signed,
    /// See [`Role::Other`].
    pub other: Signed,
}

impl Predicates {
    /// `a'` for the atoms `a` of a choice.
    pub fn skip(&mut self, chosen: Signed) -> Signed {
        let kind = if chosen.is_negative() {
            "skipneg"
        } else {
            "skip"
        };
        let name = format!("{kind}_{}", self[chosen].name);
        self.hidden(&name, self[chosen].arity, Role::Skip(chosen))
    }

    /// For `p(X,_)` under `not`. `pieces` is its text without the parts that are arguments.
    pub fn projection(&mut self, pieces: Arc<[String]>, arity: usize) -> Signed {
        let name = format!("some_{}", fingerprint(&pieces.join("X")));
        self.hidden(&name, arity, Role::Some(pieces))
    }

    /// For a literal of `statement` that holds for some value of its intervals. `pieces` is its
    /// text without the variables that are arguments.
    pub fn witness(&mut self, statement: &str, pieces: Arc<[String]>) -> Signed {
        let text = format!("{statement} {}", pieces.join("\0"));
        let name = format!("any_{}", fingerprint(&text));
        self.hidden(&name, pieces.len() - 1, Role::Any(pieces))
    }

    /// `text` tells the head from all others.
    pub fn alternatives(&mut self, text: &str, arity: usize) -> Alternatives {
        let name = fingerprint(text);
        Alternatives {
            picked: self.hidden(&format!("picked_{name}"), arity, Role::Picked),
            other: self.hidden(&format!("other_{name}"), arity, Role::Other),
        }
    }

    /// For a constraint of `statement`. `number` tells it from any others that the statement has.
    pub fn violation(&mut self, statement: StatementId, number: usize, variables: Names) -> Signed {
        let name = format!("violated_{}_{number}", statement.index());
        let arity = variables.len();
        self.hidden(&name, arity, Role::Violation(statement, variables))
    }

    pub fn cost(&mut self) -> Signed {
        self.hidden("cost", 3, Role::Cost)
    }

    /// [`Predicates::cost`], if any statement has needed it.
    pub fn find_cost(&self) -> Option<Signed> {
        self.find_hidden("__cost", 3)
    }

    pub fn shown(&mut self) -> Signed {
        self.hidden("shown", 1, Role::Shown)
    }

    /// For the literals of `named` that `#project` lists.
    pub fn projected(&mut self, named: Signed) -> Signed {
        let kind = if named.is_negative() {
            "projectedneg"
        } else {
            "projected"
        };
        let name = format!("{kind}_{}", self[named].name);
        self.hidden(&name, self[named].arity, Role::Projected(named))
    }

    /// The hidden predicate that a `#hyp` on the user's predicate `written` may also mean, if it has
    /// the kind of name that a reduction puts under `not`. It is added if it is new, since a
    /// hypothesis may come before the rule that it is for.
    pub fn hidden_namesake(&mut self, written: Signed) -> Option<Signed> {
        let name = self[written].name.clone();
        let arity = self[written].arity;
        let stem = name.strip_prefix("__")?;
        if written.is_negative() {
            return None;
        }

        let role = match stem.split_once('_')? {
            ("skip", chosen) => Role::Skip(self.intern(false, chosen, arity)),
            ("skipneg", chosen) => Role::Skip(self.intern(true, chosen, arity)),
            ("other", _) => Role::Other,
            // Until a rule says what it stands for, there is only the name to show.
            ("some", _) => Role::Some([name.to_string()].into()),
            ("any", _) => Role::Any([name.to_string()].into()),
            _ => return None,
        };
        match self.find_hidden(&name, arity) {
            Some(known) => Some(known),
            None => Some(self.hidden(stem, arity, role)),
        }
    }

    /// The hidden predicate that a question means by `name`. A listing of hypotheses shows such
    /// names, so they can be asked about, unless the user has a predicate that is called the same.
    pub fn asked_for(&self, name: &str, arity: usize) -> Option<Signed> {
        let hidden = self.find_hidden(name, arity)?;
        let has_hypotheses = matches!(
            self[hidden].role,
            Role::Skip(_) | Role::Some(_) | Role::Any(_) | Role::Other
        );
        if has_hypotheses && self.find(false, name, arity).is_none() {
            return Some(hidden);
        }
        None
    }
}
