//! Exact decimal numbers. An operation gives the exact result or none, and never rounds unasked.

use std::cmp::Ordering;
use std::fmt;

/// An exact decimal number: [`units`](Decimal::units) divided by ten to the power of
/// [`places`](Decimal::places). It has no zero at the end of its fraction, so `2.50` is `2.5`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
// An `i128` would otherwise widen every enum that can hold one of these.
#[repr(Rust, packed(8))]
pub struct Decimal {
    units: i128,
    places: u32,
}

impl Decimal {
    /// Its digits, without the point: 25 for `2.5`.
    pub fn units(self) -> i128 {
        self.units
    }

    /// How many of its digits are after the point: 1 for `2.5`.
    pub fn places(self) -> u32 {
        self.places
    }
}

/// Making one, and taking it apart.
impl Decimal {
    /// As many as 128 bits always hold.
    pub(crate) const MOST_DIGITS: u32 = 38;
    pub(crate) const ZERO: Decimal = Decimal::whole(0);
    pub(crate) const ONE: Decimal = Decimal::whole(1);

    pub(crate) const fn whole(units: i128) -> Decimal {
        Decimal { units, places: 0 }
    }

    /// `None` if it needs too many places.
    pub(crate) fn new(mut units: i128, mut places: u32) -> Option<Decimal> {
        if units == 0 {
            return Some(Decimal::ZERO);
        }
        while places > 0 && units % 10 == 0 {
            units /= 10;
            places -= 1;
        }
        if places > Decimal::MOST_DIGITS {
            return None;
        }
        Some(Decimal { units, places })
    }

    /// Reads `-2.5`, `.5` or `25e-1`, if that [can be a term](Decimal::can_be_term).
    pub(crate) fn parse(text: &str) -> Option<Decimal> {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse().ok()?),
            None => (unsigned, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }

        let fraction = fraction.trim_end_matches('0');
        let mut units = 0i128;
        for character in whole.chars().chain(fraction.chars()) {
            let digit = character.to_digit(10)?;
            units = units.checked_mul(10)?.checked_add(digit.into())?;
        }
        if text.starts_with('-') {
            units = -units;
        }

        let places = i32::try_from(fraction.len()).ok()?;
        let number = Decimal::whole(units).shifted(i32::checked_sub(exponent, places)?);
        number.filter(|number| number.can_be_term())
    }

    /// It times ten to the power of `exponent`.
    pub(crate) fn shifted(self, exponent: i32) -> Option<Decimal> {
        match self.places.checked_add_signed(exponent.checked_neg()?) {
            Some(places) => Decimal::new(self.units, places),
            None => self.in_units(exponent.unsigned_abs()).map(Decimal::whole),
        }
    }

    /// Whether it is in the range of the integers of rules.
    pub(crate) fn can_be_term(self) -> bool {
        i64::try_from(self.truncated()).is_ok()
    }

    pub(crate) fn as_integer(self) -> Option<i64> {
        match self.places {
            0 => self.units().try_into().ok(),
            _ => None,
        }
    }

    /// What is before the point.
    pub(crate) fn truncated(self) -> i128 {
        self.units / self.one()
    }

    /// How many units of the `places`-th place it has, if that is a whole number that fits.
    pub(crate) fn in_units(self, places: u32) -> Option<i128> {
        let factor = 10i128.checked_pow(places.checked_sub(self.places)?)?;
        self.units().checked_mul(factor)
    }

    /// The last place that any of the `numbers` has, if in its units they all fit in 64 bits.
    pub(crate) fn common_places(mut numbers: impl Iterator<Item = Decimal> + Clone) -> Option<u32> {
        let places = numbers.clone().map(Decimal::places).max().unwrap_or(0);
        if places > 0 && numbers.any(|number| number.in_small_units(places).is_none()) {
            return None;
        }
        Some(places)
    }

    /// As [`Decimal::in_units`], in 64 bits.
    pub(crate) fn in_small_units(self, places: u32) -> Option<i64> {
        self.in_units(places)?.try_into().ok()
    }

    /// How many of its units make 1.
    fn one(self) -> i128 {
        10i128.pow(self.places)
    }
}

/// Arithmetic. `None` means that the result has too many digits.
impl Decimal {
    /// The units of both in the finer of their last places, and that place.
    pub(super) fn aligned(self, other: Decimal) -> Option<([i128; 2], u32)> {
        let places = self.places().max(other.places);
        Some(([self.in_units(places)?, other.in_units(places)?], places))
    }

    pub(crate) fn plus(self, other: Decimal) -> Option<Decimal> {
        let ([left, right], places) = self.aligned(other)?;
        Decimal::new(left.checked_add(right)?, places)
    }

    pub(crate) fn negated(self) -> Option<Decimal> {
        Decimal::new(self.units().checked_neg()?, self.places)
    }

    pub(crate) fn times(self, other: Decimal) -> Option<Decimal> {
        let units = self.units().checked_mul(other.units)?;
        Decimal::new(units, self.places + other.places)
    }

    pub(crate) fn power(self, exponent: u32) -> Option<Decimal> {
        let units = self.units().checked_pow(exponent)?;
        Decimal::new(units, self.places().checked_mul(exponent)?)
    }
}

impl From<i64> for Decimal {
    fn from(number: i64) -> Decimal {
        Decimal::whole(number.into())
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Decimal) -> Ordering {
        match self.aligned(*other) {
            Some(([left, right], _)) => left.cmp(&right),
            // The one with fewer places overflowed, so it is the further from zero.
            None if self.places < other.places => self.units().cmp(&0),
            None => 0.cmp(&other.units()),
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Decimal) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = self.places as usize;
        let mut digits = format!("{:01$}", self.units().unsigned_abs(), places + 1);
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        f.pad_integral(self.units >= 0, "", &digits)
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A number, or a string if a float would change its digits.
impl serde::Serialize for Decimal {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.places == 0 {
            return serializer.serialize_i128(self.units);
        }
        let text = self.to_string();
        match text.parse::<f64>() {
            Ok(float) if float.to_string() == text => serializer.serialize_f64(float),
            _ => serializer.serialize_str(&text),
        }
    }
}
