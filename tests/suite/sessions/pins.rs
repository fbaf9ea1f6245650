//! Pins by hand, and those that a search or a repair gives.

use std::time::Duration;

use foursp::{Candidate, Search, Session};
use serde_json::json;

use super::{folder, json_after, literals, rules_after};
use crate::support::{Folder, found, session};

/// The cell `n` is data, while `n` in any statement is 2.
const PICK_A_CELL: &str = "#const n=2.\n:import t.csv\n1 { pick(K) : t(K) }.\n";

fn with_cell() -> Folder {
    folder(&[("t.csv", "k\nn\n")])
}

fn answer_sets(session: &mut Session) -> Vec<Candidate> {
    let (candidates, _) = found(session, &Search::answer_sets());
    candidates
}

#[test]
fn use_and_adopt_install_the_model_that_was_listed() {
    for install in [":models --answer-sets\n:use 1", ":adopt pick(n) t(n)"] {
        let model = json_after(&with_cell(), &format!("{PICK_A_CELL}{install}"), ":model");
        assert_eq!(model["true"], json!(["pick(n)", "t(n)"]), "{install}");
        assert_eq!(model["inconsistent"], json!([]), "{install}");
        assert_eq!(model["violated"], json!([]), "{install}");
    }
}

#[test]
fn a_repair_pins_the_literal_that_it_tried() {
    let folder = with_cell();
    let mut session = session("#const n=2. a(K) :- t(K), not b(K). b(K) :- t(K), not a(K).");
    let table = folder.path("t.csv");
    session
        .add(&format!("#input t(k) from {table:?}. c :- a(_). -c."))
        .unwrap();
    session.pin("not b(_) = t").unwrap();

    let repairs = session
        .repairs("c", Duration::from_secs(600))
        .unwrap()
        .repairs;
    let pins =
        |repair: &&foursp::Repair| repair.changes.iter().any(|c| c.command.starts_with(":hyp"));
    let repair = repairs
        .iter()
        .find(pins)
        .expect("a hypothesis can be flipped");
    session.repair(repair).unwrap();
    assert_eq!(literals(&mut session), "-c b(n) t(n)");
}

#[test]
fn an_adopted_pin_is_a_statement_like_any_other() {
    let after = |edit: &str| {
        let script = format!("{{ a }}.\n:adopt a\n{edit}");
        rules_after(&Folder::new(), &script)
    };
    assert_eq!(after(""), "{ a }. #hyp not a = f.");
    for edit in [
        ":unhyp not a",
        ":unhyp all",
        ":drop 2",
        ":drop #hyp not a = f.",
    ] {
        assert_eq!(after(edit), "{ a }.", "{edit}");
    }
    assert_eq!(after(":hyp not a = t"), "{ a }. #hyp not a = t.");

    let hypotheses = json_after(&Folder::new(), "{ a }.\n:adopt a\n:drop 1", ":hyps");
    assert_eq!(
        hypotheses["dormant"],
        json!([{"literal": "a", "assumed": "f"}])
    );
}

#[test]
fn a_typed_pin_does_not_replace_one_that_only_looks_the_same() {
    let script = format!("{PICK_A_CELL}:adopt pick(n) t(n)\n:hyp not pick(n) = t");
    let model = json_after(&with_cell(), &script, ":model");
    assert_eq!(model["true"], json!(["pick(n)", "t(n)"]));
}

#[test]
fn save_refuses_a_pin_that_would_not_load_as_it_is() {
    let folder = Folder::new();
    let ran = folder.script("{ p(f(-n)) }.\n:adopt p(f(-n))\n#const n=2.\n:save out.4sp\n");
    assert!(
        ran.err
            .contains("cannot save: the `n` in `#hyp not p(f(-n)) = f.`"),
        "{}",
        ran.err
    );

    let deep = "t(0,z). t(N+1,s(X)) :- t(N,X), N < 300. 1 { p(X) : t(300,X) }.";
    let mut session = session(deep);
    let candidate = answer_sets(&mut session).remove(0);
    session.use_model(&candidate).unwrap();
    assert_eq!(
        session.model().unwrap().true_atoms,
        candidate.model.true_atoms
    );
    let refusal = session
        .save(folder.path("out.4sp"))
        .unwrap_err()
        .to_string();
    assert!(refusal.contains("would not load again"), "{refusal}");

    assert!(!folder.path("out.4sp").exists());
}

