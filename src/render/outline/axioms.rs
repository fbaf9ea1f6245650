//! What the lines of a proof say where it is shown as the axioms of an ontology.

use super::words::Words;
use crate::explain::explanation::Part;
use crate::explain::{Explanation, Step};
use crate::logic::Value;
use crate::words::{confidence, counted};

pub const NOT_DERIVED: &str = "it does not follow by the OWL rules";

/// The line of an axiom or of a step of the library's. Any other step has none here.
pub fn step_words(step: &Step) -> Option<Words<'_>> {
    let detail = step.detail();
    let claim = detail.sentence.as_ref().unwrap_or(&step.literal);
    let mut words = Words {
        label: claim.into(),
        ..Words::default()
    };

    match &detail.part {
        Part::Plain => return None,
        Part::Axiom(axiom) => {
            words.source = step.source.as_ref();
            if let Some(measure) = &axiom.confidence {
                words.bindings = format!("mapping {}", confidence(measure));
            }
        }
        Part::Presumption | Part::Bookkeeping => words.reason = "by the OWL rules".into(),
        Part::Inference | Part::Milestone => words.value = Some(Value::True),
    }
    Some(words)
}

/// The answer, if the proof ends in a step of the library's.
pub fn headline(explanation: &Explanation) -> Option<String> {
    let Explanation { literal, value, .. } = explanation;
    let verdict = explanation.verdict(explanation.steps.last()?)?;

    let grounds = grounds(explanation);
    Some(match &verdict.detail().sentence {
        Some(sentence) => format!("{literal} is {value}: {sentence}, as follows {grounds}."),
        None => format!("{literal} is {value}: it follows {grounds}."),
    })
}

/// `from 7 axioms and 2 mappings`
fn grounds(explanation: &Explanation) -> String {
    let axioms = explanation.axioms();
    let mappings = axioms
        .iter()
        .filter(|(_, axiom)| axiom.confidence.is_some())
        .count();

    let mut kinds = Vec::new();
    for (count, noun) in [(axioms.len() - mappings, "axiom"), (mappings, "mapping")] {
        if count > 0 {
            kinds.push(counted(count, noun));
        }
    }
    if kinds.is_empty() {
        return "by the OWL rules".to_owned();
    }
    format!("from {}", kinds.join(" and "))
}

/// Why nothing is known of what only the library could conclude.
pub fn why_unknown(explanation: &Explanation) -> String {
    match &explanation.stranger {
        Some(name) => format!("{name} is no class or individual of the ontologies"),
        None => format!("{NOT_DERIVED}, which are incomplete"),
    }
}
