//! Terms as clingo prints them, with no more brackets than they need.

use std::fmt::{self, Display, Formatter};

use crate::syntax::ast::{Operator, Term, TermKind};
use crate::words::joined;

/// `text` as a string term.
pub fn quoted(text: &str) -> String {
    let mut quoted = String::with_capacity(text.len() + 2);
    quoted.push('"');
    for character in text.chars() {
        match character {
            '\\' => quoted.push_str("\\\\"),
            '"' => quoted.push_str("\\\""),
            '\n' => quoted.push_str("\\n"),
            _ => quoted.push(character),
        }
    }
    quoted.push('"');
    quoted
}

/// `name(a,b)`, a bare `name`, or the tuple `(a,)`.
pub fn call(name: &str, arguments: &[String]) -> String {
    match (name, arguments) {
        ("", [only]) => format!("({only},)"),
        (_, []) if !name.is_empty() => name.to_owned(),
        _ => format!("{name}({})", arguments.join(",")),
    }
}

/// A printed term, and the operator at its top if it has one.
type Operand = (String, Option<Operator>);

impl Operator {
    fn symbol(self) -> &'static str {
        match self {
            Operator::Negate | Operator::Subtract => "-",
            Operator::Complement => "~",
            Operator::Absolute => "|",
            Operator::Add => "+",
            Operator::Multiply | Operator::Multiple => "*",
            Operator::Divide => "/",
            Operator::Remainder => "\\",
            Operator::Power => "**",
            Operator::And => "&",
            Operator::Or => "?",
            Operator::Xor => "^",
            Operator::Call(call) => call.function.name(),
        }
    }

    /// A higher one binds tighter, as in the grammar.
    fn precedence(self) -> u8 {
        match self {
            Operator::Xor => 1,
            Operator::Or => 2,
            Operator::And => 3,
            Operator::Add | Operator::Subtract => 4,
            Operator::Multiply | Operator::Multiple | Operator::Divide | Operator::Remainder => 5,
            Operator::Power => 6,
            Operator::Negate | Operator::Complement => 7,
            Operator::Absolute | Operator::Call(_) => 8,
        }
    }

    /// The operation on its printed operands.
    pub fn write(self, operands: &[Operand]) -> String {
        let symbol = self.symbol();
        let own = self.precedence();
        match operands {
            _ if matches!(self, Operator::Call(_)) => {
                let arguments = operands.iter().map(|(text, _)| text);
                format!("{symbol}({})", joined(arguments, ","))
            }
            [(inside, _)] if self == Operator::Absolute => format!("|{inside}|"),
            [only] => format!("{symbol}{}", bracketed_below(own, only)),
            // Only `**` groups to the right.
            [left, right] if self == Operator::Power => {
                bracketed_below(own + 1, left) + symbol + &bracketed_below(own, right)
            }
            [left, right] => bracketed_below(own, left) + symbol + &bracketed_below(own + 1, right),
            _ => unreachable!("an operator has one operand or two"),
        }
    }
}

/// The operand, in brackets if it binds more loosely than `precedence`.
fn bracketed_below(precedence: u8, (text, top): &Operand) -> String {
    match top {
        Some(operator) if operator.precedence() < precedence => format!("({text})"),
        _ => text.clone(),
    }
}

fn operand(term: &Term) -> Operand {
    match &term.kind {
        TermKind::Operation(operator, _) => (term.to_string(), Some(*operator)),
        TermKind::Interval(_) => (format!("({term})"), None),
        _ => (term.to_string(), None),
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            TermKind::Integer(number) => write!(f, "{number}"),
            TermKind::Decimal(number) => write!(f, "{number}"),
            TermKind::Text(text) => f.write_str(&quoted(text)),
            TermKind::Variable(name) => f.write_str(name),
            TermKind::Anonymous => f.write_str("_"),
            TermKind::Infimum => f.write_str("#inf"),
            TermKind::Supremum => f.write_str("#sup"),
            TermKind::Function(name, parts) => {
                let arguments: Vec<_> = parts.iter().map(Term::to_string).collect();
                f.write_str(&call(name, &arguments))
            }
            TermKind::Operation(operator, parts) => {
                let operands: Vec<_> = parts.iter().map(operand).collect();
                f.write_str(&operator.write(&operands))
            }
            TermKind::Interval(ends) => {
                let [low, high] = &**ends;
                let (high, _) = operand(high);
                write!(f, "{low}..{high}")
            }
            TermKind::Pool(alternatives) => write_pool(f, alternatives),
        }
    }
}

/// `p(a;b)` if all alternatives are calls of one name, and otherwise `(a;b)`.
fn write_pool(f: &mut Formatter<'_>, alternatives: &[Term]) -> fmt::Result {
    let first_name = alternatives.first().and_then(called_name);
    if let Some(name) = first_name
        && alternatives
            .iter()
            .all(|call| called_name(call) == first_name)
    {
        let lists = alternatives.iter().map(|call| joined(call.parts(), ","));
        return write!(f, "{name}({})", joined(lists, ";"));
    }
    write!(f, "({})", joined(alternatives, ";"))
}

/// The name of a function term that is no tuple. In `p(;1)` the first has no parts.
fn called_name(term: &Term) -> Option<&str> {
    match &term.kind {
        TermKind::Function(name, _) if !name.is_empty() => Some(name),
        _ => None,
    }
}
