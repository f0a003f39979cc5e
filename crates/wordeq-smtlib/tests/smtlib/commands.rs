//! Each command.

use std::cell::RefCell;
use std::io::{self, Read, Write};

use wordeq_smtlib::Options;

use crate::{answer, run, run_with};

#[test]
fn a_model_has_every_declared_symbol() {
    let script = r#"(declare-fun |a b| () String) (declare-const n Int) (declare-const p Bool)
        (declare-fun f (Int String) Int) (declare-const r Real) (define-const c String "\""")
        (assert (and (= |a b| c) (= n (- 3)) p)) (check-sat) (get-model)"#;
    let model = r#"((define-fun |a b| () String "\u{5c}""") (define-fun n () Int (- 3)) (define-fun p () Bool true) (define-fun f ((x!0 Int) (x!1 String)) Int 0) (define-fun r () Real 0.0))"#;
    assert_eq!(run(script), format!("sat\n{model}"));
}

#[test]
fn get_value_repeats_and_evaluates_any_term() {
    let script = "(assert (= x \"ab\")) (assert (= y (str.++ x x))) (check-sat)
        (get-value (y (str.++   x ; remark\n \"c\" x \"d\") (str.len y) (= x y) (let ((k 7)) (mod k 4))))";
    let values = r#"((y "abab") ((str.++ x "c" x "d") "abcabd") ((str.len y) 4) ((= x y) false) ((let ((k 7)) (mod k 4)) 3))"#;
    assert_eq!(answer(script), format!("sat\n{values}"));
}

#[test]
fn literals_follow_the_standard() {
    let cases = [
        (r#""a""b""#, r#""a""b""#),
        (r#""\u0041\u{41}\u{00041}""#, r#""AAA""#),
        (r#""\u{2FFFF}\ud800\udc00""#, r#""\u{2ffff}\u{d800}\u{dc00}""#),
        (r#""\u{30000}""#, r#""\u{5c}u{30000}""#),
        (r#""\u{}\u{000041}\u004\n\""#, r#""\u{5c}u{}\u{5c}u{000041}\u{5c}u004\u{5c}n\u{5c}""#),
        ("\"a\r\n; é“\"", r#""a\u{d}\u{a}; \u{e9}\u{201c}""#),
        (r#""\u{ff}""#, r#""\u{ff}""#),
        ("(_ char #x41)", r#""A""#),
    ];
    for (literal, value) in cases {
        let printed = answer(&format!("(assert (= x {literal})) (check-sat) (get-value (x))"));
        assert_eq!(printed, format!("sat\n((x {value}))"));
    }
}

#[test]
fn let_is_parallel_and_definitions_are_lexical() {
    let script = r#"(define-fun f ((y String) (k Int)) String (ite (> k 0) (str.++ y x y) y))
        (assert (! (= x "a") :pattern (x) :named is-a))
        (assert (= z (let ((x "b") (y x)) (str.++ (f x 1) y (let ((x "c")) x) x))))
        (check-sat) (get-value (z is-a))"#;
    assert_eq!(answer(script), "sat\n((z \"babacb\") (is-a true))");
}

#[test]
fn push_and_pop_scope_assertions_and_names() {
    let script = r#"(assert (= x "a")) (push 3) (declare-const w Int) (assert (= x "b")) (check-sat)
        (pop 1) (check-sat) (declare-const w String) (push) (get-info :assertion-stack-levels)
        (assert false) (pop 3) (check-sat) (get-value (x))"#;
    assert_eq!(answer(script), "unsat\nsat\n(:assertion-stack-levels 3)\nsat\n((x \"a\"))");
}

#[test]
fn assumptions_hold_for_one_check() {
    let script = r#"(assert (=> p (= x "a"))) (assert (=> q (= x "b")))
        (check-sat-assuming (p q)) (check-sat-assuming ((not p) q)) (get-value (x)) (check-sat)"#;
    assert_eq!(answer(script), "unsat\nsat\n((x \"b\"))\nsat");
}

#[test]
fn only_reset_resets_options() {
    let script = "(set-option :print-success true) (declare-const x Int) (assert false)
        (reset-assertions) (declare-const x Int) (check-sat) (reset) (set-logic ALL) (check-sat)";
    assert_eq!(run(script), "success\n".repeat(5) + "sat\nsuccess\nsat");
}

#[test]
fn options_information_echo_and_exit() {
    let script = r#"(set-option :produce-models true) (set-option :no-such (1 2)) (get-proof)
        (set-info :source |a ) "b|) (get-option :print-success) (get-info :name) (get-info :no-such)
        (echo "a ""b"" \u0041") (exit) (check-sat)"#;
    let printed = "unsupported\nunsupported\nfalse\n(:name \"wordeq\")\nunsupported\n";
    assert_eq!(run(script), format!(r#"{printed}"a ""b"" \u0041""#));
}

#[test]
fn a_definition_that_is_not_understood_rules_out_sat() {
    let script = "(push) (define-fun-rec f () Int (+ f 1)) (check-sat) (pop) (check-sat)";
    assert_eq!(run(script), "unsupported\nunknown\nsat");
}

#[test]
fn all_solutions_are_a_regular_expression() {
    let family = r#"(= (str.++ "ab" x) (str.++ x "ba"))"#;
    let members = r#"(re.++ (re.* (str.to_re "ab")) (str.to_re "a"))"#;
    let cases = [
        (family.to_owned(), members.to_owned()),
        (format!("(not {family})"), format!("(re.diff re.all {members})")),
        (
            format!("(and {family} (< 2 (str.len x) 100))"),
            r#"(re.++ ((_ re.loop 1 49) (str.to_re "ab")) (str.to_re "a"))"#.into(),
        ),
        (
            r#"(= (str.++ x x "baaba") (str.++ "aaba" x "b" x))"#.into(),
            r#"(re.union (str.to_re "a") (str.to_re "aaba"))"#.into(),
        ),
        ("true".into(), "re.all".into()),
        ("(< (str.len x) 0)".into(), "re.none".into()),
    ];
    for (formula, regex) in cases {
        let printed = answer(&format!("(assert {formula}) (get-all-solutions)"));
        assert_eq!(printed, format!("((x {regex}))"));
    }
}

#[test]
fn options_print_more_after_each_sat() {
    let mut options = Options::default();
    (options.prints_models, options.prints_all_solutions) = (true, true);
    let script =
        r#"(declare-const x String) (check-sat-assuming ((= x "a"))) (assert false) (check-sat)"#;
    let printed = "sat\n((define-fun x () String \"a\"))\n((x (str.to_re \"a\")))\nunsat";
    assert_eq!(run_with(script, &options).0, printed);
}

/// Gives one command a read, and notes in one log what is read and what is written.
struct Pipe<'a>(&'a RefCell<String>, std::slice::Iter<'a, &'a str>);

impl Read for Pipe<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let command = self.1.next().unwrap_or(&"");
        self.0.borrow_mut().push_str(command);
        command.as_bytes().read(buffer)
    }
}

impl Write for Pipe<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str(str::from_utf8(bytes).unwrap());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn each_command_is_answered_before_the_next_is_read() {
    let (log, commands) =
        (RefCell::default(), ["(check-sat)", r#"(echo "\u")"#, "(a (b))", "(check-sat)"]);
    let pipe = || Pipe(&log, commands.iter());
    wordeq_smtlib::run(pipe(), pipe(), &Options::default()).unwrap();
    let expected = r#"(check-sat)sat
(echo "\u")"\u"
(a (b))(error "line 1 column 23: `a` is not a command")
(check-sat)sat
"#;
    assert_eq!(log.into_inner(), expected);
}
