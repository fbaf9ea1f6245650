//! Blame as one page: the few causes, the ranking, proofs of the conflicts, and the source lines.

use std::collections::BTreeMap;

use super::fold::Depth;
use super::html::{Page, escaped};
use super::reports::{SHARE_OF_GROUP, verdict, weight};
use super::style::Style;
use crate::error::Location;
use crate::explain::Explanation;
use crate::explain::blame::{Blame, Culprit};
use crate::words::{counted, joined, number, shortened};

const MOST_CULPRITS: usize = 1000;
const MOST_PROOFS: usize = 100;
/// How many of its conflicts are proved for each culprit, while there is room.
const PROOFS_EACH: usize = 3;

/// Explanations, by the positions of their conflicts in the blame.
pub type Proofs = BTreeMap<usize, Explanation>;

/// The conflicts that the page should have proofs of. Each cause gets one before any gets more.
pub fn conflicts_to_prove(blame: &Blame) -> Vec<usize> {
    let causes = blame.cover.iter().map(|cause| &blame.culprits[cause.rank]);
    let culprits = causes.chain(blame.culprits.iter().take(MOST_PROOFS));

    let mut conflicts = Vec::new();
    for round in 0..PROOFS_EACH {
        for &conflict in culprits.clone().filter_map(|one| one.examples.get(round)) {
            if conflicts.len() < MOST_PROOFS && !conflicts.contains(&conflict) {
                conflicts.push(conflict);
            }
        }
    }
    conflicts
}

pub fn page(
    blame: &Blame,
    proofs: &Proofs,
    depth: Depth,
    line_text: impl Fn(&Location) -> String,
) -> String {
    let mut report = Report {
        page: Page::new("What is to blame"),
        blame,
        proofs,
    };
    report.add("<h1>What is to blame</h1>\n");
    report.add(&format!("<p>{}</p>\n", escaped(&verdict(blame))));

    if !blame.culprits.is_empty() {
        report.add_cover();
        report.add_groups();
        report.add_ranking();
        report.add_proofs(depth);
    }
    report.page.finish(line_text)
}

struct Report<'a> {
    page: Page<'a>,
    blame: &'a Blame,
    proofs: &'a Proofs,
}

impl<'a> Report<'a> {
    fn add(&mut self, html: &str) {
        self.page.html += html;
    }

    fn add_cover(&mut self) {
        let mut rows = Vec::new();
        for cause in self.blame.cover.iter().take(MOST_CULPRITS) {
            let culprit = &self.blame.culprits[cause.rank];
            rows.push(vec![
                code(cause.name()),
                number(cause.conflicts),
                self.page.link_to(&cause.source),
                self.links_to_proofs(culprit),
            ]);
        }
        let header = ["Cause", "Further conflicts", "Where", "Proofs"];
        self.add_table(&header, rows, self.blame.cover.len());
    }

    fn add_groups(&mut self) {
        let groups = &self.blame.groups;
        if groups.len() < 2 {
            return;
        }
        self.add(&format!(
            "<h2>Groups</h2>\n<p>{}</p>\n",
            escaped(SHARE_OF_GROUP)
        ));

        let mut rows = Vec::new();
        for group in groups.iter().take(MOST_CULPRITS) {
            rows.push(vec![
                code(&group.group),
                meter(group.share, groups[0].share),
                number(group.conflicts),
                number(group.facts),
            ]);
        }
        self.add_table(
            &["Group", "Share", "Conflicts", "Facts"],
            rows,
            groups.len(),
        );
    }

    fn add_ranking(&mut self) {
        self.add(
            "<h2>Ranking</h2>\n<p>Each suspect, with the conflicts that it takes part in by any \
             derivation. Its share counts each of those by the part of the derivations that use it.</p>\n",
        );

        let culprits = &self.blame.culprits;
        let greatest = culprits.iter().map(|one| one.share).fold(0.0, f64::max);
        let mut rows = Vec::new();
        for culprit in culprits.iter().take(MOST_CULPRITS) {
            rows.push(vec![
                code(culprit.name()),
                number(culprit.conflicts),
                meter(culprit.share, greatest),
                weight(culprit),
                self.page.link_to(&culprit.source),
                self.links_to_proofs(culprit),
            ]);
        }
        let header = ["Suspect", "Conflicts", "Share", "Weight", "Where", "Proofs"];
        self.add_table(&header, rows, culprits.len());
    }

    fn links_to_proofs(&self, culprit: &Culprit) -> String {
        let mut links = Vec::new();
        for conflict in &culprit.examples {
            if let Some(proof) = self.proofs.get(conflict) {
                let name = escaped(&shortened(conflict_name(proof), 60));
                links.push(format!(r##"<a href="#conflict{conflict}">{name}</a>"##));
            }
        }
        joined(links.iter().take(PROOFS_EACH), "<br>")
    }

    /// The cells are HTML. `total` is how many rows there would be without a limit.
    fn add_table(&mut self, header: &[&str], rows: Vec<Vec<String>>, total: usize) {
        let titles = joined(header, "</th><th>");
        self.add(&format!(
            "<section class=\"ranking\"><table>\n<tr><th>{titles}</th></tr>\n"
        ));
        for row in &rows {
            self.add(&format!("<tr><td>{}</td></tr>\n", joined(row, "</td><td>")));
        }
        self.add("</table></section>\n");

        if total > rows.len() {
            let rest = number(total - rows.len());
            self.add(&format!(
                "<p>… and {rest} more, which the CSV format has.</p>\n"
            ));
        }
    }

    fn add_proofs(&mut self, depth: Depth) {
        self.add(&format!(
            "<h2>Proofs</h2>\n<p>One derivation each, for {} of {}.</p>\n",
            number(self.proofs.len()),
            counted(self.blame.conflicts, "conflict")
        ));
        for (&conflict, explanation) in self.proofs {
            self.add(&format!("<section id=\"conflict{conflict}\">\n"));
            self.page.add_proof(explanation, conflict, depth);
            self.page.add_remarks(explanation, Style::default());
            self.add("</section>\n");
        }
    }
}

/// Its literal, unless the OWL library has words for it, which have the labels.
fn conflict_name(proof: &Explanation) -> &str {
    let verdict = proof.steps.last().and_then(|last| proof.verdict(last));
    let sentence = verdict.and_then(|step| step.detail().sentence.as_deref());
    sentence.unwrap_or(&proof.literal)
}

fn code(text: &str) -> String {
    format!("<code>{}</code>", escaped(text))
}

fn meter(share: f64, greatest: f64) -> String {
    format!(r#"<meter value="{share}" max="{greatest}"></meter> {share:.2}"#)
}
