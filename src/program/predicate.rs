//! Predicates, and the ground literals over them.

use std::cmp::Ordering;
use std::sync::Arc;

use hashbrown::HashMap;

use super::StatementId;
use super::term::{Term, Terms};
use crate::id::{Id, id_type};

id_type! {
    pub struct PredicateId;
}

/// The names of variables.
pub type Names = Arc<[Arc<str>]>;

id_type! {
    /// A predicate with a sign: `p` and `-p` are generated as separate relations.
    pub struct Signed;
}

impl Signed {
    pub fn of(predicate: PredicateId, negative: bool) -> Signed {
        Signed(predicate.0 << 1 | u32::from(negative))
    }

    pub fn both(predicate: PredicateId) -> [Signed; 2] {
        [Signed::of(predicate, false), Signed::of(predicate, true)]
    }

    pub fn predicate(self) -> PredicateId {
        PredicateId(self.0 >> 1)
    }

    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn complement(self) -> Signed {
        Signed(self.0 ^ 1)
    }

    pub fn positive(self) -> Signed {
        Signed(self.0 & !1)
    }
}

/// A ground classical literal, whether or not a model has it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub signed: Signed,
    pub arguments: Box<[Term]>,
}

impl Literal {
    pub fn new(signed: Signed, arguments: &[Term]) -> Literal {
        Literal {
            signed,
            arguments: arguments.into(),
        }
    }

    pub fn with(&self, signed: Signed) -> Literal {
        Literal::new(signed, &self.arguments)
    }
}

/// What a predicate is for. All but `Visible` are made by the reductions, and hidden from users.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    Visible,
    /// `a'`, which holds where a choice rule leaves `a` out.
    Skip(Signed),
    /// `p(X,_)` under `not`: the text around its arguments.
    Some(Arc<[String]>),
    /// An atom, the last argument, of a disjunctive head that holds.
    Picked,
    /// An atom of a disjunctive head other than the last argument holds.
    Other,
    /// The body of a constraint, over these variables.
    Violation(StatementId, Names),
    /// The body of a query.
    Answer(Names),
    /// Priority, weight and tuple.
    Cost,
    /// A term of `#show`.
    Shown,
}

pub struct Predicate {
    pub name: Arc<str>,
    pub arity: usize,
    pub role: Role,
}

#[derive(Default)]
pub struct Predicates {
    all: Vec<Predicate>,
    ids: HashMap<(Arc<str>, usize), PredicateId>,
}

impl std::ops::Index<Signed> for Predicates {
    type Output = Predicate;

    fn index(&self, signed: Signed) -> &Predicate {
        &self.all[signed.predicate()]
    }
}

impl Predicates {
    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// The positive side of each predicate.
    pub fn iter(&self) -> impl Iterator<Item = (Signed, &Predicate)> {
        self.all
            .iter()
            .enumerate()
            .map(|(id, predicate)| (Signed::of(PredicateId::new(id), false), predicate))
    }

    pub fn intern(&mut self, negative: bool, name: &str, arity: usize) -> Signed {
        let id = *self
            .ids
            .entry((name.into(), arity))
            .or_insert_with_key(|(name, _)| {
                self.all.push(Predicate {
                    name: name.clone(),
                    arity,
                    role: Role::Visible,
                });
                PredicateId::new(self.all.len() - 1)
            });
        Signed::of(id, negative)
    }

    /// Hidden names start with `__` and depend only on what they stand for: ties are broken by
    /// name, and a saved hypothesis may mention one.
    pub fn hidden(&mut self, name: &str, arity: usize, role: Role) -> Signed {
        let signed = self.intern(false, &format!("__{name}"), arity);
        self.all[signed.predicate()].role = role;
        signed
    }

    pub fn find(&self, negative: bool, name: &str, arity: usize) -> Option<Signed> {
        self.ids
            .get(&(Arc::from(name), arity))
            .map(|&id| Signed::of(id, negative))
    }

    pub fn is_visible(&self, signed: Signed) -> bool {
        self[signed].role == Role::Visible
    }

    /// `-p/2`
    pub fn signature(&self, signed: Signed) -> String {
        format!(
            "{}{}/{}",
            if signed.is_negative() { "-" } else { "" },
            self[signed].name,
            self[signed].arity
        )
    }

    /// An order that does not depend on when things were first seen.
    pub fn compare(&self, one: Signed, other: Signed) -> Ordering {
        let key = |signed: Signed| {
            (
                self.is_visible(signed),
                &self[signed].name,
                self[signed].arity,
                signed.is_negative(),
            )
        };
        if one == other {
            Ordering::Equal
        } else {
            key(one).cmp(&key(other))
        }
    }

    pub fn compare_literals(
        &self,
        one: (Signed, &[Term]),
        other: (Signed, &[Term]),
        terms: &Terms,
    ) -> Ordering {
        self.compare(one.0, other.0)
            .then_with(|| terms.compare_rows(one.1, other.1))
    }

    /// The literal as it can be written in a program.
    pub fn source(&self, signed: Signed, arguments: &[Term], terms: &Terms) -> String {
        let mut text = String::from(if signed.is_negative() { "-" } else { "" });
        text.push_str(&self[signed].name);
        for (position, &argument) in arguments.iter().enumerate() {
            text.push(if position == 0 { '(' } else { ',' });
            terms.write(argument, &mut text);
        }
        text.extend((!arguments.is_empty()).then_some(')'));
        text
    }

    /// The literal as users see it, with a hidden one put in the words of its construct.
    pub fn show(&self, signed: Signed, arguments: &[Term], terms: &Terms) -> String {
        if self.is_visible(signed) {
            return self.source(signed, arguments, terms);
        }
        self.show_parts(
            signed,
            &arguments
                .iter()
                .map(|&argument| terms.show(argument))
                .collect::<Vec<_>>(),
        )
    }

    /// As [`Predicates::show`], from arguments that may still have variables.
    pub fn show_parts(&self, signed: Signed, arguments: &[String]) -> String {
        let last = arguments.last().map_or("", String::as_str);
        match &self[signed].role {
            Role::Visible => format!(
                "{}{}",
                if signed.is_negative() { "-" } else { "" },
                crate::syntax::print::call(&self[signed].name, arguments)
            ),
            Role::Skip(chosen) => format!("leaving out {}", self.show_parts(*chosen, arguments)),
            Role::Some(pieces) => {
                let arguments = arguments.iter().map(String::as_str).chain([""]);
                pieces
                    .iter()
                    .zip(arguments)
                    .flat_map(|(piece, argument)| [piece, argument])
                    .collect()
            }
            Role::Picked => format!("the alternative {last}"),
            Role::Other => format!("an alternative to {last}"),
            Role::Violation(_, names) if names.is_empty() => "the constraint".to_owned(),
            Role::Violation(_, names) => {
                let bindings = names
                    .iter()
                    .zip(arguments)
                    .map(|(name, value)| format!("{name}={value}"));
                format!(
                    "the constraint for {}",
                    crate::words::joined(bindings, ", ")
                )
            }
            Role::Answer(_) => "the query".to_owned(),
            Role::Cost => format!("the cost {}", arguments.join(" ")),
            Role::Shown => format!("the shown term {last}"),
        }
    }
}
