//! Division and rounding, where digits can be lost.

use super::decimal::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoQuotient {
    ByZero,
    /// Its digits go on past the last that a decimal can have, as those of 1/3 do.
    Endless,
    TooManyDigits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// A half goes away from zero.
    Nearest,
    Down,
    Up,
}

/// A long division of magnitudes, after some places.
struct Division {
    is_negative: bool,
    quotient: u128,
    places: u32,
    remainder: u128,
    divisor: u128,
}

impl Division {
    fn start(dividend: Decimal, divisor: Decimal) -> Result<Division, NoQuotient> {
        let ([top, bottom], _) = dividend.aligned(divisor).ok_or(NoQuotient::TooManyDigits)?;
        if bottom == 0 {
            return Err(NoQuotient::ByZero);
        }
        Ok(Division {
            is_negative: (top < 0) != (bottom < 0),
            quotient: top.unsigned_abs() / bottom.unsigned_abs(),
            places: 0,
            remainder: top.unsigned_abs() % bottom.unsigned_abs(),
            divisor: bottom.unsigned_abs(),
        })
    }

    /// Goes on until nothing remains, or there are so many `places`. `None` if the digits run out.
    fn carry_on(&mut self, places: u32) -> Option<()> {
        while self.remainder != 0 && self.places < places {
            let carried = self.remainder.checked_mul(10)?;
            let digit = carried / self.divisor;
            self.quotient = self.quotient.checked_mul(10)?.checked_add(digit)?;
            self.remainder = carried % self.divisor;
            self.places += 1;
        }
        Some(())
    }

    fn result(&self) -> Option<Decimal> {
        let magnitude = i128::try_from(self.quotient).ok()?;
        let sign = if self.is_negative { -1 } else { 1 };
        Decimal::new(sign * magnitude, self.places)
    }
}

impl Decimal {
    /// The quotient without its fraction, as `/` has it.
    pub(crate) fn whole_quotient(self, divisor: Decimal) -> Result<Decimal, NoQuotient> {
        let division = Division::start(self, divisor)?;
        division.result().ok_or(NoQuotient::TooManyDigits)
    }

    /// What [`Decimal::whole_quotient`] leaves over.
    pub(crate) fn remainder(self, divisor: Decimal) -> Result<Decimal, NoQuotient> {
        let ([top, bottom], places) = self.aligned(divisor).ok_or(NoQuotient::TooManyDigits)?;
        let units = top.checked_rem(bottom).ok_or(NoQuotient::ByZero)?;
        Decimal::new(units, places).ok_or(NoQuotient::TooManyDigits)
    }

    pub(crate) fn exact_quotient(self, divisor: Decimal) -> Result<Decimal, NoQuotient> {
        let mut division = Division::start(self, divisor)?;
        if division.carry_on(Decimal::MOST_DIGITS).is_none() || division.remainder != 0 {
            return Err(NoQuotient::Endless);
        }
        division.result().ok_or(NoQuotient::Endless)
    }

    /// The quotient to so many `places`. Below zero, those count tens, hundreds and so on.
    pub(crate) fn rounded_quotient(
        self,
        divisor: Decimal,
        places: i32,
        rounding: Rounding,
    ) -> Result<Decimal, NoQuotient> {
        let too_many = NoQuotient::TooManyDigits;
        let zeros = places.min(0).saturating_neg();
        let mut division = Division::start(self, divisor.shifted(zeros).ok_or(too_many)?)?;
        division
            .carry_on(places.max(0).unsigned_abs())
            .ok_or(too_many)?;

        let goes_away_from_zero = match rounding {
            Rounding::Nearest => division.remainder >= division.divisor - division.remainder,
            Rounding::Down => division.remainder != 0 && division.is_negative,
            Rounding::Up => division.remainder != 0 && !division.is_negative,
        };
        if goes_away_from_zero {
            division.quotient = division.quotient.saturating_add(1);
        }
        let rounded = division.result().and_then(|result| result.shifted(zeros));
        rounded.ok_or(too_many)
    }

    /// The most units of the `places`-th place that are not above it, if that many fit.
    pub(crate) fn floor_in_units(self, places: u32) -> Option<i128> {
        match self.places().checked_sub(places) {
            Some(finer) => Some(self.units().div_euclid(10i128.pow(finer))),
            None => self.in_units(places),
        }
    }
}
