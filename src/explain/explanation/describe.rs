//! Literals in the user's own words, from `#describe`.

use crate::engine::View;
use crate::program::clause::Clause;
use crate::program::predicate::Signed;
use crate::program::term::{Shape, Term, Terms};
use crate::syntax::ast::Statement;

/// The literal in the words of the first `#describe` that matches it.
pub fn sentence(view: &View<'_>, signed: Signed, arguments: &[Term]) -> Option<String> {
    for &id in &view.schedule.descriptions {
        let clause = view.program.clause(id);
        if clause.head.signed == signed
            && let Some(frame) = clause.unify(&clause.head, arguments, view.terms)
            && let Some(written) = view.program.written(clause.statement)
            && let Statement::Describe(_, template) = &written.statement
        {
            let value_of = |variable: &str| value(clause, &frame, variable, view.terms);
            return Some(fill(template, value_of));
        }
    }
    None
}

/// A string loses its quotes, since it stands in a sentence.
fn value(clause: &Clause, frame: &[Option<Term>], variable: &str, terms: &Terms) -> Option<String> {
    let (_, slot) = clause.variables().find(|(name, _)| &***name == variable)?;
    let term = frame[slot]?;
    match terms.shape(term) {
        Shape::Text(text) => Some(text.to_owned()),
        _ => Some(terms.show(term)),
    }
}

/// Puts a value in place of each `{Variable}`. It takes one pass, so braces in a value stay text.
fn fill(template: &str, value_of: impl Fn(&str) -> Option<String>) -> String {
    let mut sentence = String::new();
    let mut rest = template;
    while let Some((before, after)) = rest.split_once('{') {
        sentence.push_str(before);
        if let Some((variable, after)) = after.split_once('}')
            && let Some(value) = value_of(variable)
        {
            sentence.push_str(&value);
            rest = after;
        } else {
            sentence.push('{');
            rest = after;
        }
    }
    sentence + rest
}
