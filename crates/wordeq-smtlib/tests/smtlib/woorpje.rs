//! Woorpje files.

use wordeq_smtlib::{ErrorKind, Options};

use crate::{run, run_with};

const HEADER: &str = "Variables {FA}\nTerminals {ba}\n";

#[test]
fn equations_and_constraints_are_decided() {
    let cases = [
        ("Equation: abF = Fba\nLinConstraint: [<= +3|F|,+9]\nLinConstraint: [> +1|F|,+1]", "sat"),
        ("Equation: abF = Fba\nLinConstraint: [< +3|F|,+9]\nLinConstraint: [> |F|, 1]", "unsat"),
        ("Equation: abF = Fba\nLinConstraint: [>= -2|F|+1|F|+5,+5]", "unsat"),
        ("Equation: A = aF\nEquation: Ab = aab", "sat"),
        ("Equation: F = \nEquation: = A\nEquation: FA = a", "unsat"),
        ("Equation: aFb = Aab\nEquation: FaA = AbF", "unsat"),
        ("Equation: a\nb\n=\nF\nLinConstraint:\n[> |F|,\n2] SatGlucose(100)", "unsat"),
        ("Equation: aF = Fa Equation: F = b Levis", "unsat"),
        ("Equation: aF = Fa\nSMT\n", "sat"),
        ("Equation: a = a\nSatGlucose(100)\nEquation: a = b", "sat"),
    ];
    for (lines, verdict) in cases {
        assert_eq!(run(format!("{HEADER}{lines}")), verdict, "{lines}");
    }
    assert_eq!(
        run("Variables {SMT} Terminals {a} Equation: S = Equation: M = Equation: a = SMT"),
        "sat"
    );
    assert_eq!(run("Variables {SMT} Terminals {a} Equation: a =\nSMT"), "unsat");
    assert_eq!(run("Variables {}\nTerminals {}\nEquation:  = "), "sat");
}

#[test]
fn a_model_is_made_of_terminals() {
    let mut options = Options::default();
    options.prints_models = true;
    let printed = run_with(format!("{HEADER}LinConstraint: [>= +1|F|,+2]"), &options).0;
    assert_eq!(printed, "sat\n((define-fun F () String \"bb\") (define-fun A () String \"\"))");
}

#[test]
fn an_error_has_its_place_and_no_verdict() {
    let cases: &[(&[u8], ErrorKind, u64, &str)] = &[
        (b"Equation: aF = Fc", ErrorKind::Name, 17, "`c` is not declared"),
        (b"Terminals {F}", ErrorKind::Name, 12, "both a variable and a terminal"),
        (b"Equation: aF", ErrorKind::Syntax, 13, "expected `=`"),
        (b"Equation: a = a = a", ErrorKind::Syntax, 17, "expected `Variables`"),
        (b"Equaton: a = b", ErrorKind::Syntax, 1, "expected `Variables`"),
        (b"Equatoin(a = b)", ErrorKind::Syntax, 1, "expected `Variables`"),
        (
            b"Equation: a = a Equatoin(1) Equation: a = b",
            ErrorKind::Syntax,
            17,
            "expected `Variables`",
        ),
        (b"Equation(a = b)", ErrorKind::Syntax, 9, "expected `:`"),
        (b"Variables {X", ErrorKind::Syntax, 13, "expected `}`"),
        (b"LinConstraint: [! +1,+2]", ErrorKind::Syntax, 17, "expected `<=`"),
        (b"LinConstraint: [< +1|a|,+2]", ErrorKind::Syntax, 22, "expected a variable"),
        (b"LinConstraint: [< +1 2,+2]", ErrorKind::Syntax, 22, "expected `+`, `-` or `,`"),
        (b"LinConstraint: [< +,+2]", ErrorKind::Syntax, 20, "expected a number"),
        (b"Equation: \xe9 = a", ErrorKind::Encoding, 11, "legacy code page"),
    ];
    for &(line, kind, column, cause) in cases {
        let (printed, outcome) = run_with([HEADER.as_bytes(), line].concat(), &Options::default());
        let error = outcome.first_error.unwrap_or_else(|| panic!("no error: {cause}"));
        let position = error.position();
        assert_eq!((error.kind(), position.line, position.column), (kind, 3, column), "{error}");
        assert!(printed.contains(cause) && printed.lines().count() == 1, "{printed}");
    }
}
