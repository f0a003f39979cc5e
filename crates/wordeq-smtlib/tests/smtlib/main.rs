//! The crate, through its public functions.

mod brute_force;
mod clients;
mod commands;
mod equations;
mod errors;
mod extensions;
mod fallback;
mod forms;
mod formulas;
mod functions;
mod limits;
mod regular;
mod release_699c37f;
mod several;
mod shared;
mod verdicts;
mod woorpje;

use wordeq_smtlib::{Options, Outcome};

/// Declarations that most tests use, on the first line.
const PRELUDE: &str = "(declare-const x String) (declare-const y String) (declare-const z String) \
    (declare-const n Int) (declare-const p Bool) (declare-const q Bool)\n";

fn run_with(input: impl AsRef<[u8]>, options: &Options) -> (String, Outcome) {
    let mut printed = Vec::new();
    let outcome = wordeq_smtlib::run(input.as_ref(), &mut printed, options).unwrap();
    (String::from_utf8(printed).unwrap().trim_end().to_owned(), outcome)
}

/// What `input` prints, without the last line break.
fn run(input: impl AsRef<[u8]>) -> String {
    run_with(input, &Options::default()).0
}

/// What `commands` print after the prelude.
fn answer(commands: &str) -> String {
    run(format!("{PRELUDE}{commands}"))
}

/// The verdict on a list of conjuncts.
fn verdict(conjuncts: &str) -> String {
    answer(&format!("(assert (and {conjuncts})) (check-sat)"))
}

/// `(ab)^k a`
const FAMILY: &str = r#"(= (str.++ "ab" x) (str.++ x "ba"))"#;
const HUGE: &str = "1000000000000000000000000000000";

fn spell_out(text: &str) -> String {
    text.replace("FAMILY", FAMILY).replace("HUGE", HUGE)
}

#[track_caller]
fn check(expected: &str, cases: &[&str]) {
    for case in cases {
        assert_eq!(verdict(&spell_out(case)), expected, "{case}");
    }
}
