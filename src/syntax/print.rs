//! Statements back to text. `;` between conjunctions is printed only for OR, and a conditional
//! literal goes in brackets when more follows, so the text means the same at the prompt.

use std::fmt::{self, Display, Formatter};

use super::ast::*;
use super::lexer;
use crate::words::joined;

pub fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('\n', "\\n")
    )
}

/// `name(a,b)`, a bare `name`, or the tuple `(a,)`.
pub fn call(name: &str, arguments: &[String]) -> String {
    match (name, arguments) {
        ("", [only]) => format!("({only},)"),
        (_, []) if !name.is_empty() => name.to_owned(),
        _ => format!("{name}({})", arguments.join(",")),
    }
}

impl Operator {
    fn symbol(self) -> &'static str {
        ["-", "~", "|", "+", "-", "*", "/", "\\", "**", "&", "?", "^"][self as usize]
    }

    fn precedence(self) -> u8 {
        [7, 7, 8, 4, 4, 5, 5, 5, 6, 3, 2, 1][self as usize]
    }

    /// The operation on printed operands, each with the operator at its top if it has one.
    pub fn write(self, operands: &[(String, Option<Operator>)]) -> String {
        let operand = |position: usize, tighter: bool| match &operands[position] {
            (text, Some(inner)) if inner.precedence() < self.precedence() + u8::from(tighter) => {
                format!("({text})")
            }
            (text, _) => text.clone(),
        };
        let to_the_right = self == Operator::Power;
        match operands {
            [(text, _)] if self == Operator::Absolute => format!("|{text}|"),
            [_] => format!("{}{}", self.symbol(), operand(0, false)),
            _ => format!(
                "{}{}{}",
                operand(0, to_the_right),
                self.symbol(),
                operand(1, !to_the_right)
            ),
        }
    }
}

fn operand(term: &Term) -> (String, Option<Operator>) {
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
            TermKind::Text(text) => f.write_str(&quoted(text)),
            TermKind::Variable(name) => f.write_str(name),
            TermKind::Anonymous => f.write_str("_"),
            TermKind::Infimum => f.write_str("#inf"),
            TermKind::Supremum => f.write_str("#sup"),
            TermKind::Function(name, parts) => f.write_str(&call(
                name,
                &parts.iter().map(Term::to_string).collect::<Vec<_>>(),
            )),
            TermKind::Operation(operator, parts) => {
                f.write_str(&operator.write(&parts.iter().map(operand).collect::<Vec<_>>()))
            }
            TermKind::Interval(ends) => write!(f, "{}..{}", ends[0], operand(&ends[1]).0),
            TermKind::Pool(parts) => {
                fn name(term: &Term) -> Option<&str> {
                    let TermKind::Function(name, parts) = &term.kind else {
                        return None;
                    };
                    (!name.is_empty() && !parts.is_empty()).then_some(name)
                }
                match parts
                    .first()
                    .and_then(name)
                    .filter(|&first| parts.iter().all(|part| name(part) == Some(first)))
                {
                    Some(name) => write!(
                        f,
                        "{name}({})",
                        joined(parts.iter().map(|part| joined(part.parts(), ",")), ";")
                    ),
                    None => write!(f, "({})", joined(parts, ";")),
                }
            }
        }
    }
}

impl Display for Comparison {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(["=", "!=", "<", "<=", ">", ">="][*self as usize])
    }
}

impl Display for Sign {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(["", "not ", "not not "][*self as usize])
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(["#count", "#sum", "#sum+", "#min", "#max"][*self as usize])
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.sign)?;
        match &self.kind {
            LiteralKind::Atom(atom) => write!(f, "{atom}"),
            LiteralKind::Compare(first, rest) => {
                // At the start of a literal `~` would read as `not`.
                let first = first.to_string();
                if first.starts_with('~') {
                    write!(f, "({first})")?
                } else {
                    f.write_str(&first)?
                }
                rest.iter()
                    .try_for_each(|(comparison, term)| write!(f, " {comparison} {term}"))
            }
            LiteralKind::Inspect(atom, values) => write!(f, "{atom} in {values}"),
            LiteralKind::Truth(value) => f.write_str(value.constant()),
        }
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let tuple = (!self.tuple.is_empty()).then(|| joined(&self.tuple, ","));
        let condition = (!self.condition.is_empty()).then(|| joined(&self.condition, ", "));
        let parts = [
            tuple,
            self.literal.as_ref().map(Literal::to_string),
            condition,
        ];
        f.write_str(&joined(parts.into_iter().flatten(), " : "))
    }
}

