//! Problems as text, against the `regex` crate and brute force.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use regex::Regex;
use wordeq::{Answer, ErrorKind, Problem, Shape, Solutions};

fn solve(lines: &str) -> Answer {
    lines.replace(';', "\n").parse::<Problem>().unwrap().solve().unwrap()
}

fn place(error: &wordeq::Error) -> (usize, usize) {
    error.place().map(|place| (place.line, place.column)).unwrap()
}

fn whole(pattern: &str) -> Regex {
    Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap()
}

#[test]
fn each_set_is_told_in_its_simplest_form() {
    let cases = [
        ("abX = Xba; |X| = 4", "no solution"),
        ("|X| >= 0", "every word is a solution"),
        ("X ~ /(?s).*/; X != aX", "every word is a solution"),
        ("X ∈ /^a(ba)*$/ # a/b", "infinitely many solutions: X = (ab)^k a, k ≥ 0"),
        ("abX = Xba; X !~ /.*aa.*/", "infinitely many solutions: X = (ab)^k a, k ≥ 0"),
        ("Y ~ /(un)?(do|tie)/; Y ≠ do", "3 solutions: Y = tie, Y = undo, Y = untie"),
        (r#"X "~" ~ /[\/|]~/"#, r#"2 solutions: X = "/", X = "|""#),
        ("aXbX ∉ /ab|a.*c.*/; X ~ /[a-c]?/", "2 solutions: X = a, X = b"),
        ("abX = Xba; |X| = 10^30", "no solution"),
        ("abX = Xba; |Xa| = 10^20", "1 solution: X = (ab)^49999999999999999999 a"),
        ("X ~ /a*/; |X| = 10^20", "1 solution: X = a^100000000000000000000"),
        (
            "abX = Xba; |X| > 10; |X| mod 3 = 1",
            "infinitely many solutions: X = (ab)^k a, k = 6, 9, 12, ...",
        ),
        (
            "aX = Xa; |X| mod 3 ≠ 0; |X| ≤ 999",
            "more than 100 solutions, but finitely many: X = a^k, k = 1, 2, 4, 5, 7, 8, 10, 11, 13, 14, 16, 17, ...",
        ),
        ("X ~ /(aa)*/", "infinitely many solutions: X ~ /(aa)*/; a shortest is X = ε"),
        (
            "|X| = 2",
            r#"more than 100 solutions, but finitely many: X ~ /(?s:.){2}/; a shortest is X = "\u{0}\u{0}""#,
        ),
    ];
    for (lines, sentence) in cases {
        assert_eq!(solve(lines).to_string(), sentence, "{lines}");
    }
    let answer = solve("abX = Xba; |X| > 10; |X| mod 3 = 1");
    let Shape::Set(set) = answer.shape() else { panic!("it is no family") };
    assert_eq!(set.regex.as_deref(), Some("(ab){6}(ababab)*a"));
}

#[test]
fn an_expression_is_left_out_if_it_is_too_long() {
    for lines in ["X ~ /[ab]*/; |X| > 10^30", &format!("X ~ /{}/", r"\pM+@".repeat(9))] {
        let answer = solve(lines);
        assert!(
            matches!(answer.shape(), Shape::Set(set) if set.is_infinite && set.regex.is_none()),
            "{answer}"
        );
    }
}

#[test]
fn an_expression_is_normalised_as_a_side_is() {
    for (one, other) in
        [("é", "e\u{301}"), ("\u{c5}", "\u{212b}"), ("한", "\u{1112}\u{1161}\u{11ab}")]
    {
        for (side, letter) in [(one, other), (other, one), (other, other)] {
            for pattern in [letter.into(), format!("{letter}+-?"), format!("[{letter}b]")] {
                let answer = solve(&format!("X = {side}; X ~ /{pattern}/"));
                assert_eq!(answer.to_string(), format!("1 solution: X = {one}"), "{pattern}");
            }
        }
    }
    let total = |lines| solve(lines).total().unwrap().unwrap();
    assert_eq!(total("X ~ /[a\u{300}-u\u{308}]/"), (0xfc_u8 - 0xe0 + 1).into());
    assert_eq!(total("X ~ /[\u{f900}-\u{f909}]/"), 10_u8.into());
    assert_eq!(total("X ~ /[=]\u{338}|=\u{338}/"), 1_u8.into());

    // Escapes give code points exactly, and a printed expression keeps them so.
    let answer = solve(r"X ~ /(\u1112\u1161|\u212b|e\u0301)*/");
    let Shape::Set(set) = answer.shape() else { panic!("it is no family") };
    let again = solve(&format!("X ~ /{}/", set.regex.as_ref().unwrap()));
    assert!(again.contains(&"\u{1112}\u{1161}\u{212b}e\u{301}".into()).unwrap());
}

#[test]
fn groups_nest_as_deeply_as_the_error_says() {
    let nested = |depth| format!("X ~ /{}c{}/", "(a|b".repeat(depth), ")?".repeat(depth));
    assert_eq!(solve(&nested(250)).total().unwrap(), Some(501_u16.into()));
    let error = nested(260).parse::<Problem>().unwrap_err();
    assert_eq!(error.message(), "this is nested more than 250 deep");
}

#[test]
fn what_is_no_exponent_is_named_as_unsupported() {
    for text in ["X^R = a", "X^-1 = a", "(ab)^n = X", "X^{-1} = a"] {
        let error = text.parse::<Problem>().unwrap_err();
        assert!(error.to_string().contains("reversal, inverses and unknown exponents"), "{error}");
    }
}

#[test]
fn too_many_states_are_an_error() {
    let error = solve("X ~ /[ab]*a[ab]{30}b[ab]*/").count(&100_u8.into()).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.message().contains("states"), "{error}");
}

