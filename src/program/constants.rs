//! The values of `#const`, which hold for the whole program wherever they stand.

use hashbrown::HashMap;

use super::Program;
use super::builder::{Builder, Context};
use super::predicate::Predicates;
use super::source::Origin;
use super::term::{Term, Terms};
use crate::error::Diagnostic;
use crate::syntax::Fault;
use crate::syntax::ast::{Statement, TermKind};

pub fn evaluate(program: &Program, terms: &mut Terms) -> Result<HashMap<Term, Term>, Diagnostic> {
    let mut all: Vec<_> = program
        .active()
        .filter_map(|written| match &written.statement {
            Statement::Const(name, value) => Some((name.as_str(), (written.id, value))),
            _ => None,
        })
        .collect();
    // The last definition counts, and the command line has the last word.
    all.sort_by_key(|(_, (id, _))| program.source_of(*id).origin == Origin::Overrides);
    let mut waiting: std::collections::BTreeMap<_, _> = all.into_iter().collect();

    let mut constants = HashMap::new();
    while let Some((&name, &(id, value))) = waiting.first_key_value() {
        let waits = |kind: &TermKind| matches!(kind, TermKind::Function(name, parts) if parts.is_empty() && waiting.contains_key(name.as_str()));
        let ready: Vec<_> = waiting
            .iter()
            .filter(|(_, (_, value))| !value.any(&waits))
            .map(|(&name, &definition)| (name, definition))
            .collect();
        if ready.is_empty() {
            return Err(program.locate(
                id,
                Fault::new(
                    value.span,
                    format!("`{name}` rests on a constant that is defined by itself"),
                ),
            ));
        }
        for (name, (id, value)) in ready {
            waiting.remove(name);
            let (mut builder, predicates) = (Builder::default(), &mut Predicates::default());
            let mut cx = Context {
                terms,
                predicates,
                constants: &constants,
                statement: id,
                written: None,
                clauses: Vec::new(),
            };
            let not_one = || {
                Fault::new(value.span, format!("`{name}` needs exactly one value"))
                    .hint("use no variable, interval or undefined arithmetic")
            };
            let value = builder
                .term(value, &mut cx)
                .and_then(|slot| builder.value(slot).ok_or_else(not_one));
            constants.insert(
                terms.constant(name),
                value.map_err(|fault| program.locate(id, fault))?,
            );
        }
    }
    Ok(constants)
}
