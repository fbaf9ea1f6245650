//! Times of day as people spell them: `18:05`, `6:05:30 p.m.`, `6pm`, `18h05`, `18.05 Uhr`.

use super::calendar::Time;
use super::decimal::Decimal;
use super::division::Rounding;

/// What may follow a time, and changes nothing.
const ENDINGS: [&str; 5] = ["z", "utc", "gmt", "uhr", "h"];

const SECONDS_IN_DAY: i64 = 24 * 60 * 60;

pub fn read_clock(text: &str) -> Option<Time> {
    let text = text.to_lowercase();
    match text.as_str() {
        "noon" | "12 noon" | "12:00 noon" | "12:00noon" => return Time::new(12, 0, Decimal::ZERO),
        "midnight" => return Time::new(0, 0, Decimal::ZERO),
        _ => {}
    }

    let ending = ENDINGS.iter().find_map(|ending| text.strip_suffix(ending));
    let text = ending.unwrap_or(&text).trim_end();
    let (figures, half) = text.split_at(text.find(['a', 'p']).unwrap_or(text.len()));

    let mut fields = figures.trim_end().splitn(3, [':', '.', 'h']);
    let hour = digits(fields.next()?, 1)?;
    let minute = match fields.next() {
        Some(minute) => digits(minute, 2)?,
        // A number alone is no time.
        None if half.is_empty() && ending.is_none() => return None,
        None => 0,
    };
    let second = fields.next().map_or(Some(Decimal::ZERO), second)?;

    let hour = match (half.replace(['.', ' '], "").as_str(), hour) {
        ("", _) => hour,
        ("a" | "am", 0..=12) => hour % 12,
        ("p" | "pm", 1..=12) => hour % 12 + 12,
        _ => return None,
    };
    Time::new(hour, minute, second)
}

/// A number of `least` digits or two.
fn digits(field: &str, least: usize) -> Option<i64> {
    let fits =
        (least..=2).contains(&field.len()) && field.bytes().all(|byte| byte.is_ascii_digit());
    field.parse().ok().filter(|_| fits)
}

fn second(field: &str) -> Option<Decimal> {
    let (whole, fraction) = field.split_once(['.', ',']).unwrap_or((field, ""));
    digits(whole, 2)?;
    if !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    Decimal::parse(&format!("{whole}.{fraction}"))
}

/// A spreadsheet's number, whose fraction is the part of the day that has passed. It is read to
/// the nearest second, since few times have an exact one.
pub fn read_serial(text: &str) -> Option<Time> {
    let number = Decimal::parse(&text.replace(',', "."))?;
    let is_serial = matches!(number.truncated(), 0 | 10_000..=99_999) && number >= Decimal::ZERO;
    if !is_serial {
        return None;
    }

    let seconds = number
        .remainder(Decimal::ONE)
        .ok()?
        .times(SECONDS_IN_DAY.into())?;
    let rounded = seconds
        .rounded_quotient(Decimal::ONE, 0, Rounding::Nearest)
        .ok()?;
    let seconds = rounded.as_integer()?;
    Time::new(seconds / 3600, seconds / 60 % 60, (seconds % 60).into())
}
