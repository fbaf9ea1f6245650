//! The steps of the grammar that take more than a line, most of them because they can fail.

use crate::error::closest;
use crate::logic::Value;
use crate::syntax::ast::{
    Body, Builtin, Call, Comparison, Doubted, External, Formula, Literal, LiteralKind, Operator,
    Precedence, Sign, Signature, Statement, Suspicion, Term, TermKind,
};
use crate::syntax::{Dialect, Fault, Span, hints, lexer};
use crate::value::Decimal;
use crate::words::{counted, joined};

/// `#suspect p/N` is spelt out with N arguments.
const MOST_ARGUMENTS: usize = 10_000;

/// What the grammar returns.
pub enum Parsed {
    Statement(Statement),
    Query(Body),
    Formula(Formula),
}

/// The body of a fact: one conjunction, of nothing.
pub fn empty_body() -> Body {
    vec![Vec::new()]
}

/// Atoms are parsed as terms, since `p(X)` may go on as `p(X) < Y`, and checked here.
pub fn atom(term: Term) -> Result<Term, Fault> {
    if term.is_atom() {
        Ok(term)
    } else {
        Err(hints::not_an_atom(&term))
    }
}

/// A term where a literal stands. `@contains(X,Y)` is short for `@contains(X,Y) = true`.
pub fn literal(term: Term) -> Result<LiteralKind, Fault> {
    match term.kind {
        TermKind::Operation(Operator::Call(call), _) if call.function.is_test() => {
            let truth = Term::function("true", Vec::new(), term.span)?;
            Ok(LiteralKind::Compare(term, vec![(Comparison::Equal, truth)]))
        }
        _ => Ok(LiteralKind::Atom(atom(term)?)),
    }
}

pub fn integer(digits: &str, span: Span) -> Result<i64, Fault> {
    lexer::integer(digits).ok_or_else(|| {
        Fault::new(span, "this integer does not fit in 64 bits")
            .hint("if it is an identifier, put it in double quotes")
    })
}

pub fn decimal(digits: &str, span: Span) -> Result<TermKind, Fault> {
    let Some(number) = Decimal::parse(digits) else {
        let most = Decimal::MOST_DIGITS;
        let hint = format!("a number has at most {most} digits, and 64 bits before its point");
        return Err(Fault::new(span, "this number has too many digits").hint(hint));
    };
    match number.as_integer() {
        Some(whole) => Ok(TermKind::Integer(whole)),
        None => Ok(TermKind::Decimal(number)),
    }
}

