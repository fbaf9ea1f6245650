//! What to call an IRI: its prefix, and its `rdfs:label` where that says more than the IRI does.

use hashbrown::{HashMap, HashSet};

use super::store::Program;
use super::term::{Prefixes, Shape, Term, Terms};
use crate::read::ontology::vocabulary::{Stated, Word};

pub struct Glossary {
    prefixes: Prefixes,
    labels: HashMap<Term, Label>,
    /// Who has each name of the form `prefix:'label'`.
    bearers: HashMap<String, Vec<Term>>,
    /// The same for the labels that are never shown, since their IRIs have better ones.
    other_bearers: HashMap<String, Vec<Term>>,
    /// The classes, properties and individuals that are declared to be such.
    declared: HashSet<Term>,
}

struct Label {
    text: String,
    language: Language,
}

/// The one to prefer comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Language {
    Unsaid,
    English,
    Other,
}

impl Program {
    pub fn glossary(&self, terms: &Terms) -> &Glossary {
        self.index
            .glossary
            .get_or_init(|| Glossary::new(self, terms))
    }
}

impl Glossary {
    fn new(program: &Program, terms: &Terms) -> Glossary {
        let mut glossary = Glossary {
            prefixes: program.prefixes(terms),
            labels: HashMap::new(),
            bearers: HashMap::new(),
            other_bearers: HashMap::new(),
            declared: declared(program, terms),
        };
        each_label(program, terms, |iri, label| glossary.add(iri, label, terms));

        for (&iri, label) in &glossary.labels {
            if let Some(name) = labelled(&glossary.prefixes, &terms.text_of(iri), label) {
                glossary.bearers.entry(name).or_default().push(iri);
            }
        }

        for bearers in glossary.bearers.values_mut() {
            prefer_declared(bearers, &glossary.declared);
        }
        glossary
    }

    /// Of the labels in the best language, each IRI is shown with its first.
    fn add(&mut self, iri: Term, mut label: Label, terms: &Terms) {
        let Some(best) = self.labels.get_mut(&iri) else {
            self.labels.insert(iri, label);
            return;
        };
        if label.language < best.language {
            std::mem::swap(best, &mut label);
        }
        if let Some(name) = labelled(&self.prefixes, &terms.text_of(iri), &label) {
            self.other_bearers.entry(name).or_default().push(iri);
        }
    }

    /// `mouse:'left lung'`, or `mouse:MA_0000425` if there is no better name.
    pub fn name(&self, iri: Term, terms: &Terms) -> String {
        let whole = terms.text_of(iri);
        let short = match self.prefixes.split(&whole) {
            Some(parts) if !parts.local.is_empty() => format!("{}:{}", parts.prefix, parts.local),
            _ => format!("<{whole}>"),
        };
        let Some(label) = self.telling_label(iri, &whole) else {
            return short;
        };

        match labelled(&self.prefixes, &whole, label) {
            Some(name) if self.bearers[&name] == [iri] => name,
            _ => format!("{short} '{}'", label.text),
        }
    }

    /// The term as it is shown, and then any label that adds to that.
    pub fn with_label(&self, term: Term, terms: &Terms) -> String {
        match self.telling_label(term, &terms.text_of(term)) {
            Some(label) => format!("{} '{}'", terms.show(term), label.text),
            None => terms.show(term),
        }
    }

    /// The IRIs that `prefix:'label'` or `'label'` stands for, in no order.
    pub fn bearers(&self, typed: &str) -> Vec<Term> {
        let among = |all: &HashMap<String, Vec<Term>>| -> HashSet<Term> {
            let named = all
                .iter()
                .filter(|(name, _)| in_form_of(name, typed) == typed);
            named.flat_map(|(_, bearers)| bearers).copied().collect()
        };
        let mut found = Vec::from_iter(among(&self.bearers));
        if found.is_empty() {
            found.extend(among(&self.other_bearers));
        }
        prefer_declared(&mut found, &self.declared);
        found
    }

    /// All names that have the same of those two forms as `typed`.
    pub fn names_like(&self, typed: &str) -> impl Iterator<Item = &str> {
        self.bearers.keys().map(move |name| in_form_of(name, typed))
    }

    fn telling_label(&self, iri: Term, whole: &str) -> Option<&Label> {
        let label = self.labels.get(&iri)?;
        let local = whole.rsplit(['#', '/']).next().unwrap_or_default();

        let letters = |text: &str| {
            text.replace(|letter: char| !letter.is_alphanumeric(), "")
                .to_lowercase()
        };
        let is_code = local.contains(|letter: char| letter.is_ascii_digit());
        let is_mere_translation = label.language == Language::Other && !is_code;
        if is_mere_translation || letters(local) == letters(&label.text) {
            return None;
        }
        Some(label)
    }
}

fn labelled(prefixes: &Prefixes, iri: &str, label: &Label) -> Option<String> {
    Some(format!("{}:'{}'", prefixes.split(iri)?.prefix, label.text))
}

/// `name` without its prefix, if `typed` has none.
fn in_form_of<'n>(name: &'n str, typed: &str) -> &'n str {
    match name.split_once(':') {
        Some((_, label)) if typed.starts_with('\'') => label,
        _ => name,
    }
}

/// The node for a synonym may have the label of a class, and does not take that from it.
fn prefer_declared(bearers: &mut Vec<Term>, declared: &HashSet<Term>) {
    if bearers.iter().any(|iri| declared.contains(iri)) {
        bearers.retain(|iri| declared.contains(iri));
    }
}

fn declared(program: &Program, terms: &Terms) -> HashSet<Term> {
    let mut declared = HashSet::new();
    program.each_declaration(terms, |_, subject| {
        declared.insert(subject);
    });
    declared
}

fn each_label(program: &Program, terms: &Terms, mut visit: impl FnMut(Term, Label)) {
    program.each_stated(Stated::TRIPLE, |_, triple| {
        if let &[subject, predicate, object] = triple
            && terms.word(predicate) == Word::Rdfs("label")
            && let Shape::Text(_) = terms.shape(subject)
            && let Some(label) = label(object, terms)
        {
            visit(subject, label);
        }
    });
}

fn label(literal: Term, terms: &Terms) -> Option<Label> {
    let (text, language) = match terms.as_call(literal)? {
        ("text", &[text]) | ("typed", &[text, _]) => (text, Language::Unsaid),
        ("text", &[text, tag]) if terms.text_of(tag).split('-').next() == Some("en") => {
            (text, Language::English)
        }
        ("text", &[text, _]) => (text, Language::Other),
        _ => return None,
    };

    let text = terms.text_of(text);
    let words: Vec<_> = text.split_whitespace().collect();
    if words.is_empty() {
        return None;
    }
    let text = words.join(" ");
    Some(Label { text, language })
}
