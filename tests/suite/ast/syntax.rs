//! The shape of a program.

use foursp::Value;

/// One statement to a line, so that the statement at position 0 is on line 1.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Program {
    pub statements: Vec<Statement>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub head: Head,
    /// A disjunction. The body of a fact is one empty conjunction.
    pub body: Vec<Conjunction>,
}

pub type Conjunction = Vec<Item>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Head {
    Literal(Literal),
    Choice(Choice),
    Constraint,
}

/// `1 { p(L) : q(L); r } 2`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    pub at_least: Option<Term>,
    pub options: Vec<Conditional>,
    pub at_most: Option<Term>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    Literal(Literal),
    Not(Literal),
    Inspect(Literal, Vec<Value>),
    Constant(Value),
    Compare(Term, Relation, Term),
    Aggregate(Aggregate),
    /// `V = #sum { … }`
    Assign(Variable, Collection),
    /// `p(L) : q(L)`
    Conditional(Polarity, Conditional),
}

/// `not 1 < #count { … } <= 3`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Aggregate {
    pub polarity: Polarity,
    pub left: Option<Guard>,
    pub collection: Collection,
    pub right: Option<Guard>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guard {
    pub relation: Relation,
    pub term: Term,
}

/// `#sum { L,1 : p(L); 2 : q }`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Collection {
    pub function: Function,
    pub elements: Vec<Element>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    /// The first term is the weight.
    pub tuple: Vec<Term>,
    pub condition: Condition,
}

/// A literal, for each instance of a condition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conditional {
    pub literal: Literal,
    pub condition: Condition,
}

/// What stands after a `:`. It binds the variables that the rule's body does not.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Condition {
    pub present: Vec<Literal>,
    /// The literals under `not`.
    pub absent: Vec<Literal>,
}

/// Whether `not` stands in front.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    Plain,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Count,
    Sum,
    SumPositive,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    pub sign: Sign,
    pub predicate: String,
    pub arguments: Vec<Term>,
}

/// Whether classical negation stands in front.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Positive,
    Negative,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    Symbol(Symbol),
    Variable(Variable),
    /// `X+1`
    Successor(Variable),
}

/// A ground term. The derived order is the order on terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Infimum,
    Number(i64),
    Supremum,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variable(pub char);

impl Item {
    /// The literal, if the item gives its variables their values.
    pub fn binder(&self) -> Option<&Literal> {
        match self {
            Item::Literal(literal) => Some(literal),
            Item::Inspect(literal, values) if !values.contains(&Value::Unknown) => Some(literal),
            _ => None,
        }
    }

    /// Every literal, also those inside braces.
    pub fn literals(&self) -> Vec<&Literal> {
        match self {
            Item::Literal(literal) | Item::Not(literal) | Item::Inspect(literal, _) => {
                vec![literal]
            }
            Item::Constant(_) | Item::Compare(..) => Vec::new(),
            Item::Aggregate(Aggregate { collection, .. }) | Item::Assign(_, collection) => {
                let elements = collection.elements.iter();
                elements.flat_map(|one| one.condition.literals()).collect()
            }
            Item::Conditional(_, conditional) => {
                let condition = conditional.condition.literals();
                condition.chain([&conditional.literal]).collect()
            }
        }
    }
}

/// The variables to which a conjunction gives values, in order.
pub fn bound_by(conjunction: &[Item]) -> Vec<Variable> {
    let mut bound = Vec::new();
    for item in conjunction {
        if let Some(literal) = item.binder() {
            bound.extend(literal.variables());
        }
        if let Item::Assign(variable, _) = item {
            bound.push(*variable);
        }
    }
    bound.sort();
    bound.dedup();
    bound
}

impl Relation {
    /// The same relation with its sides exchanged.
    pub fn mirrored(self) -> Relation {
        match self {
            Relation::Equal | Relation::Unequal => self,
            Relation::Less => Relation::Greater,
            Relation::AtMost => Relation::AtLeast,
            Relation::Greater => Relation::Less,
            Relation::AtLeast => Relation::AtMost,
        }
    }
}

impl Symbol {
    pub fn number(self) -> i64 {
        match self {
            Symbol::Number(number) => number,
            other => panic!("the reference does no arithmetic on {other}"),
        }
    }
}

impl Condition {
    pub fn literals(&self) -> impl Iterator<Item = &Literal> {
        self.present.iter().chain(&self.absent)
    }
}

impl Literal {
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.arguments.iter().filter_map(|term| term.variable())
    }
}

impl Term {
    pub const fn number(number: i64) -> Term {
        Term::Symbol(Symbol::Number(number))
    }

    pub fn variable(self) -> Option<Variable> {
        match self {
            Term::Symbol(_) => None,
            Term::Variable(variable) | Term::Successor(variable) => Some(variable),
        }
    }
}
