//! A refutation as one page that needs no script and no network.

use super::core::{self, Certainty, Item};
use super::steps::{Told, Warrant, tell};
use super::text::why_not_whole;
use crate::explain::refutation::{Argument, Reason};
use crate::render::html::{escaped, head};
use crate::search::solve::Refutation;

/// With more splits than this, each case is closed until the reader opens it.
const MOST_OPEN_CASES: usize = 8;

const CSS: &str = "<style>
td, th { padding-block: 0.15rem; }
td code, td small { margin-left: 1rem; }
.step, summary { padding-block: 0.25rem; }
.step { padding-left: 1rem; }
details > .step, details > details { margin-left: 1.3rem; padding-left: 1rem; }
.number { display: inline-block; min-width: 2rem; opacity: 0.6; }
.step a, summary a { margin: 0; text-decoration: none; }
.step p { margin: 0 0 0 2rem; font-size: 0.9em; opacity: 0.8; }
.step code { margin-inline: 0.3rem; }
.contradiction > span { color: #d33; font-weight: 600; }
pre { padding: 0.6rem 1rem; background: #8881; white-space: pre-wrap; }
</style>
</head>";

pub fn page(refutation: &Refutation, certainty: Certainty) -> String {
    let headline = escaped(&core::headline(refutation, certainty));
    let mut html = head("Why there is no answer set").replace("</head>", CSS);
    html += &format!("<h1>{headline}</h1>\n");
    html += &format!("<p>{}</p>\n", escaped(&core::introduction(refutation)));
    html += &table(&core::requirements(refutation));

    let behind = core::behind(refutation);
    if !behind.is_empty() {
        html += "<h2>The facts and rules behind it</h2>\n";
        html += &table(&behind);
    }

    html += "<h2>The argument</h2>\n";
    html += &argument(&refutation.argument);

    html += "<h2>The guilty part, as a program</h2>\n<pre>";
    for line in refutation.program.lines() {
        html += &(escaped(line) + "\n");
    }
    html + "</pre>\n</body>\n</html>\n"
}

fn table(items: &[Item<'_>]) -> String {
    let mut html = "<table>\n".to_owned();
    for item in items {
        let place = escaped(&item.place.to_string());
        html += &format!(
            "<tr><th>{place}</th><td><code>{}</code>",
            escaped(&item.text)
        );
        if let Some(note) = &item.note {
            html += &format!("<br><small>{}</small>", escaped(note));
        }
        html += "</td></tr>\n";
    }
    html + "</table>\n"
}

/// A case is a `<details>`, from its supposition to its contradiction.
fn argument(argument: &Argument) -> String {
    let told = tell(argument);
    let mut html = String::new();
    if !argument.is_complete() {
        html += &format!("<p>{}</p>\n", escaped(&why_not_whole(argument, told.len())));
    }

    let open = if argument.splits() <= MOST_OPEN_CASES {
        " open"
    } else {
        ""
    };
    for one in &told {
        match one.step.reason {
            Reason::Supposed => {
                html += &format!("<details{open}><summary>{}</summary>\n", sentence(one))
            }
            Reason::Refuted(_) => html += &format!("</details>\n{}", step(one)),
            _ => html += &step(one),
        }
    }
    html
}

fn step(told: &Told<'_>) -> String {
    let class = if told.step.is_contradiction() {
        "step contradiction"
    } else {
        "step"
    };
    let warrants: String = told.warrants.iter().map(warrant).collect();
    format!(
        "<div class=\"{class}\">{}{warrants}</div>\n",
        sentence(told)
    )
}

/// With a link from each number that it cites.
fn sentence(told: &Told<'_>) -> String {
    let mut text = escaped(&told.sentence);
    for cited in &told.cites {
        text = text.replace(
            &format!("[{cited}]"),
            &format!("<a href=\"#step{cited}\">[{cited}]</a>"),
        );
    }
    let number = told.number;
    format!("<span id=\"step{number}\"><span class=\"number\">{number}.</span>{text}</span>")
}

fn warrant(warrant: &Warrant<'_>) -> String {
    let mut html = escaped(&warrant.lead);
    if let Some(citation) = warrant.citation {
        let place = escaped(&citation.source.to_string());
        html += &format!(" <code>{}</code> ({place})", escaped(&citation.text));
    }
    format!("<p>{html}{}</p>", escaped(&warrant.tail))
}
