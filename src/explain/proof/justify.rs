//! One step of a proof: the inference that gives a claim, and the claims that it rests on.

use super::claims::{claim_about, claim_about_entry};
use super::shortest::Shortest;
use super::tally::tally;
use crate::engine::{Derivation, Entry, Inconsistency, Instance, View};
use crate::error::Result;
use crate::explain::argument::{Application, Claim, GroundItem, Inference};
use crate::explain::conflicts::{Roots, true_instance};
use crate::program::clause::Item;
use crate::syntax::ast::Sign;

pub struct Justification {
    pub inference: Inference,
    pub premises: Vec<Claim>,
}

/// An aggregate gets the literals of up to `most_elements` as its premises.
pub fn justify(
    view: &mut View<'_>,
    shortest: &mut Shortest,
    roots: &mut Roots,
    claim: &Claim,
    most_elements: usize,
) -> Result<Justification> {
    match claim {
        Claim::Derived(entry) => derivation(view, shortest, *entry),
        Claim::DerivedBy(application) => Ok(by_rule(view, (**application).clone())),
        Claim::Inconsistent(atom) => {
            // A root cause is shown as one, even if other trouble reached it first.
            let cause = roots.cause(view, *atom)?;
            let cause = cause.or_else(|| view.inconsistency(*atom));
            Ok(inconsistency(view, *atom, cause))
        }
        Claim::Assumed(literal) => Ok(Justification {
            inference: Inference::Hypothesis(literal.clone()),
            premises: Vec::new(),
        }),
        Claim::Evaluated(at) => match at.item(view.program) {
            Item::Aggregate(_) => aggregate(view, at, most_elements),
            _ => Ok(inspection(view, at)),
        },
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
            Ok(by_rule(view, application))
        }
    }
}

fn by_rule(view: &View<'_>, application: Application) -> Justification {
    Justification {
        premises: body(view, &application.instance, |_| false),
        inference: Inference::Rule(application),
    }
}

fn inconsistency(view: &View<'_>, atom: Entry, cause: Option<Inconsistency>) -> Justification {
    match cause.expect("only an inconsistent atom is claimed to be so") {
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
            premises: body(view, &instance, |premise| {
                view.is_spoilt_before(premise, head)
            }),
            inference: Inference::Propagated(Application { head, instance }),
        },
    }
}

/// The claims for the items of a body. A literal that `spoils` the head is cited as inconsistent,
/// and any other by what made it hold in the first round: its derivation, or its hypothesis.
fn body(view: &View<'_>, instance: &Instance, spoils: impl Fn(Entry) -> bool) -> Vec<Claim> {
    let frame = &instance.frame;
    let items = &view.program.clause(instance.clause).items;

    let mut premises = Vec::new();
    for (position, item) in items.iter().enumerate() {
        match item {
            Item::Literal(sign, pattern) => match (sign, view.entry_of(pattern, frame)) {
                (_, Some(entry)) if spoils(entry) => premises.push(claim_about_entry(view, entry)),
                (Sign::Plain, entry) => premises.extend(entry.map(Claim::Derived)),
                _ => premises.push(Claim::Assumed(Box::new(pattern.ground(frame)))),
            },
            Item::Inspect(..) | Item::Aggregate(_) => {
                premises.push(Claim::Evaluated(Box::new(GroundItem {
                    clause: instance.clause,
                    position,
                    frame: frame.clone(),
                })));
            }
            // Comparisons and arithmetic need no proof.
            _ => {}
        }
    }
    premises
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
