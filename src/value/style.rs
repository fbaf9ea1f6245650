//! The types of columns, and the ways to spell each that a single cell may not tell apart.

use std::borrow::Cow;
use std::fmt;
use std::ops::RangeInclusive;

use super::calendar::{Date, Time};
use super::dates::{self, Order};
use super::decimal::Decimal;
use super::zones::{self, Zone};
use super::{numbers, times};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Number,
    Date,
    Time,
    Text,
}

impl Type {
    pub const ALL: [Type; 4] = [Type::Number, Type::Date, Type::Time, Type::Text];

    pub fn name(self) -> &'static str {
        match self {
            Type::Number => "number",
            Type::Date => "date",
            Type::Time => "time",
            Type::Text => "text",
        }
    }

    /// All that can be named. Text has none, as it is taken as it is.
    pub fn styles(self) -> &'static [Style] {
        match self {
            Type::Date => &[
                Style::DayFirst,
                Style::MonthFirst,
                Style::YearFirst,
                Style::UtcDate,
            ],
            Type::Time => &[Style::Clock, Style::Serial, Style::Local, Style::UtcTime],
            Type::Number | Type::Text => self.usual_styles(),
        }
    }

    /// Those among which the cells decide, if none is named.
    pub fn usual_styles(self) -> &'static [Style] {
        match self {
            Type::Number => &[Style::Point, Style::Comma],
            Type::Date => &[Style::DayFirst, Style::MonthFirst, Style::YearFirst],
            Type::Time => &[Style::Clock, Style::Serial],
            Type::Text => &[],
        }
    }

    pub fn style(self, name: &str) -> Option<Style> {
        self.styles()
            .iter()
            .copied()
            .find(|style| style.name() == name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Style {
    Point,
    Comma,
    DayFirst,
    MonthFirst,
    YearFirst,
    UtcDate,
    Clock,
    Serial,
    /// The time as it is written, in any zone.
    Local,
    UtcTime,
}

impl Style {
    pub fn name(self) -> &'static str {
        match self {
            Style::Point => "point",
            Style::Comma => "comma",
            Style::DayFirst => "dmy",
            Style::MonthFirst => "mdy",
            Style::YearFirst => "ymd",
            Style::Clock => "clock",
            Style::Serial => "serial",
            Style::Local => "local",
            Style::UtcDate | Style::UtcTime => "utc",
        }
    }

    /// As it reads after "with".
    pub fn description(self) -> &'static str {
        match self {
            Style::Point => "a decimal point",
            Style::Comma => "a decimal comma",
            Style::DayFirst => "the day first",
            Style::MonthFirst => "the month first",
            Style::YearFirst => "the year first",
            Style::Clock => "hours and minutes",
            Style::Serial => "a fraction of a day",
            Style::Local => "hours, minutes and any zone",
            Style::UtcDate => "a plain order and a known zone",
            Style::UtcTime => "a known zone",
        }
    }

    /// What `text` means in this style, if anything. Of a date with a time, it takes its own part.
    pub fn read(self, text: &str) -> Option<Scalar> {
        let text = &*in_half_width(text);
        match self {
            Style::Point => numbers::read(text, '.').map(Scalar::Number),
            Style::Comma => numbers::read(text, ',').map(Scalar::Number),
            Style::DayFirst => date_of(text, Order::Dmy).map(Scalar::Date),
            Style::MonthFirst => date_of(text, Order::Mdy).map(Scalar::Date),
            Style::YearFirst => date_of(text, Order::Ymd).map(Scalar::Date),
            Style::UtcDate => date_in_utc(text).map(Scalar::Date),
            Style::Clock => match time_of(text)? {
                (time, Zone::UTC) => Some(Scalar::Time(time)),
                _ => None,
            },
            Style::Local => time_of(text).map(|(time, _)| Scalar::Time(time)),
            Style::UtcTime => in_utc(text).map(|(time, _)| Scalar::Time(time)),
            Style::Serial => times::read_serial(text).map(Scalar::Time),
        }
    }
}

/// East Asian keyboards type `１２．５` for `12.5`.
pub(super) fn in_half_width(text: &str) -> Cow<'_, str> {
    const FULL_WIDTH: RangeInclusive<char> = '！'..='～';
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }

    let narrowed = |character: char| {
        if !FULL_WIDTH.contains(&character) {
            return character;
        }
        let code = u32::from(character) - u32::from('！') + u32::from('!');
        char::from_u32(code).expect("it is ASCII")
    };
    text.chars().map(narrowed).collect()
}

/// The day as it is written, whatever the zone.
fn date_of(text: &str, order: Order) -> Option<Date> {
    let Some((date, time)) = split_before_time(text) else {
        return dates::read(text, order);
    };
    let (clock, _) = zones::split(time.split(['+', '-']).next()?.trim_end())?;
    times::read_clock(clock)?;
    dates::read(date, order)
}

/// The day in UTC. The text has to show by itself which figure is the day.
fn date_in_utc(text: &str) -> Option<Date> {
    let orders = [Order::Dmy, Order::Mdy, Order::Ymd];
    let mut readings = orders.into_iter().filter_map(|order| date_of(text, order));
    let written = readings.next()?;
    if readings.any(|other| other != written) {
        return None;
    }

    if split_before_time(text).is_none() {
        return Some(written);
    }
    let (_, days) = in_utc(text)?;
    written.plus_days(days)
}

/// The time as it is written, and its zone.
fn time_of(text: &str) -> Option<(Time, Zone)> {
    let (date, time) = split_before_time(text).unwrap_or(("", text));
    let is_date = |order| dates::read(date, order).is_some();
    if !date.is_empty() && !is_date(Order::Dmy) && !is_date(Order::Mdy) {
        return None;
    }
    let (clock, zone) = zones::split(time)?;
    Some((times::read_clock(clock)?, zone))
}

/// The time in UTC, and by how many days that is after the one that is written.
fn in_utc(text: &str) -> Option<(Time, i64)> {
    match time_of(text)? {
        (time, Zone::Ahead(minutes)) => Some(time.plus_minutes(-minutes)),
        (_, Zone::Unknown) => None,
    }
}

/// Whether the text is a time in another zone than UTC, which only the user can say how to read.
pub fn has_other_zone(text: &str) -> bool {
    time_of(text).is_some_and(|(_, zone)| zone != Zone::UTC)
}

/// What is before the hour that a colon follows, and the rest.
fn split_before_time(text: &str) -> Option<(&str, &str)> {
    let (through_hour, _) = text.split_once(':')?;
    let before = through_hour.trim_end_matches(|c: char| c.is_ascii_digit());
    let date = before.strip_suffix(" at ").or(before.strip_suffix('T'));
    Some((date.unwrap_or(before).trim_end(), &text[before.len()..]))
}

/// What a typed cell means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Number(Decimal),
    Date(Date),
    Time(Time),
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Scalar::Number(number) => number.fmt(f),
            Scalar::Date(date) => date.fmt(f),
            Scalar::Time(time) => time.fmt(f),
        }
    }
}
