//! Days, and times of day. They print as ISO 8601 has them.

use std::fmt;

use chrono::{Datelike, Days, NaiveDate, TimeDelta};

use super::decimal::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date(NaiveDate);

impl Date {
    /// The name of its term.
    pub const NAME: &str = "date";

    pub fn new(year: i64, month: i64, day: i64) -> Option<Date> {
        let year = i32::try_from(year)
            .ok()
            .filter(|year| (1..=9999).contains(year))?;
        NaiveDate::from_ymd_opt(year, month.try_into().ok()?, day.try_into().ok()?).map(Date)
    }

    /// The day that a spreadsheet has this number for, from March 1900 on.
    pub fn from_serial(days: u64) -> Option<Date> {
        let epoch = NaiveDate::from_ymd_opt(1899, 12, 30)?;
        epoch.checked_add_days(Days::new(days)).map(Date)
    }

    pub fn plus_days(self, days: i64) -> Option<Date> {
        let [year, month, day] =
            Date(self.0.checked_add_signed(TimeDelta::try_days(days)?)?).parts();
        Date::new(year, month, day)
    }

    pub fn days_until(self, later: Date) -> i64 {
        later.0.signed_duration_since(self.0).num_days()
    }

    /// The year, the month and the day.
    pub fn parts(self) -> [i64; 3] {
        [
            self.0.year().into(),
            self.0.month().into(),
            self.0.day().into(),
        ]
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [year, month, day] = self.parts();
        write!(f, "{year:04}-{month:02}-{day:02}")
    }
}

/// From 00:00 to 24:00.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    /// Since the minute began.
    nanoseconds: i64,
}

impl Time {
    /// The name of its term.
    pub const NAME: &str = "time";
    pub const MIDNIGHT: Time = Time {
        hour: 0,
        minute: 0,
        nanoseconds: 0,
    };
    const PLACES: u32 = 9;

    pub fn new(hour: i64, minute: i64, second: Decimal) -> Option<Time> {
        let is_in_day = (0..24).contains(&hour)
            && (0..60).contains(&minute)
            && (Decimal::ZERO..Decimal::whole(60)).contains(&second);
        if !is_in_day && (hour, minute, second) != (24, 0, Decimal::ZERO) {
            return None;
        }
        Some(Time {
            hour: hour.try_into().ok()?,
            minute: minute.try_into().ok()?,
            nanoseconds: second.in_small_units(Time::PLACES)?,
        })
    }

    /// The time so many minutes later, and how many days later that is.
    pub fn plus_minutes(self, minutes: i64) -> (Time, i64) {
        const MINUTES_IN_DAY: i64 = 24 * 60;

        let total = self.minutes() + minutes;
        let of_day = total.rem_euclid(MINUTES_IN_DAY);
        let time = Time::new(of_day / 60, of_day % 60, self.second());
        (
            time.expect("it is within a day"),
            total.div_euclid(MINUTES_IN_DAY),
        )
    }

    /// The whole minutes since midnight.
    fn minutes(self) -> i64 {
        60 * i64::from(self.hour) + i64::from(self.minute)
    }

    pub fn seconds_until(self, later: Time) -> Decimal {
        let whole_minutes = 60 * (later.minutes() - self.minutes()) * 10i64.pow(Time::PLACES);
        let nanoseconds = whole_minutes + later.nanoseconds - self.nanoseconds;
        Decimal::new(nanoseconds.into(), Time::PLACES).expect("nine places are allowed")
    }

    pub fn second(self) -> Decimal {
        Decimal::new(self.nanoseconds.into(), Time::PLACES).expect("nine places are allowed")
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let second = self.second();
        let padding = if second.truncated() < 10 { "0" } else { "" };
        write!(f, "{:02}:{:02}:{padding}{second}", self.hour, self.minute)
    }
}
