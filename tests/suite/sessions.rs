//! A program under edit: its files, its pins, its warnings, and what it writes.

mod includes;
mod pins;
mod saving;
mod strata;
mod warnings;

use foursp::Session;

use crate::support::{Folder, model_of};

/// A folder with these files and their texts.
fn folder(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    for (name, text) in files {
        folder.write(name, text);
    }
    folder
}

/// A session that has loaded these files of the folder, one by one.
fn loading(folder: &Folder, names: &[&str]) -> Session {
    let mut session = Session::new();
    for name in names {
        session.load(folder.path(name)).unwrap();
    }
    session
}

/// The literals of the model, in a line.
fn literals(session: &mut Session) -> String {
    Vec::from_iter(model_of(session)).join(" ")
}

/// The last line that a script prints, which must succeed, when `command` follows it under JSON.
fn json_after(folder: &Folder, script: &str, command: &str) -> serde_json::Value {
    let ran = folder.script(&format!("{script}\n:set format json\n{command}\n"));
    assert_eq!(ran.status, 0, "{}", ran.err);
    serde_json::from_str(ran.out.lines().last().unwrap()).unwrap()
}

/// What `:rules` lists after a script, in a line.
fn rules_after(folder: &Folder, script: &str) -> String {
    let listed = json_after(folder, script, ":rules all");
    let rules = listed["rules"].as_array().unwrap().iter();
    let texts: Vec<_> = rules.map(|rule| rule["text"].as_str().unwrap()).collect();
    texts.join(" ")
}
