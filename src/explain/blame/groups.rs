//! Blame summed up by file, by predicate or by one argument.

use std::collections::BTreeMap;

use super::outcome::{BlameGroup, Grouping};
use super::shares::{Part, rounded};
use crate::engine::View;
use crate::program::StatementId;
use crate::program::clause::Form;
use crate::program::predicate::Signed;
use crate::program::term::Term;

#[derive(Default)]
struct Totals {
    facts: usize,
    /// The group's share of each conflict.
    shares: BTreeMap<usize, f64>,
}

/// `culprits` has the first statement of each, with its parts.
pub fn groups<'p>(
    view: &View<'_>,
    grouping: Grouping,
    culprits: impl Iterator<Item = (StatementId, &'p [Part])>,
) -> Vec<BlameGroup> {
    let mut all: BTreeMap<String, Totals> = BTreeMap::new();
    for (statement, parts) in culprits {
        let totals = all.entry(name(view, grouping, statement)).or_default();
        totals.facts += 1;
        for part in parts {
            *totals.shares.entry(part.conflict).or_default() += part.share;
        }
    }

    let mut groups = Vec::new();
    for (group, Totals { facts, shares }) in all {
        groups.push(BlameGroup {
            group,
            facts,
            conflicts: shares.len(),
            share: rounded(shares.values().map(|share| share.min(1.0)).sum()),
        });
    }
    groups.sort_by(|one, other| other.share.total_cmp(&one.share));
    groups
}

fn name(view: &View<'_>, grouping: Grouping, statement: StatementId) -> String {
    let predicates = &view.program.predicates;
    if grouping == Grouping::File {
        return view.program.location(statement).file.to_string();
    }
    let Some(Head { signed, arguments }) = head(view, statement) else {
        return "constraints".to_owned();
    };

    // Whatever lacks the argument is summed up by its predicate.
    if let Grouping::Argument(number) = grouping
        && let Some(position) = number.checked_sub(1)
        && let Some(&Some(value)) = arguments.get(position)
    {
        let mut parts = vec!["_".to_owned(); arguments.len()];
        parts[position] = view.terms.show(value);
        return predicates.show_parts(signed, &parts);
    }
    predicates.signature(signed)
}

/// What a statement concludes.
struct Head {
    signed: Signed,
    /// Those that have one value.
    arguments: Vec<Option<Term>>,
}

fn head(view: &View<'_>, statement: StatementId) -> Option<Head> {
    let program = view.program;
    let Some(written) = program.written(statement) else {
        let (signed, row) = program.fact(statement)?;
        let arguments = row.iter().copied().map(Some).collect();
        return Some(Head { signed, arguments });
    };

    let mut clauses = written.clauses.iter().map(|id| program.clause(id));
    let clause = clauses.find(|clause| program.predicates.is_visible(clause.head.signed))?;
    let is_one_fact = clause.form == Form::Fact && written.clauses.len() == 1;
    let value = |&slot| clause.constant(slot).filter(|_| is_one_fact);
    Some(Head {
        signed: clause.head.signed,
        arguments: clause.head.slots.iter().map(value).collect(),
    })
}
