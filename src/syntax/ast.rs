//! Statements as they were written.

use super::{Dialect, Fault, Span};
use crate::logic::{Value, ValueSet};

/// Written terms and formulas are walked recursively, so their depth is bounded.
pub const MAX_DEPTH: u16 = 256;

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
    depth: u16,
    pub has_pool: bool,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Integer(i64),
    Text(String),
    Variable(String),
    Anonymous,
    Infimum,
    Supremum,
    /// A constant has no arguments, and a tuple has no name.
    Function(String, Vec<Term>),
    Operation(Operator, Vec<Term>),
    Interval(Box<[Term; 2]>),
    Pool(Vec<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Negate,
    Complement,
    Absolute,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    And,
    Or,
    Xor,
}

impl Term {
    pub fn new(kind: TermKind, span: Span) -> Result<Term, Fault> {
        let mut term = Term {
            has_pool: matches!(kind, TermKind::Pool(_)),
            kind,
            span,
            depth: 0,
        };
        term.depth = deeper(term.parts().iter().map(|part| part.depth), span)?;
        term.has_pool |= term.parts().iter().any(|part| part.has_pool);
        Ok(term)
    }

    /// `name(a,b;c)`, which is a pool if it has several lists of arguments.
    pub fn call(name: &str, lists: Vec<Vec<Term>>, span: Span) -> Result<Term, Fault> {
        let calls = lists
            .into_iter()
            .map(|list| Term::new(TermKind::Function(name.to_owned(), list), span));
        Term::pool(calls.collect::<Result<_, _>>()?, span)
    }

    pub fn pool(alternatives: Vec<Term>, span: Span) -> Result<Term, Fault> {
        match <[Term; 1]>::try_from(alternatives) {
            Ok([only]) => Ok(only),
            Err(several) => Term::new(TermKind::Pool(several), span),
        }
    }

    pub fn parts(&self) -> &[Term] {
        match &self.kind {
            TermKind::Function(_, parts)
            | TermKind::Operation(_, parts)
            | TermKind::Pool(parts) => parts,
            TermKind::Interval(ends) => &ends[..],
            _ => &[],
        }
    }

    /// The same term around other parts, which must be no deeper than its own.
    pub fn with_parts(&self, parts: Vec<Term>) -> Term {
        let has_pool = parts.iter().any(|part| part.has_pool);
        let kind = match (&self.kind, parts) {
            (TermKind::Function(name, _), parts) => TermKind::Function(name.clone(), parts),
            (TermKind::Operation(operator, _), parts) => TermKind::Operation(*operator, parts),
            (other, parts) => parts
                .try_into()
                .map_or_else(|_| other.clone(), TermKind::Interval),
        };
        Term {
            kind,
            has_pool,
            ..*self
        }
    }

    pub fn any(&self, test: &impl Fn(&TermKind) -> bool) -> bool {
        test(&self.kind) || self.parts().iter().any(|part| part.any(test))
    }

    /// The term read as a classical literal: whether it is negative, its name and its arguments.
    pub fn as_atom(&self) -> Option<(bool, &str, &[Term])> {
        match &self.kind {
            TermKind::Function(name, arguments) if !name.is_empty() => {
                Some((false, name, arguments))
            }
            TermKind::Operation(Operator::Negate, operand) => {
                let (negative, name, arguments) = operand.first()?.as_atom()?;
                Some((!negative, name, arguments))
            }
            _ => None,
        }
    }

    /// Atoms are parsed as terms, since `p(X)` may go on as `p(X) < Y`, and checked here.
    pub fn into_atom(self) -> Result<Term, Fault> {
        fn is_atom(term: &Term) -> bool {
            match &term.kind {
                TermKind::Pool(parts) | TermKind::Operation(Operator::Negate, parts) => {
                    parts.iter().all(is_atom)
                }
                _ => term.as_atom().is_some(),
            }
        }
        if is_atom(&self) {
            Ok(self)
        } else {
            Err(super::hints::not_an_atom(&self))
        }
    }
}

fn deeper(parts: impl Iterator<Item = u16>, span: Span) -> Result<u16, Fault> {
    let depth = parts.max().map_or(0, |deepest| deepest + 1);
    if depth > MAX_DEPTH {
        let message = format!("this is nested more than {MAX_DEPTH} deep");
        return Err(Fault::new(span, message).hint("name the parts, and relate them with facts"));
    }
    Ok(depth)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub fn holds(self, order: std::cmp::Ordering) -> bool {
        match self {
            Comparison::Equal => order.is_eq(),
            Comparison::Unequal => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
        }
    }

    /// The comparison that holds when this one does not.
    pub fn negated(self) -> Comparison {
        use Comparison::*;
        [Unequal, Equal, AtLeast, Greater, AtMost, Less][self as usize]
    }

    /// The same comparison with its sides exchanged.
    pub fn mirrored(self) -> Comparison {
        use Comparison::*;
        [Equal, Unequal, Greater, AtLeast, Less, AtMost][self as usize]
    }
}

/// How many times `not` stands before something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sign {
    Plain,
    Not,
    NotNot,
}

