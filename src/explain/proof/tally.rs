//! What an aggregate or a conditional literal comes to, and from which elements.

use hashbrown::HashMap;

use super::assumption::is_offered_by_choice;
use crate::engine::{Entry, FoundElement, View};
use crate::error::Result;
use crate::explain::argument::{Element, GroundItem, Name, Tally};
use crate::explain::shortlist::Shortlist;
use crate::logic::Value;
use crate::program::clause::{Item, Pattern, SlotKind, Written};
use crate::program::predicate::Literal;
use crate::program::term::Term;
use crate::syntax::ast::Sign;

/// The elements that a proof names.
const MOST_ELEMENTS: usize = 8;
/// The further instances of one tuple whose literals are kept.
const MOST_REPEATS: usize = 3;
const MOST_UNCHOSEN: usize = 4;

/// The best instance of the elements that have one tuple.
struct Witness {
    element: Element,
    /// The literals of its condition that are in the model.
    cited: Vec<Entry>,
    /// Those that it has under `not`.
    absent: Vec<Literal>,
    /// The literals of the first few other instances.
    repeated: Vec<Entry>,
}

impl Witness {
    /// Takes in another instance of the same tuple.
    fn absorb(&mut self, mut other: Witness) {
        if other.element.value > self.element.value {
            self.element.value = other.element.value;
            std::mem::swap(&mut self.cited, &mut other.cited);
            std::mem::swap(&mut self.absent, &mut other.absent);
        }

        if self.element.instances <= MOST_REPEATS {
            self.repeated.extend(other.cited);
        }
        self.element.instances += 1;
    }
}

/// The tally of the aggregate `at`, and the literals of the first `most_cited` elements.
pub fn tally(
    view: &mut View<'_>,
    at: &GroundItem,
    most_cited: usize,
) -> Result<(Tally, Vec<Entry>)> {
    let aggregate = at.aggregate(view.program);
    let witnesses = witnesses(view, at)?;
    let value = view.aggregate_value(at.clause, at.position, aggregate, &at.frame)?;
    let totals = view.aggregate_totals(at.clause, at.position, aggregate, &at.frame)?;
    let unchosen = unchosen(view, at);

    // A proof of something true has only true steps.
    let citable = witnesses
        .iter()
        .filter(|witness| value == Value::Inconsistent || witness.element.value == Value::True);
    let is_abridged = citable.clone().count() > most_cited;
    let mut cited = Vec::new();
    let mut denied = Vec::new();
    let mut repeated = Vec::new();
    for witness in citable.take(most_cited) {
        cited.extend(&witness.cited);
        denied.extend_from_slice(&witness.absent);
        repeated.extend(&witness.repeated);
    }

    let elements = witnesses.into_iter().map(|witness| witness.element);
    let tally = Tally {
        at: at.clone(),
        value,
        totals,
        elements: Shortlist::new(elements, MOST_ELEMENTS),
        unchosen: Shortlist::new(unchosen.into_iter(), MOST_UNCHOSEN),
        is_abridged,
        denied,
        repeated,
    };
    Ok((tally, cited))
}

/// One for each tuple, since equal tuples count once. The inconsistent ones come first.
fn witnesses(view: &mut View<'_>, at: &GroundItem) -> Result<Vec<Witness>> {
    let aggregate = at.aggregate(view.program);

    let mut best: HashMap<Box<[Term]>, Witness> = HashMap::new();
    let mut walk = view.aggregate_elements(at.clause, at.position, aggregate, &at.frame);
    while let Some(found) = walk.next()? {
        let tuple = found.tuple();
        let value = found
            .view
            .condition_value(&found.element.items, found.frame);
        let witness = witness(&found, aggregate.written, value);
        match best.get_mut(&tuple) {
            Some(known) => known.absorb(witness),
            None => {
                best.insert(tuple, witness);
            }
        }
    }
    drop(walk);

    let mut best: Vec<_> = best.into_iter().collect();
    best.sort_unstable_by(|(tuple, witness), (other_tuple, other)| {
        let by_value = witness.element.value.cmp(&other.element.value);
        by_value.then_with(|| view.terms.compare_rows(tuple, other_tuple))
    });
    Ok(best.into_iter().map(|(_, witness)| witness).collect())
}

fn witness(found: &FoundElement<'_, '_>, written: Written, value: Value) -> Witness {
    let mut cited = Vec::new();
    let mut absent = Vec::new();
    for item in &found.element.items {
        let Item::Literal(sign, pattern) = item else {
            continue;
        };
        cited.extend(found.view.entry_of(pattern, found.frame));
        if *sign != Sign::Plain {
            absent.push(pattern.ground(found.frame));
        }
    }

    let name = name(found, written);
    Witness {
        element: Element {
            name,
            value,
            instances: 1,
        },
        cited,
        absent,
        repeated: Vec::new(),
    }
}

fn name(found: &FoundElement<'_, '_>, written: Written) -> Name {
    // A conditional literal counts its counterexamples: each ends with the opposite of what is demanded.
    if written == Written::Conditional
        && let Some(item) = last_test(&found.element.items).and_then(opposite)
    {
        let frame = found.frame.to_vec();
        return Name::Demand { item, frame };
    }

    match (written, &*found.element.tuple) {
        (Written::Literals, &[slot, ..]) | (_, &[slot]) => Name::Term(found.frame[slot]),
        _ => Name::Tuple(found.tuple()),
    }
}

fn last_test(items: &[Item]) -> Option<&Item> {
    items.iter().rfind(|item| item.result().is_none())
}

fn opposite(item: &Item) -> Option<Item> {
    match *item {
        Item::Literal(Sign::Not, ref pattern) => Some(Item::Literal(Sign::Plain, pattern.clone())),
        Item::Literal(_, ref pattern) => Some(Item::Literal(Sign::Not, pattern.clone())),
        Item::Compare {
            comparison,
            sides,
            span,
        } => Some(Item::Compare {
            comparison: comparison.negated(),
            sides,
            span,
        }),
        // No item says that an operation has a value, so this one is turned round as it is spelt.
        Item::Undefined { .. } => Some(item.clone()),
        _ => None,
    }
}

/// The atoms that the elements could match, had a choice rule taken them.
fn unchosen(view: &View<'_>, at: &GroundItem) -> Vec<Literal> {
    let elements = &at.aggregate(view.program).elements;
    let items = elements.iter().flat_map(|element| &element.items);

    let mut found = Vec::new();
    for pattern in items.filter_map(Item::positive) {
        if !is_offered_by_choice(view, pattern.signed) {
            continue;
        }

        // Each atom that a choice rule offers has a hypothesis.
        for arguments in view.fixed_hypotheses(pattern.signed) {
            let value = view.value_of(pattern.signed, arguments.iter().copied());
            if !value.designated() && could_match(view, at, pattern, arguments) {
                found.push(Literal::new(pattern.signed, arguments));
            }
        }
    }

    found.sort_unstable_by(|one, other| view.compare(one, other));
    found.dedup();
    found
}

/// Whether `arguments` agree with the constants of an element's literal, and with the values that
/// the rule around the aggregate gives it.
fn could_match(view: &View<'_>, at: &GroundItem, pattern: &Pattern, arguments: &[Term]) -> bool {
    let kinds = &view.program.clause(at.clause).slots;
    let globals = &at.aggregate(view.program).globals;
    pattern.slots.iter().zip(arguments).all(|(&slot, &term)| {
        let is_fixed = kinds[slot] == SlotKind::Constant || globals.contains(&slot);
        !is_fixed || at.frame[slot] == term
    })
}
