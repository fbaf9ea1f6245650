//! An edit is checked for strata by its surroundings alone, which must be as good as checking all.

use foursp::Session;

/// A rule over a few predicates, which may inspect one or count it in a way that is not convex.
fn random_rule(random: &mut fastrand::Rng) -> String {
    let mut atom = || format!("p{}", random.usize(..14));
    let [head, first, second] = [atom(), atom(), atom()];
    match random.usize(..8) {
        0 => format!("{head} :- {first} in {{t}}."),
        1 => format!("{head} :- #count {{ 1 : {first} }} != 0, {second}."),
        2 => format!("{{ {head} }} :- {first}."),
        3 => format!("{head} :- not {first}; {second}."),
        4 => format!("{head} :- #count {{ 1 : {first}; 2 : {second} in {{f}} }} > 0."),
        _ => format!("{head} :- {first}."),
    }
}

#[test]
fn a_rule_is_refused_exactly_if_a_fresh_start_would_refuse_it() {
    let mut refusals = 0;
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut session = Session::new();
        let mut rules: Vec<String> = Vec::new();

        for _ in 0..60 {
            if rules.len() > 10 && random.bool() {
                let dropped = rules[random.usize(..rules.len())].clone();
                session.remove(&dropped).unwrap();
                rules.retain(|rule| *rule != dropped);
                continue;
            }

            let rule = random_rule(&mut random);
            let whole = format!("{} {rule}", rules.join(" "));
            let has_strata = Session::new().add(&whole).is_ok();
            assert_eq!(session.add(&rule).is_ok(), has_strata, "{whole}");
            if has_strata {
                rules.push(rule);
            } else {
                refusals += 1;
            }
        }
    }
    assert!(refusals > 100, "only {refusals} rules closed a cycle");
}
