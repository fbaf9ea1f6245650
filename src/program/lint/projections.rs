//! `#project` names the atoms that are possible, where its condition is possible. For positive
//! literals foursp finds the same as clingo's grounder. Beyond those, each finds what it happens to
//! simplify, so that is warned of and not imitated.

use hashbrown::HashSet;

use super::externals::{any_rule_below, as_external, leaves_open};
use crate::error::Diagnostic;
use crate::program::clause::{Clause, Item};
use crate::program::predicate::PredicateId;
use crate::program::schedule::Schedule;
use crate::program::source::Written;
use crate::program::{Program, StatementId};
use crate::syntax::ast::{Sign, Statement};

/// The `#project` statements that clingo may read otherwise, the first for each predicate.
pub fn doubts(program: &Program, schedule: &Schedule) -> Vec<StatementId> {
    let is_external = |rule: &Clause| as_external(program, rule).is_some();
    let is_open = |rule: &Clause| leaves_open(program, schedule, rule);

    let mut doubts = Vec::new();
    let mut seen = HashSet::new();
    for &id in schedule.directives() {
        let Some(Reads {
            all,
            beyond_positive,
        }) = program.written(id).and_then(|one| reads(program, one))
        else {
            continue;
        };
        if seen.insert((all.clone(), beyond_positive.clone()))
            && (any_rule_below(program, schedule, all, is_external)
                || any_rule_below(program, schedule, beyond_positive, is_open))
        {
            doubts.push(id);
        }
    }
    doubts
}

/// The predicates that a `#project` speaks of.
#[derive(Default)]
struct Reads {
    all: Vec<PredicateId>,
    /// Those in aggregates and conditional literals, and under `not not`.
    beyond_positive: Vec<PredicateId>,
}

fn reads(program: &Program, written: &Written) -> Option<Reads> {
    let mut reads = Reads::default();
    match &written.statement {
        Statement::ProjectPredicate(one) => {
            let signed = program
                .predicates
                .find(one.negative, &one.name, one.arity)?;
            reads.all.push(signed.predicate());
        }
        Statement::ProjectAtom(..) => {
            for item in program
                .clauses_of(written)
                .iter()
                .flat_map(|one| &one.items)
            {
                let patterns = item.with_nested().filter_map(Item::pattern);
                let predicates = patterns.map(|pattern| pattern.signed.predicate());
                if matches!(item, Item::Aggregate(_) | Item::Literal(Sign::NotNot, _)) {
                    reads.beyond_positive.extend(predicates.clone());
                }
                reads.all.extend(predicates);
            }
        }
        _ => return None,
    }
    Some(reads)
}

pub fn warning(program: &Program, statement: StatementId) -> Diagnostic {
    let message = "clingo may project on other atoms than foursp does here".to_owned();
    program.about(statement, message).hint(
        "it rests on an `#external`, or on an aggregate or a `not not` that is left to the search; \
         name atoms that do not",
    )
}
