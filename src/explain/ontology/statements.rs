//! Axioms, mappings and what the library concludes, each as one line.

use super::manchester::Manchester;
use crate::engine::View;
use crate::program::predicate::{Literal, Signed};
use crate::program::term::{Term, Terms};
use crate::program::{Program, StatementId};
use crate::read::ontology::vocabulary::{PAIR, Stated, Word};

/// A triple or a mapping.
#[derive(Clone, Debug)]
pub struct Axiom {
    pub text: String,
    /// That of a mapping.
    pub confidence: Option<String>,
}

/// The literal as an axiom, if it is one of the library's inputs.
pub fn axiom(
    program: &Program,
    terms: &Terms,
    signed: Signed,
    arguments: &[Term],
) -> Option<Axiom> {
    let is = |input| program.stated(input) == Some(signed);
    let words = || Words::new(program, terms);

    match *arguments {
        [subject, predicate, object] if is(Stated::TRIPLE) => Some(Axiom {
            text: words().triple(subject, predicate, object),
            confidence: None,
        }),
        [first, relation, second, confidence] if is(Stated::MAPPING) => Some(Axiom {
            text: words().mapping(first, relation, second),
            confidence: Some(terms.text_of(confidence)),
        }),
        _ => None,
    }
}

/// The axiom that a statement is, if it is one.
pub fn stated_axiom(program: &Program, terms: &Terms, statement: StatementId) -> Option<Axiom> {
    if !program.has_library() {
        return None;
    }
    let fact = program.ground_fact(statement)?;
    axiom(program, terms, fact.signed, &fact.arguments)
}

/// Whether the statement is a triple that only declares something, or helps to spell an axiom.
pub fn is_scaffolding(program: &Program, terms: &Terms, statement: StatementId) -> bool {
    let Some((signed, &[_, predicate, object])) = program.fact(statement) else {
        return false;
    };
    program.stated(Stated::TRIPLE) == Some(signed)
        && match terms.word(predicate) {
            Word::Rdf("type") => terms.word(object).is_declaration(),
            other => other.is_scaffolding(),
        }
}

/// The literal in words, if the library gives it a meaning that has some.
pub fn sentence(view: &View<'_>, signed: Signed, arguments: &[Term]) -> Option<String> {
    let program = view.program;
    if !program.has_library() {
        return None;
    }
    if let Some(axiom) = axiom(program, view.terms, signed, arguments) {
        return Some(axiom.text);
    }

    let name = match (&*program.predicates[signed].name, signed.is_negative()) {
        (name, false) => name,
        ("coherent", true) if is_known(view, "unsatisfiable", arguments) => "unsatisfiable",
        ("coherent", true) => "impossible",
        _ => return None,
    };

    let mut words = Words::new(program, view.terms);
    let sentence = match (name, arguments) {
        ("unsatisfiable", &[class]) => format!("{} can have no member", words.write(class)),
        ("impossible", &[individual]) => {
            format!("{} cannot exist as described", words.write(individual))
        }
        ("coherent", &[entity]) => format!("{} is coherent", words.write(entity)),

        ("isa" | "owl_is", &[subject, class]) => words.inclusion(subject, class)?,
        ("instanceOf", &[individual, class]) => words.infix(individual, "Type", class),
        ("sameAs", &[one, other]) => words.infix(one, "SameAs", other),
        ("holds" | "owl_holds", &[subject, property, value]) => {
            words.assertion(subject, property, value)
        }
        _ => return None,
    };
    Some(sentence)
}

/// An argument of a question to the library that is neither a class nor an individual, if it must be.
pub fn stranger(view: &View<'_>, literal: &Literal) -> Option<String> {
    let name = &*view.program.predicates[literal.signed].name;
    let is_about_entities = matches!(
        name,
        "unsatisfiable" | "impossible" | "isa" | "instanceOf" | "sameAs"
    );
    if !is_about_entities || !view.program.has_library() {
        return None;
    }
    let mut arguments = literal.arguments.iter();
    let &unknown = arguments.find(|&&argument| !is_known(view, "coherent", &[argument]))?;
    Some(view.terms.show(unknown))
}

fn is_known(view: &View<'_>, predicate: &str, arguments: &[Term]) -> bool {
    let signed = view
        .program
        .predicates
        .find(false, predicate, arguments.len());
    signed.is_some_and(|signed| view.entry(&Literal::new(signed, arguments)).is_some())
}

