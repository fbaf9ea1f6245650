//! What an aggregate or a conditional literal comes to, and from which elements.

use std::cmp::Ordering;

use hashbrown::{HashMap, HashSet};

use super::assumption::is_offered_by_choice;
use crate::engine::{Entry, FoundElement, Member, View};
use crate::error::Result;
use crate::explain::argument::{Element, Extent, GroundItem, Name, Shortfall, Tally};
use crate::explain::shortlist::Shortlist;
use crate::logic::Value;
use crate::program::clause::{self, Item, Pattern, SlotKind, Written};
use crate::program::predicate::Literal;
use crate::program::term::Term;
use crate::syntax::ast::{Function, Sign};

/// The elements that a proof names.
pub const MOST_ELEMENTS: usize = 8;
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

type Witnesses<'m> = HashMap<&'m [Term], Witness>;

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
    let members = view.members(at.clause, at.position, aggregate, &at.frame)?;
    let value = view.item_value(at.clause, at.position, &at.frame)?;

    // A proof of something true has only true steps.
    let citable = members
        .iter()
        .filter(|member| value == Value::Inconsistent || member.value == Value::True);
    let citable = first_members(view, citable, most_cited);
    let named = first_members(view, members.iter(), MOST_ELEMENTS);
    let witnesses = witnesses(view, at, citable.first.iter().chain(&named.first))?;

    let mut cited = Vec::new();
    let mut denied = Vec::new();
    let mut repeated = Vec::new();
    for member in &citable.first {
        let witness = &witnesses[member.tuple];
        cited.extend(&witness.cited);
        denied.extend_from_slice(&witness.absent);
        repeated.extend(&witness.repeated);
    }

    let summary = summary_of(view, at, &named, &witnesses)?;
    denied.extend(passed_over(view, &summary, most_cited));
    let shortfall = if summary.elements.is_empty() || falls_short(view, &summary) {
        Shortfall::Blocked
    } else {
        Shortfall::Irrelevant
    };
    let tally = Tally {
        is_abridged: citable.left_out() > 0,
        denied,
        repeated,
        shortfall,
        ..summary
    };
    Ok((tally, cited))
}

/// What the aggregate `at` comes to in the final model, without any reasons.
pub fn summary(view: &mut View<'_>, at: &GroundItem) -> Result<Tally> {
    let aggregate = at.aggregate(view.program);
    let members = view.members(at.clause, at.position, aggregate, &at.frame)?;
    let named = first_members(view, members.iter(), MOST_ELEMENTS);
    let witnesses = witnesses(view, at, named.first.iter())?;
    summary_of(view, at, &named, &witnesses)
}

fn summary_of(
    view: &mut View<'_>,
    at: &GroundItem,
    named: &Shortlist<Member<'_>>,
    witnesses: &Witnesses<'_>,
) -> Result<Tally> {
    let aggregate = at.aggregate(view.program);
    Ok(Tally {
        at: at.clone(),
        value: view.item_value(at.clause, at.position, &at.frame)?,
        totals: view.aggregate_totals(at.clause, at.position, aggregate, &at.frame)?,
        elements: named.map(|member| witnesses[member.tuple].element.clone()),
        unchosen: Shortlist::new(unchosen(view, at).into_iter(), MOST_UNCHOSEN),
        is_abridged: false,
        denied: Vec::new(),
        repeated: Vec::new(),
        extent: Extent::All,
        shortfall: Shortfall::Irrelevant,
    })
}

/// Whether a count or a sum is below one of its bounds, so that more elements could change its value.
fn falls_short(view: &View<'_>, tally: &Tally) -> bool {
    let aggregate = tally.at.aggregate(view.program);
    let mut bounds = aggregate
        .guards
        .iter()
        .map(|&(_, slot)| tally.at.frame[slot]);
    !matches!(aggregate.function, Function::Min | Function::Max)
        && bounds.any(|bound| view.terms.compare(tally.totals.all, bound).is_lt())
}

/// Up to `most` of the atoms that were not chosen, if more elements could break a bound that is met.
pub fn passed_over(view: &View<'_>, tally: &Tally, most: usize) -> Vec<Literal> {
    let aggregate = tally.at.aggregate(view.program);
    let overshot = match aggregate.function {
        Function::Min => Ordering::Less,
        _ => Ordering::Greater,
    };
    let mut guards = aggregate.guards.iter();
    let can_break = guards.any(|(comparison, _)| !comparison.holds(overshot));
    let is_met = view.meets_guards(aggregate, tally.totals.all, &tally.at.frame);
    if tally.unchosen.is_empty() || !is_met || !can_break {
        return Vec::new();
    }

    let mut atoms = unchosen(view, &tally.at);
    atoms.truncate(most);
    atoms
}

/// The first `most` members. The inconsistent ones come first, and then they go by their tuples.
fn first_members<'m>(
    view: &View<'_>,
    members: impl Iterator<Item = Member<'m>>,
    most: usize,
) -> Shortlist<Member<'m>> {
    let order = |one: &Member<'_>, other: &Member<'_>| {
        let by_value = one.value.cmp(&other.value);
        by_value.then_with(|| view.terms.compare_rows(one.tuple, other.tuple))
    };

    let mut first: Vec<_> = members.collect();
    let total = first.len();
    if total > most {
        first.select_nth_unstable_by(most, order);
        first.truncate(most);
    }
    first.sort_unstable_by(order);
    Shortlist { first, total }
}

/// One for each of the `wanted` members, by its tuple.
fn witnesses<'m>(
    view: &mut View<'_>,
    at: &GroundItem,
    wanted: impl Iterator<Item = &'m Member<'m>>,
) -> Result<Witnesses<'m>> {
    let aggregate = at.aggregate(view.program);
    let wanted: HashSet<_> = wanted.map(|member| member.tuple).collect();

    let mut best = Witnesses::new();
    let mut tuple = Vec::new();
    let mut walk = view.aggregate_elements(at.clause, at.position, aggregate, &at.frame);
    while let Some(found) = walk.next()? {
        tuple.clear();
        tuple.extend(found.element.tuple.iter().map(|&slot| found.frame[slot]));
        let Some(&tuple) = wanted.get(tuple.as_slice()) else {
            continue;
        };

        let value = found
            .view
            .condition_value(&found.element.items, found.frame);
        let witness = witness(&found, aggregate.written, value);
        match best.get_mut(tuple) {
            Some(known) => known.absorb(witness),
            None => {
                best.insert(tuple, witness);
            }
        }
    }
    Ok(best)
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

    let name = name(found.element, found.frame, written);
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

pub fn name(element: &clause::Element, frame: &[Term], written: Written) -> Name {
    // A conditional literal counts its counterexamples: each ends with the opposite of what is demanded.
    if written == Written::Conditional
        && let Some(item) = last_test(&element.items).and_then(opposite)
    {
        let frame = frame.to_vec();
        return Name::Demand { item, frame };
    }

    match (written, &*element.tuple) {
        (Written::Literals, &[slot, ..]) | (_, &[slot]) => Name::Term(frame[slot]),
        _ => Name::Tuple(element.tuple.iter().map(|&slot| frame[slot]).collect()),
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
