//! All the relations of a model.

use super::entry::Entry;
use super::hypotheses::Fixed;
use super::journal::{AtomState, Journal};
use super::marks::{Cause, Standing};
use super::relation::Relation;
use super::support::Support;
use crate::engine::totals::{AggregateInstance, Totals};
use crate::id::Id;
use crate::logic::Value;
use crate::program::clause::Pattern;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::term::Term;

static EMPTY: Relation = Relation::new(0);

/// A relation takes no room until something is put in it, since a ground program can have hundreds
/// of thousands of predicates.
type Lazy = Option<Box<Relation>>;

/// The two relations of a predicate, away from their model.
#[derive(Default)]
pub struct Pair {
    positive: Lazy,
    negative: Lazy,
}

impl Pair {
    /// The positive relation, then the negative one.
    pub fn relations(&self) -> [&Relation; 2] {
        [&self.positive, &self.negative].map(|lazy| lazy.as_deref().unwrap_or(&EMPTY))
    }

    pub fn side(&self, signed: Signed) -> &Relation {
        let [positive, negative] = self.relations();
        if signed.is_negative() {
            negative
        } else {
            positive
        }
    }
}

/// A relation for each signed predicate.
#[derive(Default)]
pub struct Relations {
    all: Vec<Lazy>,
    /// Open while a component is edited in place.
    journal: Option<Box<Journal>>,
}

impl std::ops::Index<Signed> for Relations {
    type Output = Relation;

    #[inline]
    fn index(&self, signed: Signed) -> &Relation {
        match self.all.get(signed.index()) {
            Some(Some(relation)) => relation,
            _ => &EMPTY,
        }
    }
}

impl Relations {
    #[inline(always)]
    pub fn get_or_create(&mut self, signed: Signed, arity: usize) -> &mut Relation {
        self.place(signed).get_or_insert_with(|| boxed(arity))
    }

    #[inline]
    pub fn get_mut(&mut self, signed: Signed) -> Option<&mut Relation> {
        self.all.get_mut(signed.index())?.as_deref_mut()
    }

    /// A relation to change, and that of the other sign to read meanwhile.
    pub fn with_opposite(&mut self, signed: Signed, arity: usize) -> (&mut Relation, &Relation) {
        let places = [signed, signed.complement()];
        for one in places {
            self.place(one);
        }
        let both = self.all.get_disjoint_mut(places.map(Signed::index));
        let [own, opposite] = both.expect("each has a place of its own");
        (
            own.get_or_insert_with(|| boxed(arity)),
            opposite.as_deref().unwrap_or(&EMPTY),
        )
    }

    /// The positive relation, then the negative one.
    pub fn sides(&self, predicate: PredicateId) -> [&Relation; 2] {
        Signed::both(predicate).map(|signed| &self[signed])
    }

    #[inline(always)]
    fn place(&mut self, signed: Signed) -> &mut Lazy {
        if self.all.len() <= signed.index() {
            self.all.resize_with(signed.index() + 1, || None);
        }
        &mut self.all[signed]
    }

    /// Puts `pair` in place of a predicate's relations, and returns those.
    pub fn replace(&mut self, predicate: PredicateId, pair: Pair) -> Pair {
        let [positive, negative] = Signed::both(predicate);
        Pair {
            positive: std::mem::replace(self.place(positive), pair.positive),
            negative: std::mem::replace(self.place(negative), pair.negative),
        }
    }

    /// The number of literals.
    pub fn size(&self) -> usize {
        self.all
            .iter()
            .flatten()
            .map(|relation| relation.count())
            .sum()
    }

    #[inline]
    pub fn arguments(&self, entry: Entry) -> &[Term] {
        self[entry.signed].arguments(entry.row)
    }

    #[inline]
    pub fn find(
        &self,
        signed: Signed,
        arguments: impl Iterator<Item = Term> + Clone,
    ) -> Option<Entry> {
        let row = self[signed].find(arguments)?;
        Some(Entry { signed, row })
    }

    #[inline]
    pub fn find_pattern(&self, pattern: &Pattern, frame: &[Term]) -> Option<Entry> {
        self.find(pattern.signed, pattern.values(frame))
    }

    /// The same atom with the other sign, if the model has that.
    pub fn complement(&self, entry: Entry) -> Option<Entry> {
        self.find(
            entry.signed.complement(),
            self.arguments(entry).iter().copied(),
        )
    }

    #[inline]
    pub fn standing(&self, entry: Entry) -> Standing {
        self[entry.signed].standing(entry.row)
    }

    #[inline]
    pub fn value(&self, signed: Signed, arguments: impl Iterator<Item = Term> + Clone) -> Value {
        match self.find(signed, arguments.clone()) {
            Some(entry) if self.standing(entry) == Standing::Inconsistent => Value::Inconsistent,
            Some(_) => Value::True,
            None if self.find(signed.complement(), arguments).is_some() => Value::False,
            None => Value::Unknown,
        }
    }

    /// Why the literal's atom is inconsistent, if it is.
    pub fn cause(&self, entry: Entry) -> Option<Cause> {
        let atom = self[entry.signed].marks().spoilt_atom(entry.row)?;
        Some(self[entry.signed.positive()].cause(atom))
    }
}

// Changing single literals. While a journal is open, it gets each atom before its first change.
impl Relations {
    /// Puts a literal in the first round, or gives it another support.
    pub fn derive(&mut self, signed: Signed, arguments: &[Term], support: Support) -> Entry {
        self.record(signed, arguments);
        let row = self
            .get_or_create(signed, arguments.len())
            .derive(arguments, support);
        Entry { signed, row }
    }

    #[inline]
    pub fn set_support(&mut self, entry: Entry, support: Support) {
        self.change(entry).supports_mut().set(entry.row, support);
    }

