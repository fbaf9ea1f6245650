//! The values of `#const`, which hold for the whole program wherever they stand.

use std::collections::BTreeMap;

use hashbrown::HashMap;

use super::builder::{Builder, Context};
use super::clause::Slot;
use super::ids::StatementId;
use super::predicate::Predicates;
use super::prefixes;
use super::source::Origin;
use super::store::Program;
use super::term::{Term, Terms};
use crate::error::Diagnostic;
use crate::syntax::Fault;
use crate::syntax::ast::{self, Precedence, Statement, TermKind};

#[derive(Clone, Copy)]
pub struct Definition<'p> {
    pub name: &'p str,
    pub value: &'p ast::Term,
    pub statement: StatementId,
    /// Whether it comes from `:const` or `-c`.
    pub overrides: bool,
    precedence: Precedence,
}

impl Definition<'_> {
    fn rank(&self) -> (bool, Precedence) {
        (self.overrides, self.precedence)
    }

    /// `#const a = a.` leaves the name as it is.
    fn is_idle(&self) -> bool {
        matches!(&self.value.kind, TermKind::Function(name, parts) if name == self.name && parts.is_empty())
    }
}

/// The definition that counts for each name: the last `:const` or `-c`, or else the last
/// `[override]`, or else the last of all.
pub fn definitions(program: &Program) -> BTreeMap<&str, Definition<'_>> {
    let mut counting = BTreeMap::<&str, Definition<'_>>::new();
    for written in program.active() {
        let Statement::Const(name, value, precedence) = &written.statement else {
            continue;
        };
        let definition = Definition {
            name,
            value,
            statement: written.id,
            overrides: *program.source_of(written.id).origin() == Origin::Override,
            precedence: *precedence,
        };
        let is_overruled = counting
            .get(definition.name)
            .is_some_and(|other| other.rank() > definition.rank());
        if !is_overruled {
            counting.insert(name, definition);
        }
    }
    counting
}

/// The value of each constant, and the namespace of each prefix. A constant may be defined by
/// others, in any order.
pub fn evaluate(program: &Program, terms: &mut Terms) -> Result<HashMap<Term, Term>, Diagnostic> {
    let mut waiting = definitions(program);
    waiting.retain(|_, definition| !definition.is_idle());
    let mut constants = prefixes::as_constants(&program.bind_prefixes(program.active())?, terms);

    while let Some((_, &first)) = waiting.first_key_value() {
        let is_waiting = |kind: &TermKind| match kind {
            TermKind::Function(name, parts) => parts.is_empty() && waiting.contains_key(&**name),
            _ => false,
        };
        let ready: Vec<_> = waiting
            .values()
            .copied()
            .filter(|definition| !definition.value.any(&is_waiting))
            .collect();
        if ready.is_empty() {
            let name = first.name;
            let message = format!("`{name}` rests on a constant that is defined by itself");
            return Err(program.locate(first.statement, Fault::new(first.value.span, message)));
        }

        for definition in ready {
            waiting.remove(definition.name);
            match value_of(definition, &constants, terms) {
                Ok(value) => {
                    constants.insert(terms.constant(definition.name), value);
                }
                // `-c n=m+1` comes before the file that defines `m`.
                Err(_) if has_only_overrides(program) && definition.value.any(&is_name) => {}
                Err(fault) => return Err(program.locate(definition.statement, fault)),
            }
        }
    }
    Ok(constants)
}

/// The command line gives its constants before its files.
pub fn has_only_overrides(program: &Program) -> bool {
    let mut sources = program.active_programs();
    sources.all(|source| *source.origin() == Origin::Override)
}

fn is_name(kind: &TermKind) -> bool {
    matches!(kind, TermKind::Function(_, parts) if parts.is_empty())
}

fn value_of(
    definition: Definition<'_>,
    constants: &HashMap<Term, Term>,
    terms: &mut Terms,
) -> Result<Term, Fault> {
    let mut builder = Builder::default();
    let slot = lower(definition.value, &mut builder, constants, terms)?;

    builder.value(slot).ok_or_else(|| {
        let message = format!("`{}` needs exactly one value", definition.name);
        Fault::new(definition.value.span, message)
            .hint("use no variable, interval or undefined arithmetic")
    })
}

/// The values of all the parts of a constant's `value`, as far as they have any.
pub fn parts_of(value: &ast::Term, program: &Program, terms: &mut Terms) -> Vec<Term> {
    let mut builder = Builder::default();
    // A definition that is overruled may have a mistake, which does no harm.
    let _ = lower(value, &mut builder, &program.constants, terms);
    builder.into_frame()
}

fn lower(
    value: &ast::Term,
    builder: &mut Builder,
    constants: &HashMap<Term, Term>,
    terms: &mut Terms,
) -> Result<Slot, Fault> {
    let mut cx = Context {
        terms,
        predicates: &mut Predicates::default(),
        constants,
        statement: StatementId::QUESTION,
        written: None,
        clauses: Vec::new(),
    };
    builder.term(value, &mut cx)
}
