//! Programs as text. What clingo has too is written so that clingo reads it.

use std::fmt::{self, Debug, Display, Formatter};

use foursp::Value;

use super::syntax::*;

pub fn joined(parts: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let parts: Vec<_> = parts.into_iter().map(|part| part.to_string()).collect();
    parts.join(separator)
}

pub fn letter(value: Value) -> &'static str {
    match value {
        Value::False => "f",
        Value::Unknown => "u",
        Value::Inconsistent => "i",
        Value::True => "t",
    }
}

pub fn constant(value: Value) -> &'static str {
    match value {
        Value::False => "#false",
        Value::Unknown => "#unknown",
        Value::Inconsistent => "#incons",
        Value::True => "#true",
    }
}

pub fn inspection(literal: impl Display, values: &[Value]) -> String {
    let letters = values.iter().copied().map(letter);
    format!("{literal} in {{{}}}", joined(letters, ", "))
}

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(&self.statements, "\n"))
    }
}

/// A failing case is shown as text that can be pasted into foursp.
impl Debug for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let branches = self.body.iter().map(|items| joined(items, ", "));
        let body = joined(branches, "; ");

        let head = match &self.head {
            Head::Literal(literal) => literal.to_string(),
            Head::Choice(choice) => choice.to_string(),
            Head::Constraint => return write!(f, ":- {body}."),
        };
        if body.is_empty() {
            write!(f, "{head}.")
        } else {
            write!(f, "{head} :- {body}.")
        }
    }
}

impl Display for Choice {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(bound) = self.at_least {
            write!(f, "{bound} ")?;
        }
        write!(f, "{{ {} }}", joined(&self.options, "; "))?;
        if let Some(bound) = self.at_most {
            write!(f, " {bound}")?;
        }
        Ok(())
    }
}

/// A conditional literal takes in all that follows it, so it must be last in its conjunction.
impl Display for Item {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Item::Literal(literal) => write!(f, "{literal}"),
            Item::Not(literal) => write!(f, "not {literal}"),
            Item::Inspect(literal, values) => f.write_str(&inspection(literal, values)),
            Item::Constant(value) => f.write_str(constant(*value)),
            Item::Compare(left, relation, right) => write!(f, "{left} {relation} {right}"),
            Item::Aggregate(aggregate) => write!(f, "{aggregate}"),
            Item::Assign(variable, collection) => write!(f, "{variable} = {collection}"),
            Item::Conditional(polarity, conditional) => write!(f, "{polarity}{conditional}"),
        }
    }
}

impl Display for Aggregate {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.polarity)?;
        if let Some(Guard { relation, term }) = &self.left {
            write!(f, "{term} {relation} ")?;
        }
        write!(f, "{}", self.collection)?;
        if let Some(Guard { relation, term }) = &self.right {
            write!(f, " {relation} {term}")?;
        }
        Ok(())
    }
}

impl Display for Collection {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let function = match self.function {
            Function::Count => "#count",
            Function::Sum => "#sum",
            Function::SumPositive => "#sum+",
            Function::Min => "#min",
            Function::Max => "#max",
        };
        write!(f, "{function} {{ {} }}", joined(&self.elements, "; "))
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", joined(&self.tuple, ","), self.condition)
    }
}

impl Display for Conditional {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.literal, self.condition)
    }
}

/// With its `:`, unless it is empty.
impl Display for Condition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.literals().next().is_none() {
            return Ok(());
        }
        let present = self.present.iter().map(Literal::to_string);
        let absent = self.absent.iter().map(|literal| format!("not {literal}"));
        write!(f, " : {}", joined(present.chain(absent), ", "))
    }
}

impl Display for Polarity {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Polarity::Plain => Ok(()),
            Polarity::Not => f.write_str("not "),
        }
    }
}

impl Display for Relation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Relation::Equal => "=",
            Relation::Unequal => "!=",
            Relation::Less => "<",
            Relation::AtMost => "<=",
            Relation::Greater => ">",
            Relation::AtLeast => ">=",
        })
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.sign == Sign::Negative {
            f.write_str("-")?;
        }
        f.write_str(&self.predicate)?;
        if !self.arguments.is_empty() {
            write!(f, "({})", joined(&self.arguments, ","))?;
        }
        Ok(())
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Term::Symbol(symbol) => write!(f, "{symbol}"),
            Term::Variable(variable) => write!(f, "{variable}"),
            Term::Successor(variable) => write!(f, "{variable}+1"),
        }
    }
}

impl Display for Symbol {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Symbol::Infimum => f.write_str("#inf"),
            Symbol::Number(number) => write!(f, "{number}"),
            Symbol::Supremum => f.write_str("#sup"),
        }
    }
}

impl Display for Variable {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Variable(name) = self;
        write!(f, "{name}")
    }
}
