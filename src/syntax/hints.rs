//! Syntax errors in the user's words.

use lalrpop_util::ParseError;

use super::ast::{Comparison, Literal, LiteralKind, Sign, Signature, Statement, Term, TermKind};
use super::lexer::{self, Spanned, Token};
use super::{Dialect, Fault, Span};
use crate::error::closest;
use crate::logic::Value;
use crate::words::shortened;

const DIRECTIVES: [&str; 20] = [
    "#true",
    "#false",
    "#unknown",
    "#incons",
    "#inf",
    "#sup",
    "#count",
    "#sum",
    "#min",
    "#max",
    "#minimize",
    "#maximize",
    "#show",
    "#const",
    "#defined",
    "#include",
    "#input",
    "#hyp",
    "#describe",
    "#dialect",
];

pub fn explain(
    error: ParseError<usize, Token<'_>, Fault>,
    text: &str,
    tokens: &[Spanned<'_>],
) -> Fault {
    let (at, expected) = match error {
        ParseError::User { error } => return known_slip(text, tokens).unwrap_or(error),
        ParseError::UnrecognizedEof { expected, .. } => (tokens.len(), expected),
        ParseError::UnrecognizedToken { token, expected } => {
            (tokens.partition_point(|t| t.0 < token.0), expected)
        }
        ParseError::ExtraToken { token } => (tokens.partition_point(|t| t.0 < token.0), Vec::new()),
        ParseError::InvalidToken { location } => {
            (tokens.partition_point(|t| t.0 < location), Vec::new())
        }
    };
    known_slip(text, &tokens[..tokens.len().min(at + 2)])
        .unwrap_or_else(|| misplaced(text, tokens, at, &expected))
}

/// Habits from other languages and from word processors.
fn known_slip(text: &str, tokens: &[Spanned<'_>]) -> Option<Fault> {
    tokens
        .iter()
        .enumerate()
        .find_map(|(position, &(start, token, end))| {
            let before = position.checked_sub(1).map(|position| tokens[position].1);
            let next = tokens.get(position + 1).filter(|next| next.0 == end);
            let (span, both) = (
                Span::new(start, end),
                Span::new(start, next.map_or(end, |next| next.2)),
            );
            let starts_literal = matches!(
                before,
                None | Some(Token::If | Token::Comma | Token::Semicolon | Token::Not)
            );
            let fault =
                |span, message: &str, hint: &str| Some(Fault::new(span, message).hint(hint));
            match (token, next.map(|next| next.1)) {
                (Token::Invalid, _) => Some(invalid(text, start)),
                (Token::Decimal, _) => fault(
                    span,
                    "numbers must be whole",
                    &format!(
                        "scale it to an integer, or write the string \"{}\"",
                        span.of(text)
                    ),
                ),
                (Token::UnclosedComment, _) => fault(
                    Span::new(start, start + 2),
                    "this comment is never closed",
                    "end it with `*%`",
                ),
                (Token::Backslash, Some(Token::Plus)) => {
                    fault(both, "`\\+` is Prolog's negation", "write `not`")
                }
                (Token::Backslash, Some(Token::Equal)) => {
                    fault(both, "`\\=` is Prolog's inequality", "write `!=`")
                }
                (Token::Equal, Some(Token::Less)) => {
                    fault(both, "`=<` is Prolog's comparison", "write `<=`")
                }
                (Token::Slash, Some(Token::Slash | Token::Times)) if before.is_none() => fault(
                    both,
                    "this is not how a comment starts",
                    "write `% a comment` or `%* a block *%`",
                ),
                (Token::Question, Some(Token::Minus)) if before.is_none() => fault(
                    both,
                    "a query cannot stand in a program",
                    "ask it at the prompt",
                ),
                (Token::Ampersand, Some(Token::Name(_))) if starts_literal => fault(
                    both,
                    "theory atoms are not supported",
                    "they need clingo with that theory's propagator",
                ),
                (Token::At, Some(Token::Name(_)))
                    if tokens.get(position + 2).is_none_or(|t| t.1 == Token::Open)
                        && !matches!(before, Some(Token::Integer(_) | Token::Variable(_))) =>
                {
                    fault(
                        both,
                        "calls to scripts are not supported",
                        "compute the values beforehand, and load them as facts",
                    )
                }
                (Token::Variable(name), Some(Token::Open)) => fault(
                    span,
                    &format!("`{name}` is a variable, so it cannot take arguments"),
                    &format!("names start in lower case: `{}`", lower_first(name)),
                ),
                (Token::Directive("#hide" | "#domain"), _) => fault(
                    span,
                    "this directive is from before clingo 4",
                    "write `#show.` for `#hide.`, and put a `#domain` literal in the bodies",
                ),
                (Token::Directive(name), _)
                    if !DIRECTIVES.contains(&name)
                        && !["#sum+", "#minimise", "#maximise", "#infimum", "#supremum"]
                            .contains(&name) =>
                {
                    let hint = closest(name, DIRECTIVES)
                        .map_or("comments start with `%`".to_owned(), |close| {
                            format!("did you mean `{close}`?")
                        });
                    fault(span, &format!("there is no `{name}`"), &hint)
                }
                _ => None,
            }
        })
}

fn invalid(text: &str, start: usize) -> Fault {
    let character = text
        .get(start..)
        .and_then(|rest| rest.chars().next())
        .unwrap_or('?');
    let (message, hint) = match character {
        '“' | '”' | '„' | '‘' | '’' => (
            format!("`{character}` is a curly quote"),
            "write a straight one: `\"`",
        ),
        '\'' | '`' => (
            "strings take double quotes".to_owned(),
            "write \"like this\"",
        ),
        '"' => (
            "this string is not closed on its line".to_owned(),
            "end it with `\"`; a line break in a string is `\\n`",
        ),
        '–' | '—' | '−' => (format!("`{character}` is a dash"), "write a minus: `-`"),
        '!' => (
            "`!` is not a negation here".to_owned(),
            "write `not p` for \"p is not known\", or `-p` for \"p is false\"",
        ),
        '#' => (
            "`#` starts a directive, such as `#show`".to_owned(),
            "comments start with `%`",
        ),
        '$' => (
            "constraint-programming terms with `$` are not supported".to_owned(),
            "use ordinary integer arithmetic",
        ),
        _ if character.is_alphabetic() => (
            format!("`{character}` cannot be part of a name"),
            "names use a-z, A-Z, 0-9 and `_`; put other text in double quotes",
        ),
        _ => (
            format!("`{}` has no meaning here", character.escape_debug()),
            "remove it, or put the text in double quotes",
        ),
    };
    Fault::new(Span::new(start, start + character.len_utf8()), message).hint(hint)
}

/// The token at `at`, or the end of the text, cannot follow those before it.
fn misplaced(text: &str, tokens: &[Spanned<'_>], at: usize, expected: &[String]) -> Fault {
    let spelt = |&(start, _, end): &Spanned<'_>| shortened(Span::new(start, end).of(text), 30);
    let last = at.checked_sub(1).map(|position| &tokens[position]);
    let found = tokens.get(at);
    let after_last = last.map_or(Span::default(), |last| Span::new(last.2, last.2));
    let span = found.map_or(after_last, |found| Span::new(found.0, found.2));
    let allows = |spelling: &str| {
        expected
            .iter()
            .any(|name| name.trim_matches('"') == spelling)
    };
    let unclosed = unclosed(&tokens[..at]);
    let on_new_line = Span::new(after_last.end as usize, span.start as usize)
        .of(text)
        .contains('\n');

    if allows(".") && unclosed.is_none() && (found.is_none() || on_new_line) {
        return Fault::new(after_last, "this statement does not end").hint("add a full stop `.`");
    }
    if let Some(open) = unclosed.filter(|_| {
        !allows("NAME") && found.is_none_or(|found| matches!(found.1, Token::Dot | Token::If))
    }) {
        let close = if open.1 == Token::Open { ")" } else { "}" };
        return Fault::new(
            Span::new(open.0, open.2),
            format!("this `{}` is never closed", spelt(open)),
        )
        .hint(format!("add the `{close}`"));
    }
    let message = match (last, found) {
        (Some(last), Some(found)) => format!("`{}` cannot follow `{}`", spelt(found), spelt(last)),
        (None, Some(found)) => format!("nothing starts with `{}`", spelt(found)),
        (Some(last), None) => format!("something is missing after `{}`", spelt(last)),
        (None, None) => "there is nothing here".to_owned(),
    };
    let hint = match (
        tokens.first().map(|token| token.1),
        found.map(|token| token.1),
    ) {
        (Some(Token::Directive("#input")), _) => {
            "the form is `#input says(source, \"Flight no\") from \"file.csv\".`"
        }
        (Some(Token::Directive("#const")), _) => "the form is `#const n = 8.`",
        (Some(Token::Directive("#include")), _) => "the form is `#include \"file.4sp\".`",
        (Some(Token::Directive("#dialect")), _) => {
            "the form is `#dialect \"4sp\".` or `#dialect \"clingo\".`"
        }
        (Some(Token::Directive("#describe")), _) => {
            "the form is `#describe flies(X) \"{X} can fly\".`"
        }
        _ if allows("[") && found.is_none() => {
            "a weak constraint ends with its weight: `:~ body. [weight@priority, terms]`"
        }
        (_, Some(Token::OpenBracket)) => "there are no lists; write a tuple `(a,b)`",
        (_, Some(Token::Name("is"))) => "write `=` for Prolog's `is`",
        (_, Some(Token::Name("mod"))) => "the remainder is `\\`",
        (_, Some(Token::Name("v"))) => "a disjunctive head is written `a | b`",
        (_, Some(Token::Arrow)) => "a rule is written `head :- body.`",
        (_, Some(Token::Close | Token::CloseBrace)) if unclosed.is_none() => {
            "this bracket was never opened"
        }
        (_, Some(Token::If)) if tokens[..at].iter().any(|token| token.1 == Token::If) => {
            "a rule has one `:-`; is a full stop missing before it?"
        }
        (_, Some(Token::Comma)) if allows(":-") && unclosed.is_none() => {
            "write one rule for each conclusion, or `a | b` for a disjunction"
        }
        _ if allows("NAME") && unclosed.is_some() => "a term belongs here, such as `a`, `1` or `X`",
        _ if allows("NAME") => "a literal belongs here, such as `p(X)` or `not q`",
        _ if unclosed.is_some() => {
            "separate arguments with `,`, and put text with spaces in double quotes"
        }
        _ => "separate literals with `,`, and end a statement with `.`",
    };
    Fault::new(span, message).hint(hint)
}

fn unclosed<'t, 'a>(tokens: &'t [Spanned<'a>]) -> Option<&'t Spanned<'a>> {
    let mut open = Vec::new();
    for token in tokens {
        match token.1 {
            Token::Open | Token::OpenBrace => open.push(token),
            Token::Close | Token::CloseBrace => drop(open.pop()),
            _ => {}
        }
    }
    open.pop()
}

pub fn refuse_unsupported(
    directive: &str,
    next: Option<Token<'_>>,
    span: Span,
) -> Result<(), Fault> {
    let (what, hint) = match directive {
        "#script" => (
            "scripts",
            "compute the values beforehand, and load them as facts",
        ),
        "#theory" => (
            "theory atoms",
            "they need clingo with that theory's propagator",
        ),
        "#program" => (
            "multi-shot programs",
            "only `#program base.` is read; unroll the steps with `time(1..n).`",
        ),
        "#include" if next == Some(Token::Less) => {
            ("multi-shot programs", "unroll the steps with `time(1..n).`")
        }
        "#external" => (
            "multi-shot programs and their `#external` atoms",
            "write a fact or a choice `{ a }.`, or `#defined a/0.` to leave it open",
        ),
        "#edge" => (
            "`#edge` directives",
            "derive reachability with rules, and forbid `reach(X,X)`",
        ),
        _ => return Ok(()),
    };
    Err(Fault::new(span, format!("{what} are not supported")).hint(hint))
}

pub fn lower_first(name: &str) -> String {
    let name = name.trim_start_matches('_');
    name.chars()
        .take(1)
        .flat_map(char::to_lowercase)
        .chain(name.chars().skip(1))
        .collect()
}

pub fn not_an_atom(term: &Term) -> Fault {
    match &term.kind {
        TermKind::Variable(name) => {
            Fault::new(term.span, format!("`{name}` is a variable, and a literal belongs here"))
                .hint(format!("names start in lower case: `{}`", lower_first(name)))
        }
        _ => Fault::new(term.span, format!("`{}` is not a literal", shortened(&term.to_string(), 40))).hint(
            "a literal is a name with optional arguments, such as `p` or `-p(1,a)`; names cannot contain `-`",
        ),
    }
}

pub fn integer(digits: &str, span: Span) -> Result<i64, Fault> {
    lexer::integer(digits, false).ok_or_else(|| {
        Fault::new(span, "this integer does not fit in 64 bits")
            .hint("if it is an identifier, put it in double quotes")
    })
}

pub fn value(word: &str, span: Span) -> Result<Value, Fault> {
    Value::parse(word).ok_or_else(|| {
        Fault::new(span, format!("`{word}` is not a truth value"))
            .hint("the values are t, f, u and i")
    })
}

pub fn signature(term: &Term) -> Result<Signature, Fault> {
    Signature::from_term(term).ok_or_else(|| {
        Fault::new(term.span, "expected a predicate").hint("write its name and arity: `edge/2`")
    })
}

pub fn dialect(name: &str, span: Span) -> Result<Dialect, Fault> {
    Dialect::parse(name).ok_or_else(|| {
        Fault::new(span, "there is no such dialect").hint("the dialects are \"4sp\" and \"clingo\"")
    })
}

pub fn hypothesis(literal: Literal) -> Result<Statement, Fault> {
    let malformed = Fault::new(literal.span, "a hypothesis gives a default literal a value")
        .hint("write `not q = t` or `not q = f`; to assume q itself, add the fact `q.`");
    let (Sign::Not, LiteralKind::Compare(atom, rest)) = (literal.sign, literal.kind) else {
        return Err(malformed);
    };
    let [(comparison, value)] = &rest[..] else {
        return Err(malformed);
    };
    let word = match (comparison, value.as_atom()) {
        (Comparison::Equal, Some((false, word, [])))
        | (Comparison::Less, Some((true, word, []))) => word,
        _ => return Err(malformed),
    };
    match Value::parse(word) {
        Some(assumed @ (Value::True | Value::False)) => Ok(Statement::Hypothesis(
            atom.into_atom()?,
            assumed == Value::True,
        )),
        _ => Err(Fault::new(value.span, "a hypothesis is t or f")
            .hint("it becomes i by itself when the model refutes it")),
    }
}
