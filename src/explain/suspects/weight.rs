//! Weights, which are exact so that "least" can be proved.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub, SubAssign};

/// The digits after the point that count.
const PLACES: u32 = 18;

/// What dropping a suspect costs: a decimal that is not negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Weight(u128);

impl Weight {
    pub const ZERO: Weight = Weight(0);
    pub const ONE: Weight = Weight::whole(1);
    /// With this much for each of 2³² suspects, a sum still fits.
    pub const MOST: Weight = Weight::whole(10_000_000_000);

    pub const fn whole(number: u64) -> Weight {
        Weight(number as u128 * 10u128.pow(PLACES))
    }

    /// Reads `3`, `0.85`, `.5` or `8.5e-1`, if it is no more than [`Weight::MOST`].
    pub fn parse(text: &str) -> Option<Weight> {
        let (mantissa, exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().ok()?),
            None => (text, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }

        // The power of ten of each digit, counted from the last place that is kept.
        let mut power = i64::try_from(whole.len()).ok()? + i64::from(exponent) + i64::from(PLACES);
        let mut units: u128 = 0;
        for character in whole.chars().chain(fraction.chars()) {
            let digit = character.to_digit(10)?;
            power -= 1;
            if digit > 0 && power >= 0 {
                let place = 10u128.checked_pow(power.try_into().ok()?)?;
                units = units.checked_add(place.checked_mul(digit.into())?)?;
            }
        }
        Some(Weight(units)).filter(|&weight| weight <= Weight::MOST)
    }

    /// Near enough to steer a search.
    pub fn approximately(self) -> f64 {
        self.0 as f64 / Weight::ONE.0 as f64
    }

    /// The nearest float, which prints as the weight does.
    pub fn to_f64(self) -> f64 {
        let decimal = self.to_string();
        decimal.parse().expect("a weight prints as a decimal")
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = self.0 / Weight::ONE.0;
        let fraction = self.0 % Weight::ONE.0;
        if fraction == 0 {
            return write!(f, "{whole}");
        }
        let digits = format!("{fraction:0width$}", width = PLACES as usize);
        write!(f, "{whole}.{}", digits.trim_end_matches('0'))
    }
}

impl Add for Weight {
    type Output = Weight;

    fn add(self, other: Weight) -> Weight {
        Weight(self.0 + other.0)
    }
}

impl Sub for Weight {
    type Output = Weight;

    fn sub(self, other: Weight) -> Weight {
        Weight(self.0 - other.0)
    }
}

impl AddAssign for Weight {
    fn add_assign(&mut self, other: Weight) {
        *self = *self + other;
    }
}

impl SubAssign for Weight {
    fn sub_assign(&mut self, other: Weight) {
        *self = *self - other;
    }
}

impl Sum for Weight {
    fn sum<I: Iterator<Item = Weight>>(weights: I) -> Weight {
        weights.fold(Weight::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::Weight;

    fn read(text: &str) -> Option<String> {
        Weight::parse(text).map(|weight| weight.to_string())
    }

    #[test]
    fn reads_decimals_exactly() {
        for (text, value) in [
            ("3", "3"),
            ("0", "0"),
            ("2.50", "2.5"),
            (".5", "0.5"),
            ("8.5E-1", "0.85"),
            ("1e3", "1000"),
            ("0.8533333333333334", "0.8533333333333334"),
            ("1e-400", "0"),
        ] {
            assert_eq!(read(text).as_deref(), Some(value), "{text}");
        }
    }

    #[test]
    fn refuses_what_is_no_weight() {
        for text in ["", ".", "-1", "high", "e", "1.2.3", "1e11", "1e400", "1,5"] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
