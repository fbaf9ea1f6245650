//! The terms that a new fact may have.
//!
//! Two arguments are of one *sort* if a rule joins or compares them. A new fact takes its terms from
//! the sorts of its arguments, so that no person is offered where the rules expect a town.

use hashbrown::HashMap;
use indexmap::{IndexMap, IndexSet};
use petgraph::unionfind::UnionFind;

use super::goal::Goal;
use super::wishes::Template;
use crate::engine::View;
use crate::explain::Shortlist;
use crate::id::{Id, Ids};
use crate::program::clause::{Aggregate, Clause, ClauseId, Item, Pattern, Slot};
use crate::program::predicate::{Literal, PredicateId, Signed};
use crate::program::term::{Term, Terms};
use crate::syntax::ast::{Comparison, Function};
use crate::value::Decimal;

/// The most terms that one argument gives to its sort, and the most rows that are read for them.
pub const TERMS_PER_COLUMN: usize = 8;
const ROWS_READ: usize = 1000;
/// The most facts that are made up for one template.
const MOST_INVENTED: usize = 64;
/// A number this many times the largest of its sort is taken to be beyond every bound.
const FAR_FACTOR: i64 = 1000;

/// An argument of a predicate.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Column {
    pub predicate: PredicateId,
    pub position: usize,
}

#[derive(Default)]
pub struct Sort {
    /// Some of its terms: those of the goal and of the rules, then those of the model.
    pub terms: IndexSet<Term>,
    /// Whether a rule asks how great its terms are.
    pub is_ordered: bool,
    /// Whether the model has more than these.
    is_sample: bool,
}

impl Sort {
    /// How its numbers are counted, if it is ordered and has any.
    pub fn scale(&self, terms: &Terms) -> Option<Scale> {
        if !self.is_ordered {
            return None;
        }
        let numbers = self.terms.iter().filter_map(|&term| terms.as_number(term));
        let places = Decimal::common_places(numbers.clone())?;
        let units = numbers.filter_map(|number| number.in_small_units(places));
        let largest = units.map(i64::saturating_abs).max()?;
        let far = largest.max(1).saturating_mul(FAR_FACTOR);
        Some(Scale { places, far })
    }

    /// Its terms, and if it is ordered, numbers on either side of each bound that they could set.
    fn candidates(&self, terms: &mut Terms) -> IndexSet<Term> {
        let mut candidates = self.terms.clone();
        let Some(scale) = self.scale(terms) else {
            return candidates;
        };

        let mut numbers = Vec::new();
        for units in self
            .terms
            .iter()
            .filter_map(|&term| scale.units(terms, term))
        {
            numbers.extend([units.saturating_sub(1), units.saturating_add(1)]);
        }
        numbers.extend([0, scale.far]);
        candidates.extend(
            numbers
                .into_iter()
                .map(|units| terms.number(scale.number(units))),
        );
        candidates
    }
}

/// The numbers of a sort are counted in units of the last decimal place that any of them has.
#[derive(Clone, Copy)]
pub struct Scale {
    places: u32,
    /// So many units that no more are worth trying.
    pub far: i64,
}

impl Scale {
    pub fn units(self, terms: &Terms, term: Term) -> Option<i64> {
        terms.as_number(term)?.in_small_units(self.places)
    }

    pub fn number(self, units: i64) -> Decimal {
        Decimal::new(units.into(), self.places).expect("a decimal has that many places")
    }
}

/// Where the terms of new facts come from.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Supply {
    #[default]
    OwnSort,
    /// A last resort, for a sort that has too few.
    AnySort,
}

#[derive(Default)]
pub struct Sorts {
    sorts: Vec<Sort>,
    /// The position in `sorts` of each column's.
    columns: HashMap<Column, usize>,
    pub supply: Supply,
}

impl Sorts {
    pub fn new(view: &View<'_>, clauses: &[ClauseId], goal: &Goal) -> Sorts {
        let mut links = Links::default();
        for (position, &term) in goal.literal.arguments.iter().enumerate() {
            let place = links.column(goal.literal.signed, position);
            links.terms.push((place, term));
        }
        for &id in clauses {
            links.add_clause(view.program.clause(id));
        }
        links.add_model(view);
        links.finish()
    }

    pub fn of(&self, column: Column) -> Option<&Sort> {
        Some(&self.sorts[*self.columns.get(&column)?])
    }

    /// The likeliest facts that match a template.
    pub fn facts_like(&self, view: &mut View<'_>, template: &Template) -> Shortlist<Literal> {
        let mut options = Vec::new();
        for (position, &argument) in template.arguments.iter().enumerate() {
            let column = Column {
                predicate: template.signed.predicate(),
                position,
            };
            options.push(match argument {
                Some(term) => vec![term],
                None => self.candidates(view, column),
            });
        }

        let combinations = first_combinations(&options, MOST_INVENTED).into_iter();
        let facts = combinations.map(|arguments| Literal::new(template.signed, &arguments));
        Shortlist {
            first: facts.collect(),
            total: options.iter().map(Vec::len).fold(1, usize::saturating_mul),
        }
    }

    /// Whether the model has terms for an open argument of the template that are not tried.
    pub fn leaves_out_terms(&self, template: &Template) -> bool {
        let predicate = template.signed.predicate();
        let mut open = (0..template.arguments.len()).filter(|&at| template.arguments[at].is_none());
        open.any(|position| {
            let sort = self.of(Column {
                predicate,
                position,
            });
            sort.is_some_and(|sort| sort.is_sample)
        })
    }

