//! How far inconsistency spreads from each root cause. The model records one cause for an atom,
//! but several roots may each be enough to spoil it, so every rule is looked at again.

use hashbrown::HashSet;
use indexmap::IndexSet;

use super::reach::Condensed;
use crate::engine::{Entry, Found, Reading, View};
use crate::error::Result;
use crate::id::{Id, id_type};
use crate::logic::Value;
use crate::program::clause::Item;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::term::Term;
use crate::syntax::ast::Operator;

/// For more atoms than this, one join of a whole rule is quicker than a scan for each.
const MOST_SCANS: usize = 16;

id_type! {
    /// An inconsistent atom.
    struct AtomId;
}

/// For each of `roots`, how many visible atoms it spoils, itself included. `atoms` are the positive
/// sides of all that are inconsistent, with those of a predicate together.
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
    let mut spoiling = Vec::new();
    for alike in atoms.chunk_by(|one, other| one.signed == other.signed) {
        let predicate = alike[0].signed.predicate();
        if alike.len() > MOST_SCANS && has_one_way_arithmetic(view, predicate) {
            add_from_all_instances(view, predicate, &mut spoiling)?;
        } else {
            add_from_heads(view, alike, &mut spoiling)?;
        }
    }

    let arc = |&Spoiling { premise, head }| {
        Some((numbering.id(view, premise)?, numbering.id(view, head)?))
    };
    Ok(spoiling.iter().filter_map(arc).collect())
}

/// An inconsistent premise of an instance for `head`, in a rule that has no true one.
struct Spoiling {
    premise: Entry,
    head: Entry,
}

/// Whether a join from the head of one of its rules may have to try every premise, as it must in
/// `p(X/2) :- p(X).`
fn has_one_way_arithmetic(view: &View<'_>, predicate: PredicateId) -> bool {
    let clauses = view.schedule.clauses(predicate);
    let mut items = clauses.flat_map(|id| &view.program.clause(id).items);
    items.any(|item| match item {
        Item::Calculate { operator, .. } => !matches!(
            operator,
            Operator::Add | Operator::Subtract | Operator::Negate
        ),
        _ => false,
    })
}

/// It takes time for the instances of these atoms alone, however large the model is.
fn add_from_heads(
    view: &mut View<'_>,
    atoms: &[Entry],
    spoiling: &mut Vec<Spoiling>,
) -> Result<()> {
    let mut premises = Vec::new();
    for &head in atoms {
        for signed in Signed::both(head.signed.predicate()) {
            add_premises(view, view.side(head, signed), &mut premises)?;
        }
        spoiling.extend(premises.drain(..).map(|premise| Spoiling { premise, head }));
    }
    Ok(())
}

/// It joins each rule of the predicate once, as computing the model did.
fn add_from_all_instances(
    view: &mut View<'_>,
    predicate: PredicateId,
    spoiling: &mut Vec<Spoiling>,
) -> Result<()> {
    let mut rescued = HashSet::new();
    let mut by_rule = Vec::new();
    let mut premises = Vec::new();
    for id in view.schedule.clauses(predicate) {
        let mut walk = view.clause_instances(id, Reading::Holds);
        while let Some(mut found) = walk.next()? {
            let head = found.view.entry_of(&found.clause.head, found.frame);
            let Some(head) = head.filter(|&head| found.view.is_inconsistent(head)) else {
                continue;
            };

            let rule = found.clause.statement;
            if found.view.instance_value(id, found.frame)? == Value::True {
                rescued.insert((rule, head));
            } else {
                add_instance(&mut found, &mut premises)?;
                by_rule.extend(
                    premises
                        .drain(..)
                        .map(|premise| (rule, Spoiling { premise, head })),
                );
            }
        }
    }

    for (rule, one) in by_rule {
        if !rescued.contains(&(rule, one.head)) {
            spoiling.push(one);
        }
    }
    Ok(())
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

/// Adds the inconsistent literals of an instance, and of those of its aggregates that are inconsistent.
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
            let premise = view.entry_of(pattern, frame);
            premises.extend(premise.filter(|&premise| view.is_inconsistent(premise)));
        }
    }
}
