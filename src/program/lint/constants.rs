//! A `:const` or `-c` whose name nothing uses, which is most likely mistyped.

use hashbrown::HashSet;

use crate::error::Diagnostic;
use crate::program::constants::definitions;
use crate::program::constants::has_only_overrides;
use crate::program::source::{Source, Written};
use crate::program::term::{Shape, Terms};
use crate::program::{Program, StatementId};
use crate::syntax::ast::Statement;
use crate::syntax::lexer::{Lexer, Token};

pub struct Unused {
    pub statement: StatementId,
    pub warning: Diagnostic,
}

/// The overrides whose names the program does not have, other than those `known` already.
pub fn unused_overrides(
    program: &Program,
    terms: &Terms,
    known: &HashSet<StatementId>,
) -> Vec<Unused> {
    if program.constants.is_empty() || has_only_overrides(program) {
        return Vec::new();
    }

    let mut unused = Vec::new();
    for definition in definitions(program).into_values() {
        let name = definition.name;
        if !definition.overrides
            || known.contains(&definition.statement)
            || names_in_use(program, terms).any(|used| used == name)
        {
            continue;
        }
        let warning = Diagnostic::new(format!("nothing uses the constant `{name}`"))
            .hint("it changes nothing until a fact or a rule has that name as a term")
            .suggest(name, names_in_use(program, terms));
        unused.push(Unused {
            statement: definition.statement,
            warning,
        });
    }
    unused
}

/// The names that a constant could replace, with repeats. Clauses cannot tell, since they have
/// the values in place of the names.
fn names_in_use<'a>(program: &'a Program, terms: &'a Terms) -> impl Iterator<Item = &'a str> {
    let in_rules = program
        .active()
        .flat_map(|written| bare_names(program.source_of(written.id), written));

    let in_facts = program
        .active_programs()
        .flat_map(Source::blocks)
        .flat_map(|facts| facts.iter())
        .filter(|&(id, _)| !program.is_dropped(id))
        .flat_map(|(_, row)| row)
        .filter_map(|&term| match terms.shape(term) {
            Shape::Function { name, .. } => Some(terms.spelling(name)),
            _ => None,
        });
    in_rules.chain(in_facts)
}

/// The names without arguments in a statement. An atom such as `p` passes for one too.
fn bare_names<'s>(source: &'s Source, written: &Written) -> Vec<&'s str> {
    let mut names = Vec::new();
    if written.is_link() {
        return names;
    }

    let tokens = Lexer::new(source.spelling(written));
    let mut tokens = tokens.map(|lexeme| lexeme.token).peekable();
    while let Some(token) = tokens.next() {
        if let Token::Name(name) = token
            && tokens.peek() != Some(&Token::Open)
        {
            names.push(name);
        }
    }

    // To define a name is not to use it.
    if matches!(written.statement, Statement::Const(..)) && !names.is_empty() {
        names.remove(0);
    }
    names
}