#[test]
fn an_error_has_its_place() {
    let cases = [
        ("|X > 3", 1, "this `|` is never closed"),
        ("3 < |X|", 5, "does not start its line"),
        ("|X| 3", 5, "expected a relation"),
        ("|X| ≥ x", 7, "expected a number"),
        ("|X| > 3 4", 9, "expected the end of the line"),
        ("|X| mod 0 = 1", 9, "the modulus is 0"),
        ("|X| > 9^99999999", 7, "limit of"),
        ("|Y| > 3 * 4", 11, "expected a length"),
        ("X ~ a*", 5, "expected `/`"),
        ("X ∈ /a", 5, "this `/` is never closed"),
        ("X ∈ /é(a/", 7, "unclosed group"),
        ("X ~ /[a/", 6, "unclosed character class"),
        ("X ~ /a/iq", 9, "expected the end of the line"),
        (r"X ~ /(?=a)[\w-.](?<!b)(c/", 23, "unclosed group"),
        (r"X ~ /(a)\1/", 9, "backreferences are not supported"),
        (r"X ~ /(?<n>a)\k<n>/", 13, "backreferences are not supported"),
        (r"X ~ /(?P<n>a)(?P=n)/", 16, "backreferences are not supported"),
        ("X ∈ {a,,b}*", 8, "expected a word"),
        ("X ∈ {a,b", 9, "expected `,` or `}`"),
        ("X ∈ {a-z}*", 7, "`-` has no meaning"),
        ("X ∈ {a}^99999999999", 9, "too large"),
        ("X ≠ a)", 6, "closes nothing"),
        ("X != a = b", 8, "a second `=`"),
        ("X != a ~ /a/", 8, "`~` has no meaning"),
        ("X = a ≠ b", 7, "has no meaning"),
        ("X) ~ /a/", 2, "closes nothing"),
        ("|X = a| > 3", 1, "this `|` is never closed"),
        ("<u> := a ~ /a/", 10, "`~` has no meaning"),
        ("hello, world! | ", 6, "`,` has no meaning"),
    ];
    for (line, column, cause) in cases {
        let error = format!("# remark ~\r\naX = Xa\r{line}\n").parse::<Problem>().unwrap_err();
        assert_eq!(place(&error), (3, column), "{error}");
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn plain_solutions_are_counted() {
    let counted = |text, most: u8| solve(text).count(&most.into()).unwrap().to_string();
    assert_eq!([0, 1, 4, 5].map(|most| counted("abX = Xba", most)), ["0", "1", "2", "3"]);
    assert_eq!([counted("XXbaaba = aabaXbX", 3), counted("X = X", 1)], ["1", "1112065"]);
}

#[test]
fn a_finite_set_has_a_total() {
    let cases = [
        ("abX = Xba; |X| = 4", Some("0")),
        ("X ~ /a*/; |X| < 1", Some("1")),
        ("X ~ /[ab]*/; |X| <= 10", Some("2047")),
        ("X ~ /|a|b{3}|c{7}|d{300}/", Some("5")),
        ("aX = Xa; |X| mod 3 ≠ 0; |X| ≤ 999", Some("666")),
        ("X ~ /(aa)*/", None),
    ];
    for (lines, total) in cases {
        let counted = solve(lines).total().unwrap().map(|total| total.to_string());
        assert_eq!(counted.as_deref(), total, "{lines}");
    }
}

#[test]
fn lines_are_constrained_only_by_a_constraint() {
    let parse = str::parse::<Problem>;
    for text in ["\"|~\" X = X # |X| > 1", "<u> := \"|~\\\"!=\" \n <u> X = X “≠” # |X|"] {
        assert!(!parse(text).unwrap().has_constraints(), "{text}");
    }
    assert!(parse("aX = Xa\n|X| > 1").unwrap().has_constraints());
    for (text, expected) in [("# nothing", (1, 1)), ("aX = Xa\nX = a)", (2, 6)), ("|X| 3", (1, 5))]
    {
        let error = parse(text).unwrap_err();
        assert_eq!(place(&error), expected, "{error}");
    }
}

#[derive(Clone, Debug)]
enum Line {
    Sides(&'static str, bool, &'static str),
    Length(&'static str, usize, &'static str, usize),
    Matches(&'static str, bool, String),
}

impl Line {
    fn text(&self) -> String {
        match self {
            Line::Sides(left, is_equal, right) => {
                format!("{left} {} {right}", if *is_equal { "=" } else { "!=" })
            }
            Line::Length(side, 1, relation, bound) => format!("|{side}| {relation} {bound}"),
            Line::Length(side, modulus, relation, bound) => {
                format!("|{side}| mod {modulus} {relation} {bound}")
            }
            Line::Matches(side, matches, regex) => {
                format!("{side} {} /{regex}/", if *matches { "~" } else { "!~" })
            }
        }
    }

    fn test(&self) -> Box<dyn Fn(&str) -> bool + '_> {
        match self {
            Line::Sides(left, is_equal, right) => {
                Box::new(move |x| (left.replace('X', x) == right.replace('X', x)) == *is_equal)
            }
            Line::Length(side, modulus, relation, bound) => Box::new(move |x| {
                let len = side.replace('X', x).len();
                let order = if *modulus == 1 { len } else { len % modulus }.cmp(bound);
                match *relation {
                    "=" => order.is_eq(),
                    "!=" => order.is_ne(),
                    "<" => order.is_lt(),
                    _ => order.is_ge(),
                }
            }),
            Line::Matches(side, matches, regex) => {
                let regex = whole(regex);
                Box::new(move |x| regex.is_match(&side.replace('X', x)) == *matches)
            }
        }
    }
}

fn line() -> impl Strategy<Value = Line> {
    let side = || select(&["X", "X", "aX", "Xb", "XX", "aXbX"][..]);
    let regex = select(&["a", "b", "ab", "[bc]", ".", "[^a]", ""][..])
        .prop_map(String::from)
        .prop_recursive(3, 8, 2, |inner| {
            prop_oneof![
                (inner.clone(), select(&["", "", "|"][..]), inner.clone())
                    .prop_map(|(a, op, b)| format!("({a}{op}{b})")),
                (inner, select(&["*", "*", "+", "?", "{2}", "{1,3}"][..]))
                    .prop_map(|(a, op)| format!("({a}){op}")),
            ]
        });
    let equations = [
        ("abX", "Xba"),
        ("aX", "Xa"),
        ("aabX", "Xaba"),
        ("XXbaaba", "aabaXbX"),
        ("X", "ab"),
        ("X", ""),
        ("abX", "Xab"),
    ];
    prop_oneof![
        2 => (select(equations.to_vec()), prop::bool::weighted(0.3)).prop_map(|((left, right), is_equal)| Line::Sides(left, is_equal, right)),
        2 => (side(), 1..4_usize, select(&["=", "!=", "<", ">="][..]), 0..5_usize).prop_map(|(side, modulus, relation, bound)| Line::Length(side, modulus, relation, bound)),
        3 => (side(), any::<bool>(), regex).prop_map(|(side, matches, regex)| Line::Matches(side, matches, regex)),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), ..ProptestConfig::default() })]

    #[test]
    fn answers_are_those_of_brute_force(lines in vec(line(), 1..4)) {
        const LONGEST: usize = 6;
        let text = lines.iter().map(|line| line.text() + "\n").collect::<String>() + "X ~ /[abc]*/";
        let tests: Vec<_> = lines.iter().map(Line::test).collect();
        let longer = |words: &Vec<String>| Some(words.iter().flat_map(|word| ['a', 'b', 'c'].map(|next| format!("{word}{next}"))).collect());
        let all: Vec<String> = std::iter::successors(Some(vec![String::new()]), longer).take(LONGEST + 1).flatten().collect();
        let expected: Vec<&String> = all.iter().filter(|x| tests.iter().all(|test| test(x))).collect();

        let problem: Problem = text.parse().unwrap();
        let answer = problem.solve().unwrap();
        let words = answer.words().unwrap().map(|word| word.unwrap().letters().collect::<String>());
        let listed: Vec<String> = words.take_while(|word| word.len() <= LONGEST).collect();
        prop_assert_eq!(listed.iter().collect::<Vec<_>>(), &expected[..]);
        prop_assert_eq!(answer.count(&LONGEST.into()).unwrap(), expected.len().into());

        let has: Box<dyn Fn(&str) -> bool> = match answer.shape() {
            Shape::Plain(Solutions::Finite(_)) => panic!("words are listed as `Finite`"),
            Shape::Plain(solutions) => Box::new(|x| solutions.contains(x.chars())),
            Shape::Finite(words) => Box::new(|x| words.iter().any(|word| word.letters().eq(x.chars()))),
            Shape::Set(set) => {
                prop_assert!(listed.first().is_none_or(|first| set.shortest.letters().eq(first.chars())));
                let Some(regex) = set.regex.as_deref().map(whole) else { return Ok(()) };
                Box::new(move |x| regex.is_match(x))
            }
            other => panic!("{other:?}"),
        };
        prop_assert_eq!(all.iter().filter(|x| has(x)).collect::<Vec<_>>(), &expected[..]);
        for x in &all[..13] {
            prop_assert_eq!(problem.check(&x.as_str().into()).unwrap().is_solution(), expected.contains(&x));
            prop_assert_eq!(answer.contains(&x.as_str().into()).unwrap(), expected.contains(&x));
        }
    }
}