/// `@name(arguments)`, whose `@name` stands at `span`.
pub fn call(name: &str, arguments: Vec<Term>, span: Span) -> Result<TermKind, Fault> {
    let name = format!("@{name}");
    let Some(function) = Builtin::ALL.into_iter().find(|known| known.name() == name) else {
        let names = Builtin::ALL.map(Builtin::name);
        let hint = match closest(&name, names) {
            Some(close) => format!("did you mean `{close}`?"),
            None => format!("the functions are {}", joined(names, ", ")),
        };
        let message = format!("there is no `{name}`, and calls to scripts are not supported");
        return Err(Fault::new(span, message).hint(hint));
    };

    let allowed = function.arities();
    match u8::try_from(arguments.len()) {
        Ok(arity) if allowed.contains(&arity) => {
            let operator = Operator::Call(Call { function, arity });
            Ok(TermKind::Operation(operator, arguments))
        }
        _ => {
            let most = counted((*allowed.end()).into(), "argument");
            let message = match allowed.len() {
                1 => format!("`{name}` takes {most}"),
                2 => format!("`{name}` takes {} or {most}", allowed.start()),
                _ => format!("`{name}` takes {} to {most}", allowed.start()),
            };
            Err(Fault::new(span, message))
        }
    }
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

pub fn external(term: Term, body: Option<Body>, value: Option<Term>) -> Result<Statement, Fault> {
    Ok(Statement::External(Box::new(External {
        atom: atom(term)?,
        body: body.unwrap_or_else(empty_body),
        value,
    })))
}

/// What the word in brackets after a `#const` says. The parser warns of one that it does not know.
pub fn precedence(mark: Option<&str>) -> Precedence {
    match mark {
        Some("override") => Precedence::Override,
        _ => Precedence::Default,
    }
}

/// `#show term.`, whose term stands at `span`. As in clingo, `n/2` names a predicate, and `(n/2)`
/// is a quotient.
pub fn show(term: Term, span: Span) -> Statement {
    match Signature::from_term(&term) {
        Some(signature) if is_bare(&term, span) => Statement::ShowPredicate(Some(signature)),
        _ => Statement::ShowTerm(term, empty_body()),
    }
}

/// Whether a term that reads as a signature fills `span` with no bracket, and one `-` at most.
fn is_bare(signature: &Term, span: Span) -> bool {
    let [predicate, arity] = signature.parts() else {
        return false;
    };
    let unsigned = predicate.parts().first().unwrap_or(predicate);
    let TermKind::Function(name, _) = &unsigned.kind else {
        return false;
    };

    predicate.span.through(arity.span) == span
        && unsigned.span.end == predicate.span.end
        && unsigned.span.bytes().len() == name.len()
}

/// `#project term.`, which names a predicate or an atom.
pub fn project(term: Term) -> Result<Statement, Fault> {
    Ok(match Signature::from_term(&term) {
        Some(signature) => Statement::ProjectPredicate(signature),
        None => Statement::ProjectAtom(atom(term)?, empty_body()),
    })
}

/// The hypothesis that was parsed as the comparison `not q = t` or `not q < -true`.
pub fn hypothesis(literal: Literal) -> Result<Statement, Fault> {
    let span = literal.span;
    let malformed = || {
        Fault::new(span, "a hypothesis gives a default literal a value")
            .hint("write `not q = t` or `not q = f`; to assume q itself, add the fact `q.`")
    };

    let (Sign::Not, LiteralKind::Compare(subject, chain)) = (literal.sign, literal.kind) else {
        return Err(malformed());
    };
    let [(comparison, value)] = &chain[..] else {
        return Err(malformed());
    };
    let word = match (comparison, value.as_atom()) {
        (Comparison::Equal, Some((false, word, []))) => word,
        // The arrow's `-` was taken for a minus.
        (Comparison::Less, Some((true, word, []))) => word,
        _ => return Err(malformed()),
    };

    let assumed = match Value::parse(word) {
        Some(Value::True) => true,
        Some(Value::False) => false,
        _ => {
            return Err(Fault::new(value.span, "a hypothesis is t or f")
                .hint("it becomes i by itself when the model refutes it"));
        }
    };
    Ok(Statement::Hypothesis(atom(subject)?, assumed))
}

/// `#suspect`, which takes the name of a file, a predicate such as `says/3`, or a pattern.
pub fn suspicion(
    doubted: Term,
    weight: Option<Term>,
    condition: Vec<Literal>,
) -> Result<Statement, Fault> {
    let doubted = match (&doubted.kind, Signature::from_term(&doubted)) {
        (TermKind::Text(name), _) => Doubted::File(name.clone()),
        (_, Some(signature)) => Doubted::Facts(any_atom_of(&signature, doubted.span)?),
        (_, None) => Doubted::Facts(atom(doubted)?),
    };
    Ok(Statement::Suspect(Box::new(Suspicion {
        doubted,
        weight,
        condition,
    })))
}

/// `says(_,_,_)` for `says/3`.
fn any_atom_of(signature: &Signature, span: Span) -> Result<Term, Fault> {
    if signature.arity > MOST_ARGUMENTS {
        return Err(Fault::new(span, "these are too many arguments"));
    }
    let anything = Term::new(TermKind::Anonymous, span)?;
    let atom = Term::function(&signature.name, vec![anything; signature.arity], span)?;
    if signature.negative {
        return Term::operation(Operator::Negate, vec![atom], span);
    }
    Ok(atom)
}

pub fn suspect_weight(word: &str, span: Span, weight: Term) -> Result<Term, Fault> {
    if word != "weight" {
        return Err(Fault::new(span, format!("expected `weight`, not `{word}`"))
            .hint("the form is `#suspect says(S,_) weight W : trust(S,W).`"));
    }
    Ok(weight)
}
