//! What is different about the suspects of an ontology.

use hashbrown::{HashMap, HashSet};

use super::weight::Weight;
use crate::program::term::Terms;
use crate::program::{Program, StatementId};
use crate::read::ontology::vocabulary::Stated;

#[derive(Default)]
pub struct Axioms {
    /// Each mapping weighs as much as its confidence.
    pub mappings: HashMap<StatementId, Weight>,
    /// To drop one of these would only hide its class from the library.
    pub declarations: HashSet<StatementId>,
}

impl Axioms {
    pub fn of(program: &Program, terms: &Terms) -> Axioms {
        let mut axioms = Axioms::default();
        program.each_stated(Stated::MAPPING, |statement, mapping| {
            if let &[.., confidence] = mapping {
                let text = terms.text_of(confidence);
                let otherwise = if text.starts_with('-') {
                    Weight::ZERO
                } else {
                    Weight::ONE
                };
                axioms
                    .mappings
                    .insert(statement, Weight::parse(&text).unwrap_or(otherwise));
            }
        });

        program.each_declaration(terms, |statement, _| {
            axioms.declarations.insert(statement);
        });
        program.each_stated(Stated::ANNOTATION_PROPERTY, |statement, _| {
            axioms.declarations.insert(statement);
        });
        axioms
    }

    /// That of a suspect to which no `#suspect` gives one.
    pub fn usual_weight(&self, statement: StatementId) -> Weight {
        *self.mappings.get(&statement).unwrap_or(&Weight::ONE)
    }
}
