//! Numbers as people spell them: `1,234.50`, `-1.234,5 €`, `(12)`, `15%`, `2.5E-3`.

use super::decimal::Decimal;

/// The longer of two that overlap comes first.
const CURRENCIES: [&str; 36] = [
    "US$", "R$", "A$", "C$", "$", "€", "£", "¥", "￥", "₹", "₩", "₽", "₺", "₪", "zł", "Kč", "kr.",
    "kr", "Fr.", "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "CAD", "AUD", "NZD", "SEK",
    "NOK", "DKK", "PLN", "CZK", "BRL", "MXN",
];

const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];

/// What separates thousands whatever the decimal mark is.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// `mark` is what stands before the fraction: a point or a comma.
pub fn read(text: &str, mark: char) -> Option<Decimal> {
    let amount = Amount::of(text);
    let (mantissa, exponent) = match amount.figures.find(['e', 'E']) {
        Some(at) => amount.figures.split_at(at),
        None => (amount.figures, ""),
    };
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));

    let sign = if amount.is_negative { "-" } else { "" };
    let whole = ungrouped(whole)?;
    let number = Decimal::parse(&format!("{sign}{whole}.{fraction}{exponent}"))?;
    match amount.unit {
        Some("%") => number.shifted(-2),
        _ => Some(number),
    }
}

pub fn currency(text: &str) -> Option<&'static str> {
    Amount::of(text).unit.filter(|&unit| unit != "%")
}

/// A number with what stands around its figures taken off.
struct Amount<'a> {
    figures: &'a str,
    is_negative: bool,
    /// A currency, or `%`.
    unit: Option<&'static str>,
}

impl<'a> Amount<'a> {
    fn of(text: &'a str) -> Amount<'a> {
        let mut amount = Amount {
            figures: text,
            is_negative: false,
            unit: None,
        };
        let is_digit = |c: char| c.is_ascii_digit();
        if text.starts_with(is_digit) && text.ends_with(is_digit) {
            return amount;
        }

        // Both `-$5` and `$-5` are in use.
        let has_sign = amount.take_sign();
        amount.take_unit();
        if !has_sign {
            amount.take_sign();
        }
        if is_round_sum(amount.figures) {
            amount.figures = amount.figures.trim_end_matches('-');
        }
        amount
    }

    /// Returns whether there was one. Accountants put a loss in brackets, or its minus last.
    fn take_sign(&mut self) -> bool {
        let text = self.figures;
        if let Some(rest) = text.strip_prefix('+') {
            self.figures = rest.trim_start();
            return true;
        }

        let in_brackets = text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        let ends_number = |rest: &&str| !rest.ends_with([',', '.', '-']);
        let trailing = text.strip_suffix('-').filter(ends_number);
        let signed = text.strip_prefix(MINUS_SIGNS).or(trailing);
        let Some(rest) = in_brackets.or(signed) else {
            return false;
        };
        self.figures = rest.trim();
        self.is_negative = true;
        true
    }

    fn take_unit(&mut self) {
        let text = self.figures;
        for unit in CURRENCIES.into_iter().chain(["%"]) {
            if let Some(rest) = text.strip_prefix(unit).or(text.strip_suffix(unit)) {
                self.figures = rest.trim();
                self.unit = Some(unit);
                return;
            }
        }
    }
}

/// `5,-` and `5,--` are five and no cents.
fn is_round_sum(text: &str) -> bool {
    [",-", ".-", ",--", ".--"]
        .iter()
        .any(|end| text.ends_with(end))
}

/// The digits, if they are not grouped, or are in threes or in the Indian way: `12,34,567`.
fn ungrouped(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(whole.to_owned());
    };
    if !SPACERS.contains(&separator) && !matches!(separator, '.' | ',') {
        return None;
    }

    let groups: Vec<_> = whole.split(separator).collect();
    let [first, middle @ .., last] = &groups[..] else {
        return None;
    };
    let all_have = |length| middle.iter().all(|group| group.len() == length);
    let is_regular = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && (all_have(3) || (all_have(2) && separator == ','))
        && last.len() == 3;

    let digits = groups.concat();
    if !is_regular || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    Some(digits)
}
