//! What `:help` prints.

use serde::Serialize;

use super::commands::{self, Details, GROUPS, Spec};
use crate::console::command::{Format, SettingName};
use crate::console::{Console, Done};
use crate::render::Style;
use crate::words::joined;

const INTRODUCTION: &str =
    "Type a rule such as `p(X) :- q(X).`, a query such as `?- p(X).`, or a command.";
const WHERE_MORE_IS: &str = "`:example brain` loads something to try. `:help all` says what each \
                             command does, and `:help why` says more on one.";

/// The way from a file to its repair, as it is typed.
const FIRST_STEPS: [(&str, &str); 5] = [
    (":load FILE…", "add programs and data"),
    (":model", "what is true, false and inconsistent"),
    (":why LITERAL", "the facts and rules behind a value"),
    (":blame", "the facts behind all the conflicts"),
    (":fix all", "the least to drop, so that no conflict is left"),
];

/// How much the list of commands says of each.
#[derive(Clone, Copy)]
pub enum Listing {
    Names,
    Summaries,
}

/// The help for one command. Its fields are those of the JSON.
#[derive(Serialize)]
struct Topic {
    name: &'static str,
    arguments: &'static str,
    summary: &'static str,
    details: String,
    example: &'static str,
}

impl Topic {
    fn of(command: &Spec) -> Topic {
        let details = match command.details {
            Details::None => String::new(),
            Details::Text(text) => text.to_owned(),
            Details::Settings => joined(SettingName::ALL.map(SettingName::usage), "; ") + ".",
        };
        Topic {
            name: command.name,
            arguments: command.arguments,
            summary: command.summary,
            details,
            example: command.example,
        }
    }
}

/// The list of all commands.
pub fn print_overview(console: &mut Console, listing: Listing) -> Done {
    if console.format == Format::Json {
        let topics: Vec<_> = commands::all().map(Topic::of).collect();
        return console.print_json(&serde_json::json!({ "commands": topics }));
    }

    let style = console.style;
    let list = match listing {
        Listing::Names => first_steps(style) + &names(style),
        Listing::Summaries => summaries(style),
    };
    console.print(&(style.paragraph(INTRODUCTION) + &list))
}

pub fn print_topic(console: &mut Console, command: &Spec) -> Done {
    let topic = Topic::of(command);
    if console.format == Format::Json {
        return console.print_json(&topic);
    }

    let style = console.style;
    let mut text = command.usage() + "\n";
    text += &style.hanging("  ", topic.summary);
    if !topic.details.is_empty() {
        text += &style.hanging("  ", &topic.details);
    }
    text += &style.hanging("  Example: ", topic.example);
    console.print(&text)
}

fn first_steps(style: Style) -> String {
    let mut text = "\nFive commands will do to begin with:\n".to_owned();
    for (usage, summary) in FIRST_STEPS {
        text += &style.hanging(&format!("  {usage:<14} "), summary);
    }
    text
}

fn names(style: Style) -> String {
    let mut text = "\nAll the commands:\n".to_owned();
    for group in GROUPS {
        let names = group.commands.iter().map(|one| format!(":{}", one.name));
        text += &style.hanging(&format!("  {:<14} ", group.title), &joined(names, " "));
    }
    text + "\n" + &style.paragraph(WHERE_MORE_IS)
}

fn summaries(style: Style) -> String {
    let mut text = String::new();
    for group in GROUPS {
        text += group.title;
        text.push('\n');
        for command in group.commands {
            let usage = format!("  {:<28} ", command.usage());
            text += &style.hanging(&usage, command.summary);
        }
    }
    text
}
