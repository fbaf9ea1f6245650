//! Interns terms, and takes them apart again.

use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};
use indexmap::IndexSet;

use super::patterns::Patterns;
use super::prefixes::Prefixes;
use crate::graph::Lists;
use crate::id::{Id, id_type};
use crate::syntax::Simple;
use crate::value::{Date, Decimal, Time};

/// A term of some [`Terms`]. An odd word holds an integer of up to 31 bits. An even word has a tag
/// in its three lowest bits, and above them an index into the list that the tag names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Term(pub u32);

const TAG_BITS: u32 = 3;
const CONSTANT: u32 = 0;
const TEXT: u32 = 2;
const COMPOUND: u32 = 4;
/// An integer that needs more than 31 bits, or from [`FIRST_DECIMAL`] on a number that is not
/// whole. The two highest indexes are `#inf` and `#sup`.
const WIDE: u32 = 6;
const FIRST_DECIMAL: usize = 1 << 28;

impl Term {
    pub const ZERO: Term = Term(1);
    pub const ONE: Term = Term(3);
    pub const INFIMUM: Term = Term(u32::MAX - 9);
    pub const SUPREMUM: Term = Term(u32::MAX - 1);

    fn tagged(tag: u32, index: impl Id) -> Term {
        Term(u32::new(index.index()) << TAG_BITS | tag)
    }

    #[inline]
    fn tag(self) -> u32 {
        self.0 % (1 << TAG_BITS)
    }

    #[inline]
    fn index<I: Id>(self) -> I {
        I::new((self.0 >> TAG_BITS).index())
    }

    /// The constant and the string.
    pub(super) fn spelt_as(name: Name) -> [Term; 2] {
        [Term::tagged(CONSTANT, name), Term::tagged(TEXT, name)]
    }

    /// The term for an integer that the word itself can hold.
    #[inline]
    pub(super) fn of_small_integer(number: i64) -> Option<Term> {
        const SMALL: std::ops::Range<i64> = -(1 << 30)..1 << 30;
        if !SMALL.contains(&number) {
            return None;
        }
        Some(Term((number as u32) << 1 | 1))
    }

    /// The integer that the word itself holds, which is the same term in every [`Terms`].
    #[inline]
    pub fn small_integer(self) -> Option<i32> {
        if self.0 & 1 == 0 {
            return None;
        }
        Some(self.0.cast_signed() >> 1)
    }
}

id_type! {
    /// The name of a constant or a function, or the content of a string.
    pub struct Name;
}

id_type! {
    /// A term that has parts or a sign.
    struct CompoundId;
}

/// The top of a term.
#[derive(Clone, Copy)]
pub enum Shape<'a> {
    Infimum,
    Integer(i64),
    /// It is not whole.
    Decimal(&'a Decimal),
    Text(&'a str),
    /// A constant has no parts, and a tuple has the empty name.
    Function {
        negative: bool,
        name: Name,
        parts: &'a [Term],
    },
    Supremum,
}

impl<'a> Shape<'a> {
    pub fn parts(self) -> &'a [Term] {
        match self {
            Shape::Function { parts, .. } => parts,
            Shape::Infimum
            | Shape::Integer(_)
            | Shape::Decimal(_)
            | Shape::Text(_)
            | Shape::Supremum => &[],
        }
    }
}

/// All names in one string.
#[derive(Default)]
struct Spellings {
    letters: String,
    ends: Vec<usize>,
}

impl Spellings {
    fn get(&self, name: Name) -> &str {
        let start = match name.index() {
            0 => 0,
            later => self.ends[later - 1],
        };
        &self.letters[start..self.ends[name]]
    }

    fn push(&mut self, text: &str) -> Name {
        self.letters.push_str(text);
        self.ends.push(self.letters.len());
        Name::new(self.ends.len() - 1)
    }
}

/// Terms are only ever added, so a [`Term`] stays valid.
#[derive(Default)]
pub struct Terms {
    hasher: DefaultHashBuilder,
    spellings: Spellings,
    names: HashTable<Name>,
    /// Each list is the name and sign in one word, then the parts.
    compounds: Lists<CompoundId, Term>,
    compound_ids: HashTable<CompoundId>,
    wide: Vec<i64>,
    wide_ids: HashMap<i64, Term>,
    decimals: IndexSet<Decimal, DefaultHashBuilder>,
    /// Whether a rule has a function, which may make decimals where there are none.
    has_calls: bool,
    pub(super) patterns: Patterns,
    /// Those with which terms are shown.
    pub(super) prefixes: Prefixes,
}

impl Terms {
    pub fn name(&mut self, text: &str) -> Name {
        if self.names.len() == self.names.capacity() {
            self.grow_names();
        }

        let entry = self.names.entry(
            self.hasher.hash_one(text),
            |&name| self.spellings.get(name) == text,
            |&name| self.hasher.hash_one(self.spellings.get(name)),
        );
        match entry {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => *place.insert(self.spellings.push(text)).get(),
        }
    }

    /// The name with this spelling, if there is one already.
    pub(super) fn known_name(&self, text: &str) -> Option<Name> {
        let is_same = |&name: &Name| self.spellings.get(name) == text;
        let found = self.names.find(self.hasher.hash_one(text), is_same);
        found.copied()
    }

