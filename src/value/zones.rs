//! The time zone after a time: `+02:00`, `-0800`, `CET`, `+01:00[Europe/Paris]`.

/// With the hours that each is ahead of UTC. `BST`, `CST` and `IST` are not here, as each has
/// several meanings.
const NAMED: [(&str, i64); 15] = [
    ("UTC", 0),
    ("GMT", 0),
    ("WET", 0),
    ("WEST", 1),
    ("CET", 1),
    ("CEST", 2),
    ("EET", 2),
    ("EEST", 3),
    ("JST", 9),
    ("EDT", -4),
    ("EST", -5),
    ("MDT", -6),
    ("MST", -7),
    ("PDT", -7),
    ("PST", -8),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Zone {
    /// So many minutes ahead of UTC. A time without a zone is taken to be none ahead.
    Ahead(i64),
    /// A name that does not say how many.
    Unknown,
}

impl Zone {
    pub const UTC: Zone = Zone::Ahead(0);
}

/// What is before the zone, and the zone. `None` if a sign has no offset after it.
pub fn split(time: &str) -> Option<(&str, Zone)> {
    if let Some((clock, offset)) = time.split_once('+') {
        return Some((clock.trim_end(), Zone::Ahead(minutes(offset)?)));
    }
    if let Some((clock, offset)) = time.split_once(['-', '−']) {
        return Some((clock.trim_end(), Zone::Ahead(-minutes(offset)?)));
    }

    let (clock, name) = time.rsplit_once(' ').unwrap_or((time, ""));
    if let Some((_, hours)) = NAMED.iter().find(|(known, _)| *known == name) {
        return Some((clock.trim_end(), Zone::Ahead(60 * hours)));
    }
    let is_name = (3..=5).contains(&name.len())
        && name.ends_with('T')
        && name.bytes().all(|byte| byte.is_ascii_uppercase());
    if is_name {
        return Some((clock.trim_end(), Zone::Unknown));
    }
    Some((time, Zone::UTC))
}

/// `2`, `02`, `0530` or `05:30`, perhaps with the zone's name in brackets after it.
fn minutes(offset: &str) -> Option<i64> {
    let figures = offset.split(['[', '(']).next()?.trim_end();
    let (hours, minutes) = match figures.split_once(':') {
        Some(fields) => fields,
        None if figures.len() == 4 => figures.split_at_checked(2)?,
        None => (figures, "0"),
    };

    match (hours.parse::<u8>().ok()?, minutes.parse::<u8>().ok()?) {
        (hours @ 0..=14, minutes @ 0..60) => Some(60 * i64::from(hours) + i64::from(minutes)),
        _ => None,
    }
}