impl Sign {
    pub fn negated(self) -> Sign {
        if self == Sign::Not {
            Sign::NotNot
        } else {
            Sign::Not
        }
    }

    pub fn apply(self, value: Value) -> Value {
        match self {
            Sign::Plain => value,
            Sign::Not => value.default_negate(),
            Sign::NotNot => value.default_negate().default_negate(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Literal {
    pub sign: Sign,
    pub kind: LiteralKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum LiteralKind {
    Atom(Term),
    Compare(Term, Vec<(Comparison, Term)>),
    Inspect(Term, ValueSet),
    Truth(Value),
}

impl Literal {
    pub fn negated(&self) -> Literal {
        Literal {
            sign: self.sign.negated(),
            ..self.clone()
        }
    }

    /// The atom, if the literal is one with no `not`.
    pub fn plain_atom(&self) -> Option<&Term> {
        match (&self.kind, self.sign) {
            (LiteralKind::Atom(atom), Sign::Plain) => Some(atom),
            _ => None,
        }
    }
}

/// `tuple : literal : condition`, of which each construct uses some parts.
#[derive(Clone, Debug)]
pub struct Element {
    pub tuple: Vec<Term>,
    pub literal: Option<Literal>,
    pub condition: Vec<Literal>,
}

impl Element {
    pub fn conditional(literal: Literal, condition: Vec<Literal>) -> Element {
        Element {
            tuple: Vec::new(),
            literal: Some(literal),
            condition,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Count,
    Sum,
    SumPositive,
    Min,
    Max,
}

#[derive(Clone, Debug)]
pub struct Aggregate {
    /// `None` for plain braces, which count literals.
    pub function: Option<Function>,
    pub elements: Vec<Element>,
    pub left: Option<(Term, Comparison)>,
    pub right: Option<(Comparison, Term)>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Item {
    Literal(Literal),
    Conditional(Box<Element>, Span),
    Aggregate(Sign, Box<Aggregate>),
}

/// A disjunction of conjunctions. A fact has one, which is empty.
pub type Body = Vec<Vec<Item>>;

#[derive(Clone, Debug)]
pub enum Head {
    Literal(Literal),
    /// With no elements, this is a constraint.
    Disjunction(Vec<Element>),
    Choice(Box<Aggregate>),
}

/// `weight@priority, terms…`
#[derive(Clone, Debug)]
pub struct Weight {
    pub weight: Term,
    pub priority: Option<Term>,
    pub terms: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub negative: bool,
    pub name: String,
    pub arity: usize,
}

impl Signature {
    /// `p/1` is parsed as a division, since `#show` also takes terms.
    pub fn from_term(term: &Term) -> Option<Signature> {
        let TermKind::Operation(Operator::Divide, operands) = &term.kind else {
            return None;
        };
        let (negative, name, []) = operands.first()?.as_atom()? else {
            return None;
        };
        let TermKind::Integer(arity) = operands.get(1)?.kind else {
            return None;
        };
        Some(Signature {
            negative,
            name: name.to_owned(),
            arity: arity.try_into().ok()?,
        })
    }
}

#[derive(Clone, Debug)]
pub struct Input {
    pub negative: bool,
    pub name: String,
    pub columns: Vec<String>,
    pub path: String,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Rule(Head, Body),
    Weak(Body, Box<Weight>),
    Optimize {
        maximize: bool,
        elements: Vec<(Weight, Vec<Literal>)>,
    },
    /// `#show.` has no signature.
    ShowPredicate(Option<Signature>),
    ShowTerm(Term, Body),
    Const(String, Term),
    Defined(Signature),
    Include(String),
    Input(Input),
    /// The literal under `not`, and whether the default literal is assumed true.
    Hypothesis(Term, bool),
    Describe(Term, String),
    Dialect(Dialect),
}

impl Statement {
    pub fn body_mut(&mut self) -> Option<&mut Body> {
        match self {
            Statement::Rule(_, body) | Statement::Weak(body, _) | Statement::ShowTerm(_, body) => {
                Some(body)
            }
            _ => None,
        }
    }

    pub fn has_disjunctive_body(&self) -> bool {
        matches!(self, Statement::Rule(_, body) | Statement::Weak(body, _) | Statement::ShowTerm(_, body) if body.len() > 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    Negate,
    Not,
    And,
    Or,
    Implies,
}

#[derive(Clone, Debug)]
pub enum Formula {
    Atom(Term),
    Truth(Value, Span),
    Compound {
        connective: Connective,
        operands: Vec<Formula>,
        depth: u16,
    },
}

impl Formula {
    pub fn compound(
        connective: Connective,
        operands: Vec<Formula>,
        span: Span,
    ) -> Result<Formula, Fault> {
        let depth_of = |formula: &Formula| match formula {
            Formula::Compound { depth, .. } => *depth,
            _ => 0,
        };
        Ok(Formula::Compound {
            depth: deeper(operands.iter().map(depth_of), span)?,
            connective,
            operands,
        })
    }
}

/// What the grammar returns. A first token says which is wanted, so that one parser serves all.
pub enum Parsed {
    Statement(Statement),
    Query(Body),
    Formula(Formula),
}