#[test]
fn the_models_of_one_search_can_be_used_in_turn() {
    let mut session = session("1 { a; b; c } 1.");
    let all = answer_sets(&mut session);
    let check = |session: &mut Session, which: usize| {
        session.use_model(&all[which]).unwrap();
        assert_eq!(literals(session), all[which].model.true_atoms[0]);
    };

    check(&mut session, 0);
    check(&mut session, 1);
    session.undo().unwrap();
    check(&mut session, 2);
    session.add("more.").unwrap();
    session.undo().unwrap();
    check(&mut session, 1);
}

#[test]
fn a_model_is_refused_once_an_edit_has_made_it_stale() {
    let mut session = session("1 { a; b } 1.");
    let all = answer_sets(&mut session);

    // This edit changes none of the models.
    session.add("c :- a, b.").unwrap();
    session.use_model(&all[1]).unwrap();
    assert_eq!(literals(&mut session), all[1].model.true_atoms[0]);

    for edit in ["c.", "-a. -b.", ":- a. :- b."] {
        session.add(edit).unwrap();
        let before = literals(&mut session);
        let refusal = session.use_model(&all[0]).unwrap_err().to_string();
        assert!(refusal.contains("has changed"), "{edit}: {refusal}");
        assert_eq!(literals(&mut session), before);
        session.undo().unwrap();
    }
}

#[test]
fn the_results_of_another_session_are_refused() {
    let mut one = session("1 { p(1..9,x) } 1. q. -q.");
    let (candidates, _) = found(&mut one, &Search::all().limit(1));
    let repairs = one.repairs("q", Duration::from_secs(600)).unwrap();

    let mut other = session("{ a }.");
    answer_sets(&mut other);
    let refusal = other.use_model(&candidates[0]).unwrap_err().to_string();
    assert!(refusal.contains("another session"), "{refusal}");
    assert!(other.repair(&repairs.repairs[0]).is_err());
}

#[test]
fn after_an_undo_another_repair_can_be_made() {
    let mut session = session("q. -q.");
    let found = session.repairs("q", Duration::from_secs(600)).unwrap();
    session.repair(&found.repairs[0]).unwrap();
    let first = literals(&mut session);
    assert!(session.repair(&found.repairs[1]).is_err());

    session.undo().unwrap();
    session.repair(&found.repairs[1]).unwrap();
    let mut both = [first, literals(&mut session)];
    both.sort();
    assert_eq!(both, ["-q", "q"]);
}

#[test]
fn several_hypotheses_are_one_edit() {
    let after = |edits: &str| {
        let script = format!(":hyp not p = t\n:hyp not p = f, not q(1,2) = t\n{edits}");
        rules_after(&Folder::new(), &script)
    };
    assert_eq!(after(""), "#hyp not p = f. #hyp not q(1,2) = t.");
    assert_eq!(after(":undo"), "#hyp not p = t.");
    assert_eq!(after(":unhyp not q(1,2), not p"), "");
    assert_eq!(after(":unhyp not q(1,2), not p\n:undo"), after(""));
}

#[test]
fn a_list_of_hypotheses_with_a_mistake_changes_nothing() {
    let mut session = session("p :- not q. q :- not p.");
    session.pin("not p = t, not q = f").unwrap();

    let refusal = session.pin("not p = f, not q = t, not p = t").unwrap_err();
    assert!(
        refusal
            .to_string()
            .contains("`not p` is assumed both t and f")
    );
    assert!(session.unpin("not p, not r").is_err());

    let model = session.model().unwrap();
    assert_eq!(model.true_atoms, ["q"]);
    assert!(model.hypotheses.iter().all(|hypothesis| hypothesis.pinned));
}
