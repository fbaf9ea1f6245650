//! Rules and directives, with their heads, bodies and aggregates.

use super::input::Input;
use super::literal::{Comparison, Literal, Sign};
use super::signature::Signature;
use super::term::Term;
use crate::syntax::{Dialect, Span};

#[derive(Clone, Debug)]
pub enum Statement {
    /// A rule, a fact or a constraint.
    Rule(Head, Body),
    /// `:~ body. [weight]`
    Weak(Body, Box<Weight>),
    /// `#minimize` or `#maximize`: weights, each with its condition.
    Optimize {
        maximize: bool,
        elements: Vec<(Weight, Vec<Literal>)>,
    },
    /// `#show p/1.`, or `#show.`, which has no signature.
    ShowPredicate(Option<Signature>),
    /// `#show term : body.`
    ShowTerm(Term, Body),
    /// `#project p/1.`
    ProjectPredicate(Signature),
    /// `#project atom : body.`
    ProjectAtom(Term, Body),
    External(Box<External>),
    /// `#const name = value. [precedence]`
    Const(String, Term, Precedence),
    /// `#defined p/1.`
    Defined(Signature),
    /// `#include "path".`
    Include(String),
    /// `#include <owl>.`
    IncludeOwl,
    Input(Box<Input>),
    Prefix(Prefix),
    /// `#hyp`: the literal under `not`, and whether the default literal is assumed true.
    Hypothesis(Term, bool),
    /// `#describe atom "sentence".`
    Describe(Term, String),
    Suspect(Box<Suspicion>),
    /// `#origin "file", ….`: for `#suspect`, the statements up to the next one are from these files.
    Origin(Vec<String>),
    /// `#dialect`, which the parser obeys and does not pass on.
    Dialect(Dialect),
}

impl Statement {
    pub fn body(&self) -> Option<&Body> {
        match self {
            Statement::Rule(_, body)
            | Statement::Weak(body, _)
            | Statement::ShowTerm(_, body)
            | Statement::ProjectAtom(_, body) => Some(body),
            Statement::External(external) => Some(&external.body),
            _ => None,
        }
    }

    /// Whether its body has an OR.
    pub fn has_disjunctive_body(&self) -> bool {
        self.body().is_some_and(|body| body.len() > 1)
    }
}

/// Of the definitions of a constant, only the highest count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Default,
    Override,
}

/// `#prefix name: "namespace".`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prefix {
    pub name: String,
    pub namespace: String,
}

#[derive(Clone, Debug)]
pub enum Head {
    Literal(Literal),
    /// With no elements, this is a constraint.
    Disjunction(Vec<Element>),
    Choice(Box<Aggregate>),
}

/// A disjunction of conjunctions. A fact has one, which is empty.
pub type Body = Vec<Vec<Item>>;

/// A member of a conjunction.
#[derive(Clone, Debug)]
pub enum Item {
    Literal(Literal),
    /// `literal : condition`, which asks for the literal wherever the condition holds.
    Conditional(Box<Element>, Span),
    Aggregate(Sign, Box<Aggregate>),
}

/// `tuple : literal : condition`, of which each construct uses some parts.
#[derive(Clone, Debug)]
pub struct Element {
    pub tuple: Vec<Term>,
    pub literal: Option<Literal>,
    pub condition: Vec<Literal>,
}

impl Element {
    /// `literal : condition`
    pub fn conditional(literal: Literal, condition: Vec<Literal>) -> Element {
        Element {
            tuple: Vec::new(),
            literal: Some(literal),
            condition,
        }
    }

    /// `tuple : condition`, as an aggregate in a body has them.
    pub fn counted(tuple: Vec<Term>, condition: Vec<Literal>) -> Element {
        Element {
            tuple,
            literal: None,
            condition,
        }
    }
}

/// `left function { elements } right`
#[derive(Clone, Debug)]
pub struct Aggregate {
    /// `None` for plain braces, which count literals.
    pub function: Option<Function>,
    pub elements: Vec<Element>,
    pub left: Option<(Term, Comparison)>,
    pub right: Option<(Comparison, Term)>,
    pub span: Span,
}

impl Aggregate {
    pub fn bounds(&self) -> impl Iterator<Item = &Term> {
        let left = self.left.iter().map(|(bound, _)| bound);
        left.chain(self.right.iter().map(|(_, bound)| bound))
    }

    pub fn has_bounds(&self) -> bool {
        self.left.is_some() || self.right.is_some()
    }
}

/// What an aggregate makes of its tuples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Count,
    Sum,
    SumPositive,
    Min,
    Max,
}

/// `weight@priority, terms…`
#[derive(Clone, Debug)]
pub struct Weight {
    pub weight: Term,
    pub priority: Option<Term>,
    pub terms: Vec<Term>,
}

/// `#external atom : body. [value]`
#[derive(Clone, Debug)]
pub struct External {
    pub atom: Term,
    pub body: Body,
    pub value: Option<Term>,
}

/// `#suspect doubted weight W : condition.`
#[derive(Clone, Debug)]
pub struct Suspicion {
    pub doubted: Doubted,
    pub weight: Option<Term>,
    pub condition: Vec<Literal>,
}

#[derive(Clone, Debug)]
pub enum Doubted {
    /// Those that match this atom.
    Facts(Term),
    /// The facts and rules of the file with this name.
    File(String),
}
