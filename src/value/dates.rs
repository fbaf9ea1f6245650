//! Dates as people spell them: `2024-01-31`, `31.1.24`, `Wed, Jan 31st, 2024`, `20240131`, `45322`.

use super::calendar::Date;

/// In English, German, French, Spanish, Italian, Portuguese and Dutch.
const MONTHS: [&str; 12] = [
    "january januar jänner janvier enero gennaio janeiro januari",
    "february februar février febrero febbraio fevereiro februari",
    "march märz mrz mars marzo março maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august août agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre diciembre dicembre dezembro",
];

const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";
/// These count only in full, since `mar` is also a month.
const OTHER_WEEKDAYS: [&str; 5] = [
    "montag dienstag mittwoch donnerstag freitag samstag sonnabend sonntag",
    "lundi mardi mercredi jeudi vendredi samedi dimanche",
    "lunes martes miércoles jueves viernes sábado domingo",
    "lunedì martedì mercoledì giovedì venerdì sabato domenica",
    "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
];
const FILLERS: [&str; 7] = ["st", "nd", "rd", "th", "er", "of", "de"];
const SEPARATORS: &str = "-/.,'年月日";

/// A year of two digits is in the last century from this one on, as in POSIX.
const FIRST_SHORT_YEAR: i64 = 69;

/// The order of day, month and year, where nothing in the text shows it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Dmy,
    Mdy,
    Ymd,
}

enum Part<'a> {
    Digits(&'a str),
    Month(i64),
}

pub fn read(text: &str, order: Order) -> Option<Date> {
    use Part::{Digits, Month};

    match parts(text)?[..] {
        [Digits(all)] if all.len() == 8 && all == text => {
            from_digits(&all[..4], &all[4..6], &all[6..])
        }
        [Digits(days)] if days == text => from_serial(days),
        [Digits(days), Digits(_time)] if text.contains(['.', ',']) => from_serial(days),

        [Digits(year), Month(month), Digits(day)] if year.len() == 4 => date(year, month, day),
        [Digits(day), Month(month), Digits(year)] | [Month(month), Digits(day), Digits(year)] => {
            date(year, month, day)
        }

        [Digits(year), Digits(month), Digits(day)] if year.len() == 4 => {
            from_digits(year, month, day)
        }
        [Digits(first), Digits(second), Digits(third)] => match order {
            Order::Dmy => from_digits(third, second, first),
            Order::Mdy => from_digits(third, first, second),
            // With points, a short year comes last.
            Order::Ymd if text.contains('.') => None,
            Order::Ymd => from_digits(first, second, third),
        },
        _ => None,
    }
}

fn from_digits(year: &str, month: &str, day: &str) -> Option<Date> {
    date(year, short_number(month)?, day)
}

fn date(year: &str, month: i64, day: &str) -> Option<Date> {
    let year = match (year.len(), year.parse().ok()?) {
        (4, year) => year,
        (2, short @ FIRST_SHORT_YEAR..) => 1900 + short,
        (2, short) => 2000 + short,
        _ => return None,
    };
    Date::new(year, month, short_number(day)?)
}

fn short_number(digits: &str) -> Option<i64> {
    digits.parse().ok().filter(|_| digits.len() <= 2)
}

/// Only those of five digits, from 1927 to 2173. A shorter one is more likely a year.
fn from_serial(digits: &str) -> Option<Date> {
    if digits.len() != 5 || digits.starts_with('0') {
        return None;
    }
    Date::from_serial(digits.parse().ok()?)
}

/// The numbers and months in a text, if it has nothing else that matters.
fn parts(text: &str) -> Option<Vec<Part<'_>>> {
    let is_separator = |c: char| c.is_whitespace() || SEPARATORS.contains(c);
    if text.starts_with(is_separator) {
        return None;
    }

    let mut parts = Vec::new();
    for mut rest in text.split(is_separator) {
        while !rest.is_empty() {
            let is_number = rest.starts_with(|c: char| c.is_ascii_digit());
            let end = rest.find(|c: char| c.is_ascii_digit() != is_number);
            let (piece, after) = rest.split_at(end.unwrap_or(rest.len()));
            rest = after;

            if is_number {
                parts.push(Part::Digits(piece));
                continue;
            }
            let word = piece.to_lowercase();
            if !FILLERS.contains(&word.as_str()) && !is_weekday(&word) {
                parts.push(Part::Month(month(&word)?));
            }
        }
    }
    Some(parts)
}

fn is_weekday(word: &str) -> bool {
    let mut others = OTHER_WEEKDAYS.iter().flat_map(|names| names.split(' '));
    abbreviates(word, WEEKDAYS) || others.any(|name| name == word)
}

fn month(word: &str) -> Option<i64> {
    let mut fitting = (1..)
        .zip(MONTHS)
        .filter(|(_, names)| abbreviates(word, names));
    match (fitting.next(), fitting.next()) {
        (Some((month, _)), None) => Some(month),
        _ => None,
    }
}

/// Whether `word` is three letters or more from the start of one of the `names`.
fn abbreviates(word: &str, names: &str) -> bool {
    word.chars().count() >= 3 && names.split(' ').any(|name| name.starts_with(word))
}
