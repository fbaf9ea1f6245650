//! Who a result is for.

/// Typed atoms and terms are copied out of the session, and spans are counted from the text. Only
/// a program can ask for them, so a result that is just printed goes without.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    Console,
    Library,
}
