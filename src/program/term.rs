//! Ground terms, interned to 32 bits so that rows are flat and equality is one comparison.

use std::cmp::Ordering;
use std::fmt::Write;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use crate::graph::Lists;
use crate::syntax::{Simple, ast::Operator, print::quoted};

/// An integer of up to 31 bits, or a tagged index into [`Terms`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Term(pub u32);

const CONSTANT: u32 = 0;
const TEXT: u32 = 2;
const COMPOUND: u32 = 4;
const WIDE: u32 = 6;

impl Term {
    pub const ZERO: Term = Term(1);
    pub const ONE: Term = Term(3);
    pub const INFIMUM: Term = Term(u32::MAX - 9);
    pub const SUPREMUM: Term = Term(u32::MAX - 1);

    fn tagged(tag: u32, index: usize) -> Term {
        Term((index as u32) << 3 | tag)
    }

    #[inline]
    fn small(self) -> Option<i32> {
        (self.0 & 1 == 1).then_some(self.0 as i32 >> 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name(u32);

pub enum Shape<'a> {
    Infimum,
    Integer(i64),
    Text(&'a str),
    /// A constant has no parts, and a tuple has the empty name.
    Function {
        negative: bool,
        name: Name,
        parts: &'a [Term],
    },
    Supremum,
}

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    NotInteger(Term),
    DivisionByZero,
    Overflow,
}

#[derive(Default)]
pub struct Terms {
    hasher: DefaultHashBuilder,
    letters: String,
    name_ends: Vec<usize>,
    names: HashTable<u32>,
    /// Each list is the name and sign in one word, then the parts.
    compounds: Lists<u32, Term>,
    compound_ids: HashTable<u32>,
    wide: Vec<i64>,
    wide_ids: HashMap<i64, Term>,
}

fn spelling<'a>(letters: &'a str, ends: &[usize], name: u32) -> &'a str {
    let start = name
        .checked_sub(1)
        .map_or(0, |before| ends[before as usize]);
    &letters[start..ends[name as usize]]
}

impl Terms {
    pub fn name(&mut self, text: &str) -> Name {
        let Terms {
            hasher,
            letters,
            name_ends,
            names,
            ..
        } = self;
        let spell = |name: &u32| spelling(letters, name_ends, *name);
        let entry = names.entry(
            hasher.hash_one(text),
            |name| spell(name) == text,
            |name| hasher.hash_one(spell(name)),
        );
        let name = *entry.or_insert(name_ends.len() as u32).get();
        if name as usize == name_ends.len() {
            letters.push_str(text);
            name_ends.push(letters.len());
        }
        Name(name)
    }

    pub fn spelling(&self, name: Name) -> &str {
        spelling(&self.letters, &self.name_ends, name.0)
    }

    /// How many terms a computation can have added.
    #[inline]
    pub fn computed(&self) -> usize {
        self.compounds.len() + self.wide.len()
    }

    #[inline]
    pub fn integer(&mut self, number: i64) -> Term {
        if (-1 << 30..1 << 30).contains(&number) {
            return Term((number as u32) << 1 | 1);
        }
        *self.wide_ids.entry(number).or_insert_with(|| {
            self.wide.push(number);
            Term::tagged(WIDE, self.wide.len() - 1)
        })
    }

    pub fn text(&mut self, text: &str) -> Term {
        Term::tagged(TEXT, self.name(text).0 as usize)
    }

    pub fn constant(&mut self, name: &str) -> Term {
        Term::tagged(CONSTANT, self.name(name).0 as usize)
    }

    pub fn simple(&mut self, simple: &Simple<'_>) -> Term {
        match simple {
            Simple::Integer(number) => self.integer(*number),
            Simple::Constant(name) => self.constant(name),
            Simple::Text(text) => self.text(text),
        }
    }

    pub fn function(&mut self, negative: bool, name: Name, parts: &[Term]) -> Term {
        if !negative && parts.is_empty() {
            return Term::tagged(CONSTANT, name.0 as usize);
        }
        let Terms {
            hasher,
            compounds,
            compound_ids,
            ..
        } = self;
        let key = (&Term(name.0 << 1 | u32::from(negative)), parts);
        let key_of = |id: &u32| (&compounds.get(*id)[0], &compounds.get(*id)[1..]);
        let entry = compound_ids.entry(
            hasher.hash_one(key),
            |id| key_of(id) == key,
            |id| hasher.hash_one(key_of(id)),
        );
        let id = *entry.or_insert(compounds.len() as u32).get() as usize;
        if id == compounds.len() {
            compounds.push([key.0].into_iter().chain(parts).copied());
        }
        Term::tagged(COMPOUND, id)
    }

