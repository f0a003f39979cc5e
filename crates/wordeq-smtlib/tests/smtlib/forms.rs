//! Files as people save them, and input that arrives in pieces.

use std::io::{self, Read};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use wordeq_smtlib::{Options, read_equations};
use wordeq_solve::Symbol;

use crate::{run, run_with};

const SCRIPT: &str = "; remark\n(declare-const é String)\n(assert (= (str.++ é \"b\") \"a\"\"b\"))\n\
    (check-sat)\n(get-value (é))\n";
const WOORPJE: &str = "Variables {X}\nTerminals {aé}\nEquation: éX = éaé\nSatGlucose(100)\n";

/// Each changes a file only outside its literals.
fn forms(text: &str) -> [String; 8] {
    [
        format!("\u{feff}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        format!("\n \n{}", text.replace('\n', "\t\n\n")),
        text.replace(' ', "\u{a0}"),
        text.replace(' ', "\u{200b}\u{3000}"),
        text.replacen('é', "e\u{301}", 2),
        text.trim_end().to_owned(),
    ]
}

#[test]
fn a_script_means_the_same_in_every_form() {
    let curly = SCRIPT.replace("\"b\") \"a\"\"b\"", "“b”) „a””b“");
    for form in forms(SCRIPT).iter().chain([&curly]) {
        assert_eq!(run(form), "sat\n((|é| \"a\"\"\"))", "{form:?}");
    }
}

#[test]
fn a_woorpje_file_means_the_same_in_every_form() {
    let mut options = Options::default();
    options.prints_models = true;
    for form in forms(WOORPJE) {
        let printed = run_with(&form, &options).0;
        assert_eq!(printed, "sat\n((define-fun X () String \"a\\u{e9}\"))", "{form:?}");
    }
}

#[test]
fn literals_are_taken_exactly() {
    for (one, other) in [("é", "e\u{301}"), (" ", "\u{a0}"), ("\n", "\r\n"), ("\"\"", "”")] {
        assert_eq!(run(format!("(assert (= \"{one}\" \"{other}\")) (check-sat)")), "unsat");
    }
}

#[test]
fn a_legacy_code_page_does_no_harm_in_remarks() {
    assert_eq!(run(b"; caf\xe9\n(set-info :source |Je\xbf| \"\xbf\") (check-sat)"), "sat");
}

#[test]
fn every_line_end_counts_once() {
    assert!(run("\u{feff}\r\n\r\n\n\r  x").contains("line 5 column 3"));
}

/// Gives at most so many bytes a read.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

/// An argument of `str.++` as it is written, and its symbols with `#` for the variable.
fn argument(name: &'static str) -> impl Strategy<Value = (String, String)> {
    let odd = [
        (r#""a""b""#, "a\"b"),
        (r#""""""#, "\""),
        (r#""\u{62}\""#, "b\\"),
        ("\"é\u{ff}\"", "é\u{ff}"),
        (r#""a"NAME"b""#, "a#b"),
        ("; \"a\" x\n", ""),
        (r#"(str.++ "a" "b")"#, "ab"),
        ("xx", "c"),
    ];
    let odd = proptest::sample::select(odd.to_vec())
        .prop_map(move |(text, symbols)| (text.replace("NAME", name), symbols.to_owned()));
    let quoted = |letters: String| (format!("\"{letters}\""), letters);
    prop_oneof![
        100 => Just((name.to_owned(), "#".to_owned())),
        100 => "[abx ();\n]{0,4}".prop_map(quoted),
        2 => "[ab]{30,200}".prop_map(quoted),
        3 => odd,
    ]
}

/// Arguments, each with the blank before it.
type Arguments = Vec<((String, String), &'static str)>;

fn concatenation() -> impl Strategy<Value = (&'static str, Arguments)> {
    let long = "x".repeat(70).leak();
    proptest::sample::select(vec!["x", "xxx", "x_1.b", long]).prop_flat_map(|name| {
        let blank = prop_oneof![20 => Just(" "), 1 => Just("\r\n\t"), 1 => Just("   ")];
        (Just(name), proptest::collection::vec((argument(name), blank), 1..400))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), ..ProptestConfig::default() })]

    #[test]
    fn long_concatenations_are_read_exactly((name, arguments) in concatenation()) {
        let text: String = arguments.iter().map(|((text, _), blank)| format!("{blank}{text}")).collect();
        let expected: String = arguments.iter().map(|((_, symbols), _)| &**symbols).collect();
        let script = format!(
            r#"(declare-const {name} String) (define-const xx String "c") (assert (= (str.++{text}) {name}))"#
        );
        prop_assume!(expected != "#");
        for piece in [1, 333, usize::MAX] {
            let equations = read_equations(Trickle(script.as_bytes(), piece), &Options::default())?;
            let symbols = equations.system.equations()[0].left().symbols();
            let found: String =
                symbols.map(|symbol| if let Symbol::Letter(letter) = symbol { letter } else { '#' }).collect();
            prop_assert_eq!(&found, &expected);
        }
    }
}
