//! Warnings about programs that are valid but probably not what was meant.

use hashbrown::{HashMap, HashSet};

use super::clause::{Clause, Form, Item};
use super::predicate::Signed;
use super::schedule::Schedule;
use super::term::{Shape, Terms};
use super::{Program, StatementId};
use crate::error::{Diagnostic, closest};
use crate::graph::Components;
use crate::syntax::ast::Statement;
use crate::syntax::lexer::{Token, Tokens};
use crate::syntax::{Fault, Simple, Span, table};

/// Of each kind; a generated program can have thousands.
const MOST: usize = 10;

pub fn check(program: &Program, schedule: &Schedule, terms: &mut Terms) -> Vec<Diagnostic> {
    [
        undefined(program, schedule),
        dormant(program, schedule),
        head_cycles(program, schedule),
        unmatched_strings(program, schedule, terms),
    ]
    .concat()
}

/// The defined predicate that an undefined one is probably a slip for.
pub fn close_predicate(program: &Program, schedule: &Schedule, signed: Signed) -> Option<Signed> {
    let wanted = &program.predicates[signed];
    let defined = || {
        program.predicates.iter().filter(|&(other, _)| {
            schedule.is_defined(other.predicate()) && program.predicates.is_visible(other)
        })
    };
    let named = |name: &str| {
        defined()
            .filter(|(_, other)| &*other.name == name)
            .min_by_key(|(_, other)| other.arity.abs_diff(wanted.arity))
    };
    let found = named(&wanted.name).or_else(|| {
        named(closest(
            &wanted.name,
            defined().map(|(_, other)| &*other.name),
        )?)
    });
    found.map(|(signed, _)| signed)
}

fn undefined(program: &Program, schedule: &Schedule) -> Vec<Diagnostic> {
    let (mut known, mut used) = (HashSet::new(), Vec::new());
    for written in program.active() {
        match &written.statement {
            Statement::Defined(one) => {
                known.extend(program.predicates.find(false, &one.name, one.arity))
            }
            Statement::ShowPredicate(Some(one)) => used.extend(
                program
                    .predicates
                    .find(false, &one.name, one.arity)
                    .map(|signed| (signed, written.id)),
            ),
            _ => {}
        }
        let items = written
            .clauses
            .iter()
            .flat_map(|id| &program.clause(id).items)
            .flat_map(Item::with_nested);
        let missing = items
            .filter_map(Item::pattern)
            .filter(|pattern| !schedule.is_defined(pattern.signed.predicate()));
        used.extend(missing.map(|pattern| (pattern.signed.positive(), written.id)));
    }
    used.retain(|&(signed, _)| !schedule.is_defined(signed.predicate()) && known.insert(signed));
    let warn = |(signed, statement)| {
        let name = program.predicates.signature(signed);
        let hint = match close_predicate(program, schedule, signed) {
            Some(close) => format!("did you mean `{}`?", program.predicates.signature(close)),
            None => format!("it is unknown everywhere; `#defined {name}.` says that this is meant"),
        };
        let (source, wanted) = (
            program.source_of(statement),
            &*program.predicates[signed].name,
        );
        let whole = source
            .written(statement)
            .map_or(Span::default(), |written| written.span);
        let uses =
            Tokens::new(whole.of(&source.text)).filter(|token| token.1 == Token::Name(wanted));
        let span = uses.last().map_or(whole, |(start, _, end)| {
            Span::new(whole.start as usize + start, whole.start as usize + end)
        });
        source.locate(
            Fault::new(
                span,
                format!("`{name}` is used, but no fact or rule defines it"),
            )
            .hint(hint),
        )
    };
    used.into_iter().take(MOST).map(warn).collect()
}

/// The `#hyp` statements that no rule has a default literal for.
pub fn dormant_pins(program: &Program, schedule: &Schedule) -> Vec<StatementId> {
    let is_dormant = |clause: &Clause| match clause.is_ground {
        true => schedule.pin(&clause.head.ground(&clause.frame)).is_none(),
        false => !schedule.has_defaults(clause.head.signed),
    };
    let pins = program
        .active()
        .filter(|written| matches!(written.statement, Statement::Hypothesis(..)));
    pins.filter(|written| {
        written
            .clauses
            .iter()
            .all(|id| is_dormant(program.clause(id)))
    })
    .map(|written| written.id)
    .collect()
}

