//! The suspects that are to blame, one by one or in groups.

use serde::Serialize;

use super::report::Report;
use crate::explain::blame::{Blame, BlameGroup, Cause, Culprit};
use crate::read::ontology::vocabulary::Stated;
use crate::render::csv;
use crate::render::phrases::more;
use crate::render::style::Style;
use crate::render::table::{self, plain};
use crate::words::{confidence, counted, number};

/// How many members of the cover a shortened answer names.
const MOST_CAUSES: usize = 5;

pub struct Blamed<'a> {
    pub blame: &'a Blame,
    /// How many rows the table may have.
    pub most: usize,
}

impl Report for Blamed<'_> {
    fn text(&self, style: Style) -> String {
        let blame = self.blame;
        if blame.culprits.is_empty() {
            return style.paragraph(&verdict(blame));
        }
        if blame.is_grouped {
            return self.groups(style) + &style.paragraph(SHARE_OF_GROUP);
        }

        let hint = format!(
            "{} finds the least to drop.",
            style.command(if style.at_prompt {
                "fix all"
            } else {
                "fix --all"
            })
        );
        self.ranking(style) + &self.cover(style) + &style.paragraph(&hint)
    }

    fn json(&self) -> impl Serialize {
        self.blame
    }

    fn csv(&self) -> Option<String> {
        if self.blame.is_grouped {
            let header = ["group", "facts", "conflicts", "share"];
            return Some(csv::table(
                &header,
                self.blame.groups.iter().map(group_record),
            ));
        }

        let mut covers = vec![0; self.blame.culprits.len()];
        for cause in &self.blame.cover {
            covers[cause.rank] = cause.conflicts;
        }
        let header = [
            "fact",
            "file",
            "line",
            "conflicts",
            "share",
            "weight",
            "covers",
        ];
        let culprits = self.blame.culprits.iter().zip(covers);
        let records = culprits.map(|(culprit, covers)| culprit_record(culprit, covers));
        Some(csv::table(&header, records))
    }
}

pub const SHARE_OF_GROUP: &str =
    "A share counts each conflict by the part of its derivations that use the group's facts.";

/// The answer in a sentence, which ends with a colon if there is a cover to follow.
pub fn verdict(blame: &Blame) -> String {
    let conflicts = counted(blame.conflicts, "conflict");
    if blame.conflicts == 0 {
        return "The model is consistent, and violates no constraint.".to_owned();
    }
    if blame.cover.is_empty() {
        return format!("The model has {conflicts}, but no suspect takes part.");
    }

    let causes = counted(blame.cover.len(), noun_for(&blame.cover));
    let verb = if blame.cover.len() == 1 { "is" } else { "are" };
    match (blame.unblamed, blame.conflicts) {
        (0, 1) => format!("{causes} {verb} behind the conflict:"),
        (0, 2) => format!("{causes} {verb} behind both conflicts:"),
        (0, _) => format!("{causes} {verb} behind all {conflicts}:"),
        (unblamed, all) => format!(
            "{causes} {verb} behind {} of the {conflicts}, and no suspect behind the rest:",
            number(all - unblamed)
        ),
    }
}

/// What all of `causes` are.
fn noun_for(causes: &[Cause]) -> &'static str {
    let all = |is: fn(&Cause) -> bool| causes.iter().all(is);
    if all(|cause| cause.axiom.is_some() && cause.fact.starts_with(Stated::MAPPING.name)) {
        "mapping"
    } else if all(|cause| cause.axiom.is_some()) {
        "axiom"
    } else if all(|cause| !cause.fact.ends_with('.')) {
        "fact"
    } else {
        "statement"
    }
}

/// That of a mapping is its confidence, which has far more digits than matter.
pub fn weight(culprit: &Culprit) -> String {
    match culprit.axiom {
        Some(_) => confidence(culprit.weight),
        None => culprit.weight.to_string(),
    }
}

impl Blamed<'_> {
    fn ranking(&self, style: Style) -> String {
        let culprits = &self.blame.culprits;
        let has_weights = culprits.iter().any(|one| one.weight != culprits[0].weight);

        let mut header = vec!["Suspect", "Conflicts", "Share", "Where"];
        if has_weights {
            header.insert(3, "Weight");
        }
        let mut rows = Vec::new();
        for culprit in culprits.iter().take(self.most) {
            let mut row = vec![
                plain(culprit.name()),
                plain(number(culprit.conflicts)),
                plain(format!("{:.2}", culprit.share)),
                plain(&culprit.source),
            ];
            if has_weights {
                row.insert(3, plain(weight(culprit)));
            }
            rows.push(row);
        }
        table::draw(&header, rows, style) + &more(culprits.len(), self.most, for_all(style), style)
    }

    fn cover(&self, style: Style) -> String {
        let cover = &self.blame.cover;
        let most = if self.most == usize::MAX {
            self.most
        } else {
            MOST_CAUSES
        };

        let mut text = style.paragraph(&verdict(self.blame));
        for (position, cause) in cover.iter().take(most).enumerate() {
            let count = match position {
                0 => counted(cause.conflicts, "conflict"),
                _ => format!("{} more", number(cause.conflicts)),
            };
            text += &style.hanging(
                "  ",
                &format!("{}   {}   {count}", cause.name(), cause.source),
            );
        }
        text + &more(cover.len(), most, for_all(style), style)
    }

    fn groups(&self, style: Style) -> String {
        let groups = &self.blame.groups;
        let row = |group: &BlameGroup| {
            vec![
                plain(&group.group),
                plain(format!("{:.2}", group.share)),
                plain(number(group.conflicts)),
                plain(number(group.facts)),
            ]
        };
        let rows = groups.iter().take(self.most).map(row).collect();
        let header = ["Group", "Share", "Conflicts", "Facts"];
        let command = if style.at_prompt {
            "adding `all`"
        } else {
            "`--full`"
        };
        table::draw(&header, rows, style) + &more(groups.len(), self.most, command, style)
    }
}

fn for_all(style: Style) -> &'static str {
    if style.at_prompt {
        "`:blame all`"
    } else {
        "`--full`"
    }
}

fn culprit_record(culprit: &Culprit, covers: usize) -> Vec<String> {
    vec![
        culprit.fact.clone(),
        culprit.source.file.to_string(),
        culprit.source.line.to_string(),
        culprit.conflicts.to_string(),
        culprit.share.to_string(),
        culprit.weight.to_string(),
        covers.to_string(),
    ]
}

fn group_record(group: &BlameGroup) -> Vec<String> {
    vec![
        group.group.clone(),
        group.facts.to_string(),
        group.conflicts.to_string(),
        group.share.to_string(),
    ]
}
