//! A model, its hypotheses and the answers to queries, as tables.

use super::table::{self, Entry, plain, valued};
use super::{Style, paint};
use crate::explain::listing::{Group, Hypothesis, Summary, Violation};
use crate::explain::query::Answers;
use crate::logic::Value;
use crate::words::{counted, joined, number};

/// About how many rows a shortened table has.
pub const MOST_ROWS: usize = 40;

pub fn counts(summary: &Summary) -> String {
    let atoms = [
        (summary.true_atoms, Value::True),
        (summary.false_atoms, Value::False),
        (summary.inconsistent_atoms, Value::Inconsistent),
    ];
    let mut parts: Vec<_> = atoms
        .into_iter()
        .map(|(count, value)| format!("{} {}", number(count), paint(&value.to_string(), value)))
        .collect();
    parts.extend((summary.violated > 0).then(|| counted(summary.violated, "violated constraint")));
    parts.extend(
        (summary.in_doubt > 0)
            .then(|| format!("{} in doubt", counted(summary.in_doubt, "constraint"))),
    );
    parts.join(", ") + "\n"
}

pub fn violation(violation: &Violation) -> String {
    let instance = if violation.bindings.is_empty() {
        String::new()
    } else {
        format!(" for {}", violation.bindings)
    };
    format!("{}  ({}){instance}", violation.constraint, violation.source)
}

/// In about `most` rows, every predicate keeps a few. Returns the table, and whether anything was left out.
pub fn atoms(
    groups: &[Group],
    constraints: [(&[Violation], usize); 2],
    most: usize,
    style: Style,
) -> (String, bool) {
    let rows_with = |each: usize| {
        groups
            .iter()
            .map(|group| group.total.min(each.saturating_add(1)))
            .sum::<usize>()
    };
    let each = if most == usize::MAX {
        most - 1
    } else {
        (1..=most)
            .rev()
            .find(|&each| rows_with(each) <= most)
            .unwrap_or(1)
    };
    let (mut rows, mut is_cut) = (Vec::new(), groups.len() > most);
    for ((listed, total), word) in constraints.into_iter().zip(["violated", "in doubt"]) {
        let mark = || (word.to_owned(), Some(Value::Inconsistent));
        let shown = listed.len().min(most.div_ceil(4));
        rows.extend(
            listed[..shown]
                .iter()
                .map(|one| vec![plain(violation(one)), mark()]),
        );
        rows.extend(
            (total > shown)
                .then(|| vec![plain(format!("… {} more", number(total - shown))), mark()]),
        );
        is_cut |= total > shown;
    }
    for group in groups.iter().take(most) {
        let shown = if group.total <= each + 1 {
            group.atoms.len()
        } else {
            each
        };
        rows.extend(
            group.atoms[..shown]
                .iter()
                .map(|atom| vec![(atom.clone(), Some(group.value)), valued(group.value)]),
        );
        rows.extend((group.total > shown).then(|| {
            vec![
                plain(format!(
                    "… {} more of {}",
                    number(group.total - shown),
                    group.predicate
                )),
                valued(group.value),
            ]
        }));
        is_cut |= group.total > shown;
    }
    (
        if rows.is_empty() {
            String::new()
        } else {
            table::draw(&["Atom", "Value"], rows, style)
        },
        is_cut,
    )
}

/// `unused` are the hypotheses that the user wrote and that no rule has a default literal for.
pub fn hypotheses(
    all: &[Hypothesis],
    unused: &[(String, Value)],
    most: usize,
    style: Style,
) -> String {
    if all.is_empty() && unused.is_empty() {
        return "There are no hypotheses: no rule has a default literal.\n".to_owned();
    }
    let mut sorted: Vec<_> = all.iter().collect();
    sorted.sort_by_key(|hypothesis| (hypothesis.value != Value::Inconsistent, !hypothesis.pinned));
    let row = |hypothesis: &&Hypothesis| {
        let outcome = match hypothesis.value {
            Value::Inconsistent if hypothesis.is_refuted => {
                ("refuted".to_owned(), Some(hypothesis.value))
            }
            Value::Inconsistent => valued(hypothesis.value),
            _ => ("borne out".to_owned(), Some(Value::True)),
        };
        vec![
            plain(format!("not {}", hypothesis.literal)),
            plain(hypothesis.assumed),
            outcome,
            plain(if hypothesis.pinned {
                "pinned"
            } else {
                "automatic"
            }),
        ]
    };
    let dormant = unused.iter().map(|(literal, assumed)| {
        vec![
            plain(format!("not {literal}")),
            plain(assumed),
            plain("dormant"),
            plain("pinned"),
        ]
    });
    let table = table::draw(
        &["Hypothesis", "Assumed", "Outcome", "Origin"],
        sorted.iter().take(most).map(row).chain(dormant).collect(),
        style,
    );
    table + &more(all.len(), most, "`:hyps all`", style)
}

pub fn more(total: usize, shown: usize, how: &str, style: Style) -> String {
    if total > shown {
        style.paragraph(&format!(
            "… and {} more; {how} lists them.",
            number(total - shown)
        ))
    } else {
        String::new()
    }
}

pub fn answers(query: &str, answers: &Answers, style: Style) -> String {
    let Some(first) = answers.first.first() else {
        return "No answers: no instance is known to hold.\n".to_owned();
    };
    if first.bindings.is_empty() {
        let line = style.paragraph(&format!("{} is", query.trim_end_matches('.')));
        return format!(
            "{} {}.\n",
            line.trim_end(),
            paint(&first.value.to_string(), first.value)
        );
    }
    let header: Vec<_> = first
        .bindings
        .0
        .iter()
        .map(|(name, _)| &**name)
        .chain(["Value"])
        .collect();
    let row = |answer: &crate::Answer| {
        answer
            .bindings
            .0
            .iter()
            .map(|(_, term)| plain(term))
            .chain([valued(answer.value)])
            .collect::<Vec<Entry>>()
    };
    let values = [Value::True, Value::False, Value::Inconsistent]
        .into_iter()
        .filter(|&value| answers.totals[value as usize] > 0);
    let (counts, total) = (
        values.map(|value| format!("{} {value}", number(answers.totals[value as usize]))),
        answers.totals.iter().sum(),
    );
    let cut = more(total, answers.first.len(), "`:set rows all`", style);
    table::draw(&header, answers.first.iter().map(row).collect(), style)
        + &cut
        + &format!("{}: {}\n", counted(total, "answer"), joined(counts, ", "))
}
