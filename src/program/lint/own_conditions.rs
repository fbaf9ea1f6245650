//! In `2 { p(1); a : p(X) }.`, one element brings the other about. clingo's grounder derives no atom
//! of a head until enough elements are there to reach its lower bound, so it never gets to `a`.

use crate::error::Diagnostic;
use crate::program::clause::{Aggregate, Clause, ClauseId, Form, Item};
use crate::program::schedule::Schedule;
use crate::program::term::Terms;
use crate::program::{Program, StatementId};
use crate::syntax::ast::{Comparison, Function};

/// The choice rules of clingo files among `clauses` that may be like that, judging by predicates.
pub fn doubts(
    program: &Program,
    schedule: &Schedule,
    clauses: impl Iterator<Item = ClauseId>,
    terms: &Terms,
) -> Vec<StatementId> {
    let mut doubts = Vec::new();
    for clause in clauses.map(|id| program.clause(id)) {
        // The head's aggregate comes after the items of the body.
        if clause.form == Form::Bounds
            && program.is_for_clingo(clause.statement)
            && let Some(head) = clause.aggregates().last()
            && may_need_several(clause, head, terms)
            && rests_on_itself(schedule, head)
        {
            doubts.push(clause.statement);
        }
    }
    doubts
}

/// Where one element is enough, the first that clingo finds lets it go on.
fn may_need_several(clause: &Clause, head: &Aggregate, terms: &Terms) -> bool {
    if head.function != Function::Count {
        return true;
    }
    head.bounds().any(|(comparison, slot)| {
        let bound = clause
            .constant(slot)
            .and_then(|term| terms.as_integer(term));
        match comparison {
            Comparison::Less | Comparison::AtMost => false,
            Comparison::AtLeast => bound.is_none_or(|bound| bound > 1),
            _ => bound.is_none_or(|bound| bound > 0),
        }
    })
}

/// Whether a condition has a literal that depends on one of the atoms offered, and they on it.
fn rests_on_itself(schedule: &Schedule, head: &Aggregate) -> bool {
    let mut offered = Vec::new();
    let mut conditions = Vec::new();
    for element in &head.elements {
        let mut written = element.items.iter().filter(|item| item.result().is_none());
        offered.extend(written.next().and_then(Item::positive));
        conditions.extend(written.filter_map(Item::positive));
    }

    conditions.iter().any(|condition| {
        let mut atoms = offered.iter();
        atoms.any(|atom| schedule.together(atom.signed, condition.signed))
    })
}

pub fn warning(program: &Program, statement: StatementId) -> Diagnostic {
    let message = "clingo may miss elements that this head itself brings about".to_owned();
    program.about(statement, message).hint(
        "it does if the others cannot reach the lower bound; as a constraint of its own, \
         the bound means the same to both",
    )
}
