//! Alignments as wholes: whether they fit the ontologies, and their text once mappings are dropped.

use hashbrown::HashSet;

use super::ids::{SourceId, StatementId};
use super::store::Program;
use super::term::Terms;
use crate::error::Diagnostic;
use crate::read::ontology::vocabulary::Stated;
use crate::words::{counted, joined};

impl Program {
    /// A note for each alignment among `sources` that maps what no triple mentions. Otherwise a
    /// namespace that is slightly off would look like an alignment without conflicts.
    pub fn stray_mappings(&self, sources: &[SourceId], terms: &Terms) -> Vec<Diagnostic> {
        let sources = sources.iter().map(|&id| self.source(id));
        let alignments: Vec<_> = sources
            .filter(|source| source.original().is_some())
            .collect();
        let mut mentioned = HashSet::new();
        if !alignments.is_empty() {
            self.each_stated(Stated::TRIPLE, |_, triple| {
                mentioned.extend(triple.iter().copied())
            });
        }
        if mentioned.is_empty() {
            return Vec::new();
        }

        let mut notes = Vec::new();
        for alignment in alignments {
            let mappings = alignment.blocks()[0].iter();
            let mut strays = mappings.filter_map(|(statement, mapping)| {
                let mut entities = [mapping[0], mapping[2]].into_iter();
                let stray = entities.find(|entity| !mentioned.contains(entity))?;
                Some((statement, stray))
            });
            if let Some((first, entity)) = strays.next() {
                let mappings = counted(1 + strays.count(), "mapping");
                let message = format!(
                    "an entity of {mappings} is in no loaded ontology, such as {}",
                    terms.in_full(entity)
                );
                notes.push(self.about(first, message).note());
            }
        }
        notes
    }
}
