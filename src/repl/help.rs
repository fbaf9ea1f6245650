//! What `:help` prints.

use serde::Serialize;

use super::commands::{self, Details, GROUPS, Spec};
use crate::console::command::{Format, SettingName};
use crate::console::{Console, Done};
use crate::render::Style;
use crate::words::joined;

const INTRODUCTION: &str = "Type facts and rules such as `flies(X) :- bird(X).`, \
                            queries such as `?- flies(X).`, or a command:";
const WHERE_TO_START: &str = "Five will do to begin with: `:model` to look, `:why` and `:blame` to \
                              find the cause, `:fix all` to repair, and `:undo`.";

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
pub fn print_overview(console: &mut Console) -> Done {
    if console.format == Format::Json {
        let topics: Vec<_> = commands::all().map(Topic::of).collect();
        return console.print_json(&serde_json::json!({ "commands": topics }));
    }
    console.print(&overview(console.style))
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

fn overview(style: Style) -> String {
    let mut text = style.paragraph(INTRODUCTION);
    for group in GROUPS {
        text += group.title;
        text.push('\n');
        for command in group.commands {
            let usage = format!("  {:<28} ", command.usage());
            text += &style.hanging(&usage, command.summary);
        }
    }
    text + &style.paragraph(WHERE_TO_START)
}
