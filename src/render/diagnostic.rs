//! Errors and warnings, with the line and an underline.

use std::ops::Range;

use codespan_reporting::diagnostic::{self as report, Label, Severity};
use codespan_reporting::files::{Error as FileError, Files};
use codespan_reporting::term::{self, termcolor};
use colored::Colorize;

use super::{Style, safe};
use crate::error::{Diagnostic, Error};

/// One line of a file, which is all that a diagnostic keeps.
struct Line {
    file: String,
    number: usize,
    column: usize,
    text: String,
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

pub fn error(error: &Error, style: Style) -> String {
    match error {
        Error::Input(all) => all
            .iter()
            .map(|one| draw(one, Severity::Error, style))
            .collect(),
        Error::TooLarge(one) => draw(one, Severity::Error, style),
        other => draw(&Diagnostic::new(other.to_string()), Severity::Error, style),
    }
}

pub fn warning(warning: &Diagnostic, style: Style) -> String {
    draw(
        warning,
        if warning.is_note {
            Severity::Note
        } else {
            Severity::Warning
        },
        style,
    )
}

fn draw(diagnostic: &Diagnostic, severity: Severity, style: Style) -> String {
    let Diagnostic {
        message,
        hint,
        location,
        excerpt,
        ..
    } = diagnostic;
    let hint = hint.as_ref().map(|hint| format!("hint: {hint}"));
    let Some((location, excerpt)) = location.as_ref().zip(excerpt.as_ref()) else {
        let title = match severity {
            Severity::Error => "error".red(),
            Severity::Warning => "warning".yellow(),
            _ => "note".green(),
        };
        let place = location
            .as_ref()
            .map_or(String::new(), |location| format!("{location}: "));
        let message = style
            .wrap(&format!("{place}{message}"), title.len() + 2)
            .join("\n  ");
        return format!(
            "{}: {message}\n{}",
            title.bold(),
            hint.map_or(String::new(), |hint| style.hanging("  = ", &hint))
        );
    };
    let Range { start, end } = excerpt.underline;
    let [mut before, marked, after] = [
        &excerpt.text[..start],
        &excerpt.text[start..end],
        &excerpt.text[end..],
    ]
    .map(|part| safe(&part.replace('\t', "    ")).into_owned());
    // A line that wrapped would part from its underline.
    let room = style
        .width
        .map_or(usize::MAX, |width| width.saturating_sub(10).max(20));
    let count = |text: &str| text.chars().count();
    if count(&before) + count(&marked) > room && count(&before) > room / 3 {
        before = ['…']
            .into_iter()
            .chain(before.chars().skip(count(&before) - room / 3))
            .collect();
    }
    let text = crate::words::shortened(&format!("{before}{marked}{after}"), room);
    let underline = before.len()..text.floor_char_boundary(before.len() + marked.len());
    let line = Line {
        file: safe(&location.file).into_owned(),
        number: location.line as usize,
        column: excerpt.column,
        text,
    };
    let report = report::Diagnostic::new(severity)
        .with_message(style.wrap(message, 9).join("\n  "))
        .with_labels(vec![Label::primary((), underline)])
        .with_notes(
            hint.iter()
                .map(|hint| style.wrap(hint, 10).join("\n"))
                .collect(),
        );
    let mut buffer = if colored::control::SHOULD_COLORIZE.should_colorize() {
        termcolor::Buffer::ansi()
    } else {
        termcolor::Buffer::no_color()
    };
    match term::emit_to_write_style(&mut buffer, &term::Config::default(), &line, &report) {
        Ok(()) => format!(
            "{}\n",
            String::from_utf8_lossy(buffer.as_slice()).trim_end()
        ),
        Err(_) => style.paragraph(&diagnostic.to_string()),
    }
}
