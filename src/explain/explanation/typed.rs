//! Gives steps and absences their typed atoms, and steps the spans of their statements.

use std::collections::BTreeSet;
use std::sync::Arc;

use hashbrown::HashMap;

use super::absence::Absence;
use super::step::Step;
use crate::engine::View;
use crate::error::{Result, SourceSpan};
use crate::explain::argument::{Argument, Inference, Order};
use crate::explain::proof::{Assumption, Origin};
use crate::program::predicate::Literal;
use crate::program::{Program, StatementId};
use crate::typed::export_literals;

/// `steps` and `absences` are those of `argument`, spelt out in this `order`.
pub fn add_typed_parts(
    view: &View<'_>,
    argument: &Argument,
    order: &Order,
    steps: &mut [Step],
    absences: &mut [Absence],
) -> Result<()> {
    let literals = absences.iter().map(|absence| absence.sought.literal());
    let atoms = export_literals(&view.program.predicates, view.terms, literals);
    for (absence, atom) in absences.iter_mut().zip(atoms) {
        absence.atom = atom;
    }

    let inferences = order.steps.iter().map(|&step| argument.inference(step));

    let literals = inferences.clone().map(|inference| literal(view, inference));
    let atoms = export_literals(&view.program.predicates, view.terms, literals);
    view.budget.check()?;

    let statements: Vec<_> = inferences
        .map(|inference| statement(view, inference))
        .collect();
    let spans = spans(view.program, statements.iter().flatten().copied().collect());

    for ((step, atom), statement) in steps.iter_mut().zip(atoms).zip(statements) {
        step.atom = atom;
        step.span = statement
            .and_then(|statement| spans.get(&statement))
            .cloned();
    }
    Ok(())
}

/// The literal that a step is about. An aggregate is none.
fn literal(view: &View<'_>, inference: &Inference) -> Option<Literal> {
    match inference {
        Inference::Fact { entry, .. } | Inference::Clash(entry) | Inference::Refuted(entry) => {
            Some(view.literal(*entry))
        }
        Inference::Rule(application) | Inference::Propagated(application) => {
            Some(view.literal(application.head))
        }
        Inference::Hypothesis(under_not) => Some(Assumption::on(view, under_not).literal),
        Inference::Inspection(at) => Some(at.inspected(view.program)),
        Inference::Aggregate(_) => None,
    }
}

/// The fact, rule or `#hyp` that a step cites.
fn statement(view: &View<'_>, inference: &Inference) -> Option<StatementId> {
    match inference {
        Inference::Fact { statement, .. } => Some(*statement),
        Inference::Rule(application) | Inference::Propagated(application) => {
            Some(view.program.clause(application.instance.clause).statement)
        }
        Inference::Hypothesis(under_not) => match Assumption::on(view, under_not).origin {
            Origin::Pinned(statement) => statement,
            Origin::Guessed | Origin::Forced => None,
        },
        _ => None,
    }
}

/// The spans of those `statements` whose text is kept.
fn spans(
    program: &Program,
    statements: BTreeSet<StatementId>,
) -> HashMap<StatementId, Arc<SourceSpan>> {
    let written: Vec<_> = statements
        .into_iter()
        .filter_map(|id| program.written(id))
        .collect();

    let ids = written.iter().map(|written| written.id);
    ids.zip(program.spans(&written).into_iter().map(Arc::new))
        .collect()
}
