//! Mistakes about what is a name, a variable or an atom.

use crate::syntax::Fault;
use crate::syntax::ast::{Term, TermKind};
use crate::words::shortened;

/// The name that a variable may have been meant as.
pub fn lower_first(variable: &str) -> String {
    let mut characters = variable.trim_start_matches('_').chars();
    match characters.next() {
        Some(first) => first.to_lowercase().chain(characters).collect(),
        None => String::new(),
    }
}

pub fn lower_case_hint(variable: &str) -> String {
    format!("names start in lower case: `{}`", lower_first(variable))
}

/// `term` stands where a literal belongs.
pub fn not_an_atom(term: &Term) -> Fault {
    if let TermKind::Variable(name) = &term.kind {
        let message = format!("`{name}` is a variable, and a literal belongs here");
        return Fault::new(term.span, message).hint(lower_case_hint(name));
    }

    let message = format!("`{}` is not a literal", shortened(&term.to_string(), 40));
    Fault::new(term.span, message).hint(
        "a literal is a name with optional arguments, such as `p` or `-p(1,a)`; \
         names cannot contain `-`",
    )
}