    /// Takes a literal out of the first round, and out of the model unless it is inconsistent.
    pub fn withdraw(&mut self, entry: Entry) {
        self.change(entry).withdraw(entry.row);
    }

    #[inline]
    pub fn doubt(&mut self, entry: Entry) {
        self.change(entry).marks_mut().doubt(entry.row);
    }

    /// Makes a doubted literal true again.
    #[inline]
    pub fn trust(&mut self, entry: Entry) {
        self.change(entry).marks_mut().trust(entry.row);
    }

    /// Makes an atom inconsistent, and returns its two literals, that of `signed` first.
    #[inline]
    pub fn spoil(&mut self, signed: Signed, arguments: &[Term], mut cause: Cause) -> [Entry; 2] {
        self.record(signed, arguments);

        let mut spoil_side = |signed: Signed| {
            let (row, earlier) = self.get_or_create(signed, arguments.len()).spoil(arguments);
            cause.was_unfounded |= earlier == Standing::Doubted;
            Entry { signed, row }
        };
        let literals = [spoil_side(signed), spoil_side(signed.complement())];

        self.get_or_create(signed.positive(), arguments.len())
            .push_cause(cause);
        literals
    }

    /// Takes an atom out of Inc. Its literals stay, as true, if the first round has them.
    pub fn unspoil(&mut self, entry: Entry) {
        let Some(atom) = self[entry.signed].marks().spoilt_atom(entry.row) else {
            return;
        };
        self.change(entry);
        for signed in Signed::both(entry.signed.predicate()) {
            self.existing(signed).unspoil(atom);
        }
    }

    /// Pins a hypothesis, or with `None` leaves it to the first round.
    pub fn set_fixed(&mut self, signed: Signed, arguments: &[Term], fixed: Option<Fixed>) {
        self.record(signed, arguments);
        self.get_or_create(signed, arguments.len())
            .set_fixed(arguments, fixed);
    }

    pub fn set_rests_on_guess(&mut self, predicate: PredicateId, arity: usize, rests: bool) {
        let positive = Signed::of(predicate, false);
        if self[positive].rests_on_guess() == rests {
            return;
        }
        self.get_or_create(positive, arity)
            .set_rests_on_guess(rests);
        if let Some(journal) = &mut self.journal {
            journal.guesses.push((predicate, !rests));
        }
    }

    /// Has the relation of `head` keep these totals for one of its aggregates, or none.
    pub fn keep_totals(
        &mut self,
        head: &Pattern,
        instance: AggregateInstance,
        totals: Option<Totals>,
    ) {
        let relation = self.get_or_create(head.signed, head.slots.len());
        let earlier = relation.replace_totals(instance.clone(), totals);
        if let Some(journal) = &mut self.journal {
            let kept = journal.totals.entry((head.signed, instance));
            kept.or_insert(earlier);
        }
    }

    /// The relation of a literal that is about to change.
    #[inline]
    fn change(&mut self, entry: Entry) -> &mut Relation {
        if self.journal.is_some() {
            let arguments = self.arguments(entry).to_vec();
            self.record(entry.signed, &arguments);
        }
        self.existing(entry.signed)
    }

    #[inline]
    fn existing(&mut self, signed: Signed) -> &mut Relation {
        self.get_mut(signed)
            .expect("an entry comes from a relation")
    }
}

// The journal.
impl Relations {
    pub fn open_journal(&mut self) {
        debug_assert!(self.journal.is_none());
        self.journal = Some(Box::default());
    }

    pub fn close_journal(&mut self) -> Journal {
        *self.journal.take().unwrap_or_default()
    }

    #[inline]
    fn record(&mut self, signed: Signed, arguments: &[Term]) {
        let Some(mut journal) = self.journal.take() else {
            return;
        };
        let atom = journal
            .atoms
            .intern(signed.positive(), arguments.iter().copied());
        if atom == journal.states.len() {
            journal.states.push(self.state(signed, arguments));
        }
        self.journal = Some(journal);
    }

    pub fn state(&self, signed: Signed, arguments: &[Term]) -> AtomState {
        AtomState::of(self.sides(signed.predicate()), arguments)
    }

    /// Gives the journal's atoms the states that it has, and it the states that they had.
    pub fn exchange(&mut self, journal: &mut Journal) {
        debug_assert!(self.journal.is_none());
        for (atom, kept) in journal.states.iter_mut().enumerate() {
            let positive = journal.atoms.signed(atom);
            let arguments = journal.atoms.arguments(atom);
            let present = self.state(positive, arguments);
            self.set_state(positive, arguments, std::mem::replace(kept, present));
        }

        for (predicate, rests) in &mut journal.guesses {
            self.existing(Signed::of(*predicate, false))
                .set_rests_on_guess(*rests);
            *rests = !*rests;
        }

        for ((head, instance), totals) in &mut journal.totals {
            *totals = self
                .existing(*head)
                .replace_totals(instance.clone(), *totals);
        }
    }

    pub(super) fn set_state(&mut self, positive: Signed, arguments: &[Term], state: AtomState) {
        if let Some(entry) = self.find(positive, arguments.iter().copied()) {
            self.unspoil(entry);
        }

        for (side, signed) in Signed::both(positive.predicate()).into_iter().enumerate() {
            let relation = self.get_or_create(signed, arguments.len());
            if let Some(row) = relation.get(arguments) {
                relation.withdraw(row);
            }
            if let Some(support) = state.supports[side] {
                relation.derive(arguments, support);
            }
            relation.set_fixed(arguments, state.fixed[side]);
        }

        if let Some(cause) = state.cause {
            self.spoil(positive, arguments, cause);
        }
    }
}

#[cold]
fn boxed(arity: usize) -> Box<Relation> {
    Box::new(Relation::new(arity))
}