struct Words<'a> {
    terms: &'a Terms,
    manchester: Manchester<'a>,
}

impl<'a> Words<'a> {
    fn new(program: &'a Program, terms: &'a Terms) -> Words<'a> {
        let manchester = Manchester::new(program, terms);
        Words { terms, manchester }
    }

    fn write(&mut self, term: Term) -> String {
        self.manchester.write(term)
    }

    fn infix(&mut self, left: Term, keyword: &str, right: Term) -> String {
        format!("{} {keyword} {}", self.write(left), self.write(right))
    }

    fn assertion(&mut self, subject: Term, property: Term, value: Term) -> String {
        let property = self.write(property);
        self.infix(subject, &property, value)
    }

    fn triple(&mut self, subject: Term, predicate: Term, object: Term) -> String {
        let keyword = match self.terms.word(predicate) {
            Word::Rdf("type") => return self.typing(subject, object),
            Word::Owl("propertyChainAxiom") => return self.infix(object, "SubPropertyOf", subject),
            Word::Owl("disjointUnionOf") => {
                return format!(
                    "{} DisjointUnionOf {}",
                    self.write(subject),
                    self.manchester.list(object)
                );
            }

            Word::Rdfs("subClassOf") => "SubClassOf",
            Word::Rdfs("subPropertyOf") => "SubPropertyOf",
            Word::Rdfs("domain") => "Domain",
            Word::Rdfs("range") => "Range",
            Word::Owl("equivalentClass" | "equivalentProperty") => "EquivalentTo",
            Word::Owl("disjointWith" | "propertyDisjointWith") => "DisjointWith",
            Word::Owl("inverseOf") => "InverseOf",
            Word::Owl("sameAs") => "SameAs",
            Word::Owl("differentFrom") => "DifferentFrom",
            _ => return self.assertion(subject, predicate, object),
        };
        self.infix(subject, keyword, object)
    }

    fn typing(&mut self, subject: Term, class: Term) -> String {
        match (self.terms.word(class), self.terms.as_call(subject)) {
            (Word::Owl("AllDisjointClasses"), Some(("members", &[list]))) => {
                format!("DisjointClasses: {}", self.manchester.list(list))
            }
            (Word::Owl("AllDifferent"), Some(("members", &[list]))) => {
                format!("DifferentIndividuals: {}", self.manchester.list(list))
            }
            (
                Word::Owl("NegativePropertyAssertion"),
                Some(("holds", &[source, property, target])),
            ) => {
                format!("not ({})", self.assertion(source, property, target))
            }
            (word @ Word::Owl(name), _)
                if !word.is_declaration()
                    && let Some(characteristic) = name.strip_suffix("Property") =>
            {
                format!("{characteristic}: {}", self.write(subject))
            }
            _ => self.infix(subject, "Type", class),
        }
    }

    fn mapping(&mut self, first: Term, relation: Term, second: Term) -> String {
        match self.terms.text_of(relation).as_str() {
            "=" => self.infix(first, "EquivalentTo", second),
            "<" => self.infix(first, "SubClassOf", second),
            ">" => self.infix(second, "SubClassOf", first),
            other => self.infix(first, other, second),
        }
    }

    /// That every member of `subject` is in `class`.
    fn inclusion(&mut self, subject: Term, class: Term) -> Option<String> {
        if self.is_technical(subject, class) {
            return None;
        }
        let individuals = [subject, class].map(|term| self.manchester.individual(term));
        Some(match individuals {
            [Some(one), Some(other)] => self.infix(one, "SameAs", other),
            [Some(individual), None] => self.infix(individual, "Type", class),
            [None, _] => self.infix(subject, "SubClassOf", class),
        })
    }

    /// Whether an inclusion would only puzzle: it is about the witness of one value, in half of a
    /// list, or in what stands for a property being functional.
    fn is_technical(&self, subject: Term, class: Term) -> bool {
        let is_one_value = match self.terms.as_call(subject) {
            Some(("witness", &[_, filler, ..])) => self.manchester.individual(filler).is_some(),
            _ => false,
        };
        is_one_value
            || match self.terms.as_call(class) {
                Some(("max", &[Term::ONE, _, filler])) => {
                    self.terms.word(filler) == Word::Owl("Thing")
                }
                other => matches!(other, Some((PAIR, _))),
            }
    }
}
