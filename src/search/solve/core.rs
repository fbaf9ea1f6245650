//! Finds requirements that cannot be met together, and leaves out those that play no part.

use super::requirements::{Placed, Requirements};
use super::shrink::{Outcome, Shrinker};
use crate::engine::{Grounding, Scope, View};
use crate::error::{Diagnostic, Result};
use crate::explain::refutation::{Demand, Need, always_open, quickly_refuted};
use crate::ground::Node;
use crate::program::predicate::{Literal, Signed};

pub struct Core {
    pub requirements: Vec<Demand<Literal>>,
    /// Those that play a part.
    pub assumptions: Vec<Demand<Literal>>,
    pub is_minimal: bool,
    /// The number of conjunctions in the ground program that it was found in.
    pub ground_size: usize,
}

/// A core of a program without pins that has no answer set under the `assumptions` and the `pins`.
pub fn find(
    view: &mut View<'_>,
    assumptions: &[Demand<Literal>],
    pins: &[Demand<Literal>],
) -> Result<Core> {
    let open = always_open(view);
    let is_opened = |signed: Signed| open.contains(&signed.predicate());
    view.ground_open(Scope::Consistent, is_opened, |view, grounding| {
        in_grounding(view, &grounding, assumptions, pins)
    })
}

fn in_grounding(
    view: &mut View<'_>,
    grounding: &Grounding,
    assumptions: &[Demand<Literal>],
    pins: &[Demand<Literal>],
) -> Result<Core> {
    let mut core = Core {
        requirements: Vec::new(),
        assumptions: Vec::new(),
        is_minimal: true,
        ground_size: grounding.ground.rules.conjunctions().len(),
    };
    let all = Requirements { view, grounding };

    let assumed = match placed(all, assumptions) {
        Ok(assumed) => assumed,
        Err(hopeless) => {
            core.assumptions.push(hopeless);
            return Ok(core);
        }
    };
    let (pinned, hopeless) = match placed(all, pins) {
        Ok(pinned) => (pinned, all.always_violated()),
        Err(hopeless) => (Vec::new(), Some(hopeless)),
    };

    // A requirement that is never met is a core, unless the assumptions need no help to fail.
    let mut demands = assumed;
    if hopeless.is_none() {
        demands.extend(pinned);
        demands.extend(all.against_conflicts());
    }
    let odd_loops = all.on_odd_loops();

    if let Some(used) = quickly_refuted(view, grounding, &demands)? {
        let is_kept = |position: &usize| {
            used.binary_search(position).is_ok() || demands[*position].need.statement().is_none()
        };
        demands = (0..demands.len())
            .filter(is_kept)
            .map(|kept| demands[kept])
            .collect();
    }

    let all = Requirements { view, grounding };
    let mut shrinker = Shrinker::new(all, demands, odd_loops)?;
    match (shrinker.shrink(), hopeless) {
        (Ok(Outcome::AllCanBeMet) | Err(_), Some(hopeless)) => core.requirements.push(hopeless),
        (Ok(Outcome::AllCanBeMet), None) => return Err(beyond_two_values().into()),
        (shrunk, _) => {
            core.is_minimal = shrunk.is_ok();
            for demand in shrinker.demands() {
                let list = match demand.need {
                    Need::Assumed { .. } => &mut core.assumptions,
                    _ => &mut core.requirements,
                };
                list.push(demand.about(all.literal(demand.subject)));
            }
        }
    }

    core.requirements.sort_by(|one, other| {
        let in_order_written = one.need.statement().cmp(&other.need.statement());
        in_order_written.then_with(|| view.compare(&one.subject, &other.subject))
    });
    Ok(core)
}

/// The demands that are on nodes, or else one that is never met.
fn placed(
    all: Requirements<'_, '_>,
    demands: &[Demand<Literal>],
) -> Result<Vec<Demand<Node>>, Demand<Literal>> {
    let mut open = Vec::new();
    for demand in demands {
        match all.place(demand) {
            Placed::Open(on_node) => open.push(on_node),
            Placed::AlwaysMet => {}
            Placed::NeverMet => return Err(demand.clone()),
        }
    }
    Ok(open)
}

/// An aggregate can be inconsistent with no inconsistent atom behind it, which no requirement covers.
fn beyond_two_values() -> Diagnostic {
    Diagnostic::new("there is no answer set, since `#incons` inside braces spoils every model")
        .hint("`:conflicts` shows where")
}
