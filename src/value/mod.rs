//! The values that tables and rules have besides integers and names, and how people spell them.
//!
//! A [`Type`] can be spelt in several [`Style`]s, and a [`Survey`] of a column finds its style.

mod calendar;
mod dates;
mod decimal;
mod division;
mod numbers;
mod style;
mod survey;
mod times;
mod zones;

pub(crate) use calendar::{Date, Time};
pub use decimal::Decimal;
pub(crate) use division::{NoQuotient, Rounding};
pub(crate) use style::{Scalar, Style, Type, has_other_zone};
pub(crate) use survey::{Sighting, Survey, Trouble};
