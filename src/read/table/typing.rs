//! Settles how the cells of each column are read. A typed column is surveyed whole before that.

use std::borrow::Cow;

use super::body::Body;
use super::cell::term;
use super::records::Record;
use crate::error::Diagnostic;
use crate::syntax::ast::{Column, Typing};
use crate::syntax::{Simple, print};
use crate::value::{Decimal, Sighting, Style, Survey, Time, Trouble, Type, has_other_zone};
use crate::words::shortened;

/// Where an argument of a fact comes from.
#[derive(Clone, Copy)]
pub enum Argument {
    RowNumber,
    Cell { position: usize, reading: Reading },
}

#[derive(Clone, Copy)]
pub enum Reading {
    Untyped,
    Text,
    Styled(Style),
    /// As JSON spells a number.
    Plain,
    /// The time of a workbook's moment that shows none.
    Midnight,
}

impl Reading {
    /// How one cell of the column is read. Styles are for texts, and not for a format's own numbers.
    #[inline]
    pub fn of(self, record: Record<'_>, position: usize) -> Reading {
        match self {
            Reading::Styled(Style::Point | Style::Comma) if is_plain(record, position) => {
                Reading::Plain
            }
            Reading::Styled(style)
                if record.has_midnight(position) && Type::Time.styles().contains(&style) =>
            {
                Reading::Midnight
            }
            _ => self,
        }
    }

    /// The term for a cell of the column that it was settled for.
    #[inline]
    pub fn term(self, cell: &str) -> Simple<'_> {
        match self {
            Reading::Untyped => term(cell),
            Reading::Styled(style) if !cell.is_empty() => {
                style.read(cell).expect("the survey has read it").into()
            }
            Reading::Plain if let Some(number) = Decimal::parse(cell) => Simple::Number(number),
            Reading::Midnight if !cell.is_empty() => Simple::Time(Time::MIDNIGHT),
            Reading::Text | Reading::Styled(_) | Reading::Plain | Reading::Midnight => {
                Simple::Text(Cow::Borrowed(cell))
            }
        }
    }
}

fn is_plain(record: Record<'_>, position: usize) -> bool {
    record.has_number(position) && Decimal::parse(record.cell(position)).is_some()
}

/// A column whose style is being found.
struct Surveyed<'a> {
    /// Its place among the arguments, and in the table.
    argument: usize,
    position: usize,
    column: &'a Column,
    survey: Survey,
}

/// One for each column of the selection.
pub fn arguments(body: &Body<'_>) -> Result<Vec<Argument>, Diagnostic> {
    let mut arguments = Vec::new();
    let mut surveyed = Vec::new();
    for (column, &position) in body.selection.columns.iter().zip(&body.layout.positions) {
        let Some(position) = position else {
            arguments.push(Argument::RowNumber);
            continue;
        };
        let reading = match column.typing {
            None => Reading::Untyped,
            Some(Typing { of: Type::Text, .. }) => Reading::Text,
            Some(Typing { of, style }) => {
                surveyed.push(Surveyed {
                    argument: arguments.len(),
                    position,
                    column,
                    survey: Survey::new(of, style),
                });
                // Until the survey is done.
                Reading::Text
            }
        };
        arguments.push(Argument::Cell { position, reading });
    }

    if !surveyed.is_empty() {
        survey(body, &mut surveyed)?;
    }
    for one in surveyed {
        let style = one
            .survey
            .finish()
            .map_err(|trouble| explain(*trouble, one.column, body))?;
        arguments[one.argument] = Argument::Cell {
            position: one.position,
            reading: Reading::Styled(style),
        };
    }
    Ok(arguments)
}

fn survey(body: &Body<'_>, columns: &mut [Surveyed<'_>]) -> Result<(), Diagnostic> {
    body.scan(usize::MAX, |record| {
        for one in columns.iter_mut() {
            let cell = body.cell(record, one.position);
            let has_style = match one.column.typing.map(|typing| typing.of) {
                Some(Type::Number) => !is_plain(record, one.position),
                Some(Type::Time) => !record.has_midnight(one.position),
                _ => true,
            };
            if has_style && !cell.is_empty() {
                let taken = one.survey.take(record.line, cell);
                taken.map_err(|trouble| explain(*trouble, one.column, body))?;
            }
        }
        Ok(())
    })
}

fn explain(trouble: Trouble, column: &Column, body: &Body<'_>) -> Diagnostic {
    let typing = column.typing.expect("only typed columns are surveyed");
    let of = typing.of.name();
    let key = &column.key;
    let shown = |cell: &Sighting| shortened(&cell.text, 40);
    let about = |cell: &Sighting, what: String| {
        let message = format!("`{}` in column {key} {what}", shown(cell));
        body.table.at(cell.line, message)
    };
    let convert =
        format!("mend the cell, or read the column as `text` and convert it with `@{of}`");

    let is_plain_time =
        typing.of == Type::Time && matches!(typing.style, None | Some(Style::Clock));

    match trouble {
        Trouble::Misfit(cell) if is_plain_time && has_other_zone(&cell.text) => {
            let hint = format!(
                "`{key}: time(local)` takes it as it is written; `{key}: time(utc)` converts it, \
                 as `date(utc)` does its day"
            );
            about(&cell, "has a time zone".to_owned()).hint(hint)
        }
        Trouble::Misfit(cell) => {
            let style = typing
                .style
                .map(|style| format!(" with {}", style.description()));
            let hint = format!(
                "{convert}; if it stands for no value, {}",
                how_to_add_mark(&shown(&cell), body)
            );
            about(&cell, format!("is not a {of}{}", style.unwrap_or_default())).hint(hint)
        }
        Trouble::Mixed { cell, earlier } => {
            let other = format!("`{}` on line {}", shown(&earlier), earlier.line);
            about(&cell, format!("is a {of} in another style than {other}")).hint(convert)
        }
        Trouble::Currencies { cell, earlier } => {
            let other = format!("`{}` on line {}", shown(&earlier), earlier.line);
            about(&cell, format!("is in another currency than {other}")).hint(convert)
        }
        Trouble::Ambiguous(doubt) => {
            let [one, other] = doubt.styles;
            let [meaning, other_meaning] = doubt.meanings;
            let what = format!(
                "is {meaning} with {}, or {other_meaning} with {}",
                one.description(),
                other.description()
            );
            let hint = format!(
                "say which: `{key}: {of}({})` or `{key}: {of}({})`",
                one.name(),
                other.name()
            );
            about(&doubt.cell, what).hint(hint)
        }
    }
}

fn how_to_add_mark(mark: &str, body: &Body<'_>) -> String {
    let option = format!("missing={}", print::quoted(mark));
    if body.selection.options.missing.is_empty() {
        format!("write `({option})` after the file's name")
    } else {
        format!("add `{option}` beside the `missing` that is there")
    }
}
