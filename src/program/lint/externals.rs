//! A true or free `#external` is reduced to a rule. clingo lets other statements about its atom
//! overrule it, and asks only that its condition be possible. Both depend on what clingo's grounder
//! and solver happen to simplify, so they are warned of and not imitated.

use hashbrown::HashSet;

use crate::error::Diagnostic;
use crate::logic::Value;
use crate::program::clause::{Clause, Form, Item, Pattern};
use crate::program::predicate::{PredicateId, Role};
use crate::program::schedule::Schedule;
use crate::program::{Program, StatementId};
use crate::syntax::ast::{External, Statement, TermKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cause {
    /// Another statement may speak of the same atom.
    Rival(StatementId),
    SeveralValues,
    OpenCondition,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Doubt {
    pub statement: StatementId,
    cause: Cause,
}

/// At most one for each predicate, since a ground program may declare thousands of its atoms.
pub fn doubts(program: &Program, schedule: &Schedule) -> Vec<Doubt> {
    let mut doubts = Vec::new();
    let mut doubted = HashSet::new();
    for written in schedule
        .directives()
        .iter()
        .filter_map(|&id| program.written(id))
    {
        let Statement::External(external) = &written.statement else {
            continue;
        };
        for clause in program.clauses_of(written) {
            if !can_conclude(program, clause) || doubted.contains(&clause.head.signed) {
                continue;
            }
            if let Some(cause) = cause(program, schedule, external, clause) {
                doubted.insert(clause.head.signed);
                let statement = written.id;
                doubts.push(Doubt { statement, cause });
            }
        }
    }
    doubts
}

fn can_conclude(program: &Program, clause: &Clause) -> bool {
    program.predicates.is_visible(clause.head.signed)
        && !matches!(clause.items.first(), Some(Item::Truth(Value::False)))
}

fn cause(
    program: &Program,
    schedule: &Schedule,
    external: &External,
    clause: &Clause,
) -> Option<Cause> {
    if has_several_values(external) {
        return Some(Cause::SeveralValues);
    }

    for id in schedule.clauses(clause.head.signed.predicate()) {
        let other = program.clause(id);
        if other.statement != clause.statement
            && other.form != Form::Fact
            && may_share_head(clause, other)
            && !agree(external, as_external(program, other))
        {
            return Some(Cause::Rival(other.statement));
        }
    }

    if is_open(program, schedule, clause) {
        return Some(Cause::OpenCondition);
    }
    None
}

/// Whether the value has a pool, or a variable that the atom does not show as an argument.
fn has_several_values(external: &External) -> bool {
    let Some(value) = &external.value else {
        return false;
    };
    let arguments = external.atom.as_atom().map_or(&[][..], |(_, _, all)| all);
    let is_shown = |name: &String| {
        let mut kinds = arguments.iter().map(|argument| &argument.kind);
        kinds.any(|kind| matches!(kind, TermKind::Variable(shown) if shown == name))
    };
    value.has_pool || value.any(&|kind| matches!(kind, TermKind::Variable(name) if !is_shown(name)))
}

fn may_share_head(one: &Clause, other: &Clause) -> bool {
    let mut arguments = one.head.slots.iter().zip(&other.head.slots);
    let may_be_equal = |(&own, &its)| match (one.constant(own), other.constant(its)) {
        (Some(own), Some(its)) => own == its,
        _ => true,
    };
    one.head.signed == other.head.signed && arguments.all(may_be_equal)
}

pub fn as_external<'p>(program: &'p Program, clause: &Clause) -> Option<&'p External> {
    match &program.written(clause.statement)?.statement {
        Statement::External(external) => Some(external),
        _ => None,
    }
}

/// Whether both declare the same word as their value.
fn agree(one: &External, other: Option<&External>) -> bool {
    let word = |external: &External| Some(external.value.as_ref()?.as_atom()?.1.to_owned());
    word(one).is_some() && word(one) == other.and_then(word)
}

/// Whether the body of `clause` rests on anything that a grounder leaves to the solver.
fn is_open(program: &Program, schedule: &Schedule, clause: &Clause) -> bool {
    let is_written =
        |pattern: &&Pattern| !matches!(program.predicates[pattern.signed].role, Role::Skip(_));
    let items = clause.items.iter().flat_map(Item::with_nested);
    let patterns = items.filter_map(Item::pattern).filter(is_written);

    let read = patterns.map(|one| one.signed.predicate()).collect();
    any_rule_below(program, schedule, read, |rule| {
        leaves_open(program, schedule, rule)
    })
}

/// Whether a rule passes the `test` that is for one of the `waiting` predicates, or for any that
/// they rest on.
pub fn any_rule_below(
    program: &Program,
    schedule: &Schedule,
    mut waiting: Vec<PredicateId>,
    test: impl Fn(&Clause) -> bool,
) -> bool {
    let mut seen: HashSet<_> = waiting.iter().copied().collect();
    while let Some(predicate) = waiting.pop() {
        let mut rules = schedule.clauses(predicate).map(|id| program.clause(id));
        if rules.any(&test) {
            return true;
        }
        let predicates = [predicate];
        waiting.extend(
            schedule
                .inputs(program, &predicates)
                .filter(|&input| seen.insert(input)),
        );
    }
    false
}

pub fn leaves_open(program: &Program, schedule: &Schedule, rule: &Clause) -> bool {
    let aggregates = rule.items.iter().filter(|item| item.inspects());
    let mut ranged_over = aggregates
        .flat_map(Item::with_nested)
        .filter_map(Item::pattern);

    matches!(rule.form, Form::Choice | Form::Disjunction)
        || as_external(program, rule).is_some()
        || schedule.has_default_cycle(rule)
        || ranged_over.any(|pattern| schedule.together(pattern.signed, rule.head.signed))
}

pub fn warning(program: &Program, doubt: Doubt) -> Diagnostic {
    let (message, hint) = match doubt.cause {
        Cause::Rival(other) => (
            format!(
                "this `#external` holds beside the statement at {}",
                program.location(other)
            ),
            "where both speak of one atom, clingo may let that statement overrule it",
        ),
        Cause::SeveralValues => (
            "this `#external` may give one atom several values".to_owned(),
            "here `true` beats `free` and that beats `false`, while clingo takes the first",
        ),
        Cause::OpenCondition => (
            "the condition of this `#external` differs from one answer set to another".to_owned(),
            "here it has to hold, while to clingo it only has to be possible",
        ),
    };
    program.about(doubt.statement, message).hint(hint)
}
