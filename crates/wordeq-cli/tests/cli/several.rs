//! Several variables.

use insta::assert_snapshot;

use crate::{Outcome, wordeq, wordeq_on};

/// Arguments are separated by `;`.
fn transcript(commands: &[&str]) -> String {
    let one = |command: &&str| {
        let Outcome { status, stdout, stderr } =
            wordeq(&Vec::from_iter(command.split(';').map(str::trim)));
        let first_remark =
            stderr.lines().next().map_or(String::new(), |line| format!("stderr: {line}\n"));
        format!("$ {command}\n{stdout}{first_remark}exit {}\n\n", status.unwrap())
    };
    commands.iter().map(one).collect()
}

#[test]
fn textbook_equations() {
    let commands = [
        "solve; XY = YX",
        "solve; XZ = ZY",
        "solve; XXYY = ZZ",
        "solve; Xaba = aY",
        "solve; Xaba = aY; XX = aY",
        "solve; aXb = YY",
        "solve; aXXb = YY",
        "solve; XaY = YbX",
        "solve; XabY = YbaX",
        "solve; XabY = YbaX; |X| = 3; |Y| = 6",
        "solve; XaY = YaX",
        "solve; XYZ = ZYX",
    ];
    assert_snapshot!(transcript(&commands));
}

#[test]
fn formats() {
    let commands = [
        "solve; --json; Xaba = aY",
        "solve; --json; --first; 3; --count; 4; --alphabet; ab; XXYY = ZZ",
        "solve; --json; --first; 2; --count; 9; XaY = YbX",
        "solve; --json; XabY = YbaX",
        "solve; --json; aX = Xa; aY = Ya; |X| + |Y| = 5",
        "solve; --first; 9; --count; 2; --stats; XY = ab",
        "solve; --batch; Xaba = aY; abX = Xba; <u> := XY; <u> = ab; <v> := aZ; <v> = Za; <u> = <v>; XabY = YbaX",
        "solve; aX = Xa; aY = Ya; |X| = 10^15|Y|",
        "solve; --json; aX = Xa; aY = Ya; |X| = 10^15|Y|",
        "solve; --lengths; XY = YX",
    ];
    assert_snapshot!(transcript(&commands));
}

#[test]
fn names_and_constraints() {
    let commands = [
        "solve; X₂ X' = X_{2} a; X′ X_2 = ab",
        "solve; X_10 X₂ X' = X_{2} X_10 1; X_10 = ε",
        "solve; --var; x,y; --var; z; Axy = zG",
        "solve; --var; x,y; Ax = xA",
        "solve; UV = VU",
        "solve; <unused> := Z; X^0 Y = a",
        "solve; X = Y; 2^3|X| = 16",
        "solve; <f> := a -> ab, b -> a; XY = <f>^2(a); X ∈ {a}*",
        "solve; XY = YX; 2|X| = 3|Y|; |XY| mod 2 != 0",
        "solve; XY = YX; |X| + 2|Y| <= 1000",
        "solve; abX = Xba; Y = XX; |Y| - |X| > 4",
        "solve; X = Y; |X| > 10^12",
        "solve; 2|X| + 1 = |XaX|; |X| + |aX| < 3; X ∈ {a}*",
        "solve; XY = YX; X != Y",
        "solve; XY = YX; X ~ /a+/",
        "solve; XY = YX; |X| = 10^30",
        "solve; XY = a^9999999",
        "solve; X_i = Y",
        "solve; <f> := X -> a; X = Y",
        "solve; X1 Y = Y X2",
    ];
    assert_snapshot!(transcript(&commands));
}

#[test]
fn checks() {
    let commands = [
        "check; XabY = YbaX; X=aba; Y=abaaba",
        "check; XabY = YbaX; Y=ab; X=",
        "check; --json; X₁Y = YX_1; |Y| < 3; X_{1}=a; Y=a^1000000000000",
        "check; --alphabet; a; XY = YX; X = Y; X=b; Y=b",
        "check; abX = Xba; X=aba",
        "check; abX = Xba; a=X; X=a",
        "check; XY = YX; ab",
        "check; XY = YX; X=a",
        "check; XY = YX; X=a; Y=X",
        "check; XY = YX; X=a; Y=a; Z=a",
    ];
    assert_snapshot!(transcript(&commands));
    let outcome = wordeq_on("XY = YX", &["check", "--file", "-", "X=a", "Y=aa"]);
    assert_eq!(outcome.success(), "X = a, Y = aa is a solution\n");
}

/// The search does not close on these, so no time is enough.
#[test]
fn an_open_search_is_never_called_complete() {
    let outcome = wordeq(&[
        "solve",
        "--batch",
        "--json",
        "--timeout",
        "2",
        "XXXYYYY = ZZZZZ",
        "bYYZb = XaZaXY",
    ]);
    let [some, none] = &outcome.json_lines()[..] else { panic!("{outcome:?}") };
    assert!(some["kind"] == "tuples" && some["complete"] == false, "{some}");
    assert!(none["kind"] == "unknown" && outcome.status == Some(3), "{outcome:?}");
}
