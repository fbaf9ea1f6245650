//! One step of a proof: the inference that gives a claim, and the claims that it rests on.

use super::claims::{claim_about, claim_about_entry};
use super::grounds::spoils_head;
use super::justification::Justification;
use super::recursive::{self, Selection};
use super::shortest::Shortest;
use super::tally::tally;
use crate::engine::{Derivation, Entry, Inconsistency, Instance, View};
use crate::error::Result;
use crate::explain::argument::{Application, Claim, GroundItem, Inference};
use crate::explain::conflicts::{Roots, true_instance};
use crate::program::clause::Item;
use crate::syntax::ast::Sign;

/// An aggregate gets the literals of the elements in `selection` as its premises.
pub fn justify(
    view: &mut View<'_>,
    shortest: &mut Shortest,
    roots: &mut Roots,
    claim: &Claim,
    selection: Selection<'_>,
) -> Result<Justification> {
    match claim {
        Claim::Derived(entry) => derivation(view, shortest, *entry),
        Claim::DerivedBy(application) => by_rule(view, (**application).clone()),
        Claim::Inconsistent(atom) => {
            // A root cause is shown as one, even if other trouble reached it first.
            let cause = roots.cause(view, *atom)?;
            let cause = cause.or_else(|| view.inconsistency(*atom));
            inconsistency(view, *atom, cause)
        }
        Claim::Assumed(literal) => Ok(Justification {
            inference: Inference::Hypothesis(literal.clone()),
            premises: Vec::new(),
        }),
        Claim::Evaluated(at) => match at.item(view.program) {
            Item::Aggregate(_) if view.recursive(at.clause, at.position).is_some() => {
                recursive::evaluated(view, at, selection)
            }
            Item::Aggregate(_) => aggregate(view, at, selection.most),
            _ => Ok(inspection(view, at)),
        },
        Claim::Held(at) => recursive::held(view, at, selection),
    }
}

fn derivation(view: &mut View<'_>, shortest: &mut Shortest, entry: Entry) -> Result<Justification> {
    let derivation = view.derivation(entry);
    match derivation.expect("only a literal of the first round is claimed to be derived") {
        Derivation::Fact(statement) => Ok(Justification {
            inference: Inference::Fact { entry, statement },
            premises: Vec::new(),
        }),
        Derivation::Rule(mut support) => {
            // A side of a clash stands best on premises that are beyond doubt.
            if view.is_inconsistent(entry) {
                support = true_instance(view, entry)?.unwrap_or(support);
            }
            let application = Application {
                head: entry,
                instance: shortest.instance(view, entry)?.cloned().unwrap_or(support),
            };
            by_rule(view, application)
        }
    }
}

fn by_rule(view: &mut View<'_>, application: Application) -> Result<Justification> {
    Ok(Justification {
        premises: body(view, &application.instance, None)?,
        inference: Inference::Rule(application),
    })
}

fn inconsistency(
    view: &mut View<'_>,
    atom: Entry,
    cause: Option<Inconsistency>,
) -> Result<Justification> {
    let cause = cause.expect("only an inconsistent atom is claimed to be so");
    Ok(match cause {
        Inconsistency::Clash => {
            let negation = view.side(atom, atom.signed.complement());
            Justification {
                inference: Inference::Clash(atom),
                premises: vec![Claim::Derived(atom), Claim::Derived(negation)],
            }
        }
        Inconsistency::Refuted(entry) => {
            // `not ℓ = t` is refuted by a derivation of ℓ, and `not ℓ = f` by the lack of one.
            let mut premises = vec![Claim::Assumed(Box::new(view.literal(entry)))];
            if view.in_first_round(entry) {
                premises.push(Claim::Derived(entry));
            }
            Justification {
                inference: Inference::Refuted(entry),
                premises,
            }
        }
        Inconsistency::Propagated { head, instance } => Justification {
            premises: body(view, &instance, Some(head))?,
            inference: Inference::Propagated(Application { head, instance }),
        },
    })
}

/// The claims for the items of a body. What was inconsistent before a `spoilt` head is cited as
/// that, and all else by what made it hold in the first round: its derivation, or its hypothesis.
fn body(view: &mut View<'_>, instance: &Instance, spoilt: Option<Entry>) -> Result<Vec<Claim>> {
    let frame = &instance.frame;
    let items = &view.program.clause(instance.clause).items;

    let spoils =
        |view: &View<'_>, premise| spoilt.is_some_and(|head| view.is_spoilt_before(premise, head));

    let mut premises = Vec::new();
    for (position, item) in items.iter().enumerate() {
        match item {
            Item::Literal(sign, pattern) => match (sign, view.entry_of(pattern, frame)) {
                (_, Some(entry)) if spoils(view, entry) => {
                    premises.push(claim_about_entry(view, entry));
                }
                (Sign::Plain, entry) => premises.extend(entry.map(Claim::Derived)),
                _ => premises.push(Claim::Assumed(Box::new(pattern.ground(frame)))),
            },
            Item::Inspect(..) | Item::Aggregate(_) => {
                let at = Box::new(GroundItem::of(instance, position));
                let is_lower = view.recursive(instance.clause, position).is_none();
                if is_lower || (spoilt.is_some() && spoils_head(view, &at)?) {
                    premises.push(Claim::Evaluated(at));
                } else {
                    premises.push(Claim::Held(at));
                }
            }
            // Comparisons and arithmetic need no proof.
            _ => {}
        }
    }
    Ok(premises)
}

fn inspection(view: &View<'_>, at: &GroundItem) -> Justification {
    // A proof of something true has only true steps, so an inconsistency is not gone into.
    let premises = match claim_about(view, &at.inspected(view.program)) {
        Some(derived @ Claim::Derived(_)) => vec![derived],
        _ => Vec::new(),
    };
    Justification {
        inference: Inference::Inspection(Box::new(at.clone())),
        premises,
    }
}

fn aggregate(view: &mut View<'_>, at: &GroundItem, most_elements: usize) -> Result<Justification> {
    let (tally, cited) = tally(view, at, most_elements)?;
    let premises = cited
        .into_iter()
        .map(|entry| claim_about_entry(view, entry));
    Ok(Justification {
        inference: Inference::Aggregate(Box::new(tally)),
        premises: premises.collect(),
    })
}
