//! From demands that cannot be met together to the argument why.

use super::cases;
use super::cone;
use super::demand::{Demand, Need};
use super::inference::{InferenceId, Warrant};
use super::premises::Part;
use super::sources::{Collector, Sources};
use super::spell::spell;
use super::step::Argument;
use super::theory::{Basis, Theory};
use super::trail::{Halt, Trail};
use crate::engine::{Grounding, View};
use crate::error::Result;
use crate::ground::{Conjunction, Node, Rules};
use crate::program::StatementId;
use crate::program::predicate::{Literal, Signed};
use crate::syntax::ast::Sign;

// Effort is counted in literals read, so that a program gets the same argument on any machine.
/// For the cases of a whole program, which only suggest where to look for a core.
const EFFORT_FOR_PROGRAM: usize = 4_000_000;
/// For the cases of a core.
const EFFORT_FOR_CORE: usize = 12_000_000;
/// Of an argument that is too long to make, so many first consequences are given.
const MOST_FIRST_CONSEQUENCES: usize = 200;

#[derive(Default)]
pub struct Argued {
    pub argument: Argument,
    /// Without the statements of the demands themselves.
    pub sources: Sources,
}

/// Argues that no answer set meets all the `demands`, which were found in a ground program of
/// `size` conjunctions. Where a demand could cite one of several rules, it is made to cite one that
/// the argument uses.
pub fn argue(view: &mut View<'_>, demands: &mut [Demand<Literal>], size: usize) -> Result<Argued> {
    let grounded = cone::ground(view, demands, size)?;
    let cone = &grounded.cone;
    let program = view.program;

    let on_node = |demand: &Demand<Literal>| {
        let node = cone.literals.get(&demand.subject);
        demand.about(node.expect("a cone starts from its demands"))
    };
    let on_nodes: Vec<_> = demands.iter().map(on_node).collect();
    let signs = cone
        .literals
        .ids()
        .iter()
        .map(|node| Some(cone.literals.signed(node)));
    let parts = parts(view, signs);
    let statement_of = |conjunction| cone.statement(conjunction, program);

    let theory = Theory::new(&cone.ground, parts, &on_nodes, statement_of, view.budget)?;
    let mut trail = Trail::new(theory, view.budget.clone())?;
    let contradiction = contradiction(&mut trail, EFFORT_FOR_CORE)?;

    let ends = match contradiction {
        Some(contradiction) => vec![contradiction],
        None => {
            let first: Vec<_> = trail.demanded().take(MOST_FIRST_CONSEQUENCES).collect();
            trail.proofs(&first)
        }
    };
    let argument = spell(view, &grounded, &trail, &on_nodes, &ends);

    let collector = Collector::new(view, &grounded, &mut trail);
    let sources = match contradiction {
        Some(contradiction) => collector.behind(contradiction),
        None => collector.below_demands(),
    };

    for (demand, on_node) in demands.iter_mut().zip(on_nodes) {
        let is_used = |statement: &StatementId| sources.contains_key(statement);
        demand.need = citing_used(on_node, &cone.ground.rules, statement_of, is_used);
    }
    Ok(Argued { argument, sources })
}

fn citing_used(
    Demand { subject, need }: Demand<Node>,
    rules: &Rules,
    statement_of: impl Fn(Conjunction) -> StatementId,
    is_used: impl Fn(&StatementId) -> bool,
) -> Need {
    match need {
        Need::NoClash(first) => {
            let mut deriving = rules.deriving(subject).iter().map(|&one| statement_of(one));
            Need::NoClash(deriving.find(is_used).unwrap_or(first))
        }
        Need::BorneOut(first) if !is_used(&first) => {
            let denials = rules.users(subject).filter(|&(sign, _)| sign == Sign::Not);
            let mut denying = denials.map(|(_, user)| statement_of(user));
            Need::BorneOut(denying.find(is_used).unwrap_or(first))
        }
        _ => need,
    }
}

/// The positions of those `demands` that a short argument shows not to go together, if there is
/// such an argument. A core among them is likely to be small, and easy to explain.
pub fn quickly_refuted(
    view: &mut View<'_>,
    grounding: &Grounding,
    demands: &[Demand<Node>],
) -> Result<Option<Vec<usize>>> {
    let program = view.program;
    let numbering = &grounding.numbering;
    let signs = numbering
        .nodes()
        .iter()
        .map(|node| Some(numbering.literal(node)?.signed));
    let parts = parts(view, signs);
    let statement_of = |conjunction| grounding.origins.statement(conjunction, program);

    let theory = Theory::new(&grounding.ground, parts, demands, statement_of, view.budget)?;
    let mut trail = Trail::new(theory, view.budget.clone())?;
    let Some(contradiction) = contradiction(&mut trail, EFFORT_FOR_PROGRAM)? else {
        return Ok(None);
    };

    let mut used = Vec::new();
    for id in trail.inferences.leading_to(&[contradiction]) {
        if let Warrant::Law(law) = trail.inferences[id].warrant
            && let Basis::Demand { position, .. } = trail.theory.laws[law].basis
        {
            used.push(position);
        }
    }
    used.sort_unstable();
    used.dedup();
    Ok(Some(used))
}

/// A contradiction, by cases only if none follows without.
fn contradiction(trail: &mut Trail<'_>, effort: usize) -> Result<Option<InferenceId>> {
    Ok(match trail.propagate()? {
        Halt::Broken(law) => Some(trail.contradiction(law)),
        Halt::Quiet => cases::split(trail, effort),
    })
}

/// An auxiliary node has no sign. It may lie on a loop, so it has to be an atom.
fn parts(view: &View<'_>, signs: impl Iterator<Item = Option<Signed>>) -> Vec<Part> {
    let predicates = &view.program.predicates;
    signs
        .map(|signed| signed.map_or(Part::Atom, |signed| Part::of(&predicates[signed].role)))
        .collect()
}
