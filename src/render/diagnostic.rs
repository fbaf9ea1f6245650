//! Errors and warnings, with the line and an underline.

use std::ops::Range;

use codespan_reporting::diagnostic::{self as report, Label, Severity};
use codespan_reporting::files::{Error as FileError, Files};
use codespan_reporting::term::{self, termcolor};
use colored::Colorize;

use super::style::{Style, has_colours, safe};
use crate::error::{Diagnostic, Error, Excerpt, Location};
use crate::words::shortened;

/// The columns that the title takes before a message, at most.
const TITLE_WIDTH: usize = "warning: ".len();
/// Those that the line number and its bar take before a line or a hint.
const GUTTER_WIDTH: usize = 10;
/// A line is not cut shorter than this.
const LEAST_LINE_WIDTH: usize = 20;

pub fn error(error: &Error, style: Style) -> String {
    let draw_error = |diagnostic| draw(diagnostic, Severity::Error, style);
    match error {
        Error::Input(all) => all.iter().map(draw_error).collect(),
        Error::TooLarge(one) => draw_error(one),
        other => draw_error(&Diagnostic::new(other.to_string())),
    }
}

pub fn warning(warning: &Diagnostic, style: Style) -> String {
    let severity = if warning.is_note {
        Severity::Note
    } else {
        Severity::Warning
    };
    draw(warning, severity, style)
}

fn draw(diagnostic: &Diagnostic, severity: Severity, style: Style) -> String {
    match (&diagnostic.location, &diagnostic.excerpt) {
        (Some(location), Some(excerpt)) => with_line(
            diagnostic,
            &Line::new(location, excerpt, style),
            severity,
            style,
        ),
        _ => without_line(diagnostic, severity, style),
    }
}

fn without_line(diagnostic: &Diagnostic, severity: Severity, style: Style) -> String {
    let title = match severity {
        Severity::Error => "error".red(),
        Severity::Warning => "warning".yellow(),
        _ => "note".green(),
    };
    let message = match &diagnostic.location {
        Some(location) => format!("{location}: {}", diagnostic.message),
        None => diagnostic.message.clone(),
    };
    let lines = style.wrap(&message, title.len() + ": ".len());

    let mut text = format!("{}: {}\n", title.bold(), lines.join("\n  "));
    if let Some(hint) = &diagnostic.hint {
        text += &style.hanging("  = ", &format!("hint: {hint}"));
    }
    text
}

fn with_line(diagnostic: &Diagnostic, line: &Line, severity: Severity, style: Style) -> String {
    let mut report = report::Diagnostic::new(severity)
        .with_message(style.wrap(&diagnostic.message, TITLE_WIDTH).join("\n  "))
        .with_labels(vec![Label::primary((), line.underline.clone())]);
    if let Some(hint) = &diagnostic.hint {
        let lines = style.wrap(&format!("hint: {hint}"), GUTTER_WIDTH);
        report.notes.push(lines.join("\n"));
    }

    let mut buffer = if has_colours() {
        termcolor::Buffer::ansi()
    } else {
        termcolor::Buffer::no_color()
    };
    match term::emit_to_write_style(&mut buffer, &term::Config::default(), line, &report) {
        Ok(()) => format!(
            "{}\n",
            String::from_utf8_lossy(buffer.as_slice()).trim_end()
        ),
        Err(_) => style.paragraph(&diagnostic.to_string()),
    }
}

/// One line of a file, which is all that a diagnostic keeps, made fit for a terminal.
struct Line {
    file: String,
    number: usize,
    column: usize,
    text: String,
    /// Bytes of `text`.
    underline: Range<usize>,
}

impl Line {
    /// A line that wrapped would part from its underline, so a long one is cut at either end.
    fn new(location: &Location, excerpt: &Excerpt, style: Style) -> Line {
        let printable = |part: &str| safe(&part.replace('\t', "    ")).into_owned();
        let mut before = printable(&excerpt.text[..excerpt.underline.start]);
        let marked = printable(&excerpt.text[excerpt.underline.clone()]);
        let after = printable(&excerpt.text[excerpt.underline.end..]);

        let room = match style.width {
            Some(width) => width.saturating_sub(GUTTER_WIDTH).max(LEAST_LINE_WIDTH),
            None => usize::MAX,
        };
        if before.chars().count() + marked.chars().count() > room {
            before = tail(&before, room / 3);
        }

        let text = shortened(&format!("{before}{marked}{after}"), room);
        Line {
            file: safe(&location.file).into_owned(),
            number: location.line as usize,
            column: excerpt.column,
            underline: before.len()..text.floor_char_boundary(before.len() + marked.len()),
            text,
        }
    }
}

/// The last `most` characters of `text`, after an ellipsis if there are more.
fn tail(text: &str, most: usize) -> String {
    match text.chars().count().saturating_sub(most) {
        0 => text.to_owned(),
        excess => ['…'].into_iter().chain(text.chars().skip(excess)).collect(),
    }
}

impl<'a> Files<'a> for Line {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, FileError> {
        Ok(&self.file)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, FileError> {
        Ok(&self.text)
    }

    fn line_index(&self, (): (), _: usize) -> Result<usize, FileError> {
        Ok(0)
    }

    fn line_number(&self, (): (), _: usize) -> Result<usize, FileError> {
        Ok(self.number)
    }

    fn column_number(&self, (): (), _: usize, _: usize) -> Result<usize, FileError> {
        Ok(self.column)
    }

    fn line_range(&self, (): (), _: usize) -> Result<Range<usize>, FileError> {
        Ok(0..self.text.len())
    }
}
