//! Literals, aggregates, bodies and whole statements.

use std::fmt::{self, Display, Formatter};

use super::term::quoted;
use crate::logic::Value;
use crate::syntax::ast::{
    Aggregate, Body, Comparison, Doubted, Element, External, Function, Head, Item, Literal,
    LiteralKind, Precedence, Sign, Signature, Statement, Suspicion, Term, Weight,
};
use crate::syntax::lexer::{Lexer, Token, can_be_negated};
use crate::words::joined;

impl Display for Comparison {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Comparison::Equal => "=",
            Comparison::Unequal => "!=",
            Comparison::Less => "<",
            Comparison::AtMost => "<=",
            Comparison::Greater => ">",
            Comparison::AtLeast => ">=",
        })
    }
}

impl Display for Sign {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Sign::Plain => "",
            Sign::Not => "not ",
            Sign::NotNot => "not not ",
        })
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Function::Count => "#count",
            Function::Sum => "#sum",
            Function::SumPositive => "#sum+",
            Function::Min => "#min",
            Function::Max => "#max",
        })
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.sign)?;
        match &self.kind {
            LiteralKind::Atom(atom) => write!(f, "{atom}"),
            LiteralKind::Compare(first, rest) => write_chain(f, first, rest),
            LiteralKind::Inspect(atom, values) => write!(f, "{atom} in {values}"),
            LiteralKind::Truth(value) => f.write_str(value.constant()),
        }
    }
}

fn write_chain(f: &mut Formatter<'_>, first: &Term, rest: &[(Comparison, Term)]) -> fmt::Result {
    // At the start of a literal `~` would read as `not`.
    let first = first.to_string();
    if first.starts_with('~') {
        write!(f, "({first})")?;
    } else {
        f.write_str(&first)?;
    }

    for (comparison, term) in rest {
        write!(f, " {comparison} {term}")?;
    }
    Ok(())
}

/// The term, in brackets if its `~` could be read as `not`.
fn leading(term: &Term) -> String {
    let text = term.to_string();
    let mut tokens = Lexer::new(&text).map(|lexeme| lexeme.token);
    if tokens.next() == Some(Token::Tilde) && can_be_negated(tokens.next()) {
        return format!("({text})");
    }
    text
}

impl Display for Element {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut parts = Vec::new();
        if !self.tuple.is_empty() {
            parts.push(joined(self.tuple.iter().map(leading), ","));
        }
        if let Some(literal) = &self.literal {
            parts.push(literal.to_string());
        }
        if !self.condition.is_empty() {
            parts.push(joined(&self.condition, ", "));
        }
        f.write_str(&parts.join(" : "))
    }
}

impl Display for Aggregate {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // Plain braces are usually written with bare bounds: `1 { a; b } 2`.
        let is_bare = |comparison| self.function.is_none() && comparison == Comparison::AtMost;

        match &self.left {
            Some((term, comparison)) if is_bare(*comparison) => write!(f, "{} ", leading(term))?,
            Some((term, comparison)) => write!(f, "{} {comparison} ", leading(term))?,
            None => {}
        }

        if let Some(function) = self.function {
            write!(f, "{function} ")?;
        }
        let elements = self.elements.iter().map(|element| match self.function {
            // Under a function the first part is the tuple, even if that is empty.
            Some(_) if element.tuple.is_empty() => format!(": {element}"),
            _ => element.to_string(),
        });
        write!(f, "{{ {} }}", joined(elements, "; "))?;

        match &self.right {
            Some((comparison, term)) if is_bare(*comparison) => write!(f, " {term}"),
            Some((comparison, term)) => write!(f, " {comparison} {term}"),
            None => Ok(()),
        }
    }
}

/// In a form that may be followed by anything.
impl Display for Item {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Item::Literal(literal) => write!(f, "{literal}"),
            Item::Conditional(element, _) if element.condition.is_empty() => {
                write!(f, "({element} : #true)")
            }
            Item::Conditional(element, _) => write!(f, "({element})"),
            Item::Aggregate(sign, aggregate) => write!(f, "{sign}{aggregate}"),
        }
    }
}

pub fn body(body: &Body) -> String {
    // At the end of the only conjunction, a condition has nothing to swallow.
    if let [conjunction] = &body[..]
        && let [before @ .., Item::Conditional(last, _)] = &conjunction[..]
        && !last.condition.is_empty()
    {
        let items = before.iter().map(Item::to_string);
        return joined(items.chain([last.to_string()]), ", ");
    }
    joined(body.iter().map(|items| joined(items, ", ")), "; ")
}

