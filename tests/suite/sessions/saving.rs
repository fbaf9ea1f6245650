//! Saving onto a file that is loaded, and onto whatever else a name may lead to.

use super::{folder, literals, loading, rules_after};

#[test]
fn save_then_reload_makes_no_duplicate() {
    for again in [
        ":reload",
        ":load s.4sp",
        ":reload\n:reload",
        ":reload\n:undo\n:reload",
    ] {
        let folder = folder(&[("s.4sp", "a.\n")]);
        let script = format!(":load s.4sp\ntyped.\n:save s.4sp\nlater.\n{again}");
        assert_eq!(rules_after(&folder, &script), "a. typed. later.", "{again}");
    }
}

#[test]
fn what_was_typed_and_saved_can_be_edited_in_the_file() {
    let folder = folder(&[("s.4sp", "a.\n")]);
    let mut session = loading(&folder, &["s.4sp"]);
    session.add("tpyo. b :- a.").unwrap();
    session.save(folder.path("s.4sp")).unwrap();

    folder.write("s.4sp", folder.read("s.4sp").replace("tpyo", "typo"));
    session.reload().unwrap();
    assert_eq!(literals(&mut session), "a b typo");
}

#[test]
fn another_file_that_was_saved_along_is_still_followed() {
    let folder = folder(&[
        ("s.4sp", "a. #include \"c.4sp\"."),
        ("b.4sp", "b."),
        ("c.4sp", "c."),
    ]);
    let mut session = loading(&folder, &["s.4sp", "b.4sp"]);
    session.save(folder.path("s.4sp")).unwrap();

    folder.write("b.4sp", "new.");
    assert_eq!(session.reload().unwrap(), 2);
    assert_eq!(literals(&mut session), "a c new");
    session.load(folder.path("s.4sp")).unwrap();
    assert_eq!(literals(&mut session), "a c new");
}

#[test]
fn constants_keep_their_precedence_over_a_save_and_a_reload() {
    let folder = folder(&[("s.4sp", "#const m=1. p(m,n)."), ("b.4sp", "#const m=2.")]);
    let mut session = loading(&folder, &["s.4sp", "b.4sp"]);
    session.define("n", "4").unwrap();
    session.add("#const m=3. #const n=5.").unwrap();
    session.save(folder.path("s.4sp")).unwrap();

    session.reload().unwrap();
    assert_eq!(literals(&mut session), "p(3,4)");
    assert_eq!(session.remove("#const m=3. #const n=4.").unwrap(), 2);
}

#[test]
fn drops_before_and_after_a_save_each_count_once() {
    let folder = folder(&[("s.4sp", "d. d. e.")]);
    let script = ":load s.4sp\n:drop 1\nf. g.\n:save s.4sp\n:drop e. f.\n:reload";
    assert_eq!(rules_after(&folder, script), "d. g.");
}

#[test]
fn saving_onto_two_loaded_files_duplicates_nothing() {
    let folder = folder(&[("a.4sp", "a."), ("b.4sp", "b.")]);
    let script = ":load a.4sp b.4sp\ntyped.\n:save a.4sp\n:save b.4sp\n:reload";
    assert_eq!(rules_after(&folder, script), "a. typed. b.");
}