    /// The terms to try in `column`, the likeliest first.
    fn candidates(&self, view: &mut View<'_>, column: Column) -> Vec<Term> {
        let mut candidates = match self.of(column) {
            Some(sort) => sort.candidates(view.terms),
            None => IndexSet::new(),
        };
        if self.supply == Supply::AnySort {
            candidates.extend(self.sorts.iter().flat_map(|sort| &sort.terms));
        }
        candidates.into_iter().collect()
    }
}

/// Up to `most` ways to take one term of each list. Those from the lists' beginnings are preferred.
fn first_combinations(options: &[Vec<Term>], most: usize) -> Vec<Vec<Term>> {
    // Each has the sum of the places of its terms in their lists.
    let mut combinations = vec![(0, Vec::new())];
    for terms in options {
        let mut longer = Vec::new();
        for (distance, start) in &combinations {
            for (place, &term) in terms.iter().take(most).enumerate() {
                longer.push((distance + place, [&start[..], &[term]].concat()));
            }
        }
        longer.sort_by_key(|&(distance, _)| distance);
        longer.truncate(most);
        combinations = longer;
    }
    combinations.into_iter().map(|(_, terms)| terms).collect()
}

/// What is known of *places* while sorts are worked out. A place is a column, or a clause's slot.
#[derive(Default)]
struct Links {
    places: usize,
    columns: IndexMap<Column, usize>,
    alike: Vec<[usize; 2]>,
    terms: Vec<(usize, Term)>,
    ordered: Vec<usize>,
    /// The columns that gave only some of their terms.
    sampled: Vec<usize>,
}

impl Links {
    fn column(&mut self, signed: Signed, position: usize) -> usize {
        let predicate = signed.predicate();
        let column = self.columns.entry(Column {
            predicate,
            position,
        });
        *column.or_insert_with(|| {
            self.places += 1;
            self.places - 1
        })
    }

    fn add_clause(&mut self, clause: &Clause) {
        let first = self.places;
        self.places += clause.slots.len();
        let place = move |slot: Slot| first + slot.index();

        for slot in Ids::all(clause.slots.len()).iter() {
            if let Some(term) = clause.constant(slot) {
                self.terms.push((place(slot), term));
            }
        }
        self.add_pattern(&clause.head, place);
        for item in clause.items.iter().flat_map(Item::with_nested) {
            self.add_item(item, place);
        }
    }

    fn add_pattern(&mut self, pattern: &Pattern, place: impl Fn(Slot) -> usize) {
        for (position, &slot) in pattern.slots.iter().enumerate() {
            let column = self.column(pattern.signed, position);
            self.alike.push([column, place(slot)]);
        }
    }

    fn add_item(&mut self, item: &Item, place: impl Fn(Slot) -> usize + Copy) {
        match item {
            Item::Literal(_, pattern) | Item::Inspect(pattern, _) => {
                self.add_pattern(pattern, place);
            }
            Item::Compare {
                comparison, sides, ..
            } => {
                self.alike.push(sides.map(place));
                if !matches!(comparison, Comparison::Equal | Comparison::Unequal) {
                    self.ordered.push(place(sides[0]));
                }
            }
            Item::Calculate {
                result,
                operands: inputs,
                ..
            }
            | Item::Range {
                result,
                ends: inputs,
                ..
            } => {
                let links = inputs.map(|input| [place(*result), place(input)]);
                self.alike.extend(links);
            }
            Item::Aggregate(aggregate) => self.add_weights(aggregate, place),
            _ => {}
        }
    }

    /// Weights are compared with the guards, unless they are only counted.
    fn add_weights(&mut self, aggregate: &Aggregate, place: impl Fn(Slot) -> usize) {
        if aggregate.function == Function::Count {
            return;
        }
        let elements = aggregate.elements.iter();
        for &weight in elements.filter_map(|element| element.tuple.first()) {
            self.ordered.push(place(weight));
            for &(_, guard) in &aggregate.guards {
                self.alike.push([place(weight), place(guard)]);
            }
        }
    }

    fn add_model(&mut self, view: &View<'_>) {
        for (column, &place) in &self.columns {
            let sides = Signed::both(column.predicate).into_iter();
            let entries = sides.flat_map(|signed| view.entries(signed).take(ROWS_READ));
            let mut terms: Vec<_> = entries
                .map(|entry| view.arguments(entry)[column.position])
                .collect();
            let has_more_rows = terms.len() >= ROWS_READ;
            terms.sort_by(|&one, &other| view.terms.compare(one, other));
            terms.dedup();

            if has_more_rows || terms.len() > TERMS_PER_COLUMN {
                self.sampled.push(place);
            }
            // The greatest stays, since it may be a bound.
            if terms.len() > TERMS_PER_COLUMN {
                terms.drain(TERMS_PER_COLUMN - 1..terms.len() - 1);
            }
            self.terms
                .extend(terms.into_iter().map(|term| (place, term)));
        }
    }

    fn finish(self) -> Sorts {
        let mut classes = UnionFind::new(self.places);
        for [one, other] in self.alike {
            classes.union(one, other);
        }

        let mut sorts = IndexMap::<usize, Sort>::new();
        let mut columns = HashMap::new();
        for (column, place) in self.columns {
            let entry = sorts.entry(classes.find_mut(place));
            columns.insert(column, entry.index());
            entry.or_default();
        }
        for (place, term) in self.terms {
            if let Some(sort) = sorts.get_mut(&classes.find_mut(place)) {
                sort.terms.insert(term);
            }
        }
        for place in self.ordered {
            if let Some(sort) = sorts.get_mut(&classes.find_mut(place)) {
                sort.is_ordered = true;
            }
        }

        for place in self.sampled {
            sorts[&classes.find_mut(place)].is_sample = true;
        }

        Sorts {
            sorts: sorts.into_values().collect(),
            columns,
            supply: Supply::OwnSort,
        }
    }
}
