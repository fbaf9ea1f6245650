//! The questions about all conflicts at once: what is to blame, and what to drop.

use std::path::Path;

use super::command::values::By;
use super::command::{Blaming, Format, WhyOptions};
use super::edit::saved_in_words;
use super::{Console, Done};
use crate::error::{Diagnostic, Location};
use crate::explain::Target;
use crate::explain::blame::{Grouping, Key};
use crate::mend::{RepairStatus, WholeRepair};
use crate::render::blame_page::{self, Proofs};
use crate::render::html;
use crate::render::reports::{Blamed, Mended};

impl Console {
    pub(super) fn blame(&mut self, blaming: &Blaming) -> Done {
        let key = match &blaming.grouping {
            Some(By::Plain(grouping)) => Some(Key::Plain(*grouping)),
            Some(By::Column(name)) => {
                Some(Key::Column(self.session.program().column_positions(name)?))
            }
            None => None,
        };

        if let Some(path) = &blaming.page {
            let page = self.blame_page(key)?;
            return self.write_picture(path, page.as_bytes());
        }
        if self.format == Format::Html {
            let page = self.blame_page(key)?;
            return self.print(&page);
        }

        let blame = self.session.blame_with(key.as_ref())?;
        let most = self.most(blaming.all);
        let summary = self.session.summary()?;
        self.lead_with_prospect(&summary)?;
        self.answer(&Blamed {
            blame: &blame,
            most,
        })
    }

    fn blame_page(&mut self, key: Option<Key>) -> Done<String> {
        let key = key.unwrap_or(Key::Plain(Grouping::File));
        let blame = self.session.blame_with(Some(&key))?;

        let request = WhyOptions::default().request(html::reach(self.depth));
        let mut proofs = Proofs::new();
        for conflict in blame_page::conflicts_to_prove(&blame) {
            let target = Target::Literal(blame.targets[conflict].clone());
            proofs.insert(conflict, self.session.explain(&target, request)?);
        }
        let line_text = |location: &Location| self.statements_at(location);
        Ok(blame_page::page(&blame, &proofs, self.depth, line_text))
    }

    /// `output` is the file for the repaired alignment.
    pub(super) fn fix_all(&mut self, output: Option<&Path>) -> Done {
        if let Some(path) = output {
            self.session.check_alignment_target(path)?;
        }

        let found = self.session.repair_all(self.fix_time)?;
        self.repairs.clone_from(&found.repairs);
        let most = self.most(false);
        self.answer(&Mended {
            found: &found,
            most,
        })?;

        match output {
            Some(path) => self.write_repaired(&found, path),
            None => Ok(()),
        }
    }

    fn write_repaired(&mut self, found: &WholeRepair, path: &Path) -> Done {
        if found.repairs.is_empty() && found.status != RepairStatus::NothingWrong {
            let message = format!(
                "{} is not written, since there is no repair",
                path.display()
            );
            return Err(Diagnostic::new(message).into());
        }
        let saved = self.session.save_alignment(path, found.repairs.first())?;
        self.remark(&saved_in_words(&saved, path))
    }

    /// Whether the argument of `:fix` is the word `all`, and not an atom of the program.
    pub(super) fn means_all(&self, argument: &str) -> bool {
        let predicates = &self.session.program().predicates;
        argument == "all" && predicates.find(false, argument, 0).is_none()
    }
}