    /// The table would rehash in its own order, and miss the cache at every spelling.
    #[cold]
    fn grow_names(&mut self) {
        let count = self.names.len();
        // Freed first, to keep the peak low. A capacity is rounded up to a power of two.
        self.names = HashTable::new();
        self.names = HashTable::with_capacity(count + 1);

        let hash = |&name: &Name| self.hasher.hash_one(self.spellings.get(name));
        for name in (0..count).map(Name::new) {
            self.names.insert_unique(hash(&name), name, hash);
        }
    }

    pub fn spelling(&self, name: Name) -> &str {
        self.spellings.get(name)
    }

    /// How many terms a computation can have added.
    #[inline]
    pub fn computed(&self) -> usize {
        self.compounds.len() + self.wide.len() + self.decimals.len() + self.spellings.ends.len()
    }

    #[inline]
    pub fn integer(&mut self, number: i64) -> Term {
        if let Some(small) = Term::of_small_integer(number) {
            return small;
        }

        *self.wide_ids.entry(number).or_insert_with(|| {
            self.wide.push(number);
            Term::tagged(WIDE, self.wide.len() - 1)
        })
    }

    /// An integer if it is whole, so that equal numbers are one term.
    pub fn number(&mut self, number: Decimal) -> Term {
        debug_assert!(number.can_be_term());
        if let Some(whole) = number.as_integer() {
            return self.integer(whole);
        }
        let (index, _) = self.decimals.insert_full(number);
        Term::tagged(WIDE, FIRST_DECIMAL + index)
    }

    /// Must be called before a rule with an `@` function runs.
    pub fn expect_calls(&mut self) {
        self.has_calls = true;
    }

    /// Whether a variable can come to stand for a decimal.
    pub fn may_have_decimals(&self) -> bool {
        self.has_calls || !self.decimals.is_empty()
    }

    pub fn text(&mut self, text: &str) -> Term {
        Term::tagged(TEXT, self.name(text))
    }

    pub fn constant(&mut self, name: &str) -> Term {
        Term::tagged(CONSTANT, self.name(name))
    }

    pub fn simple(&mut self, simple: &Simple<'_>) -> Term {
        match simple {
            Simple::Integer(number) => self.integer(*number),
            Simple::Number(number) => self.number(*number),
            Simple::Date(date) => self.date(*date),
            Simple::Time(time) => self.time(*time),
            Simple::Constant(name) => self.constant(name),
            Simple::Text(text) => self.text(text),
        }
    }

    fn date(&mut self, date: Date) -> Term {
        let parts = date.parts().map(|part| self.integer(part));
        let name = self.name(Date::NAME);
        self.function(false, name, &parts)
    }

    fn time(&mut self, time: Time) -> Term {
        let parts = [
            self.integer(time.hour.into()),
            self.integer(time.minute.into()),
            self.number(time.second()),
        ];
        let name = self.name(Time::NAME);
        self.function(false, name, &parts)
    }

    pub fn function(&mut self, negative: bool, name: Name, parts: &[Term]) -> Term {
        if !negative && parts.is_empty() {
            return Term::tagged(CONSTANT, name);
        }

        let top = Term(name.0 << 1 | u32::from(negative));
        let key_of = |&id: &CompoundId| {
            let words = self.compounds.get(id);
            (words[0], &words[1..])
        };
        let entry = self.compound_ids.entry(
            self.hasher.hash_one((top, parts)),
            |id| key_of(id) == (top, parts),
            |id| self.hasher.hash_one(key_of(id)),
        );

        let id = match entry {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => {
                let words = [top].into_iter().chain(parts.iter().copied());
                *place.insert(self.compounds.push(words)).get()
            }
        };
        Term::tagged(COMPOUND, id)
    }

    #[inline]
    pub fn shape(&self, term: Term) -> Shape<'_> {
        if let Some(number) = term.small_integer() {
            return Shape::Integer(number.into());
        }

        match term.tag() {
            CONSTANT => Shape::Function {
                negative: false,
                name: term.index(),
                parts: &[],
            },
            TEXT => Shape::Text(self.spelling(term.index())),
            COMPOUND => {
                let words = self.compounds.get(term.index());
                let Term(top) = words[0];
                Shape::Function {
                    negative: top & 1 == 1,
                    name: Name(top >> 1),
                    parts: &words[1..],
                }
            }
            _ if term == Term::INFIMUM => Shape::Infimum,
            _ if term == Term::SUPREMUM => Shape::Supremum,
            _ => match term.index::<usize>().checked_sub(FIRST_DECIMAL) {
                Some(index) => Shape::Decimal(&self.decimals[index]),
                None => Shape::Integer(self.wide[term.index::<usize>()]),
            },
        }
    }

    #[inline]
    pub fn as_integer(&self, term: Term) -> Option<i64> {
        match self.shape(term) {
            Shape::Integer(number) => Some(number),
            _ => None,
        }
    }

    #[inline]
    pub fn as_number(&self, term: Term) -> Option<Decimal> {
        match self.shape(term) {
            Shape::Integer(number) => Some(number.into()),
            Shape::Decimal(number) => Some(*number),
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
            } if found == name && parts.len() == arity => Some(parts),
            _ => None,
        }
    }
}