#[test]
fn rows_that_were_saved_stay_when_their_table_comes_back() {
    let folder = folder(&[
        ("s.4sp", r#"#input t(k) from "t.csv"."#),
        ("t.csv", "k\nold\n"),
    ]);
    let mut session = loading(&folder, &["s.4sp"]);
    session.save(folder.path("s.4sp")).unwrap();
    session.reload().unwrap();

    let table = folder.write("t.csv", "k\nnew\n");
    session
        .add(&format!("#input t(k) from {table:?}."))
        .unwrap();
    session.reload().unwrap();
    assert_eq!(literals(&mut session), "t(new) t(old)");
}

#[cfg(unix)]
mod on_unix {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::folder;
    use crate::support::{Folder, session};

    fn names(folder: &Folder) -> String {
        let entries = fs::read_dir(folder.path("")).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names.join(" ")
    }

    #[test]
    fn a_link_stays_a_link() {
        let folder = folder(&[("old.4sp", "% notes\n")]);
        for (link, target) in [("a", "old.4sp"), ("b", "new.4sp"), ("c.dot", "new.dot")] {
            symlink(target, folder.path(link)).unwrap();
        }
        // A backup is not written through a link either.
        symlink("elsewhere", folder.path("a.bak")).unwrap();

        let ran = folder.script("p.\n:save a\n:save b\n:dot c.dot\n");
        assert_eq!(ran.status, 0, "{}", ran.err);
        for link in ["a", "b", "c.dot"] {
            assert!(folder.path(link).is_symlink(), "{link}");
        }
        assert!(folder.read("old.4sp").ends_with("\np.\n"));
        assert_eq!(folder.read("new.4sp"), folder.read("old.4sp"));
        assert!(folder.read("new.dot").contains("digraph"));
        assert_eq!(folder.read("a.bak1"), "% notes\n");
        assert!(!folder.path("elsewhere").exists());
    }

    #[test]
    fn a_refused_save_leaves_nothing_behind() {
        let folder = folder(&[("locked.4sp", "% notes\n"), ("t.csv", "k\n"), ("sub/x", "")]);
        let read_only = fs::Permissions::from_mode(0o444);
        fs::set_permissions(folder.path("locked.4sp"), read_only).unwrap();
        for (link, target) in [
            ("circle", "circle"),
            ("astray", "gone/p.4sp"),
            ("table", "t.csv"),
        ] {
            symlink(target, folder.path(link)).unwrap();
        }
        let before = names(&folder);

        for (name, cause) in [
            ("locked.4sp", "permission denied"),
            ("gone/p.4sp", "no such file"),
            ("astray", "no such file"),
            ("circle", "links go in a circle"),
            ("table", "name of a table"),
            ("sub", "is a directory"),
            ("new/", "is a directory"),
        ] {
            let error = session("p.")
                .save(folder.path(name))
                .unwrap_err()
                .to_string();
            assert!(error.contains(name) && error.contains(cause), "{error}");
            assert_eq!(names(&folder), before, "{name}");
        }
        assert_eq!(folder.read("locked.4sp"), "% notes\n");
    }

    #[test]
    fn a_private_file_and_its_backup_stay_private() {
        let folder = folder(&[("p.4sp", "% notes\n")]);
        fs::set_permissions(folder.path("p.4sp"), fs::Permissions::from_mode(0o600)).unwrap();
        session("p.").save(folder.path("p.4sp")).unwrap();
        for name in ["p.4sp", "p.4sp.bak"] {
            let mode = fs::metadata(folder.path(name))
                .unwrap()
                .permissions()
                .mode();
            assert_eq!(mode & 0o777, 0o600, "{name}");
        }
    }

    #[test]
    fn a_pipe_is_written_to_and_stays_a_pipe() {
        let folder = Folder::new();
        let pipe = folder.path("pipe");
        assert!(
            std::process::Command::new("mkfifo")
                .arg(&pipe)
                .status()
                .unwrap()
                .success()
        );

        let received = std::thread::scope(|scope| {
            let reader = scope.spawn(|| folder.read("pipe"));
            session("p.").save(&pipe).unwrap();
            reader.join().unwrap()
        });
        assert!(received.ends_with("\np.\n"), "{received}");
        assert!(!pipe.is_file());
        assert_eq!(names(&folder), "pipe");
    }

    #[test]
    fn saving_to_standard_output_keeps_the_file_that_it_goes_to() {
        let folder = folder(&[("script", "p.\n:eval p\n:save /dev/stdout\n:eval -p\n")]);
        let status = folder
            .command(&[])
            .stdin(fs::File::open(folder.path("script")).unwrap())
            .stdout(fs::File::create(folder.path("log")).unwrap())
            .status();
        assert!(status.unwrap().success());

        let through_a_pipe = folder.script(&folder.read("script")).out;
        assert!(
            through_a_pipe.contains("\np.\nSaved 1 statement"),
            "{through_a_pipe}"
        );
        assert_eq!(folder.read("log"), through_a_pipe);
        assert_eq!(names(&folder), "log script");
    }
}
