//! Root causes, repairs, differences, rounds and truth tables, as text.

use super::model::more;
use super::table::{self, plain, valued};
use super::{Style, outline, why};
use crate::explain::Loop;
use crate::explain::conflicts::{Conflict, ConflictKind};
use crate::explain::diff::Difference;
use crate::explain::formula::apply;
use crate::explain::repair::Repairs;
use crate::explain::trace::Trace;
use crate::logic::{Logic, Value};
use crate::syntax::ast::Connective;
use crate::words::{counted, joined, number, some_of};

pub fn conflicts(all: &[Conflict], most: usize, style: Style) -> String {
    let row = |(conflict, number): (&Conflict, usize)| {
        let (kind, unit) = match conflict.kind {
            ConflictKind::Clash => ("clash", "atom"),
            ConflictKind::Refuted => ("refuted hypothesis", "atom"),
            ConflictKind::Declared => ("#incons", "atom"),
            ConflictKind::Violated => ("violated constraint", "instance"),
        };
        vec![
            plain(number),
            (conflict.literal.clone(), Some(Value::Inconsistent)),
            plain(kind),
            plain(counted(conflict.spoils, unit)),
            plain(joined(&conflict.sources, ", ")),
        ]
    };
    let table = table::draw(
        &["#", "Root cause", "Kind", "Spoils", "Where"],
        all.iter().zip(1..).take(most).map(row).collect(),
        style,
    );
    table
        + &more(
            all.len(),
            most,
            if style.at_prompt {
                "`:conflicts all`"
            } else {
                "`--full`"
            },
            style,
        )
}

fn change(difference: &Difference) -> [String; 2] {
    [difference.before, difference.after].map(|value| {
        if difference.is_constraint {
            value.as_constraint().to_owned()
        } else {
            value.to_string()
        }
    })
}

pub fn differences(first: &[Difference], total: usize, style: Style) -> String {
    if total == 0 {
        return "No atom changed its value.\n".to_owned();
    }
    let row = |difference: &Difference| {
        let [before, after] = change(difference);
        let colour = |value| (!difference.is_constraint).then_some(value);
        vec![
            plain(&difference.atom),
            (before, colour(difference.before)),
            (after, colour(difference.after)),
        ]
    };
    table::draw(
        &["Atom", "Was", "Is"],
        first.iter().map(row).collect(),
        style,
    ) + &more(total, first.len(), "`:diff all`", style)
}

pub fn repairs(found: &Repairs, style: Style) -> String {
    let Repairs {
        literal, repairs, ..
    } = found;
    let goal = if found.is_constraint {
        format!("satisfy {literal}")
    } else {
        format!("make {literal} consistent")
    };
    let mut text = style.paragraph(&match repairs.len() {
        _ if !found.is_needed => {
            format!("{literal} is not inconsistent, so there is nothing to fix.")
        }
        0 => format!(
            "No way to {goal} was found by dropping facts or rules, or flipping hypotheses."
        ),
        count => format!(
            "{} to {goal}, each checked by recomputing:",
            counted(count, "way")
        ),
    });
    for (repair, position) in repairs.iter().zip(1..) {
        for (n, change) in repair.changes.iter().enumerate() {
            let place = change
                .source
                .as_ref()
                .map_or(String::new(), |source| format!("   {source}"));
            text += &style.hanging(
                &if n == 0 {
                    format!("{position}. ")
                } else {
                    "   ".to_owned()
                },
                &format!("{}{place}", change.command),
            );
        }
        let effects: Vec<_> = repair
            .effects
            .iter()
            .map(|effect| format!("{} {}", effect.atom, change(effect).join(" → ")))
            .collect();
        let rest = if repair.other_changes > effects.len() {
            format!(" and {} more", number(repair.other_changes - effects.len()))
        } else {
            String::new()
        };
        let others = if effects.is_empty() {
            "nothing else changes".to_owned()
        } else {
            format!("also {}{rest}", effects.join(", "))
        };
        let own = if found.is_constraint {
            "it is satisfied".to_owned()
        } else {
            format!("it is {}", repair.value)
        };
        text += &style.hanging("   ", &format!("then {own}; {others}"));
    }
    if found.timed_out {
        let how = if style.at_prompt {
            "`:set fix-time SECONDS`"
        } else {
            "`--time SECONDS`"
        };
        text += &style.paragraph(&format!(
            "The search hit its time limit, so there may be other repairs; {how} allows more."
        ));
    }
    if style.at_prompt && !repairs.is_empty() {
        text += "`:apply N` makes one, and `:undo` takes it back.\n";
    }
    text
}

