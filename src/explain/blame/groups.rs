//! Blame summed up by file, by predicate or by one argument.

use std::collections::BTreeMap;

use hashbrown::HashMap;

use super::outcome::{BlameGroup, Grouping};
use super::shares::{Part, rounded};
use crate::engine::View;
use crate::program::StatementId;
use crate::program::clause::Form;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::term::Term;

/// What culprits are summed up by.
pub enum Key {
    Plain(Grouping),
    /// A column, with its position from 0 in each predicate that has it.
    Column(HashMap<PredicateId, usize>),
}

impl Key {
    /// The argument that counts, from 0.
    fn position_in(&self, signed: Signed) -> Option<usize> {
        match self {
            Key::Plain(Grouping::Argument(number)) => number.checked_sub(1),
            Key::Plain(_) => None,
            Key::Column(positions) => positions.get(&signed.predicate()).copied(),
        }
    }
}

#[derive(Default)]
struct Totals {
    facts: usize,
    /// The group's share of each conflict.
    shares: BTreeMap<usize, f64>,
}

/// `culprits` has the first statement of each, with its parts.
pub fn groups<'p>(
    view: &View<'_>,
    key: &Key,
    culprits: impl Iterator<Item = (StatementId, &'p [Part])>,
) -> Vec<BlameGroup> {
    let mut all: BTreeMap<String, Totals> = BTreeMap::new();
    for (statement, parts) in culprits {
        let totals = all.entry(name(view, key, statement)).or_default();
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

fn name(view: &View<'_>, key: &Key, statement: StatementId) -> String {
    let predicates = &view.program.predicates;
    if let Key::Plain(Grouping::File) = key {
        return view.program.location(statement).file.to_string();
    }
    let Some(Head { signed, arguments }) = head(view, statement) else {
        return "constraints".to_owned();
    };

    // Whatever lacks the argument is summed up by its predicate.
    if let Some(position) = key.position_in(signed)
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
