//! Predicates, and the ground literals over them.

use std::cmp::Ordering;
use std::sync::Arc;

use hashbrown::{Equivalent, HashMap};

use super::StatementId;
use super::term::{Prefixes, Term, Terms};
use super::wording;
use crate::id::{Id, id_type, with_ids};
use crate::syntax::print;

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

    /// The sign as it is written.
    fn prefix(self) -> &'static str {
        if self.is_negative() { "-" } else { "" }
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

    /// The same arguments under another predicate or sign.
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
    /// `p(1..N)` before a `:`, for some value of its interval: the text around its arguments.
    Any(Arc<[String]>),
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
    /// A literal with these arguments that `#project` names.
    Projected(Signed),
}

pub struct Predicate {
    pub name: Arc<str>,
    pub arity: usize,
    pub role: Role,
}

/// A user may write any name, so the hidden predicates are kept apart from the user's: `__cost/3`
/// in a rule is not the predicate of that name that `#minimize` is reduced to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Namespace {
    Visible,
    Hidden,
}

#[derive(PartialEq, Eq, Hash)]
struct Key<Text> {
    namespace: Namespace,
    name: Text,
    arity: usize,
}

/// So that looking up a name does not allocate.
impl Equivalent<Key<Arc<str>>> for Key<&str> {
    fn equivalent(&self, stored: &Key<Arc<str>>) -> bool {
        (self.namespace, self.name, self.arity) == (stored.namespace, &stored.name, stored.arity)
    }
}

#[derive(Default)]
pub struct Predicates {
    all: Vec<Predicate>,
    ids: HashMap<Key<Arc<str>>, PredicateId>,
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
        with_ids(&self.all).map(|(id, predicate)| (Signed::of(id, false), predicate))
    }

    /// The user's predicate of this name, which is added if it is new.
    pub fn intern(&mut self, negative: bool, name: &str, arity: usize) -> Signed {
        Signed::of(self.intern_in(Namespace::Visible, name, arity), negative)
    }

    /// The user's predicate of this name, if there is one.
    pub fn find(&self, negative: bool, name: &str, arity: usize) -> Option<Signed> {
        let id = self.find_in(Namespace::Visible, name, arity)?;
        Some(Signed::of(id, negative))
    }

    /// The hidden predicate `__name`, which is given this role. `hidden.rs` has the names.
    pub fn hidden(&mut self, name: &str, arity: usize, role: Role) -> Signed {
        debug_assert_ne!(role, Role::Visible);
        let id = self.intern_in(Namespace::Hidden, &format!("__{name}"), arity);
        self.all[id].role = role;
        Signed::of(id, false)
    }

    /// The hidden predicate whose whole name is this, if there is one.
    pub(super) fn find_hidden(&self, name: &str, arity: usize) -> Option<Signed> {
        let id = self.find_in(Namespace::Hidden, name, arity)?;
        Some(Signed::of(id, false))
    }

    fn find_in(&self, namespace: Namespace, name: &str, arity: usize) -> Option<PredicateId> {
        let key = Key {
            namespace,
            name,
            arity,
        };
        self.ids.get(&key).copied()
    }

    fn intern_in(&mut self, namespace: Namespace, name: &str, arity: usize) -> PredicateId {
        if let Some(known) = self.find_in(namespace, name, arity) {
            return known;
        }

        let id = PredicateId::new(self.all.len());
        let name = Arc::<str>::from(name);
        self.all.push(Predicate {
            name: name.clone(),
            arity,
            role: Role::Visible,
        });
        let key = Key {
            namespace,
            name,
            arity,
        };
        self.ids.insert(key, id);
        id
    }

    pub fn is_visible(&self, signed: Signed) -> bool {
        matches!(self[signed].role, Role::Visible)
    }

    /// `-p/2`
    pub fn signature(&self, signed: Signed) -> String {
        let Predicate { name, arity, .. } = &self[signed];
        format!("{}{name}/{arity}", signed.prefix())
    }

    /// An order that does not depend on when things were first seen. Ties are broken by it.
    pub fn compare(&self, one: Signed, other: Signed) -> Ordering {
        if one == other {
            return Ordering::Equal;
        }

        let key = |signed: Signed| {
            let Predicate { name, arity, .. } = &self[signed];
            (self.is_visible(signed), name, arity, signed.is_negative())
        };
        key(one).cmp(&key(other))
    }

    pub fn compare_literals(
        &self,
        (one, its_arguments): (Signed, &[Term]),
        (other, other_arguments): (Signed, &[Term]),
        terms: &Terms,
    ) -> Ordering {
        self.compare(one, other)
            .then_with(|| terms.compare_rows(its_arguments, other_arguments))
    }

    /// The literal as it can be written in a program, or if it is hidden, in a `#hyp`.
    pub fn source(&self, signed: Signed, arguments: &[Term], terms: &Terms) -> String {
        terms.show_literal(
            signed.is_negative(),
            &self[signed].name,
            arguments,
            Prefixes::NONE,
        )
    }

    /// The literal as users see it, with a hidden one put in the words of its construct.
    pub fn show(&self, signed: Signed, arguments: &[Term], terms: &Terms) -> String {
        if self.is_visible(signed) {
            let name = &self[signed].name;
            return terms.show_literal(signed.is_negative(), name, arguments, terms.prefixes());
        }

        let shown: Vec<_> = arguments.iter().map(|&term| terms.show(term)).collect();
        self.show_parts(signed, &shown)
    }

    /// As [`Predicates::show`], from arguments that may still have variables.
    pub fn show_parts(&self, signed: Signed, arguments: &[String]) -> String {
        let Predicate { name, role, .. } = &self[signed];
        let last = arguments.last().map_or("", String::as_str);

        match role {
            Role::Visible => format!("{}{}", signed.prefix(), print::call(name, arguments)),
            Role::Skip(chosen) => wording::leaving_out(&self.show_parts(*chosen, arguments)),
            Role::Some(pieces) | Role::Any(pieces) => interleave(pieces, arguments),
            Role::Picked => wording::alternative(last),
            Role::Other => wording::other_alternative(last),
            Role::Violation(_, names) => wording::constraint(names, arguments),
            Role::Answer(_) => wording::QUERY.to_owned(),
            Role::Cost => wording::cost(arguments),
            Role::Shown => wording::shown_term(last),
            Role::Projected(named) => wording::projecting(&self.show_parts(*named, arguments)),
        }
    }
}

/// The pieces, with an argument between each two.
fn interleave(pieces: &[String], arguments: &[String]) -> String {
    let mut arguments = arguments.iter();
    let mut text = String::new();
    for piece in pieces {
        text.push_str(piece);
        if let Some(argument) = arguments.next() {
            text.push_str(argument);
        }
    }
    text
}