    #[inline]
    pub fn shape(&self, term: Term) -> Shape<'_> {
        if let Some(number) = term.small() {
            return Shape::Integer(number.into());
        }
        let index = term.0 >> 3;
        match term.0 & 7 {
            CONSTANT => Shape::Function {
                negative: false,
                name: Name(index),
                parts: &[],
            },
            TEXT => Shape::Text(self.spelling(Name(index))),
            COMPOUND => {
                let words = self.compounds.get(index);
                Shape::Function {
                    negative: words[0].0 & 1 == 1,
                    name: Name(words[0].0 >> 1),
                    parts: &words[1..],
                }
            }
            _ if term == Term::INFIMUM => Shape::Infimum,
            _ if term == Term::SUPREMUM => Shape::Supremum,
            _ => Shape::Integer(self.wide[index as usize]),
        }
    }

    #[inline]
    pub fn as_integer(&self, term: Term) -> Option<i64> {
        match self.shape(term) {
            Shape::Integer(number) => Some(number),
            _ => None,
        }
    }

    /// The parts of `term`, if it is `name(…)` with `arity` of them.
    pub fn parts(&self, term: Term, name: Name, arity: usize) -> Option<&[Term]> {
        match self.shape(term) {
            Shape::Function {
                negative: false,
                name: found,
                parts,
            } if (found, parts.len()) == (name, arity) => Some(parts),
            _ => None,
        }
    }

    /// clingo's arithmetic, except that overflow is reported. A unary operator ignores `right`.
    pub fn calculate(
        &mut self,
        operator: Operator,
        left: Term,
        right: Term,
    ) -> Result<Term, Undefined> {
        if let (
            Operator::Negate,
            Shape::Function {
                negative,
                name,
                parts,
            },
        ) = (operator, self.shape(left))
        {
            let parts = parts.to_vec();
            return Ok(self.function(!negative, name, &parts));
        }
        let number = |term| self.as_integer(term).ok_or(Undefined::NotInteger(term));
        let (a, b) = (number(left)?, number(right)?);
        let result = match operator {
            Operator::Divide | Operator::Remainder if b == 0 => {
                return Err(Undefined::DivisionByZero);
            }
            Operator::Power if b < 0 && a == 0 => return Err(Undefined::DivisionByZero),
            Operator::Power if b < 0 => Some(0),
            // Past 64 only 0, 1 and -1 have powers that fit, and for them parity decides.
            Operator::Power => a.checked_pow(b.min(64 + b % 2) as u32),
            Operator::Negate => a.checked_neg(),
            Operator::Complement => Some(!a),
            Operator::Absolute => a.checked_abs(),
            Operator::Add => a.checked_add(b),
            Operator::Subtract => a.checked_sub(b),
            Operator::Multiply => a.checked_mul(b),
            Operator::Divide => a.checked_div(b),
            Operator::Remainder => Some(a.wrapping_rem(b)),
            Operator::And => Some(a & b),
            Operator::Or => Some(a | b),
            Operator::Xor => Some(a ^ b),
        };
        result
            .map(|number| self.integer(number))
            .ok_or(Undefined::Overflow)
    }

    /// clingo's order. Rules can nest terms without bound, so this does not recurse.
    #[inline]
    pub fn compare(&self, mut left: Term, mut right: Term) -> Ordering {
        if let (Some(left), Some(right)) = (left.small(), right.small()) {
            return left.cmp(&right);
        }
        let class = |shape: &Shape<'_>| match *shape {
            Shape::Infimum => 0,
            Shape::Integer(_) => 1,
            Shape::Function {
                negative,
                parts: [],
                ..
            } => 2 + u8::from(negative),
            Shape::Text(_) => 4,
            Shape::Function { negative, .. } => 5 + u8::from(negative),
            Shape::Supremum => 7,
        };
        while left != right {
            match (self.shape(left), self.shape(right)) {
                (one, other) if class(&one) != class(&other) => {
                    return class(&one).cmp(&class(&other));
                }
                (Shape::Integer(one), Shape::Integer(other)) => return one.cmp(&other),
                (Shape::Text(one), Shape::Text(other)) => return one.cmp(other),
                (
                    Shape::Function { name, parts, .. },
                    Shape::Function {
                        name: other,
                        parts: others,
                        ..
                    },
                ) => {
                    let order = (parts.len(), self.spelling(name))
                        .cmp(&(others.len(), self.spelling(other)));
                    match parts.iter().zip(others).find(|(one, other)| one != other) {
                        Some((&one, &other)) if order.is_eq() => (left, right) = (one, other),
                        _ => return order,
                    }
                }
                _ => break,
            }
        }
        Ordering::Equal
    }

    pub fn compare_rows(&self, left: &[Term], right: &[Term]) -> Ordering {
        match left.iter().zip(right).find(|(one, other)| one != other) {
            Some((&one, &other)) => self.compare(one, other),
            None => left.len().cmp(&right.len()),
        }
    }

    pub fn show(&self, term: Term) -> String {
        let mut text = String::new();
        self.write(term, &mut text);
        text
    }

    /// Writes `term` as clingo prints it.
    pub fn write(&self, mut term: Term, out: &mut String) {
        /// `f(X,X)` applied to itself sixty times is small in memory and endless in print.
        const LONGEST: usize = 1 << 24;
        let start = out.len();
        let mut open: Vec<(&[Term], &str)> = Vec::new();
        while out.len() - start < LONGEST {
            match self.shape(term) {
                Shape::Infimum => out.push_str("#inf"),
                Shape::Supremum => out.push_str("#sup"),
                Shape::Integer(number) => drop(write!(out, "{number}")),
                Shape::Text(text) => out.push_str(&quoted(text)),
                Shape::Function {
                    negative,
                    name,
                    parts,
                } => {
                    let name = self.spelling(name);
                    out.extend([if negative { "-" } else { "" }, name]);
                    if let [first, rest @ ..] = parts {
                        out.push('(');
                        open.push((
                            rest,
                            if name.is_empty() && rest.is_empty() {
                                ",)"
                            } else {
                                ")"
                            },
                        ));
                        term = *first;
                        continue;
                    } else if name.is_empty() {
                        out.push_str("()");
                    }
                }
            }
            loop {
                match open.pop() {
                    None => return,
                    Some(([], close)) => out.push_str(close),
                    Some(([next, rest @ ..], close)) => {
                        out.push(',');
                        open.push((rest, close));
                        term = *next;
                        break;
                    }
                }
            }
        }
        out.push('…');
    }
}