impl Display for Aggregate {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let bare = |comparison| self.function.is_none() && comparison == Comparison::AtMost;
        match &self.left {
            Some((term, comparison)) if bare(*comparison) => write!(f, "{term} ")?,
            Some((term, comparison)) => write!(f, "{term} {comparison} ")?,
            None => {}
        }
        let elements = self.elements.iter().map(|element| match self.function {
            Some(_) if element.tuple.is_empty() => format!(": {element}"),
            _ => element.to_string(),
        });
        self.function
            .iter()
            .try_for_each(|function| write!(f, "{function} "))?;
        write!(f, "{{ {} }}", joined(elements, "; "))?;
        match &self.right {
            Some((comparison, term)) if bare(*comparison) => write!(f, " {term}"),
            Some((comparison, term)) => write!(f, " {comparison} {term}"),
            None => Ok(()),
        }
    }
}

pub fn body(body: &Body) -> String {
    let item = |item: &Item, last: bool| match item {
        Item::Literal(literal) => literal.to_string(),
        Item::Conditional(element, _) if element.condition.is_empty() => {
            format!("({element} : #true)")
        }
        Item::Conditional(element, _) if last && body.len() == 1 => element.to_string(),
        Item::Conditional(element, _) => format!("({element})"),
        Item::Aggregate(sign, aggregate) => format!("{sign}{aggregate}"),
    };
    let conjunction = |items: &Vec<Item>| {
        joined(
            items
                .iter()
                .enumerate()
                .map(|(n, one)| item(one, n + 1 == items.len())),
            ", ",
        )
    };
    joined(body.iter().map(conjunction), "; ")
}

impl Display for Weight {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.weight)?;
        self.priority
            .iter()
            .try_for_each(|priority| write!(f, "@{priority}"))?;
        self.terms.iter().try_for_each(|term| write!(f, ",{term}"))
    }
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}{}/{}",
            if self.negative { "-" } else { "" },
            self.name,
            self.arity
        )
    }
}

/// `before` and `text`, or nothing if there is no text.
fn optional(before: &str, text: String) -> String {
    if text.is_empty() {
        text
    } else {
        format!("{before}{text}")
    }
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Statement::Rule(Head::Disjunction(none), items) if none.is_empty() => {
                write!(f, ":- {}.", body(items))
            }
            Statement::Rule(head, items) => {
                match head {
                    Head::Literal(literal) => write!(f, "{literal}")?,
                    Head::Disjunction(elements) => f.write_str(&joined(elements, " | "))?,
                    Head::Choice(aggregate) => write!(f, "{aggregate}")?,
                }
                write!(f, "{}.", optional(" :- ", body(items)))
            }
            Statement::Weak(items, weight) => write!(f, ":~ {}. [{weight}]", body(items)),
            Statement::Optimize { maximize, elements } => {
                let elements = elements.iter().map(|(weight, condition)| {
                    format!("{weight}{}", optional(" : ", joined(condition, ", ")))
                });
                write!(
                    f,
                    "#{}imize {{ {} }}.",
                    if *maximize { "max" } else { "min" },
                    joined(elements, "; ")
                )
            }
            Statement::ShowPredicate(None) => f.write_str("#show."),
            Statement::ShowPredicate(Some(signature)) => write!(f, "#show {signature}."),
            Statement::ShowTerm(term, items)
                if items.iter().all(Vec::is_empty) && Signature::from_term(term).is_some() =>
            {
                write!(f, "#show {term} : #true.")
            }
            Statement::ShowTerm(term, items) => {
                write!(f, "#show {term}{}.", optional(" : ", body(items)))
            }
            Statement::Const(name, value) => write!(f, "#const {name} = {value}."),
            Statement::Defined(signature) => write!(f, "#defined {signature}."),
            Statement::Include(path) => write!(f, "#include {}.", quoted(path)),
            Statement::Input(Input {
                negative,
                name,
                columns,
                path,
            }) => {
                let columns = columns.iter().map(|column| {
                    if lexer::is_constant(column) {
                        column.clone()
                    } else {
                        quoted(column)
                    }
                });
                write!(
                    f,
                    "#input {}{name}({}) from {}.",
                    if *negative { "-" } else { "" },
                    joined(columns, ", "),
                    quoted(path)
                )
            }
            Statement::Hypothesis(atom, assumed) => {
                write!(f, "#hyp not {atom} = {}.", if *assumed { "t" } else { "f" })
            }
            Statement::Describe(atom, sentence) => {
                write!(f, "#describe {atom} {}.", quoted(sentence))
            }
            Statement::Dialect(dialect) => write!(f, "#dialect \"{dialect}\"."),
        }
    }
}
