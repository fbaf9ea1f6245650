//! The values that tables and rules have besides integers and names.

mod decimal;
mod division;

pub use decimal::Decimal;
pub(crate) use division::{NoQuotient, Rounding};