pub fn loops(largest: &[Loop], total: usize, style: Style) -> String {
    if total == 0 {
        return "The program has no loops.\n".to_owned();
    }
    let each = largest.iter().zip(1..).map(|(found, number)| {
        why::remarks(
            &outline::loop_remarks(found, &format!("Loop {number}:")),
            style,
        )
    });
    each.collect::<String>() + &more(total, largest.len(), "`:loops all`", style)
}

pub fn trace(trace: &Trace, most: usize, style: Style) -> String {
    let line = |title: &str, items: Vec<String>| {
        if items.is_empty() {
            String::new()
        } else {
            style.hanging(&format!("  {title:<12}"), &some_of(&items, most))
        }
    };
    let assumed =
        |(literal, value): &(String, Value)| format!("not {literal} = {}", value.letter());
    let mut text = String::new();
    if !trace.hypotheses.is_empty() {
        text += &style.hanging(
            "Hypotheses: ",
            &some_of(
                &trace.hypotheses.iter().map(assumed).collect::<Vec<_>>(),
                most,
            ),
        );
    }
    for (round, number) in trace.rounds.iter().zip(1..) {
        text += &format!("Round {number}\n");
        text += &line(
            "generated",
            if round.generated.is_empty() {
                vec!["nothing".to_owned()]
            } else {
                round.generated.clone()
            },
        );
        text += &line("retracted", round.retracted.clone());
        text += &line("clashed", round.clashes.clone());
        text += &line(
            "interlaced",
            round
                .interlaced
                .iter()
                .map(|refuted| format!("{} ({} is refuted)", refuted.0, assumed(refuted)))
                .collect(),
        );
        text += &line(
            "corrected",
            round
                .corrected
                .iter()
                .map(|(literal, source)| format!("{literal} ({source})"))
                .collect(),
        );
    }
    let end = if trace.complete {
        "Nothing more became inconsistent, so this is the model"
    } else {
        "The rounds go on, and the rest are not shown"
    };
    text + &style.paragraph(
        &trace
            .answer
            .as_ref()
            .map_or(format!("{end}."), |(literal, value)| {
                format!("{end}: {literal} is {value}.")
            }),
    )
}

pub const CONNECTIVES: [(&str, Connective); 5] = [
    ("-", Connective::Negate),
    ("not", Connective::Not),
    ("and", Connective::And),
    ("or", Connective::Or),
    ("->", Connective::Implies),
];

pub fn truth_tables(logic: Logic, style: Style) -> String {
    let values: Vec<_> = Value::ALL
        .into_iter()
        .filter(|&value| logic.has(value))
        .collect();
    let cell = |value: Value| (value.letter().to_owned(), valued(value).1);
    let negations = values.iter().map(|&value| {
        vec![
            cell(value),
            cell(value.negate()),
            cell(value.default_negate()),
        ]
    });
    let mut text =
        format!("{logic}\n") + &table::draw(&["A", "-A", "not A"], negations.collect(), style);
    for &(name, connective) in &CONNECTIVES[2..] {
        let header: Vec<_> = [name]
            .into_iter()
            .chain(values.iter().map(|value| value.letter()))
            .collect();
        let row = |&left: &Value| {
            [left]
                .into_iter()
                .chain(
                    values
                        .iter()
                        .map(|&right| apply(connective, logic, left, right)),
                )
                .map(cell)
                .collect()
        };
        text += &table::draw(&header, values.iter().map(row).collect(), style);
    }
    text
}
