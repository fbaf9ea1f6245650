//! Alignments as wholes: whether they fit the ontologies, and their text once mappings are dropped.

use hashbrown::HashSet;

use super::ids::{SourceId, StatementId};
use super::source::Source;
use super::store::Program;
use super::term::Terms;
use crate::error::Diagnostic;
use crate::read::ontology::vocabulary::Stated;
use crate::read::ontology::without_cells;
use crate::words::{counted, joined};

pub struct Alignment {
    pub text: String,
    /// How many mappings it has.
    pub mappings: usize,
    /// How many statements are dropped from other files, of which the text knows nothing.
    pub dropped_elsewhere: usize,
}

impl Program {
    /// The text of the alignment without the cells that are dropped, or are `to_be_dropped`.
    pub fn alignment(&self, to_be_dropped: &[StatementId]) -> Result<Alignment, Diagnostic> {
        debug_assert!(to_be_dropped.is_sorted());
        let is_gone =
            |id: &StatementId| self.is_dropped(*id) || to_be_dropped.binary_search(id).is_ok();
        let losses = |source: &Source| source.ids().iter().filter(is_gone).count();

        let source = self.alignment_meant(|source| losses(source) > 0)?;
        let cells = &source.blocks()[0].ids;
        let mut dropped: Vec<_> = (0..cells.len()).collect();
        dropped.retain(|&position| is_gone(&cells[position]));

        let all_losses: usize = self.active_sources().map(|(_, other)| losses(other)).sum();
        let original = source.original().expect("an alignment keeps its text");
        let Some(text) = without_cells(original, cells.len(), &dropped) else {
            let name = source.name();
            let message =
                format!("{name} has entities in its tags, so its cells cannot be cut out");
            return Err(Diagnostic::new(message));
        };
        Ok(Alignment {
            text,
            mappings: cells.len() - dropped.len(),
            dropped_elsewhere: all_losses - dropped.len(),
        })
    }

    /// The active alignments, in order.
    pub fn alignments(&self) -> impl Iterator<Item = &Source> {
        let sources = self.active_sources().map(|(_, source)| source);
        sources.filter(|source| source.original().is_some())
    }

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

    /// The only alignment, or else the only one that has changed.
    fn alignment_meant(
        &self,
        has_changed: impl Fn(&Source) -> bool,
    ) -> Result<&Source, Diagnostic> {
        let all: Vec<_> = self.alignments().collect();
        let changed: Vec<_> = all
            .iter()
            .copied()
            .filter(|&source| has_changed(source))
            .collect();

        match (&all[..], &changed[..]) {
            ([only], _) | (_, [only]) => Ok(only),
            ([], _) => Err(Diagnostic::new(
                "no alignment is loaded, so none can be written",
            )),
            _ => {
                let names = joined(all.iter().map(|source| source.name()), ", ");
                let error =
                    Diagnostic::new(format!("it is not clear which alignment to write: {names}"));
                Err(error.hint("suspect one of them, so that only it loses mappings"))
            }
        }
    }
}
