//! How far inconsistency spreads from each root cause. The model records one cause for an atom,
//! but several roots may each be enough to spoil it, so every rule is looked at again.

use indexmap::IndexSet;

use super::reach::Condensed;
use crate::engine::{Entry, Found, Reading, View};
use crate::error::Result;
use crate::id::{Id, id_type, with_ids};
use crate::logic::Value;
use crate::program::clause::Item;
use crate::program::predicate::Signed;
use crate::program::term::Term;

id_type! {
    /// An inconsistent atom.
    struct AtomId;
}

/// For each of `roots`, how many visible atoms it spoils, itself included. `atoms` are the positive
/// sides of all that are inconsistent.
pub fn count_spoilt(view: &mut View<'_>, atoms: &[Entry], roots: &[Entry]) -> Result<Vec<usize>> {
    let predicates = &view.program.predicates;
    let is_visible = |atom: &Entry| predicates.is_visible(atom.signed);
    if roots.len() == 1 {
        // Every inconsistency goes back to some root.
        return Ok(vec![atoms.iter().filter(|atom| is_visible(atom)).count()]);
    }

    let numbering = Numbering(atoms.iter().copied().collect());
    let arcs = spreading(view, atoms, &numbering)?;
    let graph = Condensed::new(atoms.len(), &arcs, |atom| is_visible(&atoms[atom]));

    let id = |&root| numbering.id(view, root).expect("a root is inconsistent");
    let starts: Vec<AtomId> = roots.iter().map(id).collect();
    graph.reach(&starts, view.budget)
}

/// The inconsistent atoms, by their positive sides.
struct Numbering(IndexSet<Entry, hashbrown::DefaultHashBuilder>);

impl Numbering {
    /// The atom of `entry`, if that is inconsistent.
    fn id(&self, view: &View<'_>, entry: Entry) -> Option<AtomId> {
        if !view.is_inconsistent(entry) {
            return None;
        }
        let positive = view.side(entry, entry.signed.positive());
        self.0.get_index_of(&positive).map(AtomId::new)
    }
}

/// An arc from each inconsistent atom to the heads of the rules whose bodies it helps to spoil.
fn spreading(
    view: &mut View<'_>,
    atoms: &[Entry],
    numbering: &Numbering,
) -> Result<Vec<(AtomId, AtomId)>> {
    let mut arcs = Vec::new();
    let mut premises = Vec::new();
    for (head, &atom) in with_ids(atoms) {
        for signed in Signed::both(atom.signed.predicate()) {
            add_premises(view, view.side(atom, signed), &mut premises)?;
        }
        for premise in premises.drain(..) {
            arcs.extend(numbering.id(view, premise).map(|premise| (premise, head)));
        }
    }
    Ok(arcs)
}

/// Adds the premises of those rules for `head` whose body is inconsistent. A body with a true
/// instance is true, whatever its other instances are.
fn add_premises(view: &mut View<'_>, head: Entry, premises: &mut Vec<Entry>) -> Result<()> {
    let mut rule = None;
    let mut rule_start = premises.len();
    let mut true_rule = None;

    let mut walk = view.instances_with_head(head, Reading::Holds);
    while let Some(mut found) = walk.next()? {
        if rule != Some(found.clause.statement) {
            rule = Some(found.clause.statement);
            rule_start = premises.len();
        }

        if rule == true_rule || found.view.instance_value(found.id, found.frame)? == Value::True {
            true_rule = rule;
            premises.truncate(rule_start);
            walk.skip_clause();
        } else {
            add_instance(&mut found, premises)?;
        }
    }
    Ok(())
}

/// Adds the literals of an instance, and of those of its aggregates that are inconsistent.
fn add_instance(found: &mut Found<'_, '_>, premises: &mut Vec<Entry>) -> Result<()> {
    let view = &mut *found.view;
    add_literals(view, &found.clause.items, found.frame, premises);

    for (position, item) in found.clause.items.iter().enumerate() {
        if let Item::Aggregate(aggregate) = item
            && view.item_value(found.id, position, found.frame)? == Value::Inconsistent
        {
            let mut elements = view.aggregate_elements(found.id, position, aggregate, found.frame);
            while let Some(found) = elements.next()? {
                add_literals(found.view, &found.element.items, found.frame, premises);
            }
        }
    }
    Ok(())
}

fn add_literals(view: &View<'_>, items: &[Item], frame: &[Term], premises: &mut Vec<Entry>) {
    for item in items {
        if let Item::Literal(_, pattern) = item {
            premises.extend(view.entry_of(pattern, frame));
        }
    }
}