fn dormant(program: &Program, schedule: &Schedule) -> Vec<Diagnostic> {
    let message = "this hypothesis is dormant: no rule has its default literal";
    dormant_pins(program, schedule)
        .into_iter()
        .take(MOST)
        .map(|pin| program.about(pin, message.to_owned()))
        .collect()
}

/// Shifting keeps the answer sets unless two atoms of one head support each other.
pub fn head_cycles(program: &Program, schedule: &Schedule) -> Vec<Diagnostic> {
    let clauses = || schedule.all_clauses().map(|id| program.clause(id));
    if !clauses().any(|clause| clause.form == Form::Disjunction) {
        return Vec::new();
    }
    let arcs: Vec<_> = clauses()
        .flat_map(|clause| {
            clause
                .items
                .iter()
                .filter_map(Item::positive)
                .map(|body| (clause.head.signed, body.signed))
        })
        .collect();
    let components = Components::new(2 * program.predicates.len(), arcs.iter().copied());
    let loops: HashSet<_> = arcs
        .iter()
        .filter(|&&(from, to)| components.together(from, to))
        .map(|&(from, _)| components.of(from))
        .collect();
    let suspect = program.active().filter(|written| {
        let heads = written
            .clauses
            .iter()
            .map(|id| program.clause(id))
            .filter(|clause| clause.form == Form::Disjunction);
        let mut seen = HashSet::new();
        heads
            .map(|clause| (clause, components.of(clause.head.signed)))
            .any(|(clause, component)| {
                // One conditional element can stand for several atoms.
                let several = clause
                    .items
                    .iter()
                    .filter_map(Item::default)
                    .any(|other| !program.predicates.is_visible(other.signed));
                loops.contains(&component) && (!seen.insert(component) || several)
            })
    });
    let message = "atoms of this head may support each other (a head cycle), so shifting it may lose answer sets";
    suspect
        .take(MOST)
        .map(|written| program.about(written.id, message.to_owned()))
        .collect()
}

/// A cell `aa` is the constant, so the string `"aa"` in a rule never matches it.
fn unmatched_strings(program: &Program, schedule: &Schedule, terms: &mut Terms) -> Vec<Diagnostic> {
    let (tables, programs): (Vec<_>, Vec<_>) = program
        .active_sources()
        .into_iter()
        .map(|(_, source)| source)
        .partition(|source| source.is_table());
    let in_rules = schedule
        .all_clauses()
        .map(|id| program.clause(id))
        .flat_map(|clause| clause.frame.iter().map(|&term| (clause.statement, term)));
    let facts = programs
        .iter()
        .flat_map(|source| &source.facts)
        .flat_map(|facts| facts.iter());
    let in_facts = facts.flat_map(|(id, arguments)| arguments.iter().map(move |&term| (id, term)));
    let mut suspects = HashMap::new();
    for (statement, term) in
        in_rules
            .chain(in_facts)
            .take(if tables.is_empty() { 0 } else { usize::MAX })
    {
        let Shape::Text(text) = terms.shape(term) else {
            continue;
        };
        let text = text.to_owned();
        if let cell @ (Simple::Constant(_) | Simple::Integer(_)) = table::term(&text) {
            suspects
                .entry(terms.simple(&cell))
                .or_insert((statement, text));
        }
    }
    let mut warnings = Vec::new();
    for source in tables {
        for cell in source.facts.iter().flat_map(|facts| &facts.arguments) {
            if suspects.is_empty() || warnings.len() == MOST {
                return warnings;
            }
            if let Some((statement, text)) = suspects.remove(cell) {
                let message = format!(
                    "the string `\"{text}\"` can never match the cell `{text}` of {}",
                    source.name
                );
                warnings.push(
                    program
                        .about(statement, message)
                        .hint(format!("write `{text}` without quotes")),
                );
            }
        }
    }
    warnings
}