impl Display for Head {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Head::Literal(literal) => write!(f, "{literal}"),
            Head::Disjunction(elements) => f.write_str(&joined(elements, " | ")),
            Head::Choice(aggregate) => write!(f, "{aggregate}"),
        }
    }
}

impl Display for Weight {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&leading(&self.weight))?;
        if let Some(priority) = &self.priority {
            write!(f, "@{priority}")?;
        }
        for term in &self.terms {
            write!(f, ",{}", leading(term))?;
        }
        Ok(())
    }
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.negative {
            f.write_str("-")?;
        }
        write!(f, "{}/{}", self.name, self.arity)
    }
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Statement::Rule(Head::Disjunction(elements), items) if elements.is_empty() => {
                write!(f, ":- {}.", body(items))
            }
            Statement::Rule(head, items) => write!(f, "{head}{}.", optional(" :- ", body(items))),
            Statement::Weak(items, weight) => write!(f, ":~ {}. [{weight}]", body(items)),
            Statement::Optimize { maximize, elements } => {
                let directive = if *maximize { "#maximize" } else { "#minimize" };
                let elements = joined(elements.iter().map(weighted), "; ");
                write!(f, "{directive} {{ {elements} }}.")
            }
            Statement::ShowPredicate(None) => f.write_str("#show."),
            Statement::ShowPredicate(Some(signature)) => write!(f, "#show {signature}."),
            Statement::ShowTerm(term, items) => write_shown_term(f, term, items),
            Statement::ProjectPredicate(signature) => write!(f, "#project {signature}."),
            Statement::ProjectAtom(atom, items) => {
                write!(f, "#project {atom}{}.", optional(" : ", body(items)))
            }
            Statement::External(external) => write!(f, "{external}"),
            Statement::Const(name, value, Precedence::Default) => {
                write!(f, "#const {name} = {value}.")
            }
            Statement::Const(name, value, Precedence::Override) => {
                write!(f, "#const {name} = {value}. [override]")
            }
            Statement::Defined(signature) => write!(f, "#defined {signature}."),
            Statement::Include(path) => write!(f, "#include {}.", quoted(path)),
            Statement::Prefix(prefix) => {
                write!(f, "#prefix {}: {}.", prefix.name, quoted(&prefix.namespace))
            }
            Statement::IncludeOwl => write!(f, "#include <owl>."),
            Statement::Input(input) => write!(f, "{input}"),
            Statement::Hypothesis(atom, assumed) => {
                let value = Value::classical(*assumed).letter();
                write!(f, "#hyp not {atom} = {value}.")
            }
            Statement::Describe(atom, sentence) => {
                write!(f, "#describe {atom} {}.", quoted(sentence))
            }
            Statement::Suspect(suspicion) => write!(f, "{suspicion}"),
            Statement::Origin(names) => {
                let names = joined(names.iter().map(|name| quoted(name)), ", ");
                write!(f, "#origin{}.", optional(" ", names))
            }
            Statement::Dialect(dialect) => write!(f, "#dialect \"{dialect}\"."),
        }
    }
}

impl Display for External {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "#external {}{}.",
            self.atom,
            optional(" : ", body(&self.body))
        )?;
        match &self.value {
            Some(value) => write!(f, " [{value}]"),
            None => Ok(()),
        }
    }
}

impl Display for Suspicion {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.doubted {
            Doubted::Facts(atom) => write!(f, "#suspect {atom}")?,
            Doubted::File(name) => write!(f, "#suspect {}", quoted(name))?,
        }
        if let Some(weight) = &self.weight {
            write!(f, " weight {weight}")?;
        }
        write!(f, "{}.", optional(" : ", joined(&self.condition, ", ")))
    }
}

fn weighted((weight, condition): &(Weight, Vec<Literal>)) -> String {
    format!("{weight}{}", optional(" : ", joined(condition, ", ")))
}

fn write_shown_term(f: &mut Formatter<'_>, term: &Term, items: &Body) -> fmt::Result {
    // Without a body, the term `p/1` would be read back as a predicate.
    if items.iter().all(Vec::is_empty) && Signature::from_term(term).is_some() {
        return write!(f, "#show {term} : #true.");
    }
    write!(f, "#show {term}{}.", optional(" : ", body(items)))
}

/// `before` and `text`, or nothing if there is no text.
fn optional(before: &str, text: String) -> String {
    if text.is_empty() {
        text
    } else {
        format!("{before}{text}")
    }
}
