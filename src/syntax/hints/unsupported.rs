//! The parts of clingo's language that are refused by name.

use crate::syntax::lexer::Token;
use crate::syntax::{Fault, Span};

const INSTEAD_OF_SCRIPTS: &str = "compute the values beforehand, and load them as facts";
pub const INSTEAD_OF_THEORIES: &str = "they need clingo with that theory's propagator";

/// Fails if the `directive` at `span`, with `next` after it, is one of them.
pub fn refuse_unsupported(
    directive: &str,
    next: Option<Token<'_>>,
    span: Span,
) -> Result<(), Fault> {
    let (what, hint) = match directive {
        "#script" => ("scripts", INSTEAD_OF_SCRIPTS),
        "#theory" => ("theory atoms", INSTEAD_OF_THEORIES),
        "#program" => (
            "multi-shot programs",
            "only `#program base.` is read; unroll the steps with `time(1..n).`",
        ),
        // `#include <incmode>.`
        "#include" if next == Some(Token::Less) => {
            ("multi-shot programs", "unroll the steps with `time(1..n).`")
        }
        "#edge" => (
            "`#edge` directives",
            "derive reachability with rules, and forbid `reach(X,X)`",
        ),
        _ => return Ok(()),
    };
    Err(Fault::new(span, format!("{what} are not supported")).hint(hint))
}
