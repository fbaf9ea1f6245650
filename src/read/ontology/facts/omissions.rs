//! What a file says that the library ignores, or uses only in part. Each kind gets one note.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::error::{Diagnostic, Location};
use crate::read::Sink;
use crate::words::{counted, some_of};

/// Well within the depth of a term that can be saved and loaded again.
pub const DEEPEST_EXPRESSION: usize = 100;

const MOST_LINES: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Omission {
    // Whole axioms.
    Key,
    DataKey,
    EmptyProperty,
    Reflexivity,
    DisjointProperties,
    Rule,

    // Parts of them.
    Broken,
    TooLarge,
    SelfRestriction,
    Datatype,
    Counting,
    Recognition,

    // Mappings.
    Relation,
    CompoundEntity,
    CellAsTriples,
}

impl Omission {
    fn in_words(self, count: usize) -> String {
        let axioms = counted(count, "axiom");
        let mappings = counted(count, "mapping");
        let part = |what: &str| format!("ignored {what} in {axioms}");

        match self {
            Omission::Key => format!("ignored {axioms} with owl:hasKey"),
            Omission::DataKey => {
                format!("ignored {axioms} with an inverse functional data property")
            }
            Omission::EmptyProperty => format!("ignored {axioms} with a bottom property"),
            Omission::Reflexivity => format!("ignored {axioms} with owl:ReflexiveProperty"),
            Omission::DisjointProperties => {
                format!("ignored {axioms} with owl:AllDisjointProperties")
            }
            Omission::Rule => format!("ignored {}", counted(count, "SWRL rule")),

            Omission::Broken => part("a list or an expression that is broken or contains itself"),
            Omission::TooLarge => part(&format!(
                "an expression that is over {DEEPEST_EXPRESSION} deep or far larger than its file"
            )),
            Omission::SelfRestriction => part("owl:hasSelf"),
            Omission::Datatype => part("a restricted or complemented datatype"),
            Omission::Counting => {
                format!("used {axioms} only in part, as values are not counted past 1")
            }
            Omission::Recognition => format!(
                "used {axioms} only in part, as nothing is recognised by `only`, `max` or `exactly`"
            ),

            Omission::Relation => {
                format!("ignored {mappings} with a relation other than =, < and >")
            }
            Omission::CompoundEntity => format!("ignored the compound entities of {mappings}"),
            Omission::CellAsTriples => {
                format!("ignored {mappings}, as alignments are read only from XML")
            }
        }
    }
}

/// The lines of each kind, in order.
#[derive(Default)]
pub struct Omissions(BTreeMap<Omission, Vec<u32>>);

impl Omissions {
    pub fn add(&mut self, omission: Omission, line: u32) {
        self.0.entry(omission).or_default().push(line);
    }

    pub fn tell(self, file: &Arc<str>, sink: &mut dyn Sink) {
        for (omission, mut lines) in self.0 {
            let mut message = omission.in_words(lines.len());
            lines.dedup();
            if lines.len() > 1 {
                message += &format!(", at lines {}", some_of(&lines, MOST_LINES));
            }

            let first = Location {
                file: file.clone(),
                line: lines[0],
            };
            sink.note(Diagnostic::new(message).at(first).note());
        }
    }
}
