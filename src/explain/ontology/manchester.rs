//! Terms in the Manchester syntax of OWL, which is what ontology editors show.

use crate::program::Program;
use crate::program::glossary::Glossary;
use crate::program::term::{Shape, Term, Terms};
use crate::read::ontology::vocabulary::{PAIR, Word};
use crate::syntax::print::quoted;
use crate::words::{first_of, joined};

/// A term that is deeper, or has more parts, is cut short. This recurses, which that makes safe.
const DEEPEST: usize = 12;
const MOST_PARTS: usize = 200;
/// The members of a list that are named.
const MOST_MEMBERS: usize = 12;
/// Those that are counted.
const MOST_COUNTED: usize = 1_000_000;

pub struct Manchester<'a> {
    terms: &'a Terms,
    glossary: &'a Glossary,
    depth: usize,
    parts_written: usize,
}

impl<'a> Manchester<'a> {
    pub fn new(program: &'a Program, terms: &'a Terms) -> Manchester<'a> {
        Manchester {
            terms,
            glossary: program.glossary(terms),
            depth: 0,
            parts_written: 0,
        }
    }

    pub fn write(&mut self, term: Term) -> String {
        self.parts_written += 1;
        let Some((name, parts)) = self.terms.as_call(term) else {
            return self.plain(term);
        };
        if self.depth == DEEPEST || self.parts_written > MOST_PARTS {
            return "…".to_owned();
        }

        self.depth += 1;
        let text = self.compound(term, name, parts);
        self.depth -= 1;
        text
    }

    /// The members of a list of pairs, with commas between them.
    pub fn list(&mut self, list: Term) -> String {
        let members = self.members(list, PAIR);
        let named = members.iter().take(MOST_MEMBERS);
        let named: Vec<_> = named.map(|&member| self.member(member)).collect();
        first_of(&named, MOST_MEMBERS, members.len())
    }

    /// The individual, if `class` is the one that has only it.
    pub fn individual(&self, class: Term) -> Option<Term> {
        match self.terms.as_call(class)? {
            ("one", &[individual]) => Some(individual),
            _ => None,
        }
    }

    fn plain(&self, term: Term) -> String {
        match self.terms.shape(term) {
            Shape::Text(_) => self.glossary.name(term, self.terms),
            _ => self.terms.in_full(term),
        }
    }

    fn compound(&mut self, term: Term, name: &str, parts: &[Term]) -> String {
        let text_of = |part| self.terms.text_of(part);
        match (name, parts) {
            ("and", [_, _]) => self.series(term, name, " and "),
            ("or" | PAIR, [_, _]) => self.union(term, name),
            ("complement", &[class]) => format!("not {}", self.operand(class)),
            ("one", &[individual]) => format!("{{{}}}", self.write(individual)),

            ("some", &[property, class]) if let Some(value) = self.individual(class) => {
                format!("{} value {}", self.write(property), self.write(value))
            }
            ("some" | "only", &[property, class]) => {
                format!("{} {name} {}", self.write(property), self.operand(class))
            }
            ("min" | "max" | "exactly", &[count, property, class]) => {
                let bound = format!("{} {name} {}", self.write(property), self.write(count));
                match self.terms.word(class) {
                    Word::Owl("Thing") => bound,
                    _ => format!("{bound} {}", self.operand(class)),
                }
            }

            ("inverse", &[property]) => format!("inverse {}", self.operand(property)),
            ("chain", [_, _]) => self.series(term, name, " o "),

            ("text", &[text]) => quoted(&text_of(text)),
            ("text", &[text, language]) => {
                format!("{}@{}", quoted(&text_of(text)), text_of(language))
            }
            ("typed", &[text, datatype]) => {
                format!("{}^^{}", quoted(&text_of(text)), self.write(datatype))
            }
            ("date", [_, _, _]) => text_of(term),
            ("family", &[family]) => format!("any {}", text_of(family)),
            ("blank", &[_, number]) => format!("[unnamed {}]", text_of(number)),

            ("witness", &[property, class, ref owner @ ..]) => self.witness(property, class, owner),
            _ => format!(
                "{name}({})",
                joined(parts.iter().map(|&part| self.write(part)), ", ")
            ),
        }
    }

    /// The members of `class` that are values of `property`, for anything or for an `owner`.
    fn witness(&mut self, property: Term, class: Term, owner: &[Term]) -> String {
        let mut value = format!("a value of {}", self.write(property));
        if let [owner] = owner {
            value += &format!(" for {}", self.member(*owner));
        }
        match self.terms.word(class) {
            Word::Owl("Thing") => format!("({value})"),
            _ => format!("({} as {value})", self.member(class)),
        }
    }

    fn union(&mut self, union: Term, name: &str) -> String {
        let members = self.members(union, name);
        if members
            .iter()
            .any(|&member| self.individual(member).is_none())
        {
            return self.series(union, name, " or ");
        }
        let named = members.iter().take(MOST_MEMBERS);
        let named: Vec<_> = named.map(|&member| self.member(member)).collect();
        format!("{{{}}}", first_of(&named, MOST_MEMBERS, members.len()))
    }

    fn series(&mut self, tree: Term, name: &str, separator: &str) -> String {
        let members = self.members(tree, name);
        let mut named: Vec<_> = members
            .iter()
            .take(MOST_MEMBERS)
            .map(|&one| self.operand(one))
            .collect();
        if members.len() > MOST_MEMBERS {
            named.push("…".to_owned());
        }
        named.join(separator)
    }

    /// A class among others, or the individual that it stands for.
    fn member(&mut self, class: Term) -> String {
        self.operand(self.individual(class).unwrap_or(class))
    }

    /// In brackets, unless it is one word or has its own.
    fn operand(&mut self, term: Term) -> String {
        let text = self.write(term);
        let needs_none = |name| {
            matches!(
                name,
                "text" | "typed" | "date" | "blank" | "witness" | "inverse"
            )
        };
        match self.terms.as_call(term) {
            Some((name, _)) if !needs_none(name) && !text.starts_with('{') => format!("({text})"),
            _ => text,
        }
    }

    /// The leaves of a tree of `name(_,_)`, in order.
    fn members(&self, tree: Term, name: &str) -> Vec<Term> {
        let mut members = Vec::new();
        let mut waiting = vec![tree];
        while members.len() < MOST_COUNTED
            && let Some(term) = waiting.pop()
        {
            match self.terms.as_call(term) {
                Some((found, &[left, right])) if found == name => waiting.extend([right, left]),
                _ => members.push(term),
            }
        }
        members
    }
}
