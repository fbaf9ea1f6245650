//! What may be cited for a tuple that counts, and for one that fails.

use hashbrown::HashSet;

use super::parts::{Cited, Part, part};
use crate::engine::{Condition, Entry, Leaf, Reading, Recursive, Tuple, View};
use crate::explain::argument::Claim;
use crate::explain::proof::assumption::{Assumption, Origin};
use crate::explain::proof::claims::claim_about_entry;
use crate::program::clause::{Item, Side};
use crate::program::predicate::Literal;
use crate::program::term::Term;
use crate::syntax::ast::Sign;

pub struct Gatherer<'g, 'a> {
    pub view: &'g mut View<'a>,
    pub recursive: Recursive<'a>,
    pub frame: &'g [Term],
    pub tuples: &'g [Tuple],
    /// A leaf may be cited if it holds so, or was inconsistent before `spoilt_head`.
    pub reading: Reading,
    pub spoilt_head: Option<Entry>,
    /// The only literals of the component whose derivations may be cited, unless all may.
    pub witness: Option<HashSet<Entry>>,
}

impl<'a> Gatherer<'_, 'a> {
    /// The tuples with a condition all of whose leaves may be cited. A true one is the best.
    pub fn counting(&self) -> Vec<Part> {
        if !self.recursive.aggregate.asks(Side::Counts) {
            return Vec::new();
        }

        let mut parts = Vec::new();
        for tuple in self.tuples {
            let leaves = |condition| self.recursive.leaves(condition, Side::Counts);
            let citable = tuple
                .conditions
                .iter()
                .filter(|&condition| leaves(condition).all(|leaf| self.may_cite(leaf, condition)));
            let best = citable.min_by_key(|&condition| {
                leaves(condition).any(|leaf| !self.is_true(leaf, condition))
            });

            if let Some(condition) = best {
                let mut cited = Cited::default();
                for leaf in leaves(condition) {
                    self.cite(leaf, condition, &mut cited);
                }
                parts.push(part(tuple, condition, cited));
            }
        }
        parts
    }

    /// The tuples with a condition that is true by the hypotheses, and so cannot fail.
    pub fn standing(&self) -> Vec<Part> {
        if !self.recursive.aggregate.asks(Side::Fails) {
            return Vec::new();
        }

        let mut parts = Vec::new();
        for tuple in self.tuples {
            let leaves = |condition| self.recursive.leaves(condition, Side::Fails);
            let stands = |&condition: &&Condition| {
                let mut leaves = self.recursive.leaves(condition, Side::Fails);
                !leaves.any(|leaf| self.view.leaf_holds(leaf, &condition.frame, Reading::Holds))
            };

            if let Some(condition) = tuple.conditions.iter().find(stands) {
                let mut cited = Cited::default();
                for leaf in leaves(condition) {
                    self.cite_failure(leaf, condition, &mut cited);
                }
                parts.push(part(tuple, condition, cited));
            }
        }
        parts
    }

    /// For each condition that fails, one leaf by which it does.
    pub fn kept_out(&self) -> Vec<Cited> {
        let mut all = Vec::new();
        for condition in self.tuples.iter().flat_map(|tuple| &tuple.conditions) {
            let leaves = self.recursive.leaves(condition, Side::Fails);
            let citable = leaves.filter(|&leaf| self.may_cite(leaf, condition));

            if let Some(leaf) = citable.min_by_key(|&leaf| !self.is_true(leaf, condition)) {
                let mut cited = Cited::default();
                self.cite(leaf, condition, &mut cited);
                all.push(cited);
            }
        }
        all
    }

    /// Some literal that was inconsistent before the head. Where the head has lost its support in a
    /// loop, the tuples that made the difference were given up along with it.
    pub fn any_spoilt(&self) -> Option<Cited> {
        for condition in self.tuples.iter().flat_map(|tuple| &tuple.conditions) {
            let mut leaves = self.recursive.leaves(condition, Side::Counts);
            if let Some(leaf) = leaves.find(|&leaf| self.spoiler(leaf, condition).is_some()) {
                let mut cited = Cited::default();
                self.cite(leaf, condition, &mut cited);
                return Some(cited);
            }
        }
        None
    }

    fn is_true(&self, leaf: Leaf<'a>, condition: &Condition) -> bool {
        self.view.leaf_holds(leaf, &condition.frame, Reading::True)
    }

    /// The literal of a leaf, if it was inconsistent before the head.
    fn spoiler(&self, leaf: Leaf<'a>, condition: &Condition) -> Option<Entry> {
        let head = self.spoilt_head?;
        let literal = self.view.spoilt_literal(leaf, &condition.frame);
        literal.filter(|&literal| self.view.is_spoilt_before(literal, head))
    }

    fn may_cite(&self, leaf: Leaf<'a>, condition: &Condition) -> bool {
        if self.spoiler(leaf, condition).is_some() {
            return true;
        }
        if let (Leaf::Own(Sign::Plain, pattern), Some(witness)) = (leaf, &self.witness) {
            let entry = self.view.entry_of(pattern, &condition.frame);
            return entry.is_some_and(|entry| witness.contains(&entry));
        }
        self.view.leaf_holds(leaf, &condition.frame, self.reading)
    }

    /// Cites what makes a leaf hold.
    fn cite(&self, leaf: Leaf<'a>, condition: &Condition, cited: &mut Cited) {
        let literal = leaf.pattern().ground(&condition.frame);
        match (leaf, self.spoiler(leaf, condition)) {
            (_, Some(entry)) => cited.claims.push(claim_about_entry(self.view, entry)),
            (Leaf::Own(Sign::Plain, _), _) => cited
                .claims
                .extend(self.view.entry(&literal).map(Claim::Derived)),
            (Leaf::Own(..), _) => cited.claims.push(Claim::Assumed(Box::new(literal))),
            (Leaf::Lower(_, item), _) => self.cite_value(item, literal, cited),
        }
    }

    /// Cites what makes a leaf fail.
    fn cite_failure(&self, leaf: Leaf<'a>, condition: &Condition, cited: &mut Cited) {
        let literal = leaf.pattern().ground(&condition.frame);
        let is_forced = || Assumption::on(self.view, &literal).origin == Origin::Forced;
        match leaf {
            Leaf::Own(Sign::Plain, _) => cited.lacking.push(literal),
            Leaf::Own(Sign::Not, _) if is_forced() => {
                cited
                    .claims
                    .extend(self.view.entry(&literal).map(Claim::Derived));
            }
            Leaf::Own(..) => cited.claims.push(Claim::Assumed(Box::new(literal))),
            Leaf::Lower(_, item) => self.cite_value(item, literal, cited),
        }
    }

    /// Cites the final value of a lower literal.
    fn cite_value(&self, item: &Item, literal: Literal, cited: &mut Cited) {
        match (item, self.view.entry(&literal)) {
            (Item::Inspect(..), _) => {}
            (_, Some(entry)) => cited.claims.push(claim_about_entry(self.view, entry)),
            (_, None) => cited.lacking.push(literal),
        }
    }
}
